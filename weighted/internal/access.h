#ifndef CFLOBDD_WEIGHTED_INTERNAL_ACCESS_H_
#define CFLOBDD_WEIGHTED_INTERNAL_ACCESS_H_

#include "weighted/internal/grouping_engine.h"
#include "weighted/internal/node_engine.h"
#include "weighted/weighted.h"

namespace cflobdd::internal::weighted {

inline Structure StructureOf(const WeightedEngine& engine) {
  return dynamic_cast<const NodeEngine*>(&engine) != nullptr
             ? Structure::kBdd
             : Structure::kCflobdd;
}

// Each requires an engine of that structure.
inline NodeEngine& AsNodes(WeightedEngine& engine) {
  return static_cast<NodeEngine&>(engine);
}
inline GroupingEngine& AsGroupings(WeightedEngine& engine) {
  return static_cast<GroupingEngine&>(engine);
}

// The way from weighted handles to engines and back.
struct WeightedAccess {
  static WeightedEngine& EngineOf(const WeightedManager& manager) {
    return Access::EngineOf(manager.manager_);
  }
  static WeightedEngine& EngineOf(const WeightedDiagram& f) {
    return Access::EngineOf(f.handle_);
  }
  static Root RootOf(const WeightedDiagram& f) {
    return Access::RootOf(f.handle_);
  }
  static WeightedDiagram Wrap(const WeightedManager& manager, Root root) {
    return WeightedDiagram(Access::Wrap(manager.manager_, root));
  }
  static absl::Status Compatible(const WeightedDiagram& f,
                                 const WeightedDiagram& g) {
    return Access::Compatible(f.handle_, g.handle_);
  }

  // As in Access, but long numbers keep to the budget too.
  static WeightedDiagram Build(const WeightedManager& manager,
                               absl::FunctionRef<Root(WeightedEngine&)> build) {
    return WeightedDiagram(
        Access::Build(manager.manager_, [&](WeightedEngine& engine) {
          const BudgetScope scope(engine.budget());
          return build(engine);
        }));
  }
  template <typename Ask>
  static auto Query(const WeightedManager& manager, Ask ask) {
    return Access::Query(manager.manager_, [&](WeightedEngine& engine) {
      const BudgetScope scope(engine.budget());
      return ask(engine);
    });
  }
};

}  // namespace cflobdd::internal::weighted

#endif  // CFLOBDD_WEIGHTED_INTERNAL_ACCESS_H_
