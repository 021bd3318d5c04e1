#include "reorder/reorder.h"

#include <algorithm>
#include <atomic>
#include <functional>
#include <string>
#include <vector>

#include "absl/time/clock.h"
#include "convert/convert.h"
#include "families/family.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/oracle/truth_table.h"

namespace cflobdd {
namespace {

using oracle::TruthTable;
using ::testing::HasSubstr;

constexpr SizeMeasure kMeasures[] = {
    SizeMeasure::kGroupings, SizeMeasure::kVertices, SizeMeasure::kEdges};

using Search = absl::StatusOr<Reordered> (*)(const QuasiReducedBdd&, Variable,
                                             const SearchOptions&);
constexpr Search kSearches[] = {SiftBdd, SiftCflobdd, BestBddOrder,
                                BestCflobddOrder};

QuasiReducedBdd Layered(const TruthTable& table, const Grammar& grammar = {}) {
  return QuasiReducedBdd::FromBdd(
             oracle::Build(table,
                           BddManager(table.variables, {.grammar = grammar})))
      .value();
}

struct Function {
  QuasiReducedBdd bdd;
  Variable variables;
};

Function Named(const std::string& member, const Grammar& grammar = {}) {
  const Definition definition =
      ParseMembers(member).value()[0].Define().value();
  const BddManager manager(definition.variables, {.grammar = grammar});
  return {QuasiReducedBdd::FromBdd(definition.bdd(manager)).value(),
          definition.variables};
}

// The table over all positions, padding included, of a function in an order.
TruthTable InOrder(const TruthTable& table, const Order& order, Variable span) {
  const TruthTable positions = {span};
  return TruthTable::Of(span, [&](uint32_t row) {
    uint32_t source = 0;
    for (Variable p = 0; p < order.size(); ++p) {
      if (order[p] != kPadding)
        source = table.With(source, order[p], positions.Bit(row, p));
    }
    return table.rows[source];
  });
}

// By a plain conversion, which keeps nothing from one order to the next.
PaperSize Converted(const QuasiReducedBdd& bdd, const Grammar& grammar = {}) {
  return SizeOf(ToCflobdd(
                    bdd, CflobddManager(bdd.variables(), {.grammar = grammar})))
      .value()
      .total;
}

mpz_class Field(const PaperSize& size, SizeMeasure measure) {
  return measure == SizeMeasure::kGroupings  ? size.groupings
         : measure == SizeMeasure::kVertices ? size.vertices
                                             : size.edges;
}

// Calls `visit` with each order of the variables over this many positions.
void ForEachOrder(Variable variables, Variable positions,
                  const std::function<void(const Order&)>& visit) {
  Order order = IdentityOrder(variables);
  order.resize(positions, kPadding);
  do {
    visit(order);
  } while (std::next_permutation(order.begin(), order.end()));
}

class EveryGrammar : public testing::TestWithParam<std::string> {
 protected:
  Variable Span(Variable variables) const {
    return grammar_.Over(variables)->variables();
  }

  // Two-valued and multi-terminal functions of up to this many variables.
  std::vector<TruthTable> Tables(Variable max_variables, int samples) {
    std::vector<TruthTable> tables;
    for (Variable n = 0; n <= max_variables; ++n) {
      tables.push_back(TruthTable::Of(n, [](uint32_t) { return Value(7); }));
      tables.push_back(
          TruthTable::Of(n, [&](uint32_t) { return Value(random_.Below(3)); }));
      for (int i = 0; i < samples; ++i)
        tables.push_back(TruthTable::Random(n, i % 2 == 0 ? 2 : 5, random_));
    }
    return tables;
  }

  // Checks that the BDD is the canonical one of the table in the order.
  void ExpectSameFunction(const TruthTable& table,
                          const Reordered& result) const {
    ASSERT_TRUE(ValidateOrder(result.order, table.variables).ok());
    EXPECT_TRUE(result.order.empty() || result.order.back() != kPadding);
    EXPECT_TRUE(
        result.bdd ==
        Layered(InOrder(table, result.order, Span(table.variables)), grammar_));
  }

