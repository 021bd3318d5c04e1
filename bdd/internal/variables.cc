// The cases of the descent in descent.h that bind or replace variables.

#include <algorithm>

#include "bdd/internal/descent.h"
#include "bdd/internal/engine.h"
#include "bdd/internal/pointwise.h"

namespace cflobdd::internal::bdd {
namespace {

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

// Quantifies one Boolean function, or the conjunction of two. The last operand
// is the conjunction of the set's variables. The deciding leaf is true for
// "exists", and false for "for all".
template <NodeId kDeciding, size_t kFunctions>
struct Quantification : Operation<kFunctions + 1> {
  using Base = Operation<kFunctions + 1>;
  using Base::engine;
  using typename Base::Task;

  explicit Quantification(BddEngine& engine)
      : Base{engine, kDeciding == kTrueNode ? kExistsTag : kForAllTag} {}

  NodeId Settle(Task& task) const {
    const NodeStore& nodes = engine.nodes();
    NodeId& set = task.back();
    if constexpr (kFunctions == 1) {
      if (task[0] <= kTrueNode) return task[0];
      while (nodes[set].variable < nodes[task[0]].variable)
        set = nodes[set].high;
      return set == kTrueNode ? task[0] : kNoNode;
    } else {
      const NodeId f = std::min(task[0], task[1]);
      const NodeId g = std::max(task[0], task[1]);
      if (f == kFalseNode) return f;
      if (f == kTrueNode || f == g)
        return Descend(Quantification<kDeciding, 1>(engine), {g, set});
      const Variable first = std::min(nodes[f].variable, nodes[g].variable);
      while (nodes[set].variable < first) set = nodes[set].high;
      task = {f, g, set};
      return set == kTrueNode ? Descend(And(engine), {f, g}) : kNoNode;
    }
  }

  auto Split(const Task& task) const {
    return Base::template Split<kFunctions>(task);
  }

  bool IsBound(const Task& task, Variable variable) const {
    return engine.nodes()[task.back()].variable == variable;
  }

  bool Decides(const Task& task, Variable variable, NodeId low) const {
    return low == kDeciding && IsBound(task, variable);
  }

  [[gnu::always_inline]] NodeId Join(const Task& task, Variable variable,
                                     NodeId low, NodeId high) const {
    return IsBound(task, variable)
               ? Descend(Junction<kDeciding>(engine), {low, high})
               : engine.nodes().Branch(variable, low, high);
  }
};

// Sums, or takes the least or the greatest, over the variables whose
// conjunction is the second operand. A variable that f skips doubles a sum, so
// the descent stops at those too.
struct Folding : Operation<2> {
  NodeId Settle(Task& task) const {
    auto& [f, set] = task;
    const NodeStore& nodes = engine.nodes();
    if (op == ArithmeticOp::kPlus)
      return f == kFalseNode || set == kTrueNode ? f : kNoNode;
    if (nodes[f].is_leaf()) return f;
    while (nodes[set].variable < nodes[f].variable) set = nodes[set].high;
    return set == kTrueNode ? f : kNoNode;
  }

  Halves Split(const Task& task) const {
    Halves halves = Operation::Split(task);
    halves.low[1] = halves.high[1];
    return halves;
  }

  // Two equal halves are folded once, whatever the cache forgets.
  bool Decides(const Task& task, Variable variable, NodeId& low) const {
    if (engine.nodes()[task[0]].variable == variable) return false;
    low = Join(task, variable, low, low);
    return true;
  }

  NodeId Join(const Task& task, Variable variable, NodeId low,
              NodeId high) const {
    if (engine.nodes()[task[1]].variable != variable)
      return engine.nodes().Branch(variable, low, high);
    const auto calculate = [this](Value a, Value b) {
      return ValueOrStop(Calculate(op, a, b));
    };
    return Descend(
        TerminalApply{{engine, kFirstArithmeticTag + Index(op)}, calculate},
        {low, high});
  }

