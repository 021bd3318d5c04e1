#include "quantum/simulate.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "absl/strings/str_cat.h"
#include "formats/internal/source.h"
#include "quantum/internal/gates.h"
#include "quantum/internal/outcomes.h"
#include "quantum/matrix.h"
#include "weighted/internal/access.h"

namespace cflobdd::internal {
namespace {

constexpr size_t kMostTermsByDefault = 128;
constexpr size_t kMostBitsByDefault = 1024;

// Follows the size of the diagrams, as SimulationCost says.
class PeakMeter {
 public:
  explicit PeakMeter(SimulationCost& cost) : cost_(cost) {}

  // Whether there is credit to count after this operation.
  bool IsDue() {
    credit_ += kNodesForEachGate;
    const bool is_due = credit_ >= cost_.final_nodes;
    cost_.peak_is_exact &= is_due;
    return is_due;
  }

  void Count(const WeightedManager& manager, size_t diagrams,
             absl::FunctionRef<const WeightedDiagram&(size_t)> diagram_at) {
    cost_.final_nodes =
        ValueOrStop(WeightedAccess::Query(manager, [&](WeightedEngine& engine) {
          std::vector<Root> roots;
          for (size_t i = 0; i < diagrams; ++i)
            roots.push_back(WeightedAccess::RootOf(diagram_at(i)));
          return engine.CountNodes(roots);
        }));
    cost_.peak_nodes = std::max(cost_.peak_nodes, cost_.final_nodes);
    credit_ -= std::min(credit_, cost_.final_nodes);
  }

 private:
  static constexpr uint64_t kNodesForEachGate = 16;

