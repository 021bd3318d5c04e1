// The operations that build BDDs, each as a case of the descent in descent.h.

#include <algorithm>
#include <utility>

#include "bdd/internal/descent.h"
#include "bdd/internal/engine.h"

namespace cflobdd::internal {
namespace {

enum Tag : uint32_t {
  kFirstBooleanTag = 1,  // One for each BooleanOp.
  kToBooleanTag = kFirstBooleanTag + 16,
  kIfThenElseTag,
  kRestrictTag,
  kExistsTag,
  kForAllTag,
  kFirstFreshTag,
};

NodeId TruthNode(bool value) { return value ? kTrueNode : kFalseNode; }

// A Boolean operator on Boolean functions.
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

// The second operand is the BDD of a cube.
struct Restriction : Operation<2> {
  NodeId Settle(Task& task) const {
    auto& [f, cube] = task;
    while (cube != kTrueNode) {
      const Node& node = engine.nodes()[f];
      const Node& literal = engine.nodes()[cube];
      if (node.is_leaf()) break;
      if (node.variable < literal.variable) return kNoNode;
      const bool value = literal.low == kFalseNode;
      if (node.variable == literal.variable) f = value ? node.high : node.low;
      cube = value ? literal.high : literal.low;
    }
    return f;
  }

  Halves Split(const Task& task) const { return Operation::Split<1>(task); }
};

// Quantifies the conjunction of two Boolean functions. The third operand is the
// conjunction of the set's variables.
struct Quantification : Operation<3> {
  Quantification(BddEngine& engine, Quantifier quantifier)
      : Operation{engine, quantifier == Quantifier::kExists ? kExistsTag
                                                            : kForAllTag} {}

  NodeId Settle(Task& task) const {
    auto& [f, g, set] = task;
    if (f > g) std::swap(f, g);
    if (f == kFalseNode) return f;
    if (f == g) f = kTrueNode;
    if (g == kTrueNode) return g;
    const NodeStore& nodes = engine.nodes();
    const Variable first = std::min(nodes[f].variable, nodes[g].variable);
    while (nodes[set].variable < first) set = nodes[set].high;
    return set == kTrueNode
               ? Descend(BooleanApply(engine, BooleanOp::kAnd), {f, g})
               : kNoNode;
  }

  Halves Split(const Task& task) const { return Operation::Split<2>(task); }

  bool IsBound(const Task& task, Variable variable) const {
    return engine.nodes()[task[2]].variable == variable;
  }

  bool Decides(const Task& task, Variable variable, NodeId low) const {
    return low == TruthNode(tag == kExistsTag) && IsBound(task, variable);
  }

  NodeId Join(const Task& task, Variable variable, NodeId low,
              NodeId high) const {
    if (!IsBound(task, variable))
      return engine.nodes().Branch(variable, low, high);
    return Descend(BooleanApply(engine, tag == kExistsTag ? BooleanOp::kOr
                                                          : BooleanOp::kAnd),
                   {low, high});
  }
};

// The second operand is unused.
struct Substitution : Operation<2> {
  NodeId Settle(const Task& task) const {
    return engine.nodes()[task[0]].variable > renaming.back().from ? task[0]
                                                                   : kNoNode;
  }

  NodeId Join(const Task& /*task*/, Variable variable, NodeId low,
              NodeId high) const {
    const auto step =
        std::partition_point(renaming.begin(), renaming.end(),
                             [&](Renaming r) { return r.from < variable; });
    if (step->from == variable) variable = step->to;
    NodeStore& nodes = engine.nodes();
    if (variable < std::min(nodes[low].variable, nodes[high].variable))
      return nodes.Branch(variable, low, high);
    return Descend(Choice(engine),
                   {nodes.Branch(variable, kFalseNode, kTrueNode), high, low});
  }

  absl::Span<const Renaming> renaming;
};

NodeId Conjunction(NodeStore& nodes, absl::Span<const Variable> set) {
  NodeId rest = kTrueNode;
  for (auto v = set.rbegin(); v != set.rend(); ++v)
    rest = nodes.Branch(*v, kFalseNode, rest);
  return rest;
}

}  // namespace

uint32_t BddEngine::FreshTag() {
  if (fresh_tags_ == kNone - kFirstFreshTag) {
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
  return RootOf(Descend(BooleanApply(*this, op),
                        {NodeOf(ToBoolean(f)), NodeOf(ToBoolean(g))}));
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

Root BddEngine::Restrict(Root f, absl::Span<const Literal> cube) {
  NodeId rest = kTrueNode;
  for (auto literal = cube.rbegin(); literal != cube.rend(); ++literal) {
    rest = literal->value ? nodes_.Branch(literal->variable, kFalseNode, rest)
                          : nodes_.Branch(literal->variable, rest, kFalseNode);
  }
  return RootOf(Descend(Restriction{{*this, kRestrictTag}}, {NodeOf(f), rest}));
}

Root BddEngine::Quantify(Quantifier quantifier, Root f,
                         absl::Span<const Variable> set) {
  return RootOf(
      Descend(Quantification(*this, quantifier),
              {kTrueNode, NodeOf(ToBoolean(f)), Conjunction(nodes_, set)}));
}

Root BddEngine::RelationalProduct(Root f, Root g,
                                  absl::Span<const Variable> set) {
  return RootOf(Descend(
      Quantification(*this, Quantifier::kExists),
      {NodeOf(ToBoolean(f)), NodeOf(ToBoolean(g)), Conjunction(nodes_, set)}));
}

Root BddEngine::Rename(Root f, absl::Span<const Renaming> renaming) {
  if (renaming.empty()) return f;
  return RootOf(Descend(Substitution{{*this, FreshTag()}, renaming},
                        {NodeOf(f), kFalseNode}));
}

}  // namespace cflobdd::internal