  ArithmeticOp op;
};

// The function that is `high` where the variable is 1, and else `low`, wherever
// the variable comes in the order.
NodeId ChooseBy(BddEngine& engine, Variable variable, NodeId low, NodeId high) {
  NodeStore& nodes = engine.nodes();
  if (variable < std::min(nodes[low].variable, nodes[high].variable))
    return nodes.Branch(variable, low, high);
  return Descend(Choice(engine),
                 {nodes.Branch(variable, kFalseNode, kTrueNode), high, low});
}

// Rebuilds each node up to the variable `last` as choose(variable, low, high).
// The second operand is unused.
template <typename Choose>
struct Substitution : Operation<2> {
  NodeId Settle(const Task& task) const {
    return engine.nodes()[task[0]].variable > last ? task[0] : kNoNode;
  }
  Halves Split(const Task& task) const { return Operation::Split<1>(task); }
  NodeId Join(const Task& /*task*/, Variable variable, NodeId low,
              NodeId high) const {
    return choose(variable, low, high);
  }

  Variable last;
  Choose choose;
};

template <typename Choose>
Root Substitute(BddEngine& engine, uint32_t tag, Root f, Variable last,
                Choose choose) {
  return RootOf(Descend(Substitution<Choose>{{engine, tag}, last, choose},
                        {NodeOf(f), kFalseNode}));
}

}  // namespace

Root BddEngine::FromCube(absl::Span<const Literal> cube) {
  NodeId rest = kTrueNode;
  for (auto literal = cube.rbegin(); literal != cube.rend(); ++literal) {
    CheckStop();
    rest = literal->value ? nodes_.Branch(literal->variable, kFalseNode, rest)
                          : nodes_.Branch(literal->variable, rest, kFalseNode);
  }
  return RootOf(rest);
}

NodeId BddEngine::Conjunction(SetArgument& set) {
  return NodeId{set.translation.Get(collections(), [&] {
    NodeId rest = kTrueNode;
    for (auto v = set.variables.rbegin(); v != set.variables.rend(); ++v) {
      CheckStop();
      rest = nodes_.Branch(*v, kFalseNode, rest);
    }
    return Index(rest);
  })};
}

Root BddEngine::Restrict(Root f, absl::Span<const Literal> cube) {
  return RootOf(Descend(Restriction{{*this, kRestrictTag}},
                        {NodeOf(f), NodeOf(FromCube(cube))}));
}

Root BddEngine::Quantify(Quantifier quantifier, Root f, SetArgument& set) {
  const Operation<2>::Task task = {NodeOf(ToBoolean(f)), Conjunction(set)};
  return RootOf(quantifier == Quantifier::kExists
                    ? Descend(Quantification<kTrueNode, 1>(*this), task)
                    : Descend(Quantification<kFalseNode, 1>(*this), task));
}

Root BddEngine::RelationalProduct(Root f, Root g, SetArgument& set) {
  return RootOf(
      Descend(Quantification<kTrueNode, 2>(*this),
              {NodeOf(ToBoolean(f)), NodeOf(ToBoolean(g)), Conjunction(set)}));
}

Root BddEngine::Fold(ArithmeticOp op, Root f, SetArgument& set) {
  return RootOf(Descend(Folding{{*this, kFirstFoldTag + Index(op)}, op},
                        {NodeOf(f), Conjunction(set)}));
}

Root BddEngine::Rename(Root f, RenamingArgument& renaming) {
  if (renaming.steps().empty()) return f;
  const uint32_t id = renaming.translation().Get(collections(), [&] {
    Buffer<uint32_t> words(budget());
    for (Renaming step : renaming.steps()) words.append({step.from, step.to});
    return Index(renamings_.Intern(words));
  });
  if (id >= kFirstRenamingTag) StopOutOfIds();
  return Substitute(
      *this, kFirstRenamingTag + id, f, renaming.steps().back().from,
      [&](Variable variable, NodeId low, NodeId high) {
        return ChooseBy(*this, renaming.TargetOf(variable), low, high);
      });
}

Root BddEngine::Compose(Root f, absl::Span<const Replacement> replacements) {
  return Substitute(*this, FreshTag(), f, replacements.back().variable,
                    [&](Variable variable, NodeId low, NodeId high) {
                      const Replacement& next = replacements[CountBefore(
                          replacements, variable, &Replacement::variable)];
                      return next.variable == variable
                                 ? Descend(Choice(*this),
                                           {NodeOf(next.function), high, low})
                                 : ChooseBy(*this, variable, low, high);
                    });
}

}  // namespace cflobdd::internal::bdd
