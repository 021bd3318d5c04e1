// Circuits with latches as a kind of subject: their flags, and their part in
// the study of circuits.

#include <algorithm>
#include <filesystem>
#include <string>
#include <vector>

#include "absl/flags/declare.h"
#include "absl/flags/flag.h"
#include "absl/flags/reflection.h"
#include "absl/strings/str_cat.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"
#include "base/internal/text.h"
#include "experiments/topics/reach/built_in.h"
#include "experiments/topics/reach/measurer.h"
#include "experiments/topics/reach/paragraph.h"

ABSL_FLAG(
    bool, reach, false,
    "Search the states that a circuit with latches can reach, and measure "
    "their set. The bad states are those of an AIGER file, or else the "
    "outputs that --outputs names.");
ABSL_FLAG(std::string, witness, "",
          "With --reach, a file for a shortest trace to each bad state, in "
          "AIGER's witness format.");
ABSL_FLAG(std::string, sequential, "",
          "A directory of circuits with latches, or one file. The study "
          "circuits measures their reachable states, beside those of its own.");
ABSL_DECLARE_FLAG(bool, overwrite);
ABSL_DECLARE_FLAG(bool, resume);

namespace cflobdd::internal::experiments {
namespace {

namespace fs = std::filesystem;

absl::Status FillReach(Sweep::Part& part) {
  const std::string witness = absl::GetFlag(FLAGS_witness);
  if (absl::GetFlag(FLAGS_reach)) {
    part.mutable_reach()->set_witness(witness);
  } else if (!witness.empty()) {
    return absl::InvalidArgumentError("--witness needs --reach");
  }
  return absl::OkStatus();
}

fs::path Resolved(const std::string& path) {
  std::error_code error;
  return fs::weakly_canonical(fs::absolute(path, error), error);
}

// Not every program has the flag.
bool IsNamedBy(absl::string_view name, const std::string& path) {
  const absl::CommandLineFlag* flag = absl::FindCommandLineFlag(name);
  return flag != nullptr && Resolved(flag->CurrentValue()) == Resolved(path);
}

absl::Status CheckWitnessPath(const Sweep::Part& part) {
  const std::string& path = part.reach().witness();
  std::error_code error;
  if (part.file_size() != 1 || fs::is_directory(part.file(0), error) ||
      part.order_size() > 1 || part.decomposition_size() > 1) {
    return absl::InvalidArgumentError(
        "--witness takes one file, one order and one decomposition");
  }
  if (path == "-" || IsNamedBy("out", path) || IsNamedBy("save", path) ||
      fs::equivalent(path, part.file(0), error)) {
    return absl::InvalidArgumentError("--witness needs a file of its own");
  }
  if (absl::GetFlag(FLAGS_resume)) {
    return absl::InvalidArgumentError(
        "--witness needs the whole search, so it does not go with --resume");
  }
  if (fs::is_regular_file(path, error) && !absl::GetFlag(FLAGS_overwrite)) {
    return absl::AlreadyExistsError(
        absl::StrCat(path, " exists; replace it with --overwrite"));
  }
  return CheckWritable(path);
}

absl::Status DescribeReach(const Sweep::Part& part, Method& method) {
  if (!part.family().empty() || !part.expr().empty() || part.project() ||
      part.weights()) {
    return absl::InvalidArgumentError(
        "--reach is for files of circuits with latches, so it takes no family, "
        "expr, project or weights");
  }
  method.read.sequential = true;
  method.described.set_reach(true);
  for (const std::string& output : part.outputs())
    method.described.add_bad_outputs(RepairUtf8(output));
  return part.reach().witness().empty() ? absl::OkStatus()
                                        : CheckWitnessPath(part);
}

// The sets of states get each method that the circuits' outputs get.
absl::Status AddToStudyOfCircuits(std::vector<Sweep>& sweeps) {
  const std::string path = absl::GetFlag(FLAGS_sequential);
  const auto sweep = std::ranges::find(sweeps, "circuits", &Sweep::study);
  if (sweep == sweeps.end()) {
    if (path.empty()) return absl::OkStatus();
    return absl::InvalidArgumentError(
        "--sequential is for the study circuits, which --studies leaves out");
  }
  const auto parts = sweep->part();
  for (Sweep::Part part : parts) {
    part.mutable_reach();
    part.clear_file();
    for (const auto& [name, make] : SequentialCircuits()) part.add_file(name);
    if (!path.empty()) part.add_file(path);
    *sweep->add_part() = std::move(part);
  }
  return absl::OkStatus();
}

}  // namespace

void AddReachTopic() {
  Registry& registry = Registered();
  registry.circuits.merge(SequentialCircuits());
  registry.study_flags.push_back({"sequential", AddToStudyOfCircuits});
  registry.subject_kinds.push_back({.field = "reach",
                                    .describe = DescribeReach,
                                    .read = ReadSequential,
                                    .show = ReachParagraph,
                                    .gives_function = true,
                                    .flags = {"reach", "witness"},
                                    .fill = FillReach});
}

}  // namespace cflobdd::internal::experiments
