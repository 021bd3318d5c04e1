// Sifting takes one variable at a time up and down by adjacent swaps, and
// leaves it where the BDD was smallest.
//
// The exact search rests on the fact that a layer's width depends only on the
// set of variables above it. So the best sequence for a set is the best one for
// the set without some variable, followed by that variable.

#include "reorder/internal/bdd_search.h"

#include <algorithm>
#include <bit>
#include <vector>

namespace cflobdd::internal::reorder {
namespace {

// A variable turns back when the BDD has grown by this factor, or after this
// many swaps without a gain.
constexpr uint64_t kMaxBddGrowth = 2;
constexpr int kBddPatience = 256;

// Requires a saved BDD, and saves the best one on the way.
void SiftOneWay(MovableBdd& bdd, SupportId variable, bool upwards) {
  const uint32_t end = upwards ? 0 : bdd.layers() - 1;
  uint64_t best = bdd.size();
  for (int misses = 0; misses < kBddPatience && bdd.LayerOf(variable) != end;
       ++misses) {
    if (bdd.size() > kMaxBddGrowth * best || bdd.effort().is_spent()) break;
    bdd.Swap(bdd.LayerOf(variable) - upwards);
    if (bdd.size() < best) {
      best = bdd.size();
      bdd.Save();
      misses = 0;
    }
  }
  bdd.Restore();
}

std::vector<SupportId> WidestFirst(const MovableBdd& bdd) {
  std::vector<SupportId> variables(bdd.layers());
  for (uint32_t l = 0; l < bdd.layers(); ++l) variables[l] = bdd.variable(l);
  std::stable_sort(
      variables.begin(), variables.end(), [&](SupportId a, SupportId b) {
        return bdd.width(bdd.LayerOf(a)) > bdd.width(bdd.LayerOf(b));
      });
  return variables;
}

// The width below the variables whose bits are set, which it moves to the top.
uint32_t WidthBelow(MovableBdd& bdd, uint32_t set) {
  uint32_t above = 0;
  for (uint32_t l = 0; l < bdd.layers(); ++l) {
    if (set >> Index(bdd.variable(l)) & 1) bdd.Move(bdd.variable(l), above++);
  }
  return bdd.width(above);
}

}  // namespace

void SiftLayers(MovableBdd& bdd) {
  bdd.Save();
  for (uint64_t before = kUnlimited; bdd.size() < before;) {
    before = bdd.size();
    for (SupportId variable : WidestFirst(bdd)) {
      SiftOneWay(bdd, variable, /*upwards=*/true);
      SiftOneWay(bdd, variable, /*upwards=*/false);
    }
  }
}

void OptimiseLayers(MovableBdd& bdd) {
  struct Best {
    uint64_t nodes = kUnlimited;  // Below each of the set's variables.
    SupportId last{};
  };
  const uint32_t all = (uint32_t{1} << bdd.layers()) - 1;
  std::vector<Best> best(all + 1);
  best[0].nodes = 0;
  for (uint32_t set = 1; set <= all; ++set) {
    const uint32_t width = WidthBelow(bdd, set);
    for (uint32_t last = 0; last < bdd.layers(); ++last) {
      if ((set >> last & 1) == 0) continue;
      // Ties go to the later variable, so an optimal given order stays.
      const uint64_t nodes = best[set ^ 1 << last].nodes + width;
      if (nodes <= best[set].nodes) best[set] = {nodes, SupportId{last}};
    }
  }
  for (uint32_t set = all; set != 0; set ^= 1 << Index(best[set].last))
    bdd.Move(best[set].last, std::popcount(set) - 1);
}

}  // namespace cflobdd::internal::reorder
