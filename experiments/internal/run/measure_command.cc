#include "experiments/internal/run/measure_command.h"

#include <string>

#include "absl/flags/flag.h"
#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/internal/run/flags.h"
#include "experiments/internal/run/inputs_command.h"

namespace cflobdd::internal::experiments {
namespace {

std::string OtherFormats() {
  std::string text;
  for (const SaveFormat& format : Registered().save_formats) {
    absl::StrAppend(&text, " It may also be ", format.extension, " for ",
                    format.reader, ", with a ", format.companion,
                    " beside it.");
  }
  return text;
}

FlagNames SubjectFlags() {
  FlagNames names;
  for (const SubjectKind& kind : Registered().subject_kinds)
    names = Concatenate({names, kind.flags});
  return names;
}

}  // namespace
}  // namespace cflobdd::internal::experiments

ABSL_FLAG(std::string, save, "",
          "A file for the diagrams: .dd, which keeps everything, or .dddmp for "
          "CUDD." +
              cflobdd::internal::experiments::OtherFormats());

namespace cflobdd::internal::experiments {

Command MeasureCommand() {
  return {
      .name = "measure",
      .summary =
          "Builds the BDD and the CFLOBDD of each function, and counts their "
          "sizes and its models. It reads AIGER, CNF, BLIF, bench, PLA, "
          "DDDMP, BuDDy's files and its own .dd files, plain or packed with "
          "gzip, xz or bzip2. - is standard input.",
      .usage =
          "measure FILE|DIRECTORY... [FLAGS]\nmeasure "
          "--family=NAME:PARAMETER=VALUES,... [FLAGS]\nmeasure "
          "--expr=FORMULA [FLAGS]\nmeasure --sweep=FILE [FLAGS]",
      .example = "measure examples/adder2.blif --route=both --out=adder2.jsonl",
      .flags = Concatenate({InputFlags(),
                            SubjectFlags(),
                            {"list_families", "sweep", "study"},
                            MethodFlags(),
                            RunFlags(),
                            {"save"}})};
}

absl::StatusOr<Sweep::Part> PartToMeasure(const Invocation& invocation) {
  Sweep::Part part = PartFromFlags(invocation);
  for (const SubjectKind& kind : Registered().subject_kinds) {
    if (kind.fill) CFLOBDD_RETURN_IF_ERROR(kind.fill(part));
  }
  return part;
}

absl::StatusOr<int> RunMeasureCommand(const Invocation& invocation) {
  CFLOBDD_ASSIGN_OR_RETURN(const Sweep::Part part, PartToMeasure(invocation));
  return RunInputsCommand(Registered().topics.families, part, invocation,
                          absl::GetFlag(FLAGS_save));
}

}  // namespace cflobdd::internal::experiments
