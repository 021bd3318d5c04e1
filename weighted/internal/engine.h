// What a weighted manager asks of its engine. node_engine.h has the engine of
// weighted BDDs, and grouping_engine.h that of weighted CFLOBDDs.

#ifndef CFLOBDD_WEIGHTED_INTERNAL_ENGINE_H_
#define CFLOBDD_WEIGHTED_INTERNAL_ENGINE_H_

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "base/internal/engine.h"
#include "base/random.h"
#include "weighted/internal/weight_table.h"

namespace cflobdd::internal::weighted {

// A factor times the function of a node or a grouping. Only the zero function
// has the factor 0.
template <typename Id>
struct Scaled {
  static Scaled Of(Root root) {
    return {static_cast<WeightId>(static_cast<uint64_t>(root) >> 32),
            static_cast<Id>(Index(root))};
  }
  Root root() const {
    return Root{Pack(Index(factor), static_cast<uint32_t>(target))};
  }
  bool IsZero() const { return factor == kZeroWeight; }

  friend bool operator==(Scaled, Scaled) = default;

  WeightId factor;
  Id target;
};

inline WeightId FactorOf(Root root) {
  return Scaled<uint32_t>::Of(root).factor;
}

// The weights of a variable's two values: (1, w), (0, 1) or (0, 0).
struct Branches {
  WeightId low;
  WeightId high;

  friend bool operator==(Branches, Branches) = default;
};

// A linear map on one variable. With f0 and f1 for the function at its two
// values, the result at the value r is entries[2r] * f0 + entries[2r + 1] * f1.
// So {1, 0, 1, 0} fixes the variable to 0, and {1, 1, 1, 1} sums over it.
struct LocalMap {
  Variable variable;
  std::array<WeightId, 4> entries;
};

// Of two magnitudes whose logarithms are this near, the first counts as larger.
inline constexpr double kTie = 1e-11;

class WeightedEngine : public EngineBase {
 public:
  WeightedEngine(Field field, Variable variables, Decomposition decomposition,
                 const ManagerOptions& options);

  WeightTable& weights() { return weights_; }

  Root Scale(Root f, WeightId factor);
  Root Constant(WeightId value) { return Scale(One(), value); }
  std::optional<WeightId> AsConstant(Root f);

  virtual Root Zero() = 0;
  virtual Root One() = 0;
  virtual Root Sum(Root f, Root g) = 0;
  virtual Root Product(Root f, Root g) = 0;
  virtual Root Conjugate(Root f) = 0;
  // The magnitude of each value. Requires floats.
  virtual Root Magnitude(Root f) = 0;
  // The maps' variables ascend.
  virtual Root Transform(Root f, absl::Span<const LocalMap> maps) = 0;

  virtual Number Evaluate(Root f,
                          absl::FunctionRef<bool(Variable)> assignment) = 0;
  // The mean of the squared magnitude, over all assignments.
  virtual Number MeanSquare(Root f) = 0;
  // The mean of the values.
  virtual WeightId Mean(Root f) = 0;
  // Sets bits of an assignment that is all 0, so that it has the largest
  // magnitude. The function must not be zero.
  virtual void FindLargest(Root f, Assignment& assignment) = 0;
  // Fills assignments that are all 0. The function must not be zero.
  virtual void Sample(Root f, Random& random,
                      std::vector<Assignment>& samples) = 0;
  // The nodes or groupings that the roots reach, and their bytes without
  // weights.
  virtual ManagerStatistics Count(absl::Span<const Root> roots) = 0;
  // The same without the bytes, which can be quicker.
  virtual uint64_t CountNodes(absl::Span<const Root> roots) {
    return Count(roots).live_nodes;
  }
  ManagerStatistics Statistics();

 protected:
  // These are as in EngineBase, but leave out the weights. During the
  // collection, roots have no factor. It marks the weights that stay in use.
  virtual size_t StructureBytes() const = 0;
  virtual void CollectStructure(LiveSet& weights) = 0;
  virtual void ShrinkStructure() = 0;
  virtual void GrowStructureCaches(size_t max_bytes) = 0;
  virtual void AddCacheStatistics(ManagerStatistics& statistics) const = 0;

 private:
  size_t StoredBytes() const final {
    return StructureBytes() + weights_.bytes();
  }
  void Collect() final;
  void Shrink() final;
  void GrowCaches(size_t max_bytes) final;

  WeightTable weights_;
};

}  // namespace cflobdd::internal::weighted

#endif  // CFLOBDD_WEIGHTED_INTERNAL_ENGINE_H_
