#include "experiments/internal/run/flags.h"

#include <cmath>
#include <cstdint>
#include <utility>

#include "absl/flags/flag.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "base/internal/machine.h"
#include "base/internal/macros.h"
#include "base/internal/suggest.h"
#include "experiments/internal/measure/registry.h"

namespace {

using cflobdd::internal::experiments::NamesOf;
using cflobdd::internal::experiments::Registered;

std::string Listed(const std::vector<std::string>& names) {
  return absl::StrJoin(names, ", ");
}

std::string GrammarSearches() {
  const std::string names = Listed(NamesOf(Registered().grammar_searches));
  return names.empty() ? ""
                       : names + " finds a tree that suits the functions. ";
}

}  // namespace

ABSL_FLAG(std::string, family, "",
          "Members of a family of functions, such as tight:k=7..12. `measure "
          "--list_families` shows every family.");
ABSL_FLAG(std::string, expr, "", "A formula, such as '(a & !b) ^ c'.");
ABSL_FLAG(uint64_t, seed, 1, "The seed from which random functions are drawn.");
ABSL_FLAG(
    uint64_t, samples, 1,
    "How many random functions to draw for each setting of the parameters.");
ABSL_FLAG(std::vector<std::string>, outputs, {},
          "The names of the outputs to take from a file, with commas between "
          "them. Where several share a name, the later ones are NAME#INDEX. By "
          "default every output is taken, except with --reach.");
ABSL_FLAG(std::string, input_format, "",
          "The format of the files, which is one of " +
              Listed(cflobdd::FormatNames()) +
              ". By default a file's content decides, or else its extension.");
ABSL_FLAG(bool, project, false,
          "Keep only the variables that a CNF lists in its `c p show`, `c ind` "
          "or `vp` lines, and quantify the others away.");
ABSL_FLAG(
    bool, weights, false,
    "Also count a CNF's models by the weights that it gives its literals.");
ABSL_FLAG(std::string, top, "",
          "The model of a BLIF file that is the circuit. By default it is the "
          "first, or the one that contains the first.");

ABSL_FLAG(
    std::string, route, "convert",
    "Which diagrams to build, and how.\nconvert: build the BDD, and convert it "
    "to a CFLOBDD.\napply: build the CFLOBDD by its own operations, and no "
    "BDD.\nbdd: build the BDD only.\nboth: do convert and apply, and fail "
    "unless they give the identical diagram.\nnone: build only what --also "
    "names. A linear code then gets just its rank bound.");
ABSL_FLAG(std::vector<std::string>, also, {},
          "More kinds of diagram to measure, beside those of the route, with "
          "commas between them. The kinds are " +
              Listed(NamesOf(Registered().topics.kinds)) + ".");
ABSL_FLAG(
    std::string, order, "file",
    "The order of the variables, which is one of " +
        Listed(NamesOf(Registered().orderings)) +
        ". Give several with commas between them to run each. @FILE reads "
        "an order from a file, with a variable's name on each line and - "
        "for an unused position. A search can start from another order, as in "
        "dfs+sift_bdd.");
ABSL_FLAG(std::string, decomposition, "balanced",
          "How a CFLOBDD splits its variables into parts, which is one of " +
              Listed(cflobdd::Grammar::Names()) +
              ". left3, left4 and so on halve more often than left2. " +
              GrammarSearches() +
              "Give "
              "several with commas between them to run each. @FILE reads "
              "a grammar from a file.");
ABSL_FLAG(bool, check, false,
          "Also run the checks on each function, such as those of the lemmas.");

ABSL_FLAG(std::string, format, "table",
          "What to print on standard output: table for people, or jsonl for "
          "one record on each line.");
ABSL_FLAG(std::string, max_memory, "",
          "The memory for all jobs together, such as 256M or 8G. The whole "
          "process stays within 1.1 times this plus 32M. The default is three "
          "quarters of what the machine, its cgroup or Slurm allows.");
ABSL_FLAG(std::string, time_limit, "",
          "The time for each function, such as 30s or 1h30m. By default there "
          "is no limit.");
