// Questions about a BDD. Nodes lie after their children, so a pass over the
// reachable ones needs no recursion in either direction.

#include <algorithm>
#include <functional>
#include <map>

#include "base/internal/cubes.h"
#include "base/internal/hash_map.h"
#include "bdd/internal/engine.h"

namespace cflobdd::internal::bdd {
namespace {

// The depth of a node in the quasi-reduced form.
Variable DepthOf(BddEngine& engine, NodeId id) {
  return std::min(engine.nodes()[id].variable, engine.positions());
}

// Calls visit(value, count) for each leaf. Counts flow from the root down, so a
// node's count, which may be thousands of digits long, is dropped once it is
// passed on.
template <typename Count, typename Visit>
void CountLeaves(BddEngine& engine, NodeId root, Visit visit) {
  const Reached live = engine.nodes().Reachable({root});
  MemoryCharge charge(engine.budget(), live.size() * sizeof(Count));
  std::vector<Count> counts(live.size());
  const auto add = [&](NodeId id, const Count& count, Variable depth) {
    Count& sum = counts[live.Rank(Index(id))];
    charge.Remove(sum.heap_bytes());
    sum += count.Shifted(DepthOf(engine, id) - depth);
    charge.Add(sum.heap_bytes());
  };
  add(root, Count::PowerOfTwo(0), 0);
  live.ForEachDescending([&](uint32_t id) {
    engine.CountWork();
    const Node& node = engine.nodes()[NodeId{id}];
    if (node.is_leaf()) {
      visit(node.value(), counts.back());
    } else {
      add(node.low, counts.back(), node.variable + 1);
      add(node.high, counts.back(), node.variable + 1);
      charge.Remove(counts.back().heap_bytes());
    }
    counts.pop_back();
  });
}

template <typename Count>
Count CountTrueLeaves(BddEngine& engine, NodeId root) {
  Count models;
  CountLeaves<Count>(engine, root, [&](Value value, const Count& count) {
    if (value.IsTrue()) models += count;
  });
  return models;
}

// For ListCubes.
struct Paths {
  struct Place : Fork {
    NodeId low;
    NodeId high;
  };

  Place At(NodeId id) const {
    const Node& node = nodes[id];
    if (node.is_leaf()) return {};
    return {{node.variable, (node.low != kFalseNode ? 1U : 0) |
                                (node.high != kFalseNode ? 2U : 0)},
            node.low,
            node.high};
  }
  Place Start() const { return At(root); }
  Place Follow(const Place& place, bool bit) const {
    return At(bit ? place.high : place.low);
  }

  const NodeStore& nodes;
  NodeId root;
};

}  // namespace

std::optional<Value> BddEngine::AsConstant(Root f) const {
  const Node& node = nodes_[NodeOf(f)];
  return node.is_leaf() ? std::optional(node.value()) : std::nullopt;
}

Value BddEngine::Evaluate(Root f,
                          absl::FunctionRef<bool(Variable)> assignment) const {
  Node node = nodes_[NodeOf(f)];
  while (!node.is_leaf())
    node = nodes_[assignment(node.variable) ? node.high : node.low];
  return node.value();
}

std::vector<Variable> BddEngine::Support(Root f) const {
  HashSet<Variable> seen;
  nodes_.Reachable({NodeOf(f)}).ForEachAscending([&](uint32_t id) {
    if (const Node& node = nodes_[NodeId{id}]; !node.is_leaf())
      seen.insert(node.variable);
  });
  std::vector<Variable> support(seen.begin(), seen.end());
  std::sort(support.begin(), support.end());
  return support;
}

ExactCount BddEngine::CountModels(Root f) {
  return WithExactType(positions(), [&]<typename Count>(Count) {
    return CountTrueLeaves<Count>(*this, NodeOf(f)).exact();
  });
}

RoundedCount BddEngine::EstimateModels(Root f) {
  return CountTrueLeaves<RoundedCount>(*this, NodeOf(f));
}

std::vector<std::pair<Value, ExactCount>> BddEngine::CountByValue(Root f) {
  std::vector<std::pair<Value, ExactCount>> counts;
  WithExactType(positions(), [&]<typename Count>(Count) {
    CountLeaves<Count>(*this, NodeOf(f), [&](Value value, const Count& count) {
      counts.emplace_back(value, count.exact());
    });
  });
  return counts;
}

// Shares flow from the root down, as counts do.
template <typename Number>
Number BddEngine::Share(Root f, const Odds<Number>& odds) {
  MemoryCharge charge(budget());
  std::map<NodeId, Number, std::greater<>> waiting;
  const auto add = [&](NodeId id, Variable depth, const Number& a,
                       const Number& b) {
    if (id == kFalseNode || odds.AnyCancels(depth, DepthOf(*this, id))) return;
    const auto [entry, is_new] = waiting.try_emplace(id, 0);
    if (!is_new) charge.Remove(odds.Bytes(entry->second));
    odds.AddProduct(entry->second, a, b);
    charge.Add(odds.Bytes(entry->second));
  };
  add(NodeOf(f), 0, 1, 1);
  for (; !waiting.empty(); waiting.erase(waiting.begin())) {
    const auto& [id, share] = *waiting.begin();
    if (id == kTrueNode) return share;
    const Node& node = nodes_[id];
    add(node.low, node.variable + 1, share, odds.Of(node.variable, false));
    add(node.high, node.variable + 1, share, odds.Of(node.variable, true));
    charge.Remove(odds.Bytes(share));
  }
  return 0;
}

template mpq_class BddEngine::Share(Root, const Odds<mpq_class>&);
template mpf_class BddEngine::Share(Root, const Odds<mpf_class>&);

CubeBatch BddEngine::ListCubes(Root f, const Cube& start, size_t most_cubes) {
  return internal::ListCubes(*this, Paths{nodes_, NodeOf(f)}, start,
                             most_cubes);
}

void BddEngine::Sample(Root f, Random& random,
                       std::vector<Assignment>& samples) {
  // For each node, the fraction of all assignments that lead from it to true.
  const Reached live = nodes_.Reachable({NodeOf(f)});
  MemoryCharge charge(budget(), live.size() * sizeof(ExactCount));
  std::vector<ExactCount> fractions;
  fractions.reserve(live.size());
  const auto fraction = [&](NodeId id) -> const ExactCount& {
    return fractions[live.Rank(Index(id))];
  };
  live.ForEachAscending([&](uint32_t id) {
    CountWork();
    const Node& node = nodes_[NodeId{id}];
    ExactCount sum(NodeId{id} == kTrueNode ? 2 : 0);
    if (!node.is_leaf()) {
      sum += fraction(node.low);
      sum += fraction(node.high);
    }
    charge.Add(sum.heap_bytes());
    fractions.push_back(sum.Shifted(-1));
  });

  for (Assignment& sample : samples) {
    for (Node node = nodes_[NodeOf(f)]; !node.is_leaf();) {
      CountWork();
      const bool bit =
          ExactCount::Choose({fraction(node.low), fraction(node.high)},
                             random) == 1;
      sample[node.variable] = bit;
      node = nodes_[bit ? node.high : node.low];
    }
  }
}

}  // namespace cflobdd::internal::bdd
