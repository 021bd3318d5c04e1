// Compares two circuits. It multiplies the matrix of one by the inverse of the
// other's, with the gates of the two in turn. For similar circuits the product
// stays near the identity, even if their own matrices are huge.

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "quantum/internal/branches.h"
#include "quantum/internal/closeness.h"
#include "quantum/internal/gates.h"
#include "quantum/internal/run.h"
#include "quantum/internal/schedule.h"
#include "quantum/internal/wires.h"
#include "quantum/matrix.h"
#include "quantum/simulate.h"

namespace cflobdd {
namespace internal::quantum {
namespace {

Schedule ScheduleOfGates(const QuantumCircuit& circuit) {
  Schedule schedule = ValueOrStop(Schedule::Of(circuit));
  for (const Schedule::Step& step : schedule.steps) {
    if (step.operation->kind == QuantumCircuit::Operation::Kind::kGate &&
        !step.operation->condition)
      continue;
    StopWith(absl::InvalidArgumentError(
        "a circuit with a reset, a condition or a measurement midway has no "
        "matrix to compare"));
  }
  return schedule;
}

// Gates in the order in which they join the product.
struct Factors {
  const QuantumCircuit& circuit;
  std::vector<const QuantumCircuit::Operation*> gates;
  bool are_inverted = false;  // So that they can be undone from the end.
};

Factors Forwards(const QuantumCircuit& circuit) {
  Factors factors = {circuit};
  for (const Schedule::Step& step : ScheduleOfGates(circuit).steps)
    factors.gates.push_back(step.operation);
  return factors;
}

Factors Backwards(const QuantumCircuit& circuit,
                  const std::vector<QuantumCircuit::Operation>& gates) {
  Factors factors = {.circuit = circuit, .are_inverted = true};
  for (size_t i = gates.size(); i-- > 0;) factors.gates.push_back(&gates[i]);
  return factors;
}

// Multiplies by a gate from the left, or else by its inverse from the right.
// That is its conjugate, applied to the columns.
WeightedDiagram WithGate(const WeightedDiagram& f, const Factors& factors,
                         size_t index, bool from_right) {
  const QuantumCircuit::Operation& gate = *factors.gates[index];
  QubitMatrix matrix = factors.circuit.matrices[gate.operand];
  if (factors.are_inverted) std::swap(matrix[1], matrix[2]);
  if (from_right != factors.are_inverted) {
    for (Number& entry : matrix) entry = entry.Conjugate();
  }
  Cube controls;
  for (Variable qubit : gate.controls)
    controls.push_back({2 * qubit + from_right, true});
  return OkOrStop(ApplyGate(f, matrix, 2 * gate.qubit + from_right, controls));
}

WeightedDiagram Quotient(const Factors& left, const Factors& right,
                         const QubitSpace& space, SimulationCost& cost) {
  PeakMeter meter(cost);
  WeightedDiagram product = OkOrStop(space.Identity().diagram());
  const auto count = [&] {
    meter.Count(space.manager(), 1,
                [&](size_t) -> const WeightedDiagram& { return product; });
  };
  const size_t lefts = left.gates.size(), rights = right.gates.size();
  for (size_t i = 0, j = 0; i < lefts || j < rights;) {
    if (j == rights || (i < lefts && i * rights <= j * lefts)) {
      product = WithGate(product, left, i++, /*from_right=*/false);
    } else {
      product = WithGate(product, right, j++, /*from_right=*/true);
    }
    if (meter.IsDue()) count();
  }
  count();
  return product;
}

QubitSpace SpaceFor(Variable qubits, const SimulationOptions& options,
                    Field field, const ManagerOptions& manager) {
  QubitSpace space(std::max<Variable>(qubits, 1), options.structure, field,
                   manager.budget);
  if (!space.status().ok()) StopWith(space.status());
  Prepare(space.manager(), options);
  return space;
}

// The wires are matched at the end, so the product starts there. What is left
// at the start may still move qubits, if a swap was hidden among other gates.
MeasuredEquivalence CompareAsMeasured(const QuantumCircuit& first,
                                      const QuantumCircuit& second,
                                      const SimulationOptions& options,
                                      Field field,
                                      const ManagerOptions& manager) {
  const WiredCircuit ours = WiredCircuit::Of(first, ScheduleOfGates(first));
  const WiredCircuit theirs = WiredCircuit::Of(second, ScheduleOfGates(second));
  const Matchings matchings = MatchWires(ours, theirs);
  MeasuredEquivalence result = {.has_tried_every_matching =
                                    matchings.is_complete};
  for (const std::vector<Variable>& matching : matchings.list) {
    std::vector<QuantumCircuit::Operation> moved = theirs.gates;
    for (QuantumCircuit::Operation& gate : moved) Move(gate, matching);
    const QubitSpace space = SpaceFor(matching.size(), options, field, manager);
    result.holds = IsPermutationUpToPhase(
        space, Quotient(Backwards(first, ours.gates), Backwards(second, moved),
                        space, result.cost));
    if (result.holds) break;
  }
  return result;
}

}  // namespace
}  // namespace internal::quantum

absl::StatusOr<Equivalence> AreEquivalent(const QuantumCircuit& first,
                                          const QuantumCircuit& second,
                                          const SimulationOptions& options) {
  if (first.qubits != second.qubits) {
    return absl::InvalidArgumentError(
        absl::StrCat("circuits of ", first.qubits, " and ", second.qubits,
                     " qubits cannot be compared"));
  }
  return internal::quantum::InSomeField<Equivalence>(
      options,
      internal::quantum::HasExactMatrices(first) &&
          internal::quantum::HasExactMatrices(second),
      [&](Field field, const ManagerOptions& manager) {
        const QubitSpace space =
            internal::quantum::SpaceFor(first.qubits, options, field, manager);
        Equivalence result;
        result.holds = internal::quantum::IsIdentityUpToPhase(
            space,
            internal::quantum::Quotient(internal::quantum::Forwards(first),
                                        internal::quantum::Forwards(second),
                                        space, result.cost));
        return result;
      });
}

absl::StatusOr<MeasuredEquivalence> AreEquivalentAsMeasured(
    const QuantumCircuit& first, const QuantumCircuit& second,
    const SimulationOptions& options) {
  if (!internal::quantum::Measures(first) ||
      !internal::quantum::Measures(second)) {
    return absl::InvalidArgumentError(
        "only circuits that both measure can be compared as measured");
  }
  return internal::quantum::InSomeField<MeasuredEquivalence>(
      options,
      internal::quantum::HasExactMatrices(first) &&
          internal::quantum::HasExactMatrices(second),
      [&](Field field, const ManagerOptions& manager) {
        return internal::quantum::CompareAsMeasured(first, second, options,
                                                    field, manager);
      });
}

}  // namespace cflobdd