  const Grammar grammar_ =
      GetParam() == "custom"
          ? Grammar::Parse("TOP -> (x PAIR) (PAIR (x x))\nPAIR -> x x").value()
          : Grammar::Named(GetParam()).value();
  Random random_{1, GetParam()};
};

std::vector<std::string> GrammarNames() {
  std::vector<std::string> names = Grammar::Names();
  names.push_back("custom");
  return names;
}

INSTANTIATE_TEST_SUITE_P(Orders, EveryGrammar,
                         testing::ValuesIn(GrammarNames()),
                         [](const auto& info) { return info.param; });

TEST_P(EveryGrammar, ReorderAgreesWithTheTruthTable) {
  for (const TruthTable& table : Tables(7, 4)) {
    Order order = random_.Permutation(Span(table.variables));
    for (Variable& variable : order)
      variable = variable < table.variables ? variable : kPadding;
    const Reordered result =
        Reorder(Layered(table, grammar_), table.variables, order, {grammar_})
            .value();
    ExpectSameFunction(table, result);
    EXPECT_EQ(Positions(result.order), Positions(order));
  }
}

TEST_P(EveryGrammar, BddSearchesLieBetweenTheOptimumAndTheGivenOrder) {
  for (const TruthTable& table : Tables(6, 3)) {
    const Variable n = table.variables;
    const QuasiReducedBdd bdd = Layered(table, grammar_);
    uint64_t least = bdd.widths().nodes();
    ForEachOrder(n, n, [&](const Order& order) {
      least = std::min(
          least, Reorder(bdd, n, order, {grammar_})->bdd.widths().nodes());
    });
    const Reordered best = BestBddOrder(bdd, n, {grammar_}).value();
    const Reordered sifted = SiftBdd(bdd, n, {grammar_}).value();
    for (const Reordered& result : {best, sifted}) {
      ExpectSameFunction(table, result);
      EXPECT_EQ(result.order.size(), n);
    }
    EXPECT_EQ(best.bdd.widths().nodes(), least);
    EXPECT_LE(sifted.bdd.widths().nodes(), bdd.widths().nodes());
  }
}

TEST_P(EveryGrammar, BestCflobddOrderIsTheLeastOfAllOrders) {
  for (const TruthTable& table : Tables(Span(5) <= 8 ? 5 : 4, 1)) {
    const Variable n = table.variables;
    const QuasiReducedBdd bdd = Layered(table, grammar_);
    std::vector<PaperSize> sizes;
    ForEachOrder(n, Span(n), [&](const Order& order) {
      sizes.push_back(
          Converted(Reorder(bdd, n, order, {grammar_})->bdd, grammar_));
    });
    for (SizeMeasure measure : kMeasures) {
      mpz_class least = Field(sizes[0], measure);
      for (const PaperSize& size : sizes)
        least = std::min(least, Field(size, measure));
      const Reordered best =
          BestCflobddOrder(bdd, n, {.grammar = grammar_, .measure = measure})
              .value();
      ExpectSameFunction(table, best);
      EXPECT_EQ(Field(Converted(best.bdd, grammar_), measure), least);
    }
  }
}

TEST_P(EveryGrammar, SiftCflobddIsNeverWorseWhereverItsStepsEnd) {
  for (const TruthTable& table : Tables(7, 2)) {
    const QuasiReducedBdd bdd = Layered(table, grammar_);
    for (SizeMeasure measure : kMeasures) {
      for (uint64_t steps : {random_.Below(3000), kDefaultSiftSteps}) {
        const Reordered result =
            SiftCflobdd(
                bdd, table.variables,
                {.grammar = grammar_, .measure = measure, .steps = steps})
                .value();
        ExpectSameFunction(table, result);
        EXPECT_LE(Field(Converted(result.bdd, grammar_), measure),
                  Field(Converted(bdd, grammar_), measure));
      }
    }
  }
}

// A stale stratum would hide a gain, or fake one.
TEST_P(EveryGrammar, SiftCflobddEndsWhereNoAdjacentSwapHelps) {
  if (GetParam() == "custom") return;
  const auto [bdd, n] = Named("layered:variables=13,width=6", grammar_);
  const Reordered result = SiftCflobdd(bdd, n, {grammar_}).value();
  const mpz_class edges = Converted(result.bdd, grammar_).edges;
  for (Variable p = 1; p < Span(n); ++p) {
    Order order = result.order;
    order.resize(Span(n), kPadding);
    std::swap(order[p - 1], order[p]);
    EXPECT_GE(
        Converted(Reorder(bdd, n, order, {grammar_})->bdd, grammar_).edges,
        edges)
        << p;
  }
}

TEST_P(EveryGrammar, BestCflobddOrderIsLeastByTheDefinitionOfEdges) {
  const TruthTable table =
      TruthTable::Of(4, [&](uint32_t) { return Value(random_.Below(3)); });
  const Decomposition decomposition = grammar_.Over(4).value();
  const auto edges = [&](const Order& order) {
    return oracle::SizesByDefinition(InOrder(table, order, Span(4)),
                                     decomposition)
        .edges;
  };
  const uint64_t least =
      edges(BestCflobddOrder(Layered(table, grammar_), 4, {grammar_})->order);
  ForEachOrder(4, std::min<Variable>(Span(4), 5),
               [&](const Order& order) { EXPECT_LE(least, edges(order)); });
}

TEST(BestCflobddOrder, TakesEightVariables) {
  const auto [bdd, n] = Named("multiplier:bits=4");
  const mpz_class least = Converted(BestCflobddOrder(bdd, n)->bdd).edges;
  Random random(2);
  for (int i = 0; i < 500; ++i)
    EXPECT_LE(least,
              Converted(Reorder(bdd, n, random.Permutation(n))->bdd).edges);
  EXPECT_LE(least, Converted(SiftCflobdd(bdd, n)->bdd).edges);
}

TEST(SiftCflobdd, CutsTheTightInstanceAHundredfold) {
  const auto [bdd, n] = Named("tight:k=7");
  ASSERT_EQ(Converted(bdd).edges, 2'234'186);
  const Reordered result = SiftCflobdd(bdd, n).value();
  EXPECT_LE(100 * Converted(result.bdd).edges, 2'234'186);
  EXPECT_EQ(result.bdd.CountModels(n).value(), bdd.CountModels(n).value());
  EXPECT_TRUE(Reorder(bdd, n, result.order)->bdd == result.bdd);
}

// With three variables to a group, only a gap in each aligns the groups.
TEST(SiftCflobdd, MovesPadding) {
  const auto [bdd, n] = Named("addition3:k=2");
  const Reordered result = SiftCflobdd(bdd, n).value();
  EXPECT_THAT(result.order, testing::Contains(kPadding));
  EXPECT_LT(Converted(result.bdd).edges, Converted(bdd).edges);
}

TEST(SiftCflobdd, IsNoWorseThanTheSiftedBdd) {
  for (const char* member :
       {"multiplexer:k=3", "queens:n=5", "addition:k=4", "tight:k=8"}) {
    const auto [bdd, n] = Named(member);
    EXPECT_LE(Converted(SiftCflobdd(bdd, n, {.steps = 1'000'000})->bdd).edges,
              Converted(SiftBdd(bdd, n)->bdd).edges)
        << member;
  }
}

TEST(SiftCflobdd, KeepsTheOrderWithoutAGainOrWithoutSteps) {
  const Function parity = Named("parity:k=4");
  EXPECT_EQ(SiftCflobdd(parity.bdd, 16)->order, IdentityOrder(16));
  EXPECT_EQ(SiftCflobdd(Named("tight:k=7").bdd, 128, {.steps = 0})->order,
            IdentityOrder(128));
}

TEST(SiftBdd, InterleavesTheEqualities) {
  // 42 variables in pairs, below 86 unused ones with one node each.
  EXPECT_EQ(SiftBdd(Named("tight:k=7").bdd, 128)->bdd.widths().nodes(),
            86 + 3 + 20 * 5 + 2);
}

TEST(Orders, SkipAMillionUnusedVariables) {
  constexpr Variable kVariables = 1'000'000;
  const BddManager m(kVariables);
  const QuasiReducedBdd bdd =
      QuasiReducedBdd::FromBdd((m.Projection(3) ^ m.Projection(700'001)) &
                               (m.Projection(99'999) ^ m.Projection(999'999)))
          .value();
  Order reverse = IdentityOrder(kVariables);
  std::reverse(reverse.begin(), reverse.end());
  EXPECT_EQ(Reorder(bdd, kVariables, reverse)->bdd.layers().back().depth,
            kVariables - 4);
  EXPECT_EQ(SiftBdd(bdd, kVariables)->bdd.widths().width(kVariables - 2), 2);
  const Reordered sifted = SiftCflobdd(bdd, kVariables).value();
  EXPECT_TRUE(Reorder(bdd, kVariables, sifted.order)->bdd == sifted.bdd);
  EXPECT_LT(Converted(sifted.bdd).edges, Converted(bdd).edges);
}

TEST(Orders, AMemoryLimitGivesTheSameOrderOrAnError) {
  const auto [bdd, n] =
      Named("uniform:variables=6,values=3", Grammar::Named("unpadded").value());
  for (Search search : kSearches) {
    SearchOptions options = {Grammar::Named("unpadded").value()};
    const Order expected = search(bdd, n, options)->order;
    bool fitted = false;
    for (size_t bytes = 64; !fitted; bytes += bytes / 4) {
      options.budget = std::make_shared<Budget>(Limits{.max_memory = bytes});
      {
        const absl::StatusOr<Reordered> result = search(bdd, n, options);
        fitted = result.ok();
        EXPECT_TRUE(fitted ? result->order == expected && bytes > 64
                           : absl::IsResourceExhausted(result.status()));
      }
      EXPECT_EQ(options.budget->used_memory(), 0);
    }
  }
}

TEST(Orders, AnExponentialOrderRunsIntoEitherLimit) {
  const auto [bdd, n] = Named("equality:k=7");
  Order apart(n);
  for (Variable v = 0; v < n; ++v) apart[v / 2 + v % 2 * n / 2] = v;
  const auto status = [&, &bdd = bdd, n = n](Limits limits) {
    return Reorder(bdd, n, apart, {.budget = std::make_shared<Budget>(limits)})
        .status();
  };
  EXPECT_TRUE(absl::IsResourceExhausted(status({.max_memory = 1 << 20})));
  EXPECT_TRUE(absl::IsDeadlineExceeded(
      status({.deadline = absl::Now() + absl::Milliseconds(20)})));
}

TEST(Orders, SearchesHeedCancellation) {
  const std::atomic<bool> cancel = true;
  const auto [bdd, n] = Named("multiplier:bits=4");
  for (Search search : kSearches)
    EXPECT_TRUE(absl::IsCancelled(
        search(bdd, n,
               {.budget = std::make_shared<Budget>(Limits{.cancel = &cancel})})
            .status()));
}

TEST(Orders, BadArgumentsAreErrors) {
  const auto message = [](const absl::StatusOr<Reordered>& result) {
    return std::string(result.status().message());
  };
  const QuasiReducedBdd four = Named("parity:k=2").bdd;
  EXPECT_THAT(message(Reorder(four, 4, {0, 1, 2, 2})),
              HasSubstr("appears twice"));
  EXPECT_THAT(message(Reorder(four, 4, {0, 1, kPadding, 2, 3})),
              HasSubstr("the order has 5 positions"));
  for (Search search : kSearches) {
    EXPECT_THAT(message(search(four, 3, {})), HasSubstr("which is padding"));
    EXPECT_THAT(message(search(four, 5, {})),
                HasSubstr("the BDD spans 4 positions"));
  }
  const QuasiReducedBdd nine = Named("majority:n=9").bdd;
  EXPECT_THAT(message(BestBddOrder(nine, 9)), HasSubstr("at most 8 variables"));
  EXPECT_THAT(message(BestCflobddOrder(nine, 9)),
              HasSubstr("at most 8 variables"));
  const Grammar ten =
      Grammar::Parse("TOP -> HALF HALF\nHALF -> (x x) (x (x x))").value();
  EXPECT_THAT(message(BestCflobddOrder(Named("parity:k=1", ten).bdd, 2, {ten})),
              HasSubstr("at most 9 positions"));
}

TEST(SizeMeasure, NamesReadBack) {
  for (SizeMeasure measure : kMeasures)
    EXPECT_EQ(ParseSizeMeasure(SizeMeasureName(measure)).value(), measure);
  EXPECT_EQ(SizeMeasureName(SizeMeasure::kVertices), "vertices");
  EXPECT_THAT(std::string(ParseSizeMeasure("edge").status().message()),
              HasSubstr("did you mean \"edges\""));
}

}  // namespace
}  // namespace cflobdd
