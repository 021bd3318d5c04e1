// A run of a circuit with latches, which shows how a bad state is reached.

#ifndef CFLOBDD_CIRCUIT_TRACE_H_
#define CFLOBDD_CIRCUIT_TRACE_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "circuit/netlist.h"

namespace cflobdd {

struct Trace {
  // The first value of each latch.
  std::vector<bool> latches;
  // For each depth from 0 on, the value of each of the primary_inputs().
  std::vector<std::vector<bool>> inputs;
};

// Simulates the gates, and uses no diagram. It is a FailedPrecondition error
// unless the latches start as they must, the constraints hold at every depth,
// and the signal `bad` of the netlist holds at the last.
absl::Status CheckTrace(const Netlist& netlist, const Trace& trace, Signal bad);

// In the witness format of AIGER 1.9, for the bad state with this number.
std::string ToWitness(const Trace& trace, size_t bad_state);

}  // namespace cflobdd

#endif  // CFLOBDD_CIRCUIT_TRACE_H_