ABSL_FLAG(std::string, file_time_limit, "",
          "The time for all outputs of a file together. Those that it does not "
          "reach are recorded as past the limit. By default there is none.");
ABSL_FLAG(std::string, jobs, "",
          "How many functions or files to measure at once. The default is one "
          "for each core that the process may use.");
ABSL_FLAG(std::string, shard, "0/1",
          "Do only a part of the work. For example, 1/4 numbers the functions "
          "and files from 0, and measures numbers 1, 5, 9 and so on.");
ABSL_FLAG(bool, resume, false,
          "Complete the records that an interrupted run left in --out.");
ABSL_FLAG(bool, overwrite, false, "Replace results that exist.");
ABSL_FLAG(bool, dry_run, false,
          "Check the flags and that the inputs exist, and measure nothing.");

namespace cflobdd::internal::experiments {
namespace {

constexpr size_t kMaxJobs = 1024;

absl::Status BadValue(absl::string_view flag, absl::string_view value,
                      absl::string_view expected) {
  return absl::InvalidArgumentError(
      absl::StrCat("--", flag, ": \"", value, "\" is not ", expected));
}

// The path after an @ may have commas of its own.
std::vector<std::string> Choices(const std::string& value) {
  if (absl::StartsWith(value, "@")) return {value};
  return absl::StrSplit(value, ',');
}

// A bare number means seconds.
absl::StatusOr<absl::Duration> TimeOf(const char* flag,
                                      const std::string& text) {
  absl::Duration time;
  if ((absl::ParseDuration(text, &time) ||
       absl::ParseDuration(text + "s", &time)) &&
      time > absl::ZeroDuration())
    return time;
  return BadValue(flag, text, "a time such as 30s or 1h30m");
}

absl::Status SetLimits(const Invocation& invocation, RunOptions& options) {
  options.max_memory = DefaultMaxMemory(AllowedMemory());
  if (invocation.Gave("max_memory")) {
    CFLOBDD_ASSIGN_OR_RETURN(options.max_memory,
                             ParseBytes(absl::GetFlag(FLAGS_max_memory)));
  }
  if (invocation.Gave("time_limit")) {
    CFLOBDD_ASSIGN_OR_RETURN(
        options.time_limit,
        TimeOf("time_limit", absl::GetFlag(FLAGS_time_limit)));
  }
  if (invocation.Gave("file_time_limit")) {
    CFLOBDD_ASSIGN_OR_RETURN(
        options.file_time_limit,
        TimeOf("file_time_limit", absl::GetFlag(FLAGS_file_time_limit)));
  }
  return absl::OkStatus();
}

absl::Status SetDivision(const Invocation& invocation, RunOptions& options) {
  options.jobs = AllowedCores();
  const std::string jobs = absl::GetFlag(FLAGS_jobs),
                    shard = absl::GetFlag(FLAGS_shard);
  if (invocation.Gave("jobs") &&
      (!absl::SimpleAtoi(jobs, &options.jobs) || options.jobs == 0 ||
       options.jobs > kMaxJobs)) {
    return BadValue("jobs", jobs,
                    absl::StrCat("a number from 1 to ", kMaxJobs));
  }
  const std::pair<std::string, std::string> numbers =
      absl::StrSplit(shard, absl::MaxSplits('/', 1));
  if (!absl::SimpleAtoi(numbers.first, &options.shard) ||
      !absl::SimpleAtoi(numbers.second, &options.shards) ||
      options.shard >= options.shards) {
    return BadValue("shard", shard, "I/N with I from 0 to N - 1");
  }
  return absl::OkStatus();
}

}  // namespace

FlagNames InputFlags() {
  return {"family",       "expr",    "seed",    "samples", "outputs",
          "input_format", "project", "weights", "top"};
}
FlagNames OrderFlags() {
  FlagNames names = {"order", "decomposition"};
  for (const MethodFlagSet& flags : Registered().method_flags)
    names = Concatenate({names, flags.names});
  return names;
}

FlagNames MethodFlags() {
  return Concatenate({{"route", "also", "check"}, OrderFlags()});
}
FlagNames RunFlags() {
  return {"out",  "format", "max_memory", "time_limit", "file_time_limit",
          "jobs", "shard",  "resume",     "overwrite",  "dry_run"};
}

FlagNames Concatenate(std::initializer_list<FlagNames> lists) {
  FlagNames all;
  for (const FlagNames& list : lists)
    all.insert(all.end(), list.begin(), list.end());
  return all;
}

Sweep::Part PartFromFlags(const Invocation& invocation) {
  Sweep::Part part;
  for (const std::string& path : invocation.arguments) part.add_file(path);
  if (invocation.Gave("family")) part.add_family(absl::GetFlag(FLAGS_family));
  if (invocation.Gave("expr")) part.add_expr(absl::GetFlag(FLAGS_expr));
  part.set_seed(absl::GetFlag(FLAGS_seed));
  part.set_samples(absl::GetFlag(FLAGS_samples));
  for (const std::string& output : absl::GetFlag(FLAGS_outputs))
    part.add_outputs(output);
  part.set_input_format(absl::GetFlag(FLAGS_input_format));
  part.set_project(absl::GetFlag(FLAGS_project));
  part.set_weights(absl::GetFlag(FLAGS_weights));
  part.set_top(absl::GetFlag(FLAGS_top));

  part.set_route(absl::GetFlag(FLAGS_route));
  for (const std::string& kind : absl::GetFlag(FLAGS_also)) part.add_also(kind);
  for (const std::string& order : Choices(absl::GetFlag(FLAGS_order)))
    part.add_order(order);
  // Without the flag, a saved diagram keeps its own decomposition.
  if (invocation.Gave("decomposition")) {
    for (const std::string& name : Choices(absl::GetFlag(FLAGS_decomposition)))
      part.add_decomposition(name);
  }
  for (const MethodFlagSet& flags : Registered().method_flags) flags.fill(part);
  part.set_check(absl::GetFlag(FLAGS_check));
  return part;
}

absl::StatusOr<RunOptions> RunOptionsFromFlags(const Invocation& invocation) {
  RunOptions options = {.dry_run = absl::GetFlag(FLAGS_dry_run),
                        .program = invocation.program,
                        .command_line = invocation.command_line};
  const std::string format = absl::GetFlag(FLAGS_format);
  if (format != "table" && format != "jsonl")
    return UnknownName("format", format, {"table", "jsonl"});
  options.format = format == "table" ? Format::kTable : Format::kJsonLines;
  if (absl::GetFlag(FLAGS_resume))
    options.existing = Journal::Existing::kResume;
  if (absl::GetFlag(FLAGS_overwrite)) {
    if (absl::GetFlag(FLAGS_resume))
      return absl::InvalidArgumentError(
          "give --resume or --overwrite, but not both");
    options.existing = Journal::Existing::kOverwrite;
  }
  CFLOBDD_RETURN_IF_ERROR(SetLimits(invocation, options));
  CFLOBDD_RETURN_IF_ERROR(SetDivision(invocation, options));
  return options;
}

absl::StatusOr<size_t> ParseBytes(absl::string_view text) {
  const std::string upper = absl::AsciiStrToUpper(text);
  absl::string_view number = upper;
  if (!absl::ConsumeSuffix(&number, "IB")) absl::ConsumeSuffix(&number, "B");
  const size_t unit =
      number.empty() ? 0 : std::string("KMGT").find(number.back()) + 1;
  if (unit > 0) number.remove_suffix(1);
  if (double bytes; absl::SimpleAtod(number, &bytes)) {
    bytes = std::ldexp(bytes, 10 * static_cast<int>(unit));
    if (bytes >= 1 && bytes < 0x1p63) return static_cast<size_t>(bytes);
  }
  return BadValue("max_memory", text, "a size such as 256M or 8G");
}

}  // namespace cflobdd::internal::experiments
