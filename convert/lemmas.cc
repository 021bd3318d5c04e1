#include "convert/lemmas.h"

#include <algorithm>
#include <bit>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "base/internal/for_gmp.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "cflobdd/graph.h"

namespace cflobdd {
namespace {

using internal::ForGmp;

// The most nodes that the patches of one check may hold together.
constexpr uint64_t kMaxPatchNodes = uint64_t{1} << 25;
// The longest assignment that is traced, and the longest that is shown whole.
constexpr Variable kMaxTracedVariables = 1 << 14;
constexpr size_t kMaxShownBits = 256;

template <typename... Text>
absl::Status Counterexample(const Text&... text) {
  return absl::FailedPreconditionError(absl::StrCat(text...));
}

std::string Bits(const Assignment& assignment) {
  std::string bits;
  for (size_t i = 0; i < std::min(assignment.size(), kMaxShownBits); ++i) {
    bits += assignment[i] ? '1' : '0';
  }
  return absl::StrCat("[", bits, bits.size() < assignment.size() ? "..." : "",
                      "]");
}

// "node 0 at depth 1 and g2, after [0]"
std::string Describe(const Relation& relation, uint32_t pair) {
  return absl::StrCat(relation.pairs[pair].node.ToString(), " and g",
                      relation.pairs[pair].grouping, ", after ",
                      Bits(relation.Witness(pair)));
}

// Fails if the patches of all related nodes may be too large to walk. One with
// j layers has fewer than 2^j nodes in them, and no more than the BDD has
// there.
absl::Status LimitPatches(const Diagrams& diagrams, const Relation& relation) {
  const absl::Span<const QuasiReducedBdd::Layer> layers = diagrams.bdd.layers();
  std::vector<uint64_t> nodes_above = {0};
  for (const auto& layer : layers) {
    nodes_above.push_back(nodes_above.back() + layer.nodes.size());
  }
  const auto layers_above = [&](Variable depth) {
    return std::partition_point(
               layers.begin(), layers.end(),
               [depth](const auto& layer) { return layer.depth < depth; }) -
           layers.begin();
  };
  uint64_t nodes = 0;
  for (const Relation::Pair& pair : relation.pairs) {
    const ptrdiff_t first = layers_above(pair.node.depth);
    const ptrdiff_t end = layers_above(
        pair.node.depth + diagrams.decomposition[pair.shape].variables);
    nodes += std::min(nodes_above[end] - nodes_above[first],
                      uint64_t{1} << std::min<ptrdiff_t>(end - first, 32));
  }
  if (nodes <= kMaxPatchNodes) return absl::OkStatus();
  return absl::ResourceExhaustedError(absl::StrCat(
      "the patches may hold more than ", kMaxPatchNodes, " nodes"));
}

absl::StatusOr<std::vector<uint32_t>> LeavesBelow(const Diagrams& diagrams,
                                                  BddNode node, ShapeId shape) {
  return PatchLeaves(diagrams.bdd, node,
                     diagrams.decomposition[shape].variables);
}

uint64_t BReturnEdges(const MockGrouping& grouping) {
  uint64_t edges = 0;
  for (const MockConnection& b : grouping.b) edges += b.returns.size();
  return edges;
}

absl::Status CheckTightRange(int k) {
  if (k >= 7 && k <= 30) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("f_k needs a k from 7 to 30, not ", k));
}

// Φ(n_i, level) in f_k.
absl::StatusOr<uint32_t> PhiAtHalfDepth(const Phi& phi, int k, uint32_t i,
                                        int level) {
  const std::optional<uint32_t> grouping =
      phi.At({Variable{1} << (k - 1), i}, static_cast<ShapeId>(level));
  if (grouping) return *grouping;
  return Counterexample("Phi(n_", i, ", ", level, ") does not exist");
}

}  // namespace

absl::Status CheckInvariants(const MockCflobdd& mock) {
  const absl::StatusOr<std::vector<Violation>> violations =
      FindViolations(mock);
  if (!violations.ok()) return Counterexample(violations.status().message());
  if (violations->empty()) return absl::OkStatus();
  return Counterexample(violations->front().message);
}

