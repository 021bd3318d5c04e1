#include "weighted/weighted.h"

#include <gmock/gmock.h>

#include <numeric>
#include <unordered_set>

#include "families/family.h"
#include "tests/oracle/message.h"
#include "weighted/checks.h"

namespace cflobdd {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr Structure kStructures[] = {Structure::kBdd, Structure::kCflobdd};

Definition DefinitionOf(const std::string& name) {
  return *ParseMembers(name)->at(0).Define();
}

TEST(WeightedTest, AMillionVariablesFitALittleMemory) {
  constexpr Variable n = 1 << 20;
  const auto budget = std::make_shared<Budget>(Limits{.max_memory = 4 << 20});
  const WeightedCflobddManager manager(n, Field::kCyclotomic, {budget});
  const WeightedDiagram h =
      manager.From(DefinitionOf("hadamard:20").cflobdd(CflobddManager(n)));
  const WeightedDiagram equal =
      manager.From(DefinitionOf("equality:20").cflobdd(CflobddManager(n)));
  EXPECT_EQ(*h.CountNodes(), 23);
  EXPECT_EQ(h * h, manager.Constant(1));
  const WeightedDiagram f = h + Number::I() * equal;
  EXPECT_EQ(f + f.Conjugate(), 2 * h);
  EXPECT_EQ(*f.SquaredNorm(),
            Number::PowerOfTwo(n) + Number::PowerOfTwo(n / 2));
  EXPECT_EQ(h.SumOver({n - 1}), 2 * h.Restrict({{n - 1, false}}) *
                                    manager.FromCube({{n - 2, false}}));
  EXPECT_EQ(*f.Evaluate([](Variable v) { return v >= n - 2; }),
            Number::I() - 1);
  EXPECT_EQ(*equal.Evaluate(equal.Sample(1, 1)->at(0)), 1);
  EXPECT_EQ(ToCflobdd(h, CflobddManager(n)).CountNodes().value(), 22);

  std::vector<Variable> all(n);
  std::iota(all.begin(), all.end(), 0);
  EXPECT_EQ(WeightedCflobddManager(n, Field::kFloat)
                .From(h)
                .SumOver(all)
                .AsConstant(),
            Number::PowerOfTwo(n / 2));
}

TEST(WeightedTest, DeepDiagramsFitTheStack) {
  const ManagerOptions linear = {.grammar = *Grammar::Named("linear")};
  const WeightedManager managers[] = {
      WeightedBddManager(1 << 17),
      WeightedCflobddManager(kMaxLevel + 1, Field::kRational, linear)};
  for (const WeightedManager& manager : managers) {
    const Variable n = manager.variables();
    Cube zeros, ones;
    std::vector<Variable> all;
    for (Variable v = 0; v < n; ++v) {
      zeros.push_back({v, false});
      ones.push_back({v, true});
      all.push_back(v);
    }
    const WeightedDiagram f =
        manager.FromCube(zeros) + 3 * manager.FromCube(ones);
    const WeightedDiagram g =
        f + manager.Projection(n - 1) + manager.Constant(1);
    EXPECT_EQ((f * g).SumOver(all).AsConstant(), 17);
    EXPECT_EQ(*f.SquaredNorm(), 10);
    EXPECT_EQ(manager.From(WeightedCflobddManager(n).From(g)), g);
  }
}

TEST(WeightedTest, SamplesFollowTheSquaredMagnitudes) {
  const std::vector<Number> table = {1, 2, 0, 3 * Number::I(), -2, -4, 1, 1};
  for (Structure structure : kStructures) {
    const WeightedDiagram f =
        WeightedManager(structure, 4, Field::kCyclotomic)
            .From(WeightedBddManager(3, Field::kCyclotomic).FromTable(table))
            .Scale(Number::PowerOfTwo(-100000));
    const std::vector<Assignment> samples = *f.Sample(36000, 7);
    std::vector<double> counts(16);
    for (const Assignment& x : samples)
      ++counts[8 * x[0] + 4 * x[1] + 2 * x[2] + x[3]];
    for (int row = 0; row < 16; ++row) {
      const double expected =
          500 * table[row / 2].SquaredMagnitude().ToComplex().real();
      EXPECT_NEAR(counts[row], expected, 4 * std::sqrt(expected)) << row;
    }
    EXPECT_EQ(*f.Sample(9, 1), *f.Sample(9, 1));
    EXPECT_NE(*f.Sample(9, 1), *f.Sample(9, 2));
    EXPECT_FALSE(f.Scale(0).Sample(1, 1).ok());
    EXPECT_FALSE(f.Sample(SIZE_MAX, 1).ok());
  }
}

// A crowd of near copies lies across every border of the table's cells.
TEST(WeightedTest, EachNearCopyOfAFloatIsFoundAgain) {
  const WeightedBddManager manager(1, Field::kFloat);
  for (const double centre : {0.618, 1.0}) {
    std::vector<WeightedDiagram> crowd;
    for (const double shift : {0.0, 0.6, -0.6}) {
      for (int i = 0; i < 900; ++i) {
        const std::complex<double> place(i % 30 - 15, i / 30 - 15);  // NOLINT
        const WeightedDiagram f = manager.Constant(*Number::Float(
            centre *
            (1.0 + 0x1p-40 * (3.1 * place + std::complex(shift, shift)))));
        if (shift == 0) crowd.push_back(f);
        ASSERT_EQ(f, crowd[i]);
        ASSERT_TRUE(i == 0 || f != crowd[i - 1]);
      }
    }
  }
}

TEST(WeightedTest, FloatsAreEqualWithinARelativeTolerance) {
  const WeightedCflobddManager manager(1, Field::kFloat);
  const auto constant = [&](std::complex<double> z, int64_t exponent) {
    return manager.Constant(*Number::Float(z, exponent));
  };
  // These cross the borders of cells and of powers of two.
  for (int i = 0; i < 3000; ++i) {
    const std::complex<double> z = i % 3 == 0 ? 1.0 : std::polar(1.0, 1.0 * i);
    const int64_t exponent = 1000003 * int64_t{i - 1500};
    const WeightedDiagram f = constant(z, exponent);
    ASSERT_EQ(f, constant(z * (1 - 0x1p-41), exponent));
    ASSERT_EQ(f, constant(z * std::polar(1.0, 0x1p-41), exponent));
    ASSERT_EQ(f + constant(-z * (1 + 0x1p-42), exponent), manager.Constant(0));
    ASSERT_NE(f + constant(-z * (1 + 0x1p-38), exponent), manager.Constant(0));
  }
  const Number tiny = *Number::Float(1, -5000);
  EXPECT_EQ(manager.FromTable({1, tiny}).Restrict({{0, true}}).AsConstant(),
            tiny);
}

TEST(WeightedTest, MistakesAreErrorsThatNameTheCause) {
  for (Structure structure : kStructures) {
    const WeightedManager manager(structure, 3, Field::kRational);
    const WeightedDiagram x = manager.Projection(0);
    const auto refusal = [](const auto& result) {
      return Message(result.status());
    };
    EXPECT_THAT(refusal(manager.Projection(3)), HasSubstr("no variable 3"));
    EXPECT_THAT(refusal(x.SumOver({7})), HasSubstr("no variable 7"));
    EXPECT_THAT(refusal(x.Restrict({{1, true}, {1, false}})),
                HasSubstr("both values"));
    EXPECT_THAT(refusal(x.Scale(Number::I())),
                HasSubstr("cannot hold a cyclotomic"));
    EXPECT_THAT(refusal(manager.FromTable({1, 2})), HasSubstr("2^3 values"));
    EXPECT_THAT(refusal(x.Evaluate(Assignment{true})),
                HasSubstr("has 1 variables"));
    EXPECT_THAT(refusal(x + WeightedBddManager(3).Constant(1)),
                HasSubstr("different managers"));
    EXPECT_THAT(refusal(manager.From(BddManager(1).Constant(1.0 / 0.0))),
                HasSubstr("inf"));
    EXPECT_THAT(refusal(ToCflobdd(x.Scale(mpq_class(1, 3)), CflobddManager(3))),
                HasSubstr("1/3"));
    EXPECT_FALSE(manager.From(BddManager(4).Projection(3)).ok());
    EXPECT_FALSE(manager.From(CflobddManager(4).Projection(3)).ok());
    for (Structure other : kStructures) {
      const WeightedManager wider(other, 4, Field::kRational);
      const WeightedDiagram last = wider.Projection(3) + wider.Constant(1);
      EXPECT_FALSE(manager.From(last).ok());
      EXPECT_FALSE(ToBdd(last, BddManager(3)).ok());
      EXPECT_FALSE(ToCflobdd(last, CflobddManager(3)).ok());
      EXPECT_EQ(manager.From(wider.Projection(0)), x);
    }
    EXPECT_NE(BddSizeOf(x).ok(), CflobddSizeOf(x).ok());
    EXPECT_FALSE(manager.From(WeightedDiagram()).ok() ||
                 ToBdd(WeightedDiagram(), BddManager(1)).ok());
    EXPECT_THAT(refusal(WeightedManager(structure, 1ULL << 40, Field::kFloat)
                            .FromTable({})),
                HasSubstr("2^30"));
    WeightedDiagram huge = manager.Constant(2);
    for (int i = 0; i < 70; ++i) huge = huge * huge;
    EXPECT_TRUE(absl::IsResourceExhausted(huge.status()));
    EXPECT_EQ((std::unordered_set{x, x * x, x + x}).size(), 2);
  }
}

TEST(WeightedTest, WeightsAreChargedAndGivenBack) {
  const auto budget = std::make_shared<Budget>(Limits{.max_memory = 1 << 20});
  for (Structure structure : kStructures) {
    const WeightedManager manager(structure, 1, Field::kRational, {budget});
    std::vector<WeightedDiagram> held = {manager.Constant(3)};
    while (held.back().ok()) held.push_back(held.back().Scale(UINT64_MAX));
    EXPECT_TRUE(absl::IsResourceExhausted(held.back().status()));
    EXPECT_LT(held.size(), 600);
    held.resize(1);
    manager.CollectGarbage();
    EXPECT_LT(budget->used_memory(), 20000);
    EXPECT_EQ(held[0].AsConstant(), 3);
  }
  EXPECT_EQ(budget->used_memory(), 0);
}

std::vector<std::string> Failed(const WeightedDiagram& bdd,
                                const WeightedDiagram& cflobdd) {
  std::vector<std::string> names;
  for (const CheckResult& check : CheckWeighted(bdd, cflobdd)) {
    if (check.outcome == CheckResult::Outcome::kFailed)
      names.push_back(check.name);
  }
  return names;
}

TEST(CheckWeightedTest, FailsOnAnotherFunction) {
  const WeightedBddManager nodes(2);
  const WeightedCflobddManager groupings(2);
  const WeightedDiagram f = nodes.FromTable({2, 6, -1, -3});
  EXPECT_THAT(Failed(f, groupings.From(f)), ElementsAre());
  for (const WeightedDiagram& other :
       {f.Scale(2), nodes.FromTable({2, 8, -1, -4})}) {
    EXPECT_THAT(Failed(f, groupings.From(other)),
                ElementsAre("weighted_phi_onto", "weighted_canonicity"));
  }
  EXPECT_EQ(Failed(f, groupings.FromTable({2, 6, 1, 5})).size(), 5);
}

// f_12 has 7e10 edges, so these finish only by sharing work.
TEST(WeightedTest, TheWorstCaseConvertsByEveryRoute) {
  const Definition f = DefinitionOf("tight:k=12");
  const WeightedBddManager nodes(f.variables);
  const WeightedDiagram bdd = nodes.From(*f.layers(f.variables, nullptr));
  const WeightedCflobddManager groupings(f.variables);
  const WeightedDiagram converted = groupings.From(bdd);
  EXPECT_EQ(converted, groupings.From(f.cflobdd(CflobddManager(f.variables))));
  EXPECT_EQ(nodes.From(converted), bdd);
  EXPECT_GT(CflobddSizeOf(converted)->total.edges, mpz_class(1) << 36);
}

TEST(WeightedTest, TheFamiliesHaveTheirWeights) {
  const auto expect = [](const std::string& name,
                         const std::function<Number(int)>& weight) {
    const Definition f = DefinitionOf(name);
    std::vector<Number> table;
    for (int x = 0; x < 1 << f.variables; ++x) table.push_back(weight(x));
    const WeightedCflobddManager manager(f.variables, Field::kCyclotomic);
    EXPECT_EQ(manager.From(f.bdd(BddManager(f.variables)),
                           f.weight_of ? f.weight_of : Number::Exactly),
              manager.FromTable(table));
  };
  expect("product:3", [](int x) {
    return (x & 4 ? 2 : 1) * (x & 2 ? 3 : 1) * (x & 1 ? 4 : 1);
  });
  expect("power:7", Number::PowerOfTwo);
  expect("fourier:3", [](int x) {
    return *Number::RootOfUnity({x / 8 * (x % 8), 4});
  });
  // The weights make the drawn BDD narrow again, but for the zero function.
  const Definition f = DefinitionOf("weighted_layered:variables=16,width=5");
  const QuasiReducedBdd plain = *f.layers(16, nullptr);
  EXPECT_GT(plain.widths().width(8), 6);
  EXPECT_LE(
      BddSizeOf(
          WeightedBddManager(16, Field::kCyclotomic).From(plain, f.weight_of))
          ->widths.width(8),
      6);
}

}  // namespace
}  // namespace cflobdd
