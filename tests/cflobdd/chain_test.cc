// The short form of cflobdd/internal/chain/chain.h must never show.

#include "cflobdd/internal/chain/chain.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <memory>
#include <vector>

#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"
#include "cflobdd/graph.h"
#include "cflobdd/grouping.h"
#include "convert/convert.h"
#include "reorder/dynamic.h"
#include "tests/oracle/truth_table.h"

namespace cflobdd {
namespace {

using oracle::TruthTable;
using ::testing::ElementsAre;

Grammar Chain4() { return Grammar::Named("chain4").value(); }

// The last has blocks of every size, and two that split in different ways.
std::vector<Grammar> ChainsOverTwelve() {
  return {
      Chain4(), Grammar::Named("linear").value(),
      Grammar::Parse("T -> (P x) (x ((x (x P)) ((x P) x)))\nP -> x x").value()};
}

TEST(ChainTest, TablesAgreeWithTheirDigits) {
  namespace cfl = internal::cfl;
  Random random(1);
  for (int trial = 0; trial < 1000; ++trial) {
    cfl::Table table = 0;
    cfl::Table sources = 0;
    std::vector<uint32_t> digits(cfl::kTableSize);
    for (uint32_t i = 0; i < digits.size(); ++i) {
      digits[i] = random.Below(1 + trial % 16);
      table |= cfl::Table{digits[i]} << 4 * i;
      sources = sources << 4 | random.Below(16);
    }
    const uint32_t digit = random.Below(16);
    const uint32_t bit = cfl::BitOf(random.Below(4));
    for (uint32_t i = 0; i < digits.size(); ++i) {
      const auto at = [i](cfl::Table t) { return cfl::DigitAt(t, i); };
      ASSERT_EQ(at(cfl::Zeros(cfl::Unlike(table, digit))), digits[i] == digit);
      ASSERT_EQ(at(cfl::Cofactor(table, bit, false)), digits[i & ~bit]);
      ASSERT_EQ(at(cfl::Cofactor(table, bit, true)), digits[i | bit]);
      ASSERT_EQ(at(cfl::Gather(table, sources)), digits[at(sources)]);
    }
  }
}

TEST(ChainTest, OnlyBlocksThatAreReadAreStored) {
  const CflobddManager manager(4000, {.grammar = Chain4()});
  const Cflobdd f = manager.Projection(0) & manager.Projection(3999);
  EXPECT_EQ(manager.Statistics()->live_nodes, 3);  // With the constants.
  EXPECT_GT(f.CountNodes().value(), 1000);
  // It is no chain over these few variables either.
  EXPECT_FALSE(internal::cfl::Chain::IsChain(Grammar().Over(8).value()));
}

TEST(ChainTest, SizesAreThoseOfThePaper) {
  Random random(2);
  for (const Grammar& grammar : ChainsOverTwelve()) {
    const CflobddManager manager(12, {.grammar = grammar});
    ASSERT_TRUE(internal::cfl::Chain::IsChain(manager.decomposition()));
    for (uint32_t trial = 0; trial < 8; ++trial) {
      // Fixing many variables leaves whole blocks unread.
      Cube cube;
      for (Variable v = 0; v < 12; ++v) {
        if (random.Below(8) < trial) cube.push_back({v, random.Bit()});
      }
      const Cflobdd f =
          oracle::Build(TruthTable::Random(12, 2, random), manager)
              .Restrict(cube);
      const oracle::Sizes sizes = oracle::SizesByDefinition(
          oracle::Tabulate(f), manager.decomposition());
      EXPECT_EQ(SizeOf(f)->total.groupings, sizes.groupings);
      EXPECT_EQ(SizeOf(f)->total.edges, sizes.edges);
      manager.CollectGarbage();
      EXPECT_THAT(FromGraph(ToGraph({f}).value(), manager).value(),
                  ElementsAre(f));
    }
  }
}

// A map is prepared once for the short form, and once for functions in full.
TEST(ChainTest, RenamingsCrossBlocks) {
  Random random(3);
  for (const Grammar& grammar : ChainsOverTwelve()) {
    const CflobddManager manager(12, {.grammar = grammar});
    const BddManager bdds(12);
    for (int trial = 0; trial < 12; ++trial) {
      std::vector<Renaming> renaming;
      for (Variable v = 0; v < 6; ++v) {
        const Variable targets[] = {v + trial / 2, 2 * v, v ^ 1,
                                    static_cast<Variable>(random.Below(12))};
        renaming.push_back({v, targets[trial % 4]});
      }
      const VariableMap map = manager.MakeMap(renaming);
      for (uint32_t values : {2, 3, 2}) {
        const TruthTable table = TruthTable::Random(6, values, random);
        EXPECT_EQ(
            oracle::Build(table, manager).Rename(map),
            ToCflobdd(oracle::Build(table, bdds).Rename(renaming), manager));
      }
    }
  }
}

TEST(ChainTest, AViewOutlivesTheViewsOfOtherFunctions) {
  const CflobddManager manager(2000, {.grammar = Chain4()});
  std::vector<Cflobdd> functions;
  for (Variable v = 1; v < 2000; v += 7)
    functions.push_back(manager.Projection(0) ^ manager.Projection(v));
  const Grouping head = Grouping::HeadOf(functions.back());
  const absl::Span<const uint32_t> returns = head.b_returns(1);
  for (const Cflobdd& f : functions) EXPECT_EQ(Grouping::HeadOf(f).exits(), 2);
  EXPECT_THAT(returns, ElementsAre(1, 0));
  EXPECT_EQ(head, Grouping::HeadOf(functions.back()));
}

TEST(ChainTest, OnlyAViewMayPassTheBudget) {
  const auto budget = std::make_shared<Budget>(Limits{.max_memory = 1 << 20});
  const CflobddManager manager(4000, {budget, *Grammar::Named("linear")});
  std::vector<Cflobdd> functions;
  for (Variable v = 3900; v < 4000; ++v)
    functions.push_back(manager.Projection(v));
  ASSERT_TRUE(functions.back().ok()) << functions.back().status();
  EXPECT_TRUE(absl::IsResourceExhausted(ToGraph(functions).status()));
  for (const Cflobdd& f : functions)
    ASSERT_EQ(Grouping::HeadOf(f).level(), 3999);
  functions.clear();
  manager.CollectGarbage();
  EXPECT_EQ(manager.Projection(5).TopVariable().value(), 5);
}

TEST(ChainTest, AddedVariablesMoveTheLastBlock) {
  for (const char* name : {"chain4", "linear"}) {
    const CflobddManager manager(4, {.grammar = *Grammar::Named(name)});
    Cflobdd parity = manager.Projection(2) ^ manager.Projection(3);
    for (Variable v = 4; v < 14; ++v) {
      ASSERT_TRUE(AddVariables(manager, 1).ok());
      parity ^= manager.Projection(v);
      EXPECT_EQ(parity.Support()->size(), v - 1);
      EXPECT_EQ(parity.CountModels().value(), 1 << v);
    }
  }
}

TEST(ChainTest, TheLongestChainsFitTheStack) {
  for (const auto& [name, n] : {std::pair("chain4", 16380), {"linear", 4096}}) {
    const CflobddManager manager(n, {.grammar = *Grammar::Named(name)});
    Cflobdd parity = manager.False();
    Cflobdd all = manager.True();
    std::vector<Renaming> shift;
    for (Variable v = n - 1; v-- > 0;) {
      parity ^= manager.Projection(v);
      all &= manager.Projection(v);
      shift.push_back({v, v + 1});
    }
    const Variable last = n - 1;
    EXPECT_TRUE(all.Implies(parity).value());
    EXPECT_EQ(parity.Rename(shift).RelationalProduct(all, {last}), all);
    EXPECT_EQ((parity ^ all).CountModels().value(), (mpz_class(1) << last) - 2);
    EXPECT_THAT(FromGraph(ToGraph({parity}).value(), manager).value(),
                ElementsAre(parity));
  }
}

}  // namespace
}  // namespace cflobdd
