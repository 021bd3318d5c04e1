// Changing the variable order of a whole manager, and adding variables to it.
//
//   const BddManager manager(60);
//   absl::Status status = SiftAutomatically(manager);
//   Bdd f = manager.False();
//   for (Variable i = 0; i < 30; ++i)
//     f |= manager.Projection(i) & manager.Projection(30 + i);
//
// Without the second line, f would have two billion nodes. docs/orders.md
// describes the algorithms.
//
// M is BddManager or CflobddManager. Every handle stays valid and keeps its
// function, its hash and its equalities. A variable keeps its number and its
// name. After any error, such as a limit of the budget, the manager is as it
// was. None of these may be called from a manager's own callback.

#ifndef CFLOBDD_REORDER_DYNAMIC_H_
#define CFLOBDD_REORDER_DYNAMIC_H_

#include <cstddef>
#include <cstdint>
#include <string>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "base/order.h"
#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"

namespace cflobdd {

// Puts the manager into an order, which may place padding, and must keep tied
// variables together. An empty one is 0, 1, 2, and so on. It takes a swap of
// two levels for each pair of read variables that change sides. CFLOBDDs go
// through their BDDs, which can be exponentially larger.
template <DiagramManager M>
absl::Status Reorder(const M& manager, const Order& order);

// Searches for an order in which all of the manager's functions together have
// few BDD nodes. Padding stays where it is. The result depends on the
// functions, the order and the ties alone.
//
// BDDs never get more nodes by it, and CFLOBDDs never more edges. It is a
// ResourceExhausted error if the BDDs of CFLOBDDs take 8 MiB more than those do
// themselves, or if there are more than 2^24 variables.
template <DiagramManager M>
absl::Status Sift(const M& manager);

struct AutoSifting {
  bool enabled = true;
  // Diagrams that take less than this are not sifted.
  size_t min_bytes = size_t{64} << 10;
  // An operation that runs out of memory is tried again after sifting, and one
  // goes on in the old order if sifting does not fit. Without this, both are
  // errors, and the orders never depend on the budget.
  bool adapts_to_memory = true;
};

// From now on, the manager sifts briefly whenever its diagrams have doubled,
// also in the middle of an operation. Only operations that combine, quantify or
// rename functions do so. Questions, Restrict, Low and High never do.
template <DiagramManager M>
absl::Status SiftAutomatically(const M& manager,
                               const AutoSifting& options = {});

// Of all sifting in a manager, asked for or automatic.
struct SiftingHistory {
  uint64_t siftings = 0;
  // How often a limit made it keep its order, and which limit did so last.
  uint64_t failures = 0;
  absl::Status last_failure;
};

template <DiagramManager M>
SiftingHistory SiftingHistoryOf(const M& manager);

// Puts the variables next to each other, in this sequence, where the first of
// them is. Sifting then moves them only together. A variable can be in one tie.
// If they are next to each other already, no diagram is touched.
template <DiagramManager M>
absl::Status Tie(const M& manager, absl::Span<const Variable> variables);

// Adds variables at the end of the order, and gives the number of the first.
// `names` is empty, or has one for each. Counts of models double with each.
//
// For BDDs, and for CFLOBDDs that have padding to spare, this takes a step for
// each shape. Otherwise the CFLOBDDs are copied, and gain a grouping for each
// new level. Only `unpadded` and the `left` grammars go through the BDDs.
template <DiagramManager M>
absl::StatusOr<Variable> AddVariables(const M& manager, uint64_t count,
                                      absl::Span<const std::string> names = {});

}  // namespace cflobdd

#endif  // CFLOBDD_REORDER_DYNAMIC_H_
