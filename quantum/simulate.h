// Runs a quantum circuit on a weighted diagram, gate by gate.
//
//   absl::StatusOr<QuantumCircuit> circuit = ReadQasm("bell.qasm");
//   absl::StatusOr<Simulation> run = Simulate(*circuit, {.outcomes = {"11"}});
//   run->probabilities[0].probability;  // Exactly 1/2.
//
// An outcome is all classical bits as Qiskit prints them, the last one first. A
// circuit that measures nothing has its qubits at the end as the outcome.

#ifndef CFLOBDD_QUANTUM_SIMULATE_H_
#define CFLOBDD_QUANTUM_SIMULATE_H_

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "quantum/circuit.h"
#include "weighted/weighted.h"

namespace cflobdd {

struct SimulationOptions {
  Structure structure = Structure::kCflobdd;
  // By default, exact numbers if every matrix is exact. If one of them then
  // grows too long or too slow, as docs/quantum.md says, it starts again in
  // floats.
  std::optional<Field> field;
  ManagerOptions manager;

  // What to find out. Simulate gives the probabilities of these outcomes, and
  // then those of so many of the most likely ones.
  std::vector<std::string> outcomes;
  size_t most_likely = 0;
  uint64_t shots = 0;
  uint64_t seed = 1;
};

// What a run took.
struct SimulationCost {
  Field field = Field::kCyclotomic;
  // Whether exact numbers were tried first, and grew too long.
  bool fell_back = false;
  // The nodes of the reduced BDD, or the groupings, for all branches together.
  uint64_t peak_nodes = 0;
  uint64_t final_nodes = 0;
  // Counting after every gate can take far longer than the gates. So after 2^20
  // nodes it counts about 16 for each gate, and may then miss the true peak.
  // So may a long run in which neighbouring gates were multiplied out.
  bool peak_is_exact = true;
};

struct Simulation {
  struct Outcome {
    std::string bits;
    Number probability;  // It is real, up to rounding.
  };

  std::vector<Outcome> probabilities;
  // How often the shots gave each outcome.
  std::map<std::string, uint64_t> counts;
  // The state before the last measurements, up to a factor, with qubit q as
  // variable q. It is a failed handle unless the run ends in one branch, and
  // has dropped none.
  WeightedDiagram state;
  SimulationCost cost;
};

// A measurement midway splits the run into a branch for each result. Branches
// merge when they have the same bits and the same state, and are dropped when
// nothing that was asked depends on them. The rest can be exponentially many.
absl::StatusOr<Simulation> Simulate(const QuantumCircuit& circuit,
                                    const SimulationOptions& options = {});

struct Equivalence {
  bool holds = false;
  SimulationCost cost;
};

// Whether the matrices of two circuits are equal up to a phase. With floats,
// the first times the inverse of the second must be within 1e-9 of that phase
// times the identity, in the operator norm. Rounding may hide a further 1e-12
// for each gate. Measurements at the end are left out, and
// any other measurement, reset or condition is an error. Of the options it uses
// the structure, the field and the budget.
absl::StatusOr<Equivalence> AreEquivalent(
    const QuantumCircuit& first, const QuantumCircuit& second,
    const SimulationOptions& options = {});

struct MeasuredEquivalence {
  bool holds = false;
  // Qubits that are used but not measured have no bit to be matched by. Of more
  // than four such qubits only two matchings are tried, and another might hold.
  bool has_tried_every_matching = true;
  SimulationCost cost;
};

// The same for two circuits that may place their qubits differently, as before
// and after routing. At the end, qubits are matched by the bits that they are
// measured into. At the start, where all are 0, any matching will do. Idle
// qubits are left out. Fails unless both circuits measure.
absl::StatusOr<MeasuredEquivalence> AreEquivalentAsMeasured(
    const QuantumCircuit& first, const QuantumCircuit& second,
    const SimulationOptions& options = {});

}  // namespace cflobdd

#endif  // CFLOBDD_QUANTUM_SIMULATE_H_
