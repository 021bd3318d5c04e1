#include "cflobdd/internal/grouping_store.h"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "base/internal/macros.h"

namespace cflobdd::internal::cfl {

GroupingStore::GroupingStore(const Decomposition& decomposition, Budget& budget)
    : decomposition_(&decomposition),
      shape_count_(decomposition.shape_count()),
      groupings_(budget),
      shapes_(budget),
      index_(budget),
      lists_(budget),
      passing_lists_(budget),
      maps_(budget),
      singletons_(budget),
      tuples_(budget) {
  for (bool has_both : {false, true}) {
    for (uint32_t first : {0, 1}) {
      const uint32_t targets[] = {first, 1 - first};
      CFLOBDD_CHECK(InternMap({targets, has_both ? 2u : 1u}) ==
                    BooleanMap(first, has_both));
    }
  }
  Append(kLeafShape, {.exits = 2});
  Append(kLeafShape, {.exits = 1});
  for (uint32_t s = 1; s < shape_count_; ++s) {
    const auto shape = static_cast<ShapeId>(s);
    OnlyA(shape, NoDistinction(decomposition[shape].a));
  }
  const PackedValue values[] = {PackedValue::Of(0), PackedValue::Of(1),
                                PackedValue::Of(0)};
  for (size_t i = 0; i < 4; ++i)
    boolean_tuples_[i] = InternTuple({values + i % 2, 1 + i / 2});
}

size_t GroupingStore::bytes() const {
  return groupings_.bytes() + shapes_.bytes() + lists_.bytes() + maps_.bytes() +
         tuples_.bytes();
}

GroupingId GroupingStore::InternLeaf(uint32_t payload, uint32_t exits) {
  const GroupingId a{payload};
  return GroupingId{index_.FindOrAdd(
      Hash(a, ListId{exits}),
      [&](uint32_t id) {
        const StoredGrouping& known = groupings_[id];
        return known.is_leaf() && known.a == a && known.exits == exits;
      },
      [&] { return Index(Append(kLeafShape, {.a = a, .exits = exits})); })};
}

MapId GroupingStore::NewSingletonMap(uint32_t target) {
  if (target >= singletons_.size())
    singletons_.resize(size_t{target} + 1, MapId{});
  return singletons_[target] = maps_.Intern({target});
}

MapId GroupingStore::IdentityMap(uint32_t size) {
  Buffer<uint32_t> targets(singletons_.budget(), size);
  std::iota(targets.begin(), targets.end(), 0);
  return InternMap(targets);
}

ListId GroupingStore::NewPassingList(ShapeId shape, uint32_t middles) {
  Buffer<Connection> connections(groupings_.budget(), middles);
  for (uint32_t i = 0; i < middles; ++i) {
    connections[i] = {NoDistinction((*decomposition_)[shape].b),
                      SingletonMap(i)};
  }
  const ListId list = InternList(connections);
  if (const size_t place = PassingPlace(shape, middles); place != kNone) {
    passing_lists_.resize(std::max(passing_lists_.size(), place + 1), ListId{});
    passing_lists_[place] = list;
  }
  return list;
}

GroupingId GroupingStore::OnlyB(ShapeId shape, GroupingId b) {
  const ListId list = InternList({Connection{b, IdentityMap(exits(b))}});
  return InternGrouping(shape, NoDistinction((*decomposition_)[shape].a), list,
                        exits(b));
}

GroupingStore::Marks GroupingStore::MarkReachable(
    absl::Span<const GroupingId> heads) const {
  Marks marks = {LiveSet(groupings_.size()), lists_.NoneLive(),
                 maps_.NoneLive()};
  for (GroupingId head : heads) marks.groupings.Insert(Index(head));
  marks.groupings.ForEachDescending([&](uint32_t id) {
    const StoredGrouping& grouping = groupings_[id];
    if (grouping.is_leaf()) return;
    marks.groupings.Insert(Index(grouping.a));
    if (!lists_.Mark(grouping.list, marks.lists)) return;
    for (Connection connection : lists_[grouping.list]) {
      marks.groupings.Insert(Index(connection.callee));
      maps_.Mark(connection.map, marks.maps);
    }
  });
  marks.groupings.Seal();
  return marks;
}

void GroupingStore::Collect(RootTable& roots) {
  std::vector<Root*> all;
  roots.ForEach([&](Root& root) { all.push_back(&root); });
  Collect(all);
}

void GroupingStore::Collect(absl::Span<Root* const> roots) {
  std::vector<GroupingId> heads = {kFork, NoDistinction(decomposition_->top())};
  LiveSet tuples = tuples_.NoneLive();
  for (TupleId tuple : boolean_tuples_) tuples_.Mark(tuple, tuples);
  for (const Root* root : roots) {
    heads.push_back(HeadOf(*root));
    tuples_.Mark(TupleOf(*root), tuples);
  }
  Marks marks = MarkReachable(heads);
  for (uint32_t i = 0; i < 4; ++i)
    maps_.Mark(BooleanMap(i % 2, i / 2 == 1), marks.maps);
  marks.lists.Seal();
  marks.maps.Seal();
  tuples.Seal();

  for (Root* root : roots) {
    *root = RootOf(GroupingId{marks.groupings.Rank(Index(HeadOf(*root)))},
                   tuples_.Moved(TupleOf(*root), tuples));
  }
  tuples_.Compact(tuples);
  maps_.Compact(marks.maps);
  singletons_.clear();
  passing_lists_.clear();
  lists_.Compact(marks.lists, [&](Connection c) {
    return Connection{GroupingId{marks.groupings.Rank(Index(c.callee))},
                      maps_.Moved(c.map, marks.maps)};
  });
  CompactGroupings(marks);
}

void GroupingStore::CompactGroupings(const Marks& marks) {
  index_.Reset(index_.size());
  HashIndex::Filler filler(index_);
  uint32_t kept = 0;
  marks.groupings.ForEachAscending([&](uint32_t from) {
    const GroupingId id{kept++};
    StoredGrouping& grouping = groupings_[Index(id)] = groupings_[from];
    grouping.first_caller = kFork;
    if ((shapes_[Index(id)] = shapes_[from]) == kLeafShape) {
      if (id > NoDistinction(kLeafShape))
        filler.Add(Hash(grouping.a, ListId{grouping.exits}), Index(id));
      return;
    }
    grouping.a = GroupingId{marks.groupings.Rank(Index(grouping.a))};
    grouping.list = lists_.Moved(grouping.list, marks.lists);
    GroupingId& first = groupings_[Index(grouping.a)].first_caller;
    if (first == kFork) {
      first = id;
    } else if (lists_.note(grouping.list) == Index(kFork)) {
      lists_.SetNote(grouping.list, Index(id));
    } else {
      filler.Add(Hash(grouping.a, grouping.list), Index(id));
    }
  });
  groupings_.resize(kept);
  shapes_.resize(kept);
}

void GroupingStore::TakeFrom(GroupingStore& other) {
  std::swap(*this, other);
  std::swap(decomposition_, other.decomposition_);
}

void GroupingStore::shrink_to_fit() {
  groupings_.shrink_to_fit();
  shapes_.shrink_to_fit();
  singletons_.shrink_to_fit();
  passing_lists_.shrink_to_fit();
  lists_.shrink_to_fit();
  maps_.shrink_to_fit();
  tuples_.shrink_to_fit();
  index_.shrink_to_fit();
}

}  // namespace cflobdd::internal::cfl
