#include "experiments/experiment.h"

#include <algorithm>
#include <filesystem>
#include <string>
#include <utility>

#include "absl/flags/flag.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "base/internal/macros.h"
#include "experiments/internal/admission.h"
#include "experiments/internal/cli/build_info.h"
#include "experiments/internal/cli/terminal.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/internal/report/report_command.h"
#include "experiments/internal/run/crash_marks.h"
#include "experiments/internal/run/measure_command.h"
#include "experiments/topics/topics.h"

ABSL_FLAG(std::string, report, "",
          "A directory. In place of measuring, write the report of the files "
          "of records that are named, with this program's own sections.");

namespace cflobdd::internal::experiments {
namespace {

Command CommandOf(const std::string& name, const Topic& topic) {
  Command command = MeasureCommand();
  command.name = name;
  for (std::string* text : {&command.usage, &command.example})
    absl::StrReplaceAll({{"measure ", name + " "}}, text);
  absl::StrAppend(&command.usage, "\n", name, " RECORDS... --report=DIRECTORY");
  const auto list = [&](const char* what, const auto& entries) {
    if (entries.empty()) return;
    absl::StrAppend(&command.summary, "\nIts own ", what, ": ",
                    absl::StrJoin(NamesOf(entries), ", "), ".");
  };
  list("families", topic.families);
  list("kinds of diagram", topic.kinds);
  list("sweeps", topic.sweeps);
  command.flags.emplace_back("report");
  for (const std::string& flag : report::internal::ReportFlags())
    command.flags.push_back(flag);
  return command;
}

absl::StatusOr<int> RunExperiment(const Invocation& invocation) {
  const bool reports = invocation.Gave("report");
  for (const std::string& flag : invocation.flags) {
    const bool is_for_report =
        flag == "report" ||
        std::ranges::count(report::internal::ReportFlags(), flag) > 0;
    if (is_for_report == reports) continue;
    return absl::InvalidArgumentError(absl::StrCat(
        "--", flag, reports ? " does not go with" : " needs", " --report"));
  }
  if (reports)
    return report::internal::RunReportCommand(invocation.arguments, "report",
                                              absl::GetFlag(FLAGS_report));
  if (invocation.Gave("out") && GetBuildInfo().study_commit.empty()) {
    PrintMessage(invocation.program,
                 "warning: the records will not name the commit of your code; "
                 "docs/extending.md shows how to add it");
  }
  CrashNotice::Install();
  return RunMeasureCommand(invocation);
}

}  // namespace
}  // namespace cflobdd::internal::experiments

int cflobdd::ExperimentMain(Topic topic, int argc, char** argv) {
  internal::experiments::AddTopics();
  const internal::experiments::Command command =
      internal::experiments::CommandOf(
          std::filesystem::path(argc > 0 ? argv[0] : "study").filename(),
          topic);
  if (const absl::Status status =
          internal::experiments::AdmitTopic(std::move(topic));
      !status.ok()) {
    internal::experiments::PrintMessage(command.name, status.message());
    return 1;
  }
  return internal::experiments::RunCommand(
      command, argc, argv, internal::experiments::RunExperiment);
}
