#include "cflobdd/graph.h"

#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "cflobdd/grouping.h"
#include "cflobdd/internal/engine.h"
#include "cflobdd/internal/graph_io.h"

namespace cflobdd {
namespace {

using internal::Access;
using internal::cfl::CflobddEngine;
using internal::cfl::GroupingId;
using internal::cfl::PackedValue;
using internal::cfl::RefuseGraph;

internal::Root ImportRoot(CflobddEngine& engine, GroupingId head,
                          const std::vector<Value>& values) {
  if (values.size() != engine.store().exits(head))
    RefuseGraph("a root does not have one value for each exit");
  if (internal::HashSet<Value>(values.begin(), values.end()).size() !=
      values.size())
    RefuseGraph("a root breaks invariant 6: two exits have the same value");
  engine.RequireUnusedPadding(head);
  internal::Buffer<PackedValue> packed(engine.budget());
  for (Value value : values) packed.push_back(PackedValue::Of(value));
  return engine.RootOf(head, engine.store().InternTuple(packed));
}

}  // namespace

absl::StatusOr<CflobddGraph> ToGraph(absl::Span<const Cflobdd> functions) {
  if (functions.empty()) return CflobddGraph();
  CFLOBDD_RETURN_IF_ERROR(Access::Compatible(functions));
  return Access::Query(functions[0], [&](CflobddEngine& engine) {
    std::vector<GroupingId> heads;
    for (const Cflobdd& f : functions)
      heads.push_back(engine.HeadOf(Access::RootOf(f)));
    CflobddGraph graph = ExportGroupings(engine, engine.store(),
                                         internal::cfl::kLevelZero, heads);
    for (size_t i = 0; i < functions.size(); ++i)
      graph.roots[i].values = ValueTuple(functions[i]);
    return graph;
  });
}

absl::StatusOr<std::vector<Cflobdd>> FromGraph(const CflobddGraph& graph,
                                               const CflobddManager& manager) {
  return Access::Query(manager, [&](CflobddEngine& engine) {
    const internal::Buffer<GroupingId> groupings = ImportGroupings(
        engine, engine.store(), internal::cfl::kLevelZero, graph);
    std::vector<Cflobdd> functions;
    for (const CflobddGraph::Root& root : graph.roots) {
      functions.push_back(Access::Wrap(
          manager, ImportRoot(engine, groupings[root.head], root.values)));
    }
    return functions;
  });
}

}  // namespace cflobdd
