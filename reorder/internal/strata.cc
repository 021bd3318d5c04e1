#include "reorder/internal/strata.h"

#include <algorithm>
#include <utility>

namespace cflobdd::internal::reorder {
namespace {

// What a span costs however narrow it is.
constexpr uint64_t kStepsPerSpan = 8;

// Every move leaves dead groupings behind. The store starts afresh when it is
// this many times the live part, and past a size that fits a processor's cache.
constexpr size_t kGarbageFactor = 4;
constexpr size_t kHarmlessBytes = size_t{256} << 10;

}  // namespace

Strata::Strata(MovableBdd& bdd, const Decomposition& decomposition,
               std::shared_ptr<Budget> budget)
    : bdd_(bdd),
      engine_(std::min(decomposition.variables(), kMaxVariables), decomposition,
              {.budget = std::move(budget)}),
      mapper_(engine_, engine_.store()),
      tally_(engine_.store(), bdd.effort()),
      unused_(engine_.budget()) {}

std::optional<SizeTally::Size> Strata::Count(uint64_t max_steps) {
  if (engine_.store().bytes() > kHarmlessBytes + kGarbageFactor * live_bytes_)
    DiscardAll();
  const bool is_fresh = top_ == nullptr;
  const uint64_t first_step = mapper_.steps();
  last_step_ = first_step + std::min(max_steps, kUnlimited - first_step);
  const bool done = Refresh(top_, engine_.top(), 0, {0, bdd_.layers()});
  bdd_.effort().Spend(mapper_.steps() - first_step);
  if (!done) {
    DiscardAll();
    return std::nullopt;
  }
  if (is_fresh) live_bytes_ = engine_.store().bytes();
  bdd_.ForgetTouched();
  tally_.SetHeads(*top_->image.groupings);
  return tally_.size();
}

bool Strata::Refresh(std::unique_ptr<Stratum>& stratum, ShapeId shape,
                     Variable offset, Interval layers) {
  const Shape& parts = engine_.parts(shape);
  if (layers.begin == layers.end) {
    stratum.reset();
    return true;
  }
  if (stratum == nullptr) {
    stratum = std::make_unique<Stratum>(engine_.budget());
  } else if (!bdd_.touched().Meets({offset, offset + parts.variables})) {
    return true;
  }
  bdd_.effort().Spend(kStepsPerSpan);
  if (shape == kLeafShape) {
    mapper_.LeafInto(bdd_.nodes(layers.begin), bdd_.width(layers.end),
                     stratum->image);
    return true;
  }
  const Variable middle = offset + engine_.parts(parts.a).variables;
  const uint32_t first_in_b = bdd_.LayerFrom(middle);
  return Refresh(stratum->a, parts.a, offset, {layers.begin, first_in_b}) &&
         Refresh(stratum->b, parts.b, middle, {first_in_b, layers.end}) &&
         mapper_.JoinInto(shape, ImageOf(stratum->a), ImageOf(stratum->b),
                          last_step_, stratum->image);
}

void Strata::DiscardAll() {
  top_.reset();
  tally_.Clear();
  engine_.store().Collect(engine_.roots());
}

}  // namespace cflobdd::internal::reorder
