// Places padding in a linear code, so that the balanced tree imitates the best
// tree of some height. The variables keep their sequence.

#ifndef CFLOBDD_EXPERIMENTS_TOPICS_THEOREMS_PADDING_H_
#define CFLOBDD_EXPERIMENTS_TOPICS_THEOREMS_PADDING_H_

#include "base/budget.h"
#include "base/order.h"
#include "reorder/rank_bound.h"

namespace cflobdd::internal::experiments {

// The order has `extra_levels` more levels than the variables need. It throws
// Stop at a limit of the budget.
Order PadCode(const CheckMatrix& matrix, int extra_levels, Budget& budget);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_TOPICS_THEOREMS_PADDING_H_
