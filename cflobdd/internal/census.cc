#include "cflobdd/internal/census.h"

#include "absl/container/flat_hash_map.h"

namespace cflobdd::internal {

Census TakeCensus(CflobddEngine& engine, absl::Span<const GroupingId> heads) {
  const GroupingStore& store = engine.store();
  Census census = {
      store.MarkReachable(heads),
      std::vector<Census::Level>(engine.decomposition().level() + 1)};
  census.marks.lists.Seal();
  census.marks.maps.Seal();
  census.stored_bytes = census.marks.groupings.size() *
                            (sizeof(StoredGrouping) + sizeof(ShapeId)) +
                        census.marks.lists.size() * sizeof(Connection) +
                        census.marks.maps.size() * sizeof(uint32_t);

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
  census.marks.groupings.ForEachAscending([&](uint32_t id) {
    engine.Step();
    const ShapeId shape = store.shape(GroupingId{id});
    Census::Level& level = census.levels[engine.parts(shape).level];
    ++level.groupings;
    if (shape == kLeafShape) return;
    const StoredGrouping& grouping = store[GroupingId{id}];
    if (std::exchange(last_list, grouping.list) != grouping.list)
      last_edges = return_edges(grouping.list);
    level.middles += store[grouping.list].size();
    level.exits += grouping.exits;
    level.b_return_edges += last_edges;
  });
  return census;
}

}  // namespace cflobdd::internal
