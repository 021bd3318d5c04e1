// How many nodes there would be with one variable at each other level, found
// without moving it.
//
// Sifting by swaps takes a variable x to one end, then to the other, and then
// back to the best level, and rewrites the nodes of x at every step. But the
// nodes of a level depend only on the set of variables above it. So once x has
// passed a level, that level's size stays the same however far x goes on, and
// one pass in each direction tells all sizes.
//
// Going up, each node that depends on x gives way to its two cofactors, which
// are what is left of it at x = 0 and at x = 1. Going down, each node of x is a
// pair of old nodes, and splits into two pairs at the level of either. For
// example, with x above y, the function x ? (y ? a : b) : b is the pair
// (b, y ? a : b). At y it splits into (b, b), which is just b, and (b, a).
//
// tests/reorder/arena_test.cc compares every forecast with real swaps.

#ifndef CFLOBDD_REORDER_INTERNAL_FORECAST_H_
#define CFLOBDD_REORDER_INTERNAL_FORECAST_H_

#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "base/internal/buffer.h"
#include "reorder/internal/arena.h"
#include "reorder/internal/pair_table.h"

namespace cflobdd::internal::reorder {

class Forecast {
 public:
  // Hears the arena's size with the variable at a level, and says whether to go
  // on.
  using Visit = absl::FunctionRef<bool(uint32_t level, uint64_t size)>;

  explicit Forecast(Arena& arena);

  // These visit the levels above and below the variable's own, nearest first.
  // They may leave out the last ones, if the size changes no further.
  void Up(uint32_t variable, Visit visit);
  void Down(uint32_t variable, Visit visit);

 private:
  struct Cofactors {
    uint32_t low;
    uint32_t high;
    uint32_t parents_above;  // Handles count as such.
  };
  struct Pair {
    uint32_t low;
    uint32_t high;
  };

  // Each of these takes the variable past one level, and updates the two
  // counts below.
  void PassUpwards(uint32_t level);
  void PassDownwards(uint32_t level);
  void AddCofactors(uint32_t node, uint32_t low, uint32_t high);
  void AddPair(uint32_t low, uint32_t high);
  void LoseReferences(uint32_t node, int count);
  void NoteMark(uint32_t node);
  void ClearMarks();
  static void Drop(std::vector<Pair>& pairs);
  // Makes room for so many more pairs, and forgets those above the level.
  void ReservePairs(uint32_t level, size_t more);

  Arena& arena_;
  uint64_t own_nodes_ = 0;  // Of the moving variable.
  uint64_t other_nodes_ = 0;

  // By node, and 0 between forecasts. Going up, it is 1 + the index of its
  // cofactors. Going down, it is the number of references that it has lost.
  Buffer<uint32_t> marks_;
  Buffer<uint32_t> marked_;    // Those nodes, unless there are many.
  Buffer<uint32_t>& changed_;  // The nodes of one level, going up.
  PairTable& table_;

  Buffer<Cofactors> cofactors_;
  uint32_t next_name_ = 0;  // For a cofactor that is no node of the arena.

  std::vector<std::vector<Pair>> pairs_;  // By the level at which they split.
  uint32_t deepest_ = 0;                  // Of the levels that have had a pair.
  size_t room_ = 0;                       // For pairs in the table.
};

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_FORECAST_H_
