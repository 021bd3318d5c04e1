// The body of the programs that take files, families or a sweep's file. It has
// the flags --list_families, --sweep and --study.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RUN_INPUTS_COMMAND_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RUN_INPUTS_COMMAND_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/internal/cli/command_line.h"
#include "experiments/sweep.pb.h"
#include "families/family.h"

namespace cflobdd::internal::experiments {

// `part` is what the other flags ask for. Returns the exit status.
absl::StatusOr<int> RunInputsCommand(const std::vector<Family>& families,
                                     const Sweep::Part& part,
                                     const Invocation& invocation,
                                     const std::string& save = "");

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RUN_INPUTS_COMMAND_H_
