// Takes the orders of span_image.h to the GroupingMaker. It hands them over in
// batches, so that the maker can follow on another core.

#ifndef CFLOBDD_CONVERT_INTERNAL_GROUPING_QUEUE_H_
#define CFLOBDD_CONVERT_INTERNAL_GROUPING_QUEUE_H_

#include <memory>

#include "base/internal/buffer.h"
#include "base/internal/worker_thread.h"
#include "convert/internal/grouping_maker.h"

namespace cflobdd::internal::convert {

// Groupings are shared with the orders, and are ready once the worker has
// waited.
class GroupingQueue {
 public:
  using Shared = std::shared_ptr<Groupings>;

  GroupingQueue(const EngineBase& engine, GroupingStore& store)
      : plan_(engine.budget()),
        maker_(engine, store),
        worker_(engine.budget()) {}

  // Until it is started, each order is carried out at once.
  WorkerThread& worker() { return worker_; }

  // GroupingMaker says what these do.
  void Leaf(absl::Span<const Children> nodes, const Shared& result);
  void BeginLists(const Shared& callees);
  void AddConnection(uint32_t middle, MapId map) {
    plan_.push_back({middle, Index(map)});
    if (plan_.size() >= kBatch) HandOverPlan();
  }
  void EndList(uint32_t exits) { plan_.push_back({kNone, exits}); }
  void EndLists();
  void AttachLists(ShapeId shape, absl::Span<const FrontierId> frontiers,
                   const Shared& groupings);
  void ExtendBelow(ShapeId shape, absl::Span<const MapId> singletons,
                   const Shared& groupings);
  void ExtendAbove(ShapeId shape, absl::Span<const MapId> identities,
                   const Shared& groupings);

 private:
  // The items that are handed over at once. They fit a processor's cache.
  static constexpr size_t kBatch = 1 << 13;

  void HandOverPlan();

  Buffer<PlannedConnection> plan_;
  Shared callees_;
  GroupingMaker maker_;
  WorkerThread worker_;  // Last, so that it ends before what its tasks use.
};

}  // namespace cflobdd::internal::convert

#endif  // CFLOBDD_CONVERT_INTERNAL_GROUPING_QUEUE_H_
