// What an automaton does over a span depends only on the span's shape, its
// phase and the state at its start. The result is a grouping labelled with the
// states at its end.

#include <algorithm>
#include <tuple>

#include "base/internal/hash_map.h"
#include "base/internal/transfer.h"
#include "cflobdd/cflobdd.h"
#include "cflobdd/graph.h"
#include "cflobdd/internal/engine.h"
#include "cflobdd/internal/labelled.h"

namespace cflobdd {
namespace {

using internal::cfl::CflobddEngine;
using internal::cfl::Labelled;

class AutomatonRun {
 public:
  AutomatonRun(const Automaton& automaton, CflobddEngine& engine)
      : automaton_(automaton),
        engine_(engine),
        variables_(*automaton.variables),
        charge_(engine.budget()) {
    if (variables_ > 0) engine.RequirePosition(variables_ - 1);
  }

  Labelled Over(ShapeId shape, Variable offset, uint32_t state) {
    if (offset >= variables_) return Uniform(engine_, shape, state);
    const Variable phase = offset % automaton_.period;
    if (shape == kLeafShape) {
      return Decision(engine_, automaton_.next(state, phase, false),
                      automaton_.next(state, phase, true));
    }
    const Shape& parts = engine_.parts(shape);
    const Key key = {shape, phase,
                     std::min(parts.variables, variables_ - offset), state};
    if (const auto known = memo_.find(key); known != memo_.end())
      return known->second;
    const Variable middle = engine_.MiddleOf(shape, offset);
    const Labelled result = Assemble(
        engine_, shape, Over(parts.a, offset, state),
        [&](uint32_t halfway) { return Over(parts.b, middle, halfway); });
    charge_.Add(3 * (sizeof(Key) + sizeof(Labelled)));
    return memo_[key] = result;
  }

 private:
  // The shape, the phase, the variables that are not padding, and the state.
  using Key = std::tuple<ShapeId, Variable, Variable, uint32_t>;

  const Automaton& automaton_;
  CflobddEngine& engine_;
  Variable variables_;
  internal::MemoryCharge charge_;
  internal::HashMap<Key, Labelled> memo_;
};

}  // namespace

Cflobdd FromAutomaton(const Automaton& automaton,
                      const CflobddManager& manager) {
  if (automaton.period == 0)
    return Cflobdd(
        absl::InvalidArgumentError("an automaton's period must not be 0"));
  if (!manager.status().ok()) return Cflobdd(manager.status());
  Automaton counted = automaton;
  if (!counted.variables) counted.variables = manager.variables();
  const auto run = [&](CflobddEngine& engine) {
    const Labelled states =
        AutomatonRun(counted, engine).Over(engine.top(), 0, 0);
    return Close(engine, Relabel(engine, states.grouping, [&](uint32_t exit) {
                   return LabelOf(
                       engine, automaton.value(LabelAt(engine, states, exit)));
                 }));
  };
  return internal::BuildByNumber(manager, [&](const CflobddManager& plain) {
    return internal::Access::Build(plain, run);
  });
}

}  // namespace cflobdd
