// Reduction merges exits of a grouping, and removes the distinctions that this
// makes pointless. It works backwards: from the exits to the B-callees, from
// those to the middles, and from those to the A-callee.
//
// For example, the product in product.h has two middles. Each calls the fork,
// and they return to the exits 0 1 and 2 3.
//
//   merge            first middle       second middle   A-callee
//   {0, 1, 2} {3}    don't-care -> 0    fork -> 0 1     fork
//   {0, 2} {1, 3}    fork -> 0 1        the same        don't-care
//
// The first line gives x0 & x1. Both exits of the first B-callee now return to
// one place, so that callee is reduced in turn. The second line gives x1. The
// two B-connections have become equal, so the middles merge, and therefore so
// do the exits of the A-callee.
//
// Exits keep their order of first visit, so the result is canonical.
// tests/base/sequence_test.cc tests it.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_REDUCE_H_
#define CFLOBDD_CFLOBDD_INTERNAL_REDUCE_H_

#include <cstddef>

#include "cflobdd/internal/engine.h"

namespace cflobdd::internal::cfl {

// A canonical list of B-connections, and how the middles merge to fit it.
struct MergedList {
  ListId list;
  Merge middles;
};

// The grouping whose exit c stands for the exits of class c.
GroupingId Reduce(CflobddEngine& engine, ShapeId shape, GroupingId grouping,
                  Merge merge);

// The merge that sends i to classes[i], where `count` classes are in use.
inline Merge MakeMerge(Workspace& work, absl::Span<const uint32_t> classes,
                       uint32_t count) {
  return {count == 1 || count == classes.size() ? TempId{}
                                                : work.temps.Intern(classes),
          count};
}

// Pops the scratch connections from index `first` on, and makes a list of the
// distinct ones.
MergedList FinishList(CflobddEngine& engine, size_t first);

// The grouping with these connections, whose A-callee is `a` after the merge.
inline GroupingId Attach(CflobddEngine& engine, ShapeId shape, GroupingId a,
                         MergedList list, uint32_t exits) {
  if (list.middles.count != engine.store().exits(a))
    a = Reduce(engine, engine.parts(shape).a, a, list.middles);
  return engine.store().InternGrouping(shape, a, list.list, exits);
}

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_REDUCE_H_
