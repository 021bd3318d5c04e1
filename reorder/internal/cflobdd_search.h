// Searches for the placement of variables with the smallest CFLOBDD.

#ifndef CFLOBDD_REORDER_INTERNAL_CFLOBDD_SEARCH_H_
#define CFLOBDD_REORDER_INTERNAL_CFLOBDD_SEARCH_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "absl/numeric/int128.h"
#include "base/budget.h"
#include "base/decomposition.h"
#include "reorder/internal/movable_bdd.h"
#include "reorder/internal/strata.h"
#include "reorder/reorder.h"

namespace cflobdd::internal::reorder {

struct Goal {
  const Decomposition& decomposition;
  std::shared_ptr<Budget> budget;
  SizeMeasure measure;
  // The function's, whether it depends on them or not.
  Variable variables;
  // Variables may take the positions below this.
  Variable positions;
  // For a search that only places the padding. The variables that the function
  // ignores then keep the positions before the first.
  bool keeps_sequence = false;
  Variable first_position = 0;
};

// The chosen measure, and then the edges to break ties.
using Cost = std::pair<absl::uint128, absl::uint128>;

// Keeps a BDD saved at the cheapest placement that it has been tried in.
class Trials {
 public:
  // Saves the BDD, which must have a layer. No trial may take more than
  // `max_steps`.
  Trials(MovableBdd& bdd, const Goal& goal, uint64_t max_steps = kUnlimited);

  // Measures the BDD as it now is, and saves it if that is a gain.
  bool Try();
  // Nothing if every trial so far ran out of steps.
  const std::optional<Cost>& best() const { return best_; }

 private:
  MovableBdd& bdd_;
  Strata strata_;
  SizeMeasure measure_;
  uint64_t max_steps_;
  std::optional<Cost> best_;
};

// Moves variables and gaps until no move helps, or the effort is spent. Returns
// the cost that it leaves the BDD at, unless it could measure nothing.
std::optional<Cost> Improve(MovableBdd& bdd, const Goal& goal,
                            uint64_t max_trial_steps);

// Moves only the gaps, and in far longer strides. It is in spread.cc.
void SpreadPadding(MovableBdd& bdd, const Goal& goal, uint64_t max_trial_steps);

struct Sifted {
  std::unique_ptr<MovableBdd> bdd;
  bool ran_out_of_steps;
};

// The best of local searches from several starts, and never worse than `bdd`.
// The steps count from when `bdd` itself has been measured.
Sifted SiftPlacement(const MovableBdd& bdd, const Goal& goal, uint64_t steps);

// One local search, for a BDD whose sequence is good already. It is never made
// worse. Returns whether the steps ran out.
bool PolishPlacement(MovableBdd& bdd, const Goal& goal, uint64_t steps);

// Tries every placement, and leaves the BDD in the best.
void OptimisePlacement(MovableBdd& bdd, const Goal& goal);

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_CFLOBDD_SEARCH_H_
