#include "weighted/internal/grouping_engine.h"

#include <algorithm>
#include <utility>

namespace cflobdd::internal::weighted {

using cfl::kFork;
using cfl::StoredGrouping;

GroupingEngine::GroupingEngine(Field field, Variable variables,
                               Decomposition decomposition,
                               const ManagerOptions& options)
    : WeightedEngine(field, variables, std::move(decomposition), options),
      store_(this->decomposition(), budget()),
      algebra_(*this),
      zeros_(budget(), this->decomposition().shape_count(), kFork),
      zero_exits_(budget()),
      zero_exits_of_lists_(budget()) {}

GroupingId GroupingEngine::Leaf(Branches weights, bool forks) {
  if (weights == Branches{kOneWeight, kOneWeight})
    return forks ? kFork : NoDistinction(kLeafShape);
  return store_.InternLeaf(2 * Index(weights.high) + Index(weights.low),
                           forks ? 2 : 1);
}

GroupingId GroupingEngine::ZeroOf(ShapeId shape) {
  GroupingId& zero = zeros_[Index(shape)];
  if (zero != kFork) return zero;
  if (shape == kLeafShape)
    return zero = Leaf({kZeroWeight, kZeroWeight}, false);
  const GroupingId a = ZeroOf(parts(shape).a);
  const GroupingId b = ZeroOf(parts(shape).b);
  return zero = store_.InternGrouping(
             shape, a, store_.InternList({{b, store_.SingletonMap(0)}}), 1);
}

uint32_t GroupingEngine::FindZeroExit(GroupingId grouping) {
  uint32_t exit = kNone;
  if (store_.shape(grouping) == kLeafShape) {
    const Branches weights = BranchesOf(grouping);
    if (weights.high == kZeroWeight) exit = 1;
    if (weights.low == kZeroWeight) exit = 0;
  } else {
    const StoredGrouping stored = store_[grouping];
    const uint32_t middle = ZeroExit(stored.a);
    exit = middle != kNone ? store_[store_[stored.list][middle].map][0]
                           : ZeroExitOfList(stored.list);
  }
  if (Index(grouping) >= zero_exits_.size())
    zero_exits_.resize(store_.size(), kUnknownExit);
  return zero_exits_[Index(grouping)] = exit;
}

uint32_t GroupingEngine::ZeroExitOfList(ListId list) {
  return zero_exits_of_lists_.FindOrCompute({Index(list)}, [&] {
    for (const Connection connection : store_[list]) {
      CheckStop();
      if (const uint32_t exit = ZeroExit(connection.callee); exit != kNone)
        return store_[connection.map][exit];
    }
    return kNone;
  });
}

void GroupingEngine::CollectStructure(LiveSet& weights) {
  roots().ForEach([&](Root& root) {
    root = RootOf(HeadOf(root), store_.BooleanTuple(false, false));
  });
  store_.Collect(roots());
  algebra_.Clear();
  std::fill(zeros_.begin(), zeros_.end(), kFork);
  zero_exits_.clear();
  zero_exits_of_lists_.Clear();
  for (uint32_t id = 0; id < store_.size(); ++id) {
    if (store_.shape(GroupingId{id}) == kLeafShape)
      weights.Insert(Index(BranchesOf(GroupingId{id}).high));
  }
}

void GroupingEngine::ShrinkStructure() {
  algebra_.Shrink();
  zero_exits_.release();
  zero_exits_of_lists_.Release();
  store_.shrink_to_fit();
}

void GroupingEngine::GrowStructureCaches(size_t max_bytes) {
  algebra_.GrowCaches(max_bytes);
  zero_exits_of_lists_.GrowIfBusy(max_bytes / 4);
}

}  // namespace cflobdd::internal::weighted
