#include "convert/internal/grouping_queue.h"

namespace cflobdd::internal::convert {

void GroupingQueue::Leaf(absl::Span<const Children> nodes,
                         const Shared& result) {
  worker_.Post([=, this] { maker_.Leaf(nodes, *result); });
}

void GroupingQueue::BeginLists(const Shared& callees) {
  plan_.clear();
  callees_ = callees;
  worker_.Post([this] { maker_.BeginJoin(); });
}

void GroupingQueue::EndLists() {
  HandOverPlan();
  callees_.reset();
}

void GroupingQueue::HandOverPlan() {
  worker_.Post(absl::MakeConstSpan(plan_),
               [this, callees = callees_](auto plan) {
                 maker_.AddLists(plan, *callees);
               });
  plan_.clear();
}

void GroupingQueue::AttachLists(ShapeId shape,
                                absl::Span<const FrontierId> frontiers,
                                const Shared& groupings) {
  for (size_t first = 0; first < frontiers.size(); first += kBatch) {
    worker_.Post(frontiers.subspan(first, kBatch), [=, this](auto batch) {
      maker_.AttachLists(shape, batch, first, *groupings);
    });
  }
}

void GroupingQueue::ExtendBelow(ShapeId shape,
                                absl::Span<const MapId> singletons,
                                const Shared& groupings) {
  worker_.Post(singletons, [=, this](auto maps) {
    maker_.ExtendBelow(shape, maps, *groupings);
  });
}

void GroupingQueue::ExtendAbove(ShapeId shape,
                                absl::Span<const MapId> identities,
                                const Shared& groupings) {
  worker_.Post(identities, [=, this](auto maps) {
    maker_.ExtendAbove(shape, maps, *groupings);
  });
}

}  // namespace cflobdd::internal::convert
