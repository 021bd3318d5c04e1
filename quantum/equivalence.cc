// Compares two circuits. It multiplies the matrix of one by the inverse of the
// other's, with the gates of the two in turn. For similar circuits the product
// stays near the identity, even if their own matrices are huge.

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "quantum/internal/branches.h"
#include "quantum/internal/closeness.h"
#include "quantum/internal/gates.h"
#include "quantum/internal/run.h"
#include "quantum/internal/schedule.h"
#include "quantum/internal/turns.h"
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
  GateList gates;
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

// One way to the quotient, in a manager of its own.
class Attempt {
 public:
  Attempt(const Factors& left, const Factors& right, QubitSpace space,
          std::vector<Turn> turns)
      : left_(left),
        right_(right),
        space_(std::move(space)),
        turns_(std::move(turns)),
        product_(OkOrStop(space_.Identity().diagram())) {}

  const QubitSpace& space() const { return space_; }
  const WeightedDiagram& product() const { return product_; }
  const SimulationCost& cost() const { return cost_; }

  // Goes on until the sizes of its products add up to `most_work`. Returns
  // whether it is done.
  bool Advance(uint64_t most_work) {
    for (; next_ < turns_.size(); ++next_) {
      if (work_ >= most_work) return false;
      const auto [is_right, gate] = turns_[next_];
      product_ = WithGate(product_, is_right ? right_ : left_, gate, is_right);
      if (meter_.IsDue()) Count();
      work_ += cost_.final_nodes;
    }
    Count();
    return true;
  }

 private:
  void Count() {
    meter_.Count(space_.manager(), 1,
                 [&](size_t) -> const WeightedDiagram& { return product_; });
  }

  const Factors& left_;
  const Factors& right_;
  const QubitSpace space_;
  const std::vector<Turn> turns_;
  size_t next_ = 0;
  uint64_t work_ = 0;
  WeightedDiagram product_;
  SimulationCost cost_;
  PeakMeter meter_{cost_};
};

// Neither order of turns is always the better, and the worse one may never end.
// So both get the same work, bit by bit, until one is done. The cost is that
// one's. One that reaches a limit of memory or of numbers leaves the race.
bool JudgeQuotient(const Factors& left, const Factors& right, Variable qubits,
                   const SimulationOptions& options, Field field,
                   const ManagerOptions& manager,
                   bool (*judge)(const QubitSpace&, const WeightedDiagram&),
                   SimulationCost& cost) {
  constexpr uint64_t kWorkPerRound = 1 << 14;
  const auto new_space = [&] {
    QubitSpace space(std::max<Variable>(qubits, 1), options.structure, field,
                     manager.budget);
    if (!space.status().ok()) StopWith(space.status());
    Prepare(space.manager(), options, {&left.circuit, &right.circuit});
    return space;
  };
  std::optional<Attempt> attempts[2];
  attempts[0].emplace(left, right, new_space(),
                      TurnsInProportion(left.gates, right.gates));
  for (uint64_t round = 0;; ++round) {
    std::optional<Attempt>& attempt = attempts[round % 2];
    std::optional<bool> holds;
    const absl::Status status = CatchStop([&] {
      if (round == 1) {
        attempt.emplace(left, right, new_space(),
                        TurnsByQubits(left.gates, right.gates, qubits));
      }
      if (attempt && attempt->Advance((round / 2 + 1) * kWorkPerRound))
        holds = judge(attempt->space(), attempt->product());
    });
    if (holds) {
      cost.peak_nodes = std::max(cost.peak_nodes, attempt->cost().peak_nodes);
      cost.final_nodes = attempt->cost().final_nodes;
      cost.peak_is_exact &= attempt->cost().peak_is_exact;
      return *holds;
    }
    if (status.ok()) continue;
    attempt.reset();
    if ((round > 0 && !attempts[1 - round % 2]) ||
        (!absl::IsOutOfRange(status) && !absl::IsResourceExhausted(status)))
      StopWith(status);
  }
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
    result.holds = JudgeQuotient(
        Backwards(first, ours.gates), Backwards(second, moved), matching.size(),
        options, field, manager, IsPermutationUpToPhase, result.cost);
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
        namespace quantum = internal::quantum;
        Equivalence result;
        result.holds = quantum::JudgeQuotient(
            quantum::Forwards(first), quantum::Forwards(second), first.qubits,
            options, field, manager, quantum::IsIdentityUpToPhase, result.cost);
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
