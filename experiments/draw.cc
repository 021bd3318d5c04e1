// Draws the BDD and the CFLOBDD of one function.

#include <algorithm>
#include <any>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "absl/flags/flag.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/time/clock.h"
#include "base/internal/macros.h"
#include "base/internal/suggest.h"
#include "base/internal/text.h"
#include "convert/relation.h"
#include "draw/picture.h"
#include "experiments/internal/cli/command_line.h"
#include "experiments/internal/cli/terminal.h"
#include "experiments/internal/measure/functions.h"
#include "experiments/internal/measure/orders.h"
#include "experiments/internal/measure/policy.h"
#include "experiments/internal/run/flags.h"
#include "experiments/internal/run/plan.h"
#include "experiments/topics/topics.h"

ABSL_FLAG(std::string, out, "",
          "A file for the picture: .dot, or .svg through Graphviz. By default, "
          "DOT goes to standard output.");
ABSL_FLAG(std::string, show, "both",
          "What to draw: bdd, cflobdd or both. With both, each BDD node is "
          "tagged with the groupings that it becomes.");
ABSL_FLAG(bool, weighted, false, "Draw the weighted diagrams instead.");
ABSL_FLAG(std::string, highlight, "",
          "An assignment whose path to show: a bit for each variable as "
          "declared, such as 0110, or a=1,c=1 with 0 for the others.");
ABSL_FLAG(uint64_t, max_edges, cflobdd::PictureOptions().max_edges,
          "A diagram with more edges is refused as too large to read.");

