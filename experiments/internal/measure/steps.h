// How one function becomes a record:
//
//   order -> diagrams and their sizes -> models -> checks -> record
//
// The steps know nothing of limits or of trying again. policy.h has those.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_STEPS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_STEPS_H_

#include "absl/status/status.h"
#include "experiments/internal/measure/workbench.h"

namespace cflobdd::internal {

// Stops at the first step that fails, and keeps what the earlier ones found.
absl::Status RunSteps(Workbench& bench, Findings& findings);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_STEPS_H_
