#include "cflobdd/internal/chain/full_forms.h"

#include <algorithm>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "base/internal/hash_map.h"
#include "cflobdd/internal/chain/chain.h"

namespace cflobdd::internal::cfl {
namespace {

using Digits = absl::InlinedVector<uint32_t, kTableSize>;

// The place of an item in a list, at whose end it is put if it is new.
template <typename List, typename Item>
uint32_t PlaceIn(List& list, const Item& item) {
  const auto place = std::ranges::find(list, item) - list.begin();
  if (place == std::ssize(list)) list.push_back(item);
  return place;
}

// A grouping, and the digit that each of its exits stands for.
using Reader = std::pair<GroupingId, Digits>;

// There is a digit for each assignment of the shape.
Reader ReaderOf(const Decomposition& decomposition, GroupingStore& store,
                ShapeId shape, absl::Span<const uint32_t> digits) {
  if (std::ranges::count(digits, digits[0]) == std::ssize(digits))
    return {NoDistinction(shape), {digits[0]}};
  if (shape == kLeafShape) return {kFork, {digits[0], digits[1]}};
  const Shape& parts = decomposition[shape];
  const size_t row = size_t{1} << decomposition[parts.b].variables;
  Digits middles, exits;
  absl::InlinedVector<Connection, kTableSize> connections;
  for (; !digits.empty(); digits.remove_prefix(row)) {
    auto [callee, map] =
        ReaderOf(decomposition, store, parts.b, digits.first(row));
    for (uint32_t& digit : map) digit = PlaceIn(exits, digit);
    middles.push_back(
        PlaceIn(connections, Connection{callee, store.InternMap(map)}));
  }
  const GroupingId a = ReaderOf(decomposition, store, parts.a, middles).first;
  return {store.InternGrouping(shape, a, store.InternList(connections),
                               exits.size()),
          exits};
}

// The first variable has the bit `bit` of the assignment.
uint32_t ExitOf(const Decomposition& decomposition, const GroupingStore& store,
                GroupingId grouping, uint32_t assignment, uint32_t bit) {
  if (store.IsNoDistinction(grouping)) return 0;
  if (grouping == kFork) return (assignment & bit) != 0;
  const GroupingId a = store[grouping].a;
  const Connection next = store[store[grouping].list][ExitOf(
      decomposition, store, a, assignment, bit)];
  return store[next.map]
              [ExitOf(decomposition, store, next.callee, assignment,
                      bit >> decomposition[store.shape(a)].variables)];
}

}  // namespace

class FullForms::Expansion {
 public:
  Expansion(EngineBase& engine, Chain& chain, GroupingStore& store)
      : engine_(engine),
        chain_(chain),
        forms_(chain.full_forms()),
        store_(store) {}

  GroupingId From(uint32_t block, Edge edge) {
    const ChainBlock& parts = chain_.blocks()[block];
    if (edge == kFalseEdge) return NoDistinction(parts.spine);
    if (parts.spine == kLeafShape) return kFork;
    if (const auto known = forms_.Known(block, edge)) return *known;
    engine_.CheckStop();
    const Link link = chain_.links()[edge];
    const bool reads = link.block() == block;
    absl::InlinedVector<Connection, 4> list;
    for (Edge next : reads ? link.edges() : absl::MakeConstSpan(&edge, 1)) {
      list.push_back({From(block + 1, next & ~Edge{1}),
                      BooleanMap(next & 1, next > kTrueEdge)});
    }
    const GroupingId a = ACallee(parts, reads ? link.table() : 0);
    return forms_.Keep(
        block, edge,
        store_.InternGrouping(parts.spine, a, store_.InternList(list), 2));
  }

