#include "cflobdd/internal/inventory.h"

#include "absl/container/flat_hash_map.h"

namespace cflobdd::internal {

Uint128 Inventory::edges() const {
  Uint128 edges = 0;
  for (size_t l = 1; l < levels.size(); ++l)
    edges +=
        levels[l].groupings + 2 * levels[l].middles + levels[l].b_return_edges;
  return edges;
}

Inventory TakeInventory(CflobddEngine& engine,
                        absl::Span<const GroupingId> heads) {
  const GroupingStore& store = engine.store();
  Inventory inventory = {
      store.Reachable(heads),
      std::vector<Inventory::Level>(engine.decomposition().level() + 1)};
  inventory.stored_bytes =
      inventory.groupings.size() * (sizeof(StoredGrouping) + sizeof(ShapeId));

  // An array's length is stored in one more item.
  SeenSet lists = store.NoListSeen();
  SeenSet maps = store.NoMapSeen();
  absl::flat_hash_map<ListId, uint64_t> long_lists;
  const auto return_edges = [&](ListId list) {
    uint64_t short_list = 0;
    uint64_t& edges =
        store[list].size() < kWorthRemembering ? short_list : long_lists[list];
    if (edges != 0) return edges;
    const bool is_new = lists.Insert(Index(list));
    if (is_new)
      inventory.stored_bytes += (store[list].size() + 1) * sizeof(Connection);
    for (Connection connection : store[list]) {
      const size_t length = store[connection.map].size();
      edges += length;
      if (is_new && maps.Insert(Index(connection.map)))
        inventory.stored_bytes += (length + 1) * sizeof(uint32_t);
    }
    return edges;
  };

  // Neighbouring groupings often share their list.
  ListId last_list{};
  uint64_t last_edges = 0;
  inventory.groupings.ForEachAscending([&](uint32_t id) {
    engine.Poll(1);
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
