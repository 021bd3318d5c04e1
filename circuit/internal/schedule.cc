// Two passes. The first finds the exclusive-ors and multiplexers among
// and-gates. The second turns each wide gate into a chain that starts with the
// operands whose variables come last: a BDD then grows at its top, and what is
// below stays as it is. A long tree of one kind of gate counts as a wide gate,
// and a small one is built as it was written. A very wide exclusive-or becomes
// a balanced tree instead, whose halves a CFLOBDD can share.

#include "circuit/internal/schedule.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "base/internal/stop.h"

namespace cflobdd::internal::circuit {
namespace {

using Kind = Netlist::Kind;

constexpr size_t kLargestTreeAsWritten = 64;

// A netlist that is being copied into another, gate by gate.
class Copy {
 public:
  explicit Copy(const Netlist& from)
      : from_(from), to_(from.inputs()), signals_(from.gates()) {}

  Netlist& to() { return to_; }
  void Set(uint32_t gate, Signal signal) { signals_[gate] = signal; }
  Signal operator()(Signal signal) const {
    return from_.IsGate(signal)
               ? signals_[from_.GateOf(signal)].NegatedIf(signal.negated())
               : signal;
  }

  Netlist Finish() && {
    for (const Netlist::Output& output : from_.outputs())
      to_.AddOutput("", (*this)(output.signal));
    return std::move(to_);
  }

 private:
  const Netlist& from_;
  Netlist to_;
  std::vector<Signal> signals_;
};

// The operands, if the signal is the negation of an and-gate that has two.
std::optional<std::pair<Signal, Signal>> AsNand(const Netlist& netlist,
                                                Signal signal) {
  if (!signal.negated() || !netlist.IsGate(signal)) return std::nullopt;
  const uint32_t gate = netlist.GateOf(signal);
  const absl::Span<const Signal> operands = netlist.operands(gate);
  if (netlist.kind(gate) != Kind::kAnd || operands.size() != 2)
    return std::nullopt;
  return std::pair(operands[0], operands[1]);
}

// A simpler form of !(a & b) & !(c & d), if there is one.
std::optional<Signal> Recognise(Netlist& netlist, Signal left, Signal right) {
  const auto first = AsNand(netlist, left);
  const auto second = AsNand(netlist, right);
  if (!first || !second) return std::nullopt;
  auto [a, b] = *first;
  auto [c, d] = *second;
  for (int i = 0; i < 4; ++i, std::swap(a, b)) {
    if (i == 2) std::swap(c, d);
    if (a == ~c) return b == ~d ? netlist.Xor({a, b}) : ~netlist.Mux(a, b, d);
    // The exclusive-or of four nand-gates.
    if (a == c && AsNand(netlist, a) == std::pair(b, d))
      return ~netlist.Xor({b, d});
    if (a == c && AsNand(netlist, a) == std::pair(d, b))
      return ~netlist.Xor({b, d});
  }
  return std::nullopt;
}

Netlist RecognisePatterns(const Netlist& netlist) {
  Copy copy(netlist);
  std::vector<Signal> operands;
  for (uint32_t gate = 0; gate < netlist.gates(); ++gate) {
    CheckStop();
    operands.clear();
    for (Signal operand : netlist.operands(gate))
      operands.push_back(copy(operand));
    std::optional<Signal> simpler;
    if (operands.size() == 1) simpler = operands[0];
    if (operands.size() == 2 && netlist.kind(gate) == Kind::kAnd)
      simpler = Recognise(copy.to(), operands[0], operands[1]);
    copy.Set(gate, simpler ? *simpler
                           : copy.to().AddGate(netlist.kind(gate), operands));
  }
  return std::move(copy).Finish();
}

class Chainer {
 public:
  Chainer(const Netlist& netlist, absl::Span<const Variable> positions)
      : netlist_(netlist),
        positions_(positions),
        gates_(netlist.gates()),
        copy_(netlist) {}

  Netlist Run() && {
    Survey();
    for (uint32_t gate = 0; gate < netlist_.gates(); ++gate) {
      if (gates_[gate].uses > 0 && !gates_[gate].is_absorbed)
        copy_.Set(gate, Emit(gate));
    }
    return std::move(copy_).Finish();
  }

 private:
  struct Gate {
    uint32_t uses = 0;
    Variable first_variable = 0;
    uint32_t leaves = 0;       // Of the tree of one kind that ends here.
    bool is_absorbed = false;  // Into the wide gate that uses it.
  };

