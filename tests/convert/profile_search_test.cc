// Tries to refute the constant 1/216 of docs/worst_cases.md, by searching for a
// profile of widths that would allow more edges. It needs no function to have
// that profile, so it can only err on the side of too many.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <numeric>
#include <vector>

#include "base/random.h"

namespace cflobdd {
namespace {

using Widths = std::vector<double>;

// Widens the layers as far as a BDD must: a node has two children, and no two
// nodes have the same two.
Widths Closed(Widths widths) {
  for (size_t d = 1; d < widths.size(); ++d) {
    widths[d] = std::min(
        std::exp2(d), std::max(widths[d], std::ceil(std::sqrt(widths[d - 1]))));
  }
  for (size_t d = widths.size() - 1; d-- > 0;)
    widths[d] = std::max(widths[d], std::ceil(widths[d + 1] / 2));
  return widths;
}

// The paper's sum for edges in the balanced tree, over |B|³. A call that reads
// v variables has at most 2^v exits.
double Constant(const Widths& peaks, double least_nodes) {
  const Widths widths = Closed(peaks);
  double edges = 0;
  for (size_t half = 1; 2 * half < widths.size(); half *= 2) {
    const double most = std::exp2(half);
    for (size_t d = 0; d + 2 * half < widths.size(); d += 2 * half) {
      edges += widths[d] * (1 + std::min(most, widths[d + half]) *
                                    (2 + std::min(most, widths[d + 2 * half])));
    }
  }
  const double nodes = std::accumulate(widths.begin(), widths.end(), 0.0);
  return edges / std::pow(std::max(nodes, least_nodes), 3);
}

// Hill climbing from random starts, which moves, adds and resizes wide layers.
double BestConstant(size_t variables, double nodes, Random& random) {
  const auto depth = [&] {
    const size_t step = std::min(variables, size_t{1} << random.Below(6));
    return 1 + (step * (1 + random.Below(variables / step)) - 1) % variables;
  };
  const auto share = [&] {
    return static_cast<double>(random.Below(1000)) / 1000;
  };
  double best = 0;
  for (int start = 0; start < 12; ++start) {
    Widths peaks(variables + 1, 1);
    for (int i = 0; i < 8; ++i)
      peaks[depth()] = std::ceil(1 + nodes * share() / 8);
    double reached = Constant(peaks, nodes);
    for (int move = 0; move < 1500; ++move) {
      Widths tried = peaks;
      size_t from = depth();
      while (random.Below(16) != 0 && tried[from] == 1) from = depth();
      const double moved = std::floor((tried[from] - 1) *
                                      std::min(1.0, 2 * std::pow(share(), 3)));
      if (random.Below(4) != 0) tried[from] -= moved;
      size_t to = depth();
      while (random.Below(16) != 0 && tried[to] == 1) to = depth();
      if (random.Below(4) != 0) tried[to] += moved;
      if (const double constant = Constant(tried, nodes); constant >= reached) {
        reached = constant;
        peaks = tried;
      }
    }
    best = std::max(best, reached);
  }
  return best;
}

TEST(ProfileSearch, OnlySmallProfilesPassTheConstant) {
  Random random(1);
  for (const double nodes : {1e2, 1e3, 1e4, 1e6}) {
    double best = 0;
    for (const size_t variables : {16, 32, 64, 128, 256})
      best = std::max(best, 216 * BestConstant(variables, nodes, random));
    std::cout << nodes << " nodes: " << best << " / 216\n";
    // The terms of lower order still count at 100 nodes.
    EXPECT_EQ(best > 1, nodes == 1e2) << nodes;
    // The search is good enough to come near.
    EXPECT_GT(best, 0.9) << nodes;
  }
}

}  // namespace
}  // namespace cflobdd
