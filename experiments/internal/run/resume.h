#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RUN_RESUME_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RUN_RESUME_H_

#include "absl/status/status.h"
#include "experiments/internal/run/plan.h"
#include "experiments/internal/run/runner.h"
#include "experiments/record.pb.h"

namespace cflobdd::internal::experiments {

// Says why this run could not have written the record, if it could not.
absl::Status CheckResumable(const Record& record, const Plan& plan,
                            const RunOptions& options);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RUN_RESUME_H_
