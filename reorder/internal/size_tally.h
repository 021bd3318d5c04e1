// The paper's sizes of some CFLOBDDs whose heads change again and again.
//
// Groupings, lists of B-connections and maps have reference counts, and each
// counts towards the sizes while it has a reference. So a new head costs only
// the parts in which it differs from the last.

#ifndef CFLOBDD_REORDER_INTERNAL_SIZE_TALLY_H_
#define CFLOBDD_REORDER_INTERNAL_SIZE_TALLY_H_

#include <cstdint>

#include "absl/numeric/int128.h"
#include "absl/types/span.h"
#include "base/internal/buffer.h"
#include "cflobdd/internal/grouping_store.h"
#include "reorder/internal/movable_bdd.h"

namespace cflobdd::internal::reorder {

using cfl::GroupingId;
using cfl::GroupingStore;
using cfl::StoredGrouping;

class SizeTally {
 public:
  // A PaperSize in fixed width, which no store's 32-bit ids can overflow.
  struct Size {
    absl::uint128 groupings = 0;
    absl::uint128 vertices = 0;
    absl::uint128 edges = 0;
    uint64_t bytes = 0;  // Without the tuples of values.
  };

  SizeTally(const GroupingStore& store, Effort& effort);

  void SetHeads(absl::Span<const GroupingId> heads);
  const Size& size() const { return size_; }

  // Forgets every id, as it must when the store collects garbage.
  void Clear();

 private:
  struct ListUse {
    uint64_t references;
    uint64_t return_edges;
  };

  void Retain(GroupingId id);
  void Release(GroupingId id);
  uint64_t Vertices(const StoredGrouping& grouping) const;
  uint64_t Edges(const StoredGrouping& grouping) const;

  const GroupingStore& store_;
  Effort& effort_;
  Buffer<uint64_t> references_;  // By grouping.
  Buffer<ListUse> lists_;
  Buffer<uint32_t> maps_;  // Their references.
  Buffer<GroupingId> heads_;
  Size size_;
};

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_SIZE_TALLY_H_