namespace cflobdd::internal::experiments {
namespace {

// A picture has a row for each variable, or their names in its legend.
constexpr Variable kMaxNamedVariables = 1 << 16;

// A value for each declared variable.
absl::StatusOr<Assignment> ParseHighlight(const std::string& text,
                                          const Functions& subject) {
  const auto refuse = [](absl::string_view cause) {
    return absl::InvalidArgumentError(absl::StrCat("--highlight: ", cause));
  };
  if (subject.variables > kMaxNamedVariables)
    return refuse("the function has too many variables for a path to be shown");
  Assignment values(subject.variables);
  if (text.find_first_not_of("01") == text.npos) {
    if (text.size() != values.size())
      return refuse(absl::StrCat("there are ", text.size(), " bits for ",
                                 values.size(), " variables"));
    std::transform(text.begin(), text.end(), values.begin(),
                   [](char bit) { return bit == '1'; });
    return values;
  }
  const std::vector<std::string> labels = VariableLabels(subject);
  for (absl::string_view setting : absl::StrSplit(text, ',')) {
    setting = absl::StripAsciiWhitespace(setting);
    if (!absl::EndsWith(setting, "=0") && !absl::EndsWith(setting, "=1"))
      return refuse(absl::StrCat("\"", setting, "\" is not NAME=0 or NAME=1"));
    const absl::string_view name = setting.substr(0, setting.size() - 2);
    const auto found = std::find(labels.begin(), labels.end(), name);
    const std::optional<Variable> variable =
        found != labels.end() ? std::optional<Variable>(found - labels.begin())
                              : subject.NumberedVariable(name);
    if (!variable)
      return refuse(UnknownName("variable", name, labels).message());
    values[*variable] = setting.back() == '1';
  }
  return values;
}

absl::StatusOr<PictureOptions> OptionsFor(const Functions& subject,
                                          const Order& order,
                                          const Invocation& invocation) {
  PictureOptions options = {.title = subject.functions[0].name(),
                            .max_edges = absl::GetFlag(FLAGS_max_edges)};
  Assignment values;
  if (invocation.Gave("highlight")) {
    CFLOBDD_ASSIGN_OR_RETURN(
        values, ParseHighlight(absl::GetFlag(FLAGS_highlight), subject));
    options.highlight.emplace();
  }
  if (subject.variables > kMaxNamedVariables && order.empty() &&
      !subject.has_names())
    return options;
  for (Variable variable :
       order.empty() ? IdentityOrder(subject.variables) : order) {
    options.variable_names.push_back(
        variable == kPadding ? "" : subject.VariableName(variable));
    if (options.highlight)
      options.highlight->push_back(variable != kPadding && values[variable]);
  }
  return options;
}

absl::StatusOr<std::string> Picture(const std::string& show,
                                    const Findings& built,
                                    const Grammar& grammar,
                                    const PictureOptions& options) {
  if (absl::GetFlag(FLAGS_weighted)) {
    const auto cflobdd =
        std::any_cast<WeightedDiagram>(built.others.at("weighted"));
    if (show == "cflobdd") return DrawWeighted(cflobdd, options);
    const WeightedManager own = cflobdd.manager();
    const WeightedDiagram bdd =
        WeightedManager(Structure::kBdd, own.variables(), own.field(),
                        {.budget = own.budget(), .grammar = grammar})
            .From(cflobdd);
    return show == "bdd" ? DrawWeighted(bdd, options)
                         : DrawSideBySide(bdd, cflobdd, options);
  }
  if (show == "cflobdd") return DrawCflobdd(built.cflobdd, options);
  if (!built.layered && !built.bdd.ok())
    return absl::InvalidArgumentError(
        "the BDD does not fit in memory; try --show=cflobdd");
  CFLOBDD_ASSIGN_OR_RETURN(
      const QuasiReducedBdd bdd,
      built.layered ? *built.layered : QuasiReducedBdd::FromBdd(built.bdd));
  if (show == "bdd") return DrawBdd(bdd, options);
  CFLOBDD_RETURN_IF_ERROR(CheckDrawable(bdd, options));
  CFLOBDD_RETURN_IF_ERROR(CheckDrawable(built.cflobdd, options));
  CFLOBDD_ASSIGN_OR_RETURN(MockCflobdd mock, ToMock(built.cflobdd));
  const Diagrams diagrams = {bdd, std::move(mock),
                             built.cflobdd.manager().decomposition()};
  CFLOBDD_ASSIGN_OR_RETURN(const Relation relation, Relate(diagrams));
  CFLOBDD_ASSIGN_OR_RETURN(const Phi phi, PhiOf(diagrams, relation));
  std::vector<PhiArrow> arrows;
  for (const Phi::Entry& entry : phi.entries)
    arrows.push_back(
        {entry.from.node.depth, entry.from.node.index, entry.grouping});
  return DrawSideBySide(diagrams.bdd, diagrams.cflobdd, arrows, options);
}

absl::Status CheckSubject(const Functions& subject, const std::string& show) {
  if (subject.functions.size() > 1) {
    return absl::InvalidArgumentError(
        absl::StrCat(subject.name, " has ", subject.functions.size(),
                     " outputs; pick one, as with --outputs=",
                     ShellQuote(subject.functions[0].output())));
  }
  if (show == "cflobdd" ||
      subject.variables <= absl::GetFlag(FLAGS_max_edges) / 2)
    return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("a BDD of ", subject.variables,
                   " variables is too large to read; try --show=cflobdd, or "
                   "raise --max_edges"));
}

// Builds the one function of the request, and gives its picture as DOT.
absl::StatusOr<std::string> BuildAndDraw(Request request,
                                         const std::string& show,
                                         const RunOptions& limits,
                                         Budget& clock,
                                         const Invocation& invocation) {
  Method method = *request.method;
  request.method = &method;
  const Functions* subject = nullptr;
  absl::StatusOr<std::string> dot;
  const auto begin = [&](const Subject& any) {
    // No flag of this program asks for another kind of subject.
    const auto& read = static_cast<const Functions&>(any);
    subject = &read;
    for (const std::string& warning : read.warnings)
      PrintMessage(invocation.program, "warning: " + warning);

    if (show == "bdd") method.route = Route::kBdd;
    if (show == "cflobdd" && read.prefers_cflobdd())
      method.route = Route::kApply;
    return CheckSubject(read, show);
  };
  const auto draw = [&](const Findings& built) -> absl::StatusOr<std::string> {
    if (built.record.outcome() == Record::CHECK_FAILED)
      return absl::InternalError("CHECK_FAILED");
    if (built.record.outcome() != Record::OK) {
      return absl::ResourceExhaustedError(
          absl::StrCat(Record::Outcome_Name(built.record.outcome()), ": ",
                       built.record.timing().limit()));
    }
    CFLOBDD_ASSIGN_OR_RETURN(const PictureOptions options,
                             OptionsFor(*subject, built.order, invocation));
    const std::string& found = built.record.grammar();
    return Picture(show, built,
                   found.empty() ? method.grammar.value_or(subject->grammar)
                                 : *Grammar::Parse(found),
                   options);
  };
  const auto take = [&](const Findings& built, size_t) {
    const absl::Status stopped =
        Confine(limits.max_memory, clock, [&] { dot = draw(built); });
    if (!stopped.ok()) dot = stopped;
  };
  CFLOBDD_RETURN_IF_ERROR(
      Policy({limits.max_memory, limits.time_limit})
          .Measure(request, {.begin = begin, .take = take}));
  return dot;
}

absl::StatusOr<int> Draw(const Invocation& invocation) {
  const std::string show = absl::GetFlag(FLAGS_show),
                    out = absl::GetFlag(FLAGS_out);
  if (show != "bdd" && show != "cflobdd" && show != "both")
    return UnknownName("value of --show", show, {"bdd", "cflobdd", "both"});
  if (invocation.arguments.empty() && !invocation.Gave("family") &&
      !invocation.Gave("expr")) {
    return absl::InvalidArgumentError(
        "name a file, or give --family or --expr; see --help");
  }
  CFLOBDD_ASSIGN_OR_RETURN(const RunOptions limits,
                           RunOptionsFromFlags(invocation));
  Sweep sweep;
  *sweep.add_part() = PartFromFlags(invocation);
  if (absl::GetFlag(FLAGS_weighted))
    sweep.mutable_part(0)->add_also("weighted");
  CFLOBDD_ASSIGN_OR_RETURN(const Plan plan, Plan::Of(sweep, limits.max_memory));
  for (const std::string& warning : plan.warnings())
    PrintMessage(invocation.program, "warning: " + warning);
  if (plan.size() > 1)
    return absl::InvalidArgumentError(absl::StrCat(
        "a picture shows one function, but there are ", plan.size()));
  Budget clock({.deadline = absl::Now() + limits.time_limit});
  const absl::StatusOr<std::string> dot =
      BuildAndDraw(plan[0], show, limits, clock, invocation);
  if (absl::IsInternal(dot.status())) {
    PrintMessage(invocation.program, dot.status().message());
    return 4;
  }
  CFLOBDD_RETURN_IF_ERROR(dot.status());
  std::error_code unknown;
  const bool replaces = std::filesystem::is_regular_file(out, unknown);
  absl::Status written;
  CFLOBDD_RETURN_IF_ERROR(Confine(limits.max_memory, clock, [&] {
    written = out.empty() ? WriteStandardOutput(*dot) : WritePicture(out, *dot);
  }));
  CFLOBDD_RETURN_IF_ERROR(written);
  if (replaces && limits.existing != Journal::Existing::kOverwrite) {
    PrintMessage(invocation.program,
                 absl::StrCat("replaced ", out, ", which existed"));
  }
  return 0;
}

}  // namespace
}  // namespace cflobdd::internal::experiments

int main(int argc, char** argv) {
  cflobdd::internal::experiments::AddTopics();
  return cflobdd::internal::experiments::RunCommand(
      {.name = "draw",
       .summary = "Draws a function's quasi-reduced BDD, and its CFLOBDD in "
                  "the paper's style.",
       .usage = "draw FILE [--outputs=NAME] [FLAGS]\ndraw "
                "--family=NAME:PARAMETER=VALUE,... [FLAGS]\ndraw "
                "--expr=FORMULA [FLAGS]",
       .example =
           "draw --expr='(a & !b) ^ c' --highlight=101 --out=picture.svg",
       .flags = cflobdd::internal::experiments::Concatenate(
           {{"out", "show", "weighted", "highlight", "max_edges", "family",
             "expr", "seed", "outputs", "input_format", "project", "top"},
            cflobdd::internal::experiments::OrderFlags(),
            {"max_memory", "time_limit", "overwrite"}})},
      argc, argv, cflobdd::internal::experiments::Draw);
}
