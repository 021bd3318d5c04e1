// The spine of a CFLOBDD is its head, the head's B-callees, theirs, and so on.
// If the function is Boolean, those have at most two exits, and the value of
// the first decides that of the second. So a grouping and one bit say what
// function is left at any point of the spine, and flipping the bit negates it.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_EDGE_H_
#define CFLOBDD_CFLOBDD_INTERNAL_EDGE_H_

#include <cstdint>
#include <utility>

#include "base/value.h"

namespace cflobdd::internal::cfl {

// The last bit is the value where all variables are 0. The others name the
// grouping, and are 0 for a constant.
using Edge = uint32_t;
inline constexpr Edge kFalseEdge = 0, kTrueEdge = 1;

// Every Boolean operator is an AND or an exclusive or, with some negations.
template <typename And, typename Xor>
Edge ApplyBy(BooleanOp op, Edge f, Edge g, And conjoin, Xor differ) {
  const bool at_zero = Calculate(op, false, false);
  const bool by_f = Calculate(op, true, false) != at_zero;
  const bool by_g = Calculate(op, false, true) != at_zero;
  if (Calculate(op, true, true) == (at_zero ^ by_f ^ by_g))
    return differ(by_f ? f : kFalseEdge, by_g ? g : kFalseEdge) ^ at_zero;
  return conjoin(f ^ by_g, g ^ by_f) ^ (at_zero ^ (by_f && by_g));
}

// What a recursion on two edges computes. kExists quantifies their AND.
enum class Task { kAnd, kXor, kExists };

// The last word of a key in Workspace::edges. Any other is the id of a
// temporary array that says which variables are bound or replaced, plus this.
inline constexpr uint32_t kAndTag = 1, kXorTag = 2, kMeetTag = 3,
                          kFirstArrayTag = 4;

// Settles the cases that need no recursion, and leaves the result in `f`.
// Otherwise it returns false, and has made the operands a key: f < g.
template <Task kTask>
[[gnu::always_inline]] inline bool Settle(Edge& f, Edge& g) {
  if (f > g) std::swap(f, g);
  if constexpr (kTask == Task::kXor) {
    if (f > kTrueEdge && (f ^ g) > 1) return false;
    f ^= g;
    return true;
  }
  if (f == kFalseEdge || (f ^ g) == 1) {
    f = kFalseEdge;
    return true;
  }
  if (f == g) f = kTrueEdge;
  if (f != kTrueEdge || (kTask == Task::kExists && g != kTrueEdge))
    return false;
  f = g;
  return true;
}

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_EDGE_H_
