// Every call checks its arguments, moves the layers of an
// internal::reorder::MovableBdd, and reads the order and the new BDD off them.

#include "reorder/reorder.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/strings/str_cat.h"
#include "base/internal/engine.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "base/internal/suggest.h"
#include "bdd/internal/engine.h"
#include "bdd/internal/layers.h"
#include "reorder/internal/bdd_search.h"
#include "reorder/internal/cflobdd_search.h"
#include "reorder/internal/movable_bdd.h"

namespace cflobdd {
namespace {

using internal::reorder::Goal;
using internal::reorder::MovableBdd;

constexpr const char* kMeasureNames[] = {"groupings", "vertices", "edges",
                                         "bytes"};

// A custom grammar may span far more positions than an Order should list. No
// named one pads to three times the variables.
Variable UsablePositions(Variable variables, Variable span) {
  return std::min<uint64_t>(span,
                            std::max<uint64_t>(64, uint64_t{3} * variables));
}

// One call's arguments, once they are known to agree. Its methods may stop.
class Task {
 public:
  Task(const QuasiReducedBdd& given, Goal goal)
      : given_(given),
        goal_(std::move(goal)),
        effort_(*goal_.budget),
        order_charge_(*goal_.budget,
                      size_t{goal_.variables} * sizeof(Variable)),
        bdd_(given, effort_) {}

  MovableBdd& bdd() { return bdd_; }
  const Goal& goal() const { return goal_; }

  // Puts the variables without a layer first, where a depth has one node.
  absl::StatusOr<Reordered> FinishWithUnusedFirst() {
    bdd_.Pack(goal_.variables - bdd_.layers());
    return Finish(bdd_);
  }

  absl::StatusOr<Reordered> Finish(const MovableBdd& moved) {
    return Finish(moved, OrderOf(moved));
  }

  // The variables without a layer take the first free positions.
  Order OrderOf(const MovableBdd& moved) {
    const Variable end =
        moved.layers() == 0 ? 0 : moved.position(moved.layers() - 1) + 1;
    Order order(std::max(goal_.variables, end), kPadding);
    for (uint32_t l = 0; l < moved.layers(); ++l)
      order[moved.position(l)] =
          given_.layers()[internal::Index(moved.variable(l))].depth;
    auto free = order.begin();
    auto used = given_.layers().begin();
    for (Variable variable = 0; variable < goal_.variables; ++variable) {
      effort_.Spend(1);
      if (used != given_.layers().end() && used->depth == variable) {
        ++used;
      } else {
        free = std::find(free, order.end(), kPadding);
        *free = variable;
      }
    }
    return order;
  }

  // The order must agree with the positions of the layers.
  absl::StatusOr<Reordered> Finish(const MovableBdd& moved, Order order) {
    LayerBuilder builder(given_.variables(), goal_.budget);
    for (uint32_t l = 0; l < moved.layers(); ++l)
      builder.AddLayer(moved.position(l), moved.width(l),
                       [&](uint32_t i) { return moved.nodes(l)[i]; });
    CFLOBDD_ASSIGN_OR_RETURN(QuasiReducedBdd bdd,
                             std::move(builder).Finish(given_.values()));
    return Reordered{std::move(order), std::move(bdd)};
  }

 private:
  const QuasiReducedBdd& given_;
  Goal goal_;
  internal::reorder::Effort effort_;
  internal::MemoryCharge order_charge_;
  MovableBdd bdd_;
};

absl::StatusOr<Reordered> Run(
    const QuasiReducedBdd& bdd, Variable variables,
    const SearchOptions& options,
    absl::FunctionRef<absl::StatusOr<Reordered>(Task&)> work) {
  CFLOBDD_ASSIGN_OR_RETURN(const Decomposition decomposition,
                           options.grammar.Over(variables));
  if (bdd.variables() != decomposition.variables()) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the BDD spans ", bdd.variables(),
        " positions, but the decomposition spans ", decomposition.variables()));
  }
  if (!bdd.layers().empty() && bdd.layers().back().depth >= variables) {
    return absl::InvalidArgumentError(
        absl::StrCat("the function depends on position ",
                     bdd.layers().back().depth, ", which is padding"));
  }
  const std::shared_ptr<Budget> budget =
      options.budget ? options.budget : std::make_shared<Budget>();
  CFLOBDD_RETURN_IF_ERROR(budget->CheckTime());
  return internal::ResultOrStop([&] {
    Task task(bdd, {decomposition, budget, options.measure, variables,
                    UsablePositions(variables, bdd.variables())});
    return work(task);
  });
}

absl::Status CheckExhaustive(Variable count, Variable limit,
                             absl::string_view what) {
  if (count <= limit) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("an exhaustive search takes at most ", limit, " ", what,
                   ", but there are ", count));
}

}  // namespace

absl::StatusOr<SizeMeasure> ParseSizeMeasure(absl::string_view name) {
  return internal::IndexOfName<SizeMeasure>(
      "measure", name, {std::begin(kMeasureNames), std::end(kMeasureNames)});
}

absl::string_view SizeMeasureName(SizeMeasure measure) {
  return kMeasureNames[static_cast<size_t>(measure)];
}

