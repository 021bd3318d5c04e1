// The second stage of conversion, which makes lists and groupings. The first
// stage, in span_image.h, tells it the middles and the return maps.
//
// The stages can run on two threads. The first uses only the store's maps, and
// this one uses only its lists and groupings.

#ifndef CFLOBDD_CONVERT_INTERNAL_GROUPING_MAKER_H_
#define CFLOBDD_CONVERT_INTERNAL_GROUPING_MAKER_H_

#include <cstddef>
#include <cstdint>

#include "absl/types/span.h"
#include "base/internal/buffer.h"
#include "base/internal/stop.h"
#include "base/internal/worker_thread.h"
#include "bdd/quasi_reduced.h"
#include "cflobdd/internal/engine.h"
#include "convert/internal/frontiers.h"

namespace cflobdd::internal::convert {

using cfl::Connection;
using cfl::GroupingId;
using cfl::GroupingStore;
using cfl::ListId;
using cfl::MapId;

// Φ over one span, of each BDD node at its start.
using Groupings = Buffer<GroupingId>;

// A B-connection whose callee is still given as a BDD node. If `middle` is
// kNone, it ends a list instead, and `map` is the number of exits.
struct PlannedConnection {
  uint32_t middle;
  uint32_t map;
};

class alignas(kCacheLine) GroupingMaker {
 public:
  GroupingMaker(const EngineBase& engine, GroupingStore& store);

  void Leaf(absl::Span<const Children> nodes, Groupings& result);

  // A join has three steps. First it begins. Then AddLists gets, in any number
  // of pieces, one list for each frontier of the A-part. Last, AttachLists
  // turns the groupings of the A-part into those of the span. `frontiers`
  // belong to the nodes from `first` on.
  void BeginJoin();
  void AddLists(absl::Span<const PlannedConnection> plan,
                const Groupings& callees);
  void AttachLists(ShapeId shape, absl::Span<const FrontierId> frontiers,
                   size_t first, Groupings& groupings);

  // Takes groupings of the A-part to those of the span, if the B-part is
  // unused. singletons[i] is the map to exit i.
  void ExtendBelow(ShapeId shape, absl::Span<const MapId> singletons,
                   Groupings& groupings);
  // The other way round. identities[n] is the identity map of n exits.
  void ExtendAbove(ShapeId shape, absl::Span<const MapId> identities,
                   Groupings& groupings);

 private:
  struct List {
    ListId id;
    uint32_t exits;
  };

  const Decomposition& decomposition_;
  GroupingStore& store_;
  StopChecker checker_;
  Buffer<List> lists_;
  Buffer<Connection> connections_;
};

}  // namespace cflobdd::internal::convert

#endif  // CFLOBDD_CONVERT_INTERNAL_GROUPING_MAKER_H_
