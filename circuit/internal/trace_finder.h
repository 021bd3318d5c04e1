// Finds a trace backwards from a bad state, one predecessor at a time.
//
// That needs the frontier of every earlier depth. A deep search cannot keep
// them all, so it keeps every second, fourth and so on, and the others are made
// again as images of those. Such an image may also hold states of smaller
// depths. But no predecessor of a state at depth d lies above depth d - 1.

#ifndef CFLOBDD_CIRCUIT_INTERNAL_TRACE_FINDER_H_
#define CFLOBDD_CIRCUIT_INTERNAL_TRACE_FINDER_H_

#include <algorithm>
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

  // The functions of the next states and of the constraints.
  TraceFinder(const Netlist& netlist, std::vector<Handle> next_states,
              std::vector<Handle> constraints)
      : netlist_(netlist),
        inputs_(netlist.primary_inputs()),
        next_states_(std::move(next_states)),
        constraints_(std::move(constraints)) {}

  // Gets each depth in turn.
  void Remember(uint64_t depth, const Handle& frontier) {
    constexpr uint64_t kAlwaysKept = 1024;
    if (depth % stride_ != 0) return;
    kept_.push_back(frontier);
    if (kept_.size() <= std::max(kAlwaysKept, stride_)) return;
    for (size_t i = 0; 2 * i < kept_.size(); ++i) kept_[i] = kept_[2 * i];
    kept_.resize((kept_.size() + 1) / 2);
    stride_ *= 2;
  }

  // `ends` has states of this depth, each with the inputs that make it bad. All
  // smaller depths must have been remembered. A limit throws Stop.
  Trace Find(const Handle& ends, uint64_t depth,
             const Transitions<M>& transitions) const {
    Trace trace;
    Choose(ends, trace);
    std::vector<Handle> frontiers;
    while (depth-- > 0) {
      if (frontiers.empty()) {
        frontiers = {kept_[depth / stride_]};
        while (frontiers.size() <= depth % stride_)
          frontiers.push_back(transitions.Image(frontiers.back()));
      }
      Handle before = std::move(frontiers.back());
      frontiers.pop_back();
      for (size_t i = 0; i < next_states_.size(); ++i) {
        before = trace.latches[i] ? before & next_states_[i]
                                  : before.Without(next_states_[i]);
      }
      for (const Handle& constraint : constraints_) before &= constraint;
      Choose(before, trace);
    }
    std::ranges::reverse(trace.inputs);
    return trace;
  }

 private:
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
  const std::vector<Handle> next_states_, constraints_;
  std::vector<Handle> kept_;  // The frontiers at the multiples of the stride.
  uint64_t stride_ = 1;
};

}  // namespace cflobdd::internal::circuit

#endif  // CFLOBDD_CIRCUIT_INTERNAL_TRACE_FINDER_H_
