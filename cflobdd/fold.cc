// Folds a decision tree greedily from left to right. Equal subtrees first get
// one name. The top of a subtree, over a span of variables, then folds into a
// grouping with an exit for each distinct subtree that hangs below the span:
// fold the A-part, fold the B-part of each subtree below that, and number the
// subtrees below those as they appear.
//
// This is the plain method on plain containers. It hands its result to
// FromGraph, which verifies the invariants, and so it is an independent check
// of apply and of the converter.

#include <array>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

#include "absl/hash/hash.h"
#include "absl/strings/str_cat.h"
#include "base/internal/buffer.h"
#include "base/internal/hash_map.h"
#include "base/internal/stop.h"
#include "base/internal/transfer.h"
#include "cflobdd/graph.h"
#include "cflobdd/internal/engine.h"
#include "cflobdd/mock.h"

namespace cflobdd {
namespace {

using internal::kNone;

constexpr uint32_t kDontCare = 0;
constexpr uint32_t kFork = 1;
constexpr uint32_t kFirstInner = 2;

// The variable at the top of a subtree, or kNone for a leaf.
Variable TopVariable(const DecisionTree& tree, uint32_t subtree) {
  return subtree < tree.values.size()
             ? kNone
             : tree.nodes[subtree - tree.values.size()].variable;
}

absl::Status Validate(const DecisionTree& tree, Variable variables) {
  if (tree.values.empty()) {
    return absl::InvalidArgumentError("the decision tree has no leaf");
  }
  for (size_t i = 0; i < tree.nodes.size(); ++i) {
    const auto error = [i](const auto&... text) {
      return absl::InvalidArgumentError(
          absl::StrCat("node ", i, " of the decision tree ", text...));
    };
    const DecisionTree::Node& node = tree.nodes[i];
    if (node.variable >= variables) {
      return error("reads variable ", node.variable, ", but the manager has ",
                   variables);
    }
    for (uint32_t child : {node.low, node.high}) {
      if (child >= tree.values.size() + i) {
        return error("has a child that does not come before it");
      }
      if (TopVariable(tree, child) <= node.variable) {
        return error("reads variable ", node.variable, " above variable ",
                     TopVariable(tree, child));
      }
    }
  }
  return absl::OkStatus();
}

// Abseil's tables cannot be destroyed after an allocation has failed, unless
// their entries are plain data.
template <typename Key, typename Mapped>
using Table = std::unordered_map<Key, Mapped, absl::Hash<Key>>;

class Folder {
 public:
  Folder(const DecisionTree& tree, const Decomposition& decomposition)
      : tree_(tree),
        decomposition_(decomposition),
        exit_of_(tree.values.size() + tree.nodes.size(), kNone) {}

  CflobddGraph Run() && {
    NameSubtrees();
    const Folded& head = Fold(names_.back(), decomposition_.top(), 0);
    CflobddGraph::Root root = {head.grouping};
    for (uint32_t leaf : head.below) root.values.push_back(tree_.values[leaf]);
    graph_.roots.push_back(std::move(root));
    return std::move(graph_);
  }

 private:
  struct Folded {
    uint32_t grouping;
    std::vector<uint32_t> below;  // The subtree at each exit.
  };

  // Names each subtree after the first one with the same function.
  void NameSubtrees() {
    internal::HashMap<Value, uint32_t> leaves;
    for (Value value : tree_.values) {
      names_.push_back(leaves.try_emplace(value, names_.size()).first->second);
    }
    internal::HashMap<std::array<uint32_t, 3>, uint32_t> nodes;
    for (const DecisionTree::Node& node : tree_.nodes) {
      const uint32_t low = names_[node.low];
      const uint32_t high = names_[node.high];
      names_.push_back(
          low == high
              ? low
              : nodes.try_emplace({node.variable, low, high}, names_.size())
                    .first->second);
    }
  }

  const Folded& Fold(uint32_t subtree, ShapeId id, Variable first) {
    const Shape& shape = decomposition_[id];
    // A subtree that starts below the span folds alike wherever the span lies.
    const bool skips = TopVariable(tree_, subtree) - first >= shape.variables;
    const auto [entry, fresh] =
        folded_.try_emplace(std::tuple(subtree, id, skips ? kNone : first));
    Folded& folded = entry->second;
    internal::CheckStop();
    if (!fresh) return folded;
    if (id != kLeafShape) return folded = FoldParts(subtree, shape, first);
    if (skips) return folded = {kDontCare, {subtree}};
    const DecisionTree::Node& node = tree_.nodes[subtree - tree_.values.size()];
    return folded = {kFork, {names_[node.low], names_[node.high]}};
  }

