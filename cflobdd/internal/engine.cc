#include "cflobdd/internal/engine.h"

#include "base/internal/hash_map.h"
#include "cflobdd/internal/inventory.h"

namespace cflobdd::internal::cfl {

CflobddEngine::CflobddEngine(Variable variables, Decomposition decomposition,
                             const ManagerOptions& options)
    : EngineBase(variables, std::move(decomposition), options),
      store_(this->decomposition(), budget()),
      work_(budget()) {}

void CflobddEngine::Collect() {
  store_.Collect(roots());
  work_.Clear();
}

void CflobddEngine::Shrink() {
  work_.Shrink();
  store_.shrink_to_fit();
}

Root CflobddEngine::Constant(Value value) {
  return RootOf(NoDistinction(top()),
                store_.InternTuple({PackedValue::Of(value)}));
}

Root CflobddEngine::Projection(Variable variable) {
  return RootOf(Embed(top(), variable, kFork),
                store_.BooleanTuple(false, /*has_both=*/true));
}

uint64_t CflobddEngine::CountNodes(Root f) const {
  return store_.Reachable({HeadOf(f)}).size();
}

void CflobddEngine::AddStatistics(ManagerStatistics& statistics) {
  std::vector<GroupingId> heads;
  roots().ForEach([&](Root root) { heads.push_back(HeadOf(root)); });
  const Inventory live = TakeInventory(*this, heads);
  statistics.live_nodes = live.groupings.size();
  statistics.live_bytes = live.stored_bytes;
  statistics.stored_bytes = StoredBytes();
  work_.AddStatistics(statistics);
}

GroupingId CflobddEngine::Embed(ShapeId frame, Variable offset,
                                GroupingId inner) {
  if (frame == store_.shape(inner)) return inner;
  const Shape& split = parts(frame);
  const Variable middle = parts(split.a).variables;
  if (offset < middle)
    return store_.OnlyA(frame, Embed(split.a, offset, inner));
  return store_.OnlyB(frame, Embed(split.b, offset - middle, inner));
}

// Follows the boundary between the variables and the padding down the levels.
void RequireUnusedPadding(EngineBase& engine, const GroupingStore& store,
                          GroupingId head,
                          absl::FunctionRef<bool(GroupingId)> reads_nothing) {
  const Decomposition& parts = engine.decomposition();
  const auto require_unused = [&](GroupingId grouping) {
    if (!reads_nothing(grouping)) {
      StopWith(absl::InvalidArgumentError(
          "the function depends on a variable that the manager does not have"));
    }
  };
  HashSet<GroupingId> at_boundary = {head};
  ShapeId shape = parts.top();
  Variable used = engine.variables();
  while (used > 0 && used < parts[shape].variables) {
    const Variable middle = parts[parts[shape].a].variables;
    HashSet<GroupingId> callees;
    HashSet<ListId> lists;
    for (GroupingId grouping : at_boundary) {
      engine.CountWork();
      if (used < middle) callees.insert(store[grouping].a);
      if (!lists.insert(store[grouping].list).second) continue;
      for (Connection connection : store[store[grouping].list]) {
        if (used < middle) {
          require_unused(connection.callee);
        } else {
          callees.insert(connection.callee);
        }
      }
    }
    at_boundary = std::move(callees);
    shape = used < middle ? parts[shape].a : parts[shape].b;
    if (used >= middle) used -= middle;
  }
  if (used > 0) return;
  for (GroupingId grouping : at_boundary) require_unused(grouping);
}

}  // namespace cflobdd::internal::cfl
