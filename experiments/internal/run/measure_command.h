// The command of `measure`, which a user's own program has too.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RUN_MEASURE_COMMAND_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RUN_MEASURE_COMMAND_H_

#include "absl/status/statusor.h"
#include "experiments/internal/cli/command_line.h"
#include "experiments/sweep.pb.h"

namespace cflobdd::internal::experiments {

Command MeasureCommand();

// What its arguments and flags say.
absl::StatusOr<Sweep::Part> PartToMeasure(const Invocation& invocation);

// Returns the exit status.
absl::StatusOr<int> RunMeasureCommand(const Invocation& invocation);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RUN_MEASURE_COMMAND_H_
