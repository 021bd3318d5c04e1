// A local search stops at the first placement that no single move improves, so
// where it starts matters. A narrow BDD bounds the CFLOBDD, which makes the
// sifted BDD a good start; but the given order may have a symmetry that sifting
// would destroy. So both are tried, the cheaper first. If that was quick, the
// best placement is then shaken and improved again.
//
// The exact search changes the top layers most often. They are the narrowest,
// and the strata below them stay as they are.

#include "reorder/internal/cflobdd_search.h"

#include <algorithm>
#include <vector>

#include "base/random.h"
#include "reorder/internal/bdd_search.h"

namespace cflobdd::internal::reorder {
namespace {

// One bad move can make a CFLOBDD vastly larger. A trial is dropped when it
// takes this many times the steps of measuring the given order, and then some.
constexpr uint64_t kTrialFactor = 8;
constexpr uint64_t kHarmlessSteps = 1 << 20;

// A shake shuffles this many neighbouring positions. Shaking ends after so many
// local searches without a gain, or once the whole search has taken so many
// steps.
constexpr Variable kShakenPositions = 8;
constexpr int kFruitlessShakes = 12;
constexpr uint64_t kShakingSteps = 10'000'000;

Cost CostOf(const SizeTally::Size& size, SizeMeasure measure) {
  switch (measure) {
    case SizeMeasure::kGroupings:
      return {size.groupings, size.edges};
    case SizeMeasure::kVertices:
      return {size.vertices, size.edges};
    case SizeMeasure::kBytes:
      return {size.bytes, size.edges};
    case SizeMeasure::kEdges:
      break;
  }
  return {size.edges, size.edges};
}

// Shuffles the positions around a random layer.
void Shake(MovableBdd& bdd, Variable positions, Random& random) {
  const Variable length = std::min(kShakenPositions, positions);
  const Variable centre = bdd.position(random.Below(bdd.layers()));
  const Variable begin =
      std::min(centre - std::min(centre, length / 2), positions - length);
  const std::vector<uint32_t> shuffled = random.Permutation(length);
  bdd.Permute({begin, begin + length},
              [&](Variable p) { return begin + shuffled[p - begin]; });
}

class Sifting {
 public:
  // Measures the given BDD, and then counts the steps.
  Sifting(const MovableBdd& given, const Goal& goal, uint64_t steps)
      : given_(given), goal_(goal), effort_(given.effort()), steps_(steps) {
    effort_.Allow(kUnlimited);
    AddStart(given);
    max_trial_steps_ =
        kHarmlessSteps + kTrialFactor * (kUnlimited - effort_.left());
    effort_.Allow(steps);
  }

  Sifted Run() && {
    if (goal_.keeps_sequence) {
      AddStartWithPaddingFirst();
    } else {
      AddSiftedStarts();
    }
    SortByCost();
    for (Candidate& start : candidates_) {
      if (effort_.is_spent()) break;
      start.cost =
          Improve(*start.bdd, goal_, max_trial_steps_).value_or(start.cost);
    }
    SortByCost();
    if (!goal_.keeps_sequence) ShakeAndImprove(candidates_.front());
    return {std::move(candidates_.front().bdd),
            sifting_was_cut_short_ || effort_.is_spent()};
  }

 private:
  struct Candidate {
    std::unique_ptr<MovableBdd> bdd;
    Cost cost;
  };

  // Adds a copy of the BDD, unless it is too dear to measure.
  void AddStart(const MovableBdd& bdd) {
    auto copy = std::make_unique<MovableBdd>(bdd);
    const std::optional<Cost> cost =
        Trials(*copy, goal_, max_trial_steps_).best();
    if (cost.has_value()) candidates_.push_back({std::move(copy), *cost});
  }

  void AddStartWithPaddingFirst() {
    if (goal_.positions == goal_.variables) return;
    MovableBdd shifted(given_);
    shifted.Pack(goal_.positions - shifted.layers());
    AddStart(shifted);
  }

  // Sifts the BDD with up to half of the steps. Adds it at the given positions,
  // below the unused variables as SiftBdd has it, and above them.
  void AddSiftedStarts() {
    effort_.Allow(steps_ / 2);
    MovableBdd sifted(given_);
    SiftLayers(sifted);
    sifting_was_cut_short_ = effort_.is_spent();
    effort_.Allow(effort_.left() + (steps_ - steps_ / 2));
    if (sifted.size() < given_.size()) AddStart(sifted);
    const Variable unused = goal_.variables - sifted.layers();
    if (unused == 0) return;
    for (Variable first : {unused, Variable{0}}) {
      sifted.Pack(first);
      AddStart(sifted);
    }
  }

  void SortByCost() {
    std::stable_sort(
        candidates_.begin(), candidates_.end(),
        [](const Candidate& a, const Candidate& b) { return a.cost < b.cost; });
  }

  void ShakeAndImprove(Candidate& best) {
    Random random(0);
    for (int misses = 0; misses < kFruitlessShakes;) {
      if (steps_ - effort_.left() >= std::min(steps_, kShakingSteps)) return;
      auto shaken = std::make_unique<MovableBdd>(*best.bdd);
      Shake(*shaken, goal_.positions, random);
      const Cost cost =
          Improve(*shaken, goal_, max_trial_steps_).value_or(best.cost);
      misses = cost < best.cost ? 0 : misses + 1;
      if (cost < best.cost) best = {std::move(shaken), cost};
    }
  }

  const MovableBdd& given_;
  const Goal& goal_;
  Effort& effort_;
  uint64_t steps_;
  uint64_t max_trial_steps_ = kUnlimited;
  bool sifting_was_cut_short_ = false;
  std::vector<Candidate> candidates_;
};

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
      strata_.Count(std::min(max_steps_, bdd_.effort().left()));
  if (!size.has_value()) return false;
  const Cost cost = CostOf(*size, measure_);
  if (best_.has_value() && *best_ <= cost) return false;
  best_ = cost;
  bdd_.Save();
  return true;
}

Sifted SiftPlacement(const MovableBdd& bdd, const Goal& goal, uint64_t steps) {
  if (bdd.layers() == 0 || steps == 0)
    return {std::make_unique<MovableBdd>(bdd), bdd.layers() > 0};
  return Sifting(bdd, goal, steps).Run();
}

bool PolishPlacement(MovableBdd& bdd, const Goal& goal, uint64_t steps) {
  if (bdd.layers() == 0 || steps == 0) return bdd.layers() > 0;
  Effort& effort = bdd.effort();
  effort.Allow(kUnlimited);
  Trials(bdd, goal).best();
  const uint64_t max_trial_steps =
      kHarmlessSteps + kTrialFactor * (kUnlimited - effort.left());
  effort.Allow(steps);
  SpreadPadding(bdd, goal, max_trial_steps);
  Improve(bdd, goal, max_trial_steps);
  return effort.is_spent();
}

void OptimisePlacement(MovableBdd& bdd, const Goal& goal) {
  if (bdd.layers() == 0) return;
  Trials trials(bdd, goal);
  TryAll(bdd, bdd.layers(), goal.positions, trials);
  bdd.Restore();
}

}  // namespace cflobdd::internal::reorder
