// If spans shared no groupings, the best way to join some neighbouring blocks
// would follow from
//
//   best(i, j) = the least best(i, m) + best(m, j) + cost(i, m, j),
//
// as the best way to multiply a chain of matrices does. They do share some. So
// a span may also take any shape that the present tree has, at a lower price
// for each grouping that is there already. Those prices are guesses, and so the
// result is only a proposal.

#ifndef CFLOBDD_REORDER_INTERNAL_TREES_REJOIN_H_
#define CFLOBDD_REORDER_INTERNAL_TREES_REJOIN_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/types/span.h"
#include "base/random.h"
#include "reorder/internal/trees/tree_tally.h"

namespace cflobdd::internal::reorder {

class Rejoiner {
 public:
  Rejoiner(SpanCosts& costs, TreeTally& tally);

  // Offers the shapes of the tally's tree from now on.
  void LearnShapes();

  // The first block starts at `begin`. It looks at up to n³/6 splits for n
  // blocks, and gives null if the steps run out. With `random`, every price is
  // a little off, so that each call proposes something else.
  Tree Rejoin(absl::Span<const Tree> blocks, Variable begin, Random* random);

 private:
  // A cost in small fractions, so that no rounding depends on the machine.
  using Price = uint64_t;
  struct Best {
    Price price;
    const Tree* shape;  // Null if it is split at `middle`.
    uint32_t middle;
  };

  void Learn(const Tree& tree);
  Best& best(size_t i, size_t j) { return table_[i * cuts_.size() + j]; }
  bool Solve(size_t i, size_t j, const Tree& first_block, Random* random);
  std::optional<Price> PriceOf(const Tree& tree, Variable begin);
  Tree Solution(size_t i, size_t j);

  SpanCosts& costs_;
  TreeTally& tally_;
  FingerprintMap<uint32_t> spans_;  // How many have each shape.
  std::vector<Tree> shapes_;        // The shortest first.

  // The rest belongs to one call.
  Buffer<Variable> cuts_;
  Buffer<Best> table_;
  FingerprintMap<Price> prices_;
  Price rare_ = 0;    // Of a unit of a piece that one span has.
  Price common_ = 0;  // And this is divided among the spans, if there are more.
};

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_TREES_REJOIN_H_
