// The two kinds of diagram that --route chooses among.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_DIAGRAMS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_DIAGRAMS_H_

#include "absl/status/status.h"
#include "experiments/topic.h"

namespace cflobdd::internal::experiments {

// The quasi-reduced BDD, and the bounds that follow from its widths.
absl::Status MeasureBdd(Trial& trial);

// The CFLOBDD, which is converted from the BDD, built by its own operations, or
// both.
absl::Status MeasureCflobdd(Trial& trial);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_DIAGRAMS_H_
