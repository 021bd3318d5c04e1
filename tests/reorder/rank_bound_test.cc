#include "reorder/rank_bound.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <map>
#include <set>

#include "base/random.h"
#include "convert/convert.h"
#include "families/family.h"
#include "tests/reorder/term_ranks.h"

namespace cflobdd {
namespace {

CheckMatrix MatrixOf(const std::string& name) {
  return ParseMembers(name)->at(0).Define()->check_matrix();
}

// The logarithm of how many sums the columns have. There are at most 32 rows.
int RankByCounting(const CheckMatrix& matrix, const Order& variables) {
  std::set<uint32_t> sums = {0};
  for (Variable variable : variables) {
    if (variable == kPadding) continue;
    uint32_t column = 0;
    for (uint32_t row : matrix[variable]) column |= 1U << row;
    for (uint32_t sum : std::set(sums)) sums.insert(sum ^ column);
  }
  return std::countr_zero(sums.size());
}

// The order fills the decomposition.
void NoteDeltas(const CheckMatrix& matrix, const Order& order,
                const Decomposition& tree, ShapeId shape, size_t begin,
                std::map<ShapeId, int>& largest) {
  if (shape == kLeafShape) return;
  const size_t middle = begin + tree[tree[shape].a].variables;
  const size_t end = begin + tree[shape].variables;
  Order parts[3];
  for (size_t p = 0; p < order.size(); ++p)
    parts[p < begin || p >= end ? 2 : p < middle].push_back(order[p]);
  int delta = -RankByCounting(matrix, order);
  for (const Order& part : parts) delta += RankByCounting(matrix, part);
  largest[shape] = std::max(largest[shape], delta);
  NoteDeltas(matrix, order, tree, tree[shape].a, begin, largest);
  NoteDeltas(matrix, order, tree, tree[shape].b, middle, largest);
}

mpz_class Edges(const CheckMatrix& matrix, const Order& order,
                const Grammar& grammar) {
  const CflobddManager manager(order.size(), {.grammar = grammar});
  std::vector<Cflobdd> rows(32, manager.True());
  for (Variable p = 0; p < order.size(); ++p) {
    if (order[p] == kPadding) continue;
    for (uint32_t row : matrix[order[p]]) rows[row] ^= manager.Projection(p);
  }
  Cflobdd code = manager.True();
  for (const Cflobdd& row : rows) code &= row;
  return SizeOf(code)->total.edges;
}

TEST(RankBoundTest, IsTheSumByDefinitionAndNeverPassesTheEdges) {
  Random random(1);
  for (int i = 0; i < 600; ++i) {
    CheckMatrix matrix(random.Below(13));
    const uint64_t rows = 1 + random.Below(6), sparsity = 2 + random.Below(3);
    for (std::vector<uint32_t>& column : matrix) {
      for (uint32_t row = 0; row < rows; ++row) {
        if (random.Below(sparsity) == 0) column.push_back(row);
      }
    }
    Order order = random.Permutation(matrix.size() + 1 + random.Below(3));
    for (Variable& v : order) v = v < matrix.size() ? v : kPadding;
    const Grammar grammar =
        *Grammar::Named(Grammar::Names()[i % Grammar::Names().size()]);
    const RankBound bound = *RankBoundOf(matrix, order, {grammar});
    ASSERT_LE(bound.edges, Edges(matrix, order, grammar)) << i;

    const Decomposition tree = *grammar.Over(order.size());
    order.resize(tree.variables(), kPadding);
    std::map<ShapeId, int> largest;
    NoteDeltas(matrix, order, tree, tree.top(), 0, largest);
    int edges = 0, delta = 0;
    for (const auto& [shape, most] : largest) {
      edges += 1 << most;
      delta = std::max(delta, most);
    }
    ASSERT_EQ(bound.edges, edges) << i;
    ASSERT_EQ(bound.delta, delta) << i;
  }
}

// With a band of 1, each of the 512 pairs has Δ = 1, and all share one
// grouping.
TEST(RankBoundTest, ASumOverAllSpansWouldBeNoBound) {
  const Definition f =
      *ParseMembers("banded_code:variables=1024,band=1")->at(0).Define();
  const mpz_class edges = SizeOf(f.cflobdd(CflobddManager(1024)))->total.edges;
  EXPECT_LT(edges, 512);
  EXPECT_LE(RankBoundOf(f.check_matrix(), {})->edges, edges);
}

TEST(RankBoundTest, WorksAcrossManyWords) {
  EXPECT_EQ(
      RankBoundOf(MatrixOf("banded_code:variables=4096,band=64"), {})->delta,
      3 * 63);
}

TEST(RankBoundTest, RefusesBadOrdersAndKeepsToTheBudget) {
  const CheckMatrix matrix = MatrixOf("banded_code:variables=512,band=4");
  EXPECT_FALSE(RankBoundOf(matrix, {0, 1}).ok());
  EXPECT_TRUE(absl::IsResourceExhausted(
      RankBoundOf(
          matrix, {},
          {.budget = std::make_shared<Budget>(Limits{.max_memory = 999})})
          .status()));
  EXPECT_TRUE(absl::IsDeadlineExceeded(
      AnnealRanks(matrix,
                  {.budget = std::make_shared<Budget>(Limits{
                       .deadline = absl::Now() + absl::Milliseconds(20)}),
                   .steps = uint64_t{1} << 60})
          .status()));
  EXPECT_EQ(*AnnealRanks({}), Order());
  EXPECT_EQ(*AnnealRanks({{0}}), Order{0});
}

// A search that finds nothing says little, unless it can find something.
TEST(AnnealRanksTest, UndoesAShuffle) {
  const CheckMatrix matrix = MatrixOf("banded_code:variables=32,band=3");
  CheckMatrix shuffled;
  for (uint32_t x : Random(1).Permutation(matrix.size()))
    shuffled.push_back(matrix[x]);
  const mpz_class natural = RankBoundOf(matrix, {})->edges;
  EXPECT_GT(RankBoundOf(shuffled, {})->edges, 20 * natural);
  const Order found = *AnnealRanks(shuffled, {.steps = 10'000'000});
  EXPECT_LE(RankBoundOf(shuffled, found)->edges, natural);
}

TEST(TermRankTest, TheDynamicProgramAgreesWithTryingAll) {
  for (int band = 1; band <= 4; ++band) {
    for (int least = 1; least <= 4; ++least) {
      for (int end : {2, 4}) {
        const oracle::Division division = {14, band, least, end};
        EXPECT_EQ(LeastTermDelta(division), LeastTermDeltaByCovers(division));
      }
    }
  }
}

TEST(TermRankTest, NoDivisionBeatsThreeTimesTheBand) {
  for (int s = 1; s <= 5; ++s)
    EXPECT_EQ(oracle::LeastTermDelta({64 * s, s, 8 * s, 4 * s}), 3 * (s - 1));
  // It does need parts that are large beside the band.
  EXPECT_LT(oracle::LeastTermDelta({64, 4, 3, 4}), 9);
}

}  // namespace
}  // namespace cflobdd
