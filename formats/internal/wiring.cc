// Gates are sorted by a depth-first search with its own stack, since circuits
// can be millions of gates deep. A net is open while it is on that stack, so
// meeting an open net again is a loop.

#include "formats/internal/wiring.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"

namespace cflobdd::internal::formats {

Wiring::Wiring(Source& source)
    : source_(source),
      nets_(source.budget(), 1, {.state = State::kDone}),
      operands_(source.budget()),
      gates_(source.budget()) {}

Signal Wiring::NewNet(absl::string_view name, uint32_t line) {
  CheckStop();
  nets_.push_back({.name = name, .line = line});
  return Signal(nets_.size() - 1);
}

absl::Status Wiring::Drive(Signal net, State state, uint32_t line) {
  CheckStop();
  Net& driven = nets_[net.node()];
  if (driven.state != State::kUndriven) {
    return source_.ErrorAt(std::max(line, driven.line), Quote(driven.name),
                           " has a second driver; the first is on line ",
                           std::min(line, driven.line));
  }
  driven.state = state;
  driven.line = line;
  return absl::OkStatus();
}

absl::Status Wiring::AddInput(Signal net, uint32_t line) {
  inputs_.push_back(net);
  return Drive(net, State::kDone, line);
}

absl::Status Wiring::AddLatch(Signal state, Signal next,
                              std::optional<bool> first, std::string name,
                              uint32_t line) {
  latches_.push_back({state, next, first, std::move(name)});
  return Drive(state, State::kDone, line);
}

absl::Status Wiring::AddGate(Signal net, uint32_t function,
                             absl::Span<const Signal> operands, uint32_t line) {
  CFLOBDD_RETURN_IF_ERROR(Drive(net, State::kWaiting, line));
  Net& gate = nets_[net.node()];
  gate.function = function;
  gate.first_operand = operands_.size();
  gate.operand_count = operands.size();
  operands_.append(operands);
  gates_.push_back(net);
  return source_.Check(gates_.size(), kGateLimit);
}

absl::Status Wiring::SettleUndriven(Undriven undriven) {
  const Net* first = nullptr;
  size_t count = 0;
  for (Net& net : nets_) {
    if (net.state != State::kUndriven) continue;
    net.state = State::kDone;
    if (IsAnyOf(net.name, {"vdd", "$true"})) {
      net.value = Signal::True();
    } else if (!IsAnyOf(net.name, {"gnd", "$false", "$undef"}) &&
               count++ == 0) {
      first = &net;
    }
  }
  if (count == 0) return absl::OkStatus();
  if (undriven == Undriven::kIsError) {
    return source_.ErrorAt(first->line, Quote(first->name),
                           " is used but never defined");
  }
  if (count == 1) {
    source_.WarnAt(first->line, "net ", Quote(first->name),
                   " has no driver, and is read as false");
  } else {
    source_.WarnAt(first->line, "net ", Quote(first->name), " and ", count - 1,
                   " more have no driver, and are read as false");
  }
  return absl::OkStatus();
}

absl::Status Wiring::EmitGates(Emitter emit, Netlist& netlist) {
  constexpr size_t kOperandsAhead = 32;
  struct Visit {
    Net* net;
    uint32_t operands_seen;
  };
  std::vector<Visit> stack;
  const auto open = [&](Net& net) {
    if (net.state != State::kWaiting) return;
    net.state = State::kOpen;
    stack.push_back({&net, 0});
  };
  std::vector<Signal> resolved;
  for (Signal gate : gates_) {
    open(nets_[gate.node()]);
    while (!stack.empty()) {
      CheckStop();
      Net& net = *stack.back().net;
      const absl::Span<const Signal> operands(
          operands_.data() + net.first_operand, net.operand_count);
      if (stack.back().operands_seen < operands.size()) {
        Net& operand = nets_[operands[stack.back().operands_seen++].node()];
        if (operand.state == State::kOpen) {
          return source_.ErrorAt(
              operand.line, Quote(operand.name),
              " depends on itself, in a loop without a latch");
        }
        open(operand);
        continue;
      }
      // The gates that come next in the file read these nets.
      for (size_t i = net.first_operand + kOperandsAhead;
           i < std::min(operands_.size(),
                        net.first_operand + kOperandsAhead + operands.size());
           ++i)
        __builtin_prefetch(&nets_[operands_[i].node()].state);
      resolved.clear();
      for (Signal operand : operands) resolved.push_back(Resolve(operand));
      net.value = emit(net.function, resolved, netlist);
      net.state = State::kDone;
      stack.pop_back();
      CFLOBDD_RETURN_IF_ERROR(source_.Check(netlist.gates(), kGateLimit));
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<Netlist> Wiring::BuildGates(Undriven undriven, Emitter emit) {
  CFLOBDD_RETURN_IF_ERROR(
      source_.Check(inputs_.size() + latches_.size(), kInputLimit));
  CFLOBDD_RETURN_IF_ERROR(SettleUndriven(undriven));
  Netlist netlist(inputs_.size() + latches_.size());
  Variable next = 0;
  for (Signal input : inputs_)
    nets_[input.node()].value = netlist.input(next++);
  for (const Latch& latch : latches_)
    nets_[latch.state.node()].value = netlist.input(next++);
  CFLOBDD_RETURN_IF_ERROR(EmitGates(emit, netlist));
  return netlist;
}

absl::StatusOr<Netlist> Wiring::Build(Undriven undriven, Emitter emit) {
  CFLOBDD_ASSIGN_OR_RETURN(Netlist netlist, BuildGates(undriven, emit));
  Variable next = 0;
  for (Signal input : inputs_)
    netlist.SetInputName(next++, std::string(name(input)));
  for (Signal output : outputs_)
    netlist.AddOutput(std::string(name(output)), Resolve(output));
  for (const Latch& latch : latches_) {
    netlist.AddLatch({next, Resolve(latch.next), latch.first});
    netlist.SetInputName(next++, latch.name);
    netlist.AddOutput(NextStateName(latch.name), Resolve(latch.next));
  }
  return netlist;
}

std::string NextStateName(absl::string_view latch) {
  return absl::StrCat(latch, "_next");
}

Signal AllOf(absl::Span<const Signal> operands, Netlist& netlist) {
  if (operands.empty()) return Signal::True();
  return operands.size() == 1 ? operands[0] : netlist.And(operands);
}

Signal AnyOf(absl::Span<const Signal> operands, Netlist& netlist) {
  if (operands.empty()) return Signal::False();
  return operands.size() == 1 ? operands[0] : netlist.Or(operands);
}

}  // namespace cflobdd::internal::formats
