#include "reorder/internal/trees/rejoin.h"

#include <algorithm>

namespace cflobdd::internal::reorder {
namespace {

// The price of a unit of cost that no other span shares.
constexpr uint64_t kFullPrice = 256;
// With randomness, that is off by less than this.
constexpr uint64_t kNoise = 32;

Variable LengthOf(const Tree& tree) { return tree->length; }

}  // namespace

Rejoiner::Rejoiner(SpanCosts& costs, TreeTally& tally)
    : costs_(costs),
      tally_(tally),
      spans_(costs.effort().budget()),
      cuts_(costs.effort().budget()),
      table_(costs.effort().budget()),
      prices_(costs.effort().budget()) {}

void Rejoiner::LearnShapes() {
  spans_.Clear();
  shapes_.clear();
  costs_.effort().Spend(tally_.tree()->length);
  Learn(tally_.tree());
  std::ranges::stable_sort(shapes_, {}, LengthOf);
}

void Rejoiner::Learn(const Tree& tree) {
  if (tree->length == 1) return;
  if (spans_[tree->shape]++ == 0) shapes_.push_back(tree);
  Learn(tree->a);
  Learn(tree->b);
}

Tree Rejoiner::Rejoin(absl::Span<const Tree> blocks, Variable begin,
                      Random* random) {
  cuts_.clear();
  cuts_.push_back(begin);
  for (const Tree& block : blocks)
    cuts_.push_back(cuts_.back() + block->length);
  table_.resize(cuts_.size() * cuts_.size());
  prices_.Clear();
  rare_ = random ? kFullPrice / 3 + random->Below(2 * kFullPrice / 3) : 0;
  common_ = random ? random->Below(kFullPrice) : 0;
  for (size_t j = 1; j <= blocks.size(); ++j) {
    for (size_t i = j; i-- > 0;) {
      if (!Solve(i, j, blocks[i], random)) return nullptr;
    }
  }
  return Solution(0, blocks.size());
}

bool Rejoiner::Solve(size_t i, size_t j, const Tree& first_block,
                     Random* random) {
  Best& found = best(i, j) = {kUnlimited};
  const auto try_shape = [&](const Tree& shape) {
    const std::optional<Price> price = PriceOf(shape, cuts_[i]);
    if (price && *price < found.price) found = {*price, &shape};
    return price.has_value();
  };
  if (i + 1 == j && !try_shape(first_block)) return false;
  const auto from_length = [&](Variable length) {
    return std::ranges::lower_bound(shapes_, length, {}, LengthOf);
  };
  const Variable length = cuts_[j] - cuts_[i];
  if (!std::all_of(from_length(length), from_length(length + 1), try_shape))
    return false;

  costs_.effort().Spend(1 + (j - i) / kNumbersPerStep);
  for (uint32_t m = i + 1; m < j; ++m) {
    const Price parts = best(i, m).price + best(m, j).price;
    if (parts >= found.price) continue;
    const std::optional<TreeCost> own =
        costs_.Alone({cuts_[i], cuts_[m], cuts_[j]});
    if (!own) return false;
    const Price unit = random
                           ? kFullPrice - kNoise + random->Next() % (2 * kNoise)
                           : kFullPrice;
    if (const Price price = parts + own->size * unit; price < found.price)
      found = {price, nullptr, m};
  }
  return true;
}

std::optional<Rejoiner::Price> Rejoiner::PriceOf(const Tree& tree,
                                                 Variable begin) {
  if (tree->length == 1) return 0;
  const Fingerprint key = Extended(tree->shape, begin);
  if (const Price* known = prices_.Find(key)) return *known;
  const Member member = MemberOf({&tree, begin});
  const std::optional<Price> a = PriceOf(tree->a, begin);
  const auto b = a ? PriceOf(tree->b, member.split.middle) : std::nullopt;
  const auto own = b ? costs_.Alone(member.split) : std::nullopt;
  if (!own) return std::nullopt;

  Price price = *a + *b;
  if (const uint32_t* spans = spans_.Find(tree->shape); !spans || *spans == 1)
    return prices_[key] = price + own->size * kFullPrice;
  for (PieceKind kind : costs_.kinds()) {
    const Fingerprint pool = PoolOf(member, kind);
    for (const Piece& piece : costs_.Pieces(member.split, kind)) {
      const uint32_t references = tally_.References(pool, piece);
      price += piece.cost.size * (references == 0   ? kFullPrice
                                  : references == 1 ? rare_
                                                    : common_ / references);
    }
  }
  return prices_[key] = price;
}

Tree Rejoiner::Solution(size_t i, size_t j) {
  const Best& found = best(i, j);
  if (found.shape) return *found.shape;
  return Joined(Solution(i, found.middle), Solution(found.middle, j));
}

}  // namespace cflobdd::internal::reorder
