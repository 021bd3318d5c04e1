// Searches for a good decomposition. docs/trees.md describes how.
//
//   absl::StatusOr<Grammar> grammar = SearchDecomposition(bdds);
//   const CflobddManager manager(n, {.grammar = *grammar, .order = order});
//   Cflobdd f = ToCflobdd(bdds[0], manager);
//
// There must be at least one function, and all must have one manager. That
// stays as it is, and its grammar and budget play no part. `options.moves` is
// ignored. A result depends on the arguments alone, never on the machine or the
// budget: a budget that runs out is an error.

#ifndef CFLOBDD_REORDER_TREES_H_
#define CFLOBDD_REORDER_TREES_H_

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "base/decomposition.h"
#include "base/order.h"
#include "bdd/bdd.h"
#include "reorder/reorder.h"

namespace cflobdd {

// One tree under which the functions' CFLOBDDs are small together, in the order
// of their manager. However few the steps, it is never worse than `balanced`,
// `unpadded`, `linear` or `options.grammar`, where those can span the order.
// With more than 32,768 positions it tries only one more.
absl::StatusOr<Grammar> SearchDecomposition(absl::Span<const Bdd> functions,
                                            const SearchOptions& options = {});

struct OrderAndGrammar {
  Order order;
  Grammar grammar;
};

// Improves the order and the tree in turn. It is never worse than
// SearchDecomposition or SiftCflobdds alone, and takes up to five times
// `options.steps`.
absl::StatusOr<OrderAndGrammar> SearchOrderAndDecomposition(
    absl::Span<const Bdd> functions, const SearchOptions& options = {});

}  // namespace cflobdd

#endif  // CFLOBDD_REORDER_TREES_H_
