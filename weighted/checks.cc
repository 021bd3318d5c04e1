#include "weighted/checks.h"

#include <string>
#include <tuple>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/for_gmp.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "convert/bounds.h"
#include "weighted/graph.h"
#include "weighted/internal/access.h"

namespace cflobdd::internal::weighted {
namespace {

using cfl::StoredGrouping;

constexpr size_t kMostEdgesToRelate = 1 << 25;
constexpr size_t kMostStepsToRebuild = 1 << 26;

// A check gives its counterexample, or "" if it passes.
using Fault = absl::StatusOr<std::string>;

// Finds ▷ by walking both diagrams, and shares no code with the conversion.
class WeightedRelation {
 public:
  WeightedRelation(NodeEngine& bdd, GroupingEngine& cflobdd)
      : bdd_(bdd),
        cflobdd_(cflobdd),
        store_(cflobdd.store()),
        frontiers_(cflobdd.budget()),
        charge_(cflobdd.budget()) {}

  std::string FaultOf(Edge root, Head head, const mpz_class& groupings) && {
    Require(bdd_.weights()[root.factor] == cflobdd_.weights()[head.factor],
            "has another factor");
    Relate(root.target, head.target, 0);
    Require(image_.size() == groupings, "is not the image of a node");
    return std::move(fault_);
  }

 private:
  enum class NodesId : uint32_t {};

  void Require(bool holds, const char* otherwise) {
    if (!holds && fault_.empty())
      fault_ = absl::StrCat("a grouping ", otherwise);
  }

  // The BDD node behind each exit of the grouping.
  NodesId Relate(NodeId node, GroupingId grouping, Variable start) {
    const ShapeId shape = store_.shape(grouping);
    // Where the node reads nothing, all spans of a shape are alike.
    const bool is_unread = bdd_.VariableOf(node) >=
                           uint64_t{start} + cflobdd_.parts(shape).variables;
    if (is_unread && node > kTrueNode) {
      Require(store_.exits(grouping) == 1, "forks where its node does not");
      Relate(kTrueNode, grouping, 0);
      return frontiers_.Intern({node});
    }
    const std::tuple key(node, shape, is_unread ? 0 : start);
    if (const auto known = phi_.find(key); known != phi_.end()) {
      Require(known->second.first == grouping, "shares its node with another");
      return known->second.second;
    }
    charge_.Add(64);
    image_.insert(grouping);
    const NodesId frontier = shape == kLeafShape
                                 ? RelateLeaf(node, grouping, start)
                                 : RelateInner(node, grouping, start);
    phi_[key] = {grouping, frontier};
    return frontier;
  }

  NodesId RelateLeaf(NodeId node, GroupingId leaf, Variable variable) {
    const Edge edge = node == kFalseNode ? kZeroEdge : Edge{kOneWeight, node};
    const Edge low = bdd_.Cofactor(edge, variable, false);
    const Edge high = bdd_.Cofactor(edge, variable, true);
    const Branches weights = cflobdd_.BranchesOf(leaf);
    Require(bdd_.weights()[low.factor] == cflobdd_.weights()[weights.low] &&
                bdd_.weights()[high.factor] == cflobdd_.weights()[weights.high],
            "has other weights than its node");
    Require(store_.exits(leaf) == (low.target == high.target ? 1 : 2),
            "forks unlike its node");
    const NodeId ends[] = {low.target, high.target};
    return frontiers_.Intern({ends, store_.exits(leaf)});
  }

  NodesId RelateInner(NodeId node, GroupingId id, Variable start) {
    const StoredGrouping grouping = store_[id];
    const NodesId middles = Relate(node, grouping.a, start);
    start += cflobdd_.parts(store_.shape(grouping.a)).variables;
    std::vector<NodeId> exits(grouping.exits, kNoNode);
    for (uint32_t m = 0; m < store_[grouping.list].size() && fault_.empty();
         ++m) {
      const Connection b = store_[grouping.list][m];
      const NodesId ends = Relate(frontiers_.at(middles, m), b.callee, start);
      for (uint32_t i = 0; i < store_[b.map].size() && fault_.empty(); ++i) {
        cflobdd_.CheckStop();
        const NodeId end = frontiers_.at(ends, i);
        const NodeId before = std::exchange(exits[store_[b.map][i]], end);
        Require(before == kNoNode || before == end,
                "has one exit for two nodes");
      }
    }
    Require(HashSet<NodeId>(exits.begin(), exits.end()).size() == exits.size(),
            "has two exits for one node");
    return frontiers_.Intern(exits);
  }

