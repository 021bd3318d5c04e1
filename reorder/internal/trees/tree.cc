#include "reorder/internal/trees/tree.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "base/internal/hash_map.h"

namespace cflobdd::internal::reorder {
namespace {

// Adds the rules of a tree, each after those of its parts, and gives its name.
std::string AddRules(const Tree& tree, HashMap<Fingerprint, size_t>& numbers,
                     std::vector<std::string>& rules) {
  if (tree->length == 1) return "x";
  if (!numbers.contains(tree->shape)) {
    const std::string a = AddRules(tree->a, numbers, rules);
    const std::string b = AddRules(tree->b, numbers, rules);
    numbers[tree->shape] = rules.size();
    rules.push_back(absl::StrCat("S", rules.size(), " -> ", a, " ", b));
  }
  return absl::StrCat("S", numbers.at(tree->shape));
}

}  // namespace

Tree LeafTree() { return std::make_shared<const TreeNode>(); }

Tree Joined(Tree a, Tree b) {
  if (!a || !b) return a ? a : b;
  const Variable length = a->length + b->length;
  const int level = 1 + std::max(a->level, b->level);
  const Fingerprint shape = Extended(a->shape, b->shape);
  return std::make_shared<const TreeNode>(
      TreeNode{std::move(a), std::move(b), length, level, shape});
}

Tree Prefix(const Tree& tree, Variable length) {
  if (length == 0) return nullptr;
  if (length == tree->length) return tree;
  if (length <= tree->a->length) return Prefix(tree->a, length);
  return Joined(tree->a, Prefix(tree->b, length - tree->a->length));
}

Tree Suffix(const Tree& tree, Variable length) {
  if (length == 0) return nullptr;
  if (length == tree->length) return tree;
  if (length <= tree->b->length) return Suffix(tree->b, length);
  return Joined(Suffix(tree->a, length - tree->b->length), tree->b);
}

Tree Repeated(Tree tile, Variable length, bool from_start) {
  while (tile->length < length) tile = Joined(tile, tile);
  return from_start ? Prefix(tile, length) : Suffix(tile, length);
}

Placed Around(const Tree& tree, Variable begin, Variable end) {
  Placed placed = {&tree, 0};
  while ((*placed.tree)->length > 1) {
    const Variable middle = placed.a().end();
    if (begin < middle && middle < end) break;
    placed = end <= middle ? placed.a() : placed.b();
  }
  return placed;
}

Tree Replaced(const Tree& tree, Variable begin, const Tree& other) {
  if (tree->length == other->length) return other;
  const Variable middle = tree->a->length;
  return begin < middle
             ? Joined(Replaced(tree->a, begin, other), tree->b)
             : Joined(tree->a, Replaced(tree->b, begin - middle, other));
}

Tree ReplacedEverywhere(const Tree& tree, Fingerprint shape,
                        const Tree& other) {
  if (tree->length <= other->length) return tree->shape == shape ? other : tree;
  Tree a = ReplacedEverywhere(tree->a, shape, other);
  Tree b = ReplacedEverywhere(tree->b, shape, other);
  return a == tree->a && b == tree->b ? tree
                                      : Joined(std::move(a), std::move(b));
}

Tree TreeOf(const Decomposition& decomposition) {
  std::vector<Tree> trees = {LeafTree()};
  for (size_t i = 1; i < decomposition.shape_count(); ++i) {
    const Shape& parts = decomposition[static_cast<ShapeId>(i)];
    trees.push_back(Joined(trees[Index(parts.a)], trees[Index(parts.b)]));
  }
  return trees.back();
}

absl::StatusOr<Grammar> GrammarOf(const Tree& tree) {
  HashMap<Fingerprint, size_t> numbers;
  std::vector<std::string> rules;
  AddRules(tree, numbers, rules);
  if (rules.empty()) rules = {"S0 -> x"};
  return Grammar::Parse(absl::StrJoin(rules.rbegin(), rules.rend(), "\n"));
}

}  // namespace cflobdd::internal::reorder
