#include "experiments/internal/run/flags.h"

#include <cmath>
#include <cstdint>
#include <utility>

#include "absl/flags/flag.h"
#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "base/internal/macros.h"
#include "base/internal/suggest.h"
#include "convert/reorder.h"
#include "experiments/internal/run/machine.h"

ABSL_FLAG(std::string, family, "",
          "Members of a family, such as tight:k=7..12. `measure "
          "--list_families` shows them all.");
ABSL_FLAG(std::string, expr, "", "A formula, such as '(a & !b) ^ c'.");
ABSL_FLAG(uint64_t, seed, 1, "The seed for random functions.");
ABSL_FLAG(
    uint64_t, samples, 1,
    "How many random functions to draw for each setting of the parameters.");
ABSL_FLAG(std::vector<std::string>, outputs, {},
          "The outputs to take from a file, by name, with commas between them. "
          "By default, all.");
ABSL_FLAG(std::string, input_format, "",
          "aiger, cnf, blif, bench, pla, dddmp or dd. By default a file's "
          "content decides, or else its extension.");
ABSL_FLAG(bool, project, false,
          "Project a CNF on the variables of its `c p show` or `c ind` lines.");

ABSL_FLAG(
    std::string, route, "convert",
    "convert: build the BDD, and convert it.\napply: build the CFLOBDD by its "
    "own operations, and no BDD.\nbdd: build the BDD only.\nboth: convert and "
    "apply, and fail unless they give the identical diagram.");
ABSL_FLAG(
    std::string, order, "file",
    "The order of the variables: file, reverse, dfs, sift_bdd, sift_cflobdd, "
    "exhaustive_bdd, exhaustive_cflobdd, or @FILE with a name a line and - for "
    "padding. Names with commas between them are each run.");
ABSL_FLAG(std::string, decomposition, "balanced",
          "How a CFLOBDD splits its variables: balanced, unpadded, fibonacci, "
          "linear, ternary, or @FILE with a grammar. Names with commas between "
          "them are each run.");
ABSL_FLAG(std::string, minimize, "edges",
          "What sift_cflobdd and exhaustive_cflobdd minimise: edges, vertices "
          "or groupings.");
ABSL_FLAG(uint64_t, sift_steps, cflobdd::kDefaultSiftSteps,
          "The work that sift_cflobdd may do.");
ABSL_FLAG(bool, check, false,
          "Also verify the paper's lemmas on each instance.");

ABSL_FLAG(std::string, format, "table",
          "What standard output gets: table or jsonl.");
ABSL_FLAG(std::string, max_memory, "",
          "The memory for all jobs together, such as 256M or 8G. By default, "
          "three quarters of what the machine or its cgroup allows.");
ABSL_FLAG(
    std::string, time_limit, "",
    "The time for each function, such as 30s or 1h30m. By default, no limit.");
ABSL_FLAG(std::string, jobs, "",
          "How many instances run at once. By default, one for each core.");
ABSL_FLAG(std::string, shard, "0/1",
          "I/N runs every Nth instance, from the Ith on. I counts from 0.");
ABSL_FLAG(bool, resume, false,
          "Complete the records that an interrupted run left in --out.");
ABSL_FLAG(bool, overwrite, false, "Replace results that exist.");

namespace cflobdd::internal {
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

absl::Status SetLimits(const Invocation& invocation, RunOptions& options) {
  options.max_memory = AllowedMemory() / 4 * 3;
  if (invocation.Gave("max_memory")) {
    CFLOBDD_ASSIGN_OR_RETURN(options.max_memory,
                             ParseBytes(absl::GetFlag(FLAGS_max_memory)));
  }
  if (invocation.Gave("time_limit")) {
    const std::string text = absl::GetFlag(FLAGS_time_limit);
    // A bare number means seconds.
    if ((!absl::ParseDuration(text, &options.time_limit) &&
         !absl::ParseDuration(text + "s", &options.time_limit)) ||
        options.time_limit <= absl::ZeroDuration()) {
      return BadValue("time_limit", text, "a time such as 30s or 1h30m");
    }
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
  return {"family",  "expr",         "seed",   "samples",
          "outputs", "input_format", "project"};
}
FlagNames MethodFlags() {
  return {"route", "check", "order", "decomposition", "minimize", "sift_steps"};
}
FlagNames RunFlags() {
  return {"out",  "format", "max_memory", "time_limit",
          "jobs", "shard",  "resume",     "overwrite"};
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

  part.set_route(absl::GetFlag(FLAGS_route));
  for (const std::string& order : Choices(absl::GetFlag(FLAGS_order)))
    part.add_order(order);
  // Without the flag, a saved diagram keeps its own decomposition.
  if (invocation.Gave("decomposition")) {
    for (const std::string& name : Choices(absl::GetFlag(FLAGS_decomposition)))
      part.add_decomposition(name);
  }
  part.set_minimize(absl::GetFlag(FLAGS_minimize));
  part.set_sift_steps(absl::GetFlag(FLAGS_sift_steps));
  part.set_check(absl::GetFlag(FLAGS_check));
  return part;
}

absl::StatusOr<RunOptions> RunOptionsFromFlags(const Invocation& invocation) {
  RunOptions options = {.program = invocation.program,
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

}  // namespace cflobdd::internal
