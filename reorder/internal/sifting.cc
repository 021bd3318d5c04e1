// A *round* takes each variable in turn, from the widest level on, to the level
// at which there are fewest nodes. forecast.h finds that level.
//
// Rounds get stuck where variables belong together, as the two bits of one
// place in an adder do: moving either alone costs more than it gains. So a full
// search also moves *blocks* of neighbouring variables. That takes real swaps,
// and so does moving a tie.

#include "reorder/internal/sifting.h"

#include <algorithm>
#include <cstdint>
#include <functional>

#include "base/random.h"
#include "reorder/internal/forecast.h"

namespace cflobdd::internal::reorder {
namespace {

// A variable turns back when the nodes have grown by a tenth, and a block at a
// fifth. Neither goes further than so many levels.
constexpr uint64_t kVariableGrowthDivisor = 10;
constexpr uint64_t kBlockGrowthDivisor = 5;
constexpr uint64_t kHarmlessNodes = 16;
constexpr uint32_t kFarthest = 2048;
constexpr size_t kMostVariablesInARound = 4096;

// A full search repeats a step that has removed a hundredth of the nodes.
constexpr uint64_t kGainDivisor = 100;

// Blocks get as many steps as the first rounds took, and this many more.
constexpr uint64_t kStepsForBlocks = 6'000'000;
constexpr uint32_t kLongestBlock = 8;

// A shake moves a block by up to so many levels, or until the nodes have grown
// by half.
constexpr uint32_t kFarthestShake = 64;

class Sifter {
 public:
  Sifter(Arena& arena, const std::vector<bool>& is_tied)
      : arena_(arena), is_tied_(is_tied), forecast_(arena) {}

  // One round.
  void SiftEach() {
    for (uint32_t variable : WidestFirst(/*stride=*/1)) {
      const uint32_t level = arena_.LevelOf(variable);
      if (IsBorder(level + 1)) {
        SiftVariable(variable);
      } else {
        SiftBlock(level, NextBorder(level) - level);
      }
    }
  }

  void SiftInRounds() {
    Repeat([&] { SiftEach(); });
  }

  void SiftBlocks(uint64_t last_step) {
    Repeat([&] {
      for (uint32_t length = 2; length <= kLongestBlock; length *= 2) {
        const uint64_t before = arena_.size();
        for (uint32_t variable : WidestFirst(/*stride=*/length / 2)) {
          const uint32_t level = arena_.LevelOf(variable);
          if (arena_.steps() > last_step) break;
          if (level + length <= arena_.levels())
            SiftBlock(level, NextBorder(level + length - 1) - level);
        }
        if (arena_.size() < before) SiftInRounds();
      }
    });
  }

  // Moves a random block. Then it sifts the variables that the block has
  // passed, and last those of the block, which would otherwise just go back.
  void Shake(Random& random) {
    const uint32_t levels = arena_.levels();
    const uint64_t before = arena_.size();
    std::vector<uint32_t> sequence(levels);
    for (uint32_t level = 0; level < levels; ++level)
      sequence[level] = arena_.VariableAt(level);
    arena_.Spend(levels);

    const uint32_t length =
        1 + random.Below(std::min(levels - 1, 1u << random.Below(5)));
    const uint32_t start = random.Below(levels - length + 1);
    const uint32_t end = random.Bit() ? 0 : levels - length;
    uint32_t top = start;
    for (uint64_t left = 1 + random.Below(kFarthestShake >> random.Below(4));
         left > 0 && top != end && arena_.size() <= before + before / 2; --left)
      MoveBlock(top, length, end < top ? top - 1 : top + 1);
    const uint32_t passed = top < start ? top : start + length;
    for (uint32_t i :
         random.Permutation(std::max(top, start) - std::min(top, start)))
      SiftVariable(sequence[passed + i]);
    for (uint32_t i : random.Permutation(length))
      SiftVariable(sequence[start + i]);

    if (arena_.size() <= before) return;
    for (uint32_t level = 0; level < levels; ++level)
      arena_.Move(sequence[level], level);
  }