absl::Status CheckIdentical(const Cflobdd& first, const Cflobdd& second) {
  CFLOBDD_RETURN_IF_ERROR(first.status());
  CFLOBDD_RETURN_IF_ERROR(second.status());
  if (!first.Equals(second).ok()) {
    if (first.manager().order() != second.manager().order())
      return absl::InvalidArgumentError("the orders differ");
    // Two managers: bring one diagram over to the other.
    CFLOBDD_ASSIGN_OR_RETURN(const CflobddGraph graph, ToGraph({second}));
    const absl::StatusOr<std::vector<Cflobdd>> copy =
        FromGraph(graph, first.manager());
    if (absl::IsInvalidArgument(copy.status())) {
      return Counterexample("the diagrams differ: ", copy.status().message());
    }
    return copy.ok() ? CheckIdentical(first, copy->front()) : copy.status();
  }
  if (first == second) return absl::OkStatus();

  // The diagrams differ, and no limit from here on may hide that.
  const absl::StatusOr<std::optional<Cube>> cube =
      first.Apply([](Value a, Value b) { return Value(a != b); }, second)
          .Witness();
  if (!cube.ok()) return Counterexample("the diagrams differ");
  if (!cube->has_value()) {
    return Counterexample("two different diagrams have the same function");
  }
  std::string ones;
  for (const Literal& literal : **cube) {
    if (!literal.value) continue;
    if (ones.size() > kMaxShownBits) {
      ones += " ...";
      break;
    }
    absl::StrAppend(&ones, ones.empty() ? "x" : " x", literal.variable);
  }
  return Counterexample("the diagrams differ where just the variables {", ones,
                        "} are 1");
}

absl::Status CheckMatchedPaths(const MockCflobdd& mock, Variable variables) {
  const absl::StatusOr<std::vector<Extent>> extents = ExtentsOf(mock);
  if (!extents.ok()) return Counterexample(extents.status().message());
  // The B-callees of a grouping have one shape, so its paths have one length.
  std::vector<uint64_t> lengths;
  for (const MockGrouping& g : mock.groupings) {
    lengths.push_back(g.is_level_zero()
                          ? 1
                          : lengths[g.a.callee] + lengths[g.b[0].callee] + 4);
  }
  const uint64_t expected = 5 * uint64_t{variables} - 4;
  if (lengths.back() != expected) {
    return Counterexample("matched paths have ", lengths.back(), " edges, not ",
                          expected);
  }
  if (variables > kMaxTracedVariables) return absl::OkStatus();
  // One real path, 0110 1001 ..., confirms the recurrence.
  Assignment assignment(variables);
  for (Variable i = 0; i < variables; ++i) assignment[i] = std::popcount(i) & 1;
  CFLOBDD_ASSIGN_OR_RETURN(const MatchedPath path,
                           TraceMatchedPath(mock, assignment));
  if (path.edges.size() == expected) return absl::OkStatus();
  return Counterexample("the matched path of ", Bits(assignment), " has ",
                        path.edges.size(), " edges, not ", expected);
}

absl::Status CheckQuasiReducedSize(const WidthProfile& widths,
                                   uint64_t reduced_nodes) {
  if (ForGmp(widths.nodes()) <=
      mpz_class(ForGmp(widths.depths())) * ForGmp(reduced_nodes)) {
    return absl::OkStatus();
  }
  return Counterexample("|B| = ", widths.nodes(), " is more than ",
                        widths.depths(), " times the ", reduced_nodes,
                        " nodes of the reduced BDD");
}

absl::Status CheckCovers(const Diagrams& diagrams, const Relation& relation) {
  CFLOBDD_ASSIGN_OR_RETURN(
      const std::vector<StratifiedNode> strata,
      Stratification(diagrams.bdd, diagrams.decomposition));
  std::vector<bool> node_covered(strata.size());
  std::vector<bool> grouping_covered(diagrams.cflobdd.groupings.size());
  for (uint32_t i = 0; i < relation.pairs.size(); ++i) {
    const Relation::Pair& pair = relation.pairs[i];
    const StratifiedNode from = {pair.node, pair.shape};
    const auto found = std::lower_bound(strata.begin(), strata.end(), from);
    if (found == strata.end() || *found != from) {
      return Counterexample(Describe(relation, i),
                            ": no span of that shape starts at that depth");
    }
    node_covered[found - strata.begin()] = true;
    grouping_covered[pair.grouping] = true;
  }
  for (uint32_t id = 0; id < grouping_covered.size(); ++id) {
    if (!grouping_covered[id]) {
      return Counterexample("no node is related to g", id);
    }
  }
  for (size_t i = 0; i < strata.size(); ++i) {
    if (node_covered[i]) continue;
    return Counterexample(strata[i].node.ToString(),
                          " is related to no grouping of level ",
                          diagrams.decomposition[strata[i].shape].level);
  }
  return absl::OkStatus();
}

