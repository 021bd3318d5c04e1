#include "convert/relation.h"

#include <map>
#include <set>

#include "base/internal/for_gmp.h"
#include "convert/bounds.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/oracle/paper_examples.h"

namespace cflobdd {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

constexpr BddNode kN0 = {0, 0};
constexpr BddNode kN1 = {1, 0};
constexpr BddNode kN2 = {1, 1};

BddNode Follow(const QuasiReducedBdd& bdd, BddNode node,
               const Assignment& bits) {
  for (bool bit : bits) {
    const Children children = bdd.children(node.depth++, node.index);
    node.index = bit ? children.high : children.low;
  }
  return node;
}

using Witnesses = std::map<std::pair<BddNode, uint32_t>, Assignment>;

// Definition 4.2 word for word: tries every assignment, from the left.
Witnesses RelateByBruteForce(const Diagrams& diagrams) {
  const Variable n = diagrams.bdd.variables();
  Witnesses witnesses = {{{kN0, diagrams.cflobdd.head()}, {}}};
  for (uint64_t row = 0; row < uint64_t{1} << n; ++row) {
    const MatchedPath path =
        TraceMatchedPath(diagrams.cflobdd, Row(row, n)).value();
    Assignment read;
    for (const PathEdge& edge : path.edges) {
      if (edge.kind == PathEdge::Kind::kCall) {
        witnesses.insert(
            {{Follow(diagrams.bdd, kN0, read), edge.to.grouping}, read});
      } else if (edge.kind != PathEdge::Kind::kReturn) {
        read.push_back(edge.kind == PathEdge::Kind::kOneBranch);
      }
    }
  }
  return witnesses;
}

Witnesses WitnessesOf(const Relation& relation) {
  Witnesses witnesses;
  for (uint32_t i = 0; i < relation.pairs.size(); ++i) {
    const Relation::Pair& pair = relation.pairs[i];
    witnesses[{pair.node, pair.grouping}] = relation.Witness(i);
  }
  EXPECT_EQ(witnesses.size(), relation.pairs.size());
  return witnesses;
}

TEST(Bdd, F0) {
  const QuasiReducedBdd bdd = BddOf(F0(), 3);
  EXPECT_EQ(bdd.widths().width(1), 2);
  EXPECT_EQ(bdd.widths().width(3), 3);
  EXPECT_EQ(bdd.widths().nodes(), 8);
  EXPECT_EQ(bdd.values()[Follow(bdd, kN0, {false, true, true}).index], 1);
  EXPECT_THAT(PatchOf(bdd, kN2, 2)->nodes,
              ElementsAre(ElementsAre(1), ElementsAre(1), ElementsAre(1, 2)));
}

TEST(Patch, ThePapersExamples) {
  const QuasiReducedBdd bdd = BddOf(Example41(), 2);
  EXPECT_THAT(PatchOf(bdd, kN0, 1)->nodes,
              ElementsAre(ElementsAre(0), ElementsAre(0, 1)));
  EXPECT_THAT(PatchOf(bdd, kN2, 1)->nodes,
              ElementsAre(ElementsAre(1), ElementsAre(2)));
  EXPECT_FALSE(PatchOf(bdd, kN1, 2).ok());
  EXPECT_FALSE(PatchLeaves(bdd, {1, 2}, 1).ok());
  EXPECT_FALSE(PatchLeaves(bdd, {3, 0}, 0).ok());
}

TEST(Patch, LeavesAreInTheOrderOfTheirLeftmostPaths) {
  Random random(4);
  for (int round = 0; round < 200; ++round) {
    const QuasiReducedBdd bdd = BddOf(RandomTable(8, random), 9);
    BddNode root = {static_cast<Variable>(random.Below(4))};
    root.index = random.Below(bdd.widths().width(root.depth));
    const Variable height = random.Below(10 - root.depth);
    std::vector<uint32_t> leaves;
    std::set<uint32_t> seen;
    for (uint64_t row = 0; row < uint64_t{1} << height; ++row) {
      const uint32_t leaf = Follow(bdd, root, Row(row, height)).index;
      if (seen.insert(leaf).second) leaves.push_back(leaf);
    }
    ASSERT_EQ(PatchOf(bdd, root, height)->leaves(), leaves);
    ASSERT_EQ(PatchLeaves(bdd, root, height).value(), leaves);
  }
}

TEST(Stratification, HoldsTheLevelsThatDivideTheDepth) {
  const QuasiReducedBdd bdd = BddOf(F0(), 32);
  const Decomposition balanced = Grammar().Over(32).value();
  std::vector<StratifiedNode> expected;
  for (Variable depth = 0; depth < 32; ++depth) {
    for (uint32_t index = 0; index < bdd.widths().width(depth); ++index) {
      for (int level = 0; level <= 5 && depth % (1 << level) == 0; ++level) {
        expected.push_back({{depth, index}, static_cast<ShapeId>(level)});
      }
    }
  }
  EXPECT_EQ(Stratification(bdd, balanced).value(), expected);
  EXPECT_TRUE(
      absl::IsResourceExhausted(Stratification(bdd, balanced, 10).status()));
  EXPECT_FALSE(Stratification(BddOf(F0(), 3), balanced).ok());
}

TEST(Relation, Example41) {
  const Relation relation = Relate(DiagramsOf(Example41())).value();
  EXPECT_EQ(WitnessesOf(relation), (Witnesses{{{kN0, 2}, {}},
                                              {{kN0, 0}, {}},
                                              {{kN1, 0}, {false}},
                                              {{kN2, 1}, {true}}}));
  EXPECT_TRUE(relation.Holds(kN1, 0));
  EXPECT_FALSE(relation.Holds(kN1, 1));
}

TEST(Relation, IsItsDefinitionEvenBetweenDifferentFunctions) {
  Random random(5);
  for (const Grammar& grammar : AllGrammars()) {
    for (int round = 0; round < 12; ++round) {
      const Variable n = 1 + random.Below(8);
      Diagrams diagrams = DiagramsOf(RandomTable(n, random), grammar);
      if (round % 2 == 1) {
        diagrams.cflobdd = DiagramsOf(RandomTable(n, random), grammar).cflobdd;
      }
      ASSERT_EQ(WitnessesOf(Relate(diagrams).value()),
                RelateByBruteForce(diagrams))
          << grammar.name();
    }
  }
}

TEST(Relation, RefusesMismatchesAndTooMuchWork) {
  Diagrams diagrams = DiagramsOf(F0());
  EXPECT_TRUE(absl::IsResourceExhausted(Relate(diagrams, 100).status()));
  diagrams.bdd = BddOf(F0(), 3);
  EXPECT_TRUE(absl::IsInvalidArgument(Relate(diagrams).status()));
}

TEST(Phi, Example41) {
  const Diagrams diagrams = DiagramsOf(Example41());
  const Phi phi = PhiOf(diagrams, Relate(diagrams).value()).value();
  EXPECT_THAT(phi.Preimage(0), ElementsAre(kN0, kN1));
  EXPECT_THAT(phi.Preimage(1), ElementsAre(kN2));
  EXPECT_THAT(phi.Preimage(2), ElementsAre(kN0));
  EXPECT_EQ(phi.At(kN0, ShapeId{1}), 2);
  EXPECT_EQ(phi.At(kN2, ShapeId{0}), 1);
  EXPECT_EQ(phi.At(kN1, ShapeId{1}), std::nullopt);
}

// 2 (x0 & x2) + x3. The two nodes at half depth need different groupings, and
// both of those have a middle for the first node at 3/4 depth.
TEST(Duplication, CountsTheMiddlesOfEachNode) {
  Table table;
  for (int row = 0; row < 16; ++row) {
    table.push_back((row & 0b1010) == 0b1010 ? 2 + (row & 1) : row & 1);
  }
  const Diagrams diagrams = DiagramsOf(table);
  const std::vector<Duplication> levels =
      DuplicationByLevel(diagrams, Relate(diagrams).value());
  using Copies = Duplication::Copies;
  ASSERT_EQ(levels.size(), 3);
  EXPECT_THAT(levels[0].nodes, IsEmpty());
  EXPECT_THAT(levels[1].nodes,
              ElementsAre(Copies{{1, 0}, 1}, Copies{{1, 1}, 1},
                          Copies{{3, 0}, 2}, Copies{{3, 1}, 1}));
  EXPECT_EQ(levels[1].most, 2);
  EXPECT_EQ(levels[2].most, 1);
}

// The sums as they are written, one span at a time.
void AddSpans(const WidthProfile& widths, const Decomposition& decomposition,
              ShapeId id, uint64_t depth, PaperSize& sums) {
  const mpz_class start = internal::ForGmp(widths.width(depth));
  sums.groupings += start;
  if (id == kLeafShape) return;
  const Shape& shape = decomposition[id];
  const uint64_t half = depth + decomposition[shape.a].variables;
  const mpz_class middle = internal::ForGmp(widths.width(half));
  const mpz_class end = internal::ForGmp(widths.width(depth + shape.variables));
  sums.vertices += start * (1 + middle + end);
  sums.edges += start * (1 + 2 * middle + middle * end);
  AddSpans(widths, decomposition, shape.a, depth, sums);
  AddSpans(widths, decomposition, shape.b, half, sums);
}

TEST(SizeBounds, F1) {
  const Diagrams f1 = DiagramsOf(F1());
  EXPECT_EQ(SizeBounds(f1.bdd.widths(), f1.decomposition),
            (PaperSize{4, 5, 9}));
}

TEST(SizeBounds, AreTheSumsOverAllSpans) {
  Random random(6);
  for (const Grammar& grammar : AllGrammars()) {
    for (int round = 0; round < 60; ++round) {
      const Decomposition decomposition =
          grammar.Over(random.Below(grammar.name() == "custom" ? 9 : 200))
              .value();
      const uint64_t widest[] = {3, uint64_t{1} << 32, UINT64_MAX};
      WidthProfile widths;
      while (widths.depths() <= decomposition.variables()) {
        const uint64_t left = decomposition.variables() + 1 - widths.depths();
        widths.Append(1 + random.Below(random.Bit() ? 1 : left),
                      1 + random.Below(widest[round % 3]));
      }
      PaperSize sums;
      AddSpans(widths, decomposition, decomposition.top(), 0, sums);
      ASSERT_EQ(SizeBounds(widths, decomposition), sums) << grammar.name();
    }
  }
}

TEST(SizeBounds, HandleTheMostVariablesAndAMillionRuns) {
  const Decomposition decomposition = Grammar().Over(kMaxVariables).value();
  const mpz_class n = kMaxVariables;
  const mpz_class w = UINT32_MAX;
  WidthProfile flat;
  flat.Append(kMaxVariables + 1, UINT32_MAX);
  EXPECT_EQ(SizeBounds(flat, decomposition),
            (PaperSize{(2 * n - 1) * w, (n - 1) * w * (1 + 2 * w),
                       (n - 1) * w * (1 + w) * (1 + w)}));

  // Width 2 at the depths 1, 2049, ... Each starts one span, of level 0, and is
  // the middle of one of level 1.
  WidthProfile spiky;
  const int spikes = kMaxVariables / 2048;
  spiky.Append(1, 1);
  for (int i = 0; i < spikes; ++i) {
    spiky.Append(1, 2);
    spiky.Append(2047, 1);
  }
  EXPECT_EQ(SizeBounds(spiky, decomposition),
            (PaperSize{2 * n - 1 + spikes, 3 * (n - 1) + spikes,
                       4 * (n - 1) + 3 * spikes}));
}

}  // namespace
}  // namespace cflobdd
