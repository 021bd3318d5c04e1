// A sweep as `measure` runs it, with the user's function as further families.

#include <csignal>
#include <limits>

#include "absl/flags/declare.h"
#include "absl/flags/flag.h"
#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "base/internal/text.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/internal/run/flags.h"
#include "experiments/internal/run/measure_command.h"
#include "python/study/commands.h"
#include "python/study/workers.h"

ABSL_DECLARE_FLAG(std::string, out);
ABSL_DECLARE_FLAG(std::string, save);
ABSL_DECLARE_FLAG(std::string, study);

namespace cflobdd::python {
namespace {

namespace experiments = internal::experiments;

// It takes the place of a family of ours that has the same name.
void RegisterFamily(const std::string& name, const StudyRequest& request) {
  constexpr double kAny = std::numeric_limits<double>::infinity();
  Family family = {.name = name,
                   .define = [](const Member&) { return Definition(); },
                   .is_random = !request.All("random").empty()};
  for (const std::string& parameter : request.All("parameter"))
    family.parameters.push_back({parameter, -kAny, kAny, {}, false});
  std::vector<Family>& families = experiments::Registered().topics.families;
  std::erase_if(families, [&](const Family& f) { return f.name == name; });
  families.push_back(std::move(family));
}

// The family's number, the sample, and the parameters' values.
std::string LineFor(size_t family, const Member& member) {
  std::string line = absl::StrCat(family, " ", member.sample());
  for (double value : member.values())
    absl::StrAppend(&line, " ", internal::FormatExactly(value));
  return line + "\n";
}

void AddSubjects(const StudyRequest& request, Workers& workers,
                 Sweep::Part& part) {
  auto& suppliers = experiments::Registered().suppliers;
  std::string name;  // Of the last function.
  for (const auto& [key, value] : request.fields()) {
    if (key == "file") part.add_file(value);
    if (key == "family" || key == "function") part.add_family(value);
    if (key == "function") {
      name = value.substr(0, value.find(':'));
      RegisterFamily(name, request);
      const size_t number = suppliers.size();
      suppliers[name].supply = [&workers, number](const Member& member) {
        return workers.Build(LineFor(number, member));
      };
    } else if (key == "label") {
      Record::Label& label = suppliers[name].labels.emplace_back();
      label.set_name(SplitField(value).first);
      label.set_text(SplitField(value).second);
    }
  }
}

}  // namespace

absl::StatusOr<std::string> SweepForPython(
    const StudyRequest& request, const experiments::Invocation& invocation,
    int control) {
  Sweep sweep;
  sweep.set_study(invocation.Gave("study") ? absl::GetFlag(FLAGS_study)
                                           : "sweep");
  CFLOBDD_ASSIGN_OR_RETURN(*sweep.add_part(),
                           experiments::PartToMeasure(invocation));
  CFLOBDD_ASSIGN_OR_RETURN(experiments::RunOptions options,
                           experiments::RunOptionsFromFlags(invocation));
  Workers workers(control, options.jobs);
  AddSubjects(request, workers, *sweep.mutable_part(0));

  options.out = absl::GetFlag(FLAGS_out);
  options.save = absl::GetFlag(FLAGS_save);
  options.format = experiments::Format::kNone;
  options.command_line = request.First("command");
  options.function_code = request.First("code");
  options.watcher = [](const std::string& line) {
    if (!SendEvent("progress", {JsonText(line)})) std::raise(SIGTERM);
  };
  CFLOBDD_ASSIGN_OR_RETURN(const experiments::Tally tally,
                           experiments::RunSweep(sweep, options));
  return absl::StrCat(R"({"records":)", tally.records, R"(,"bad_inputs":)",
                      tally.bad_inputs, "}");
}

}  // namespace cflobdd::python
