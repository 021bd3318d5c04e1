// How one function becomes a record:
//
//   order -> diagrams and their sizes -> models -> checks -> record
//
// The steps know nothing of limits or of trying again. policy.h has those.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_STEPS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_STEPS_H_

#include <memory>

#include "absl/status/status.h"
#include "experiments/internal/measure/functions.h"

namespace cflobdd::internal::experiments {

// The method must outlive the measurer.
std::unique_ptr<Measurer> MeasurerOf(Functions subject, const Method& method);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_STEPS_H_
