// Turns files of records into a report.

#include <iostream>
#include <string>
#include <vector>

#include "absl/flags/flag.h"
#include "base/internal/macros.h"
#include "experiments/internal/cli/command_line.h"
#include "experiments/internal/report/report.h"

ABSL_FLAG(std::string, out, "",
          "The directory for the report. It is made if it is missing. An "
          "earlier report in it is replaced, and other files are left alone.");
ABSL_FLAG(std::vector<std::string>, group_by, {},
          "Adds statistics for the groups that these keys form, with commas "
          "between them. A key is a family's parameter, or one of study, "
          "family, file, name, variables, seed, sample, route, order, "
          "decomposition, method and outcome. The plot follows the last key.");

namespace cflobdd::internal {
namespace {

absl::StatusOr<int> Aggregate(const Invocation& invocation) {
  const ReportOptions options = {.record_paths = invocation.arguments,
                                 .directory = absl::GetFlag(FLAGS_out),
                                 .group_by = absl::GetFlag(FLAGS_group_by),
                                 .progress = &std::cerr};
  if (options.record_paths.empty()) {
    return absl::InvalidArgumentError(
        "name at least one .binpb or .jsonl file of records; see --help");
  }
  if (options.directory.empty()) {
    return absl::InvalidArgumentError(
        "name the directory for the report with --out");
  }
  CFLOBDD_RETURN_IF_ERROR(WriteReport(options));
  return 0;
}

}  // namespace
}  // namespace cflobdd::internal

int main(int argc, char** argv) {
  return cflobdd::internal::RunCommand(
      {.name = "aggregate",
       .summary =
           "Turns records into a report in HTML, Markdown and LaTeX, with "
           "its plots and CSV files. It drops duplicates, and warns of missing "
           "shards, mixed commits and conflicting results.",
       .usage = "aggregate RECORDS... --out=DIRECTORY [--group_by=KEY,...]",
       .example =
           "aggregate shard*.binpb --out=report --group_by=variables,density",
       .flags = {"out", "group_by"}},
      argc, argv, cflobdd::internal::Aggregate);
}
