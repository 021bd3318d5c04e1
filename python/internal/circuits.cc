// The gates and latches of a circuit, and the states that it reaches.

#include <tuple>

#include "base/internal/engine.h"
#include "circuit/reach.h"
#include "python/internal/module.h"

namespace cflobdd::python {
namespace {

using internal::OkOrStop;
using internal::ValueOrStop;

// A signal is twice its node, plus 1 if it is negated.
uint32_t CodeOf(Signal signal) { return 2 * signal.node() + signal.negated(); }

auto Coded(const std::vector<Netlist::Output>& outputs) {
  std::vector<std::pair<std::string, uint32_t>> coded;
  for (const auto& [name, signal] : outputs)
    coded.emplace_back(name, CodeOf(signal));
  return coded;
}

auto DescribeCircuit(const Netlist& netlist) {
  std::vector<std::pair<int, std::vector<uint32_t>>> gates;
  for (uint32_t gate = 0; gate < netlist.gates(); ++gate) {
    internal::CheckStop();
    gates.push_back({static_cast<int>(netlist.kind(gate)), {}});
    for (const Signal operand : netlist.operands(gate))
      gates.back().second.push_back(CodeOf(operand));
  }
  std::vector<std::tuple<Variable, uint32_t, std::optional<bool>>> latches;
  for (const auto& [input, next, first] : netlist.latches())
    latches.emplace_back(input, CodeOf(next), first);
  return std::tuple(std::move(gates), std::move(latches),
                    Coded(netlist.outputs()), Coded(netlist.bad_states()),
                    Coded(netlist.constraints()));
}

Signal SignalOf(const Netlist& netlist, uint64_t code) {
  if (code / 2 > netlist.inputs() + netlist.gates()) {
    internal::StopWith(absl::InvalidArgumentError(
        absl::StrCat("the circuit has no node ", code / 2)));
  }
  return Signal(code / 2, code % 2 == 1);
}

// A copy with these signals as further outputs.
Netlist WithOutputs(const Netlist& netlist,
                    const std::vector<uint64_t>& codes) {
  Netlist copy = netlist;
  for (const uint64_t code : codes) copy.AddOutput("", SignalOf(netlist, code));
  return copy;
}

// Takes each bad state with its number in a witness. Gives the set, the depth,
// the number of states, and each bad state's depth and trace.
template <typename M>
auto Reach(const Workspace& workspace, const Netlist& netlist,
           const std::vector<std::pair<uint64_t, size_t>>& bad,
           const std::string& grammar, bool traces) {
  Netlist copy = netlist;
  std::vector<Netlist::Output> bad_states;
  for (const auto& [code, number] : bad)
    bad_states.push_back({"", SignalOf(netlist, code)});
  copy.SetBadStates(std::move(bad_states));
  const Grammar tree = OptionsFor(workspace, grammar).grammar;
  RequireStack(
      ValueOrStop(tree.Over(netlist.inputs() + netlist.latches().size()))
          .level());
  auto search = ValueOrStop(
      StateSearch<M>::Start(copy, {workspace.budget, tree, traces}));
  OkOrStop(search.Finish());
  std::vector<std::pair<std::optional<uint64_t>, std::string>> verdicts;
  for (const auto& [depth, trace] : search.verdicts())
    verdicts.emplace_back(
        depth, trace ? ToWitness(*trace, bad[verdicts.size()].second) : "");
  return std::tuple(search.reached(), search.depth(),
                    ValueOrStop(search.CountStates()), std::move(verdicts));
}

}  // namespace

void DefCircuits(Module& m) {
  m.Def("describe_circuit", DescribeCircuit);
  m.Def("with_outputs", WithOutputs);
  m.Def("reach_bdd", Reach<BddManager>);
  m.Def("reach_cflobdd", Reach<CflobddManager>);
}

}  // namespace cflobdd::python