  SimulationCost& cost_;
  uint64_t credit_ = 1 << 20;
};

bool HasExactMatrices(const QuantumCircuit& circuit) {
  return std::all_of(
      circuit.matrices.begin(), circuit.matrices.end(),
      [](const QubitMatrix& matrix) {
        return std::all_of(
            matrix.begin(), matrix.end(),
            [](const Number& entry) { return entry.field() != Field::kFloat; });
      });
}

// Calls run(field, budget) with the field of the options, or else with exact
// numbers and then, if those grow too long, with floats.
template <typename Result>
absl::StatusOr<Result> InSomeField(
    const SimulationOptions& options, bool can_be_exact,
    absl::FunctionRef<Result(Field, const ManagerOptions&)> run) {
  if (!can_be_exact && options.field.value_or(Field::kFloat) != Field::kFloat) {
    return absl::InvalidArgumentError(
        "exact numbers need angles that are pi times a fraction whose "
        "denominator is a power of two");
  }
  ManagerOptions manager = options.manager;
  if (manager.budget == nullptr) manager.budget = std::make_shared<Budget>();
  const auto attempt = [&](Field field) {
    return ResultOrStop([&]() -> absl::StatusOr<Result> {
      const Watch watch(*manager.budget);
      Result result = run(field, manager);
      result.cost.field = field;
      return result;
    });
  };
  absl::StatusOr<Result> result = attempt(options.field.value_or(
      can_be_exact ? Field::kCyclotomic : Field::kFloat));
  if (options.field || !absl::IsOutOfRange(result.status())) return result;
  result = attempt(Field::kFloat);
  if (result.ok()) result->cost.fell_back = true;
  return result;
}

void Prepare(const WeightedManager& manager, const SimulationOptions& options) {
  if (!manager.status().ok()) StopWith(manager.status());
  if (!options.field)
    WeightedAccess::EngineOf(manager).weights().LimitLength(kMostTermsByDefault,
                                                            kMostBitsByDefault);
}

Assignment BitsOf(const std::string& text, size_t bits) {
  if (text.size() != bits || text.find_first_not_of("01") != text.npos) {
    StopWith(absl::InvalidArgumentError(
        absl::StrCat("an outcome of this circuit is ", bits,
                     " digits 0 or 1, and not ", Quote(text))));
  }
  Assignment outcome(bits);
  std::transform(text.rbegin(), text.rend(), outcome.begin(),
                 [](char c) { return c == '1'; });
  return outcome;
}

Simulation RunCircuit(const QuantumCircuit& circuit,
                      const SimulationOptions& options,
                      const WeightedManager& manager) {
  Prepare(manager, options);
  const Schedule schedule = ValueOrStop(Schedule::Of(circuit));
  std::vector<Assignment> wanted;
  for (const std::string& text : options.outcomes)
    wanted.push_back(BitsOf(text, schedule.sources.size()));

  Simulation result;
  Random random(options.seed);
  Ensemble branches(circuit, options, wanted, manager, random);
  PeakMeter meter(result.cost);
  const auto count = [&] {
    meter.Count(manager, branches.all().size(),
                [&](size_t i) -> const WeightedDiagram& {
                  return branches.all()[i].state;
                });
  };
  count();
  for (const Schedule::Step& step : schedule.steps) {
    branches.Run(step);
    if (meter.IsDue()) count();
  }
  count();

  const Outcomes outcomes(schedule, branches.all());
  for (size_t i = 0; i < wanted.size(); ++i)
    result.probabilities.push_back(
        {options.outcomes[i], outcomes.ProbabilityOf(wanted[i])});
  for (Simulation::Outcome& outcome : outcomes.MostLikely(options.most_likely))
    result.probabilities.push_back(std::move(outcome));
  result.counts = outcomes.Sample(random);
  result.state =
      branches.all().size() == 1
          ? branches.all()[0].state
          : WeightedDiagram(absl::FailedPreconditionError(
                "after measurements midway, the circuit has no single state"));
  if (result.state.ok())
    WeightedAccess::EngineOf(manager).weights().LiftLimit();
  return result;
}

std::vector<Schedule::Step> GatesOf(const QuantumCircuit& circuit) {
  Schedule schedule = ValueOrStop(Schedule::Of(circuit));
  for (const Schedule::Step& step : schedule.steps) {
    if (step.operation->kind == QuantumCircuit::Operation::Kind::kGate &&
        !step.operation->condition)
      continue;
    StopWith(absl::InvalidArgumentError(
        "a circuit with a reset, a condition or a measurement midway has no "
        "matrix to compare"));
  }
  return std::move(schedule.steps);
}

// Multiplies by a gate from the left, or else by its inverse from the right.
// That is its conjugate, applied to the columns.
WeightedDiagram WithGate(const WeightedDiagram& f,
                         const QuantumCircuit& circuit,
                         const QuantumCircuit::Operation& gate,
                         bool from_right) {
  QubitMatrix matrix = circuit.matrices[gate.operand];
  for (Number& entry : matrix) entry = from_right ? entry.Conjugate() : entry;
  Cube controls;
  for (Variable qubit : gate.controls)
    controls.push_back({2 * qubit + from_right, true});
  return OkOrStop(ApplyGate(f, matrix, 2 * gate.qubit + from_right, controls));
}

// Builds the first matrix times the inverse of the second, with the gates of
// the two in turn. For similar circuits that stays near the identity, even if
// their own matrices are huge.
Equivalence Compare(const QuantumCircuit& first, const QuantumCircuit& second,
                    const SimulationOptions& options, const QubitSpace& space) {
  const WeightedDiagram identity = OkOrStop(space.Identity().diagram());
  Prepare(space.manager(), options);
  const std::vector<Schedule::Step> left = GatesOf(first),
                                    right = GatesOf(second);
  Equivalence result;
  PeakMeter meter(result.cost);
  WeightedDiagram product = identity;
  const auto count = [&] {
    meter.Count(space.manager(), 1,
                [&](size_t) -> const WeightedDiagram& { return product; });
  };
  for (size_t i = 0, j = 0; i < left.size() || j < right.size();) {
    if (j == right.size() ||
        (i < left.size() && i * right.size() <= j * left.size())) {
      product = WithGate(product, first, *left[i++].operation, false);
    } else {
      product = WithGate(product, second, *right[j++].operation, true);
    }
    if (meter.IsDue()) count();
  }
  count();
  const Number phase =
      ValueOrStop(product.Evaluate([](Variable) { return false; }));
  const WeightedDiagram expected = OkOrStop(phase * identity);
  result.holds = product == expected;
  if (result.holds || space.manager().field() != Field::kFloat) return result;
  const WeightedDiagram error = product - expected;
  result.holds =
      std::abs(ValueOrStop(error.Evaluate(ValueOrStop(error.Largest())))
                   .ToComplex()) <= 1e-9;
  return result;
}

}  // namespace
}  // namespace cflobdd::internal

namespace cflobdd {

absl::StatusOr<Simulation> Simulate(const QuantumCircuit& circuit,
                                    const SimulationOptions& options) {
  return internal::InSomeField<Simulation>(
      options, internal::HasExactMatrices(circuit),
      [&](Field field, const ManagerOptions& manager) {
        return internal::RunCircuit(
            circuit, options,
            {options.structure, circuit.qubits, field, manager});
      });
}

absl::StatusOr<Equivalence> AreEquivalent(const QuantumCircuit& first,
                                          const QuantumCircuit& second,
                                          const SimulationOptions& options) {
  if (first.qubits != second.qubits) {
    return absl::InvalidArgumentError(
        absl::StrCat("circuits of ", first.qubits, " and ", second.qubits,
                     " qubits cannot be compared"));
  }
  return internal::InSomeField<Equivalence>(
      options,
      internal::HasExactMatrices(first) && internal::HasExactMatrices(second),
      [&](Field field, const ManagerOptions& manager) {
        return internal::Compare(
            first, second, options,
            QubitSpace(std::max<Variable>(first.qubits, 1), options.structure,
                       field, manager.budget));
      });
}

}  // namespace cflobdd
