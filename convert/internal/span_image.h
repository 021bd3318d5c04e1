// Φ over one span of variables, for all BDD nodes at its start.
//
// A span is a run of neighbouring variables. From a BDD node u at its start,
// the paths through the span end at some nodes below it. That list, in the
// order of the leftmost paths, is u's frontier. The grouping Φ(u) has one exit
// for each.
//
// For example, x0 & x1 has a root r, the nodes z and p below it, and the leaves
// F and T. Over one variable, Φ is the fork or the don't-care grouping:
//
//   span    node   grouping     frontier
//   x0      r      fork         z p
//   x1      z      don't-care   F
//           p      fork         F T
//
// Joining the two spans gives Φ(r) over both. Its A-callee is Φ(r) over x0. It
// has a middle for z and one for p, which call their own Φ over x1. Their
// frontiers together are F T, so z returns to exit 0, and p to exits 0 and 1.
//
// All of that but the A-callee followed from the frontier "z p" alone. So the
// B-connections are made once for each distinct frontier, and within one list a
// return map is made once for each distinct frontier of a callee. That is why
// conversion can take far less time than the CFLOBDD has edges.
// map_shortcuts.h saves more where frontiers are shuffles of one another.
//
// Frontiers and return maps never depend on groupings. So this file works them
// out, and leaves the lists and groupings to grouping_maker.h. All that
// concerns threads lies between the two, in grouping_queue.h.
//
// tests/convert/convert_test.cc tests it.

#ifndef CFLOBDD_CONVERT_INTERNAL_SPAN_IMAGE_H_
#define CFLOBDD_CONVERT_INTERNAL_SPAN_IMAGE_H_

#include <cstdint>
#include <limits>
#include <memory>

#include "absl/types/span.h"
#include "base/internal/buffer.h"
#include "base/internal/hash_index.h"
#include "base/internal/numbering.h"
#include "bdd/quasi_reduced.h"
#include "cflobdd/internal/engine.h"
#include "convert/internal/frontiers.h"
#include "convert/internal/grouping_queue.h"
#include "convert/internal/map_shortcuts.h"

namespace cflobdd::internal::convert {

// Valid until the engine collects garbage, so within one operation.
struct SpanImage {
  // The image of a span that the function does not depend on.
  explicit SpanImage(Budget& budget) : frontier_of(budget), frontiers(budget) {}

  // Then every node has the grouping with one exit, and is its own frontier.
  bool is_unused() const { return frontier_of.empty(); }

  // These two have an entry for each node at the start. The groupings are
  // ready once the mapper's worker has waited.
  std::shared_ptr<Groupings> groupings;
  Buffer<FrontierId> frontier_of;
  Frontiers frontiers;
  uint32_t end_width = 0;
};

class SpanMapper {
 public:
  SpanMapper(const EngineBase& engine, GroupingStore& store);

  // Once this is started, it makes the groupings.
  WorkerThread& worker() { return queue_.worker(); }

  // The image of one layer, whose nodes must be distinct and must outlive the
  // mapper.
  SpanImage Leaf(absl::Span<const Children> nodes, uint32_t end_width);

  // The image of a span, from those of its two parts, whose memory it reuses.
  SpanImage Join(ShapeId shape, SpanImage&& a, SpanImage&& b);

  // The same two for a caller that keeps its images, never calls Join, and does
  // not start the worker. They overwrite `result`. JoinInto leaves the parts as
  // they are, of which one must be used. It gives up and returns false once
  // steps() passes `last_step`. It is in kept_images.cc.
  void LeafInto(absl::Span<const Children> nodes, uint32_t end_width,
                SpanImage& result);
  bool JoinInto(ShapeId shape, const SpanImage& a, const SpanImage& b,
                uint64_t last_step, SpanImage& result);

  // The BDD nodes, B-connections and return edges visited so far.
  uint64_t steps() const { return steps_; }

 private:
  struct KnownMap {
    FrontierId list;  // The frontier whose list it was made for.
    MapId map;
  };

  void CountWork(size_t steps) {
    steps_ += steps;
    checker_.CheckStop(steps);
  }
  bool is_out_of_steps() const { return steps_ > last_step_; }

  Groupings& GroupingsOf(SpanImage& image) {
    if (!image.groupings)
      image.groupings = std::make_shared<Groupings>(budget_);
    return *image.groupings;
  }
  bool PlanLists(const Frontiers& a, const SpanImage& b, Frontiers& result);
  MapId MapOf(absl::Span<const uint32_t> frontier);
  MapId MapOf(FrontierId list, const Frontiers& frontiers, FrontierId frontier,
              MapShortcuts& shortcuts);

  void AttachLists(ShapeId shape, SpanImage& image);
  FrontierId InternExits(Frontiers& frontiers);
  // Takes an image of the A-part to one of the span, if the B-part is unused;
  // and the other way round.
  void ExtendBelow(ShapeId shape, SpanImage& image);
  void ExtendAbove(ShapeId shape, SpanImage& image);

  Budget& budget_;
  GroupingStore& store_;
  StopChecker checker_;
  DenseNumbering exits_;
  // What each frontier over the A-part leads to.
  Buffer<FrontierId> continuations_;
  Buffer<KnownMap> known_maps_;

  Buffer<MapId> maps_;
  Buffer<uint32_t> targets_;
  Buffer<uint32_t> first_frontiers_;
  HashIndex other_frontiers_;
  uint64_t steps_ = 0;
  uint64_t last_step_ = std::numeric_limits<uint64_t>::max();
  GroupingQueue queue_;
};

}  // namespace cflobdd::internal::convert

#endif  // CFLOBDD_CONVERT_INTERNAL_SPAN_IMAGE_H_
