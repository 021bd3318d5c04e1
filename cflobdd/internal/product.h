// The product of two groupings: a grouping whose exits are the reachable pairs
// of their exits, in order of first visit. It is the product of the A-callees,
// and for each resulting pair of middles the product of their B-callees
// (Sistla, Chaudhuri and Reps, TOPLAS 2024).
//
// We add what makes apply quick on BDDs: stopping where one operand decides the
// result. An operand may name a deciding exit, such as false under conjunction.
// All pairs with a deciding exit are then one exit of the product. This passes
// down: a B-callee's deciding exit is the one that returns to the caller's, and
// the A-callee's is the middle that can only lead there. So the product for a
// conjunction or a disjunction is already reduced.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_PRODUCT_H_
#define CFLOBDD_CFLOBDD_INTERNAL_PRODUCT_H_

#include <cstdint>

#include "cflobdd/internal/engine.h"

namespace cflobdd::internal {

struct Operand {
  GroupingId grouping;
  uint32_t deciding = kNone;
};

// At most one of the result's pairs has a deciding exit. It stands for them
// all, and its other half is arbitrary.
Product Multiply(CflobddEngine& engine, ShapeId shape, Operand x, Operand y);

// The callee's exit that the map returns to `exit`, or kNone.
uint32_t PlaceInMap(CflobddEngine& engine, MapId map, uint32_t exit);

// The middle from which every path leads to `exit`, or kNone.
uint32_t DecidedMiddle(CflobddEngine& engine, ListId list, uint32_t exit);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_CFLOBDD_INTERNAL_PRODUCT_H_
