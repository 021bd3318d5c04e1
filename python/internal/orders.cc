// A manager's variables and their order, and the searches for a good one.

#include <algorithm>
#include <tuple>

#include "base/internal/transfer.h"
#include "bdd/internal/engine.h"
#include "cflobdd/internal/engine.h"
#include "circuit/depth_first.h"
#include "circuit/force.h"
#include "circuit/sifted.h"
#include "convert/convert.h"
#include "python/internal/module.h"
#include "reorder/dynamic.h"
#include "reorder/reorder.h"
#include "reorder/trees.h"

namespace cflobdd::python {
namespace {

using internal::ValueOrStop;

// Gives the order, the function in it, and whether the steps ran out.
template <typename F>
auto Search(const F& f, const std::string& name, const std::string& measure,
            uint64_t steps) {
  std::vector<std::string> names;
  for (const NamedSearch& search : NamedSearches())
    names.emplace_back(search.name);
  const NamedSearch& search = NamedSearches()[Choice("order", name, names)];
  const auto manager = f.manager();
  ManagerOptions options = {.budget = manager.budget(),
                            .grammar = internal::Access::EngineOf(f).grammar(),
                            .order = manager.order()};
  if (!search.keeps_padding) std::erase(options.order, kPadding);
  const Bdd start = ToBdd(f, BddManager(manager.variables(), options));
  const QuasiReducedBdd layered = ValueOrStop(QuasiReducedBdd::FromBdd(start));
  const internal::Layout& layout = internal::LayoutOf(start);
  bool ran_out = false;
  Reordered found =
      ValueOrStop(search.run(layered, layout.positions(),
                             {.grammar = options.grammar,
                              .budget = options.budget,
                              .measure = ValueOrStop(ParseSizeMeasure(measure)),
                              .steps = steps,
                              .moves = search.moves,
                              .ran_out_of_steps = &ran_out}));
  for (Variable& position : found.order) position = layout.VariableAt(position);
  return std::tuple(std::move(found.order), std::move(found.bdd), ran_out);
}

// Gives the order, the grammar's rules, and whether the steps ran out.
auto SearchTree(const std::vector<Bdd>& functions, bool with_order,
                const std::string& measure, uint64_t steps) {
  const BddManager manager = functions.at(0).manager();
  const Variable positions = internal::LayoutOf(manager).positions();
  RequireStack(static_cast<int>(std::min<Variable>(positions, kMaxLevel)));
  bool ran_out = false;
  const SearchOptions options = {
      .grammar = internal::Access::EngineOf(manager).grammar(),
      .budget = manager.budget(),
      .measure = ValueOrStop(ParseSizeMeasure(measure)),
      .steps = steps,
      .ran_out_of_steps = &ran_out};
  const auto [order, grammar] =
      with_order ? ValueOrStop(SearchOrderAndDecomposition(functions, options))
                 : OrderAndGrammar{
                       manager.order(),
                       ValueOrStop(SearchDecomposition(functions, options))};
  const Decomposition tree = ValueOrStop(
      grammar.Over(std::max<size_t>(manager.variables(), order.size())));
  return std::tuple(order, tree.ToGrammarText(), ran_out);
}

// Operations recurse once for each level, and more positions may add levels.
template <typename M>
void ExpectPositions(const M& manager, uint64_t positions) {
  const absl::StatusOr<Decomposition> tree =
      internal::Access::EngineOf(manager).grammar().Over(positions);
  if (!tree.ok()) return;
  RequireStack(tree->level());
  int& level = Call::Current().owner()->level;
  level = std::max(level, tree->level());
}

template <typename M>
void DefVariables(Module& m) {
  m.Def("variables", [](const M& manager) { return manager.variables(); });
  m.Def("names", [](const M& manager) { return manager.names(); });
  m.Def("order", [](const M& manager) { return manager.order(); });
  m.Def("variable_named", [](const M& manager, const std::string& name) {
    return manager.VariableNamed(name);
  });
}

template <typename M>
void DefReordering(Module& m) {
  DefVariables<M>(m);
  m.Def("search", Search<typename M::Handle>);
  m.Def("reorder", [](const M& manager, const Order& order) {
    ExpectPositions(manager, order.size());
    return Reorder(manager, order);
  });
  m.Def("sift", [](const M& manager) { return Sift(manager); });
  m.Def("sift_automatically", [](const M& manager, bool enabled) {
    return SiftAutomatically(manager, {.enabled = enabled});
  });
  m.Def("sifting_history", [](const M& manager) {
    const SiftingHistory history = SiftingHistoryOf(manager);
    return std::tuple(history.siftings, history.failures,
                      std::string(history.last_failure.message()));
  });
  m.Def("tie", [](const M& manager, const std::vector<Variable>& variables) {
    return Tie(manager, variables);
  });
  m.Def("add_variables", [](const M& manager, uint64_t count,
                            const std::vector<std::string>& names) {
    ExpectPositions(manager, internal::LayoutOf(manager).positions() + count);
    return AddVariables(manager, count, names);
  });
}

}  // namespace

void DefOrders(Module& m) {
  DefReordering<CflobddManager>(m);
  DefReordering<BddManager>(m);
  DefVariables<WeightedManager>(m);
  m.Def("depth_first_order",
        [](const Netlist& netlist) { return DepthFirstOrder(netlist); });
  m.Def("depth_first_order", [](const Definition& definition) {
    return definition.depth_first_order ? definition.depth_first_order()
                                        : Order();
  });
  m.Def("search_tree", SearchTree);
  m.Def("force_order",
        [](const Netlist& netlist) { return ForceOrder(netlist); });
  m.Def("build_sifted", [](const Workspace& workspace, const Netlist& netlist) {
    return BuildSifted(netlist, {.budget = workspace.budget});
  });
}

}  // namespace cflobdd::python
