// Weighted CFLOBDDs (Sistla, Chaudhuri and Reps), in the store of the
// unweighted ones.
//
// Only groupings of level 0 have weights, so a path has the product of those
// that it passes. All unweighted invariants hold, and so do these:
//
//  1. A grouping of level 0 has the weights (1, w) or (0, 1), or it is the zero
//     grouping. So the first path whose weight is not 0 has the weight 1.
//  2. The paths of weight 0 through a grouping all reach one exit, its zero
//     exit, and no other path does.
//  3. The middle behind an A-callee's zero exit calls the zero grouping.

#ifndef CFLOBDD_WEIGHTED_INTERNAL_GROUPING_ENGINE_H_
#define CFLOBDD_WEIGHTED_INTERNAL_GROUPING_ENGINE_H_

#include <cstdint>
#include <vector>

#include "base/internal/cache.h"
#include "cflobdd/internal/engine.h"
#include "weighted/internal/engine.h"
#include "weighted/internal/linear.h"

namespace cflobdd::internal::weighted {

using cfl::HeadOf;
using cfl::NoDistinction;
using cfl::Product;

inline std::vector<GroupingId> HeadsOf(absl::Span<const Root> roots) {
  std::vector<GroupingId> heads;
  for (Root root : roots) heads.push_back(HeadOf(root));
  return heads;
}

class GroupingEngine final : public WeightedEngine {
 public:
  GroupingEngine(Field field, Variable variables, Decomposition decomposition,
                 const ManagerOptions& options);

  GroupingStore& store() { return store_; }
  LinearAlgebra& algebra() { return algebra_; }
  const Shape& parts(ShapeId shape) const { return decomposition()[shape]; }

  // A grouping of level 0, and its weights.
  GroupingId Leaf(Branches weights, bool forks);
  Branches BranchesOf(GroupingId leaf) const {
    if (leaf <= NoDistinction(kLeafShape)) return {kOneWeight, kOneWeight};
    const uint32_t payload = Index(store_[leaf].a);
    return {WeightId{payload % 2}, WeightId{payload / 2}};
  }
  // The grouping whose paths all have the weight 0.
  GroupingId ZeroOf(ShapeId shape);
  // kNone if no path has the weight 0.
  uint32_t ZeroExit(GroupingId grouping) {
    if (Index(grouping) < zero_exits_.size() &&
        zero_exits_[Index(grouping)] != kUnknownExit)
      return zero_exits_[Index(grouping)];
    return FindZeroExit(grouping);
  }
  // Whether all its paths have the same weight, and the same exit.
  bool IsFlat(GroupingId grouping) {
    return store_.IsNoDistinction(grouping) ||
           (store_.exits(grouping) == 1 && ZeroExit(grouping) == 0);
  }

  // Stops if the function of this head depends on the padding.
  void RequireUnusedPadding(GroupingId head) {
    internal::cfl::RequireUnusedPadding(
        *this, store_, head, [&](GroupingId id) { return IsFlat(id); });
  }

  Root Zero() override {
    return Head{kZeroWeight, ZeroOf(decomposition().top())}.root();
  }
  Root One() override {
    return Head{kOneWeight, NoDistinction(decomposition().top())}.root();
  }
  // grouping_operations.cc
  Root Sum(Root f, Root g) override;
  Root Product(Root f, Root g) override;
  Root Conjugate(Root f) override;
  Root Magnitude(Root f) override;
  Root Transform(Root f, absl::Span<const LocalMap> maps) override;
  WeightId Mean(Root f) override;
  // A function of another engine, whose shapes have the same ids here. The keys
  // are its exits.
  Linear Import(GroupingEngine& source, Head f);
  // grouping_queries.cc
  Number Evaluate(Root f,
                  absl::FunctionRef<bool(Variable)> assignment) override;
  Number MeanSquare(Root f) override;
  void FindLargest(Root f, Assignment& assignment) override;
  void Sample(Root f, Random& random,
              std::vector<Assignment>& samples) override;
  ManagerStatistics Count(absl::Span<const Root> roots) override;
  uint64_t CountNodes(absl::Span<const Root> roots) override;

 private:
  static constexpr uint32_t kUnknownExit = kNone - 1;

  uint32_t FindZeroExit(GroupingId grouping);
  uint32_t ZeroExitOfList(ListId list);

  size_t StructureBytes() const override {
    return store_.bytes() + algebra_.bytes();
  }
  void CollectStructure(LiveSet& weights) override;
  void ShrinkStructure() override;
  void GrowStructureCaches(size_t max_bytes) override;
  void AddCacheStatistics(ManagerStatistics& statistics) const override {
    algebra_.AddStatistics(statistics);
  }

  GroupingStore store_;
  LinearAlgebra algebra_;
  // These three are short cuts, which a collection empties.
  Buffer<GroupingId> zeros_;  // By shape, with the fork for unknown.
  Buffer<uint32_t> zero_exits_;
  Cache<1, uint32_t> zero_exits_of_lists_;
};

}  // namespace cflobdd::internal::weighted

#endif  // CFLOBDD_WEIGHTED_INTERNAL_GROUPING_ENGINE_H_
