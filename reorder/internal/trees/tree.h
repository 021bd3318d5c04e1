// A decomposition in a form that is quick to change. A tree is immutable, and a
// changed one shares all other subtrees with it.

#ifndef CFLOBDD_REORDER_INTERNAL_TREES_TREE_H_
#define CFLOBDD_REORDER_INTERNAL_TREES_TREE_H_

#include <memory>

#include "absl/status/statusor.h"
#include "base/decomposition.h"
#include "reorder/internal/trees/fingerprint_map.h"

namespace cflobdd::internal::reorder {

struct TreeNode;
using Tree = std::shared_ptr<const TreeNode>;

struct TreeNode {
  Tree a, b;  // Null for a leaf.
  Variable length = 1;
  int level = 0;
  Fingerprint shape = kEmpty;
};

// A subtree, and where it lies.
struct Placed {
  Variable end() const { return begin + (*tree)->length; }
  Placed a() const { return {&(*tree)->a, begin}; }
  Placed b() const { return {&(*tree)->b, a().end()}; }

  const Tree* tree;
  Variable begin;
};

Tree LeafTree();
// If one part is null, this is the other.
Tree Joined(Tree a, Tree b);

// What is left when the other positions are taken away. Null if that is none.
Tree Prefix(const Tree& tree, Variable length);
Tree Suffix(const Tree& tree, Variable length);

// A balanced tree over copies of `tile`, which are cut off at one end.
Tree Repeated(Tree tile, Variable length, bool from_start);

// The smallest subtree that holds the positions from `begin` up to `end`.
Placed Around(const Tree& tree, Variable begin, Variable end);

// With `other` in place of the subtree of its length that starts at `begin`.
Tree Replaced(const Tree& tree, Variable begin, const Tree& other);
// With `other` in place of every subtree that has this shape.
Tree ReplacedEverywhere(const Tree& tree, Fingerprint shape, const Tree& other);

Tree TreeOf(const Decomposition& decomposition);
// Fails past the limits of a grammar.
absl::StatusOr<Grammar> GrammarOf(const Tree& tree);

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_TREES_TREE_H_
