#include "cflobdd/internal/engine.h"

#include <algorithm>
#include <utility>
#include <vector>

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

void CflobddEngine::Adopt(CflobddEngine& other) {
  store_.TakeFrom(other.store_);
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

// Follows the boundaries between variables and padding down the levels.
void RequireUnusedPadding(EngineBase& engine, const GroupingStore& store,
                          GroupingId head,
                          absl::FunctionRef<bool(GroupingId)> reads_nothing) {
  struct Span {
    ShapeId shape;
    Variable offset;
    HashSet<GroupingId> groupings;
  };
  const Decomposition& parts = engine.decomposition();
  const auto variables_in = [&](const Span& span) {
    return engine.layout().VariablesBefore(span.offset +
                                           parts[span.shape].variables) -
           engine.layout().VariablesBefore(span.offset);
  };
  std::vector<Span> spans;
  spans.push_back({parts.top(), 0, {head}});
  while (!spans.empty()) {
    const Span span = std::move(spans.back());
    spans.pop_back();
    const Shape& shape = parts[span.shape];
    if (variables_in(span) == shape.variables) continue;
    if (variables_in(span) == 0) {
      if (std::ranges::all_of(span.groupings, reads_nothing)) continue;
      StopWith(absl::InvalidArgumentError(
          "the function depends on a variable that the manager does not have"));
    }
    Span a = {shape.a, span.offset};
    Span b = {shape.b, span.offset + parts[shape.a].variables};
    HashSet<ListId> lists;
    for (GroupingId grouping : span.groupings) {
      engine.CountWork();
      a.groupings.insert(store[grouping].a);
      if (!lists.insert(store[grouping].list).second) continue;
      for (Connection connection : store[store[grouping].list])
        b.groupings.insert(connection.callee);
    }
    spans.push_back(std::move(b));
    spans.push_back(std::move(a));
  }
}

}  // namespace cflobdd::internal::cfl
