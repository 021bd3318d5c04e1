#include "cflobdd/cflobdd.h"

#include <cmath>

#include "gmock/gmock.h"

namespace cflobdd {
namespace {

using ::testing::ElementsAre;

Cflobdd Parity(const CflobddManager& manager) {
  return FromAutomaton(
      {.next = [](uint32_t state, Variable, bool bit) { return state ^ bit; },
       .value = [](uint32_t state) { return Value(state); }},
      manager);
}

// The budget is far too small for anything that is linear in the variables.
TEST(CflobddTest, OperationsStayCheapAtLevel30) {
  constexpr Variable kLast = kMaxVariables - 1;
  const CflobddManager manager(
      kMaxVariables,
      {.budget = std::make_shared<Budget>(Limits{.max_memory = 4 << 20})});
  const Cflobdd parity = Parity(manager);
  const Cflobdd x = manager.Projection(12345);
  const Cflobdd y = manager.Projection(kLast);
  EXPECT_EQ(SizeOf(parity)->total.groupings, 31);
  EXPECT_EQ(*(parity & x).Log2Models(), kMaxVariables - 2);
  EXPECT_EQ(parity.Exists({7}), manager.True());
  EXPECT_EQ(parity.ForAll({7}), manager.False());
  EXPECT_EQ(parity.Restrict({{12345, true}}), ~(parity ^ x));
  EXPECT_EQ(parity.RelationalProduct(x, {12345}), ~(parity ^ x));
  EXPECT_EQ(parity.Compose(12345, y), parity ^ x ^ y);
  EXPECT_EQ((parity & x).Rename({{12345, kLast}, {kLast, 12345}}), parity & y);
  EXPECT_THAT(*(x + y).Support(), ElementsAre(12345, kLast));
  EXPECT_THAT((x & ~y).Witness()->value(),
              ElementsAre(Literal{12345, true}, Literal{kLast, false}));
  EXPECT_TRUE(absl::IsResourceExhausted(parity.Witness().status()));
  EXPECT_TRUE(absl::IsResourceExhausted(parity.Support().status()));
  EXPECT_TRUE(absl::IsResourceExhausted(parity.CountModels().status()));
}

TEST(CflobddTest, RegularSetsStayCheapAtLevel20) {
  constexpr Variable kVariables = 1 << 20;
  const CflobddManager manager(kVariables);
  // Over x0 y0 x1 y1 ...: whether x <= y in every pair, or the reverse.
  const auto ordered = [&](bool reverse) {
    return FromAutomaton(
        {.period = 2,
         .next = [&](uint32_t state, Variable phase, bool bit) -> uint32_t {
           if (state == 2) return 2;
           return phase == 0                     ? bit != reverse
                  : state == 1 && bit == reverse ? 2
                                                 : 0;
         },
         .value = [](uint32_t state) { return Value(state == 0); }},
        manager);
  };
  std::vector<Variable> ys;
  std::vector<Renaming> swaps;
  for (Variable v = 0; v < kVariables; ++v) {
    if (v % 2 == 1) ys.push_back(v);
    swaps.push_back({v, v ^ 1});
  }
  EXPECT_EQ(ordered(false).Rename(swaps), ordered(true));
  EXPECT_EQ(ordered(false).RelationalProduct(ordered(true), ys),
            manager.True());
  mpz_class models;
  mpz_ui_pow_ui(models.get_mpz_t(), 3, kVariables / 2);
  EXPECT_EQ(*ordered(false).CountModels(), models);
  EXPECT_NEAR(*ordered(false).Log2Models(), std::log2(3) * kVariables / 2,
              1e-6);
}

}  // namespace
}  // namespace cflobdd
