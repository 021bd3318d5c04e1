// Runs a sweep. Every binary that measures anything comes through here.
//
// Each job is a thread that takes the next instance, and measures it under the
// policy of measure/policy.h.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RUN_RUNNER_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RUN_RUNNER_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <string>

#include "absl/status/statusor.h"
#include "absl/time/time.h"
#include "experiments/internal/run/console.h"
#include "experiments/internal/run/journal.h"
#include "experiments/sweep.pb.h"

namespace cflobdd::internal::experiments {

// The flags with these names.
struct RunOptions {
  std::string out;
  Journal::Existing existing = Journal::Existing::kRefuse;
  std::string save;
  Format format = Format::kTable;
  size_t jobs = 1;
  uint32_t shard = 0;
  uint32_t shards = 1;
  size_t max_memory = std::numeric_limits<size_t>::max();
  absl::Duration time_limit = absl::InfiniteDuration();
  absl::Duration file_time_limit = absl::InfiniteDuration();
  bool dry_run = false;

  // For messages, and for the records' provenance.
  std::string program;
  std::string command_line;
  std::string function_code;

  // For a caller that shows the run itself. It gets the progress twice a
  // second, and no message repeats what a record says.
  std::function<void(const std::string&)> watcher;
};

// How a run went. Resumed records count too.
struct Tally {
  // 4 for a failed check, or else 1 for a bad input or an error, 3 for a limit
  // or a crash, or 0.
  int ExitStatus() const;
  Tally& operator+=(const Tally& other);

  uint64_t records = 0;
  uint64_t past_limits = 0;
  uint64_t crashed = 0;
  uint64_t failed_checks = 0;
  uint64_t bad_inputs = 0;
  uint64_t errors = 0;
};

// A bad input is reported and counted, and the run goes on. While a file of
// records is being written, SIGINT and SIGTERM end the run in good order, with
// a Cancelled error.
absl::StatusOr<Tally> RunSweep(const Sweep& sweep, const RunOptions& options);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RUN_RUNNER_H_
