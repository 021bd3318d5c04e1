// Taking a function to a manager whose variables lie at other positions.
//
// A manager's *twin* is a plain one with a variable for each of its positions,
// and the same grammar. Graphs are copied by position, so they carry a diagram
// to the twin and back, and a renaming in the twin moves its variables.

#ifndef CFLOBDD_BASE_INTERNAL_TRANSFER_H_
#define CFLOBDD_BASE_INTERNAL_TRANSFER_H_

#include <vector>

#include "absl/types/span.h"
#include "base/diagram.h"
#include "base/internal/engine.h"

namespace cflobdd::internal {

// These two require a manager or a handle that is OK.
template <typename Owner>
const Layout& LayoutOf(const Owner& owner) {
  return Access::EngineOf(owner).layout();
}
template <typename Engine>
Manager<Engine> TwinOf(const Manager<Engine>& manager) {
  const Engine& engine = Access::EngineOf(manager);
  return Manager<Engine>(engine.positions(),
                         {engine.shared_budget(), engine.grammar()});
}

// The options of a passing manager of BDDs, with the order and the names of one
// manager or handle, and the budget of another.
template <typename Owner, typename Payer>
ManagerOptions BddOptionsFor(const Owner& owner, const Payer& payer) {
  return {.budget = payer.budget(),
          .order = LayoutOf(owner).order(),
          .names = LayoutOf(owner).names()};
}

// The same structure in a manager with the same decomposition.
template <typename Engine>
Diagram<Engine> CopyByPosition(const Diagram<Engine>& f,
                               const Manager<Engine>& manager) {
  const auto graph = ToGraph(absl::MakeConstSpan(&f, 1));
  if (!graph.ok()) return Diagram<Engine>(graph.status());
  const auto copies = FromGraph(*graph, manager);
  return copies.ok() ? copies->front() : Diagram<Engine>(copies.status());
}

// Renames a function of a plain manager, whose variables are the positions of
// one layout, to the positions of another.
template <typename Engine>
Diagram<Engine> Moved(const Diagram<Engine>& f, const Layout& from,
                      const Layout& to) {
  const auto moves = Access::Query(f, [&](Engine& engine) {
    return from.MovesTo(to, engine.Support(Access::RootOf(f)));
  });
  return moves.ok() ? f.Rename(*moves) : Diagram<Engine>(moves.status());
}

// For a build(manager) that takes each variable to lie at its own position.
template <typename Engine, typename Build>
Diagram<Engine> BuildByNumber(const Manager<Engine>& manager, Build build) {
  if (!manager.status().ok() || LayoutOf(manager).is_plain())
    return build(manager);
  const Manager<Engine> twin = TwinOf(manager);
  if (!twin.status().ok()) return Diagram<Engine>(twin.status());
  return CopyByPosition(Moved(build(twin), LayoutOf(twin), LayoutOf(manager)),
                        manager);
}

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_TRANSFER_H_
