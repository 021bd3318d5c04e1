// From files of records to a directory of tables, plots and reports.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_REPORT_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_REPORT_H_

#include <functional>
#include <ostream>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "experiments/section.h"

namespace cflobdd::report::internal {

struct ReportOptions {
  // Files of records, in any mix of encodings.
  std::vector<std::string> record_paths;
  // It is made if it is missing. It may hold other files, such as the records.
  std::string directory;
  // Parameters or fields to group by, for one more section of statistics.
  std::vector<std::string> group_by;
  // Gets progress and warnings, a line each, unless it is null.
  std::ostream* progress = nullptr;
  // Sees the document once it is written. May be empty.
  std::function<void(const Document&)> inspect;
};

// Writes report.html, report.md and report.tex, with their tables and figures.
// It replaces the files of an earlier report, and refuses to replace any other.
absl::Status WriteReport(const ReportOptions& options);

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_REPORT_H_
