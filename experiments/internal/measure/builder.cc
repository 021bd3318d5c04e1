#include "experiments/internal/measure/builder.h"

#include <type_traits>
#include <utility>

#include "cflobdd/graph.h"
#include "convert/convert.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/orders.h"

namespace cflobdd::internal::experiments {
namespace {

// Moves a function to another manager, which may differ in kind, in size, in
// its decomposition and in the order of its variables. It takes one
// if-then-else for each node of the BDD.
template <DiagramManager M>
typename M::Handle Rebuild(const Bdd& function, const Order& from,
                           const M& manager, const Order& to) {
  using Handle = typename M::Handle;
  const absl::StatusOr<BddGraph> graph =
      ToGraph(absl::MakeConstSpan(&function, 1));
  if (!graph.ok()) return Handle(graph.status());
  const std::vector<Variable> positions = Positions(to);
  std::vector<Handle> built;
  built.reserve(graph->values.size() + graph->nodes.size());
  for (Value value : graph->values) built.push_back(manager.Constant(value));
  for (const BddGraph::Node& node : graph->nodes) {
    const Variable variable =
        from.empty() ? node.variable : from[node.variable];
    built.push_back(
        manager.Projection(to.empty() ? variable : positions[variable])
            .IfThenElse(built[node.high], built[node.low]));
    if (!built.back().ok()) return built.back();
  }
  return built[graph->roots[0]];
}

// The same by way of the CFLOBDD's BDD.
template <DiagramManager M>
typename M::Handle Rebuild(const Cflobdd& function, const Order& from,
                           const M& manager, const Order& to) {
  if (!function.ok()) return typename M::Handle(function.status());
  if constexpr (std::is_same_v<M, BddManager>) {
    if (Trimmed(from) == Trimmed(to)) return ToBdd(function, manager);
  }
  const BddManager between(function.manager().variables(),
                           {.budget = manager.budget()});
  return Rebuild(ToBdd(function, between), from, manager, to);
}

// One root of a graph. The first call loads them all.
template <typename M, typename Graph>
typename M::Handle RootOf(const Graph& graph, size_t root, const M& manager,
                          std::vector<typename M::Handle>& loaded) {
  if (loaded.empty()) {
    auto functions = FromGraph(graph, manager);
    if (!functions.ok()) return typename M::Handle(functions.status());
    loaded = *std::move(functions);
  }
  return loaded[root];
}

}  // namespace

template <DiagramManager M>
typename M::Handle Builder<M>::Build(size_t function, bool alone) {
  return std::visit(
      [&](const auto& content) {
        return From(content, subject_.roots[function], alone);
      },
      subject_.content);
}

template <DiagramManager M>
void Builder<M>::Forget() {
  loaded_bdds_.clear();
  loaded_cflobdds_.clear();
  if (circuit_) {
    circuit_->Forget();
  } else {
    manager_.CollectGarbage();
  }
}

// A definition knows only its own order, so the result is renamed.
template <DiagramManager M>
typename M::Handle Builder<M>::From(const Definition& definition, size_t,
                                    bool) {
  const auto& build = [&]() -> const auto& {
    if constexpr (std::is_same_v<M, BddManager>) {
      return definition.bdd;
    } else {
      return definition.cflobdd;
    }
  }
  ();
  if (!build)
    return Handle(absl::AbortedError(
        "its family lacks a way to build this kind of diagram"));
  const Handle function = build(manager_);
  // This fails if the function has, or is from another manager.
  if (const absl::StatusOr<bool> compared = function.Equals(manager_.False());
      !compared.ok())
    return Handle(Blame("its family", compared.status()));
  if (order_.empty()) return function;
  return function.Rename(
      RenamingBetween(IdentityOrder(definition.variables), order_));
}

template <DiagramManager M>
typename M::Handle Builder<M>::From(const Netlist& netlist, size_t root,
                                    bool alone) {
  if (!circuit_) circuit_.emplace(netlist, manager_, order_, subject_.roots);
  return alone ? circuit_->BuildAlone(root) : circuit_->Build(root);
}

// The formula is built and quantified over all its variables, in their declared
// order. The result then moves to the manager of the shown ones.
template <DiagramManager M>
typename M::Handle Builder<M>::From(const Projection& projection, size_t,
                                    bool) {
  const Handle whole = BuildOutputs(
      projection.formula,
      M(projection.formula.inputs(), {.budget = manager_.budget()}))[0];
  absl::StatusOr<std::vector<Variable>> hidden = whole.Support();
  if (!hidden.ok()) return Handle(hidden.status());
  std::erase_if(*hidden, [&](Variable v) { return projection.Shows(v); });
  return Rebuild(whole.Exists(*hidden), projection.numbers, manager_, order_);
}

template <DiagramManager M>
typename M::Handle Builder<M>::From(const DiagramFile& file, size_t root,
                                    bool alone) {
  const Handle function = Load(file, root);
  if (alone) Forget();
  return function;
}

// Uses the file's own kind of diagram and its own order where it can.
template <DiagramManager M>
typename M::Handle Builder<M>::Load(const DiagramFile& file, size_t root) {
  if (!manager_.status().ok()) return Handle(manager_.status());
  // The manager may sift between two roots, which were loaded together.
  if (loaded_bdds_.empty() && loaded_cflobdds_.empty()) {
    has_files_order_ =
        manager_.order().empty() && Trimmed(order_) == Trimmed(file.order);
  }
  if constexpr (std::is_same_v<M, BddManager>) {
    if (has_files_order_ && file.bdds)
      return RootOf(*file.bdds, root, manager_, loaded_bdds_);
  } else if (has_files_order_ && file.cflobdds &&
             manager_.decomposition() == *file.grammar.Over(file.positions())) {
    return RootOf(*file.cflobdds, root, manager_, loaded_cflobdds_);
  }
  const ManagerOptions options = {.budget = manager_.budget(),
                                  .grammar = file.grammar};
  if (file.bdds) {
    return Rebuild(RootOf(*file.bdds, root,
                          BddManager(file.positions(), options), loaded_bdds_),
                   file.order, manager_, order_);
  }
  return Rebuild(
      RootOf(*file.cflobdds, root, CflobddManager(file.positions(), options),
             loaded_cflobdds_),
      file.order, manager_, order_);
}

template class Builder<BddManager>;
template class Builder<CflobddManager>;

}  // namespace cflobdd::internal::experiments
