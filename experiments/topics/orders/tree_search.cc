#include "experiments/topics/orders/tree_search.h"

#include <utility>
#include <vector>

#include "base/internal/macros.h"
#include "experiments/topics/orders/shared_orders.h"
#include "reorder/internal/trees/baselines.h"
#include "reorder/trees.h"

namespace cflobdd::internal::experiments {
namespace {

// For functions whose BDDs may be far out of reach.
absl::StatusOr<CflobddSize> SizeByApply(const Workbench& bench,
                                        const Grammar& grammar,
                                        absl::Span<const Findings> functions) {
  CFLOBDD_ASSIGN_OR_RETURN(const auto other, bench.Under({grammar}, {}));
  std::vector<Cflobdd> built;
  for (const Findings& findings : functions)
    built.push_back(other->BuildByApply(findings));
  return SizeOf(built);
}

}  // namespace

absl::StatusOr<FoundGrammar> SearchForTree(Workbench& bench,
                                           absl::Span<Findings> functions) {
  FoundGrammar found;
  SearchOptions options =
      SearchOptionsOf(bench.subject(), bench.method(), bench.budget());
  if (bench.subject().prefers_cflobdd() &&
      bench.positions() > reorder::kMostSearchedPositions) {
    CFLOBDD_ASSIGN_OR_RETURN(
        found.grammar,
        reorder::Smallest(
            reorder::Baselines(bench.positions(), options.grammar),
            options.measure, [&](const Grammar& grammar) {
              return SizeByApply(bench, grammar, functions);
            }));
    return found;
  }
  std::vector<Bdd> bdds;
  for (Findings& findings : functions) {
    CFLOBDD_RETURN_IF_ERROR(bench.NeedReducedBdd(findings));
    bdds.push_back(findings.bdd);
  }
  options.ran_out_of_steps = &found.ran_out_of_steps;
  CFLOBDD_ASSIGN_OR_RETURN(found.grammar, SearchDecomposition(bdds, options));
  return found;
}

}  // namespace cflobdd::internal::experiments
