// The searches for a good order, and the lower bound on a linear code's
// CFLOBDD.

#include <algorithm>
#include <string>
#include <utility>

#include "absl/flags/flag.h"
#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/orders.h"
#include "experiments/internal/measure/registry.h"
#include "reorder/rank_bound.h"
#include "reorder/reorder.h"

ABSL_FLAG(std::string, minimize, "edges",
          "The size that a search for a small CFLOBDD minimises: edges, "
          "vertices or groupings.");

ABSL_FLAG(uint64_t, sift_steps, cflobdd::kDefaultSiftSteps,
          "How much work sifting for a small CFLOBDD, or anneal_ranks, may do. "
          "A step is about one node, edge or column visited.");

namespace cflobdd::internal::experiments {
namespace {

constexpr char kAnnealRanks[] = "anneal_ranks";

// A search on the function's BDD.
struct Search {
  const char* name;
  absl::StatusOr<Reordered> (*run)(const QuasiReducedBdd&, Variable,
                                   const SearchOptions&);
  bool minimizes = false;  // Whether it heeds --minimize.
  bool counts_steps = false;
  Moves moves = SearchOptions().moves;
};

const std::vector<Search>& Searches() {
  static const auto* const searches = new std::vector<Search>{
      {"sift_bdd", SiftBdd},
      {"sift_variables", SiftCflobdd, true, true, Moves::kVariables},
      {"sift_padding", SiftCflobdd, true, true, Moves::kPadding},
      {"sift_cflobdd", SiftCflobdd, true, true},
      {"exhaustive_bdd", BestBddOrder},
      {"exhaustive_cflobdd", BestCflobddOrder, true}};
  return *searches;
}

void FillSearchFlags(Sweep::Part& part) {
  part.set_minimize(absl::GetFlag(FLAGS_minimize));
  part.set_sift_steps(absl::GetFlag(FLAGS_sift_steps));
}

absl::Status DescribeSearch(const Sweep::Part& part, Method& method) {
  CFLOBDD_ASSIGN_OR_RETURN(
      const SizeMeasure measure,
      ParseSizeMeasure(part.minimize().empty() ? "edges" : part.minimize()));
  const Search* search = Find(Searches(), method.ordering->name);
  if (search && search->minimizes)
    method.described.set_minimize(std::string(SizeMeasureName(measure)));
  if (search ? search->counts_steps : method.ordering->name == kAnnealRanks)
    method.described.set_sift_steps(part.has_sift_steps() ? part.sift_steps()
                                                          : kDefaultSiftSteps);
  return absl::OkStatus();
}

// The search moves all positions as variables, even those that hold padding.
absl::Status SearchForOrder(Workbench& bench, Findings& findings) {
  CFLOBDD_RETURN_IF_ERROR(bench.NeedLayers(findings));
  findings.bdd = {};
  const Method& method = bench.method();
  const Search& search = *Find(Searches(), method.ordering->name);
  const Stopwatch stopwatch(findings.record, kOrderSeconds);
  bool ran_out = false;
  SearchOptions options = {.grammar = bench.grammar(),
                           .budget = bench.budget(),
                           .ran_out_of_steps = &ran_out};
  options.moves = search.moves;
  if (search.minimizes)
    options.measure = *ParseSizeMeasure(method.described.minimize());
  if (search.counts_steps) options.steps = method.described.sift_steps();
  CFLOBDD_ASSIGN_OR_RETURN(
      Reordered found,
      search.run(*findings.layered, bench.positions(), options));
  const Order& start = bench.order();
  for (Variable& variable : found.order) {
    if (variable == kPadding) continue;
    // An order leaves out its last padding.
    if (variable >= (start.empty() ? bench.positions() : start.size())) {
      variable = kPadding;
    } else if (!start.empty()) {
      variable = start[variable];
    }
  }
  findings.order = std::move(found.order);
  findings.layered = std::move(found.bdd);
  if (method.route == Route::kApply && method.also.empty())
    findings.layered.reset();
  if (search.counts_steps) findings.record.set_ran_out_of_steps(ran_out);
  if (ran_out) {
    AddNote(
        "The search ran out of steps, and a larger --sift_steps may find a "
        "smaller CFLOBDD.",
        findings.record);
  }
  return absl::OkStatus();
}

bool IsLinearCode(const Functions& subject) {
  return subject.definition() && subject.definition()->check_matrix;
}

absl::StatusOr<Order> AnnealedOrder(const Functions& subject,
                                    const Method& method,
                                    const std::shared_ptr<Budget>& budget) {
  if (!IsLinearCode(subject)) {
    return absl::InvalidArgumentError(
        "--order=anneal_ranks needs a linear code, such as banded_code");
  }
  return AnnealRanks(subject.definition()->check_matrix(),
                     {.grammar = method.grammar.value_or(subject.grammar),
                      .budget = budget,
                      .steps = method.described.sift_steps()});
}

CheckResult CheckRankBound(const mpz_class& bound, const Record& record) {
  using Outcome = CheckResult::Outcome;
  if (!record.has_cflobdd())
    return {"rank_bound", Outcome::kSkipped, "the CFLOBDD was not built"};
  if (mpz_class(record.cflobdd().edges()) >= bound)
    return {"rank_bound", Outcome::kPassed};
  return {"rank_bound", Outcome::kFailed,
          absl::StrCat(record.cflobdd().edges(), " edges are fewer than ",
                       bound.get_str())};
}

// Records the lower bound from the ranks, and with --check compares it with the
// CFLOBDD.
absl::Status MeasureRanks(const Workbench& bench, Findings& findings) {
  // Padding at the end may decide the decomposition.
  Order order = findings.order.empty()
                    ? IdentityOrder(bench.subject().variables)
                    : findings.order;
  order.resize(std::max<size_t>(order.size(), bench.positions()), kPadding);
  CFLOBDD_ASSIGN_OR_RETURN(
      const RankBound bound,
      RankBoundOf(bench.subject().definition()->check_matrix(), order,
                  {bench.grammar(), bench.budget()}));
  Record::RankBound& described = *findings.record.mutable_rank_bound();
  described.set_edges(bound.edges.get_str());
  described.set_delta(bound.delta);
  if (bench.method().check)
    AddCheck(CheckRankBound(bound.edges, findings.record), findings.record);
  return absl::OkStatus();
}

}  // namespace

void AddOrdersTopic() {
  AddTopic({.sweeps = {
#include "experiments/topics/orders/sweeps.inc"
            }});
  Registry& registry = Registered();
  registry.orderings.push_back({kAnnealRanks, AnnealedOrder});
  for (const Search& search : Searches()) {
    // One that moves both must not end worse than it began, so it starts with
    // the padding where it is.
    const bool keeps_padding =
        search.counts_steps && search.moves == SearchOptions().moves;
    registry.orderings.push_back(
        {search.name, keeps_padding ? DeclaredOrder : UnpaddedOrder,
         SearchForOrder, search.counts_steps ? "fewer --sift_steps" : ""});
  }
  registry.method_flags.push_back(
      {{"minimize", "sift_steps"}, FillSearchFlags, DescribeSearch});
  registry.steps.push_back({IsLinearCode, MeasureRanks});
}

}  // namespace cflobdd::internal::experiments
