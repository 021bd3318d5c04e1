// Measures a circuit with latches. It first searches the states, and then takes
// the set that it has found through the steps of any other function.

#ifndef CFLOBDD_EXPERIMENTS_TOPICS_REACH_MEASURER_H_
#define CFLOBDD_EXPERIMENTS_TOPICS_REACH_MEASURER_H_

#include <memory>

#include "experiments/internal/measure/registry.h"

namespace cflobdd::internal::experiments {

// For SubjectKind::read.
absl::StatusOr<std::unique_ptr<Measurer>> ReadSequential(
    const Record::Function& function, const Member* member,
    const Method& method);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_TOPICS_REACH_MEASURER_H_
