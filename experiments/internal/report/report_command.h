// What `aggregate` does, and a user's own program with --report.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_REPORT_COMMAND_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_REPORT_COMMAND_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"

namespace cflobdd::report::internal {

// --group_by, and the flags of the topics' reports.
std::vector<std::string> ReportFlags();

// `flag` is the one that names the directory. Returns the exit status.
absl::StatusOr<int> RunReportCommand(
    const std::vector<std::string>& record_paths, const std::string& flag,
    const std::string& directory);

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_REPORT_COMMAND_H_
