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
      work_(budget()) {
  if (Chain::IsChain(this->decomposition()))
    chain_ = std::make_unique<Chain>(this->decomposition(), budget());
}

GroupingId CflobddEngine::HeadOf(Root f) {
  if (!IsShort(f)) return cfl::HeadOf(f);
  return chain_->full_forms().Expand(*this, *chain_, store_,
                                     EdgeOf(f) & ~Edge{1});
}

Root CflobddEngine::RootOf(GroupingId head, TupleId values) {
  const Root full = cfl::RootOf(head, values);
  if (!IsShort(full)) return full;
  return RootOf(chain_->full_forms().Shorten(*this, *chain_, store_, head) +
                FirstValue(full));
}

Edge CflobddEngine::EdgeOf(Root f) const {
  return IsShort(f) ? 2 * Index(f) + FirstValue(f)
                    : store_.EdgeOf(cfl::HeadOf(f), FirstValue(f));
}

Root CflobddEngine::RootOf(Edge f) const {
  return cfl::RootOf(
      chain_ && f > kTrueEdge ? GroupingId{f / 2} : GroupingOf(f, top()),
      store_.BooleanTuple(f & 1, f > kTrueEdge));
}

// All that can fail comes before the first change.
void CflobddEngine::Collect() {
  struct Short {
    Root* root;
    Edge link;
    std::optional<Root> full;
  };
  std::vector<Root*> full_roots;
  std::vector<Short> shorts;
  std::vector<Edge> links;
  roots().ForEach([&](Root& root) {
    if (!IsShort(root)) return full_roots.push_back(&root);
    links.push_back(EdgeOf(root) & ~Edge{1});
    shorts.push_back({&root, links.back()});
  });
  for (Short& one : shorts) {
    if (const auto head = chain_->full_forms().KnownHead(one.link))
      full_roots.push_back(
          &one.full.emplace(cfl::RootOf(*head, TupleOf(*one.root))));
  }
  const LiveSet live = chain_ ? chain_->links().Mark(links) : LiveSet(0);
  store_.Collect(full_roots);
  work_.Clear();
  if (!chain_) return;
  chain_->links().Compact(live);
  chain_->full_forms().Clear();
  for (const auto& [root, link, full] : shorts) {
    const Edge moved = LinkStore::Moved(link, live);
    *root = RootOf(moved + FirstValue(*root));
    if (full) chain_->full_forms().KeepHead(moved, cfl::HeadOf(*full));
  }
}

void CflobddEngine::Adopt(CflobddEngine& other) {
  store_.TakeFrom(other.store_);
  chain_.swap(other.chain_);
  work_.Clear();
}

void CflobddEngine::Shrink() {
  work_.Shrink();
  store_.shrink_to_fit();
  if (!chain_) return;
  chain_->links().shrink_to_fit();
  chain_->full_forms().shrink_to_fit();
}

Root CflobddEngine::Constant(Value value) {
  return RootOf(NoDistinction(top()),
                store_.InternTuple({PackedValue::Of(value)}));
}

Root CflobddEngine::Projection(Variable variable) {
  if (chain_) return RootOf(chain_->Projection(variable));
  return RootOf(Embed(top(), variable, kFork),
                store_.BooleanTuple(false, /*has_both=*/true));
}

uint64_t CflobddEngine::CountNodes(Root f) {
  return store_.Reachable({HeadOf(f)}).size();
}

void CflobddEngine::AddStatistics(ManagerStatistics& statistics) {
  std::vector<GroupingId> heads;
  std::vector<Edge> links;
  roots().ForEach([&](Root root) {
    IsShort(root) ? links.push_back(EdgeOf(root))
                  : heads.push_back(HeadOf(root));
  });
  const Inventory live = TakeInventory(*this, heads);
  statistics.live_nodes = live.groupings.size();
  statistics.live_bytes = live.stored_bytes;
  if (!links.empty()) {
    chain_->links().Reachable(links).ForEachAscending([&](uint32_t offset) {
      ++statistics.live_nodes;
      statistics.live_bytes +=
          chain_->links()[2 * offset].words() * sizeof(Edge);
    });
  }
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
