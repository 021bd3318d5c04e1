#include "reorder/trees.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/internal/engine.h"
#include "base/internal/macros.h"
#include "bdd/internal/engine.h"
#include "bdd/internal/layers.h"
#include "convert/internal/together.h"
#include "reorder/dynamic.h"
#include "reorder/internal/trees/baselines.h"
#include "reorder/internal/trees/tree_search.h"

namespace cflobdd {
namespace {

using internal::Access;
using internal::ValueOrStop;
using internal::reorder::TreeCost;
using internal::reorder::TreeSearch;

// Each turn improves the order, and then the tree with a share of the steps.
constexpr int kTurns = 2;
constexpr uint64_t kTreeStepsDivisor = 2;

// The searches on a copy of the functions, whose order can change. Its methods
// may stop.
class Searches {
 public:
  Searches(absl::Span<const Bdd> functions, SearchOptions options)
      : options_(std::move(options)) {
    if (!options_.budget) options_.budget = std::make_shared<Budget>();
    options_.ran_out_of_steps = &last_ran_out_;
    const BddManager& given = functions[0].manager();
    functions_ = ValueOrStop(FromGraph(
        ValueOrStop(ToGraph(internal::bdd::DistinctFunctions(functions))),
        BddManager(given.variables(),
                   {.budget = options_.budget, .order = given.order()})));
  }

  bool ran_out_of_steps() const { return ran_out_; }

  Grammar FindTree() {
    return FindTree(options_.grammar, options_.steps, /*goes_on=*/false);
  }

  OrderAndGrammar FindOrderAndTree() {
    OrderAndGrammar best = {order(), FindTree()};
    auto rank = RankUnder(best.grammar);
    const auto keep_if_better = [&](const Grammar& grammar) {
      const auto other = RankUnder(grammar);
      if (other >= rank) return false;
      rank = other;
      best = {order(), grammar};
      return true;
    };
    if (options_.grammar.Over(positions()).ok()) {
      SiftUnder(options_.grammar);
      if (!keep_if_better(options_.grammar)) PutInOrder(best.order);
    }
    for (int turn = 0; turn < kTurns; ++turn) {
      SiftUnder(best.grammar);
      if (!keep_if_better(
              FindTree(best.grammar, options_.steps / kTreeStepsDivisor, true)))
        break;
    }
    return best;
  }

 private:
  const internal::Layout& layout() const {
    return Access::EngineOf(functions_[0]).layout();
  }
  Variable positions() const { return std::max(layout().positions(), 1u); }
  Order order() const {
    return layout().is_plain() ? IdentityOrder(layout().variables())
                               : layout().order();
  }

  void PutInOrder(const Order& order) {
    internal::OkOrStop(Reorder(functions_[0].manager(), order));
  }

  void SiftUnder(const Grammar& grammar) {
    SearchOptions options = options_;
    options.grammar = grammar;
    PutInOrder(ValueOrStop(SiftCflobdds(functions_, options)));
    ran_out_ |= last_ran_out_;
  }

  absl::StatusOr<CflobddSize> SizeUnder(const Grammar& grammar) const {
    CFLOBDD_ASSIGN_OR_RETURN(
        const std::vector<Cflobdd> converted,
        internal::convert::ToCflobdds(
            functions_,
            CflobddManager(positions(), {options_.budget, grammar})));
    return SizeOf(converted);
  }
  std::pair<mpz_class, mpz_class> RankUnder(const Grammar& grammar) const {
    return internal::reorder::RankOf(ValueOrStop(SizeUnder(grammar)),
                                     options_.measure);
  }

  // Only the baselines that the search could not measure are really built.
  Grammar FindTree(const Grammar& given, uint64_t steps, bool goes_on) {
    std::vector<Grammar> finalists =
        internal::reorder::Baselines(positions(), given);
    const BddGraph graph = ValueOrStop(ToGraph(functions_));
    if (const auto sparse =
            internal::reorder::LinearOverUsed(graph, positions()))
      finalists.push_back(*sparse);
    if (positions() <= internal::reorder::kMostSearchedPositions)
      Anneal(graph, steps, goes_on, finalists);
    return ValueOrStop(internal::reorder::Smallest(
        finalists, options_.measure,
        [&](const Grammar& grammar) { return SizeUnder(grammar); }));
  }

  // Puts the best tree in place of the baselines that it has measured.
  void Anneal(const BddGraph& graph, uint64_t steps, bool goes_on,
              std::vector<Grammar>& baselines) {
    TreeSearch search(graph, positions(), options_.measure, steps,
                      *options_.budget);
    std::optional<std::pair<TreeCost, Grammar>> best;
    std::vector<Grammar> unmeasured;
    for (const Grammar& grammar : baselines) {
      const std::optional<TreeCost> cost = search.AddStart(
          internal::reorder::TreeOf(*grammar.Over(positions())));
      if (!cost) unmeasured.push_back(grammar);
      if (cost && (!best || *cost < best->first)) best = {*cost, grammar};
    }
    if (!goes_on) search.AddUsualStarts();
    if (const auto found = search.Race(/*only_best=*/goes_on);
        found && (!best || found->cost < best->first))
      best = {found->cost, ValueOrStop(GrammarOf(found->tree))};
    ran_out_ |= search.ran_out_of_steps();
    baselines = std::move(unmeasured);
    if (best) baselines.push_back(best->second);
  }

  SearchOptions options_;
  std::vector<Bdd> functions_;  // They are distinct.
  bool ran_out_ = false;
  bool last_ran_out_ = false;  // Of the last call of SiftCflobdds.
};

template <typename Result>
absl::StatusOr<Result> Run(absl::Span<const Bdd> functions,
                           const SearchOptions& options,
                           Result (Searches::*find)()) {
  if (functions.empty())
    return absl::InvalidArgumentError("there is no diagram");
  CFLOBDD_RETURN_IF_ERROR(Access::Compatible(functions));
  return internal::ResultOrStop([&]() -> absl::StatusOr<Result> {
    Searches searches(functions, options);
    Result result = (searches.*find)();
    if (options.ran_out_of_steps != nullptr)
      *options.ran_out_of_steps = searches.ran_out_of_steps();
    return result;
  });
}

}  // namespace

absl::StatusOr<Grammar> SearchDecomposition(absl::Span<const Bdd> functions,
                                            const SearchOptions& options) {
  return Run<Grammar>(functions, options, &Searches::FindTree);
}

absl::StatusOr<OrderAndGrammar> SearchOrderAndDecomposition(
    absl::Span<const Bdd> functions, const SearchOptions& options) {
  return Run(functions, options, &Searches::FindOrderAndTree);
}

}  // namespace cflobdd
