// The last step of the binaries that run one sweep into one file of records.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RUN_SWEEP_COMMAND_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RUN_SWEEP_COMMAND_H_

#include <string>

#include "absl/status/statusor.h"
#include "experiments/internal/cli/command_line.h"
#include "experiments/sweep.pb.h"

namespace cflobdd::internal::experiments {

// Runs the sweep as the run flags say, and returns the exit status.
absl::StatusOr<int> RunSweepCommand(const Sweep& sweep,
                                    const Invocation& invocation,
                                    const std::string& save = "");

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RUN_SWEEP_COMMAND_H_
