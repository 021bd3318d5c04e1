// What a circuit's measurements mean for a run.

#ifndef CFLOBDD_QUANTUM_INTERNAL_SCHEDULE_H_
#define CFLOBDD_QUANTUM_INTERNAL_SCHEDULE_H_

#include <set>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "quantum/circuit.h"

namespace cflobdd::internal::quantum {

// A measurement on which nothing later depends can wait until the end, where it
// is read from the state and makes no branch.
struct Schedule {
  // Fails if the circuit refers to something that it does not have.
  static absl::StatusOr<Schedule> Of(const QuantumCircuit& circuit);

  struct Step {
    const QuantumCircuit::Operation* operation;
    // For a measurement: whether the outcome is sure to have the bit it writes.
    bool settles_bit;
  };

  std::vector<Step> steps;
  // The conditions that have a block, each after its first operation's index.
  std::set<std::pair<uint32_t, uint32_t>> blocks;
  // For each bit of an outcome, the qubit that gives it at the end. It is kNone
  // if the bit stays as the steps left it.
  std::vector<Variable> sources;
};

bool Measures(const QuantumCircuit& circuit);

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_SCHEDULE_H_
