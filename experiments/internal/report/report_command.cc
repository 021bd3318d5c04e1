#include "experiments/internal/report/report_command.h"

#include <iostream>

#include "absl/flags/flag.h"
#include "base/internal/macros.h"
#include "experiments/internal/report/report.h"
#include "experiments/internal/report/sections/sections.h"

ABSL_FLAG(std::vector<std::string>, group_by, {},
          "Adds statistics for the groups that these keys form, with commas "
          "between them. A key is a family's parameter, or one of study, "
          "family, file, name, variables, seed, sample, route, order, "
          "decomposition, method and outcome. The plot follows the last key.");

namespace cflobdd::report::internal {

std::vector<std::string> ReportFlags() {
  std::vector<std::string> flags = {"group_by"};
  for (const Chapter& chapter : Chapters())
    flags.insert(flags.end(), chapter.flags.begin(), chapter.flags.end());
  return flags;
}

absl::StatusOr<int> RunReportCommand(
    const std::vector<std::string>& record_paths, const std::string& flag,
    const std::string& directory) {
  const ReportOptions options = {.record_paths = record_paths,
                                 .directory = directory,
                                 .group_by = absl::GetFlag(FLAGS_group_by),
                                 .progress = &std::cerr};
  if (options.record_paths.empty()) {
    return absl::InvalidArgumentError(
        "name at least one .binpb or .jsonl file of records; see --help");
  }
  if (options.directory.empty()) {
    return absl::InvalidArgumentError(
        "name the directory for the report with --" + flag);
  }
  CFLOBDD_RETURN_IF_ERROR(WriteReport(options));
  return 0;
}

}  // namespace cflobdd::report::internal
