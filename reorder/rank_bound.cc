#include "reorder/rank_bound.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "base/random.h"
#include "reorder/internal/span_ranks.h"

namespace cflobdd {
namespace {

using internal::reorder::SpanRanks;

constexpr int kAnnealingStarts = 16;

class RankSearch {
 public:
  RankSearch(const CheckMatrix& matrix, const Decomposition& decomposition,
             size_t positions, Budget& budget)
      : shapes_(decomposition.shape_count()),
        spans_(matrix, decomposition, positions, budget) {}

  RankBound BoundOf(const Order& order) {
    return BoundOf(spans_.Compute(order));
  }

  // Requires at least two variables.
  Order Anneal(const Order& declared, uint64_t steps) {
    Order best = declared;
    mpz_class least = BoundOf(best).edges;
    for (int start = 0; start < kAnnealingStarts; ++start) {
      Order found =
          Descend(Scrambled(declared, start), steps / kAnnealingStarts);
      if (const mpz_class bound = BoundOf(found).edges; bound < least) {
        least = bound;
        best = std::move(found);
      }
    }
    return best;
  }

 private:
  using AllRanks = std::vector<SpanRanks::Ranks>;

  struct Cost {
    friend auto operator<=>(const Cost&, const Cost&) = default;

    double bound = 0;
    // Of 2^Δ over all spans. Most moves leave the bound as it is, and this
    // still tells the better from the worse.
    double sum = 0;
  };

  RankBound BoundOf(const AllRanks& ranks) const {
    std::vector<uint32_t> deltas(shapes_);
    spans_.ForEachDelta(ranks, [&](ShapeId shape, uint32_t delta) {
      uint32_t& most = deltas[internal::Index(shape)];
      most = std::max(most, delta);
    });
    RankBound bound;
    for (size_t shape = 1; shape < shapes_; ++shape) {
      bound.edges += mpz_class(1) << deltas[shape];
      bound.delta = std::max(bound.delta, deltas[shape]);
    }
    return bound;
  }

  Cost CostOf(const AllRanks& ranks) const {
    constexpr uint32_t kMostBits = 960;  // So that a sum still fits a double.
    std::vector<double> largest(shapes_);
    Cost cost;
    spans_.ForEachDelta(ranks, [&](ShapeId shape, uint32_t delta) {
      const double edges =
          std::ldexp(1, static_cast<int>(std::min(delta, kMostBits)));
      double& most = largest[internal::Index(shape)];
      most = std::max(most, edges);
      cost.sum += edges;
    });
    for (double edges : largest) cost.bound += edges;
    return cost;
  }

  // Start 0 is the declared order. The others rotate it, cut it into ever more
  // pieces, and shuffle those. The last one shuffles single variables.
  Order Scrambled(Order order, int start) {
    if (start == 0) return order;
    const size_t size = order.size();
    std::rotate(order.data(), order.data() + random_.Below(size),
                order.data() + size);
    const size_t pieces = start + 1 == kAnnealingStarts
                              ? size
                              : std::min(size, size_t{1} << (start - 1) / 2);
    Order scrambled;
    for (size_t piece : random_.Permutation(pieces)) {
      scrambled.insert(scrambled.end(), order.data() + piece * size / pieces,
                       order.data() + (piece + 1) * size / pieces);
    }
    return scrambled;
  }

  // Exchanges two variables, or mirrors or rotates all between them. Short
  // moves are the most frequent.
  void Move(Order& order, AllRanks& ranks) {
    const size_t reach = (order.size() - 1) >> random_.Below(5);
    const size_t distance = 1 + random_.Below(std::max<size_t>(reach, 1));
    const size_t first = random_.Below(order.size() - distance);
    const size_t last = first + distance;
    Variable* const begin = order.data() + first;
    Variable* const end = order.data() + last + 1;
    const uint64_t kind = random_.Below(3);
    if (kind == 0) {
      std::swap(order[first], order[last]);
      spans_.Update(order, {first, first + 1}, {last, last + 1}, ranks);
      return;
    }
    if (kind == 1) {
      std::reverse(begin, end);
    } else {
      std::rotate(begin, begin + 1 + random_.Below(distance), end);
    }
    spans_.Update(order, {first, last + 1}, {first, last + 1}, ranks);
  }

  // Takes moves that lose too, by less and less as the steps run out. Returns
  // the best order that it has seen.
  Order Descend(Order order, uint64_t steps) {
    AllRanks ranks = spans_.Compute(order);
    Cost cost = CostOf(ranks);
    std::pair<Cost, Order> best = {cost, order};
    const uint64_t first_step = spans_.steps();
    for (uint64_t taken = 0; taken < steps;
         taken = spans_.steps() - first_step) {
      Order moved = order;
      AllRanks moved_ranks = ranks;
      Move(moved, moved_ranks);
      const Cost moved_cost = CostOf(moved_ranks);
      const double heat = random_.Fraction() *
                          static_cast<double>(steps - taken) /
                          static_cast<double>(steps);
      const double before = cost.bound + cost.sum;
      const double loss = moved_cost.bound + moved_cost.sum - before;
      if (loss > before * heat * heat * heat * heat / 4) continue;
      order = std::move(moved);
      ranks = std::move(moved_ranks);
      cost = moved_cost;
      if (cost < best.first) best = {cost, order};
    }
    return best.second;
  }

  size_t shapes_;
  SpanRanks spans_;
  Random random_{1};
};

// Runs work(search) within the budget, for orders of this length.
template <typename Result>
absl::StatusOr<Result> WithRankSearch(
    const CheckMatrix& matrix, size_t positions, const SearchOptions& options,
    absl::FunctionRef<Result(RankSearch&)> work) {
  CFLOBDD_ASSIGN_OR_RETURN(const Decomposition decomposition,
                           options.grammar.Over(positions));
  const std::shared_ptr<Budget> budget =
      options.budget ? options.budget : std::make_shared<Budget>();
  CFLOBDD_RETURN_IF_ERROR(budget->CheckTime());
  return internal::ResultOrStop([&]() -> absl::StatusOr<Result> {
    RankSearch search(matrix, decomposition, positions, *budget);
    return work(search);
  });
}

}  // namespace

absl::StatusOr<RankBound> RankBoundOf(const CheckMatrix& matrix,
                                      const Order& order,
                                      const SearchOptions& options) {
  const Order used = order.empty() ? IdentityOrder(matrix.size()) : order;
  CFLOBDD_RETURN_IF_ERROR(ValidateOrder(used, matrix.size()));
  return WithRankSearch<RankBound>(
      matrix, used.size(), options,
      [&](RankSearch& search) { return search.BoundOf(used); });
}

absl::StatusOr<Order> AnnealRanks(const CheckMatrix& matrix,
                                  const SearchOptions& options) {
  return WithRankSearch<Order>(
      matrix, matrix.size(), options, [&](RankSearch& search) {
        const Order declared = IdentityOrder(matrix.size());
        return declared.size() < 2 ? declared
                                   : search.Anneal(declared, options.steps);
      });
}

}  // namespace cflobdd
