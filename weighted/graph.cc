#include "weighted/graph.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "cflobdd/internal/graph_io.h"
#include "weighted/internal/access.h"

namespace cflobdd::internal::weighted {
namespace {

using cfl::RefuseGraph;
using cfl::StoredGrouping;

// Numbers the weights as they are first met.
class WeightExporter {
 public:
  WeightExporter(WeightedEngine& engine, std::vector<Number>& weights)
      : engine_(engine),
        weights_(weights),
        ids_(engine.budget()),
        charge_(engine.budget()) {
    ids_.Reset(0);
    (*this)(kZeroWeight);
    (*this)(kOneWeight);
  }

  uint32_t operator()(WeightId id) {
    const uint32_t index = ids_.Number(id);
    if (index == weights_.size()) {
      charge_.Add(sizeof(Number) + engine_.weights()[id].heap_bytes());
      weights_.push_back(engine_.weights()[id]);
    }
    return index;
  }

 private:
  WeightedEngine& engine_;
  std::vector<Number>& weights_;
  HashNumbering<WeightId> ids_;
  MemoryCharge charge_;
};

// Depth first, 0-branches first.
WeightedGraph::Nodes ExportNodes(NodeEngine& engine,
                                 absl::Span<const Root> roots,
                                 WeightExporter& index_of) {
  WeightedGraph::Nodes nodes = {{.values = {0, 1}}};
  HashMap<NodeId, uint32_t> references = {{kFalseNode, 0}, {kTrueNode, 1}};
  MemoryCharge charge(engine.budget());
  Buffer<NodeId> stack(engine.budget());
  for (Root root : roots) {
    const NodeId top = Edge::Of(root).target;
    if (!references.contains(top)) stack.push_back(top);
    while (!stack.empty()) {
      engine.CheckStop();
      const NodeId node = stack.back();
      const Edge low = engine.Child(node, false),
                 high = engine.Child(node, true);
      if (!references.contains(low.target) ||
          !references.contains(high.target)) {
        stack.push_back(references.contains(low.target) ? high.target
                                                        : low.target);
        continue;
      }
      charge.Add(3 * sizeof(Node));
      nodes.graph.nodes.push_back({engine.VariableOf(node),
                                   references[low.target],
                                   references[high.target]});
      nodes.high_weights.push_back(index_of(high.factor));
      references.try_emplace(node, references.size());
      stack.pop_back();
    }
    nodes.graph.roots.push_back(references[top]);
  }
  return nodes;
}

WeightedGraph::Groupings ExportWeightedGroupings(GroupingEngine& engine,
                                                 absl::Span<const Root> roots,
                                                 WeightExporter& index_of) {
  const GroupingStore& store = engine.store();
  const std::vector<GroupingId> heads = HeadsOf(roots);
  // Ids depend on the manager's past, so the leaves go by their weights' text.
  std::vector<std::pair<std::string, GroupingId>> named;
  MemoryCharge charge(engine.budget());
  store.Reachable(heads, [&](GroupingId id) {
    engine.CheckStop();
    if (!store[id].is_leaf()) return;
    const Branches weights = engine.BranchesOf(id);
    named.emplace_back(absl::StrCat(store.exits(id), Index(weights.low),
                                    engine.weights()[weights.high].ToString()),
                       id);
    charge.Add(sizeof(named[0]) + named.back().first.size());
  });
  std::sort(named.begin(), named.end(), Stoppable());
  WeightedGraph::Groupings groupings;
  std::vector<GroupingId> leaves;
  for (const auto& [name, id] : named) {
    const Branches weights = engine.BranchesOf(id);
    leaves.push_back(id);
    groupings.leaves.push_back(
        {store.exits(id) == 2, index_of(weights.low), index_of(weights.high)});
  }
  groupings.graph = ExportGroupings(engine, store, leaves, heads);
  return groupings;
}

class WeightedImporter {
 public:
  WeightedImporter(WeightedEngine& engine, const WeightedGraph& graph)
      : graph_(graph), weights_(engine.budget()) {
    for (const Number& weight : graph.weights) {
      engine.CheckStop();
      weights_.push_back(engine.weights().Intern(weight));
    }
  }

