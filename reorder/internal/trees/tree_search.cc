// A move of moves.h gives a new shape to one subtree, or to all subtrees of its
// shape at once. tree_tally.h works out the new size from the spans that
// changed. On few positions, rejoin.h also runs once on the whole span, which
// gives the best tree if no two spans share anything.

#include "reorder/internal/trees/tree_search.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "reorder/internal/trees/moves.h"

namespace cflobdd::internal::reorder {
namespace {

constexpr size_t kRacers = 16;
constexpr uint64_t kMovesPerPosition = 1500;
constexpr Variable kLongestPeriod = 15;
constexpr Variable kMostPositionsToRejoin = 128;
// The shares of all steps that one start and one move may take.
constexpr uint64_t kStartsThatFit = 4;
constexpr uint64_t kMovesThatFit = 64;
// A racer needs steps for measuring this many whole trees.
constexpr uint64_t kTreesPerRacer = 8;
// What has been worked out is forgotten when it takes this much.
constexpr size_t kHarmlessBytes = size_t{256} << 20;
// The heat falls from this to 0.
constexpr uint64_t kFullHeat = 256;
// At full heat, a move may lose the mean cost of a span, and this share of the
// cost of its own.
constexpr uint64_t kOwnCostDivisor = 10;
// One move in so many changes all spans of a shape, and so keeps what they
// share.
constexpr uint64_t kMovesPerSharedMove = 5;

}  // namespace

TreeSearch::TreeSearch(const BddGraph& graph, Variable positions,
                       SizeMeasure measure, uint64_t steps, Budget& budget)
    : positions_(positions),
      steps_(steps),
      effort_(budget),
      costs_(graph, positions, measure, effort_),
      tally_(costs_),
      rejoiner_(costs_, tally_),
      most_bytes_(kHarmlessBytes) {
  effort_.Allow(steps);
}

template <typename Work>
auto TreeSearch::Within(uint64_t steps, Work work) {
  const uint64_t others = effort_.left() - std::min(steps, effort_.left());
  effort_.Allow(effort_.left() - others);
  auto result = work();
  ran_out_ |= effort_.is_spent();
  effort_.Allow(effort_.left() + others);
  return result;
}

bool TreeSearch::Take(const Tree& tree, uint64_t steps) {
  return tree->level <= kMaxLevel &&
         Within(steps, [&] { return tally_.Change(tree); });
}

void TreeSearch::ForgetIfLarge() {
  if (costs_.bytes() < most_bytes_) return;
  const Tree tree = tally_.tree();
  costs_.Forget();
  tally_.Clear();
  if (!tree) return;
  // This one is known to fit, and so may pass the steps.
  const uint64_t left = effort_.left();
  effort_.Allow(kUnlimited);
  tally_.Change(tree);
  effort_.Allow(left - std::min(left, kUnlimited - effort_.left()));
  most_bytes_ = kHarmlessBytes + costs_.bytes();
}

std::optional<TreeCost> TreeSearch::AddStart(const Tree& tree) {
  ForgetIfLarge();
  const uint64_t left = effort_.left();
  if (!Take(tree, steps_ / kStartsThatFit)) return std::nullopt;
  steps_to_measure_ = std::max(steps_to_measure_, left - effort_.left());
  const TreeCost cost = tally_.cost();
  if (tree->length > positions_) {
    AddStart(Prefix(tree, positions_));
  } else if (std::ranges::none_of(candidates_, [&](const Candidate& other) {
               return other.tree->shape == tree->shape;
             })) {
    candidates_.push_back({tree, cost});
  }
  return cost;
}

void TreeSearch::AddUsualStarts() {
  if (positions_ <= kMostPositionsToRejoin) {
    const std::vector<Tree> leaves(positions_, LeafTree());
    if (const Tree tree = Within(effort_.left() / 3, [&] {
          return rejoiner_.Rejoin(leaves, 0, /*random=*/nullptr);
        }))
      AddStart(tree);
  }
  const uint64_t for_race = effort_.left() - effort_.left() / 4;
  for (Variable period = 1; period <= kLongestPeriod; period += 2) {
    const Tree tile = TreeOf(*Grammar::Named("unpadded")->Over(period));
    for (bool from_start : {true, false}) {
      if (effort_.left() > for_race)
        AddStart(Repeated(tile, positions_, from_start));
    }
  }
}

std::optional<TreeSearch::Candidate> TreeSearch::Race(bool only_best) {
  if (candidates_.empty()) return std::nullopt;
  const auto keep_best = [&](size_t count) {
    std::ranges::stable_sort(candidates_, {}, &Candidate::cost);
    candidates_.resize(std::min(count, candidates_.size()));
  };
  keep_best(
      std::clamp<uint64_t>(effort_.left() / steps_to_measure_ / kTreesPerRacer,
                           1, only_best ? 1 : kRacers));
  // A short span has few trees.
  const uint64_t n = positions_;
  const uint64_t moves = n < 3 ? 0 : n * std::min(kMovesPerPosition, 8 * n * n);
  const int rounds = std::bit_width(candidates_.size());
  for (int left = rounds; left > 0; --left) {
    const uint64_t racers = candidates_.size();
    const uint64_t steps = effort_.left() / left / racers;
    for (Candidate& candidate : candidates_) {
      Within(steps, [&] {
        Anneal(candidate, moves / rounds / racers);
        return true;
      });
    }
    keep_best((racers + 1) / 2);
  }
  return candidates_.front();
}

// It cools by the moves or by the steps, whichever run out sooner.
void TreeSearch::Anneal(Candidate& best, uint64_t moves) {
  const uint64_t steps_per_degree = effort_.left() / kFullHeat + 1;
  ForgetIfLarge();
  if (!Take(best.tree, kUnlimited)) return;
  for (uint64_t move = 0; move < moves && !effort_.is_spent(); ++move) {
    if (move % (positions_ / 4 + 1) == 0) rejoiner_.LearnShapes();
    Move(std::min(kFullHeat * (moves - move) / moves,
                  effort_.left() / steps_per_degree));
    if (tally_.cost() < best.cost) best = {tally_.tree(), tally_.cost()};
    ForgetIfLarge();
  }
}

void TreeSearch::Move(uint64_t heat) {
  effort_.Spend(1);
  const Tree whole = tally_.tree();
  const Placed placed = RandomSubtree(whole, random_);
  const Tree& subtree = *placed.tree;
  if (subtree->length < 3) return;
  const Tree other = Within(steps_ / kMovesThatFit, [&] {
    return Propose(whole, placed, rejoiner_, random_);
  });
  if (!other || other->shape == subtree->shape) return;

  // What counts as a small loss depends on how wide the BDDs are here.
  const TreeCost before = tally_.cost();
  const uint64_t scale =
      before.size / positions_ +
      costs_.Alone(MemberOf(placed).split)->size / kOwnCostDivisor;
  const uint64_t small_loss = random_.Below(scale * heat / kFullHeat + 1);
  if (!Take(random_.Below(kMovesPerSharedMove) == 0
                ? ReplacedEverywhere(whole, subtree->shape, other)
                : Replaced(whole, placed.begin, other),
            steps_ / kMovesThatFit))
    return;
  if (tally_.cost() > before + TreeCost{small_loss}) tally_.Undo();
}

}  // namespace cflobdd::internal::reorder
