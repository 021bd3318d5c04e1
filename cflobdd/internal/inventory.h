#ifndef CFLOBDD_CFLOBDD_INTERNAL_INVENTORY_H_
#define CFLOBDD_CFLOBDD_INTERNAL_INVENTORY_H_

#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "base/internal/counts.h"
#include "cflobdd/internal/engine.h"

namespace cflobdd {
struct CflobddSize;
}  // namespace cflobdd

namespace cflobdd::internal::cfl {

// What the store holds for each thing. An array's length takes one more item.
inline constexpr size_t kGroupingBytes =
    sizeof(StoredGrouping) + sizeof(ShapeId);
constexpr size_t ListBytes(size_t middles) {
  return (middles + 1) * sizeof(Connection);
}
constexpr size_t MapBytes(size_t length) {
  return (length + 1) * sizeof(uint32_t);
}

// What some heads reach, and its size at each level.
struct Inventory {
  struct Level {
    uint64_t groupings = 0;
    uint64_t middles = 0;
    uint64_t exits = 0;
    Uint128 b_return_edges = 0;
  };

  // The paper's count, over all levels.
  Uint128 edges() const;

  Reached groupings;
  std::vector<Level> levels;
  uint64_t stored_bytes = 0;  // Without value tuples.
  // Of the distinct return maps, with the identity maps of the A-connections.
  uint64_t map_lengths = 0;
};

// Takes time linear in what is stored, however many edges that stands for.
Inventory TakeInventory(EngineBase& engine, const GroupingStore& store,
                        absl::Span<const GroupingId> heads);
inline Inventory TakeInventory(CflobddEngine& engine,
                               absl::Span<const GroupingId> heads) {
  return TakeInventory(engine, engine.store(), heads);
}

// The paper's measures of it. cflobdd/cflobdd.cc defines this.
CflobddSize SizeOf(const Inventory& inventory);

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_INVENTORY_H_