  std::vector<Root> Import(NodeEngine& engine,
                           const WeightedGraph::Nodes& nodes) {
    if (nodes.graph.values != std::vector<Value>{0, 1} ||
        nodes.high_weights.size() != nodes.graph.nodes.size())
      RefuseGraph(
          "a weighted BDD needs the values 0 and 1, and a weight for each "
          "node");
    Buffer<Edge> edges(engine.budget());
    edges.append({kZeroEdge, kOneEdge});
    for (const BddGraph::Node& node : nodes.graph.nodes) {
      engine.CheckStop();
      if (std::max(node.low, node.high) >= edges.size() ||
          node.variable >= std::min(engine.VariableOf(edges[node.low].target),
                                    engine.VariableOf(edges[node.high].target)))
        RefuseGraph(absl::StrCat("BDD node ", edges.size(),
                                 " has a child out of order"));
      engine.RequirePosition(node.variable);
      const WeightId weight = WeightAt(nodes.high_weights[edges.size() - 2]);
      edges.push_back(engine.Branch(node.variable, edges[node.low],
                                    engine.Times(weight, edges[node.high])));
    }
    RequireFactors(nodes.graph.roots.size());
    std::vector<Root> roots;
    for (uint32_t root : nodes.graph.roots) {
      if (root >= edges.size()) RefuseGraph("a root does not exist");
      roots.push_back(
          engine.Times(WeightAt(graph_.factors[roots.size()]), edges[root])
              .root());
    }
    return roots;
  }

  std::vector<Root> Import(GroupingEngine& engine,
                           const WeightedGraph::Groupings& groupings) {
    Buffer<GroupingId> leaves(engine.budget());
    for (const WeightedGraph::Leaf leaf : groupings.leaves) {
      const Branches weights = {WeightAt(leaf.low_weight),
                                WeightAt(leaf.high_weight)};
      const int zeros =
          (weights.low == kZeroWeight) + (weights.high == kZeroWeight);
      if ((weights.low == kZeroWeight ? weights.high : weights.low) >
              kOneWeight ||
          (zeros > 0 && leaf.forks != (zeros == 1)))
        RefuseGraph(absl::StrCat("grouping ", leaves.size(),
                                 " has weights that are not normal"));
      leaves.push_back(engine.Leaf(weights, leaf.forks));
    }
    const Buffer<GroupingId> all =
        ImportGroupings(engine, engine.store(), leaves, groupings.graph);
    HashMap<ListId, uint32_t> zero_middles;
    for (size_t i = leaves.size(); i < all.size(); ++i) {
      const StoredGrouping grouping = engine.store()[all[i]];
      const auto [entry, is_new] = zero_middles.try_emplace(grouping.list);
      if (is_new) entry->second = CheckZeros(engine, grouping.list);
      if (entry->second != engine.ZeroExit(grouping.a))
        RefuseGraph(absl::StrCat(
            "grouping ", i, " calls the zero grouping from the wrong middle"));
    }
    RequireFactors(groupings.graph.roots.size());
    std::vector<Root> roots;
    for (const CflobddGraph::Root& root : groupings.graph.roots) {
      const Head head = {WeightAt(graph_.factors[roots.size()]),
                         all[root.head]};
      const uint32_t live_exits = engine.store().exits(head.target) -
                                  (engine.ZeroExit(head.target) != kNone);
      if (live_exits != (head.IsZero() ? 0 : 1))
        RefuseGraph("a root's exits do not match its factor");
      engine.RequireUnusedPadding(head.target);
      roots.push_back(head.root());
    }
    return roots;
  }

