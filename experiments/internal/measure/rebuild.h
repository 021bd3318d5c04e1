// Moves a function to another manager, which may differ in kind, in size, in
// its decomposition and in the order of its variables.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_REBUILD_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_REBUILD_H_

#include <type_traits>
#include <vector>

#include "base/order.h"
#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"
#include "convert/convert.h"
#include "experiments/internal/measure/orders.h"

namespace cflobdd::internal {

// Takes one if-then-else for each node of the BDD. An empty order is that of
// declaration.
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

}  // namespace cflobdd::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_REBUILD_H_
