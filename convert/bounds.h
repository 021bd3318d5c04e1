// The paper's three bounds (Theorems 5.1, 5.3 and 5.5) as exact sums, with the
// terms that it leaves inside O(·) restored, and two bounds of our own.

#ifndef CFLOBDD_CONVERT_BOUNDS_H_
#define CFLOBDD_CONVERT_BOUNDS_H_

#include "base/decomposition.h"
#include "bdd/quasi_reduced.h"
#include "cflobdd/cflobdd.h"

namespace cflobdd {

// The most that the CFLOBDD of a BDD with these widths can measure. With D0, Dm
// and De the widths at the start, middle and end of a span of the
// decomposition's tree:
//
//   groupings  Σ D0                    over all spans
//   vertices   Σ D0 (1 + Dm + De)      over spans of two or more variables
//   edges      Σ D0 (1 + 2 Dm + Dm De) over the same
//
// The time depends on the runs, not on the variables. A profile that ends early
// is padded with its last width; it must not be empty.
PaperSize SizeBounds(const WidthProfile& widths,
                     const Decomposition& decomposition);

// Bounds from the reduced BDD alone, which docs/worst_cases.md proves. With R
// for its nodes and leaves, h for the tree's height and s for its shapes other
// than the leaf:
//
//   groupings  h R + s + 2
//   edges      R (R - 1) (R - 2) / 6 + h R (3 R + 1) + 4 s
struct ReducedBounds {
  mpz_class groupings;
  mpz_class edges;
};
ReducedBounds ReducedSizeBounds(uint64_t reduced_nodes,
                                const Decomposition& decomposition);

}  // namespace cflobdd

#endif  // CFLOBDD_CONVERT_BOUNDS_H_
