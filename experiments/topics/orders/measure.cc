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
#include "experiments/topics/orders/shared_orders.h"
#include "experiments/topics/orders/tree_search.h"
#include "reorder/rank_bound.h"
#include "reorder/reorder.h"

ABSL_FLAG(std::string, minimize, "edges",
          "The size that a search for a small CFLOBDD minimises: edges, "
          "vertices, groupings or bytes.");

ABSL_FLAG(uint64_t, sift_steps, cflobdd::kDefaultSiftSteps,
          "How much work a search for a small CFLOBDD, dynamic_bdd or "
          "anneal_ranks may do. "
          "A step is about one node, edge or column visited.");

namespace cflobdd::internal::experiments {
namespace {

constexpr char kAnnealRanks[] = "anneal_ranks";
constexpr char kDynamic[] = "dynamic";
constexpr char kDynamicCflobdd[] = "dynamic_cflobdd";
constexpr char kFewerSteps[] = "fewer --sift_steps";

// Null for an ordering that is no search for a single function.
const NamedSearch* SearchOf(const Ordering& ordering) {
  for (const NamedSearch& search : NamedSearches()) {
    if (ordering.name == search.name) return &search;
  }
  return nullptr;
}

void FillSearchFlags(Sweep::Part& part) {
  part.set_minimize(absl::GetFlag(FLAGS_minimize));
  part.set_sift_steps(absl::GetFlag(FLAGS_sift_steps));
}

absl::Status DescribeSearch(const Sweep::Part& part, Method& method) {
  CFLOBDD_ASSIGN_OR_RETURN(
      const SizeMeasure measure,
      ParseSizeMeasure(part.minimize().empty() ? "edges" : part.minimize()));
  bool minimizes = method.grammar_search != nullptr;
  bool counts_steps = false;
  for (const Ordering* ordering : method.orderings) {
    const NamedSearch* search = SearchOf(*ordering);
    minimizes |= search ? search->minimizes : ordering->name == kDynamicCflobdd;
    counts_steps |= search ? search->counts_steps
                           : ordering->improve && ordering->name != kDynamic;
  }
  if (minimizes)
    method.described.set_minimize(std::string(SizeMeasureName(measure)));
  if (counts_steps || method.grammar_search) {
    method.described.set_sift_steps(part.has_sift_steps() ? part.sift_steps()
                                                          : kDefaultSiftSteps);
  }
  return absl::OkStatus();
}

// The search moves all positions as variables, even those that hold padding.
absl::Status SearchForOrder(const Ordering& self, Workbench& bench,
                            Findings& findings) {
  CFLOBDD_RETURN_IF_ERROR(bench.NeedLayers(findings));
  findings.bdd = {};
  const Method& method = bench.method();
  const NamedSearch& search = *SearchOf(self);
  const Stopwatch stopwatch(findings.record, kOrderSeconds);
  bool ran_out = false;
  SearchOptions options =
      SearchOptionsOf(bench.subject(), method, bench.budget());
  options.moves = search.moves;
  options.ran_out_of_steps = &ran_out;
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
  if (method.route == Route::kApply && method.also.empty() &&
      &self == method.orderings.back())
    findings.layered.reset();
  if (search.counts_steps) {
    findings.record.set_ran_out_of_steps(ran_out ||
                                         findings.record.ran_out_of_steps());
  }
  return absl::OkStatus();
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
  registry.orderings.insert(
      registry.orderings.end(),
      {{.name = "force", .start = ForcedOrder, .is_listed_once = true},
       {.name = kDynamic,
        .improve = SiftWhileBuilding,
        .is_last_resort = true,
        .is_listed_once = true},
       {.name = "dynamic_bdd",
        .improve = SiftAndShake,
        .is_last_resort = true,
        .is_listed_once = true},
       {.name = kDynamicCflobdd,
        .improve = SiftForTotalCflobdd,
        .is_last_resort = true,
        .is_listed_once = true},
       {.name = kAnnealRanks, .improve = AnnealOrder, .advice = kFewerSteps}});
  for (const NamedSearch& search : NamedSearches()) {
    registry.orderings.push_back(
        {.name = search.name,
         .search = SearchForOrder,
         .keeps_padding = search.keeps_padding,
         .advice = search.counts_steps ? kFewerSteps : ""});
  }
  registry.grammar_searches.push_back({"search", SearchForTree, kFewerSteps});
  registry.method_flags.push_back(
      {{"minimize", "sift_steps"}, FillSearchFlags, DescribeSearch});
  registry.steps.push_back({IsLinearCode, MeasureRanks});
}

}  // namespace cflobdd::internal::experiments
