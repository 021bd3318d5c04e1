#include "bdd/bdd.h"

#include "absl/strings/str_cat.h"
#include "base/internal/diagram_impl.h"
#include "bdd/internal/engine.h"

namespace cflobdd {

using internal::Access;
using internal::Buffer;
using internal::Index;
using internal::kNone;
using internal::bdd::BddEngine;
using internal::bdd::Node;
using internal::bdd::NodeId;
using internal::bdd::NodeOf;

template class Manager<BddEngine>;
template class Diagram<BddEngine>;
template class CubeEnumerator<BddEngine>;

absl::StatusOr<BddGraph> ToGraph(absl::Span<const Bdd> functions) {
  if (functions.empty()) return BddGraph();
  CFLOBDD_RETURN_IF_ERROR(Access::Compatible(functions));
  return Access::Query(functions[0], [&](BddEngine& engine) {
    const internal::bdd::NodeStore& nodes = engine.nodes();
    const internal::Reached live = engine.Reachable(functions);
    uint32_t leaves = 0;
    live.ForEachAscending(
        [&](uint32_t id) { leaves += nodes[NodeId{id}].is_leaf(); });

    // Number the nodes depth first, low branches first.
    BddGraph graph;
    const internal::MemoryCharge charge(engine.budget(),
                                        live.size() * sizeof(BddGraph::Node));
    graph.nodes.reserve(live.size() - leaves);
    Buffer<uint32_t> references(engine.budget(), live.size(), kNone);
    const auto reference = [&](NodeId id) -> uint32_t& {
      return references[live.Rank(Index(id))];
    };
    Buffer<NodeId> stack(engine.budget());
    for (const Bdd& f : functions) {
      const NodeId root = NodeOf(Access::RootOf(f));
      if (reference(root) == kNone) stack.push_back(root);
      while (!stack.empty()) {
        engine.CountWork();
        const Node& node = nodes[stack.back()];
        if (node.is_leaf()) {
          reference(stack.back()) = graph.values.size();
          graph.values.push_back(node.value());
        } else if (reference(node.low) == kNone ||
                   reference(node.high) == kNone) {
          stack.push_back(reference(node.low) == kNone ? node.low : node.high);
          continue;
        } else {
          reference(stack.back()) = leaves + graph.nodes.size();
          graph.nodes.push_back(
              {node.variable, reference(node.low), reference(node.high)});
        }
        stack.pop_back();
      }
      graph.roots.push_back(reference(root));
    }
    return graph;
  });
}

absl::StatusOr<std::vector<Bdd>> FromGraph(const BddGraph& graph,
                                           const BddManager& manager) {
  const auto refuse = [](size_t entry, const char* fault) {
    internal::StopWith(
        absl::InvalidArgumentError(absl::StrCat("BDD node ", entry, fault)));
  };
  return Access::Query(manager, [&](BddEngine& engine) {
    Buffer<NodeId> ids(engine.budget());
    for (Value value : graph.values) ids.push_back(engine.nodes().Leaf(value));
    for (const BddGraph::Node& node : graph.nodes) {
      engine.CountWork();
      if (engine.layout().VariableAt(node.variable) == kPadding)
        refuse(ids.size(), " reads a variable that does not exist");
      for (uint32_t child : {node.low, node.high}) {
        if (child >= ids.size())
          refuse(ids.size(), " has a child that does not come before it");
        if (child >= graph.values.size() &&
            graph.nodes[child - graph.values.size()].variable <=
                node.variable) {
          refuse(ids.size(), " has a child that breaks the variable order");
        }
      }
      ids.push_back(
          engine.nodes().Branch(node.variable, ids[node.low], ids[node.high]));
    }
    std::vector<Bdd> functions;
    for (uint32_t root : graph.roots) {
      if (root >= ids.size()) refuse(root, " is a root, but does not exist");
      functions.push_back(Access::Wrap(manager, RootOf(ids[root])));
    }
    return functions;
  });
}

}  // namespace cflobdd
