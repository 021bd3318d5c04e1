#ifndef CFLOBDD_REORDER_INTERNAL_EFFORT_H_
#define CFLOBDD_REORDER_INTERNAL_EFFORT_H_

#include <algorithm>
#include <cstdint>
#include <limits>

#include "base/budget.h"
#include "base/internal/stop.h"

namespace cflobdd::internal::reorder {

inline constexpr uint64_t kUnlimited = std::numeric_limits<uint64_t>::max();

// Counts the steps of a search, and stops it at the budget's deadline.
class Effort {
 public:
  explicit Effort(Budget& budget) : budget_(budget), checker_(budget) {}

  Budget& budget() const { return budget_; }
  void Spend(uint64_t steps) {
    left_ -= std::min(left_, steps);
    checker_.CheckStop(steps);
  }

  // Running out of steps stops nothing: a search looks between its moves.
  void Allow(uint64_t steps) { left_ = steps; }
  uint64_t left() const { return left_; }
  bool is_spent() const { return left_ == 0; }

 private:
  Budget& budget_;
  StopChecker checker_;
  uint64_t left_ = kUnlimited;
};

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_EFFORT_H_
