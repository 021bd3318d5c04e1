// The search for a tree, against real conversions and against every tree.

#include "reorder/trees.h"

#include <memory>
#include <string>
#include <vector>

#include "base/internal/for_gmp.h"
#include "convert/convert.h"
#include "families/family.h"
#include "gtest/gtest.h"
#include "reorder/dynamic.h"
#include "reorder/internal/trees/baselines.h"
#include "reorder/internal/trees/moves.h"
#include "tests/oracle/truth_table.h"

namespace cflobdd::internal::reorder {
namespace {

constexpr SizeMeasure kAllMeasures[] = {
    SizeMeasure::kGroupings, SizeMeasure::kVertices, SizeMeasure::kEdges,
    SizeMeasure::kBytes};

Bdd MemberNamed(const std::string& name) {
  const Definition definition = ParseMembers(name).value()[0].Define().value();
  return definition.bdd(BddManager(definition.variables));
}

// Outputs that share parts, skip variables, repeat, or are constant.
std::vector<Bdd> RandomOutputs(Variable variables, Random& random) {
  const BddManager manager(variables);
  std::vector<Bdd> outputs = {manager.True()};
  for (int i = 0; i < 12; ++i) {
    Bdd f = manager.Projection(random.Below(variables));
    for (int gate = 0; gate < 3; ++gate) {
      f = manager.Projection(random.Below(variables))
              .IfThenElse(f ^ outputs[random.Below(outputs.size())],
                          outputs[random.Below(outputs.size())]);
    }
    outputs.push_back(f);
  }
  outputs.push_back(outputs[3] + outputs[5] + outputs[9]);
  outputs.push_back(outputs[3]);
  return outputs;
}

CflobddSize SizeUnder(const std::vector<Bdd>& functions, const Grammar& grammar,
                      const Order& order = {}) {
  const CflobddManager manager(functions[0].manager().variables(),
                               {.grammar = grammar, .order = order});
  std::vector<Cflobdd> converted;
  for (const Bdd& f : functions) converted.push_back(ToCflobdd(f, manager));
  return SizeOf(converted).value();
}

std::vector<Tree> AllTrees(Variable length) {
  if (length == 1) return {LeafTree()};
  std::vector<Tree> trees;
  for (Variable in_a = 1; in_a < length; ++in_a) {
    for (const Tree& a : AllTrees(in_a)) {
      for (const Tree& b : AllTrees(length - in_a))
        trees.push_back(Joined(a, b));
    }
  }
  return trees;
}

TEST(TreeTally, FollowsRandomMovesExactly) {
  for (SizeMeasure measure : kAllMeasures) {
    Random random(1, SizeMeasureName(measure));
    const std::vector<Bdd> outputs = RandomOutputs(21, random);
    Budget budget;
    Effort effort(budget);
    SpanCosts costs(ToGraph(outputs).value(), 21, measure, effort);
    TreeTally tally(costs);
    Rejoiner rejoiner(costs, tally);
    // The balanced tree has padding. The tuples of values are not in the tally.
    ASSERT_TRUE(tally.Change(TreeOf(Grammar().Over(21).value())));
    const mpz_class tuples =
        RankOf(SizeUnder(outputs, Grammar()), measure).first -
        internal::ForGmp(tally.cost().size);
    EXPECT_EQ(tuples > 0, measure == SizeMeasure::kBytes);
    ASSERT_TRUE(tally.Change(Prefix(tally.tree(), 21)));
    for (int move = 0; move < 300; ++move) {
      const Tree whole = tally.tree();
      const Placed placed = RandomSubtree(whole, random);
      rejoiner.LearnShapes();
      const Tree other = Propose(whole, placed, rejoiner, random);
      if (!other) continue;
      // Some changes are cut short, and some are taken back.
      effort.Allow(move % 7 == 0 ? 3 : kUnlimited);
      const bool is_done =
          tally.Change(random.Bit() ? Replaced(whole, placed.begin, other)
                                    : ReplacedEverywhere(
                                          whole, (*placed.tree)->shape, other));
      effort.Allow(kUnlimited);
      if (is_done && random.Below(4) == 0) tally.Undo();
      const auto [size, edges] =
          RankOf(SizeUnder(outputs, GrammarOf(tally.tree()).value()), measure);
      ASSERT_EQ(internal::ForGmp(tally.cost().size) + tuples, size) << move;
      ASSERT_EQ(internal::ForGmp(tally.cost().edges), edges) << move;
    }
  }
}

TEST(TreeTally, AMoveTakesFarFewerStepsThanAWholeTree) {
  Budget budget;
  Effort effort(budget);
  SpanCosts costs(ToGraph({MemberNamed("majority:n=128")}).value(), 128,
                  SizeMeasure::kEdges, effort);
  TreeTally tally(costs);
  const Tree whole = TreeOf(Grammar().Over(128).value());
  ASSERT_TRUE(tally.Change(whole));
  effort.Allow((kUnlimited - effort.left()) / 50);
  EXPECT_TRUE(tally.Change(Replaced(whole, 60, AllTrees(4)[0])));
}

TEST(SearchDecomposition, FindsTheBestOfAllTreesOnSevenVariables) {
  Random random(2);
  for (int sample = 0; sample < 8; ++sample) {
    const auto table = oracle::TruthTable::Random(7, 2 + sample % 2, random);
    const auto edges_under = [&](const Grammar& grammar) {
      return oracle::SizesByDefinition(table, grammar.Over(7).value()).edges;
    };
    size_t least = kUnlimited;
    for (const Tree& tree : AllTrees(7))
      least = std::min(least, edges_under(GrammarOf(tree).value()));
    bool ran_out = true;
    const std::vector<Bdd> f = {oracle::Build(table, BddManager(7))};
    const Grammar found =
        SearchDecomposition(f, {.ran_out_of_steps = &ran_out}).value();
    EXPECT_LE(SizeUnder(f, found).total.edges, least);
    EXPECT_FALSE(ran_out);
  }
}

TEST(SearchDecomposition, NeverLosesToANamedTreeHoweverFewTheSteps) {
  Random random(3);
  for (SizeMeasure measure : kAllMeasures) {
    for (Variable variables : {1, 2, 3, 15, 20}) {
      const std::vector<Bdd> outputs = RandomOutputs(variables, random);
      for (uint64_t steps : {0, 300, 3000, 30000}) {
        bool ran_out = false;
        const SearchOptions options = {.grammar = *Grammar::Named("ternary"),
                                       .measure = measure,
                                       .steps = steps,
                                       .ran_out_of_steps = &ran_out};
        const auto rank = RankOf(
            SizeUnder(outputs, SearchDecomposition(outputs, options).value()),
            measure);
        for (const char* name : {"balanced", "unpadded", "linear", "ternary"}) {
          EXPECT_LE(rank,
                    RankOf(SizeUnder(outputs, *Grammar::Named(name)), measure))
              << name << " " << variables << " " << steps;
        }
        EXPECT_TRUE(ran_out || variables < 15);
      }
    }
  }
}

// The first three are the best trees without sharing between spans.
TEST(SearchDecomposition, ReachesKnownSizes) {
  for (const auto& [name, edges] : std::vector<std::pair<std::string, int>>{
           {"multiplier:bits=8", 3343},
           {"hidden_weighted_bit:n=16", 2310},
           {"majority:n=64", 2008},
           {"queens:n=8", 2904},
           {"parity:k=6", 54}}) {
    const std::vector<Bdd> f = {MemberNamed(name)};
    const Grammar found = SearchDecomposition(f, {.steps = 1'000'000}).value();
    EXPECT_LE(SizeUnder(f, found).total.edges, edges) << name;
  }
}

TEST(SearchDecomposition, KeepsTheLinearBoundWhereLinearIsTooDeep) {
  // The paper's f_8 in 2^20 positions, where its 48 variables lie far apart.
  const Bdd f = MemberNamed("tight:k=8");
  BddGraph graph = ToGraph({f}).value();
  for (BddGraph::Node& node : graph.nodes) node.variable <<= 12;
  const std::vector<Bdd> spread = FromGraph(graph, BddManager(1 << 20)).value();
  const mpz_class bound = 9 * internal::ForGmp(SizeOf(f)->widths.nodes());
  ASSERT_GT(SizeUnder(spread, Grammar()).total.edges, 100 * bound);
  EXPECT_LE(SizeUnder(spread, SearchDecomposition(spread).value()).total.edges,
            2 * bound);
}

TEST(SearchOrderAndDecomposition, BeatsEachSearchAloneAndLeavesTheManager) {
  Random random(4);
  const std::vector<Bdd> outputs = RandomOutputs(13, random);
  const BddManager manager = outputs[0].manager();
  const Order start = {12, kPadding, 0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 9, 11};
  ASSERT_TRUE(Reorder(manager, start).ok());
  const SearchOptions options = {.steps = 300'000};
  const auto [order, grammar] =
      SearchOrderAndDecomposition(outputs, options).value();
  const mpz_class edges = SizeUnder(outputs, grammar, order).total.edges;
  EXPECT_LT(edges,
            SizeUnder(outputs, *SearchDecomposition(outputs, options), start)
                .total.edges);
  EXPECT_LE(edges,
            SizeUnder(outputs, Grammar(), *SiftCflobdds(outputs, options))
                .total.edges);
  EXPECT_EQ(manager.order(), start);
}

TEST(SearchDecomposition, ReportsBadArgumentsAndLimits) {
  const Bdd f = MemberNamed("multiplier:bits=8");
  EXPECT_TRUE(absl::IsInvalidArgument(SearchDecomposition({}).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(
      SearchDecomposition({f, BddManager(16).True()}).status()));
  EXPECT_TRUE(SearchOrderAndDecomposition({BddManager(0).True()}).ok());
  const auto small = std::make_shared<Budget>(Limits{.max_memory = 300 << 10});
  EXPECT_TRUE(absl::IsResourceExhausted(
      SearchDecomposition({f}, {.budget = small}).status()));
  EXPECT_EQ(small->used_memory(), 0);
}

}  // namespace
}  // namespace cflobdd::internal::reorder
