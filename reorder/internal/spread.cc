// Padding decides where the decomposition cuts the order. With 5 variables in 8
// positions, the top cut may come after the first, second, third or fourth. A
// cut at a narrow place of the BDDs saves most, and the higher cuts matter
// more. So the spans choose their cuts one level after another.

#include <algorithm>
#include <deque>

#include "reorder/internal/cflobdd_search.h"

namespace cflobdd::internal::reorder {
namespace {

// A span first tries so many cuts, and then looks closer around the best.
constexpr uint32_t kFirstCuts = 8;

struct PlacedShape {
  ShapeId shape;
  Variable begin;
};

void ChooseCut(MovableBdd& bdd, const Goal& goal, PlacedShape span,
               Trials& trials) {
  const Shape& parts = goal.decomposition[span.shape];
  const Variable middle = span.begin + goal.decomposition[parts.a].variables;
  const Variable end = std::min(span.begin + parts.variables, goal.positions);
  if (middle >= end) return;
  const uint32_t first = bdd.LayerFrom(span.begin);
  const uint32_t layers = bdd.LayerFrom(end) - first;
  const uint32_t fewest = layers - std::min(layers, end - middle);
  const uint32_t most = std::min(layers, middle - span.begin);
  const auto try_cut = [&](uint32_t in_a) {
    if (in_a < fewest || in_a > most || bdd.effort().is_spent()) return;
    for (uint32_t i = 0; i < layers; ++i)
      bdd.SetPosition(first + i, i < in_a ? span.begin + i : middle + i - in_a);
    trials.Try();
    bdd.Restore();
  };
  if (fewest == most) return;
  uint32_t stride = (most - fewest - 1) / kFirstCuts + 1;
  for (uint32_t in_a = fewest; in_a <= most; in_a += stride) try_cut(in_a);
  while (stride > 1) {
    stride = (stride + 1) / 2;
    const uint32_t best = bdd.LayerFrom(middle) - first;
    try_cut(best - stride);
    try_cut(best + stride);
  }
}

}  // namespace

void SpreadPadding(MovableBdd& bdd, const Goal& goal,
                   uint64_t max_trial_steps) {
  Trials trials(bdd, goal, max_trial_steps);
  std::deque<PlacedShape> spans = {{goal.decomposition.top(), 0}};
  for (; !spans.empty() && !bdd.effort().is_spent(); spans.pop_front()) {
    const auto [shape, begin] = spans.front();
    const Shape& parts = goal.decomposition[shape];
    if (shape == kLeafShape ||
        bdd.LayerFrom(begin) == bdd.LayerFrom(begin + parts.variables))
      continue;
    ChooseCut(bdd, goal, spans.front(), trials);
    spans.push_back({parts.a, begin});
    spans.push_back({parts.b, begin + goal.decomposition[parts.a].variables});
  }
}

}  // namespace cflobdd::internal::reorder
