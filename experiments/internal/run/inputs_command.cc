#include "experiments/internal/run/inputs_command.h"

#include <algorithm>
#include <filesystem>

#include "absl/flags/flag.h"
#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "base/internal/text.h"
#include "experiments/internal/cli/terminal.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/internal/run/flags.h"
#include "experiments/internal/run/plan.h"
#include "experiments/internal/run/sweep_command.h"
#include "formats/read.h"

ABSL_FLAG(bool, list_families, false,
          "Show the families and their parameters.");
ABSL_FLAG(
    std::string, sweep, "",
    "A file that says what to measure and how, in place of arguments and "
    "flags. sweep.proto describes it. The name of a topic's sweep works too.");
ABSL_FLAG(std::string, study, "",
          "A name for this experiment. Records with one name share a section "
          "of the report. By default it is the name of the program.");

namespace cflobdd::internal::experiments {
namespace {

std::string ListOfFamilies(const std::vector<Family>& families) {
  std::string text;
  for (const Family& family : families) {
    std::string parameters;
    for (const Parameter& parameter : family.parameters) {
      absl::StrAppend(&parameters, parameters.empty() ? "" : ", ",
                      parameter.name, "=", FormatExactly(parameter.least), "..",
                      FormatExactly(parameter.most));
      if (parameter.default_value)
        absl::StrAppend(&parameters, " (default ",
                        FormatExactly(*parameter.default_value), ")");
    }
    absl::StrAppend(&text, Wrap(absl::StrCat(family.name, ":", parameters)),
                    Wrap(family.summary, 4));
  }
  return absl::StrCat(
      text, "\n",
      Wrap("A parameter takes numbers and ranges, as in k=7..12 or "
           "variables=16,32,density=1..6/0.5. Random families also take "
           "seed= and sample=."));
}

absl::StatusOr<Sweep> SweepFromFile(const Invocation& invocation) {
  const FlagNames allowed =
      Concatenate({RunFlags(), {"sweep", "save", "list_families"}});
  for (const std::string& flag : invocation.flags) {
    if (std::count(allowed.begin(), allowed.end(), flag) == 0)
      return absl::InvalidArgumentError(
          absl::StrCat("with --sweep, set ", flag, " in the sweep's file"));
  }
  if (!invocation.arguments.empty())
    return absl::InvalidArgumentError(
        "with --sweep, name the files in the sweep's file");
  const std::string path = absl::GetFlag(FLAGS_sweep);
  std::error_code error;
  if (const NamedSweep* named = Find(Registered().topics.sweeps, path);
      named && !std::filesystem::is_regular_file(path, error))
    return ParseSweep(named->text, path);
  CFLOBDD_ASSIGN_OR_RETURN(const RunOptions options,
                           RunOptionsFromFlags(invocation));
  absl::StatusOr<Sweep> sweep;
  CFLOBDD_RETURN_IF_ERROR(Confine(options.max_memory, [&] {
    const absl::StatusOr<std::string> text = ReadTextFile(path);
    sweep = text.ok() ? ParseSweep(*text, path) : text.status();
  }));
  return sweep;
}

absl::StatusOr<Sweep> SweepOf(const Sweep::Part& part,
                              const Invocation& invocation) {
  if (part.file().empty() && part.family().empty() && part.expr().empty()) {
    return absl::InvalidArgumentError(absl::StrCat(
        "name a file, or give --family",
        invocation.Takes("expr") ? ", --expr" : "", " or --sweep; see --help"));
  }
  Sweep sweep;
  sweep.set_study(invocation.Gave("study") ? absl::GetFlag(FLAGS_study)
                                           : invocation.program);
  *sweep.add_part() = part;
  return sweep;
}

}  // namespace

absl::StatusOr<int> RunInputsCommand(const std::vector<Family>& families,
                                     const Sweep::Part& part,
                                     const Invocation& invocation,
                                     const std::string& save) {
  if (absl::GetFlag(FLAGS_list_families)) {
    CFLOBDD_RETURN_IF_ERROR(WriteStandardOutput(ListOfFamilies(families)));
    return 0;
  }
  CFLOBDD_ASSIGN_OR_RETURN(const Sweep sweep, invocation.Gave("sweep")
                                                  ? SweepFromFile(invocation)
                                                  : SweepOf(part, invocation));
  return RunSweepCommand(sweep, invocation, save);
}

}  // namespace cflobdd::internal::experiments
