// Quantification within an A-callee, as a subset construction.
//
// Once some variables are bound, an assignment to the others no longer reaches
// one exit, but a set of them. So the abstraction of a grouping has a set on
// each exit. To find it, abstract the B-callees, and merge the middles that
// have become alike. Then abstract the A-callee to sets of middles, and for
// each such set unite the abstractions of their B-callees.
//
// For example, take x0 & x1, and quantify x0. The A-callee, a fork, becomes the
// don't-care grouping with the set of both middles. Their B-callees give:
//
//              x1 = 0    x1 = 1
//   middle 0   {false}   {false}
//   middle 1   {false}   {true}
//   united     {false}   {false, true}
//
// Exists turns a set into true if it holds true, so the result is x1.
//
// Two exits are special. A set with the deciding one (true, for exists) needs
// no other member, and the neutral one is left out of every set. Both pass down
// to the callees as in product.h.
//
// tests/base/sequence_test.cc tests it.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_ABSTRACT_H_
#define CFLOBDD_CFLOBDD_INTERNAL_ABSTRACT_H_

#include <cstdint>

#include "cflobdd/internal/engine.h"
#include "cflobdd/internal/pattern.h"

namespace cflobdd::internal::cfl {

struct SpecialExits {
  uint32_t deciding = kNone;
  uint32_t neutral = kNone;
};

// The labels are ExitSets of the grouping.
Labelled Abstract(CflobddEngine& engine, ShapeId shape, GroupingId grouping,
                  Pattern pattern, SpecialExits special);

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_ABSTRACT_H_
