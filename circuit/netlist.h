// The one form that every circuit format is read into.

#ifndef CFLOBDD_CIRCUIT_NETLIST_H_
#define CFLOBDD_CIRCUIT_NETLIST_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/types/span.h"
#include "base/variable.h"

namespace cflobdd {

// A node of a netlist, or its negation. Node 0 is false, node 1 + i is input i,
// and the gates follow.
class Signal {
 public:
  constexpr Signal() = default;
  constexpr explicit Signal(uint32_t node, bool negated = false)
      : code_(2 * node + negated) {}

  static constexpr Signal False() { return Signal(0); }
  static constexpr Signal True() { return Signal(0, true); }

  constexpr uint32_t node() const { return code_ / 2; }
  constexpr bool negated() const { return code_ % 2 == 1; }
  constexpr Signal operator~() const { return Signal(node(), !negated()); }
  constexpr Signal NegatedIf(bool negate) const {
    return negate ? ~*this : *this;
  }

  friend constexpr bool operator==(Signal, Signal) = default;

 private:
  uint32_t code_ = 0;
};

// A circuit whose gates come after their operands. It is cut at its latches:
// the present state of each is one of the inputs.
class Netlist {
 public:
  enum class Kind : uint8_t {
    kAnd,  // Of any number of operands; true if there is none.
    kXor,  // The parity of any number of operands.
    kMux,  // The second operand if the first is true, else the third.
  };

  struct Output {
    std::string name;
    Signal signal;
  };

  // It remembers one bit from each step to the next.
  struct Latch {
    Variable input;  // Its present state.
    Signal next;
    std::optional<bool> first;  // Empty if it may start with either value.
  };

  // Input i is called `x` and i + first_number until it is given a name.
  explicit Netlist(Variable inputs = 0, uint32_t first_number = 0)
      : inputs_(inputs), first_number_(first_number) {}

  // How many inputs there are. The three methods below require a smaller index.
  Variable inputs() const { return inputs_; }
  Signal input(Variable index) const { return Signal(1 + index); }
  std::string input_name(Variable index) const;
  void SetInputName(Variable index, std::string name);

  // Each of these adds a gate and gives its output, in time linear in the
  // operands, which must exist already.
  Signal AddGate(Kind kind, absl::Span<const Signal> operands);
  Signal And(absl::Span<const Signal> operands) {
    return AddGate(Kind::kAnd, operands);
  }
  Signal Or(absl::Span<const Signal> operands);
  Signal Xor(absl::Span<const Signal> operands) {
    return AddGate(Kind::kXor, operands);
  }
  Signal Mux(Signal condition, Signal then, Signal otherwise) {
    return AddGate(Kind::kMux, {condition, then, otherwise});
  }

  // Gates are numbered from 0 in the order in which they were added.
  uint32_t gates() const { return kinds_.size(); }
  Kind kind(uint32_t gate) const { return kinds_[gate]; }
  absl::Span<const Signal> operands(uint32_t gate) const {
    return absl::MakeSpan(operands_).subspan(starts_[gate],
                                             starts_[gate + 1] - starts_[gate]);
  }
  // What drives a signal. A constant is neither.
  bool IsGate(Signal signal) const { return signal.node() > inputs_; }
  bool IsInput(Signal signal) const {
    return signal.node() > 0 && !IsGate(signal);
  }
  // These require IsGate(signal) and IsInput(signal).
  uint32_t GateOf(Signal signal) const { return signal.node() - inputs_ - 1; }
  Variable InputOf(Signal signal) const { return signal.node() - 1; }

  // Makes a signal one of the circuit's functions.
  void AddOutput(std::string name, Signal signal);
  const std::vector<Output>& outputs() const { return outputs_; }

  // Makes an input the state of a latch. Latches must be added in the order of
  // their inputs. None of the methods below adds an output.
  void AddLatch(const Latch& latch);
  const std::vector<Latch>& latches() const { return latches_; }
  // The inputs that are no latches, ascending.
  std::vector<Variable> primary_inputs() const;

  // Signals that should never be true, and those that are assumed to be true in
  // every step. circuit/reach.h looks at them.
  void SetBadStates(std::vector<Output> bad_states);
  const std::vector<Output>& bad_states() const { return bad_states_; }
  void SetConstraints(std::vector<Output> constraints);
  const std::vector<Output>& constraints() const { return constraints_; }

 private:
  bool Has(Signal signal) const { return signal.node() <= inputs_ + gates(); }

  Variable inputs_;
  uint32_t first_number_;
  std::vector<std::string> input_names_;  // Empty where there is no name.
  std::vector<Kind> kinds_;
  std::vector<uint32_t> starts_ = {0};
  std::vector<Signal> operands_;
  std::vector<Output> outputs_, bad_states_, constraints_;
  std::vector<Latch> latches_;
};

}  // namespace cflobdd

#endif  // CFLOBDD_CIRCUIT_NETLIST_H_
