// A quick variable order from the structure of gates or clauses, by the FORCE
// heuristic of Aloul, Markov and Sakallah.

#ifndef CFLOBDD_CIRCUIT_FORCE_H_
#define CFLOBDD_CIRCUIT_FORCE_H_

#include <cstddef>

#include "absl/types/span.h"
#include "base/order.h"
#include "circuit/netlist.h"

namespace cflobdd {

// An order in which the inputs that meet in a gate or a clause lie close
// together. Only the gates that these outputs need count, by default those of
// all. Inputs that they do not need come last. The outputs must exist. The time
// is linear in the netlist.
Order ForceOrder(const Netlist& netlist, absl::Span<const size_t> outputs = {});

}  // namespace cflobdd

#endif  // CFLOBDD_CIRCUIT_FORCE_H_
