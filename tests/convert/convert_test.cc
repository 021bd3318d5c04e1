#include "convert/convert.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "cflobdd/graph.h"
#include "cflobdd/grouping.h"
#include "families/family.h"
#include "tests/oracle/truth_table.h"

namespace cflobdd {
namespace {

using oracle::TruthTable;
using ::testing::ElementsAre;

std::vector<uint64_t> Widths(const WidthProfile& profile) {
  std::vector<uint64_t> widths;
  for (const WidthProfile::Run& run : profile.runs())
    widths.insert(widths.end(), run.depths, run.width);
  return widths;
}

// The full decision tree, which the builder must reduce.
QuasiReducedBdd FromTree(const TruthTable& table, Variable span) {
  LayerBuilder builder(span);
  for (Variable depth = 0; depth < table.variables; ++depth) {
    builder.AddLayer(depth, 1 << depth, [](uint32_t i) {
      return Children{2 * i, 2 * i + 1};
    });
  }
  return std::move(builder).Finish(table.rows).value();
}

void ExpectAllWaysAgree(const TruthTable& table, const BddManager& bdds,
                        const CflobddManager& cflobdds) {
  const Bdd bdd = Build(table, bdds);
  const Cflobdd converted = ToCflobdd(bdd, cflobdds);
  ASSERT_EQ(converted, Build(table, cflobdds));
  ASSERT_EQ(oracle::Tabulate(converted), table);
  ASSERT_EQ(ToBdd(converted, bdds), bdd);

  const QuasiReducedBdd layered =
      FromTree(table, bdds.decomposition().variables());
  ASSERT_EQ(layered, *QuasiReducedBdd::FromBdd(bdd));
  ASSERT_EQ(layered.ToBdd(bdds), bdd);
  ASSERT_EQ(*layered.CountModels(table.variables), table.Models());
  ASSERT_EQ(SizeOf(bdd)->widths, layered.widths());
  ASSERT_EQ(SizeOf(bdd)->reduced_nodes, SizeOf(layered).reduced_nodes);

  const oracle::Sizes sizes =
      SizesByDefinition(table, cflobdds.decomposition());
  ASSERT_EQ(Widths(layered.widths()), sizes.widths);
  ASSERT_EQ(SizeOf(converted)->total,
            (PaperSize{sizes.groupings, sizes.vertices, sizes.edges}));
}

TEST(ConvertTest, AllFunctionsOfFourVariables) {
  const BddManager bdds(4);
  const CflobddManager cflobdds(4);
  for (uint32_t bits = 0; bits < 65536 && !HasFailure(); ++bits) {
    ExpectAllWaysAgree(
        TruthTable::Of(4, [bits](uint32_t row) { return bits >> row & 1; }),
        bdds, cflobdds);
  }
}

TEST(ConvertTest, RandomMultiTerminalFunctionsOf8And16Variables) {
  Random random(1);
  for (int i = 0; i < 204 && !HasFailure(); ++i) {
    const Variable n = i < 200 ? 8 : 16;
    ExpectAllWaysAgree(TruthTable::Random(n, 2 + random.Below(40), random),
                       BddManager(n), CflobddManager(n));
  }
}

TEST(ConvertTest, EveryDecomposition) {
  Random random(2);
  std::vector<Grammar> grammars = {
      *Grammar::Parse("T -> (P x) (x (P (P P)))\nP -> x x")};
  for (const std::string& name : Grammar::Names())
    grammars.push_back(*Grammar::Named(name));
  for (const Grammar& grammar : grammars) {
    for (int i = 0; i < 50 && !HasFailure(); ++i) {
      const Variable n = i % 10;
      SCOPED_TRACE(grammar.name());
      ExpectAllWaysAgree(TruthTable::Random(n, 2 + random.Below(4), random),
                         BddManager(n, {.grammar = grammar}),
                         CflobddManager(n, {.grammar = grammar}));
    }
  }
}

/*          entry
           /     \          fork
         m0       m1
          |      /  \       don't care, and fork returning to [1, 0]
          5     7    5      */
TEST(ConvertTest, ThePapersF1) {
  const Bdd bdd = Build(TruthTable{2, {5, 5, 7, 5}}, BddManager(2));
  const Cflobdd f = ToCflobdd(bdd, CflobddManager(2));
  EXPECT_EQ(SizeOf(bdd)->widths.nodes(), 5);
  EXPECT_EQ(SizeOf(f)->total, (PaperSize{3, 5, 8}));
  EXPECT_THAT(SizeOf(f)->levels,
              ElementsAre(PaperSize{2, 0, 0}, PaperSize{1, 5, 8}));
  const Grouping head = Grouping::HeadOf(f);
  EXPECT_THAT(head.b_returns(0), ElementsAre(0));
  EXPECT_THAT(head.b_returns(1), ElementsAre(1, 0));
  EXPECT_EQ(head.b_callee(1), head.a_callee());
  EXPECT_THAT(ValueTuple(f), ElementsAre(5, 7));
}

// These are wide enough for the shortcuts among return maps. In a code they
// always hit, and in a random BDD they miss. A code that is spoilt at its end
// has both.
TEST(ConvertTest, WideBddsEqualWhatApplyBuilds) {
  for (const char* name :
       {"banded_code:variables=128,band=7", "banded_code:variables=100,band=8",
        "layered:variables=64,width=90"}) {
    const Definition f = *ParseMembers(name)->at(0).Define();
    const BddManager bdds(f.variables);
    const CflobddManager cflobdds(f.variables);
    const Bdd bdd = f.bdd(bdds);
    const Cflobdd converted = ToCflobdd(bdd, cflobdds);
    EXPECT_EQ(converted, f.cflobdd(cflobdds)) << name;
    const auto spoil = [&](const auto& g) {
      const auto manager = g.manager();
      return g ^ manager.FromCube({{60, true}, {61, true}, {63, false}});
    };
    EXPECT_EQ(ToCflobdd(spoil(bdd), cflobdds), spoil(converted)) << name;
  }
}

TEST(ConvertTest, UnusedVariablesAreSkipped) {
  constexpr Variable kVariables = 1 << 24;
  const ManagerOptions tiny = {
      .budget = std::make_shared<Budget>(Limits{.max_memory = 100'000})};
  const auto build = [](const auto& m) {
    return (m.Projection(3) & m.Projection(kVariables / 3)) +
           m.Projection(kVariables - 1);
  };
  const Bdd bdd = build(BddManager(kVariables, tiny));
  const CflobddManager cflobdds(kVariables, tiny);
  EXPECT_EQ(ToCflobdd(bdd, cflobdds), build(cflobdds));
  EXPECT_EQ(ToBdd(build(cflobdds), bdd.manager()), bdd);
  EXPECT_EQ(SizeOf(bdd)->widths.nodes(), 4 + 2 * (kVariables - 4) + 3);
}

TEST(ConvertTest, TheDeepestDecompositionFitsTheStack) {
  const ManagerOptions linear = {.grammar = *Grammar::Named("linear")};
  const BddManager bdds(kMaxLevel + 1, linear);
  const CflobddManager cflobdds(kMaxLevel + 1, linear);
  const auto build = [](const auto& m) {
    const auto f =
        m.Projection(0) ^ m.Projection(kMaxLevel) ^ m.Projection(kMaxLevel - 1);
    return (f & m.Projection(7))
        .Exists({kMaxLevel - 2})
        .Rename({{kMaxLevel, 1}});
  };
  EXPECT_EQ(ToCflobdd(build(bdds), cflobdds), build(cflobdds));
  EXPECT_EQ(ToBdd(build(cflobdds), bdds), build(bdds));
  EXPECT_EQ(*build(cflobdds).CountModels(), *build(bdds).CountModels());
}

TEST(ConvertTest, RefusesAManagerWithTooFewVariables) {
  EXPECT_FALSE(ToCflobdd(BddManager(4).Projection(3), CflobddManager(3)).ok());
  EXPECT_FALSE(ToBdd(CflobddManager(4).Projection(3), BddManager(3)).ok());
  for (Variable used = 0; used < 8; ++used) {
    const CflobddGraph graph = *ToGraph({CflobddManager(8).Projection(used)});
    const ManagerOptions eight = {
        .grammar = *Grammar::Parse(Grammar().Over(8)->ToGrammarText())};
    for (Variable n = 0; n <= 8; ++n)
      EXPECT_EQ(FromGraph(graph, CflobddManager(n, eight)).ok(), used < n);
  }
}

}  // namespace
}  // namespace cflobdd
