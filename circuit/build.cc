#include "circuit/build.h"

#include <algorithm>
#include <utility>

#include "absl/strings/cord.h"
#include "base/internal/macros.h"
#include "circuit/internal/schedule.h"

namespace cflobdd {
namespace {

constexpr uint32_t kNoGate = ~uint32_t{0};
constexpr char kNotTried[] = "cflobdd/not_tried";

absl::Status NotTried() {
  absl::Status status = absl::ResourceExhaustedError(
      "not tried, because it needs the gates at which an earlier output "
      "reached the memory limit");
  status.SetPayload(kNotTried, absl::Cord());
  return status;
}

// Where the manager reads each input now. Both lists are empty for the inputs'
// own numbers.
template <typename M>
std::vector<Variable> InputPositions(const Netlist& netlist, const M& manager,
                                     std::vector<Variable> variables) {
  if (!manager.status().ok() || manager.order().empty()) return variables;
  if (variables.empty()) variables = IdentityOrder(netlist.inputs());
  for (Variable& variable : variables)
    variable = manager.PositionOf(variable).value_or(variable);
  return variables;
}

}  // namespace

bool WasNotTried(const absl::Status& status) {
  return status.GetPayload(kNotTried).has_value();
}

template <DiagramManager M>
CircuitBuilder<M>::CircuitBuilder(const Netlist& netlist, M manager,
                                  const Order& order,
                                  std::vector<size_t> outputs)
    : manager_(std::move(manager)),
      variables_(Positions(order)),
      netlist_(internal::circuit::Schedule(
          netlist, InputPositions(netlist, manager_, variables_))),
      pending_(netlist.outputs().size(), outputs.empty()),
      built_(netlist_.gates()) {
  for (size_t output : outputs) {
    CFLOBDD_CHECK(output < pending_.size());
    pending_[output] = true;
  }
}

template <DiagramManager M>
typename M::Handle CircuitBuilder<M>::Build(size_t output) {
  CFLOBDD_CHECK(output < pending_.size());
  if (!manager_.status().ok()) return Handle(manager_.status());
  const Signal root = netlist_.outputs()[output].signal;
  if (NeedsAnOverflow(root)) return Handle(NotTried());
  if (uses_.empty() || !pending_[output]) {
    pending_[output] = true;
    std::vector<Signal> roots;
    for (size_t i = 0; i < pending_.size(); ++i) {
      const Signal signal = netlist_.outputs()[i].signal;
      if (pending_[i] && !IsGivenUp(signal)) roots.push_back(signal);
    }
    CountUses(roots);
  }
  pending_[output] = false;
  return Evaluate(root);
}

template <DiagramManager M>
typename M::Handle CircuitBuilder<M>::BuildAlone(size_t output) {
  CFLOBDD_CHECK(output < pending_.size());
  if (!manager_.status().ok()) return Handle(manager_.status());
  const Signal root = netlist_.outputs()[output].signal;
  pending_[output] = false;
  if (NeedsAnOverflow(root)) return Handle(NotTried());
  Forget();
  CountUses({root});
  Handle result = Evaluate(root);
  if (absl::IsResourceExhausted(result.status()) && failed_gate_ != kNoGate)
    NoteOverflow();
  Forget();
  return result;
}

template <DiagramManager M>
void CircuitBuilder<M>::NoteOverflow() {
  const uint32_t gate = failed_gate_;
  const bool has_failed_before =
      std::any_of(overflows_.begin(), overflows_.end(),
                  [&](const Overflow& o) { return o.back() == gate; });
  Overflow& overflow = overflows_.emplace_back();
  for (uint32_t held = 0; held < built_.size(); ++held) {
    if (built_[held].diagram.ok()) overflow.push_back(held);
  }
  overflow.push_back(gate);
  if (!has_failed_before) return;
  // Perhaps it does not fit even on its own.
  const Signal signal(1 + netlist_.inputs() + gate);
  Forget();
  CountUses({signal});
  if (absl::IsResourceExhausted(Evaluate(signal).status())) GiveUpOn(gate);
}

template <DiagramManager M>
void CircuitBuilder<M>::Forget() {
  std::fill(built_.begin(), built_.end(), Built());
  uses_.clear();
  manager_.CollectGarbage();
}

template <DiagramManager M>
void CircuitBuilder<M>::CountUses(absl::Span<const Signal> roots) {
  uses_.assign(netlist_.gates(), 0);
  const auto use = [this](absl::Span<const Signal> signals) {
    for (Signal signal : signals) {
      if (netlist_.IsGate(signal)) ++uses_[netlist_.GateOf(signal)];
    }
  };
  use(roots);
  for (uint32_t gate = netlist_.gates(); gate-- > 0;) {
    if (uses_[gate] == 0) {
      built_[gate] = {};
    } else if (!built_[gate].diagram.ok()) {
      use(netlist_.operands(gate));
    }
  }
}

template <DiagramManager M>
typename M::Handle CircuitBuilder<M>::Evaluate(Signal root) {
  const auto is_missing = [this](Signal signal) {
    return netlist_.IsGate(signal) &&
           !built_[netlist_.GateOf(signal)].diagram.ok();
  };
  failed_gate_ = kNoGate;
  std::vector<uint32_t> stack;
  if (is_missing(root)) stack.push_back(netlist_.GateOf(root));
  while (!stack.empty()) {
    const uint32_t gate = stack.back();
    const absl::Span<const Signal> operands = netlist_.operands(gate);
    if (const auto next =
            std::find_if(operands.begin(), operands.end(), is_missing);
        next != operands.end()) {
      stack.push_back(netlist_.GateOf(*next));
      continue;
    }
    Built result = BuildGate(gate);
    if (!result.diagram.ok()) {
      failed_gate_ = gate;
      uses_.clear();
      return result.diagram;
    }
    built_[gate] = std::move(result);
    for (Signal operand : operands) Release(operand);
    stack.pop_back();
  }
  const Built built = Get(root);
  Handle output = built.negated ? ~built.diagram : built.diagram;
  if (output.ok()) {
    Release(root);
  } else {
    uses_.clear();
  }
  return output;
}

// Negating a BDD copies it, so negations are passed on where they can be.
template <DiagramManager M>
typename CircuitBuilder<M>::Built CircuitBuilder<M>::BuildGate(uint32_t gate) {
  const absl::Span<const Signal> operands = netlist_.operands(gate);
  const Built a = Get(operands[0]);
  Built b = Get(operands[1]);
  switch (netlist_.kind(gate)) {
    case Netlist::Kind::kAnd:
      if (a.negated && b.negated) return {a.diagram | b.diagram, true};
      return {a.diagram.Apply(
          WithNegatedOperands(BooleanOp::kAnd, a.negated, b.negated),
          b.diagram)};
    case Netlist::Kind::kXor:
      return {a.diagram ^ b.diagram, a.negated != b.negated};
    case Netlist::Kind::kMux:
      break;
  }
  Built c = Get(operands[2]);
  if (a.negated) std::swap(b, c);
  return {a.diagram.IfThenElse(b.diagram,
                               b.negated == c.negated ? c.diagram : ~c.diagram),
          b.negated};
}

template <DiagramManager M>
typename CircuitBuilder<M>::Built CircuitBuilder<M>::Get(Signal signal) {
  if (signal.node() == 0) return {manager_.Constant(signal.negated())};
  if (netlist_.IsInput(signal)) {
    const Variable input = netlist_.InputOf(signal);
    return {manager_.Projection(variables_.empty() ? input : variables_[input]),
            signal.negated()};
  }
  const Built& built = built_[netlist_.GateOf(signal)];
  return {built.diagram, built.negated != signal.negated()};
}

template <DiagramManager M>
void CircuitBuilder<M>::Release(Signal signal) {
  if (netlist_.IsGate(signal) && --uses_[netlist_.GateOf(signal)] == 0)
    built_[netlist_.GateOf(signal)] = {};
}

template <DiagramManager M>
void CircuitBuilder<M>::GiveUpOn(uint32_t gate) {
  given_up_.resize(netlist_.gates());
  given_up_[gate] = true;
  for (uint32_t later = gate + 1; later < netlist_.gates(); ++later) {
    for (Signal operand : netlist_.operands(later)) {
      if (IsGivenUp(operand)) given_up_[later] = true;
    }
  }
}

template <DiagramManager M>
bool CircuitBuilder<M>::IsGivenUp(Signal signal) const {
  return !given_up_.empty() && netlist_.IsGate(signal) &&
         given_up_[netlist_.GateOf(signal)];
}

template <DiagramManager M>
bool CircuitBuilder<M>::NeedsAnOverflow(Signal root) const {
  if (IsGivenUp(root)) return true;
  if (overflows_.empty() || !netlist_.IsGate(root)) return false;
  std::vector<bool> needed(netlist_.gates());
  needed[netlist_.GateOf(root)] = true;
  for (uint32_t gate = netlist_.gates(); gate-- > 0;) {
    if (!needed[gate]) continue;
    for (Signal operand : netlist_.operands(gate)) {
      if (netlist_.IsGate(operand)) needed[netlist_.GateOf(operand)] = true;
    }
  }
  for (const Overflow& overflow : overflows_) {
    if (std::all_of(overflow.begin(), overflow.end(),
                    [&](uint32_t gate) { return needed[gate]; }))
      return true;
  }
  return false;
}

template class CircuitBuilder<BddManager>;
template class CircuitBuilder<CflobddManager>;

}  // namespace cflobdd
