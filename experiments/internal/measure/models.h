// The step that counts a function's models.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_MODELS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_MODELS_H_

#include "absl/status/status.h"
#include "experiments/internal/measure/workbench.h"

namespace cflobdd::internal::experiments {

// Puts the number of models into the record, and any weighted count, unless
// they are there.
absl::Status CountModels(const Workbench& bench, Findings& findings);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_MODELS_H_
