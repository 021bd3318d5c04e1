// The step of docs/free_order.md that is about term ranks, worked out for
// all ways to divide the columns. Column x has the `band` rows from x / 2 on.
// The term rank of some columns is the most that can each get a row of their
// own.

#ifndef CFLOBDD_TESTS_REORDER_TERM_RANKS_H_
#define CFLOBDD_TESTS_REORDER_TERM_RANKS_H_

namespace cflobdd::oracle {

struct Division {
  int columns;  // An even number.
  int band;
  // A and B each hold at least this many columns.
  int least;
  // R holds at least half of this many columns at each end.
  int end;
};

// The least t(A) + t(B) + t(R) - t(all), by dynamic programming.
int LeastTermDelta(Division division);

// The same by trying all 3^columns ways, with König's cheapest covers.
int LeastTermDeltaByCovers(Division division);

}  // namespace cflobdd::oracle

#endif  // CFLOBDD_TESTS_REORDER_TERM_RANKS_H_
