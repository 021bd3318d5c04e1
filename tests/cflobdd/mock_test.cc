#include "cflobdd/mock.h"

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/oracle/message.h"
#include "tests/oracle/paper_examples.h"

namespace cflobdd {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

std::vector<std::string> Violations(const MockCflobdd& mock) {
  std::vector<std::string> messages;
  const std::vector<Violation> violations = FindViolations(mock).value();
  for (const Violation& violation : violations) {
    messages.push_back(violation.message);
  }
  return messages;
}

// A path in the names of Example 2.4.
std::string InPaperNames(const MatchedPath& path) {
  const auto name = [](Vertex v) {
    // For g0, g1 and g2: the entry, the first middle and the first exit.
    constexpr int kFirst[3][3] = {{1, 0, 2}, {6, 0, 7}, {0, 4, 8}};
    return "v" + std::to_string(kFirst[v.grouping][static_cast<int>(v.kind)] +
                                v.index);
  };
  constexpr const char* kKinds[] = {" 0 ", " 1 ", " call ", " ret "};
  std::string text = name(path.edges.front().from);
  for (const PathEdge& edge : path.edges) {
    text += kKinds[static_cast<int>(edge.kind)] + name(edge.to);
  }
  return text + " " + path.value.ToString();
}

// Any mock of the decomposition: with repeated, unreachable and unused parts.
MockCflobdd RandomMock(const Decomposition& decomposition, Random& random) {
  MockCflobdd mock = {.groupings = {MockGrouping::Fork(),
                                    MockGrouping::DontCare(),
                                    MockGrouping::Fork()}};
  const auto connect = [&](ShapeId shape, uint64_t targets) {
    MockConnection connection;
    connection.callee = 3 * static_cast<uint32_t>(shape) + random.Below(3);
    connection.returns.resize(mock.groupings[connection.callee].exits);
    for (uint32_t& target : connection.returns) target = random.Below(targets);
    return connection;
  };
  for (size_t i = 3; i < 3 * decomposition.shape_count(); ++i) {
    const Shape& shape = decomposition[static_cast<ShapeId>(i / 3)];
    MockGrouping grouping;
    grouping.exits = 2 + random.Below(4);
    grouping.b.resize(1 + random.Below(4));
    grouping.a = connect(shape.a, grouping.b.size());
    for (MockConnection& b : grouping.b) b = connect(shape.b, grouping.exits);
    mock.groupings.push_back(grouping);
  }
  mock.values.resize(mock.groupings.back().exits);
  for (Value& value : mock.values) value = random.Below(4);
  return mock;
}

TEST(Mock, F1IsThePapersDiagram) {
  const Cflobdd f1 = FoldTruthTable(F1(), CflobddManager(2));
  EXPECT_EQ(ToMock(f1).value(), MockOfF1());
  EXPECT_EQ(SizeOf(f1)->total, (PaperSize{3, 5, 8}));
  EXPECT_THAT(Violations(MockOfF1()), IsEmpty());
  for (uint64_t row = 0; row < 4; ++row) {
    EXPECT_EQ(Evaluate(MockOfF1(), Row(row, 2)).value(), F1()[row]);
  }
}

TEST(Mock, MatchedPathsOfF1) {
  EXPECT_EQ(InPaperNames(TraceMatchedPath(MockOfF1(), {false, true}).value()),
            "v0 call v1 0 v2 ret v4 call v6 1 v7 ret v8 5");
  EXPECT_EQ(InPaperNames(TraceMatchedPath(MockOfF1(), {true, false}).value()),
            "v0 call v1 1 v3 ret v5 call v1 0 v2 ret v9 7");
  EXPECT_THAT(Message(Evaluate(MockOfF1(), {true}).status()),
              HasSubstr("has 1 variables, but the CFLOBDD reads 2"));
}

TEST(Mock, EveryPathIsMatchedAndHasItsLength) {
  Random random(1);
  for (const Grammar& grammar : AllGrammars()) {
    const Decomposition decomposition = grammar.Over(6).value();
    const Variable n = decomposition.variables();
    const MockCflobdd mock = RandomMock(decomposition, random);
    for (uint64_t row = 0; row < uint64_t{1} << n; ++row) {
      const MatchedPath path = TraceMatchedPath(mock, Row(row, n)).value();
      ASSERT_EQ(path.edges.size(), 5 * n - 4);
      std::vector<Vertex> stack;
      Vertex at = {mock.head()};
      for (const PathEdge& edge : path.edges) {
        ASSERT_EQ(edge.from, std::exchange(at, edge.to));
        if (edge.kind == PathEdge::Kind::kCall) stack.push_back(edge.from);
        if (edge.kind != PathEdge::Kind::kReturn) continue;
        ASSERT_EQ(edge.call_site, stack.back());
        stack.pop_back();
      }
      ASSERT_THAT(stack, IsEmpty());
    }
  }
}

TEST(Mock, RefusesWhatIsNoMock) {
  const auto error = [](void (*damage)(MockCflobdd&)) {
    MockCflobdd mock = MockOfF1();
    damage(mock);
    EXPECT_FALSE(FindViolations(mock).ok());
    EXPECT_FALSE(MakeCanonical(mock, CflobddManager(2)).ok());
    return Message(Evaluate(mock, {true, true}).status());
  };
  EXPECT_THAT(error([](auto& m) { m = {}; }), HasSubstr("no grouping"));
  EXPECT_THAT(error([](auto& m) { m.groupings[0].exits = 3; }),
              HasSubstr("g0 has no middles"));
  EXPECT_THAT(error([](auto& m) { m.groupings[2].a.callee = 2; }),
              HasSubstr("g2 calls g2"));
  EXPECT_THAT(error([](auto& m) { m.groupings[2].b[1].returns = {0}; }),
              HasSubstr("1 return edges for the 2 exits of g0"));
  EXPECT_THAT(error([](auto& m) { m.groupings[2].a.returns[1] = 2; }),
              HasSubstr("to middle 2, which it lacks"));
  EXPECT_THAT(error([](auto& m) { m.groupings[2].b[0].returns[0] = 2; }),
              HasSubstr("to exit 2, which it lacks"));
  EXPECT_THAT(error([](auto& m) { m.values.pop_back(); }),
              HasSubstr("2 exits, but there are 1 values"));
  EXPECT_THAT(error([](auto& m) {
                m.groupings.push_back(m.groupings[2]);
                m.groupings[3].b[1].callee = 2;
              }),
              HasSubstr("B-callees of different shapes"));
}

TEST(Mock, ToMockKeepsToItsLimit) {
  const CflobddManager manager(2);
  EXPECT_TRUE(
      absl::IsResourceExhausted(ToMock(manager.Projection(0), 100).status()));
  EXPECT_FALSE(ToMock(Cflobdd()).ok());
}

// Each of these mocks is f_1 with one invariant broken.
void ExpectBrokenF1(const MockCflobdd& mock, const std::string& violation) {
  EXPECT_THAT(Violations(mock), ElementsAre(violation));
  EXPECT_EQ(ToMock(MakeCanonical(mock, CflobddManager(2))).value(), MockOfF1());
}

TEST(Invariants, One) {
  MockCflobdd mock = MockOfF1();
  mock.groupings[2] = {2, {0, {1, 0}}, {{0, {0, 1}}, {1, {1}}}};
  mock.values = {7, 5};
  ExpectBrokenF1(
      mock,
      "invariant 1 fails at g2: exit 0 of its A-callee returns to middle 1");
  mock = MockOfF1();
  mock.groupings[2].b.push_back({1, {1}});
  ExpectBrokenF1(mock,
                 "invariant 1 fails at g2: it has 3 middles, but its A-callee "
                 "has 2 exits");
}

TEST(Invariants, TwoA) {
  MockCflobdd mock = MockOfF1();
  mock.groupings[2].b[0] = {0, {0, 0}};
  ExpectBrokenF1(
      mock,
      "invariant 2a fails at middle 0 of g2: two return edges lead to exit 0");
  const Violation violation = FindViolations(mock)->front();
  EXPECT_EQ(violation.invariant, Invariant::k2a);
  EXPECT_EQ(violation.grouping, 2);
  EXPECT_EQ(violation.middle, 0);
}

TEST(Invariants, TwoB) {
  MockCflobdd mock = MockOfF1();
  mock.groupings[2].b = {{1, {1}}, {0, {0, 1}}};
  mock.values = {7, 5};
  ExpectBrokenF1(
      mock,
      "invariant 2b fails at middle 0 of g2: it reaches exit 1 before exit 0");
  mock = MockOfF1();
  mock.groupings[2].exits = 3;
  mock.values.push_back(9);
  ExpectBrokenF1(mock,
                 "invariant 2b fails at g2: no return edge leads to exit 2");
}

TEST(Invariants, Three) {
  MockCflobdd mock = MockOfF1();
  mock.groupings.insert(mock.groupings.begin() + 2, MockGrouping::Fork());
  mock.groupings[3].b[1].callee = 2;
  ExpectBrokenF1(mock, "invariant 3 fails at g2: it equals g0");
}

TEST(Invariants, FourComparesCalleesByStructure) {
  MockCflobdd mock = {{MockGrouping::Fork(),
                       MockGrouping::Fork(),
                       {2, {0, {0, 1}}, {{0, {0, 1}}, {1, {0, 1}}}}},
                      {0, 1}};
  EXPECT_THAT(Violations(mock),
              ElementsAre("invariant 3 fails at g1: it equals g0",
                          "invariant 4 fails at middle 1 of g2: its "
                          "B-connection equals that of middle 0"));
  const CflobddManager manager(2);
  EXPECT_EQ(MakeCanonical(mock, manager), manager.Projection(1));
}

TEST(Invariants, Six) {
  MockCflobdd mock = MockOfF1();
  mock.groupings[2].exits = 3;
  mock.groupings[2].b[1].returns = {1, 2};
  mock.values = {5, 7, 5};
  ExpectBrokenF1(
      mock, "invariant 6 fails at g2: exits 0 and 2 both have the value 5");
}

// Of all small mocks at level 1, the validator must accept exactly one for each
// way to partition the four assignments: the Bell number 15.
TEST(Invariants, AdmitOneMockForEachPartition) {
  std::vector<MockConnection> connections;
  for (uint32_t first = 0; first < 4; ++first) {
    connections.push_back({1, {first}});
    for (uint32_t second = 0; second < 4; ++second) {
      connections.push_back({0, {first, second}});
    }
  }
  std::vector<std::vector<MockConnection>> lists;
  for (const MockConnection& first : connections) {
    lists.push_back({first});
    for (const auto& second : connections) lists.push_back({first, second});
  }
  int accepted = 0;
  MockCflobdd mock = MockOfF1();
  for (uint32_t exits = 1; exits <= 4; ++exits) {
    mock.values = {0, 1, 2, 3};
    mock.values.resize(exits);
    for (const MockConnection& a : connections) {
      for (const auto& b : lists) {
        mock.groupings[2] = {exits, a, b};
        const auto violations = FindViolations(mock);
        accepted += violations.ok() && violations->empty();
      }
    }
  }
  EXPECT_EQ(accepted, 15);
}

TEST(MakeCanonical, AgreesWithFoldingTheTruthTable) {
  Random random(2);
  for (const Grammar& grammar : AllGrammars()) {
    for (int round = 0; round < 40; ++round) {
      const Decomposition decomposition =
          grammar.Over(1 + random.Below(8)).value();
      const Variable n = decomposition.variables();
      const MockCflobdd mock = RandomMock(decomposition, random);
      Table table;
      for (uint64_t row = 0; row < uint64_t{1} << n; ++row) {
        table.push_back(Evaluate(mock, Row(row, n)).value());
      }
      const CflobddManager manager(n, {.grammar = grammar});
      const Cflobdd canonical = MakeCanonical(mock, manager);
      ASSERT_EQ(canonical, FoldTruthTable(table, manager)) << grammar.name();
      ASSERT_THAT(Violations(ToMock(canonical).value()), IsEmpty());
    }
  }
}

TEST(MakeCanonical, EnumeratesNoAssignments) {
  // Parity of 2^30 variables, with the middles of every level swapped.
  MockCflobdd mock = {{MockGrouping::Fork()}, {0, 1}};
  for (uint32_t callee = 0; callee < 30; ++callee) {
    mock.groupings.push_back(
        {2, {callee, {1, 0}}, {{callee, {1, 0}}, {callee, {0, 1}}}});
  }
  const CflobddManager manager(kMaxVariables);
  const auto next = [](uint32_t state, Variable, bool bit) {
    return state ^ bit;
  };
  const auto value = [](uint32_t state) { return Value(state); };
  EXPECT_EQ(MakeCanonical(mock, manager),
            FromAutomaton({.next = next, .value = value}, manager));
}

TEST(MakeCanonical, RefusesAnotherDecompositionAndPadding) {
  EXPECT_THAT(Message(MakeCanonical(MockOfF1(), CflobddManager(4)).status()),
              HasSubstr("reads 2 variables, but the decomposition spans 4"));
  const CflobddManager four(4);
  const MockCflobdd last = ToMock(four.Projection(3)).value();
  const CflobddManager linear(4, {.grammar = *Grammar::Named("linear")});
  EXPECT_THAT(Message(MakeCanonical(last, linear).status()),
              HasSubstr("as the decomposition never does"));
  const CflobddManager three(3);
  EXPECT_THAT(Message(MakeCanonical(last, three).status()),
              HasSubstr("a variable that the manager does not have"));
  EXPECT_EQ(MakeCanonical(ToMock(four.Projection(2)).value(), three),
            three.Projection(2));
}

TEST(Fold, GivesTheTableBack) {
  Random random(3);
  for (const Grammar& grammar : AllGrammars()) {
    for (Variable n = 0; n <= 8; ++n) {
      const Table table = RandomTable(n, random);
      const Cflobdd folded =
          FoldTruthTable(table, CflobddManager(n, {.grammar = grammar}));
      for (uint64_t row = 0; row < table.size(); ++row) {
        ASSERT_EQ(folded.Evaluate(Row(row, n)).value(), table[row]);
      }
    }
  }
}

TEST(Fold, TreesMaySkipVariablesAndRepeatThemselves) {
  constexpr Variable kLast = kMaxVariables - 1;
  const CflobddManager manager(kMaxVariables);
  const DecisionTree tree = {
      .values = {0, 1, 0},
      .nodes = {{kLast, 0, 1}, {kLast, 2, 1}, {900, 3, 4}, {5, 2, 5}}};
  EXPECT_EQ(FoldDecisionTree(tree, manager),
            manager.Projection(5) & manager.Projection(kLast));
}

TEST(Fold, RefusesBadInput) {
  const CflobddManager manager(2);
  const auto error = [&](const DecisionTree& tree) {
    return Message(FoldDecisionTree(tree, manager).status());
  };
  EXPECT_THAT(error({}), HasSubstr("no leaf"));
  EXPECT_THAT(error({{0, 1}, {{2, 0, 1}}}), HasSubstr("the manager has 2"));
  EXPECT_THAT(error({{0, 1}, {{0, 0, 2}}}), HasSubstr("not come before"));
  EXPECT_THAT(error({{0, 1}, {{0, 0, 1}, {1, 0, 2}}}),
              HasSubstr("variable 1 above variable 0"));
  EXPECT_THAT(Message(FoldTruthTable(F0(), manager).status()),
              HasSubstr("has 4 rows, not 8"));
}

}  // namespace
}  // namespace cflobdd
