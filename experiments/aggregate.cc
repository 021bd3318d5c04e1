// Turns files of records into a report.

#include <string>
#include <vector>

#include "absl/flags/flag.h"
#include "experiments/internal/cli/command_line.h"
#include "experiments/internal/report/report_command.h"
#include "experiments/topics/reports.h"

ABSL_FLAG(std::string, out, "",
          "The directory for the report. It is made if it is missing. An "
          "earlier report in it is replaced, and other files are left alone.");

int main(int argc, char** argv) {
  namespace report = cflobdd::report::internal;
  report::AddTopicReports();
  std::vector<std::string> flags = report::ReportFlags();
  flags.insert(flags.begin(), "out");
  return cflobdd::internal::experiments::RunCommand(
      {.name = "aggregate",
       .summary =
           "Turns records into a report in HTML, Markdown and LaTeX, with "
           "its plots and CSV files. It drops duplicates, and warns of missing "
           "shards, mixed commits and conflicting results.",
       .usage = "aggregate RECORDS... --out=DIRECTORY [--group_by=KEY,...]",
       .example =
           "aggregate shard*.binpb --out=report --group_by=variables,density",
       .flags = flags},
      argc, argv, [](const auto& invocation) {
        return report::RunReportCommand(invocation.arguments, "out",
                                        absl::GetFlag(FLAGS_out));
      });
}
