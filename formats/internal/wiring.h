// Circuits as their files give them: nets that may be used before they are
// driven, and latches.

#ifndef CFLOBDD_FORMATS_INTERNAL_WIRING_H_
#define CFLOBDD_FORMATS_INTERNAL_WIRING_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "base/internal/buffer.h"
#include "circuit/netlist.h"
#include "formats/internal/source.h"

namespace cflobdd::internal::formats {

// Collects nets and their drivers in any order, and sorts them into a netlist.
// Its signals number nets, not the nodes of that netlist; net 0 is false.
class Wiring {
 public:
  // With kIsFalse, an undriven `vdd` or `$true` is true all the same.
  enum class Undriven { kIsFalse, kIsError };

  // Adds the logic for one of the reader's functions, and returns its result.
  using Emitter = absl::FunctionRef<Signal(
      uint32_t function, absl::Span<const Signal> operands, Netlist& netlist)>;

  explicit Wiring(Source& source);

  // The name must outlive the wiring. `line` is where the net is first used.
  Signal NewNet(absl::string_view name, uint32_t line);

  absl::string_view name(Signal net) const { return nets_[net.node()].name; }

  // These three drive a net, and refuse a second driver. A latch drives
  // `state`.
  absl::Status AddInput(Signal net, uint32_t line);
  absl::Status AddLatch(Signal state, Signal next, std::optional<bool> first,
                        std::string name, uint32_t line);
  absl::Status AddGate(Signal net, uint32_t function,
                       absl::Span<const Signal> operands, uint32_t line);

  void AddOutput(Signal signal) { outputs_.push_back(signal); }
  bool HasFunctions() const { return !outputs_.empty() || !latches_.empty(); }

  // Cuts the latches, and emits each gate after its operands and otherwise in
  // the order of AddGate. Refuses a loop. Inputs and outputs have the names of
  // their nets.
  absl::StatusOr<Netlist> Build(Undriven undriven, Emitter emit);

  // The same in steps, for a reader that has names of its own. BuildGates names
  // nothing, and adds no output and no latch; Resolve then translates a signal.
  absl::StatusOr<Netlist> BuildGates(Undriven undriven, Emitter emit);
  Signal Resolve(Signal signal) const {
    return nets_[signal.node()].value.NegatedIf(signal.negated());
  }

 private:
  enum class State : uint8_t { kUndriven, kWaiting, kOpen, kDone };

  struct Net {
    absl::string_view name;
    uint32_t line = 0;  // Of its driver, or else of its first use.
    State state = State::kUndriven;
    Signal value;  // In the netlist, once the net is done.
    // For a gate.
    uint32_t function = 0;
    uint32_t first_operand = 0;
    uint32_t operand_count = 0;
  };

  struct Latch {
    Signal state;
    Signal next;
    std::optional<bool> first;
    std::string name;
  };

  absl::Status Drive(Signal net, State state, uint32_t line);
  absl::Status SettleUndriven(Undriven undriven);
  absl::Status EmitGates(Emitter emit, Netlist& netlist);

  Source& source_;
  Buffer<Net> nets_;
  Buffer<Signal> operands_;
  std::vector<Signal> inputs_;
  std::vector<Latch> latches_;
  Buffer<Signal> gates_;
  std::vector<Signal> outputs_;
};

// The name of the output that gives a latch's next state.
std::string NextStateName(absl::string_view latch);

// Netlist::And and Netlist::Or, without a gate where one operand is the result.
Signal AllOf(absl::Span<const Signal> operands, Netlist& netlist);
Signal AnyOf(absl::Span<const Signal> operands, Netlist& netlist);

}  // namespace cflobdd::internal::formats

#endif  // CFLOBDD_FORMATS_INTERNAL_WIRING_H_
