// Reduction with weights. As in cflobdd/internal/reduce.h, it merges exits, and
// works backwards from them to the B-callees, the middles and the A-callee. But
// each exit also brings a factor, which travels along.
//
// For example, let the exits of a fork get the factors 2 and 6, and merge. That
// is 2 times the don't-care grouping with the weights (1, 3). The 2 becomes the
// factor of the caller's middle, and so of an exit of its A-callee.

#ifndef CFLOBDD_WEIGHTED_INTERNAL_REDUCER_H_
#define CFLOBDD_WEIGHTED_INTERNAL_REDUCER_H_

#include <cstddef>
#include <cstdint>

#include "absl/types/span.h"
#include "base/internal/array_table.h"
#include "base/internal/cache.h"
#include "base/internal/numbering.h"
#include "cflobdd/internal/grouping_store.h"
#include "weighted/internal/engine.h"

namespace cflobdd::internal::weighted {

using cfl::Connection;
using cfl::GroupingId;
using cfl::GroupingStore;
using cfl::ListId;
using cfl::MapId;

class GroupingEngine;

using Head = Scaled<GroupingId>;
using ScaledConnection = Scaled<Connection>;
// A factor, and a key or a class.
using Term = Scaled<uint32_t>;
enum class TermsId : uint32_t {};

class Reducer {
 public:
  explicit Reducer(GroupingEngine& engine);

  // The grouping of level 0 whose branches have these weights.
  Head LeafOf(WeightId low, WeightId high, bool forks);

  // `merge` has a factor and a class for each exit, and is used up. Classes are
  // numbered in order of first use. The exits with the factor 0 are one class,
  // and include the zero exit.
  Head Reduce(GroupingId grouping, absl::Span<Term> merge);

  // The grouping that goes on from each exit of `a` with one of the
  // connections. Those with the factor 0 call the zero grouping.
  Head Attach(ShapeId shape, GroupingId a,
              absl::Span<const ScaledConnection> connections, uint32_t exits);

  size_t bytes() const { return merges_.bytes(); }
  void Clear();
  void Shrink();
  void GrowCaches(size_t max_bytes);

 private:
  // A merge whose first factor other than 0 was divided out.
  struct Merge {
    WeightId factor;
    TermsId terms;  // 0 if it changes nothing.
    uint32_t classes;
  };
  struct ReducedList {
    ListId list;
    Merge middles;
  };
  struct ReducedMap {
    MapId map;
    Merge exits;
  };

  // `zero` is the exit that has the weight 0 already.
  Merge Normalize(absl::Span<Term> merge, uint32_t zero);
  Head Reduce(GroupingId grouping, Merge merge);
  Head ReduceAfresh(GroupingId grouping, Merge merge);
  ReducedMap ReduceMap(MapId map, TermsId merge, uint32_t zero);
  ReducedList ReduceList(ListId list, TermsId merge, uint32_t zero);
  ReducedList MergeMiddles(absl::Span<const ScaledConnection> connections,
                           uint32_t zero);
  Head Attach(ShapeId shape, GroupingId a, ReducedList list, uint32_t exits);

  GroupingEngine& engine_;
  GroupingStore& store_;
  WeightTable& weights_;
  ArrayTable<TermsId, Term> merges_;
  Cache<2, Head> groupings_;
  // Only for long lists and maps, which are often shared.
  Cache<2, ReducedList> lists_;
  Cache<3, ReducedMap> maps_;
  // These are never in use across a recursive call.
  DenseNumbering classes_;
  HashNumbering<Connection> distinct_;
  Buffer<Term> terms_;
};

}  // namespace cflobdd::internal::weighted

#endif  // CFLOBDD_WEIGHTED_INTERNAL_REDUCER_H_
