#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_VERIFY_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_VERIFY_H_

#include "absl/status/status.h"
#include "experiments/internal/measure/workbench.h"

namespace cflobdd::internal::experiments {

// Adds the results of the checks to the record. Two cost next to nothing, and
// run wherever they apply:
//
//   routes_agree      Conversion and apply gave the identical diagram.
//   spot_evaluations  Each diagram has the value that the family's definition
//                     gives, on some assignments.
//
// Those of the topics run only if the method asks for them.
absl::Status Verify(Workbench& bench, Findings& findings);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_VERIFY_H_