  NodeEngine& bdd_;
  GroupingEngine& cflobdd_;
  const GroupingStore& store_;
  ArrayTable<NodesId, NodeId> frontiers_;
  MemoryCharge charge_;
  HashMap<std::tuple<NodeId, ShapeId, Variable>, std::pair<GroupingId, NodesId>>
      phi_;
  HashSet<GroupingId> image_;
  std::string fault_;
};

absl::Status TooLargeToCheck() {
  return absl::OutOfRangeError("the diagrams are too large");
}

Fault CheckPhi(const WeightedDiagram& bdd, const WeightedDiagram& cflobdd,
               const PaperSize& size, const PaperSize& bounds) {
  if (bounds.edges > kMostEdgesToRelate) return TooLargeToCheck();
  return WeightedAccess::Query(cflobdd.manager(), [&](WeightedEngine& engine) {
    return WeightedRelation(AsNodes(WeightedAccess::EngineOf(bdd)),
                            AsGroupings(engine))
        .FaultOf(Edge::Of(WeightedAccess::RootOf(bdd)),
                 Head::Of(WeightedAccess::RootOf(cflobdd)), size.groupings);
  });
}

Fault CheckOperations(const WeightedDiagram& bdd,
                      const WeightedDiagram& cflobdd, const mpz_class& steps) {
  if (steps > kMostStepsToRebuild) return TooLargeToCheck();
  CFLOBDD_ASSIGN_OR_RETURN(const WeightedGraph graph, ToGraph({bdd}));
  const auto& nodes = std::get<WeightedGraph::Nodes>(graph.content);
  const WeightedManager manager = cflobdd.manager();
  std::vector<WeightedDiagram> built = {manager.Constant(0),
                                        manager.Constant(1)};
  for (const auto [position, low, high] : nodes.graph.nodes) {
    const Variable variable =
        WeightedAccess::EngineOf(manager).layout().VariableAt(position);
    const Number& weight = graph.weights[nodes.high_weights[built.size() - 2]];
    built.push_back(manager.FromCube({{variable, false}}) * built[low] +
                    weight * manager.Projection(variable) * built[high]);
    CFLOBDD_RETURN_IF_ERROR(built.back().status());
  }
  CFLOBDD_ASSIGN_OR_RETURN(const bool is_same,
                           cflobdd.Equals(graph.weights[graph.factors[0]] *
                                          built[nodes.graph.roots[0]]));
  return is_same ? "" : "conversion and operations gave different diagrams";
}

Fault CheckWithin(const mpz_class& size, const mpz_class& bound) {
  if (size <= bound) return "";
  return absl::StrCat(size.get_str(), " pass the bound of ", bound.get_str());
}

absl::StatusOr<std::vector<Fault>> FaultsOf(const WeightedDiagram& bdd,
                                            const WeightedDiagram& cflobdd) {
  CFLOBDD_ASSIGN_OR_RETURN(const BddSize nodes, BddSizeOf(bdd));
  CFLOBDD_ASSIGN_OR_RETURN(const CflobddSize groupings, CflobddSizeOf(cflobdd));
  const WeightedManager manager = cflobdd.manager();
  const Decomposition& decomposition = manager.decomposition();
  if (bdd.manager().decomposition() != decomposition)
    return absl::InvalidArgumentError("the decompositions differ");
  if (bdd.manager().order() != manager.order())
    return absl::InvalidArgumentError("the orders differ");
  const PaperSize& size = groupings.total;
  const PaperSize bounds = SizeBounds(nodes.widths, decomposition);
  return std::vector<Fault>{
      CheckPhi(bdd, cflobdd, size, bounds),
      CheckOperations(bdd, cflobdd,
                      size.edges * internal::ForGmp(nodes.reduced_nodes)),
      CheckWithin(size.groupings, bounds.groupings),
      CheckWithin(size.vertices, bounds.vertices),
      CheckWithin(size.edges, bounds.edges)};
}

}  // namespace
}  // namespace cflobdd::internal::weighted

namespace cflobdd {

std::vector<CheckResult> CheckWeighted(const WeightedDiagram& bdd,
                                       const WeightedDiagram& cflobdd) {
  using enum CheckResult::Outcome;
  const auto faults = internal::weighted::FaultsOf(bdd, cflobdd);
  std::vector<CheckResult> results;
  for (const char* name : {"phi_onto", "canonicity", "groupings_bound",
                           "vertices_bound", "edges_bound"}) {
    const internal::weighted::Fault fault =
        faults.ok() ? (*faults)[results.size()] : faults.status();
    results.push_back(
        {absl::StrCat("weighted_", name),
         !fault.ok()      ? kSkipped
         : fault->empty() ? kPassed
                          : kFailed,
         fault.ok() ? *fault : std::string(fault.status().message())});
  }
  return results;
}

}  // namespace cflobdd
