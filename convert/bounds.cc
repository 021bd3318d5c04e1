// The sums run over the spans of the decomposition's tree. A span of n
// variables holds 2n − 1 spans whatever its shape, and n − 1 of them have two
// parts. So where the width stays the same, a whole subtree is summed at once,
// and the walk descends only towards the depths at which a run ends.

#include "convert/bounds.h"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "base/internal/counts.h"
#include "base/internal/for_gmp.h"
#include "base/internal/macros.h"

namespace cflobdd {
namespace {

using Run = WidthProfile::Run;
using internal::ForGmp;
using internal::ToInteger;
using internal::Uint128;

mpz_class ToInteger(const mpz_class& number) { return number; }

// The last run in [first, last] that starts no deeper than `depth`.
const Run* RunAt(const Run* first, const Run* last, uint64_t depth) {
  return std::partition_point(
             first + 1, last + 1,
             [depth](const Run& run) { return run.first_depth <= depth; }) -
         1;
}

template <typename Number>
class Sums {
 public:
  explicit Sums(const Decomposition& decomposition)
      : decomposition_(decomposition) {}

  PaperSize Over(const std::vector<Run>& runs) && {
    AddSubtree(decomposition_.top(), 0, &runs.front(),
               RunAt(&runs.front(), &runs.back(), decomposition_.variables()));
    return {ToInteger(groupings_), ToInteger(vertices_), ToInteger(edges_)};
  }

 private:
  // Adds the span that starts at `depth`, and all spans within it. Its first
  // depth lies in the run `start`, and the depth after its variables in `end`.
  void AddSubtree(ShapeId id, uint64_t depth, const Run* start,
                  const Run* end) {
    const Shape& shape = decomposition_[id];
    if (id == kLeafShape) {
      groupings_ += ForGmp(start->width);
    } else if (start == end) {
      const Number width = ForGmp(start->width);
      groupings_ += width * shape.variables;
      AddSpans(width * (shape.variables - 1), width, width);
    } else {
      const uint64_t middle_depth = depth + decomposition_[shape.a].variables;
      const Run* middle = RunAt(start, end, middle_depth);
      AddSpans(ForGmp(start->width), ForGmp(middle->width), ForGmp(end->width));
      AddSubtree(shape.a, depth, start, middle);
      AddSubtree(shape.b, middle_depth, middle, end);
    }
  }

  // Adds `count` groupings with this many middles and exits.
  void AddSpans(const Number& count, const Number& middles,
                const Number& exits) {
    groupings_ += count;
    vertices_ += count * (1 + middles + exits);
    edges_ += count * (1 + middles * (2 + exits));
  }

  const Decomposition& decomposition_;
  Number groupings_ = 0;
  Number vertices_ = 0;
  Number edges_ = 0;
};

}  // namespace

PaperSize SizeBounds(const WidthProfile& widths,
                     const Decomposition& decomposition) {
  const std::vector<Run>& runs = widths.runs();
  CFLOBDD_CHECK(!runs.empty());
  // Fewer than 2^31 spans of at most 2^96 edges each fit in 128 bits.
  const bool narrow = std::all_of(runs.begin(), runs.end(), [](const Run& run) {
    return run.width <= UINT32_MAX;
  });
  return narrow ? Sums<Uint128>(decomposition).Over(runs)
                : Sums<mpz_class>(decomposition).Over(runs);
}

ReducedBounds ReducedSizeBounds(uint64_t reduced_nodes,
                                const Decomposition& decomposition) {
  const mpz_class r = ToInteger(reduced_nodes);
  const mpz_class spans = decomposition.level() * r;
  const mpz_class shapes = ToInteger(uint64_t{decomposition.shape_count() - 1});
  return {spans + shapes + 2,
          r * (r - 1) * (r - 2) / 6 + spans * (3 * r + 1) + 4 * shapes};
}

}  // namespace cflobdd