 private:
  GroupingId ACallee(const ChainBlock& block, Table table) {
    if (table == 0) return NoDistinction(block.shape);
    if (block.shape == kLeafShape) return kFork;
    if (const auto known = tables_.find({block.shape, table});
        known != tables_.end())
      return known->second;
    Digits digits;
    for (uint32_t i = 0; i < kTableSize; i += kTableSize >> block.variables)
      digits.push_back(DigitAt(table, i));
    const GroupingId callee =
        ReaderOf(engine_.decomposition(), store_, block.shape, digits).first;
    return tables_[{block.shape, table}] = callee;
  }

  EngineBase& engine_;
  Chain& chain_;
  FullForms& forms_;
  GroupingStore& store_;
  HashMap<std::pair<ShapeId, Table>, GroupingId> tables_;
};

class FullForms::Shortening {
 public:
  Shortening(EngineBase& engine, Chain& chain, const GroupingStore& store)
      : engine_(engine),
        chain_(chain),
        edges_(chain.full_forms().edges_),
        store_(store) {
    edges_.resize(store.size(), kFalseEdge);
  }

  Edge From(uint32_t block, GroupingId grouping) {
    if (store_.IsNoDistinction(grouping)) return kFalseEdge;
    if (grouping == kFork)
      return chain_.Projection(chain_.blocks()[block].begin);
    if (edges_[Index(grouping)] != kFalseEdge) return edges_[Index(grouping)];
    engine_.CheckStop();
    Draft draft = {TableOf(store_[grouping].a)};
    for (const auto [callee, map] : store_[store_[grouping].list])
      draft.edges[draft.middles++] = From(block + 1, callee) ^ FirstTarget(map);
    return edges_[Index(grouping)] = chain_.links().Intern(block, draft);
  }

 private:
  Table TableOf(GroupingId callee) {
    if (store_.IsNoDistinction(callee)) return 0;
    if (callee == kFork) return WithBit(BitOf(0));
    Table& table = tables_[callee];
    if (table != 0) return table;
    for (uint32_t i = 0; i < kTableSize; ++i) {
      table |=
          Table{ExitOf(engine_.decomposition(), store_, callee, i, BitOf(0))}
          << 4 * i;
    }
    return table;
  }

  EngineBase& engine_;
  Chain& chain_;
  Buffer<Edge>& edges_;
  const GroupingStore& store_;
  HashMap<GroupingId, Table> tables_;
};

GroupingId FullForms::Expand(EngineBase& engine, Chain& chain,
                             GroupingStore& store, Edge edge) {
  return Expansion(engine, chain, store).From(0, edge);
}

Edge FullForms::Shorten(EngineBase& engine, Chain& chain,
                        const GroupingStore& store, GroupingId head) {
  const Edge edge = Shortening(engine, chain, store).From(0, head);
  KeepHead(edge, head);
  return edge;
}

uint32_t FullForms::HashOfPlace(uint32_t block, Edge edge) {
  return FinishHash(Mix(0, Pack(block, edge)));
}

std::optional<GroupingId> FullForms::Known(uint32_t block, Edge edge) const {
  const uint32_t i = index_.Find(HashOfPlace(block, edge), [&](uint32_t other) {
    return groupings_[other].block == block && groupings_[other].edge == edge;
  });
  return i == kNone ? std::nullopt : std::optional(groupings_[i].grouping);
}

GroupingId FullForms::Keep(uint32_t block, Edge edge, GroupingId grouping) {
  groupings_.push_back({block, edge, grouping});
  index_.Add(HashOfPlace(block, edge), groupings_.size() - 1);
  return grouping;
}

absl::Span<const uint32_t> FullForms::StableCopy(const GroupingStore& store,
                                                 MapId map) {
  return copies_.try_emplace(map, store[map].begin(), store[map].end())
      .first->second;
}

void FullForms::Clear() {
  groupings_.clear();
  index_.Reset(index_.size());
  edges_.clear();
  copies_.clear();
}

void FullForms::shrink_to_fit() {
  groupings_.shrink_to_fit();
  index_.shrink_to_fit();
  edges_.shrink_to_fit();
}

}  // namespace cflobdd::internal::cfl