absl::Status CheckPatchEquivalence(const Diagrams& diagrams,
                                   const Relation& relation) {
  CFLOBDD_RETURN_IF_ERROR(LimitPatches(diagrams, relation));
  for (uint32_t i = 0; i < relation.pairs.size(); ++i) {
    const Relation::Pair& pair = relation.pairs[i];
    CFLOBDD_ASSIGN_OR_RETURN(const std::vector<uint32_t> leaves,
                             LeavesBelow(diagrams, pair.node, pair.shape));
    for (uint32_t j = 0; j < pair.endings.size(); ++j) {
      const uint32_t exit = pair.endings[j].exit;
      const uint32_t leaf = pair.endings[j].leaf;
      const auto at_exit = [&] {
        return absl::StrCat(Describe(relation, i), ": ",
                            Bits(relation.PathTo(i, j)), " leads to exit ",
                            exit);
      };
      if (exit >= leaves.size() || leaves[exit] != leaf) {
        return Counterexample(
            at_exit(), " but to the patch's leaf ",
            std::find(leaves.begin(), leaves.end(), leaf) - leaves.begin());
      }
      if (pair.grouping == diagrams.cflobdd.head() &&
          diagrams.cflobdd.values[exit] != diagrams.bdd.values()[leaf]) {
        return Counterexample(at_exit(), " with the value ",
                              diagrams.cflobdd.values[exit].ToString(),
                              ", but the BDD gives ",
                              diagrams.bdd.values()[leaf].ToString());
      }
    }
    const uint32_t exits = diagrams.cflobdd.groupings[pair.grouping].exits;
    if (pair.endings.size() != exits || leaves.size() != exits) {
      return Counterexample(Describe(relation, i), ": assignments match only ",
                            pair.endings.size(), " of ", exits, " exits and ",
                            leaves.size(), " leaves");
    }
  }
  return absl::OkStatus();
}

absl::Status CheckManyOne(const Relation& relation) {
  internal::HashMap<std::tuple<Variable, uint32_t, ShapeId>, uint32_t> seen;
  seen.reserve(relation.pairs.size());
  for (uint32_t i = 0; i < relation.pairs.size(); ++i) {
    const Relation::Pair& pair = relation.pairs[i];
    const uint32_t first =
        seen.try_emplace({pair.node.depth, pair.node.index, pair.shape}, i)
            .first->second;
    if (relation.pairs[first].grouping != pair.grouping) {
      return Counterexample(Describe(relation, first),
                            ": the node is also related to g", pair.grouping,
                            " of the same shape, after ",
                            Bits(relation.Witness(i)));
    }
  }
  return absl::OkStatus();
}

absl::Status CheckMiddlesAndExits(const Diagrams& diagrams,
                                  const Relation& relation) {
  CFLOBDD_RETURN_IF_ERROR(LimitPatches(diagrams, relation));
  for (uint32_t i = 0; i < relation.pairs.size(); ++i) {
    const Relation::Pair& pair = relation.pairs[i];
    const auto compare = [&](size_t vertices, absl::string_view name,
                             ShapeId part) -> absl::Status {
      CFLOBDD_ASSIGN_OR_RETURN(const std::vector<uint32_t> leaves,
                               LeavesBelow(diagrams, pair.node, part));
      if (vertices == leaves.size()) return absl::OkStatus();
      return Counterexample(Describe(relation, i), ": ", vertices, " ", name,
                            ", but the patch of height ",
                            diagrams.decomposition[part].variables, " has ",
                            leaves.size(), " leaves");
    };
    const MockGrouping& grouping = diagrams.cflobdd.groupings[pair.grouping];
    if (pair.shape != kLeafShape) {
      CFLOBDD_RETURN_IF_ERROR(compare(grouping.b.size(), "middles",
                                      diagrams.decomposition[pair.shape].a));
    }
    CFLOBDD_RETURN_IF_ERROR(compare(grouping.exits, "exits", pair.shape));
  }
  return absl::OkStatus();
}

absl::Status CheckOnto(const MockCflobdd& mock, const Phi& phi) {
  std::vector<bool> reached(mock.groupings.size());
  for (const Phi::Entry& entry : phi.entries) reached[entry.grouping] = true;
  const auto missed = std::find(reached.begin(), reached.end(), false);
  if (missed == reached.end()) return absl::OkStatus();
  return Counterexample("Phi maps nothing to g", missed - reached.begin());
}

