#include "circuit/trace.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "base/internal/stop.h"

namespace cflobdd {
namespace {

// The value of each node of a netlist.
class Simulator {
 public:
  explicit Simulator(const Netlist& netlist)
      : netlist_(netlist), values_(1 + netlist.inputs() + netlist.gates()) {}

  bool operator()(Signal signal) const {
    return values_[signal.node()] != signal.negated();
  }
  void Set(Variable input, bool value) { values_[1 + input] = value; }

  void RunGates() {
    internal::CheckStop(1 + netlist_.gates());
    for (uint32_t gate = 0; gate < netlist_.gates(); ++gate)
      values_[1 + netlist_.inputs() + gate] = ValueOf(gate);
  }

 private:
  bool ValueOf(uint32_t gate) const {
    const absl::Span<const Signal> in = netlist_.operands(gate);
    const auto ones = std::ranges::count_if(in, std::cref(*this));
    switch (netlist_.kind(gate)) {
      case Netlist::Kind::kAnd:
        return ones == std::ssize(in);
      case Netlist::Kind::kXor:
        return ones % 2 == 1;
      case Netlist::Kind::kMux:
        break;
    }
    return (*this)((*this)(in[0]) ? in[1] : in[2]);
  }

  const Netlist& netlist_;
  std::vector<bool> values_;
};

template <typename... Parts>
absl::Status Flaw(const Parts&... parts) {
  return absl::FailedPreconditionError(absl::StrCat("the trace ", parts...));
}

void AppendLine(const std::vector<bool>& bits, std::string& text) {
  for (const bool bit : bits) text += bit ? '1' : '0';
  text += '\n';
}

}  // namespace

absl::Status CheckTrace(const Netlist& netlist, const Trace& trace,
                        Signal bad) {
  const std::vector<Netlist::Latch>& latches = netlist.latches();
  const std::vector<Variable> inputs = netlist.primary_inputs();
  if (trace.latches.size() != latches.size() || trace.inputs.empty() ||
      std::ranges::any_of(trace.inputs, [&](const std::vector<bool>& values) {
        return values.size() != inputs.size();
      }))
    return Flaw("lacks a value for a latch or an input, or has too many");

  std::vector<bool> state = trace.latches;
  for (size_t i = 0; i < latches.size(); ++i) {
    if (latches[i].first.value_or(state[i]) != state[i])
      return Flaw("starts ", netlist.input_name(latches[i].input), " wrongly");
  }
  return internal::ResultOrStop([&] {
    Simulator value(netlist);
    for (size_t depth = 0; depth < trace.inputs.size(); ++depth) {
      for (size_t i = 0; i < latches.size(); ++i)
        value.Set(latches[i].input, state[i]);
      for (size_t i = 0; i < inputs.size(); ++i)
        value.Set(inputs[i], trace.inputs[depth][i]);
      value.RunGates();
      for (const auto& [name, signal] : netlist.constraints()) {
        if (!value(signal)) return Flaw("breaks ", name, " at depth ", depth);
      }
      for (size_t i = 0; i < latches.size(); ++i)
        state[i] = value(latches[i].next);
    }
    return value(bad) ? absl::OkStatus()
                      : Flaw("does not end in the bad state");
  });
}

std::string ToWitness(const Trace& trace, size_t bad_state) {
  std::string text = absl::StrCat("1\nb", bad_state, "\n");
  AppendLine(trace.latches, text);
  for (const std::vector<bool>& inputs : trace.inputs) AppendLine(inputs, text);
  return text + ".\n";
}

}  // namespace cflobdd
