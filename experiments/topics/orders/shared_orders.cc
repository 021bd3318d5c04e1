#include "experiments/topics/orders/shared_orders.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/internal/macros.h"
#include "circuit/force.h"
#include "circuit/sifted.h"
#include "experiments/internal/measure/builder.h"
#include "reorder/dynamic.h"
#include "reorder/internal/rearrange.h"
#include "reorder/rank_bound.h"
#include "reorder/trees.h"

namespace cflobdd::internal::experiments {
namespace {

// Every variable of a manager without padding, as it reads them.
Order SequenceOf(const BddManager& manager) {
  return manager.order().empty() ? IdentityOrder(manager.variables())
                                 : manager.order();
}

absl::Status KeepSifting(const BddManager& manager) {
  return SiftAutomatically(manager, {.adapts_to_memory = false});
}

// The hidden variables take part until they are quantified.
absl::StatusOr<std::vector<Bdd>> SiftedProjection(const Projection& projection,
                                                  SiftedOptions options) {
  for (Order& start : options.starts) {
    Order whole = ForceOrder(projection.formula);
    auto next = start.begin();
    for (Variable& input : whole) {
      if (projection.Shows(input)) input = projection.shown[*next++];
    }
    start = std::move(whole);
  }
  CFLOBDD_ASSIGN_OR_RETURN(std::vector<Bdd> built,
                           BuildSifted(projection.formula, options));
  const BddManager manager = built[0].manager();
  Order hidden = SequenceOf(manager);
  std::erase_if(hidden, [&](Variable v) { return projection.Shows(v); });
  CFLOBDD_RETURN_IF_ERROR(KeepSifting(manager));
  built[0] = built[0].Exists(hidden);
  CFLOBDD_RETURN_IF_ERROR(built[0].status());
  CFLOBDD_RETURN_IF_ERROR(Sift(manager));

  Order order;
  std::vector<Variable> new_positions;
  for (Variable input : SequenceOf(manager)) {
    new_positions.push_back(order.size());
    if (projection.Shows(input)) order.push_back(projection.numbers[input]);
  }
  CFLOBDD_ASSIGN_OR_RETURN(BddGraph graph, ToGraph(built));
  for (BddGraph::Node& node : graph.nodes)
    node.variable = new_positions[node.variable];
  return FromGraph(graph, BddManager(order.size(), {.budget = options.budget,
                                                    .order = order}));
}

// A family or a file of diagrams has no gates to race over.
absl::StatusOr<std::vector<Bdd>> SiftedFunctions(
    const Functions& subject, const Order& start,
    const std::shared_ptr<Budget>& budget) {
  const BddManager manager(subject.variables,
                           {.budget = budget, .order = start});
  CFLOBDD_RETURN_IF_ERROR(KeepSifting(manager));
  const Order by_number;
  Builder<BddManager> builder(subject, manager, by_number);
  std::vector<Bdd> built;
  for (size_t i = 0; i < subject.functions.size(); ++i) {
    built.push_back(builder.Build(i, /*alone=*/false));
    CFLOBDD_RETURN_IF_ERROR(built.back().status());
  }
  builder.Forget();
  CFLOBDD_RETURN_IF_ERROR(Sift(manager));
  return built;
}

}  // namespace

SearchOptions SearchOptionsOf(const Functions& subject, const Method& method,
                              const std::shared_ptr<Budget>& budget) {
  SearchOptions options = {.grammar = method.grammar.value_or(subject.grammar),
                           .budget = budget,
                           .steps = method.described.sift_steps()};
  if (!method.described.minimize().empty())
    options.measure = *ParseSizeMeasure(method.described.minimize());
  return options;
}

absl::StatusOr<Order> ForcedOrder(const Functions& subject,
                                  const Method& method,
                                  const std::shared_ptr<Budget>& budget) {
  Order order = subject.OrderFromGates(ForceOrder);
  return order.empty() ? WalkedOrder(subject, method, budget) : order;
}

absl::Status SiftWhileBuilding(const Functions& subject, const Method& method,
                               const std::shared_ptr<Budget>& budget,
                               SharedOrder& shared) {
  SiftedOptions options = {.budget = budget};
  if (shared.is_chosen) options.starts = {shared.order};
  shared.bdds.clear();
  if (const auto* netlist = std::get_if<Netlist>(&subject.content)) {
    options.outputs = subject.roots;
    CFLOBDD_ASSIGN_OR_RETURN(shared.bdds, BuildSifted(*netlist, options));
  } else if (const auto* formula = std::get_if<Projection>(&subject.content)) {
    CFLOBDD_ASSIGN_OR_RETURN(shared.bdds, SiftedProjection(*formula, options));
  } else {
    if (!shared.is_chosen) {
      CFLOBDD_ASSIGN_OR_RETURN(shared.order,
                               WalkedOrder(subject, method, budget));
    }
    CFLOBDD_ASSIGN_OR_RETURN(shared.bdds,
                             SiftedFunctions(subject, shared.order, budget));
  }
  shared.order = SequenceOf(shared.bdds[0].manager());
  return absl::OkStatus();
}

absl::Status SiftAndShake(const Functions& subject, const Method& method,
                          const std::shared_ptr<Budget>& budget,
                          SharedOrder& shared) {
  CFLOBDD_RETURN_IF_ERROR(SiftWhileBuilding(subject, method, budget, shared));
  reorder::ShakeEngine(Access::EngineOf(shared.bdds[0]),
                       method.described.sift_steps());
  shared.order = SequenceOf(shared.bdds[0].manager());
  return absl::OkStatus();
}

absl::Status SiftForTotalCflobdd(const Functions& subject, const Method& method,
                                 const std::shared_ptr<Budget>& budget,
                                 SharedOrder& shared) {
  CFLOBDD_RETURN_IF_ERROR(SiftWhileBuilding(subject, method, budget, shared));
  SearchOptions options = SearchOptionsOf(subject, method, budget);
  options.ran_out_of_steps = &shared.ran_out_of_steps.emplace(false);
  if (method.grammar_search && !method.searches()) {
    CFLOBDD_ASSIGN_OR_RETURN(OrderAndGrammar found,
                             SearchOrderAndDecomposition(shared.bdds, options));
    shared.order = std::move(found.order);
    shared.grammar = std::move(found.grammar);
  } else {
    CFLOBDD_ASSIGN_OR_RETURN(shared.order, SiftCflobdds(shared.bdds, options));
  }
  return Reorder(shared.bdds[0].manager(), shared.order);
}

absl::Status AnnealOrder(const Functions& subject, const Method& method,
                         const std::shared_ptr<Budget>& budget,
                         SharedOrder& shared) {
  if (!IsLinearCode(subject)) {
    return absl::InvalidArgumentError(
        "--order=anneal_ranks needs a linear code, such as banded_code");
  }
  CheckMatrix declared = subject.definition()->check_matrix();
  CheckMatrix matrix;
  for (Variable variable : shared.order)
    matrix.push_back(std::move(declared[variable]));
  CFLOBDD_ASSIGN_OR_RETURN(
      Order found,
      AnnealRanks(matrix, SearchOptionsOf(subject, method, budget)));
  for (Variable& variable : found) variable = shared.order[variable];
  shared = {.order = std::move(found)};
  return absl::OkStatus();
}

}  // namespace cflobdd::internal::experiments
