// The orders that serve all functions of a subject.

#ifndef CFLOBDD_EXPERIMENTS_TOPICS_ORDERS_SHARED_ORDERS_H_
#define CFLOBDD_EXPERIMENTS_TOPICS_ORDERS_SHARED_ORDERS_H_

#include "experiments/internal/measure/orders.h"
#include "reorder/reorder.h"

namespace cflobdd::internal::experiments {

OrderStart ForcedOrder;
OrderImprovement SiftWhileBuilding, SiftAndShake, SiftForTotalCflobdd,
    AnnealOrder;

// What the flags say.
SearchOptions SearchOptionsOf(const Functions& subject, const Method& method,
                              const std::shared_ptr<Budget>& budget);

inline bool IsLinearCode(const Functions& subject) {
  return subject.definition() && subject.definition()->check_matrix;
}

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_TOPICS_ORDERS_SHARED_ORDERS_H_
