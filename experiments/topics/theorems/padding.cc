// The ranks give the groupings, middles and return edges of any span, as
// docs/free_order.md explains. So a dynamic program finds the cheapest tree of
// each height over each run of variables, if spans share nothing. To keep it
// quick, it only cuts between 128 equal pieces.

#include "experiments/topics/theorems/padding.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

#include "reorder/internal/span_ranks.h"

namespace cflobdd::internal::experiments {
namespace {

constexpr size_t kMostPieces = 128;

// An entry for each run of pieces, from i up to but without j.
template <typename T>
using Runs = std::vector<std::vector<T>>;

class Padder {
 public:
  Padder(const CheckMatrix& matrix, Budget& budget)
      : variables_(matrix.size()),
        piece_(std::max<size_t>(1, std::bit_ceil(variables_) / kMostPieces)),
        pieces_((variables_ + piece_ - 1) / piece_),
        checker_(budget) {
    FindRanks(matrix, budget);
  }

  Order Pad(int extra_levels) && {
    const int height = std::bit_width(pieces_ - 1) + extra_levels;
    Runs<double> cost = NewRuns<double>(INFINITY);
    for (size_t i = 0; i < pieces_; ++i) cost[i][i + 1] = 0;
    while (std::ssize(middles_) < height) cost = OneLevelUp(cost);
    Order order(piece_ << height, kPadding);
    Place(0, pieces_, height, 0, order);
    return order;
  }

 private:
  template <typename T>
  Runs<T> NewRuns(T value) const {
    return Runs<T>(pieces_ + 1, std::vector<T>(pieces_ + 1, value));
  }

  void FindRanks(const CheckMatrix& matrix, Budget& budget) {
    const reorder::PackedColumns columns(matrix, budget);
    reorder::ColumnBasis inside(columns.words(), budget);
    reorder::ColumnBasis outside(columns.words(), budget);
    const auto add = [&](size_t piece, reorder::ColumnBasis& basis) {
      for (size_t v = piece * piece_; v < EndOf(piece); ++v) {
        checker_.CheckStop(columns.words());
        basis.Add(columns[v]);
      }
      return static_cast<int>(basis.rank());
    };
    inside_ = outside_ = NewRuns(0);
    for (size_t i = 0; i < pieces_; add(i++, outside)) {
      inside.Rewind(0);
      for (size_t j = i; j < pieces_; ++j) inside_[i][j + 1] = add(j, inside);
      const uint32_t before = outside.rank();
      outside_[i][pieces_] = static_cast<int>(before);
      for (size_t j = pieces_; --j > i;) outside_[i][j] = add(j, outside);
      outside.Rewind(before);
    }
  }

  size_t EndOf(size_t piece) const {
    return std::min(variables_, (piece + 1) * piece_);
  }

  // A middle has three edges beside its live return edges.
  double Edges(size_t i, size_t m, size_t j) const {
    const int all = inside_[0][pieces_], rest = outside_[i][j];
    return std::ldexp(1, inside_[i][m] + inside_[m][j] + rest - all) +
           std::ldexp(3, inside_[i][m] + inside_[m][pieces_] + rest -
                             inside_[j][pieces_] - all);
  }

  Runs<double> OneLevelUp(const Runs<double>& below) {
    Runs<double> cost = below;
    Runs<size_t>& middles = middles_.emplace_back(NewRuns<size_t>(0));
    for (size_t i = 0; i < pieces_; ++i) {
      for (size_t j = i + 2; j <= pieces_; ++j) {
        checker_.CheckStop(j - i);
        cost[i][j] = INFINITY;
        for (size_t m = i + 1; m < j; ++m) {
          const double parts = below[i][m] + below[m][j];
          if (parts >= cost[i][j]) continue;
          if (const double sum = parts + Edges(i, m, j); sum < cost[i][j]) {
            cost[i][j] = sum;
            middles[i][j] = m;
          }
        }
      }
    }
    return cost;
  }

  void Place(size_t i, size_t j, int height, size_t first, Order& order) const {
    if (j == i + 1) {
      for (size_t v = i * piece_; v < EndOf(i); ++v) order[first++] = v;
      return;
    }
    const size_t m = middles_[height - 1][i][j];
    Place(i, m, height - 1, first, order);
    Place(m, j, height - 1, first + (piece_ << (height - 1)), order);
  }

  const size_t variables_, piece_, pieces_;
  StopChecker checker_;
  Runs<int> inside_, outside_;         // The ranks.
  std::vector<Runs<size_t>> middles_;  // The best, for each height from 1 on.
};

}  // namespace

Order PadCode(const CheckMatrix& matrix, int extra_levels, Budget& budget) {
  return Padder(matrix, budget).Pad(extra_levels);
}

}  // namespace cflobdd::internal::experiments
