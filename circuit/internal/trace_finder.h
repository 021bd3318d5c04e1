// Finds a trace backwards from a bad state, one predecessor at a time.
//
// That needs the frontier of every earlier depth, and the search keeps none. So
// for the depth d it is run again, and keeps every √d-th frontier. On the way
// back, those in between are made as images of these. Such an image may also
// hold states of smaller depths, but no predecessor of a state is among them.

#ifndef CFLOBDD_CIRCUIT_INTERNAL_TRACE_FINDER_H_
#define CFLOBDD_CIRCUIT_INTERNAL_TRACE_FINDER_H_

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/internal/engine.h"
#include "circuit/internal/transitions.h"
#include "circuit/netlist.h"
#include "circuit/trace.h"

namespace cflobdd::internal::circuit {

template <DiagramManager M>
class TraceFinder {
 public:
  using Handle = typename M::Handle;

  // The first states, and the functions of the next states and the constraints.
  TraceFinder(const Netlist& netlist, Handle first,
              std::vector<Handle> next_states, std::vector<Handle> constraints)
      : netlist_(netlist),
        inputs_(netlist.primary_inputs()),
        first_(std::move(first)),
        next_states_(std::move(next_states)),
        constraints_(std::move(constraints)) {}

  // Each of the `ends` has states of this depth, with the inputs that make them
  // bad. A limit throws Stop.
  std::vector<Trace> Find(const std::vector<Handle>& ends, uint64_t depth,
                          const Transitions<M>& transitions) const {
    const auto stride = static_cast<uint64_t>(1 + std::sqrt(depth));
    std::vector<Handle> kept = {first_};
    Handle frontier = first_, reached = first_;
    for (uint64_t d = 1; kept.size() * stride < depth; ++d) {
      frontier = transitions.Image(frontier).Without(reached);
      OkOrStop((reached |= frontier).status());
      if (d % stride == 0) kept.push_back(frontier);
    }

    std::vector<Trace> traces(ends.size());
    for (size_t i = 0; i < ends.size(); ++i) Choose(ends[i], traces[i]);
    for (std::vector<Handle> between; depth-- > 0; between.pop_back()) {
      if (between.empty()) {
        between = {std::move(kept[depth / stride])};
        while (between.size() <= depth % stride)
          between.push_back(transitions.Image(between.back()));
      }
      for (Trace& trace : traces) StepBack(between.back(), trace);
    }
    for (Trace& trace : traces) std::ranges::reverse(trace.inputs);
    return traces;
  }

 private:
  // Goes to a predecessor among these states.
  void StepBack(Handle states, Trace& trace) const {
    // Each AND may copy all of `states`, so small conditions are joined first.
    constexpr uint64_t kSmall = 256;
    Handle batch = states.manager().True();
    for (size_t i = 0; i < next_states_.size(); ++i) {
      batch = trace.latches[i] ? batch & next_states_[i]
                               : batch.Without(next_states_[i]);
      if (ValueOrStop(batch.CountNodes()) > kSmall)
        states &= std::exchange(batch, states.manager().True());
    }
    for (const Handle& constraint : constraints_) states &= constraint;
    Choose(states & batch, trace);
  }

  // Makes one model the trace's state, and adds its inputs.
  void Choose(const Handle& models, Trace& trace) const {
    Assignment values(netlist_.inputs());
    const Cube cube = ValueOrStop(models.Witness()).value_or(Cube());
    for (const auto [variable, value] : cube) values[variable] = value;
    trace.latches.clear();
    for (const Netlist::Latch& latch : netlist_.latches())
      trace.latches.push_back(values[latch.input]);
    std::vector<bool>& chosen = trace.inputs.emplace_back();
    for (const Variable input : inputs_) chosen.push_back(values[input]);
  }

  const Netlist& netlist_;
  const std::vector<Variable> inputs_;
  const Handle first_;
  const std::vector<Handle> next_states_, constraints_;
};

}  // namespace cflobdd::internal::circuit

#endif  // CFLOBDD_CIRCUIT_INTERNAL_TRACE_FINDER_H_
