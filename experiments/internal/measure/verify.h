// The checks that run without --check, because they cost next to nothing.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_VERIFY_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_VERIFY_H_

#include "absl/status/statusor.h"
#include "convert/checks.h"
#include "experiments/internal/measure/meter.h"
#include "families/family.h"

namespace cflobdd::internal {

// "routes_agree": conversion and apply gave the identical diagram.
CheckResult CheckRoutesAgree(const Cflobdd& converted, const Cflobdd& by_apply);

// "spot_evaluations": each diagram that was built has the value that the
// definition gives, on the definition's probes.
absl::StatusOr<CheckResult> CheckSpots(const Definition& definition,
                                       const Measurement& built);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_VERIFY_H_
