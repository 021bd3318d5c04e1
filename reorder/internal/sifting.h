// The search for an order with few nodes, on an arena.

#ifndef CFLOBDD_REORDER_INTERNAL_SIFTING_H_
#define CFLOBDD_REORDER_INTERNAL_SIFTING_H_

#include <vector>

#include "reorder/internal/arena.h"

namespace cflobdd::internal::reorder {

enum class Thoroughness {
  // One round, for when the functions will soon change.
  kQuick,
  // Until no move helps, or a fixed number of steps is spent.
  kFull,
};

// `is_tied` says of each variable whether it must stay just below the one that
// is now above it. The arena never ends larger than it began.
void SiftArena(Arena& arena, const std::vector<bool>& is_tied,
               Thoroughness thoroughness);

// For an arena that is sifted, and has no ties. It spends these steps on random
// moves, sifts after each, and keeps those that lose nothing.
void ShakeArena(Arena& arena, uint64_t steps);

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_SIFTING_H_
