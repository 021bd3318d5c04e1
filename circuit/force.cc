// Inputs and gates stand in a row. A *net* is some of them that should lie
// together: a gate with its operands. In each round, every item moves to the
// mean centre of its nets, and the row is sorted again. The row with the
// narrowest cuts wins.
//
// A formula is one wide conjunction of clauses. That gate says nothing of where
// they belong, so it has no net, and a clause's net holds only its variables.

#include "circuit/force.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "base/internal/stop.h"
#include "circuit/depth_first.h"

namespace cflobdd {
namespace {

// Rounds end when so many in a row have shortened the nets by less than a
// hundredth.
constexpr int kIdleRounds = 4;
constexpr int kMostRounds = 60;
// Centres are whole numbers in this unit, so no machine rounds differently.
constexpr uint64_t kPlaceUnit = 8;

// Items are the netlist's nodes.
using Net = std::vector<uint32_t>;

struct Hypergraph {
  std::vector<Net> nets;
  std::vector<std::vector<uint32_t>> nets_of;  // By item.
};

Hypergraph NetsOf(const Netlist& netlist, const std::vector<Signal>& roots) {
  const size_t first_gate = size_t{netlist.inputs()} + 1;
  // Whether a net holds the item, and whether it is needed at all.
  std::vector<bool> is_held(first_gate + netlist.gates());
  std::vector<bool> is_needed = is_held;
  for (Signal root : roots) is_needed[root.node()] = true;
  Hypergraph graph = {.nets_of = {is_held.size(), Net()}};
  for (uint32_t gate = netlist.gates(); gate-- > 0;) {
    const auto item = static_cast<uint32_t>(first_gate + gate);
    if (!is_needed[item]) continue;
    const absl::Span<const Signal> operands = netlist.operands(gate);
    internal::CheckStop(operands.size());
    for (Signal operand : operands) is_needed[operand.node()] = true;
    const auto gates = std::ranges::count_if(
        operands, [&](Signal operand) { return netlist.IsGate(operand); });
    if (roots.size() == 1 && !is_held[item] && gates > 2) continue;
    Net net;
    if (is_held[item]) net.push_back(item);
    for (Signal operand : operands) {
      if (operand.node() > 0) net.push_back(operand.node());
      is_held[operand.node()] = true;
    }
    for (uint32_t member : net)
      graph.nets_of[member].push_back(graph.nets.size());
    if (!net.empty()) graph.nets.push_back(std::move(net));
  }
  return graph;
}

// The items as a depth-first walk over the nets meets them, from these starts.
std::vector<uint32_t> Walk(const Hypergraph& graph, const Order& starts) {
  std::vector<uint32_t> row, stack;
  std::vector<bool> is_met(graph.nets_of.size()), is_used(graph.nets.size());
  for (Variable input : starts) {
    for (stack = {input + 1}; !stack.empty();) {
      internal::CheckStop();
      const uint32_t item = stack.back();
      stack.pop_back();
      if (is_met[item] || graph.nets_of[item].empty()) continue;
      is_met[item] = true;
      row.push_back(item);
      for (uint32_t net : graph.nets_of[item]) {
        if (is_used[net]) continue;
        is_used[net] = true;
        stack.insert(stack.end(), graph.nets[net].rbegin(),
                     graph.nets[net].rend());
      }
    }
  }
  return row;
}

// A stable counting sort.
void SortByPlace(const std::vector<uint64_t>& places,
                 std::vector<uint32_t>& row) {
  internal::CheckStop(row.size());
  uint64_t last = 0;
  for (uint32_t item : row) last = std::max(last, places[item]);
  std::vector<uint32_t> starts(last + 2);
  for (uint32_t item : row) ++starts[places[item] + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (uint32_t item : std::vector(row)) row[starts[places[item]]++] = item;
}

// The inputs in this order, and each gate at the mean place of its operands.
std::vector<uint32_t> AroundInputs(const Netlist& netlist,
                                   const Hypergraph& graph,
                                   const Order& order) {
  std::vector<uint64_t> places(graph.nets_of.size());
  for (size_t p = 0; p < order.size(); ++p)
    places[order[p] + 1] = p * kPlaceUnit;
  for (uint32_t gate = 0; gate < netlist.gates(); ++gate) {
    const absl::Span<const Signal> operands = netlist.operands(gate);
    uint64_t sum = 0;
    for (Signal operand : operands) sum += places[operand.node()];
    places[netlist.inputs() + 1 + gate] =
        sum / std::max<size_t>(operands.size(), 1);
  }
  std::vector<uint32_t> row;
  for (uint32_t item = 0; item < places.size(); ++item) {
    if (!graph.nets_of[item].empty()) row.push_back(item);
  }
  SortByPlace(places, row);
  return row;
}

// The places of a net's first and last item.
struct Extent {
  uint64_t first = UINT64_MAX;
  uint64_t last = 0;
};

// The sum of the widths of a row's cuts. What a BDD must remember at a cut
// follows from the nets that cross it, or from their items on either side, so
// the width is the least of those three counts. The nets' lengths alone would
// overrate many clauses on a few variables.
uint64_t TotalWidth(const Hypergraph& graph, const std::vector<uint32_t>& row,
                    const std::vector<Extent>& extents) {
  // How the three counts change at the cut after each place.
  std::vector<int64_t> nets(row.size()), before(row.size()), after(row.size());
  for (const auto [first, last] : extents) {
    ++nets[first];
    --nets[last];
  }
  for (uint64_t place = 0; place < row.size(); ++place) {
    internal::CheckStop(graph.nets_of[row[place]].size());
    Extent reach;
    for (uint32_t net : graph.nets_of[row[place]]) {
      reach = {std::min(reach.first, extents[net].first),
               std::max(reach.last, extents[net].last)};
    }
    ++before[place];
    --before[reach.last];
    ++after[reach.first];
    --after[place];
  }
  for (std::vector<int64_t>* counts : {&nets, &before, &after})
    std::partial_sum(counts->begin(), counts->end(), counts->begin());
  uint64_t total = 0;
  for (size_t cut = 0; cut < row.size(); ++cut)
    total += std::min({nets[cut], before[cut], after[cut]});
  return total;
}

struct Row {
  std::vector<uint32_t> items;
  uint64_t width = UINT64_MAX;  // Of all cuts together.
};

// Runs the rounds, and keeps any row that beats the best.
void Settle(const Hypergraph& graph, std::vector<uint32_t> row, Row& best) {
  std::vector<uint64_t> places(graph.nets_of.size());
  std::vector<uint64_t> centres(graph.nets.size());
  std::vector<Extent> extents(graph.nets.size());
  uint64_t shortest = UINT64_MAX;
  for (int round = 0, idle = 0; round < kMostRounds && idle < kIdleRounds;
       ++round) {
    for (size_t i = 0; i < row.size(); ++i) places[row[i]] = i;
    uint64_t length = 0;
    for (size_t n = 0; n < graph.nets.size(); ++n) {
      internal::CheckStop(graph.nets[n].size());
      uint64_t sum = 0, first = UINT64_MAX, last = 0;
      for (uint32_t item : graph.nets[n]) {
        sum += places[item];
        first = std::min(first, places[item]);
        last = std::max(last, places[item]);
      }
      centres[n] = sum * kPlaceUnit / graph.nets[n].size();
      extents[n] = {first, last};
      length += last - first;
    }
    idle = length < shortest - shortest / 100 ? 0 : idle + 1;
    if (idle == 0) shortest = length;
    if (const uint64_t width = TotalWidth(graph, row, extents);
        width < best.width)
      best = {row, width};
    for (uint32_t item : row) {
      uint64_t sum = 0;
      for (uint32_t net : graph.nets_of[item]) sum += centres[net];
      places[item] = sum / graph.nets_of[item].size();
    }
    SortByPlace(places, row);
  }
}

}  // namespace

Order ForceOrder(const Netlist& netlist, absl::Span<const size_t> outputs) {
  std::vector<Signal> roots;
  for (size_t i = 0;
       i < (outputs.empty() ? netlist.outputs().size() : outputs.size()); ++i)
    roots.push_back(netlist.outputs()[outputs.empty() ? i : outputs[i]].signal);
  const Hypergraph graph = NetsOf(netlist, roots);
  const Order depth_first = DepthFirstOrder(netlist, outputs);
  const Order declared = IdentityOrder(netlist.inputs());
  Row best;
  Settle(graph, AroundInputs(netlist, graph, depth_first), best);
  Settle(graph, AroundInputs(netlist, graph, declared), best);
  Settle(graph, Walk(graph, declared), best);

  Order order;
  for (uint32_t item : best.items) {
    if (item <= netlist.inputs()) order.push_back(item - 1);
  }
  for (Variable input : depth_first) {
    if (graph.nets_of[input + 1].empty()) order.push_back(input);
  }
  return order;
}

}  // namespace cflobdd
