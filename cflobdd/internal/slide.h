// A renaming that keeps the variables in their sequence, but moves them across
// the borders of spans, as v -> v + 1 does.
//
// The result then asks the same questions in the same order, and only groups
// them differently. So it is built from left to right, while the source is read
// like a tape. A *rest* is what remains of the source at some point: a grouping
// that is about to be read, whose exits lead to further rests. For a span of
// the target and a rest at its start, we build the grouping whose exits are
// labelled with the rests at its end.
//
// For example, take x0 & x1 and v -> v + 1, over four variables:
//
//   target   rest at the start   grouping     rests at the end
//   y0       x0 & x1             don't-care   x0 & x1
//   y1       x0 & x1             fork         false, x1
//   y2       x1                  fork         false, true
//
// Rests are much like the nodes of a BDD, so there can be far more of them than
// the source has edges. Sliding gives up when it finds that, or finds that the
// renaming does change the sequence.
//
// tests/base/sequence_test.cc and operations_test.cc test it.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_SLIDE_H_
#define CFLOBDD_CFLOBDD_INTERNAL_SLIDE_H_

#include <cstdint>
#include <optional>

#include "absl/types/span.h"
#include "cflobdd/internal/engine.h"

namespace cflobdd::internal::cfl {

// The grouping after the renaming, labelled with the exits that it had. The
// steps are sorted, and count from the start of the grouping's span.
// `pay(steps)` is told of the work, and returns whether to go on.
std::optional<Labelled> Slide(CflobddEngine& engine, GroupingId grouping,
                              absl::Span<const Renaming> steps,
                              absl::FunctionRef<bool(size_t)> pay);

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_SLIDE_H_
