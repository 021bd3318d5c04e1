// The exact size of the CFLOBDD of a BDD whose variables move. If the BDD has
// several roots, it is that of all their CFLOBDDs together.
//
// Each span of the decomposition's tree that holds a layer keeps its image
// under Φ. A move changes the layers in an interval of positions, and leaves
// the nodes outside it with their indices. So only the spans that meet the
// interval are mapped again: after an adjacent swap, two paths of the tree.

#ifndef CFLOBDD_REORDER_INTERNAL_STRATA_H_
#define CFLOBDD_REORDER_INTERNAL_STRATA_H_

#include <cstdint>
#include <memory>
#include <optional>

#include "base/decomposition.h"
#include "cflobdd/internal/engine.h"
#include "convert/internal/span_image.h"
#include "reorder/internal/movable_bdd.h"
#include "reorder/internal/size_tally.h"

namespace cflobdd::internal::reorder {

using cfl::CflobddEngine;
using convert::SpanImage;
using convert::SpanMapper;

class Strata {
 public:
  // The BDD must have a layer, and no other Strata may follow it meanwhile.
  Strata(MovableBdd& bdd, const Decomposition& decomposition,
         std::shared_ptr<Budget> budget);

  // The size for the BDD as it now is, or nothing if mapping the spans would
  // take more than `max_steps`.
  std::optional<SizeTally::Size> Count(uint64_t max_steps = kUnlimited);

 private:
  struct Stratum {
    explicit Stratum(Budget& budget)
        : charge(budget, sizeof(Stratum)), image(budget) {}

    MemoryCharge charge;
    SpanImage image;
    std::unique_ptr<Stratum> a;  // Null for a part without layers.
    std::unique_ptr<Stratum> b;
  };

  // Brings the span at `offset`, which holds these layers, up to date. Returns
  // false if the steps run out.
  bool Refresh(std::unique_ptr<Stratum>& stratum, ShapeId shape,
               Variable offset, Interval layers);
  const SpanImage& ImageOf(const std::unique_ptr<Stratum>& stratum) const {
    return stratum == nullptr ? unused_ : stratum->image;
  }
  void DiscardAll();

  MovableBdd& bdd_;
  CflobddEngine engine_;
  SpanMapper mapper_;
  SizeTally tally_;
  const SpanImage unused_;
  std::unique_ptr<Stratum> top_;
  uint64_t last_step_ = 0;  // Of the mapper, in this call of Count.
  size_t live_bytes_ = 0;   // Of the store, when it last held no garbage.
};

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_STRATA_H_
