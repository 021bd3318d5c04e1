#include "cflobdd/internal/inventory.h"

#include <algorithm>
#include <array>
#include <utility>

#include "base/internal/hash_map.h"
#include "base/internal/worker_thread.h"

namespace cflobdd::internal::cfl {
namespace {

constexpr size_t kBatch = 1 << 12;
constexpr size_t kGroupingsWorthHelp = 16 * kBatch;

// Adds up the sizes of distinct groupings.
class alignas(kCacheLine) Tally {
 public:
  Tally(const EngineBase& engine, const GroupingStore& store)
      : engine_(engine),
        store_(store),
        checker_(engine.budget()),
        levels_(engine.decomposition().level() + 1),
        lists_(store_.NoListSeen()),
        maps_(store_.NoMapSeen()) {}

  void Add(absl::Span<const GroupingId> groupings) {
    for (GroupingId id : groupings) {
      const ShapeId shape = store_.shape(id);
      Inventory::Level& level = levels_[engine_.decomposition()[shape].level];
      ++level.groupings;
      if (shape == kLeafShape) continue;
      const StoredGrouping& grouping = store_[id];
      if (grouping.list != last_list_) Visit(grouping.list);
      level.middles += store_[grouping.list].size();
      level.exits += grouping.exits;
      level.b_return_edges += last_edges_;
    }
  }

  Inventory Finish(Reached groupings) && {
    bytes_ += groupings.size() * kGroupingBytes;
    return {std::move(groupings), std::move(levels_), bytes_, map_lengths_};
  }

 private:
  void Visit(ListId list) {
    last_list_ = list;
    if (store_[list].size() < kWorthRemembering) {
      last_edges_ = ReturnEdges(list);
    } else {
      uint64_t& edges = long_lists_[list];
      last_edges_ = edges = edges != 0 ? edges : ReturnEdges(list);
    }
  }

  uint64_t ReturnEdges(ListId list) {
    checker_.CheckStop();
    const bool is_new = lists_.Insert(Index(list));
    if (is_new) {
      bytes_ += ListBytes(store_[list].size());
      AddIdentityMap(store_[list].size());
    }
    uint64_t edges = 0;
    for (Connection connection : store_[list]) {
      const size_t length = store_[connection.map].size();
      edges += length;
      if (is_new && maps_.Insert(Index(connection.map)))
        AddMap(store_[connection.map]);
    }
    return edges;
  }

  void AddMap(absl::Span<const uint32_t> map) {
    bytes_ += MapBytes(map.size());
    if (map.back() + 1 == map.size() && std::ranges::is_sorted(map)) {
      AddIdentityMap(map.size());
    } else {
      map_lengths_ += map.size();
    }
  }

  void AddIdentityMap(size_t length) {
    if (length >= identities_.size()) identities_.resize(2 * length);
    if (!identities_[length]) map_lengths_ += length;
    identities_[length] = true;
  }

  const EngineBase& engine_;
  const GroupingStore& store_;
  StopChecker checker_;
  std::vector<Inventory::Level> levels_;
  uint64_t bytes_ = 0;
  SeenSet lists_;
  SeenSet maps_;
  std::vector<bool> identities_;  // By their lengths.
  uint64_t map_lengths_ = 0;
  HashMap<ListId, uint64_t> long_lists_;  // Their return edges.
  // Neighbouring groupings often share their list.
  ListId last_list_{};
  uint64_t last_edges_ = 0;
};

}  // namespace

Uint128 Inventory::edges() const {
  Uint128 edges = 0;
  for (size_t l = 1; l < levels.size(); ++l)
    edges +=
        levels[l].groupings + 2 * levels[l].middles + levels[l].b_return_edges;
  return edges;
}

Inventory TakeInventory(EngineBase& engine, const GroupingStore& store,
                        absl::Span<const GroupingId> heads) {
  // One thread finds the groupings, and hands them over to be counted.
  Tally tally(engine, store);
  WorkerThread worker(engine.budget());
  std::array<GroupingId, kBatch> batch;
  size_t found = 0;
  const auto hand_over = [&](size_t size) {
    engine.CheckStop(size);
    worker.Post(absl::MakeConstSpan(batch.data(), size),
                [&tally](auto groupings) { tally.Add(groupings); });
  };
  Reached groupings = store.Reachable(heads, [&](GroupingId id) {
    batch[found++ % kBatch] = id;
    if (found % kBatch != 0) return;
    if (found == kGroupingsWorthHelp) worker.TryToStart();
    hand_over(kBatch);
  });
  hand_over(found % kBatch);
  worker.Wait();
  return std::move(tally).Finish(std::move(groupings));
}

}  // namespace cflobdd::internal::cfl