absl::Span<const NamedSearch> NamedSearches() {
  static constexpr NamedSearch kSearches[] = {
      {"sift_bdd", SiftBdd},
      {"sift_variables", SiftCflobdd, Moves::kVariables, true, true},
      {"sift_padding", SiftCflobdd, Moves::kPadding, true, true},
      {"sift_cflobdd", SiftCflobdd, Moves::kAll, true, true, true},
      {"exhaustive_bdd", BestBddOrder},
      {"exhaustive_cflobdd", BestCflobddOrder, Moves::kAll, true}};
  return kSearches;
}

absl::StatusOr<Reordered> Reorder(const QuasiReducedBdd& bdd,
                                  Variable variables, const Order& order,
                                  const SearchOptions& options) {
  return Run(
      bdd, variables, options, [&](Task& task) -> absl::StatusOr<Reordered> {
        CFLOBDD_RETURN_IF_ERROR(ValidateOrder(order, variables));
        auto end = order.end();
        while (end != order.begin() && end[-1] == kPadding) --end;
        if (end - order.begin() > bdd.variables()) {
          return absl::InvalidArgumentError(absl::StrCat(
              "the order has ", end - order.begin(),
              " positions, but the decomposition spans ", bdd.variables()));
        }
        const std::vector<Variable> positions = Positions(order);
        task.bdd().Permute({0, variables},
                           [&](Variable p) { return positions[p]; });
        return task.Finish(task.bdd(), Order(order.begin(), end));
      });
}

absl::StatusOr<Reordered> SiftBdd(const QuasiReducedBdd& bdd,
                                  Variable variables,
                                  const SearchOptions& options) {
  return Run(bdd, variables, options, [](Task& task) {
    internal::reorder::SiftLayers(task.bdd());
    return task.FinishWithUnusedFirst();
  });
}

absl::StatusOr<Reordered> SiftCflobdd(const QuasiReducedBdd& bdd,
                                      Variable variables,
                                      const SearchOptions& options) {
  return Run(bdd, variables, options, [&](Task& task) {
    Goal goal = task.goal();
    if (options.moves == Moves::kVariables) goal.positions = goal.variables;
    if (options.moves == Moves::kPadding) {
      internal::reorder::SiftLayers(task.bdd());
      goal.keeps_sequence = true;
      goal.first_position = goal.variables - task.bdd().layers();
      task.bdd().Pack(goal.first_position);
    }
    const internal::reorder::Sifted sifted =
        internal::reorder::SiftPlacement(task.bdd(), goal, options.steps);
    if (options.ran_out_of_steps != nullptr)
      *options.ran_out_of_steps = sifted.ran_out_of_steps;
    return task.Finish(*sifted.bdd);
  });
}

absl::StatusOr<Order> SiftCflobdds(absl::Span<const Bdd> functions,
                                   const SearchOptions& options) {
  if (functions.empty())
    return absl::InvalidArgumentError("there is no diagram");
  CFLOBDD_RETURN_IF_ERROR(internal::Access::Compatible(functions));
  const internal::Layout& layout =
      internal::Access::EngineOf(functions[0]).layout();
  const Variable positions = layout.positions();
  CFLOBDD_ASSIGN_OR_RETURN(const Decomposition decomposition,
                           options.grammar.Over(positions));
  const std::shared_ptr<Budget> budget =
      options.budget ? options.budget : std::make_shared<Budget>();
  return internal::ResultOrStop([&]() -> absl::StatusOr<Order> {
    const std::vector<Bdd> distinct =
        internal::bdd::DistinctFunctions(functions);
    CFLOBDD_ASSIGN_OR_RETURN(const QuasiReducedBdd shared,
                             internal::bdd::Layers::Shared(distinct));
    Task task(shared, {decomposition, budget, options.measure, positions,
                       UsablePositions(positions, decomposition.variables())});
    const bool ran_out =
        PolishPlacement(task.bdd(), task.goal(), options.steps);
    if (options.ran_out_of_steps != nullptr)
      *options.ran_out_of_steps = ran_out;
    Order order = task.OrderOf(task.bdd());
    for (Variable& position : order) position = layout.VariableAt(position);
    return order;
  });
}

absl::StatusOr<Reordered> BestBddOrder(const QuasiReducedBdd& bdd,
                                       Variable variables,
                                       const SearchOptions& options) {
  CFLOBDD_RETURN_IF_ERROR(
      CheckExhaustive(variables, kMaxExhaustiveVariables, "variables"));
  return Run(bdd, variables, options, [](Task& task) {
    internal::reorder::OptimiseLayers(task.bdd());
    return task.FinishWithUnusedFirst();
  });
}

absl::StatusOr<Reordered> BestCflobddOrder(const QuasiReducedBdd& bdd,
                                           Variable variables,
                                           const SearchOptions& options) {
  CFLOBDD_RETURN_IF_ERROR(
      CheckExhaustive(variables, kMaxExhaustiveVariables, "variables"));
  CFLOBDD_RETURN_IF_ERROR(CheckExhaustive(bdd.variables(), kMaxExhaustiveSpan,
                                          "positions, padding included"));
  return Run(bdd, variables, options, [](Task& task) {
    internal::reorder::OptimisePlacement(task.bdd(), task.goal());
    return task.Finish(task.bdd());
  });
}

}  // namespace cflobdd
