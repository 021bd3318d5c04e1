// Random changes to a subtree, which keep its length.

#ifndef CFLOBDD_REORDER_INTERNAL_TREES_MOVES_H_
#define CFLOBDD_REORDER_INTERNAL_TREES_MOVES_H_

#include "base/random.h"
#include "reorder/internal/trees/rejoin.h"
#include "reorder/internal/trees/tree.h"

namespace cflobdd::internal::reorder {

// Half of the time all subtrees are equally likely, and otherwise all orders of
// magnitude of their lengths. The tree must not be a leaf.
Placed RandomSubtree(const Tree& tree, Random& random);

// Another shape for a subtree of `whole` that is no leaf. It may be null, or
// the same shape.
Tree Propose(const Tree& whole, Placed subtree, Rejoiner& rejoiner,
             Random& random);

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_TREES_MOVES_H_
