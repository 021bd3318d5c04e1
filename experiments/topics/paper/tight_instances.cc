// Measures the paper's worst case, the family f_k, or one that is worse still.

#include <algorithm>
#include <string>
#include <vector>

#include "absl/flags/flag.h"
#include "base/internal/suggest.h"
#include "experiments/internal/cli/command_line.h"
#include "experiments/internal/run/flags.h"
#include "experiments/internal/run/sweep_command.h"
#include "experiments/topics/topics.h"

ABSL_FLAG(std::string, k, "7..18",
          "The values of k: numbers and ranges, with commas between them. f_k "
          "has 2^k variables, and f_22 takes about 2.5 GiB.");
ABSL_FLAG(std::string, worst_case, "tight",
          "The family: tight is the paper's f_k. For their BDD's size, "
          "tightest has the most edges, and tightest_vertices the most "
          "vertices.");

namespace cflobdd::internal::experiments {
namespace {

absl::StatusOr<int> MeasureTightInstances(const Invocation& invocation) {
  Sweep sweep;
  sweep.set_study("tight_instances");
  *sweep.add_part() = PartFromFlags(invocation);
  const std::string family = absl::GetFlag(FLAGS_worst_case);
  const std::vector<std::string> known = {"tight", "tightest",
                                          "tightest_vertices"};
  if (std::ranges::count(known, family) == 0)
    return UnknownName("worst case", family, known);
  sweep.mutable_part(0)->add_family(family + ":k=" + absl::GetFlag(FLAGS_k));
  return RunSweepCommand(sweep, invocation);
}

}  // namespace
}  // namespace cflobdd::internal::experiments

int main(int argc, char** argv) {
  namespace internal = cflobdd::internal;
  internal::experiments::AddTopics();
  return internal::experiments::RunCommand(
      {.name = "tight_instances",
       .summary = "Builds the paper's functions f_k, whose CFLOBDDs reach its "
                  "bounds, and counts their exact sizes.",
       .usage = "tight_instances [--k=LOW..HIGH] [FLAGS]",
       .example = "tight_instances --k=7..20 --out=tight.jsonl",
       .flags = internal::experiments::Concatenate(
           {{"k", "worst_case"},
            internal::experiments::MethodFlags(),
            internal::experiments::RunFlags()}),
       .takes_arguments = false},
      argc, argv, internal::experiments::MeasureTightInstances);
}