 private:
  WeightId WeightAt(uint32_t index) const {
    if (index >= weights_.size()) RefuseGraph("a weight does not exist");
    return weights_[index];
  }

  void RequireFactors(size_t roots) const {
    if (graph_.factors.size() != roots)
      RefuseGraph("each root needs one factor");
  }

  // Makes sure that the callees' zero exits, and no others, return to one exit.
  // Gives the middle that calls the zero grouping, or kNone.
  static uint32_t CheckZeros(GroupingEngine& engine, ListId list) {
    const GroupingStore& store = engine.store();
    uint32_t zero_exit = kNone, zero_middle = kNone;
    for (const Connection b : store[list]) {
      if (const uint32_t zero = engine.ZeroExit(b.callee); zero != kNone)
        zero_exit = store[b.map][zero];
    }
    HashMap<MapId, uint32_t> places;  // Of that exit in each map.
    for (uint32_t middle = 0; middle < store[list].size(); ++middle) {
      const Connection b = store[list][middle];
      const absl::Span<const uint32_t> targets = store[b.map];
      const auto [place, is_new] = places.try_emplace(b.map, kNone);
      for (uint32_t i = 0; is_new && i < targets.size(); ++i) {
        engine.CheckStop();
        if (targets[i] == zero_exit) place->second = i;
      }
      if (place->second != engine.ZeroExit(b.callee))
        RefuseGraph("the paths of weight 0 do not have one exit to themselves");
      if (targets.size() == 1 && place->second == 0) zero_middle = middle;
    }
    return zero_middle;
  }

  const WeightedGraph& graph_;
  Buffer<WeightId> weights_;
};

}  // namespace
}  // namespace cflobdd::internal::weighted

namespace cflobdd {

using internal::weighted::FactorOf;

absl::StatusOr<WeightedGraph> ToGraph(
    absl::Span<const WeightedDiagram> functions) {
  using internal::weighted::WeightedAccess;
  if (functions.empty())
    return absl::InvalidArgumentError("there is no diagram");
  for (const WeightedDiagram& f : functions)
    CFLOBDD_RETURN_IF_ERROR(WeightedAccess::Compatible(functions[0], f));
  return WeightedAccess::Query(
      functions[0].manager(), [&](internal::weighted::WeightedEngine& engine) {
        WeightedGraph graph = {.field = engine.weights().field()};
        internal::weighted::WeightExporter index_of(engine, graph.weights);
        std::vector<internal::Root> roots;
        for (const WeightedDiagram& f : functions) {
          roots.push_back(WeightedAccess::RootOf(f));
          graph.factors.push_back(index_of(FactorOf(roots.back())));
        }
        if (StructureOf(engine) == Structure::kBdd) {
          graph.content = ExportNodes(AsNodes(engine), roots, index_of);
        } else {
          graph.content =
              ExportWeightedGroupings(AsGroupings(engine), roots, index_of);
        }
        return graph;
      });
}

absl::StatusOr<std::vector<WeightedDiagram>> FromGraph(
    const WeightedGraph& graph, const WeightedManager& manager) {
  using internal::weighted::WeightedAccess;
  return WeightedAccess::Query(
      manager, [&](internal::weighted::WeightedEngine& engine) {
        if (graph.structure() != StructureOf(engine))
          internal::cfl::RefuseGraph(
              "the graph and the manager differ in structure");
        internal::weighted::WeightedImporter importer(engine, graph);
        const std::vector<internal::Root> roots =
            graph.structure() == Structure::kBdd
                ? importer.Import(AsNodes(engine), std::get<0>(graph.content))
                : importer.Import(AsGroupings(engine),
                                  std::get<1>(graph.content));
        std::vector<WeightedDiagram> functions;
        for (internal::Root root : roots)
          functions.push_back(WeightedAccess::Wrap(manager, root));
        return functions;
      });
}

}  // namespace cflobdd
