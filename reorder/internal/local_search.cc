// A BDD cares only about the sequence of its variables. A CFLOBDD also cares
// about the span that each falls in, so there are three kinds of move:
//
//  - A variable slides up or down, as in sifting. Those that it passes shift by
//    one position.
//  - A gap, which is a position without a layer, slides in the same way.
//  - A span of the decomposition is mirrored, exchanges its two parts, or moves
//    by a multiple of its length. The other spans keep their alignment.
//
// Every move starts from the best placement so far, and ends by restoring it.

#include <algorithm>
#include <cstdlib>

#include "absl/functional/function_ref.h"
#include "reorder/internal/cflobdd_search.h"

namespace cflobdd::internal::reorder {
namespace {

// A move is dropped unmeasured when the BDD grows by this factor and then some.
constexpr uint64_t kMaxGrowth = 2;
constexpr uint64_t kHarmlessNodes = 256;
// A slide ends after this many positions without a gain.
constexpr int kPatience = 32;
// A variable tries this many positions at each end of a long run of gaps.
constexpr int kGapEnds = 8;
// A span moves by up to this many times its length.
constexpr int kReach = 8;

// Signed, so that a direction of -1 or 1 can be added to it.
using Position = int64_t;

class LocalSearch {
 public:
  LocalSearch(MovableBdd& bdd, const Goal& goal, uint64_t max_trial_steps)
      : bdd_(bdd), goal_(goal), trials_(bdd, goal, max_trial_steps) {}

  std::optional<Cost> Run() {
    for (bool has_gained = trials_.best().has_value(); has_gained;) {
      const Cost before = *trials_.best();
      for (int direction : {-1, 1}) {
        for (uint32_t l = 0; l < bdd_.layers(); ++l) SlideGap(l, direction);
      }
      for (uint32_t v = 0; v < bdd_.layers() && !goal_.keeps_sequence; ++v) {
        for (int direction : {-1, 1}) SlideVariable(SupportId{v}, direction);
      }
      MoveSpans(goal_.decomposition.top(), 0);
      has_gained = *trials_.best() < before;
    }
    return trials_.best();
  }

 private:
  bool is_spent() const { return bdd_.effort().is_spent(); }
  uint64_t MaxSize() const { return kMaxGrowth * bdd_.size() + kHarmlessNodes; }
  bool HasLayer(int64_t layer) const {
    return layer >= 0 && layer < bdd_.layers();
  }

  // The free positions next to a layer, on one side.
  Position GapsBeside(int64_t layer, int direction) const {
    const Position edge = direction < 0 ? Position{goal_.first_position} - 1
                                        : Position{goal_.positions};
    const Position wall = HasLayer(layer + direction)
                              ? Position{bdd_.position(layer + direction)}
                              : edge;
    return std::abs(wall - bdd_.position(layer)) - 1;
  }

  void Shift(uint32_t layer, Position distance) {
    bdd_.SetPosition(layer, bdd_.position(layer) + distance);
  }

  // Tries the placement after each call of `advance`, until that returns false.
  void Slide(absl::FunctionRef<bool()> advance) {
    const uint64_t max_size = MaxSize();
    for (int misses = 0; misses < kPatience && !is_spent() && advance() &&
                         bdd_.size() <= max_size;)
      misses = trials_.Try() ? 0 : misses + 1;
    bdd_.Restore();
  }

  void SlideVariable(SupportId variable, int direction) {
    int gaps_passed = 0;
    Slide([&] {
      const int64_t layer = bdd_.LayerOf(variable);
      if (const Position gaps = GapsBeside(layer, direction); gaps > 0) {
        const bool leaps = ++gaps_passed > kGapEnds && gaps > kGapEnds;
        Shift(layer, direction * (leaps ? gaps - kGapEnds + 1 : 1));
        return true;
      }
      if (!HasLayer(layer + direction)) return false;
      bdd_.Swap(std::min(layer, layer + direction));
      gaps_passed = 0;
      return true;
    });
  }

  // Slides the gap that lies just before this layer, seen in that direction.
  void SlideGap(int64_t layer, int direction) {
    if (GapsBeside(layer, -direction) == 0) return;
    Slide([&] {
      if (!HasLayer(layer)) return false;
      Shift(layer, -direction);
      layer += direction;
      return true;
    });
  }

  bool KeepsSequence(Interval positions,
                     absl::FunctionRef<Position(Position)> target) const {
    Position least = goal_.first_position;
    for (uint32_t l = bdd_.LayerFrom(positions.begin);
         HasLayer(l) && bdd_.position(l) < positions.end; ++l) {
      bdd_.effort().Spend(1);
      if (target(bdd_.position(l)) < least) return false;
      least = target(bdd_.position(l)) + 1;
    }
    return true;
  }

  // Tries a permutation of the positions from `begin` up to `end`.
  void Permute(Position begin, Position end,
               absl::FunctionRef<Position(Position)> target) {
    if (begin < 0 || end > goal_.positions || is_spent()) return;
    const Interval positions = {static_cast<Variable>(begin),
                                static_cast<Variable>(end)};
    if (goal_.keeps_sequence && !KeepsSequence(positions, target)) return;
    if (bdd_.Permute(positions, target, MaxSize())) trials_.Try();
    bdd_.Restore();
  }

  // Tries the positions from `middle` up to `end` ahead of those from `begin`.
  void Rotate(Position begin, Position middle, Position end) {
    Permute(begin, end, [&](Position p) {
      return p < middle ? p + (end - middle) : p - (middle - begin);
    });
  }

  // Tries two blocks of one length in each other's place. Requires a < b.
  void Exchange(Position a, Position b, Position length) {
    Permute(a, b + length, [&](Position p) {
      return p < a + length ? p + (b - a) : p >= b ? p - (b - a) : p;
    });
  }

  bool IsUnused(Position begin, Position end) const {
    return bdd_.LayerFrom(begin) == bdd_.LayerFrom(end);
  }

  // Tries the moves of a span, and then those of the spans within it.
  void MoveSpans(ShapeId shape, Position begin) {
    const Shape& parts = goal_.decomposition[shape];
    const Position length = parts.variables;
    const Position end = begin + length;
    if (is_spent() || IsUnused(begin, end)) return;
    for (Position distance = length; distance <= kReach * length;
         distance += length) {
      Exchange(begin, begin + distance, length);
      // A used span above has had its turn.
      if (distance <= begin && IsUnused(begin - distance, end - distance))
        Exchange(begin - distance, begin, length);
      if (shape == kLeafShape || distance == length) continue;
      Rotate(begin, end, end + distance);
      Rotate(begin - distance, begin, end);
    }
    if (shape == kLeafShape) return;
    const Position middle = begin + goal_.decomposition[parts.a].variables;
    Permute(begin, end, [&](Position p) { return begin + end - 1 - p; });
    Rotate(begin, middle, end);
    MoveSpans(parts.a, begin);
    MoveSpans(parts.b, middle);
  }

  MovableBdd& bdd_;
  const Goal& goal_;
  Trials trials_;
};

}  // namespace

std::optional<Cost> Improve(MovableBdd& bdd, const Goal& goal,
                            uint64_t max_trial_steps) {
  return LocalSearch(bdd, goal, max_trial_steps).Run();
}

}  // namespace cflobdd::internal::reorder
