// Runs every study, and writes the report.

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <string>
#include <vector>

#include "absl/flags/flag.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/time/clock.h"
#include "base/internal/macros.h"
#include "base/internal/suggest.h"
#include "experiments/internal/cli/command_line.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/internal/report/report.h"
#include "experiments/internal/run/flags.h"
#include "experiments/internal/run/plan.h"
#include "experiments/internal/run/runner.h"
#include "experiments/topics/topics.h"

ABSL_FLAG(std::string, scale, "quick",
          "How large the studies are. On two cores, quick takes about a "
          "minute, and paper about 15.");
ABSL_FLAG(std::vector<std::string>, studies, {},
          "The studies to run, with commas between them. By default, all.");
ABSL_FLAG(
    std::string, out, "",
    "The directory for the records and the report. By default results/SCALE, "
    "or the first of results/SCALE-2, -3, ... that is free.");

namespace cflobdd::internal::experiments {
namespace {

namespace fs = std::filesystem;
using report::internal::ReportOptions;

bool Has(const std::vector<std::string>& names, const std::string& name) {
  return std::count(names.begin(), names.end(), name) > 0;
}

absl::StatusOr<std::vector<Sweep>> ChosenSweeps(
    const std::string& scale, const std::vector<std::string>& wanted) {
  std::vector<Sweep> sweeps;
  std::vector<std::string> scales, studies;
  // A topic's sweeps have names such as "quick/orders".
  for (const NamedSweep& named : Registered().topics.sweeps) {
    const std::string its_scale = fs::path(named.name).parent_path();
    if (!Has(scales, its_scale)) scales.push_back(its_scale);
    if (its_scale != scale) continue;
    CFLOBDD_ASSIGN_OR_RETURN(Sweep sweep, ParseSweep(named.text, named.name));
    studies.push_back(sweep.study());
    if (wanted.empty() || Has(wanted, sweep.study()))
      sweeps.push_back(std::move(sweep));
  }
  if (studies.empty()) return UnknownName("scale", scale, scales);
  for (const std::string& study : wanted) {
    if (!Has(studies, study)) return UnknownName("study", study, studies);
  }
  return sweeps;
}

std::string ListOfStudies() {
  std::vector<std::string> studies;
  for (const NamedSweep& named : Registered().topics.sweeps) {
    const std::string study = fs::path(named.name).filename();
    if (!Has(studies, study)) studies.push_back(study);
  }
  return absl::StrJoin(studies, ", ");
}

// A new run takes the first free name, and any other the last one in use.
fs::path UsualDirectory(const std::string& scale, bool is_new) {
  const auto numbered = [&](int number) {
    return fs::path("results") /
           (number == 1 ? scale : absl::StrCat(scale, "-", number));
  };
  int free = 1;
  for (std::error_code error; fs::exists(numbered(free), error);) ++free;
  return numbered(is_new ? free : std::max(1, free - 1));
}

std::string RecordPath(const fs::path& directory, const Sweep& sweep,
                       const RunOptions& options) {
  return directory / absl::StrCat(sweep.study(),
                                  options.shards == 1
                                      ? ""
                                      : absl::StrCat("-", options.shard, "-of-",
                                                     options.shards),
                                  ".binpb");
}

// The records that earlier runs left of the studies that this one leaves out.
// The report covers those too, or it would lose their tables.
absl::StatusOr<std::vector<std::string>> OtherRecords(
    const fs::path& directory, const std::string& scale,
    const std::vector<Sweep>& chosen) {
  CFLOBDD_ASSIGN_OR_RETURN(std::vector<Sweep> others, ChosenSweeps(scale, {}));
  for (const Sweep& sweep : chosen)
    std::erase_if(others, [&](auto& s) { return s.study() == sweep.study(); });
  std::vector<std::string> paths;
  std::error_code error;
  for (const fs::path& path : fs::directory_iterator(directory, error)) {
    const std::string name = path.filename();
    for (const Sweep& other : others) {
      if (name == other.study() + ".binpb" ||
          (name.starts_with(other.study() + "-") && name.ends_with(".binpb")))
        paths.push_back(path);
    }
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

// The tight instances get their table, and the larger studies a line each.
absl::StatusOr<Tally> RunStudy(const Sweep& sweep, RunOptions options) {
  const bool for_people = options.format == Format::kTable;
  if (for_people && sweep.study() != "tight_instances")
    options.format = Format::kNone;
  const absl::Time start = absl::Now();
  CFLOBDD_ASSIGN_OR_RETURN(const Tally tally, RunSweep(sweep, options));
  std::string line = absl::StrFormat(
      "%s%s: %d records in %.1f s",
      options.format == Format::kTable ? "\n" : "", sweep.study(),
      tally.records, absl::ToDoubleSeconds(absl::Now() - start));
  if (tally.past_limits > 0)
    absl::StrAppend(&line, ", ", tally.past_limits, " past a limit");
  if (tally.crashed > 0)
    absl::StrAppend(&line, ", ", tally.crashed, " crashed");
  if (tally.failed_checks > 0)
    absl::StrAppend(&line, ", ", tally.failed_checks, " with a FAILED check");
  if (for_people) {
    CFLOBDD_RETURN_IF_ERROR(WriteStandardOutput(line + "\n"));
  } else {
    std::cerr << line << "\n";
  }
  return tally;
}

absl::Status WriteReportWithin(size_t max_memory, const ReportOptions& report) {
  absl::Status written;
  const absl::Status stopped = Confine(
      max_memory, [&] { written = report::internal::WriteReport(report); });
  if (stopped.ok()) return written;
  return absl::ResourceExhaustedError(absl::StrCat(
      "the records are complete, but there is no report, because ",
      stopped.message(), ". Try --resume with a larger --max_memory."));
}

absl::StatusOr<int> Reproduce(const Invocation& invocation) {
  const std::string scale = absl::GetFlag(FLAGS_scale);
  CFLOBDD_ASSIGN_OR_RETURN(std::vector<Sweep> sweeps,
                           ChosenSweeps(scale, absl::GetFlag(FLAGS_studies)));
  for (const StudyFlag& flag : Registered().study_flags)
    CFLOBDD_RETURN_IF_ERROR(flag.apply(sweeps));
  CFLOBDD_ASSIGN_OR_RETURN(RunOptions options, RunOptionsFromFlags(invocation));
  const bool is_new = options.existing == Journal::Existing::kRefuse;
  fs::path directory = absl::GetFlag(FLAGS_out);
  if (directory.empty() && options.shards > 1)
    return absl::InvalidArgumentError(
        "shards need a common directory; name it with --out");
  if (directory.empty()) directory = UsualDirectory(scale, is_new);

  ReportOptions report = {.directory = directory, .progress = &std::cerr};
  std::error_code error;
  for (const Sweep& sweep : sweeps) {
    report.record_paths.push_back(RecordPath(directory, sweep, options));
    if (is_new && fs::exists(report.record_paths.back(), error))
      return Journal::AlreadyExists(report.record_paths.back());
  }
  if (options.dry_run) return 0;
  if (fs::create_directories(directory, error); error) {
    return absl::FailedPreconditionError(absl::StrCat(
        directory.string(), ": cannot make the directory: ", error.message()));
  }

  Tally tally;
  for (const Sweep& sweep : sweeps) {
    options.out = RecordPath(directory, sweep, options);
    CFLOBDD_ASSIGN_OR_RETURN(const Tally of_study, RunStudy(sweep, options));
    tally += of_study;
  }
  if (options.shards == 1) {
    CFLOBDD_ASSIGN_OR_RETURN(const std::vector<std::string> others,
                             OtherRecords(directory, scale, sweeps));
    report.record_paths.insert(report.record_paths.end(), others.begin(),
                               others.end());
    CFLOBDD_RETURN_IF_ERROR(WriteReportWithin(options.max_memory, report));
  } else {
    std::cerr << "When every shard is done, give the files in "
              << directory.string() << " to aggregate.\n";
  }
  return tally.ExitStatus();
}

}  // namespace
}  // namespace cflobdd::internal::experiments

int main(int argc, char** argv) {
  namespace internal = cflobdd::internal;
  internal::experiments::AddTopics();
  return internal::experiments::RunCommand(
      {.name = "reproduce",
       .summary = "Runs the studies " + internal::experiments::ListOfStudies() +
                  ", and writes their records and a report in HTML, Markdown "
                  "and LaTeX.",
       .usage = "reproduce [--scale=quick|paper] [--out=DIRECTORY] [FLAGS]",
       .example = "reproduce --scale=paper --out=results/paper --resume",
       .flags = internal::experiments::Concatenate(
           {{"scale", "studies"},
            internal::experiments::NamesOf(
                internal::experiments::Registered().study_flags),
            internal::experiments::RunFlags()}),
       .takes_arguments = false},
      argc, argv, internal::experiments::Reproduce);
}
