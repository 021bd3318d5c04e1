// A descent stops at the first placement that no single move improves, so where
// it starts matters. A narrow BDD bounds the CFLOBDD, which makes the sifted
// BDD a good start; but the given order may have a symmetry that sifting would
// destroy. The search measures both, and descends from the cheaper first.
//
// The exact search changes the top layers most often. They are the narrowest,
// and the strata below them stay as they are.

#include "convert/internal/cflobdd_search.h"

#include <algorithm>
#include <vector>

#include "convert/internal/bdd_search.h"

namespace cflobdd::internal {
namespace {

// One bad move can make a CFLOBDD vastly larger. A trial is dropped when it
// takes this many times the steps of measuring the given order, and then some.
constexpr uint64_t kTrialFactor = 8;
constexpr uint64_t kHarmlessSteps = 1 << 20;

Cost CostOf(const SizeTally::Size& size, SizeMeasure measure) {
  switch (measure) {
    case SizeMeasure::kGroupings:
      return {size.groupings, size.edges};
    case SizeMeasure::kVertices:
      return {size.vertices, size.edges};
    case SizeMeasure::kEdges:
      break;
  }
  return {size.edges, size.edges};
}

struct Start {
  std::unique_ptr<MovableBdd> bdd;
  Cost cost;
};

// Adds a copy of the BDD, unless it is too dear to measure.
void AddStart(const MovableBdd& bdd, const Goal& goal, uint64_t max_steps,
              std::vector<Start>& starts) {
  auto copy = std::make_unique<MovableBdd>(bdd);
  const std::optional<Cost> cost = Trials(*copy, goal, max_steps).best();
  if (cost.has_value()) starts.push_back({std::move(copy), *cost});
}

// Adds the sifted BDD, both at the given positions and without gaps. Sifting
// may take half of the steps.
void AddSiftedStarts(const MovableBdd& bdd, const Goal& goal,
                     uint64_t max_steps, std::vector<Start>& starts) {
  Effort& effort = bdd.effort();
  const uint64_t reserve = effort.left() / 2;
  effort.Allow(effort.left() - reserve);
  MovableBdd sifted(bdd);
  SiftLayers(sifted);
  effort.Allow(effort.left() + reserve);
  if (sifted.size() < bdd.size()) AddStart(sifted, goal, max_steps, starts);
  if (sifted.position(sifted.layers() - 1) >= sifted.layers()) {
    sifted.Pack(0);
    AddStart(sifted, goal, max_steps, starts);
  }
}

void SortByCost(std::vector<Start>& starts) {
  std::stable_sort(
      starts.begin(), starts.end(),
      [](const Start& a, const Start& b) { return a.cost < b.cost; });
}

// Tries the first `layers` layers with their variables in every sequence, and
// at every choice of positions below `end`.
void TryAll(MovableBdd& bdd, uint32_t layers, Variable end, Trials& trials) {
  if (layers == 0) {
    trials.Try();
    return;
  }
  const uint32_t last = layers - 1;
  SupportId variables[kMaxExhaustiveVariables];
  for (uint32_t l = 0; l < layers; ++l) variables[l] = bdd.variable(last - l);
  for (SupportId variable : absl::MakeSpan(variables, layers)) {
    bdd.Move(variable, last);
    for (Variable position = last; position < end; ++position) {
      bdd.SetPosition(last, position);
      TryAll(bdd, last, position, trials);
    }
  }
}

}  // namespace

Trials::Trials(MovableBdd& bdd, const Goal& goal, uint64_t max_steps)
    : bdd_(bdd),
      strata_(bdd, goal.decomposition, goal.budget),
      measure_(goal.measure),
      max_steps_(max_steps) {
  bdd_.Save();
  Try();
}

bool Trials::Try() {
  const std::optional<SizeTally::Size> size =
      strata_.Measure(std::min(max_steps_, bdd_.effort().left()));
  if (!size.has_value()) return false;
  const Cost cost = CostOf(*size, measure_);
  if (best_.has_value() && *best_ <= cost) return false;
  best_ = cost;
  bdd_.Save();
  return true;
}

std::unique_ptr<MovableBdd> SiftPlacement(const MovableBdd& bdd,
                                          const Goal& goal, uint64_t steps) {
  if (bdd.layers() == 0 || steps == 0) return std::make_unique<MovableBdd>(bdd);
  Effort& effort = bdd.effort();
  effort.Allow(kUnlimited);
  std::vector<Start> starts;
  AddStart(bdd, goal, kUnlimited, starts);
  const uint64_t max_trial_steps =
      kHarmlessSteps + kTrialFactor * (kUnlimited - effort.left());

  effort.Allow(steps);
  AddSiftedStarts(bdd, goal, max_trial_steps, starts);
  SortByCost(starts);
  for (Start& start : starts) {
    if (effort.is_spent()) break;
    start.cost =
        Descend(*start.bdd, goal, max_trial_steps).value_or(start.cost);
  }
  SortByCost(starts);
  return std::move(starts.front().bdd);
}

void OptimisePlacement(MovableBdd& bdd, const Goal& goal) {
  if (bdd.layers() == 0) return;
  Trials trials(bdd, goal);
  TryAll(bdd, bdd.layers(), goal.positions, trials);
  bdd.Restore();
}

}  // namespace cflobdd::internal