  Folded FoldParts(uint32_t subtree, const Shape& shape, Variable first) {
    const Folded& a = Fold(subtree, shape.a, first);
    std::vector<const Folded*> callees;
    callees.reserve(a.below.size());
    for (uint32_t middle : a.below) {
      callees.push_back(
          &Fold(middle, shape.b, first + decomposition_[shape.a].variables));
    }

    std::vector<uint32_t> below;
    std::vector<std::pair<uint32_t, uint32_t>> connections;
    for (const Folded* callee : callees) {
      internal::CheckStop(callee->below.size());
      returns_.clear();
      for (uint32_t next : callee->below) {
        if (exit_of_[next] == kNone) {
          exit_of_[next] = static_cast<uint32_t>(below.size());
          below.push_back(next);
        }
        returns_.push_back(exit_of_[next]);
      }
      connections.emplace_back(callee->grouping, AddReturnMap(returns_));
    }
    for (uint32_t next : below) exit_of_[next] = kNone;
    return {AddGrouping(a.grouping, AddList(std::move(connections))),
            std::move(below)};
  }

  uint32_t AddReturnMap(const std::vector<uint32_t>& returns) {
    const auto [entry, fresh] = maps_.try_emplace(returns, maps_.size());
    if (fresh) graph_.return_maps.push_back(returns);
    return entry->second;
  }

  uint32_t AddList(std::vector<std::pair<uint32_t, uint32_t>> connections) {
    const auto [entry, fresh] =
        lists_.try_emplace(std::move(connections), lists_.size());
    if (fresh) {
      auto& list = graph_.connection_lists.emplace_back();
      for (auto [callee, map] : entry->first) list.push_back({callee, map});
    }
    return entry->second;
  }

  uint32_t AddGrouping(uint32_t a_callee, uint32_t list) {
    const auto [entry, fresh] =
        groupings_.try_emplace({a_callee, list}, groupings_.size());
    if (fresh) graph_.groupings.push_back({a_callee, list});
    return kFirstInner + entry->second;
  }

  const DecisionTree& tree_;
  const Decomposition& decomposition_;
  std::vector<uint32_t> names_;
  // By subtree, shape and first variable. References to entries stay valid.
  Table<std::tuple<uint32_t, ShapeId, Variable>, Folded> folded_;
  // Scratch for the grouping in hand.
  std::vector<uint32_t> exit_of_;
  std::vector<uint32_t> returns_;

  CflobddGraph graph_;
  Table<std::vector<uint32_t>, uint32_t> maps_;
  Table<std::vector<std::pair<uint32_t, uint32_t>>, uint32_t> lists_;
  internal::HashMap<std::pair<uint32_t, uint32_t>, uint32_t> groupings_;
};

}  // namespace

Cflobdd FoldDecisionTree(const DecisionTree& tree,
                         const CflobddManager& manager) {
  if (!manager.status().ok()) return Cflobdd(manager.status());
  if (absl::Status valid = Validate(tree, manager.variables()); !valid.ok()) {
    return Cflobdd(std::move(valid));
  }
  return internal::BuildByNumber(manager, [&](const CflobddManager& plain) {
    const absl::StatusOr<std::vector<Cflobdd>> roots =
        FromGraph(Folder(tree, plain.decomposition()).Run(), plain);
    return roots.ok() ? roots->front() : Cflobdd(roots.status());
  });
}

Cflobdd FoldTruthTable(absl::Span<const Value> table,
                       const CflobddManager& manager) {
  if (!manager.status().ok()) return Cflobdd(manager.status());
  const Variable variables = manager.variables();
  if (variables > 30) {
    return Cflobdd(absl::InvalidArgumentError(absl::StrCat(
        "a truth table may have at most 30 variables, not ", variables)));
  }
  if (table.size() != size_t{1} << variables) {
    return Cflobdd(absl::InvalidArgumentError(
        absl::StrCat("a truth table of ", variables, " variables has ",
                     size_t{1} << variables, " rows, not ", table.size())));
  }
  // The complete tree, from the bottom up: each node joins the next two
  // entries.
  DecisionTree tree = {.values = {table.begin(), table.end()}};
  uint32_t next = 0;
  for (Variable variable = variables; variable-- > 0;) {
    for (size_t i = 0; i < size_t{1} << variable; ++i, next += 2) {
      tree.nodes.push_back({variable, next, next + 1});
    }
  }
  return FoldDecisionTree(tree, manager);
}

}  // namespace cflobdd
