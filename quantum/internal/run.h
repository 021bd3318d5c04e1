// What running a circuit and comparing two have in common.

#ifndef CFLOBDD_QUANTUM_INTERNAL_RUN_H_
#define CFLOBDD_QUANTUM_INTERNAL_RUN_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "base/internal/stop.h"
#include "quantum/simulate.h"
#include "weighted/internal/access.h"

namespace cflobdd::internal::quantum {

using weighted::WeightedAccess;
using weighted::WeightedEngine;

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

inline bool HasExactMatrices(const QuantumCircuit& circuit) {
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
  if (!options.manager.order.empty() || !options.manager.names.empty()) {
    return absl::InvalidArgumentError(
        "a simulation takes neither an order nor names");
  }
  if (!can_be_exact && options.field.value_or(Field::kFloat) != Field::kFloat) {
    return absl::InvalidArgumentError(
        "exact numbers need angles that are pi times a fraction whose "
        "denominator is a power of two");
  }
  ManagerOptions manager = options.manager;
  if (manager.budget == nullptr) manager.budget = std::make_shared<Budget>();
  const auto attempt = [&](Field field) {
    return ResultOrStop([&]() -> absl::StatusOr<Result> {
      const BudgetScope scope(*manager.budget);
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

// Sets up the numbers of a manager that will run these circuits.
inline void Prepare(const WeightedManager& manager,
                    const SimulationOptions& options,
                    std::initializer_list<const QuantumCircuit*> circuits) {
  constexpr size_t kMostTermsByDefault = 128;
  constexpr size_t kMostBitsByDefault = 1024;
  constexpr int64_t kMostSteps = 1 << 22;  // From half a second to three.
  if (!manager.status().ok()) StopWith(manager.status());
  weighted::WeightTable& weights = WeightedAccess::EngineOf(manager).weights();
  bool is_exact = true, has_decimals = false;
  for (const QuantumCircuit* circuit : circuits) {
    is_exact &= HasExactMatrices(*circuit);
    has_decimals |= circuit->recognized_angles > 0;
  }
  if (manager.field() == Field::kFloat) {
    if (is_exact || has_decimals) weights.KeepCorrections();
  } else if (!options.field) {
    // Who writes decimals has not asked for exact numbers.
    weights.LimitLength(kMostTermsByDefault, kMostBitsByDefault,
                        kMostSteps / (has_decimals ? 16 : 1));
  }
}

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_RUN_H_
