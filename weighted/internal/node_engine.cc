#include "weighted/internal/node_engine.h"

#include <algorithm>
#include <utility>

namespace cflobdd::internal::weighted {
namespace {

// The mean of the squared magnitude, for each node below a root.
class NodeMeans {
 public:
  NodeMeans(NodeEngine& engine, NodeId root, bool rounds)
      : engine_(engine),
        rounds_(rounds),
        reached_(engine.nodes().Reachable({root})),
        charge_(engine.budget(), reached_.size() * sizeof(Number)) {
    means_.reserve(reached_.size());
    const Number half = Number::PowerOfTwo(-1);
    reached_.ForEachAscending([&](uint32_t id) {
      engine.CheckStop();
      const NodeId node{id};
      means_.push_back(engine.IsInner(node) ? (Of(engine.Child(node, false)) +
                                               Of(engine.Child(node, true))) *
                                                  half
                                            : Number(node == kTrueNode));
      charge_.Add(means_.back().heap_bytes());
    });
  }

  Number Of(Edge edge) const {
    const Number& mean = means_[reached_.Rank(Index(edge.target))];
    if (edge.factor <= kOneWeight) return mean;
    const Number& weight = engine_.weights()[edge.factor];
    return (rounds_ ? weight.Rounded() : weight).SquaredMagnitude() * mean;
  }

 private:
  NodeEngine& engine_;
  bool rounds_;
  Reached reached_;
  MemoryCharge charge_;
  std::vector<Number> means_;
};

}  // namespace

NodeEngine::NodeEngine(Field field, Variable variables,
                       Decomposition decomposition,
                       const ManagerOptions& options)
    : WeightedEngine(field, variables, std::move(decomposition), options),
      nodes_(budget()),
      cache_(budget()),
      frames_(budget()) {}

Edge NodeEngine::Branch(Variable variable, Edge low, Edge high) {
  if (low.IsZero())
    return {high.factor, nodes_.Branch(variable, kFalseNode, high.target)};
  const WeightId weight = weights().Divide(high.factor, low.factor);
  if (weight > kOneWeight)
    high.target =
        nodes_.Branch(kScaleNode, high.target, nodes_.Leaf(Index(weight)));
  return {low.factor, nodes_.Branch(variable, low.target, high.target)};
}

uint32_t NodeEngine::FreshTag() {
  if (++last_tag_ == kNone) {
    cache_.Clear();
    last_tag_ = kFirstFreshTag;
  }
  return last_tag_;
}

Number NodeEngine::Evaluate(Root f,
                            absl::FunctionRef<bool(Variable)> assignment) {
  Edge edge = Edge::Of(f);
  Number value = weights()[edge.factor];
  while (IsInner(edge.target)) {
    CheckStop();
    edge = Child(edge.target, assignment(VariableOf(edge.target)));
    if (edge.factor != kOneWeight) value = value * weights()[edge.factor];
  }
  return value;
}

Number NodeEngine::MeanSquare(Root f) {
  return NodeMeans(*this, Edge::Of(f).target, /*rounds=*/false).Of(Edge::Of(f));
}

void NodeEngine::FindLargest(Root f, Assignment& assignment) {
  NodeId node = Edge::Of(f).target;
  const Reached reached = nodes_.Reachable({node});
  Buffer<double> logs(budget());  // Of the largest magnitude below each node.
  const auto log_at = [&](NodeId parent, bool value) {
    const Edge edge = Child(parent, value);
    return weights()[edge.factor].Log2Magnitude() +
           logs[reached.Rank(Index(edge.target))];
  };
  reached.ForEachAscending([&](uint32_t id) {
    CheckStop();
    const NodeId below{id};
    logs.push_back(IsInner(below)
                       ? std::max(log_at(below, false), log_at(below, true))
                       : 0);
  });
  while (IsInner(node)) {
    const bool value = log_at(node, true) > log_at(node, false) + kTie;
    assignment[VariableOf(node)] = value;
    node = Child(node, value).target;
  }
}

void NodeEngine::Sample(Root f, Random& random,
                        std::vector<Assignment>& samples) {
  const NodeMeans means(*this, Edge::Of(f).target, /*rounds=*/true);
  for (Assignment& sample : samples) {
    NodeId node = Edge::Of(f).target;
    for (Variable variable = 0; variable < sample.size(); ++variable) {
      CheckStop();
      if (VariableOf(node) != variable) {
        sample[variable] = random.Bit();
        continue;
      }
      const Edge low = Child(node, false), high = Child(node, true);
      bool value = low.IsZero();
      if (!low.IsZero() && !high.IsZero()) {
        const ComplexFloat mass = means.Of(high).ToFloat();
        value =
            random.Fraction() < RealShare(mass, mass + means.Of(low).ToFloat());
      }
      sample[variable] = value;
      node = value ? high.target : low.target;
    }
  }
}

ManagerStatistics NodeEngine::Count(absl::Span<const Root> roots) {
  std::vector<NodeId> tops;
  for (Root root : roots) tops.push_back(Edge::Of(root).target);
  ManagerStatistics counts;
  nodes_.Reachable(tops).ForEachAscending([&](uint32_t id) {
    counts.live_nodes += NodeId{id} <= kTrueNode || IsInner(NodeId{id});
    counts.live_bytes += sizeof(Node);
  });
  return counts;
}

void NodeEngine::CollectStructure(LiveSet& weights) {
  nodes_.Collect(roots());
  cache_.Clear();
  for (uint32_t id = 0; id < nodes_.size(); ++id) {
    if (const Node& node = nodes_[NodeId{id}]; node.is_leaf())
      weights.Insert(Index(node.low));
  }
}

void NodeEngine::ShrinkStructure() {
  cache_.Release();
  frames_.release();
  nodes_.shrink_to_fit();
}

}  // namespace cflobdd::internal::weighted
