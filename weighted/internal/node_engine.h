// Weighted BDDs, in the store of the unweighted ones.
//
// A node's branches have the weights (1, w) or (0, 1). A branch of weight 0
// leads to the leaf "false", and all others end at "true". So a function with
// the values 0 and 1 is stored as its ordinary BDD. Any other weight w sits in
// a scale node on the 1-branch, whose children are the real child and a leaf
// with w's id.

#ifndef CFLOBDD_WEIGHTED_INTERNAL_NODE_ENGINE_H_
#define CFLOBDD_WEIGHTED_INTERNAL_NODE_ENGINE_H_

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "absl/cleanup/cleanup.h"
#include "base/internal/cache.h"
#include "bdd/internal/node_store.h"
#include "weighted/internal/engine.h"

namespace cflobdd::internal::weighted {

using bdd::kFalseNode;
using bdd::kNoNode;
using bdd::kTrueNode;
using bdd::Node;
using bdd::NodeId;
using bdd::NodeStore;

using Edge = Scaled<NodeId>;

inline constexpr Edge kZeroEdge = {kZeroWeight, kFalseNode};
inline constexpr Edge kOneEdge = {kOneWeight, kTrueNode};

// One call of a recursion. An operation uses as much of it as it needs.
struct Call {
  Edge x;
  Edge y = kZeroEdge;
  uint32_t step = 0;
};

class NodeEngine final : public WeightedEngine {
 public:
  using Key = std::array<uint32_t, 4>;

  NodeEngine(Field field, Variable variables, Decomposition decomposition,
             const ManagerOptions& options);

  // That of a leaf comes after all real ones.
  Variable VariableOf(NodeId node) const { return nodes_[node].variable; }
  // Requires a node that is not a leaf.
  Edge Child(NodeId node, bool value) const {
    const NodeId child = value ? nodes_[node].high : nodes_[node].low;
    if (child == kFalseNode) return kZeroEdge;
    const Node& below = nodes_[child];
    if (below.variable != kScaleNode) return {kOneWeight, child};
    return {static_cast<WeightId>(nodes_[below.high].low), below.low};
  }
  // The function with a variable fixed. It must read no earlier one.
  Edge Cofactor(Edge f, Variable variable, bool value) {
    if (VariableOf(f.target) != variable) return f;
    return Times(f.factor, Child(f.target, value));
  }
  Edge Times(WeightId factor, Edge f) {
    if (factor == kZeroWeight) return kZeroEdge;
    return {weights().Multiply(factor, f.factor), f.target};
  }
  Edge Uniform(WeightId value) { return Times(value, kOneEdge); }
  // The function that is `high` if the variable is 1, else `low`. Both must
  // read only later variables.
  Edge Branch(Variable variable, Edge low, Edge high);
  Edge Add(Edge f, Edge g);

  NodeStore& nodes() { return nodes_; }
  // The real nodes below some roots are those for which IsInner holds.
  bool IsInner(NodeId node) const { return VariableOf(node) < kScaleNode; }

  // A first word for the keys of one operation, which no other has.
  uint32_t FreshTag();

  // Runs a recursion over the variables on a stack of its own, since a BDD can
  // be far deeper than the machine's. The operation has these methods:
  //
  //   Simplify(Call&, WeightId& factor)  Moves a factor out of the call, and
  //                                      gives the rest's result if it is
  //                                      plain.
  //   KeyOf(Call), VariableOf(Call)      For the cache, and where to split.
  //   Child(Call, variable, value)       The call for one value of it.
  //   Combine(Call, variable, low, high) The result, from those of both.
  template <typename Operation>
  Edge Descend(Operation operation, Call call);

  Root Zero() override { return kZeroEdge.root(); }
  Root One() override { return kOneEdge.root(); }
  // node_operations.cc
  Root Sum(Root f, Root g) override;
  Root Product(Root f, Root g) override;
  Root Conjugate(Root f) override;
  Root Magnitude(Root f) override;
  Root Transform(Root f, absl::Span<const LocalMap> maps) override;
  WeightId Mean(Root f) override;
  // node_engine.cc
  Number Evaluate(Root f,
                  absl::FunctionRef<bool(Variable)> assignment) override;
  Number MeanSquare(Root f) override;
  void FindLargest(Root f, Assignment& assignment) override;
  void Sample(Root f, Random& random,
              std::vector<Assignment>& samples) override;
  ManagerStatistics Count(absl::Span<const Root> roots) override;

 private:
  static constexpr Variable kScaleNode = Node::kIntegerLeaf - 1;
  static constexpr uint32_t kFirstFreshTag = 16;

  struct Frame {
    Call call;
    WeightId factor;
    Variable variable;
    Edge low;  // Its target is kNoNode until it is known.
  };

  size_t StructureBytes() const override { return nodes_.bytes(); }
  void CollectStructure(LiveSet& weights) override;
  void ShrinkStructure() override;
  void GrowStructureCaches(size_t max_bytes) override {
    cache_.GrowIfBusy(max_bytes);
  }
  void AddCacheStatistics(ManagerStatistics& statistics) const override {
    cache_.AddStatistics(statistics);
  }

  NodeStore nodes_;
  Cache<4, Edge> cache_;
  Buffer<Frame> frames_;
  uint32_t last_tag_ = kFirstFreshTag;
};

template <typename Operation>
Edge NodeEngine::Descend(Operation operation, Call call) {
  const size_t base = frames_.size();
  const absl::Cleanup unwind = [&] { frames_.resize(base); };
  while (true) {
    CountWork();
    WeightId factor = kOneWeight;
    std::optional<Edge> plain = operation.Simplify(call, factor);
    if (!plain) {
      if (const Edge* known = cache_.Find(operation.KeyOf(call)))
        plain = *known;
    }
    if (!plain) {
      const Variable variable = operation.VariableOf(call);
      frames_.push_back({call, factor, variable, {kZeroWeight, kNoNode}});
      call = operation.Child(call, variable, false);
      continue;
    }
    Edge result = Times(factor, *plain);
    while (frames_.size() > base && frames_.back().low.target != kNoNode) {
      const Frame frame = frames_.back();
      frames_.pop_back();
      result = operation.Combine(frame.call, frame.variable, frame.low, result);
      cache_.Insert(operation.KeyOf(frame.call), result);
      result = Times(frame.factor, result);
    }
    if (frames_.size() == base) return result;
    frames_.back().low = result;
    call = operation.Child(frames_.back().call, frames_.back().variable, true);
  }
}

}  // namespace cflobdd::internal::weighted

#endif  // CFLOBDD_WEIGHTED_INTERNAL_NODE_ENGINE_H_
