// A BDD's layers and patches, ▷ and Φ, the checks, and rank bounds.

#include <tuple>

#include "base/internal/engine.h"
#include "convert/checks.h"
#include "convert/relation.h"
#include "draw/picture.h"
#include "python/internal/module.h"
#include "reorder/rank_bound.h"

namespace cflobdd::python {
namespace {

using internal::ValueOrStop;

// These two keep what they need of a manager, which may change afterwards.
struct LayeredBdd : InCapsule {
  QuasiReducedBdd bdd;
  Decomposition decomposition;
};
struct RelatedDiagrams : InCapsule {
  Diagrams diagrams;
  Relation relation;
  std::vector<std::string> names;  // By position.
};

void DefLayers(Module& m) {
  m.Def("layers", [](const Bdd& f) {
    const QuasiReducedBdd bdd = ValueOrStop(QuasiReducedBdd::FromBdd(f));
    const BddManager manager = f.manager();
    return std::tuple(
        LayeredBdd{{}, bdd, manager.decomposition()}, bdd.variables(),
        manager.variables(), manager.order(), bdd.widths().nodes(),
        std::vector<Value>(bdd.values().begin(), bdd.values().end()));
  });
  m.Def("layer", [](const LayeredBdd& layers, Variable depth) {
    std::vector<std::pair<uint32_t, uint32_t>> nodes;
    if (depth >= layers.bdd.variables()) return nodes;
    for (uint32_t i = 0; i < layers.bdd.widths().width(depth); ++i) {
      const auto [low, high] = layers.bdd.children(depth, i);
      nodes.emplace_back(low, high);
    }
    return nodes;
  });
  m.Def("patch", [](const LayeredBdd& layers, Variable depth, uint32_t index,
                    Variable height) {
    return ValueOrStop(PatchOf(layers.bdd, {depth, index}, height)).nodes;
  });
  m.Def("stratification", [](const LayeredBdd& layers) {
    std::vector<std::tuple<Variable, uint32_t, size_t>> all;
    for (const auto& [node, shape] :
         ValueOrStop(Stratification(layers.bdd, layers.decomposition)))
      all.emplace_back(node.depth, node.index, static_cast<size_t>(shape));
    return all;
  });
}

auto RelateDiagrams(const Cflobdd& f, const LayeredBdd& layers) {
  RelatedDiagrams related = {
      {}, {layers.bdd, ValueOrStop(ToMock(f)), layers.decomposition}};
  related.relation = ValueOrStop(Relate(related.diagrams));
  related.names = NamesByPosition(f.manager());
  // Without names, a picture would call the padding a variable too.
  if (related.names.empty()) {
    for (Variable v = 0; v < f.manager().variables(); ++v)
      related.names.push_back(absl::StrCat("x", v));
  }
  std::vector<std::tuple<Variable, uint32_t, uint32_t>> pairs;
  pairs.reserve(related.relation.pairs.size());
  for (const Relation::Pair& pair : related.relation.pairs)
    pairs.emplace_back(pair.node.depth, pair.node.index, pair.grouping);
  return std::pair(std::move(related), std::move(pairs));
}

void DefRelation(Module& m) {
  m.Def("relate", RelateDiagrams);
  m.Def("witness_of", [](const RelatedDiagrams& related, uint32_t pair) {
    static_cast<void>(related.relation.pairs.at(pair));
    return related.relation.Witness(pair);
  });
  m.Def("phi", [](const RelatedDiagrams& related) {
    std::vector<std::tuple<Variable, uint32_t, size_t, uint32_t>> entries;
    const Phi phi = ValueOrStop(PhiOf(related.diagrams, related.relation));
    for (const auto& [from, grouping] : phi.entries) {
      entries.emplace_back(from.node.depth, from.node.index,
                           static_cast<size_t>(from.shape), grouping);
    }
    return entries;
  });
  m.Def("phi_to_dot", [](const RelatedDiagrams& related,
                         const std::string& title,
                         const std::optional<Assignment>& highlight,
                         uint64_t max_edges) {
    const Phi phi = ValueOrStop(PhiOf(related.diagrams, related.relation));
    std::vector<PhiArrow> arrows;
    arrows.reserve(phi.entries.size());
    for (const auto& [from, grouping] : phi.entries)
      arrows.push_back({from.node.depth, from.node.index, grouping});
    return DrawSideBySide(related.diagrams.bdd, related.diagrams.cflobdd,
                          arrows, {title, related.names, highlight, max_edges});
  });
}

// `by_apply` has one function, or none.
auto CheckFunction(const Cflobdd& converted, const Bdd& bdd,
                   const std::vector<Cflobdd>& by_apply,
                   std::optional<int> tight_k) {
  constexpr const char* kOutcomes[] = {"PASSED", "FAILED", "SKIPPED"};
  std::vector<std::tuple<std::string, std::string, std::string>> results;
  for (const CheckResult& check :
       RunChecks({.bdd = ValueOrStop(QuasiReducedBdd::FromBdd(bdd)),
       .cflobdd = converted,
       .by_apply = by_apply.empty() ? Cflobdd() : by_apply[0],
       .tight_k = tight_k})) {
    results.emplace_back(check.name, kOutcomes[static_cast<int>(check.outcome)],
                         check.detail);
  }
  return results;
}

SearchOptions RankOptions(const Workspace& workspace, const std::string& name) {
  return {OptionsFor(workspace, name).grammar, workspace.budget};
}

void DefRanks(Module& m) {
  m.Def("check_matrix", [](const Definition& code) {
    return code.check_matrix ? std::optional(code.check_matrix())
                             : std::nullopt;
  });
  m.Def("rank_bound", [](const Workspace& workspace, const CheckMatrix& matrix,
                         const Order& order, const std::string& grammar) {
    const RankBound bound = ValueOrStop(
        RankBoundOf(matrix, order, RankOptions(workspace, grammar)));
    return std::pair(bound.edges, bound.delta);
  });
  m.Def("anneal_ranks",
        [](const Workspace& workspace, const CheckMatrix& matrix,
           const std::string& grammar, uint64_t steps) {
          SearchOptions options = RankOptions(workspace, grammar);
          options.steps = steps;
          return AnnealRanks(matrix, options);
        });
}

}  // namespace

void DefPaper(Module& m) {
  DefLayers(m);
  DefRelation(m);
  m.Def("check", CheckFunction);
  DefRanks(m);
}

}  // namespace cflobdd::python
