// The cases of the descent in descent.h that combine values, and on which the
// others build.

#ifndef CFLOBDD_BDD_INTERNAL_POINTWISE_H_
#define CFLOBDD_BDD_INTERNAL_POINTWISE_H_

#include <algorithm>
#include <cstdint>

#include "bdd/internal/descent.h"
#include "bdd/internal/engine.h"

namespace cflobdd::internal::bdd {

enum Tag : uint32_t {
  kFirstBooleanTag = 1,                         // One for each BooleanOp.
  kFirstArithmeticTag = kFirstBooleanTag + 16,  // One for each ArithmeticOp,
  kFirstFoldTag = kFirstArithmeticTag + 16,     // and again.
  kToBooleanTag = kFirstFoldTag + 16,
  kImpliesTag,
  kIfThenElseTag,
  kSimplifyTag,
  kRestrictTag,
  kExistsTag,
  kForAllTag,
  kFirstFreshTag,
  kFirstRenamingTag = uint32_t{1} << 31,
};

inline NodeId TruthNode(bool value) { return value ? kTrueNode : kFalseNode; }

// "Or" of Boolean functions if true decides the result, and "and" if false
// does. These two take most of the time, so they have code of their own.
template <NodeId kDeciding>
struct Junction : Operation<2> {
  explicit Junction(BddEngine& engine)
      : Operation{engine, kFirstBooleanTag + Index(kDeciding == kTrueNode
                                                       ? BooleanOp::kOr
                                                       : BooleanOp::kAnd)} {}

  static NodeId Settle(Task& task) {
    const NodeId f = std::min(task[0], task[1]);
    const NodeId g = std::max(task[0], task[1]);
    task = {f, g};
    if (f > kTrueNode && f != g) return kNoNode;
    return f == kDeciding ? f : g;
  }
};
using And = Junction<kFalseNode>;
using Or = Junction<kTrueNode>;

struct TerminalApply : Operation<2> {
  NodeId Settle(const Task& task) const {
    const Node f = engine.nodes()[task[0]];
    const Node g = engine.nodes()[task[1]];
    return f.is_leaf() && g.is_leaf()
               ? engine.nodes().Leaf(op(f.value(), g.value()))
               : kNoNode;
  }

  BinaryTerminalOp op;
};

// The condition is Boolean, and the branches need not be.
struct Choice : Operation<3> {
  explicit Choice(BddEngine& engine) : Operation{engine, kIfThenElseTag} {}

  static NodeId Settle(Task& task) {
    auto& [condition, then, otherwise] = task;
    if (condition == kFalseNode) return otherwise;
    if (condition == kTrueNode) return then;
    if (then == condition) then = kTrueNode;
    if (otherwise == condition) otherwise = kFalseNode;
    if (then == otherwise) return then;
    return then == kTrueNode && otherwise == kFalseNode ? condition : kNoNode;
  }
};

}  // namespace cflobdd::internal::bdd

#endif  // CFLOBDD_BDD_INTERNAL_POINTWISE_H_
