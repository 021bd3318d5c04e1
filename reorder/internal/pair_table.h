#ifndef CFLOBDD_REORDER_INTERNAL_PAIR_TABLE_H_
#define CFLOBDD_REORDER_INTERNAL_PAIR_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "base/internal/buffer.h"
#include "base/internal/hash_index.h"

namespace cflobdd::internal::reorder {

// Finds a node of one level by its two children. It is filled anew for each
// level, and so is small enough to stay in the processor's cache.
class PairTable {
 public:
  explicit PairTable(Budget& budget) : slots_(budget) {}

  // Empties the table, and makes room for this many pairs.
  void Reset(size_t pairs) {
    slots_.resize(pairs < kFewPairs ? 3 * pairs + 4 : pairs + pairs / 2);
    if (pairs >= kManyPairs) slots_.shrink_to_fit();
    std::memset(slots_.data(), 0xff, slots_.bytes());
  }

  // The node of a pair. For a new pair it is kNone, and the caller must set it.
  uint32_t& operator()(uint32_t low, uint32_t high) {
    const uint64_t hash = Pack(high, low) * 0x9e3779b97f4a7c15;
    Slot* slot = slots_.data() + ((hash >> 32) * slots_.size() >> 32);
    for (; slot->node != kNone;
         slot = slot + 1 == slots_.end() ? slots_.begin() : slot + 1) {
      if (slot->low == low && slot->high == high) return slot->node;
    }
    slot->low = low;
    slot->high = high;
    return slot->node;
  }

 private:
  // Below this, a sparse table is worth its memory.
  static constexpr size_t kFewPairs = 1 << 16;

  // From here on, memory is worth more than the time that getting it takes.
  static constexpr size_t kManyPairs = 1 << 19;

  struct Slot {
    uint32_t low;
    uint32_t high;
    uint32_t node;
  };

  Buffer<Slot> slots_;
};

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_PAIR_TABLE_H_
