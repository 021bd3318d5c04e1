#include "reorder/internal/trees/baselines.h"

#include <algorithm>
#include <functional>
#include <set>

#include "base/internal/buffer.h"
#include "base/internal/for_gmp.h"
#include "base/internal/macros.h"
#include "reorder/internal/trees/tree.h"

namespace cflobdd::internal::reorder {

std::vector<Grammar> Baselines(Variable positions, const Grammar& given) {
  std::vector<Grammar> grammars;
  std::vector<Decomposition> seen;
  for (const Grammar& grammar : {*Grammar::Named("unpadded"), Grammar(),
                                 *Grammar::Named("linear"), given}) {
    const absl::StatusOr<Decomposition> tree = grammar.Over(positions);
    if (!tree.ok() || std::ranges::count(seen, *tree) > 0) continue;
    seen.push_back(*tree);
    grammars.push_back(grammar);
  }
  return grammars;
}

std::optional<Grammar> LinearOverUsed(const BddGraph& graph,
                                      Variable positions) {
  std::set<Variable, std::greater<>> used;
  for (const BddGraph::Node& node : graph.nodes) {
    used.insert(node.variable);
    if (used.size() > kMaxLevel) return std::nullopt;
  }
  Tree tree;
  const auto extend_to = [&](Variable begin) {
    const Variable run = positions - begin - (tree ? tree->length : 0);
    tree = Joined(Repeated(LeafTree(), run, /*from_start=*/true), tree);
  };
  for (Variable position : used) {
    extend_to(position + 1);
    extend_to(position);
    if (tree->level > kMaxLevel) return std::nullopt;
  }
  extend_to(0);
  const absl::StatusOr<Grammar> grammar = GrammarOf(tree);
  return grammar.ok() ? std::optional(*grammar) : std::nullopt;
}

std::pair<mpz_class, mpz_class> RankOf(const CflobddSize& size,
                                       SizeMeasure measure) {
  const mpz_class sizes[] = {size.total.groupings, size.total.vertices,
                             size.total.edges, ForGmp(size.stored_bytes)};
  return {sizes[Index(measure)], size.total.edges};
}

absl::StatusOr<Grammar> Smallest(
    absl::Span<const Grammar> grammars, SizeMeasure measure,
    absl::FunctionRef<absl::StatusOr<CflobddSize>(const Grammar&)> size_under) {
  if (grammars.size() == 1) return grammars[0];
  std::vector<std::pair<mpz_class, mpz_class>> ranks;
  for (const Grammar& grammar : grammars) {
    CFLOBDD_ASSIGN_OR_RETURN(const CflobddSize size, size_under(grammar));
    ranks.push_back(RankOf(size, measure));
  }
  return grammars[std::ranges::min_element(ranks) - ranks.begin()];
}

}  // namespace cflobdd::internal::reorder
