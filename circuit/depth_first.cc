// Inputs that meet in a gate should lie close together, and a depth-first walk
// lists them so. It keeps its own stack, since a netlist may be one long chain.

#include "circuit/depth_first.h"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "base/internal/stop.h"

namespace cflobdd {
namespace {

// By node: the most gates on a path from it to an input or a constant.
std::vector<uint32_t> Depths(const Netlist& netlist) {
  std::vector<uint32_t> depths(1 + netlist.inputs());
  for (uint32_t gate = 0; gate < netlist.gates(); ++gate) {
    internal::CheckStop();
    uint32_t deepest = 0;
    for (Signal operand : netlist.operands(gate))
      deepest = std::max(deepest, depths[operand.node()]);
    depths.push_back(deepest + 1);
  }
  return depths;
}

std::vector<Signal> Roots(const Netlist& netlist,
                          absl::Span<const size_t> outputs) {
  std::vector<Signal> roots;
  for (size_t output : outputs)
    roots.push_back(netlist.outputs()[output].signal);
  if (outputs.empty()) {
    for (const Netlist::Output& output : netlist.outputs())
      roots.push_back(output.signal);
  }
  return roots;
}

}  // namespace

Order DepthFirstOrder(const Netlist& netlist,
                      absl::Span<const size_t> outputs) {
  const std::vector<uint32_t> depths = Depths(netlist);
  std::vector<Signal> stack;
  // Leaves the deepest on top, and among equals the first.
  const auto push = [&](absl::Span<const Signal> signals) {
    const auto pushed =
        stack.insert(stack.end(), signals.rbegin(), signals.rend());
    std::stable_sort(pushed, stack.end(),
                     internal::Stoppable([&](Signal a, Signal b) {
                       return depths[a.node()] < depths[b.node()];
                     }));
  };

  Order order;
  order.reserve(netlist.inputs());
  std::vector<bool> met(depths.size());
  push(Roots(netlist, outputs));
  while (!stack.empty()) {
    internal::CheckStop();
    const Signal signal = stack.back();
    stack.pop_back();
    if (met[signal.node()]) continue;
    met[signal.node()] = true;
    if (netlist.IsInput(signal)) order.push_back(netlist.InputOf(signal));
    if (netlist.IsGate(signal)) push(netlist.operands(netlist.GateOf(signal)));
  }
  for (Variable input = 0; input < netlist.inputs(); ++input) {
    if (!met[netlist.input(input).node()]) order.push_back(input);
  }
  return order;
}

}  // namespace cflobdd
