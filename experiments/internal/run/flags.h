// The flags that several binaries share. Each binary lists those that it takes.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RUN_FLAGS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RUN_FLAGS_H_

#include <cstddef>
#include <initializer_list>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "experiments/internal/cli/command_line.h"
#include "experiments/internal/run/runner.h"
#include "experiments/sweep.pb.h"

namespace cflobdd::internal::experiments {

using FlagNames = std::vector<std::string>;

// Which functions, how to measure them, and how to run.
FlagNames InputFlags();
FlagNames MethodFlags();
FlagNames RunFlags();
// The method flags that choose the order and the decomposition.
FlagNames OrderFlags();

FlagNames Concatenate(std::initializer_list<FlagNames> lists);

// What the input and method flags say, with the arguments as its files.
Sweep::Part PartFromFlags(const Invocation& invocation);

// What the run flags say. The caller sets `out` and `save`.
absl::StatusOr<RunOptions> RunOptionsFromFlags(const Invocation& invocation);

// "512M", "1.5GiB" or "4096". Every unit is a power of 1024.
absl::StatusOr<size_t> ParseBytes(absl::string_view text);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RUN_FLAGS_H_