absl::Status CheckLevelLocality(const CflobddSize& size,
                                const WidthProfile& widths) {
  const uint64_t nodes = widths.nodes();
  for (size_t level = 0; level < size.levels.size(); ++level) {
    if (size.levels[level].groupings <= ForGmp(nodes)) continue;
    return Counterexample("level ", level, " has ",
                          size.levels[level].groupings.get_str(),
                          " groupings, but |B| = ", nodes);
  }
  return absl::OkStatus();
}

absl::Status CheckGroupingSizes(const Diagrams& diagrams, const Phi& phi) {
  const WidthProfile& widths = diagrams.bdd.widths();
  for (const auto& [from, id] : phi.entries) {
    const MockGrouping& grouping = diagrams.cflobdd.groupings[id];
    const Shape& shape = diagrams.decomposition[from.shape];
    const uint64_t middles = grouping.b.size();
    const Variable middle_depth =
        from.node.depth + diagrams.decomposition[shape.a].variables;
    const Variable end_depth = from.node.depth + shape.variables;
    if (middles > widths.width(middle_depth) ||
        grouping.exits > widths.width(end_depth)) {
      return Counterexample(
          "Phi maps ", from.node.ToString(), " to g", id, " with ", middles,
          " middles and ", grouping.exits, " exits, but the widths are ",
          widths.width(middle_depth), " and ", widths.width(end_depth));
    }
    if (BReturnEdges(grouping) > middles * grouping.exits) {
      return Counterexample("g", id, " has ", BReturnEdges(grouping),
                            " B-return edges for ", middles, " middles and ",
                            grouping.exits, " exits");
    }
  }
  return absl::OkStatus();
}

absl::Status CheckBound(const mpz_class& measure, const mpz_class& bound) {
  if (measure <= bound) return absl::OkStatus();
  return Counterexample("there are ", measure.get_str(), ", but the bound is ",
                        bound.get_str());
}

absl::Status CheckTightNodes(const WidthProfile& widths, int k) {
  CFLOBDD_RETURN_IF_ERROR(CheckTightRange(k));
  const int64_t expected = (int64_t{21} << (k - 1)) - int64_t{6} * k - 8;
  if (std::cmp_equal(widths.nodes(), expected)) return absl::OkStatus();
  return Counterexample("|B| = ", widths.nodes(), ", not ", expected);
}

absl::Status CheckTightInjective(const Phi& phi, int k) {
  CFLOBDD_RETURN_IF_ERROR(CheckTightRange(k));
  const auto lowest = static_cast<int>(std::bit_width<unsigned>(k - 1));
  for (int level = lowest; level < k; ++level) {
    internal::HashMap<uint32_t, uint32_t> preimage;
    for (uint32_t i = 0; i < uint32_t{1} << k; ++i) {
      CFLOBDD_ASSIGN_OR_RETURN(const uint32_t id,
                               PhiAtHalfDepth(phi, k, i, level));
      const auto [first, fresh] = preimage.try_emplace(id, i);
      if (fresh) continue;
      return Counterexample("Phi(n_", first->second, ", ", level, ") = Phi(n_",
                            i, ", ", level, ") = g", id);
    }
  }
  return absl::OkStatus();
}

absl::Status CheckTightGroupings(const MockCflobdd& mock, const Phi& phi,
                                 int k) {
  CFLOBDD_RETURN_IF_ERROR(CheckTightRange(k));
  const uint64_t count = uint64_t{1} << k;
  for (uint32_t i = 0; i < count; ++i) {
    CFLOBDD_ASSIGN_OR_RETURN(const uint32_t id,
                             PhiAtHalfDepth(phi, k, i, k - 2));
    const MockGrouping& grouping = mock.groupings[id];
    if (grouping.b.size() != count + 1 || grouping.exits != count + 1) {
      return Counterexample("Phi(n_", i, ", ", k - 2, ") has ",
                            grouping.b.size(), " middles and ", grouping.exits,
                            " exits, not ", count + 1, " of each");
    }
    if (BReturnEdges(grouping) < count * (count + 1)) {
      return Counterexample("Phi(n_", i, ", ", k - 2, ") has only ",
                            BReturnEdges(grouping), " B-return edges");
    }
  }
  return absl::OkStatus();
}

}  // namespace cflobdd
