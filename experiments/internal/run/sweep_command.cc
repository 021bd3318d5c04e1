#include "experiments/internal/run/sweep_command.h"

#include "absl/flags/flag.h"
#include "base/internal/macros.h"
#include "experiments/internal/run/flags.h"
#include "experiments/internal/run/runner.h"

ABSL_FLAG(std::string, out, "",
          "A file for the records: .binpb for length-delimited protobuf, or "
          ".jsonl for JSON Lines.");

namespace cflobdd::internal::experiments {

absl::StatusOr<int> RunSweepCommand(const Sweep& sweep,
                                    const Invocation& invocation,
                                    const std::string& save) {
  CFLOBDD_ASSIGN_OR_RETURN(RunOptions options, RunOptionsFromFlags(invocation));
  options.out = absl::GetFlag(FLAGS_out);
  options.save = save;
  if (options.out.empty() && (invocation.Gave("out") ||
                              options.existing == Journal::Existing::kResume)) {
    return absl::InvalidArgumentError("name the file of records with --out");
  }
  CFLOBDD_ASSIGN_OR_RETURN(const Tally tally, RunSweep(sweep, options));
  return tally.ExitStatus();
}

}  // namespace cflobdd::internal::experiments
