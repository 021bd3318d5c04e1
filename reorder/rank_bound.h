// A lower bound on the CFLOBDD of a linear code, in any order, from ranks
// alone. docs/free_order.md has the argument.
//
// A linear code is the function that is 1 where Hx = 0, for a matrix H of bits.
// Take a span with the parts A and B, and let R be all other variables. With r
// for the rank of a set of H's columns, the span's groupings have at least 2^Δ
// edges, where Δ = r(A) + r(B) + r(R) − r(all).

#ifndef CFLOBDD_REORDER_RANK_BOUND_H_
#define CFLOBDD_REORDER_RANK_BOUND_H_

#include <gmpxx.h>

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "base/order.h"
#include "reorder/reorder.h"

namespace cflobdd {

// For each variable, the rows of H in which its column has a 1.
using CheckMatrix = std::vector<std::vector<uint32_t>>;

struct RankBound {
  // The sum, over the shapes, of the largest 2^Δ among their spans. Spans of
  // one shape may share their groupings, so only one of them counts.
  mpz_class edges;
  // The largest Δ of all spans.
  uint32_t delta = 0;
};

// The bound in an order, which may place padding. An empty one is that of
// declaration. Of the options, this uses the grammar and the budget. It reduces
// each column twice for each span that holds it.
absl::StatusOr<RankBound> RankBoundOf(const CheckMatrix& matrix,
                                      const Order& order,
                                      const SearchOptions& options = {});

// Searches for an order with a small bound, by annealing from the declared
// order and from 15 scrambled ones. The padding stays last. It takes all of
// `options.steps`, each of which reduces one column. The result is never worse
// than the declared order.
absl::StatusOr<Order> AnnealRanks(const CheckMatrix& matrix,
                                  const SearchOptions& options = {});

}  // namespace cflobdd

#endif  // CFLOBDD_REORDER_RANK_BOUND_H_