 private:
  template <typename Work>
  void Repeat(Work work) {
    uint64_t before = 0;
    do {
      before = arena_.size();
      work();
    } while (arena_.size() < before - before / kGainDivisor);
  }

  // Whether another variable may come between this level and the one above.
  bool IsBorder(uint32_t level) const {
    return level == arena_.levels() || !is_tied_[arena_.VariableAt(level)];
  }
  uint32_t NextBorder(uint32_t level) const {
    do {
      ++level;
    } while (!IsBorder(level));
    return level;
  }

  // The variables just below a border.
  std::vector<uint32_t> WidestFirst(uint32_t stride) const {
    std::vector<uint32_t> variables;
    for (uint32_t level = 0; level < arena_.levels(); level += stride) {
      if (IsBorder(level)) variables.push_back(arena_.VariableAt(level));
    }
    std::ranges::stable_sort(variables, std::greater(), [&](uint32_t v) {
      return arena_.NodesAt(arena_.LevelOf(v)).size();
    });
    variables.resize(std::min(variables.size(), kMostVariablesInARound));
    return variables;
  }

  void SiftVariable(uint32_t variable) {
    const uint32_t start = arena_.LevelOf(variable);
    uint32_t best_level = start;
    uint64_t best = arena_.size();
    uint64_t least = best;  // In this direction, and also inside a tie.
    const auto visit = [&](uint32_t level, uint64_t size) {
      if (size < best && IsBorder(level + (level > start))) {
        best = size;
        best_level = level;
      }
      least = std::min(least, size);
      return size <= least + least / kVariableGrowthDivisor + kHarmlessNodes &&
             level + kFarthest > start && level < start + kFarthest;
    };
    forecast_.Up(variable, visit);
    least = arena_.size();
    forecast_.Down(variable, visit);
    arena_.Move(variable, best_level);
  }

  // Takes the block whose first level is `top` to another.
  void MoveBlock(uint32_t& top, uint32_t length, uint32_t target) {
    for (; top > target; --top)
      arena_.Move(arena_.VariableAt(top - 1), top + length - 1);
    for (; top < target; ++top)
      arena_.Move(arena_.VariableAt(top + length), top);
  }

  void SiftBlock(uint32_t start, uint32_t length) {
    uint32_t top = start, best_top = start;
    uint64_t best = arena_.size();
    for (const uint32_t end :
         {start - std::min(start, kFarthest),
          std::min(arena_.levels() - length, start + kFarthest)}) {
      if (end == start) continue;
      MoveBlock(top, length, start);
      for (uint64_t least = arena_.size();
           top != end && arena_.size() <= least + least / kBlockGrowthDivisor +
                                              kHarmlessNodes;) {
        MoveBlock(top, length, end < start ? top - 1 : top + 1);
        least = std::min(least, arena_.size());
        if (arena_.size() < best && IsBorder(top + length)) {
          best = arena_.size();
          best_top = top;
        }
      }
    }
    MoveBlock(top, length, best_top);
  }

  Arena& arena_;
  const std::vector<bool>& is_tied_;
  Forecast forecast_;
};

}  // namespace

void SiftArena(Arena& arena, const std::vector<bool>& is_tied,
               Thoroughness thoroughness) {
  Sifter sifter(arena, is_tied);
  if (thoroughness == Thoroughness::kQuick) return sifter.SiftEach();
  sifter.SiftInRounds();
  sifter.SiftBlocks(2 * arena.steps() + kStepsForBlocks);
}

void ShakeArena(Arena& arena, uint64_t steps) {
  const std::vector<bool> is_tied(arena.levels());
  Sifter sifter(arena, is_tied);
  Random random(0);
  // A few variables have few orders.
  const uint64_t levels = arena.levels();
  const uint64_t first_step = arena.steps();
  for (uint64_t shakes = levels < 2 ? 0 : 64 * levels * levels;
       shakes > 0 && arena.steps() - first_step < steps; --shakes)
    sifter.Shake(random);
}

}  // namespace cflobdd::internal::reorder
