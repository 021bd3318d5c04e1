#include "cflobdd/internal/inventory.h"

#include "absl/container/flat_hash_map.h"

namespace cflobdd::internal {

Inventory TakeInventory(CflobddEngine& engine,
                        absl::Span<const GroupingId> heads) {
  const GroupingStore& store = engine.store();
  Inventory inventory = {
      store.MarkReachable(heads),
      std::vector<Inventory::Level>(engine.decomposition().level() + 1)};
  inventory.marks.lists.Seal();
  inventory.marks.maps.Seal();
  inventory.stored_bytes = inventory.marks.groupings.size() *
                               (sizeof(StoredGrouping) + sizeof(ShapeId)) +
                           inventory.marks.lists.size() * sizeof(Connection) +
                           inventory.marks.maps.size() * sizeof(uint32_t);

  absl::flat_hash_map<ListId, uint64_t> long_lists;
  const auto return_edges = [&](ListId list) {
    uint64_t short_list = 0;
    uint64_t& edges =
        store[list].size() < kWorthRemembering ? short_list : long_lists[list];
    if (edges == 0) {
      for (Connection connection : store[list])
        edges += store[connection.map].size();
    }
    return edges;
  };

  // Neighbouring groupings often share their list.
  ListId last_list{};
  uint64_t last_edges = 0;
  inventory.marks.groupings.ForEachAscending([&](uint32_t id) {
    engine.Step();
    const ShapeId shape = store.shape(GroupingId{id});
    Inventory::Level& level = inventory.levels[engine.parts(shape).level];
    ++level.groupings;
    if (shape == kLeafShape) return;
    const StoredGrouping& grouping = store[GroupingId{id}];
    if (std::exchange(last_list, grouping.list) != grouping.list)
      last_edges = return_edges(grouping.list);
    level.middles += store[grouping.list].size();
    level.exits += grouping.exits;
    level.b_return_edges += last_edges;
  });
  return inventory;
}

}  // namespace cflobdd::internal
