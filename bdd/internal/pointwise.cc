#include "bdd/internal/pointwise.h"

#include <algorithm>

namespace cflobdd::internal::bdd {
namespace {

// Any Boolean operator on Boolean functions.
struct BooleanApply : Operation<2> {
  BooleanApply(BddEngine& engine, BooleanOp op)
      : Operation{engine, kFirstBooleanTag + Index(op)},
        op(op),
        symmetric(Calculate(op, false, true) == Calculate(op, true, false)) {}

  // The function that is `on_false` where f is false, and `on_true` elsewhere,
  // unless that takes a negation.
  static NodeId Unary(bool on_false, bool on_true, NodeId f) {
    if (on_false == on_true) return TruthNode(on_true);
    if (on_true) return f;
    return f <= kTrueNode ? TruthNode(f == kFalseNode) : kNoNode;
  }

  NodeId Settle(Task& task) const {
    const auto [f, g] = task;
    if (f <= kTrueNode) {
      return Unary(Calculate(op, f == kTrueNode, false),
                   Calculate(op, f == kTrueNode, true), g);
    }
    if (g <= kTrueNode) {
      return Unary(Calculate(op, false, g == kTrueNode),
                   Calculate(op, true, g == kTrueNode), f);
    }
    if (f == g)
      return Unary(Calculate(op, false, false), Calculate(op, true, true), f);
    if (symmetric) task = {std::min(f, g), std::max(f, g)};
    return kNoNode;
  }

  BooleanOp op;
  bool symmetric;
};

// Gives the true leaf if f implies g. It builds nothing, and the first
// counterexample ends it.
struct Implication : Operation<2> {
  static NodeId Settle(const Task& task) {
    const auto [f, g] = task;
    if (f == kFalseNode || g == kTrueNode || f == g) return kTrueNode;
    return f == kTrueNode || g == kFalseNode ? kFalseNode : kNoNode;
  }
  static bool Decides(const Task& /*task*/, Variable /*variable*/, NodeId low) {
    return low == kFalseNode;
  }
  static NodeId Join(const Task& /*task*/, Variable /*variable*/,
                     NodeId /*low*/, NodeId high) {
    return high;
  }
};

// Coudert and Madre's "restrict". Where one branch of the care set is empty,
// the other branch of f serves for both.
struct Simplification : Operation<2> {
  NodeId Settle(Task& task) const {
    auto& [f, care] = task;
    while (care != kTrueNode && !engine.nodes()[f].is_leaf()) {
      if (f == care) return kTrueNode;
      const Node node = engine.nodes()[f];
      const Node cared = engine.nodes()[care];
      if (cared.variable < node.variable) {
        care = Descend(Or(engine), {cared.low, cared.high});
      } else if (cared.variable == node.variable && cared.low == kFalseNode) {
        task = {node.high, cared.high};
      } else if (cared.variable == node.variable && cared.high == kFalseNode) {
        task = {node.low, cared.low};
      } else {
        return kNoNode;
      }
    }
    return f;
  }
};

}  // namespace

uint32_t BddEngine::FreshTag() {
  if (fresh_tags_ == kFirstRenamingTag - kFirstFreshTag) {
    binary_cache_.Clear();
    fresh_tags_ = 0;
  }
  return kFirstFreshTag + fresh_tags_++;
}

Root BddEngine::ToBoolean(Root f) {
  if (nodes_.all_boolean()) return f;
  const auto truth = [](Value value, Value) { return Value(value.IsTrue()); };
  return RootOf(Descend(TerminalApply{{*this, kToBooleanTag}, truth},
                        {NodeOf(f), kFalseNode}));
}

Root BddEngine::Apply(BooleanOp op, Root f, Root g) {
  const BooleanApply::Task task = {NodeOf(ToBoolean(f)), NodeOf(ToBoolean(g))};
  if (op == BooleanOp::kAnd) return RootOf(Descend(And(*this), task));
  if (op == BooleanOp::kOr) return RootOf(Descend(Or(*this), task));
  return RootOf(Descend(BooleanApply(*this, op), task));
}

Root BddEngine::Apply(BinaryTerminalOp op, Root f, Root g) {
  return RootOf(
      Descend(TerminalApply{{*this, FreshTag()}, op}, {NodeOf(f), NodeOf(g)}));
}

Root BddEngine::Map(UnaryTerminalOp op, Root f) {
  return Apply([&](Value value, Value) { return op(value); }, f,
               RootOf(kFalseNode));
}

Root BddEngine::IfThenElse(Root f, Root g, Root h) {
  return RootOf(
      Descend(Choice(*this), {NodeOf(ToBoolean(f)), NodeOf(g), NodeOf(h)}));
}

bool BddEngine::Implies(Root f, Root g) {
  return Descend(Implication{{*this, kImpliesTag}}, {NodeOf(f), NodeOf(g)}) ==
         kTrueNode;
}

Root BddEngine::Simplify(Root f, Root care) {
  const Root simpler = RootOf(Descend(Simplification{{*this, kSimplifyTag}},
                                      {NodeOf(f), NodeOf(care)}));
  return CountNodes(simpler) <= CountNodes(f) ? simpler : f;
}

}  // namespace cflobdd::internal::bdd
