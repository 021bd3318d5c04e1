// The first half of apply on CFLOBDDs (Sistla, Chaudhuri and Reps, TOPLAS
// 2024). reduce.h is the second.
//
// The product of two groupings runs both at once. Its exits are the pairs of
// their exits that some assignment reaches, in order of first visit. To find
// it, take the product of the A-callees, whose exits are pairs of middles, and
// then for each such pair the product of their B-callees.
//
// For example, over two variables, x0 has an A-callee that forks, and x1 has
// one that does not. So their product has two middles:
//
//   middles   B-callees            pairs of exits
//   (0, 0)    don't-care × fork    (0, 0) (0, 1)
//   (1, 0)    don't-care × fork    (1, 0) (1, 1)
//
// The operator then gives each of the four pairs a value, and reduction merges
// the exits whose values are equal.
//
// Under & that is wasteful, since (0, 0) and (0, 1) are false whatever x1 is.
// So an operand may name a deciding exit, and all pairs with one are a single
// exit of the product. This passes down: a B-callee's deciding exit is the one
// that returns to the caller's, and the A-callee's is the middle that can only
// lead there. The product for & or | then needs no merging of its exits.
//
// tests/base/sequence_test.cc tests it.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_PRODUCT_H_
#define CFLOBDD_CFLOBDD_INTERNAL_PRODUCT_H_

#include <cstdint>

#include "cflobdd/internal/engine.h"

namespace cflobdd::internal::cfl {

// At most one of the result's pairs has a deciding exit. It stands for them
// all, and its other half is arbitrary.
Product Multiply(CflobddEngine& engine, ShapeId shape, Operand x, Operand y);

// The callee's exit that the map returns to `exit`, or kNone. PlaceInMap does
// short maps itself, and leaves the others to PlaceInLongMap.
uint32_t PlaceInLongMap(CflobddEngine& engine, MapId map, uint32_t exit);
[[gnu::always_inline]] inline uint32_t PlaceInMap(CflobddEngine& engine,
                                                  MapId map, uint32_t exit) {
  if (exit == kNone) return kNone;
  const absl::Span<const uint32_t> targets = engine.store()[map];
  if (targets.size() > 4) return PlaceInLongMap(engine, map, exit);
  // These four cover every length up to 4, without a loop.
  const uint32_t last = targets.size() - 1;
  uint32_t place = targets[0] == exit ? 0 : kNone;
  for (uint32_t i : {last / 2, (last + 1) / 2, last})
    place &= i | -uint32_t{targets[i] != exit};
  return place;
}

// The middle from which every path leads to `exit`, or kNone.
uint32_t DecidedMiddle(CflobddEngine& engine, ListId list, uint32_t exit);

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_PRODUCT_H_
