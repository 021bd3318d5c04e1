// Finds a return map without reading its frontier, where frontiers are
// shuffles of one another in a few recurring ways.
//
// Say one middle of a list has the frontier "p q r s" and the return map
// 2 0 3 1, and the next has the frontier "q p s r". That is the first under the
// shuffle 1 0 3 2, and so its map is the first map under the same shuffle:
// 0 2 1 3. Both steps are remembered: two frontiers give a shuffle, and a map
// and a shuffle give a map.
//
// A linear code of width W has W lists of W maps, each of length W. But only
// about W maps and log W shuffles are distinct, so this takes W² log W steps in
// place of W³. A random BDD repeats nothing, and then this soon gives up.
//
// tests/convert/convert_test.cc tests it.

#ifndef CFLOBDD_CONVERT_INTERNAL_MAP_SHORTCUTS_H_
#define CFLOBDD_CONVERT_INTERNAL_MAP_SHORTCUTS_H_

#include <cstddef>
#include <cstdint>
#include <optional>

#include "base/internal/array_table.h"
#include "base/internal/buffer.h"
#include "base/internal/numbering.h"
#include "cflobdd/internal/grouping_store.h"
#include "convert/internal/frontiers.h"

namespace cflobdd::internal::convert {

using cfl::GroupingStore;
using cfl::MapId;

// For the lists of one span.
class MapShortcuts {
 public:
  // Whether the B-part's frontiers are long enough, and used often enough by
  // the A-part's, to be worth a try.
  static bool MayPay(const Frontiers& a, const Frontiers& b);

  // `frontiers` are those of the B-part, and end at `end_width` nodes.
  MapShortcuts(const Frontiers& frontiers, uint32_t end_width,
               GroupingStore& store, Budget& budget);

  // Whether the hits so far have paid for the misses, but for a start.
  bool pays() const { return credit_ >= 0; }

  // The frontier's map in the list. There is none unless an earlier frontier of
  // the list has the same nodes, so the frontier adds no exit.
  std::optional<MapId> Find(FrontierId list, FrontierId frontier);
  // Hears the map that was then worked out in full, or found.
  void Note(FrontierId list, FrontierId frontier, MapId map) {
    latest_[sets_[Index(frontier)]] = {list, frontier, map};
  }

 private:
  enum class ShuffleId : uint32_t {};

  struct Latest {
    FrontierId list;
    FrontierId frontier;
    MapId map;
  };

  // 0 if the two do not have the same nodes.
  ShuffleId ShuffleBetween(FrontierId from, FrontierId to);
  MapId Shuffled(MapId map, ShuffleId shuffle);

  const Frontiers& frontiers_;
  GroupingStore& store_;
  ptrdiff_t credit_;
  // For each frontier, a number that it shares with those of the same nodes. It
  // comes from a hash, so ShuffleBetween makes sure.
  Buffer<uint32_t> sets_;
  Buffer<Latest> latest_;  // For each such number.
  ArrayTable<ShuffleId, uint32_t> shuffles_;
  // The two memos. A key's number is the place of its result.
  HashNumbering<IndexPair> frontier_pairs_;
  Buffer<ShuffleId> shuffle_of_;
  HashNumbering<IndexPair> shuffled_maps_;
  Buffer<MapId> map_of_;
  DenseNumbering places_;
  Buffer<uint32_t> items_;
  uint32_t end_width_;
};

}  // namespace cflobdd::internal::convert

#endif  // CFLOBDD_CONVERT_INTERNAL_MAP_SHORTCUTS_H_
