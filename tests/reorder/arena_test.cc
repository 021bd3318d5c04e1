#include "reorder/internal/arena.h"

#include <gtest/gtest.h>

#include <vector>

#include "bdd/quasi_reduced.h"
#include "reorder/internal/forecast.h"
#include "tests/oracle/truth_table.h"

namespace cflobdd::internal::reorder {
namespace {

// A few functions, of which most read only some of the variables.
std::vector<Bdd> SomeFunctions(const BddManager& manager, Random& random) {
  std::vector<Bdd> functions;
  for (uint64_t count = 1 + random.Below(5); count > 0; --count) {
    Cube fixed;
    for (Variable v = 0; v < manager.variables(); ++v) {
      if (random.Below(3) == 0) fixed.push_back({v, random.Bit()});
    }
    const auto table = oracle::TruthTable::Random(manager.variables(),
                                                  2 + random.Below(2), random);
    functions.push_back(Build(table, manager).Restrict(fixed));
    if (random.Bit()) functions.push_back(functions.back().Low());
  }
  return functions;
}

TEST(ArenaTest, EveryForecastIsTheSizeAfterRealSwaps) {
  int compared = 0;
  for (uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const BddManager manager(2 + random.Below(8));
    const std::vector<Bdd> functions = SomeFunctions(manager, random);
    manager.CollectGarbage();
    Arena arena(Access::EngineOf(manager));
    Forecast forecast(arena);
    for (uint32_t v = 0; v < arena.levels(); ++v) {
      // A forecast that ends early must leave nothing behind.
      forecast.Up(v, [](uint32_t, uint64_t) { return false; });
      forecast.Down(v, [](uint32_t, uint64_t) { return false; });
      std::vector<uint64_t> sizes(arena.levels(), arena.size());
      forecast.Up(v, [&](uint32_t level, uint64_t size) {
        return sizes[level] = size;
      });
      forecast.Down(v, [&](uint32_t level, uint64_t size) {
        std::fill(sizes.begin() + level, sizes.end(), size);
        return true;
      });
      for (uint32_t level : random.Permutation(arena.levels())) {
        arena.Move(v, level);
        EXPECT_EQ(arena.size(), sizes[level]);
        ++compared;
      }
    }
  }
  EXPECT_GT(compared, 1000);
}

TEST(ArenaTest, ItsSizeIsThatOfTheFunctionsBuiltInItsOrder) {
  for (uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const BddManager manager(8);
    std::vector<Bdd> functions = SomeFunctions(manager, random);
    manager.CollectGarbage();
    Arena arena(Access::EngineOf(manager));
    for (uint32_t v = 0; v < arena.levels(); ++v)
      arena.Move(v, random.Below(arena.levels()));
    std::vector<Renaming> renaming;
    for (uint32_t v = 0; v < arena.levels(); ++v)
      renaming.push_back({arena.OriginOf(v), arena.LevelOf(v)});
    const uint64_t size = arena.size();
    for (Bdd& f : functions) f = f.Rename(renaming);
    EXPECT_EQ(size, ToGraph(functions)->nodes.size());
  }
}

}  // namespace
}  // namespace cflobdd::internal::reorder
