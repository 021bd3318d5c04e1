#include "convert/internal/grouping_maker.h"

namespace cflobdd::internal::convert {
namespace {

using cfl::NoDistinction;

// So many groupings are made while memory is fetched for the next.
constexpr size_t kAhead = 16;

}  // namespace

using cfl::kFork;

GroupingMaker::GroupingMaker(const EngineBase& engine, GroupingStore& store)
    : decomposition_(engine.decomposition()),
      store_(store),
      checker_(engine.budget()),
      lists_(engine.budget()),
      connections_(engine.budget()) {}

void GroupingMaker::Leaf(absl::Span<const Children> nodes, Groupings& result) {
  result.resize(nodes.size());
  GroupingId* grouping = result.data();
  for (const auto [low, high] : nodes)
    *grouping++ = low == high ? NoDistinction(kLeafShape) : kFork;
}

void GroupingMaker::BeginJoin() {
  lists_.clear();
  connections_.clear();
}

void GroupingMaker::AddLists(absl::Span<const PlannedConnection> plan,
                             const Groupings& callees) {
  checker_.CheckStop(plan.size());
  for (const auto [middle, map] : plan) {
    if (middle != kNone) {
      connections_.push_back({callees[middle], MapId{map}});
    } else {
      lists_.push_back({store_.InternList(connections_), map});
      connections_.clear();
    }
  }
}

void GroupingMaker::AttachLists(ShapeId shape,
                                absl::Span<const FrontierId> frontiers,
                                size_t first, Groupings& groupings) {
  checker_.CheckStop(frontiers.size());
  GroupingId* const batch = groupings.data() + first;
  for (size_t i = 0; i < frontiers.size(); ++i) {
    if (const size_t later = i + kAhead; later < frontiers.size())
      store_.Prefetch(batch[later], lists_[Index(frontiers[later])].id);
    const List list = lists_[Index(frontiers[i])];
    batch[i] = store_.InternGrouping(shape, batch[i], list.id, list.exits);
  }
}

void GroupingMaker::ExtendBelow(ShapeId shape,
                                absl::Span<const MapId> singletons,
                                Groupings& groupings) {
  connections_.clear();
  for (MapId map : singletons)
    connections_.push_back({NoDistinction(decomposition_[shape].b), map});
  // The list with n exits is the first n of those connections.
  lists_.clear();
  lists_.resize(singletons.size() + 1, {ListId{}, 0});
  for (GroupingId& grouping : groupings) {
    checker_.CheckStop();
    const uint32_t exits = store_.exits(grouping);
    if (lists_[exits].exits == 0)
      lists_[exits] = {store_.InternList({connections_.data(), exits}), exits};
    grouping = store_.InternGrouping(shape, grouping, lists_[exits].id, exits);
  }
}

void GroupingMaker::ExtendAbove(ShapeId shape,
                                absl::Span<const MapId> identities,
                                Groupings& groupings) {
  const GroupingId a = NoDistinction(decomposition_[shape].a);
  for (GroupingId& grouping : groupings) {
    checker_.CheckStop();
    const uint32_t exits = store_.exits(grouping);
    const ListId list =
        store_.InternList({Connection{grouping, identities[exits]}});
    grouping = store_.InternGrouping(shape, a, list, exits);
  }
}

}  // namespace cflobdd::internal::convert
