// tests/base/sequence_test.cc checks reordering against truth tables. Here is
// what it gains, what it refuses, and how the other packages treat an order.

#include "reorder/dynamic.h"

#include <gtest/gtest.h>

#include <memory>
#include <vector>

#include "absl/strings/match.h"
#include "bdd/internal/engine.h"
#include "cflobdd/mock.h"
#include "circuit/build.h"
#include "circuit/force.h"
#include "circuit/sifted.h"
#include "convert/checks.h"
#include "convert/convert.h"
#include "convert/lemmas.h"
#include "draw/picture.h"
#include "families/family.h"
#include "formats/saved.h"
#include "reorder/reorder.h"
#include "sdd/checks.h"
#include "sdd/sdd.h"
#include "tests/oracle/truth_table.h"
#include "weighted/checks.h"
#include "weighted/weighted.h"

namespace cflobdd {
namespace {

using oracle::Tabulate;
using oracle::TruthTable;

std::shared_ptr<Budget> BudgetOf(size_t bytes) {
  return std::make_shared<Budget>(Limits{.max_memory = bytes});
}

// Some of the terms x_i & x_(n+i). In the order of declaration, k of them take
// 2^(k+1) nodes, and with the partners side by side 2k + 2.
template <typename M>
typename M::Handle Pairs(const M& manager, Variable begin, Variable end) {
  auto f = manager.False();
  for (Variable i = begin; i < end; ++i) {
    f |=
        manager.Projection(i) & manager.Projection(manager.variables() / 2 + i);
  }
  return f;
}

mpz_class ModelsOfPairs(unsigned pairs) {
  mpz_class others;
  mpz_ui_pow_ui(others.get_mpz_t(), 3, pairs);
  return (mpz_class(1) << 2 * pairs) - others;
}

template <typename M>
class DynamicTest : public testing::Test {};
using Managers = testing::Types<BddManager, CflobddManager>;
TYPED_TEST_SUITE(DynamicTest, Managers);

TYPED_TEST(DynamicTest, SiftingBringsPartnersTogether) {
  const TypeParam manager(20);
  const auto f = Pairs(manager, 0, 10);
  ASSERT_TRUE(Sift(manager).ok());
  const BddManager same(20, {.order = manager.order()});
  EXPECT_EQ(*ToBdd(f, same).CountNodes(), 22);
  EXPECT_EQ(f, Pairs(manager, 0, 10));
  EXPECT_EQ(SiftingHistoryOf(manager).siftings, 1);
}

TYPED_TEST(DynamicTest, ItSiftsByItselfAsItGrows) {
  const TypeParam manager(80, {BudgetOf(16 << 20)});
  ASSERT_TRUE(SiftAutomatically(manager).ok());
  EXPECT_EQ(Pairs(manager, 0, 40).CountModels().value(), ModelsOfPairs(40));
  EXPECT_GT(SiftingHistoryOf(manager).siftings, 0);
}

TYPED_TEST(DynamicTest, ItSiftsWithinAnOperationThatWouldNotFit) {
  // The second threshold is never reached, so only the lack of memory helps.
  for (size_t min_bytes : {size_t{256} << 10, size_t{1} << 40}) {
    const TypeParam manager(44, {BudgetOf(4 << 20)});
    const auto f = Pairs(manager, 0, 11), g = Pairs(manager, 11, 22);
    EXPECT_TRUE(absl::IsResourceExhausted((f | g).status()));
    ASSERT_TRUE(SiftAutomatically(manager, {.min_bytes = min_bytes}).ok());
    EXPECT_EQ((f | g).CountModels().value(), ModelsOfPairs(22));
  }
}

TEST(DynamicBddTest, ThePartOfAResultIsSiftedToo) {
  const BddManager manager(60, {BudgetOf(16 << 20)});
  Bdd neighbours = manager.False();
  std::vector<Renaming> apart;
  for (Variable i = 0; i < 30; ++i) {
    neighbours |= manager.Projection(2 * i) & manager.Projection(2 * i + 1);
    apart.push_back({2 * i, i});
    apart.push_back({2 * i + 1, 30 + i});
  }
  ASSERT_TRUE(SiftAutomatically(manager).ok());
  EXPECT_EQ(neighbours.Rename(apart).CountModels().value(), ModelsOfPairs(30));
}

TEST(DynamicCflobddTest, ItKeepsItsOrderIfTheBddsDoNotFit) {
  const CflobddManager manager(1 << 22);
  const Cflobdd parity = FromAutomaton(
      {.next = [](uint32_t state, Variable, bool bit) { return state ^ bit; },
       .value = [](uint32_t state) { return Value(state); }},
      manager);
  const absl::Status status = Sift(manager);
  EXPECT_TRUE(absl::IsResourceExhausted(status));
  EXPECT_TRUE(absl::StrContains(status.message(), "the order stays as it was"));
  EXPECT_EQ(SiftingHistoryOf(manager).last_failure, status);
  EXPECT_TRUE(manager.order().empty());
  EXPECT_EQ(parity.Log2Models().value(), (1 << 22) - 1);
}

TEST(DynamicCflobddTest, GrowingTakesNoBdd) {
  for (const char* name : {"balanced", "ternary", "fibonacci"}) {
    SCOPED_TRACE(name);
    const ManagerOptions options = {BudgetOf(1 << 20), *Grammar::Named(name)};
    const auto next = [](uint32_t state, Variable, bool bit) {
      return state ^ bit;
    };
    const auto value = [](uint32_t state) { return Value(state); };
    const Automaton parity = {
        .variables = 1 << 20, .next = next, .value = value};
    const CflobddManager manager(1 << 20, options);
    const Cflobdd f = FromAutomaton(parity, manager);
    for (Variable count : {1, 1, 1 << 23}) {
      const Variable before = manager.variables();
      EXPECT_EQ(AddVariables(manager, count).value(), before);
      EXPECT_EQ(manager.decomposition(), *options.grammar.Over(before + count));
      EXPECT_EQ(f, FromAutomaton(parity, manager));
    }
  }
}

TYPED_TEST(DynamicTest, NamesAndPaddingSurviveGrowth) {
  const TypeParam manager(
      2, {.order = {1, kPadding, 0, kPadding}, .names = {"a", "b"}});
  EXPECT_EQ(AddVariables(manager, 2, {"c", "a"}).value(), 2);
  EXPECT_EQ(AddVariables(manager, 1).value(), 4);
  EXPECT_EQ(manager.order(), (Order{1, kPadding, 0, 2, 3, 4}));
  EXPECT_EQ(manager.VariableNamed("c").value(), 2);
  EXPECT_EQ(manager.VariableNamed("x4").value(), 4);
  EXPECT_EQ(manager.PositionOf(2).value(), 3);
  EXPECT_EQ(manager.True().CountModels().value(), 32);
  EXPECT_EQ(manager.VariableNamed("a").status().message(),
            "several variables are called 'a'");
}

TYPED_TEST(DynamicTest, MistakesAreRefused) {
  EXPECT_EQ(TypeParam(2, {.order = {0, 0}}).status().message(),
            "variable 0 of the order appears twice");
  EXPECT_EQ(TypeParam(2, {.names = {"a"}}).status().message(),
            "there are 1 names for 2 variables");
  const TypeParam manager(4);
  EXPECT_EQ(Reorder(manager, {0, 1, 2}).message(),
            "variable 3 of the order is missing");
  EXPECT_EQ(Tie(manager, {0, 0}).message(), "variable 0 is listed twice");
  EXPECT_TRUE(absl::IsInvalidArgument(Tie(manager, {0, 4})));
  EXPECT_TRUE(Tie(manager, {3, 1}).ok());
  EXPECT_EQ(manager.order(), (Order{0, 2, 3, 1}));
  EXPECT_EQ(Tie(manager, {0, 3}).message(), "variable 3 is tied already");
  EXPECT_EQ(Reorder(manager, {}).message(),
            "variable 1 is tied to variable 3, and must follow it");
  EXPECT_FALSE(AddVariables(manager, 1 << 30).ok());
  EXPECT_FALSE(AddVariables(manager, 2, {"one"}).ok());
  EXPECT_EQ(manager.variables(), 4);
  const auto f = manager.Projection(0).Map(
      [&](Value) -> absl::StatusOr<Value> { return Sift(manager); });
  EXPECT_TRUE(absl::IsFailedPrecondition(f.status()));
}

TYPED_TEST(DynamicTest, PreparedListsAndCubesOutliveAnOrder) {
  Random random(1);
  const TypeParam manager(8);
  const TruthTable table = TruthTable::Random(8, 2, random);
  const auto f = Build(table, manager);
  const VariableSet set = manager.MakeSet({0, 5});
  const VariableMap map = manager.MakeMap({{1, 2}, {6, 3}});
  const auto hidden = f.Exists(set), renamed = f.Rename(map);
  auto covered = manager.False();
  for (auto cubes = f.Cubes();
       const std::optional<Cube> cube = *cubes.Next();) {
    EXPECT_EQ(covered & manager.FromCube(*cube), manager.False());
    covered |= manager.FromCube(*cube);
    ASSERT_TRUE(Reorder(manager, random.Permutation(8)).ok());
  }
  EXPECT_EQ(covered, f & manager.True());
  EXPECT_EQ(f.Exists(set), hidden);
  EXPECT_EQ(f.Rename(map), renamed);
}

TEST(OrderTest, EveryWayIntoAManagerKeepsTheFunction) {
  Random random(2);
  const ManagerOptions options = {.order = {3, kPadding, 0, 4, 2, 1}};
  const TruthTable table = TruthTable::Random(5, 3, random);
  const BddManager bdds(5, options);
  const CflobddManager cflobdds(5, options);
  const Bdd bdd = Build(table, bdds);
  const Cflobdd cflobdd = Build(table, cflobdds);
  EXPECT_EQ(FoldTruthTable(table.rows, cflobdds), cflobdd);
  EXPECT_EQ(ToCflobdd(Build(table, CflobddManager(5)), cflobdds), cflobdd);
  EXPECT_EQ(Tabulate(ToBdd(bdd, BddManager(5))), table);
  EXPECT_EQ(ToSdd(bdd)->size(), ToSdd(cflobdd)->size());
  for (const CheckResult& result :
       RunChecks({.bdd = *QuasiReducedBdd::FromBdd(bdd), .cflobdd = cflobdd}))
    EXPECT_EQ(result.outcome, CheckResult::Outcome::kPassed) << result.name;

  for (const char* name : {"layered:variables=5,width=3", "majority:n=5"}) {
    const Definition definition = *ParseMembers(name)->at(0).Define();
    const TruthTable member = Tabulate(definition.bdd(BddManager(5)));
    EXPECT_EQ(Tabulate(definition.bdd(bdds)), member);
    EXPECT_EQ(Tabulate(definition.cflobdd(cflobdds)), member);
  }
  const auto next = [](uint32_t state, Variable, bool bit) {
    return state > 0 ? state : 1U + bit;
  };
  const auto value = [](uint32_t state) { return Value(state == 2); };
  const Automaton first_bit = {.next = next, .value = value};
  EXPECT_EQ(FromAutomaton(first_bit, cflobdds), cflobdds.Projection(0));

  // Graphs go by position, and the second one is padding.
  EXPECT_FALSE(FromGraph(*ToGraph({BddManager(6).Projection(1)}), bdds).ok());
  EXPECT_FALSE(
      FromGraph(*ToGraph({CflobddManager(6).Projection(1)}), cflobdds).ok());

  const WeightedDiagram nodes =
      WeightedBddManager(5, Field::kRational, options).From(bdd);
  const WeightedCflobddManager weighted(5, Field::kRational, options);
  const WeightedDiagram groupings = weighted.From(Build(table, BddManager(5)));
  EXPECT_EQ(weighted.From(nodes), groupings);
  EXPECT_EQ(Tabulate(ToCflobdd(groupings, CflobddManager(5))), table);
  EXPECT_EQ(groupings.SquaredNorm(),
            WeightedBddManager(5).From(cflobdd).SquaredNorm());
  EXPECT_FALSE(WeightedBddManager(5).From(nodes).ok());
  for (const CheckResult& result : CheckWeighted(nodes, groupings))
    EXPECT_EQ(result.outcome, CheckResult::Outcome::kPassed) << result.name;
}

TEST(OrderTest, AnSddIsTheSameFunctionAndLeavesTheOrderAlone) {
  Random random(3);
  const Order order = {3, kPadding, 0, 4, 2, 1};
  const BddManager manager(5, {.order = order});
  const TruthTable table = TruthTable::Random(5, 3, random);
  const Bdd f = Build(table, manager);
  ASSERT_TRUE(SiftAutomatically(manager, {.min_bytes = 1}).ok());
  const Sdd sdd = *ToSdd(f);
  EXPECT_EQ(SiftingHistoryOf(manager).siftings, 0);
  EXPECT_EQ(sdd.order(), order);
  EXPECT_EQ(*sdd.CountModels(), *f.CountModels());
  for (size_t row = 0; row < table.rows.size(); ++row) {
    EXPECT_EQ(sdd.Evaluate([&](Variable v) { return table.Bit(row, v); }),
              table.rows[row] != 0);
  }
  for (const CheckResult& result : CheckSdd(sdd, *QuasiReducedBdd::FromBdd(f)))
    EXPECT_EQ(result.outcome, CheckResult::Outcome::kPassed) << result.name;
}

TEST(OrderTest, DiagramsInTwoOrdersAreNotCompared) {
  EXPECT_TRUE(absl::IsInvalidArgument(
      CheckIdentical(CflobddManager(2).Projection(0),
                     CflobddManager(2, {.order = {1, 0}}).Projection(1))));
}

// The moments of sifting follow those of collecting.
TEST(DynamicBddTest, TheBudgetDoesNotDecideWhenItCollects) {
  const auto collections = [](size_t bytes) {
    const BddManager manager(1000, {.budget = BudgetOf(bytes)});
    EXPECT_TRUE(SiftAutomatically(manager, {.adapts_to_memory = false}).ok());
    Random random(4);
    for (int i = 0; i < 1200; ++i) {
      Cube cube;
      for (Variable v = 0; v < 1000; ++v)
        cube.push_back({v, random.Below(2) == 1});
      EXPECT_TRUE(manager.FromCube(cube).ok());
    }
    return internal::Access::EngineOf(manager).collections();
  };
  EXPECT_EQ(collections(24 << 20), collections(1 << 30));
}

TEST(OrderTest, NamesDecideBetweenManagersAndComeBackFromAFile) {
  const BddManager first(2, {.order = {1, 0}, .names = {"up", "down"}});
  const CflobddManager second(3, {.names = {"down", "left", "up"}});
  const Cflobdd f = ToCflobdd(first.Projection(0), second);
  EXPECT_EQ(f, second.Projection(2));
  EXPECT_FALSE(ToBdd(second.Projection(1), first).ok());
  ASSERT_TRUE(Reorder(second, {2, kPadding, 0, 1}).ok());
  EXPECT_TRUE(
      absl::StrContains(*DrawCflobdd(f, {.highlight = Assignment(4)}), "left"));

  const std::string bytes = *Serialize(*ToDiagramFile<Cflobdd>({{"f", f}}));
  const Cflobdd loaded = CflobddsOf(*Deserialize(bytes, "f"))->at(0).function;
  EXPECT_EQ(loaded, loaded.manager().Projection(2));
  EXPECT_EQ(loaded.manager().names(), second.names());
  EXPECT_EQ(loaded.manager().order(), second.order());
}

// The sum of two numbers whose bits are declared far apart, low ones first.
Netlist Adder(Variable bits) {
  Netlist adder(2 * bits);
  Signal carry = Signal::False();
  for (Variable i = 0; i < bits; ++i) {
    const Signal a = adder.input(i), b = adder.input(bits + i);
    adder.AddOutput("", adder.Xor({a, b, carry}));
    carry = adder.Mux(adder.Xor({a, b}), carry, a);
  }
  return adder;
}

TEST(BuildSiftedTest, AnAdderGetsALinearSizeWhateverTheBudget) {
  const Netlist adder = Adder(48);
  const std::vector<Bdd> sums = *BuildSifted(adder);
  const Order order = sums[0].manager().order();
  EXPECT_LE(SizeOf(sums)->reduced_nodes, 9 * 48);
  EXPECT_EQ(BuildOutputs(adder, sums[0].manager()), sums);
  int fitted = 0;
  for (size_t bytes = 64 << 10; bytes < 64 << 20; bytes *= 3) {
    const auto tight = BuildSifted(adder, {.budget = BudgetOf(bytes)});
    EXPECT_TRUE(tight.ok() ? tight->at(0).manager().order() == order
                           : absl::IsResourceExhausted(tight.status()));
    fitted += tight.ok();
  }
  EXPECT_GT(fitted, 0);
  EXPECT_LT(fitted, 7);
  EXPECT_TRUE(BuildSifted(Netlist(3))->empty());
}

TEST(ForceTest, AChainOfClausesIsLaidOutAsAChain) {
  const std::vector<uint32_t> chain = Random(3).Permutation(200);
  Netlist formula(201);
  std::vector<Signal> clauses;
  for (size_t i = 1; i < chain.size(); ++i) {
    clauses.push_back(
        formula.Or({formula.input(chain[i - 1]), formula.input(chain[i])}));
  }
  formula.AddOutput("", formula.And(clauses));
  const Order order = ForceOrder(formula);
  ASSERT_TRUE(ValidateOrder(order, 201).ok());
  EXPECT_EQ(order.back(), 200);
  EXPECT_LT(*BuildOutputs(formula, BddManager(201), order)[0].CountNodes(),
            2000);
}

TEST(SiftCflobddsTest, TheTotalNeverGrowsAndPaddingMoves) {
  const Netlist adder = Adder(9);
  const std::vector<Bdd> sums = *BuildSifted(adder);
  const auto edges = [&](const Order& order) {
    return SizeOf(BuildOutputs(adder, CflobddManager(18, {.order = order})))
        ->total.edges;
  };
  const mpz_class before = edges(sums[0].manager().order());
  bool ran_out = false;
  EXPECT_LE(
      edges(*SiftCflobdds(sums, {.steps = 3000, .ran_out_of_steps = &ran_out})),
      before);
  EXPECT_TRUE(ran_out);
  EXPECT_LT(edges(*SiftCflobdds(sums)), before);
}

}  // namespace
}  // namespace cflobdd