  Variable FirstVariable(Signal signal) const {
    if (netlist_.IsGate(signal))
      return gates_[netlist_.GateOf(signal)].first_variable;
    if (!netlist_.IsInput(signal)) return ~Variable{0};
    return positions_.empty() ? netlist_.InputOf(signal)
                              : positions_[netlist_.InputOf(signal)];
  }

  // Whether the operand's own operands could stand in its place.
  bool IsSubtree(uint32_t gate, Signal operand) const {
    const Kind kind = netlist_.kind(gate);
    if (!netlist_.IsGate(operand) || kind == Kind::kMux ||
        (kind == Kind::kAnd && operand.negated()))
      return false;
    return netlist_.kind(netlist_.GateOf(operand)) == kind &&
           gates_[netlist_.GateOf(operand)].uses == 1;
  }

  void Survey() {
    const auto use = [this](Signal signal) {
      if (netlist_.IsGate(signal)) ++gates_[netlist_.GateOf(signal)].uses;
    };
    for (const Netlist::Output& output : netlist_.outputs()) use(output.signal);
    for (uint32_t gate = netlist_.gates(); gate-- > 0;) {
      if (gates_[gate].uses > 0)
        std::for_each(netlist_.operands(gate).begin(),
                      netlist_.operands(gate).end(), use);
    }
    for (uint32_t gate = 0; gate < netlist_.gates(); ++gate) {
      CheckStop();
      gates_[gate].first_variable = ~Variable{0};
      for (Signal operand : netlist_.operands(gate)) {
        gates_[gate].first_variable =
            std::min(gates_[gate].first_variable, FirstVariable(operand));
        gates_[gate].leaves += IsSubtree(gate, operand)
                                   ? gates_[netlist_.GateOf(operand)].leaves
                                   : 1;
      }
    }
    for (uint32_t gate = netlist_.gates(); gate-- > 0;) {
      if (gates_[gate].uses == 0 ||
          (!gates_[gate].is_absorbed &&
           gates_[gate].leaves <= kLargestTreeAsWritten))
        continue;
      for (Signal operand : netlist_.operands(gate)) {
        if (IsSubtree(gate, operand))
          gates_[netlist_.GateOf(operand)].is_absorbed = true;
      }
    }
  }

  Signal Emit(uint32_t gate) {
    const Kind kind = netlist_.kind(gate);
    const absl::Span<const Signal> operands = netlist_.operands(gate);
    if (kind == Kind::kMux)
      return copy_.to().Mux(copy_(operands[0]), copy_(operands[1]),
                            copy_(operands[2]));

    bool negated = false;
    leaves_.clear();
    for (stack_.assign(operands.begin(), operands.end()); !stack_.empty();) {
      CheckStop();
      const Signal signal = stack_.back();
      stack_.pop_back();
      if (netlist_.IsGate(signal) &&
          gates_[netlist_.GateOf(signal)].is_absorbed) {
        negated ^= signal.negated();
        const absl::Span<const Signal> inner =
            netlist_.operands(netlist_.GateOf(signal));
        stack_.insert(stack_.end(), inner.begin(), inner.end());
      } else {
        leaves_.push_back(signal);
      }
    }
    if (leaves_.empty())
      return Signal::False().NegatedIf((kind == Kind::kAnd) != negated);
    const bool is_wide = leaves_.size() > 2;
    std::sort(leaves_.begin(), leaves_.end(), [&](Signal a, Signal b) {
      CheckStop();
      if (is_wide && FirstVariable(a) != FirstVariable(b))
        return FirstVariable(a) > FirstVariable(b);
      return a.node() < b.node();
    });
    return Join(kind, leaves_).NegatedIf(negated);
  }

  Signal Join(Kind kind, absl::Span<const Signal> leaves) {
    if (kind == Kind::kXor && leaves.size() > 2 &&
        leaves_.size() > kLargestTreeAsWritten) {
      const Signal later = Join(kind, leaves.first(leaves.size() / 2));
      return copy_.to().Xor(
          {later, Join(kind, leaves.subspan(leaves.size() / 2))});
    }
    Signal chain = copy_(leaves[0]);
    for (Signal leaf : leaves.subspan(1))
      chain = copy_.to().AddGate(kind, {chain, copy_(leaf)});
    return chain;
  }

  const Netlist& netlist_;
  absl::Span<const Variable> positions_;
  std::vector<Gate> gates_;
  Copy copy_;
  std::vector<Signal> stack_;
  std::vector<Signal> leaves_;
};

}  // namespace

Netlist Schedule(const Netlist& netlist, absl::Span<const Variable> positions) {
  const Netlist recognised = RecognisePatterns(netlist);
  return Chainer(recognised, positions).Run();
}

}  // namespace cflobdd::internal::circuit
