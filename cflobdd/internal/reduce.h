// Reduction: merging the exits of a grouping.
//
// Each B-callee is reduced under the merge that its return map induces. Middles
// whose connections have become equal are then merged in turn, by reducing the
// A-callee. Exits keep their order of first visit, so the result is canonical.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_REDUCE_H_
#define CFLOBDD_CFLOBDD_INTERNAL_REDUCE_H_

#include <cstddef>

#include "cflobdd/internal/engine.h"

namespace cflobdd::internal {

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

}  // namespace cflobdd::internal

#endif  // CFLOBDD_CFLOBDD_INTERNAL_REDUCE_H_
