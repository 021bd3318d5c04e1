// Measures random functions, and the census of all small ones.

#include <algorithm>
#include <string>
#include <vector>

#include "absl/flags/flag.h"
#include "absl/flags/reflection.h"
#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "base/internal/suggest.h"
#include "experiments/internal/cli/command_line.h"
#include "experiments/internal/run/flags.h"
#include "experiments/internal/run/sweep_command.h"
#include "experiments/topics/topics.h"
#include "families/family.h"

ABSL_FLAG(std::string, model, "uniform",
          "Which functions to draw.\nuniform: random truth tables of up to 24 "
          "variables.\ncensus: every "
          "function of up to 4 variables.\ncnf: random formulas whose clauses "
          "have three literals.\nlayered: random "
          "BDDs of a given width.");
ABSL_FLAG(std::string, variables, "",
          "How many variables. This takes a list or a range, such as 16,32,64 "
          "or 4..16. The default is 4..16, or 4 for the census.");
ABSL_FLAG(std::string, bias, "0.5",
          "For uniform: with two values, the chance that a row is 1. With "
          "more, each value but 0 is bias / (1 - bias) times as likely as 0. "
          "Like --variables, this takes a list or a range.");
ABSL_FLAG(std::string, values, "2",
          "For uniform: how many different values a row can have. Like "
          "--variables, this takes a list or a range.");
ABSL_FLAG(std::string, density, "4.26",
          "For cnf: the number of clauses for each variable. This takes a list "
          "or a range, and 1..6/0.5 goes up in steps of a half.");
ABSL_FLAG(std::string, width, "64",
          "For layered: the number of BDD nodes at each depth. Like "
          "--variables, this takes a list or a range.");

namespace cflobdd::internal::experiments {
namespace {

// The flags that are the parameters of one model.
struct ModelFlag {
  const char* name;
  const char* model;
};
constexpr ModelFlag kModelFlags[] = {{"bias", "uniform"},
                                     {"values", "uniform"},
                                     {"density", "cnf"},
                                     {"width", "layered"}};

absl::Status AddCensus(const std::string& family, Sweep::Part& part) {
  CFLOBDD_ASSIGN_OR_RETURN(const std::vector<Member> firsts,
                           ParseMembers(family + ",index=0"));
  for (const Member& first : firsts) {
    const uint32_t variables = first.whole("variables");
    part.add_family(absl::StrCat("census:variables=", variables, ",index=0..",
                                 (1 << (1 << variables)) - 1));
  }
  return absl::OkStatus();
}

absl::StatusOr<int> MeasureRandomFunctions(const Invocation& invocation) {
  const std::vector<std::string> models = {"uniform", "census", "cnf",
                                           "layered"};
  const std::string model = absl::GetFlag(FLAGS_model);
  if (std::count(models.begin(), models.end(), model) == 0)
    return UnknownName("model", model, models);
  const std::string usual_variables = model == "census" ? "4" : "4..16";
  std::string family =
      absl::StrCat(model, ":variables=",
                   invocation.Gave("variables") ? absl::GetFlag(FLAGS_variables)
                                                : usual_variables);
  for (const ModelFlag& flag : kModelFlags) {
    if (!invocation.Gave(flag.name)) continue;
    if (model != flag.model)
      return absl::InvalidArgumentError(
          absl::StrCat("--", flag.name, " is for --model=", flag.model));
    absl::StrAppend(&family, ",", flag.name, "=",
                    absl::FindCommandLineFlag(flag.name)->CurrentValue());
  }

  Sweep sweep;
  sweep.set_study("random_functions");
  Sweep::Part& part = *sweep.add_part() = PartFromFlags(invocation);
  if (model == "census") {
    CFLOBDD_RETURN_IF_ERROR(AddCensus(family, part));
  } else {
    part.add_family(family);
  }
  return RunSweepCommand(sweep, invocation);
}

}  // namespace
}  // namespace cflobdd::internal::experiments

int main(int argc, char** argv) {
  namespace internal = cflobdd::internal;
  internal::experiments::AddTopics();
  return internal::experiments::RunCommand(
      {.name = "random_functions",
       .summary = "Measures random functions. Each depends only on the seed, "
                  "its parameters and its sample number.",
       .usage = "random_functions --model=MODEL --variables=LOW..HIGH [FLAGS]",
       .example = "random_functions --model=cnf --variables=24 --density=1..6 "
                  "--samples=20",
       .flags = internal::experiments::Concatenate(
           {{"model", "variables", "bias", "values", "density", "width",
             "samples", "seed"},
            internal::experiments::MethodFlags(),
            internal::experiments::RunFlags()}),
       .takes_arguments = false},
      argc, argv, internal::experiments::MeasureRandomFunctions);
}
