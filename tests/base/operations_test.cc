// What the random sequences of sequence_test.cc cannot show about the
// operations of model checking: errors, keys, statistics and large sizes.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <unordered_map>

#include "absl/container/flat_hash_map.h"
#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"
#include "tests/oracle/message.h"
#include "tests/oracle/truth_table.h"

namespace cflobdd {
namespace {

using ::testing::HasSubstr;

template <typename M>
class OperationsTest : public testing::Test {};
using Managers = testing::Types<BddManager, CflobddManager>;
TYPED_TEST_SUITE(OperationsTest, Managers, );

// A conjunction of random clauses, each on three nearby variables of the first
// n.
template <typename M>
typename M::Handle Clauses(const M& manager, Variable n, Variable shift,
                           uint64_t seed) {
  Random random(seed);
  auto all = manager.True();
  for (Variable i = 0; i + 8 <= n; ++i) {
    auto clause = manager.False();
    for (int k = 0; k < 3; ++k) {
      const auto x = manager.Projection(shift + i + random.Below(8));
      clause |= random.Bit() ? x : !x;
    }
    all &= clause;
  }
  return all;
}

TYPED_TEST(OperationsTest, KeysAreFoundAgainAfterCollections) {
  const TypeParam manager(40);
  using Handle = typename TypeParam::Handle;
  Handle garbage = Clauses(manager, 40, 0, 99);
  absl::flat_hash_map<Handle, int> ours;
  std::unordered_map<Handle, int> standard;
  for (int seed = 0; seed < 30; ++seed) {
    ours[Clauses(manager, 20, 0, seed)] = seed;
    standard[Clauses(manager, 20, 0, seed)] = seed;
  }
  garbage = Handle();
  manager.CollectGarbage();
  for (int seed = 30; seed-- > 0;) {
    EXPECT_EQ(ours.at(Clauses(manager, 20, 0, seed)), seed);
    EXPECT_EQ(standard.at(!!Clauses(manager, 20, 0, seed)), seed);
    manager.CollectGarbage();
  }
  EXPECT_FALSE(ours.contains(manager.True()));
}

TYPED_TEST(OperationsTest, MinusStaysArithmetic) {
  const TypeParam manager(2);
  const auto x = manager.Projection(0), y = manager.Projection(1);
  EXPECT_EQ(*(x - y).CountModels(), 2);
  EXPECT_EQ(x.Without(y), manager.FromCube({{0, true}, {1, false}}));
}

TYPED_TEST(OperationsTest, BadArgumentsAreNamed) {
  const TypeParam manager(4);
  const auto x = manager.Projection(0);
  const auto foreign = TypeParam(4).Projection(0);
  for (const absl::Status& status :
       {manager.FromCube({{4, true}}).status(),
        x.Exists(manager.MakeSet({4})).status(),
        x.Rename(manager.MakeMap({{0, 4}})).status(), x.SumOver({4}).status(),
        x.Image(x, {{4, 1}}).status(), x.Preimage(x, {{0, 4}}).status(),
        x.ComposeAll({{4, x}}).status(), x.CountModelsOver({4}).status(),
        x.CountWeighted({{4, 1, 1}}).status(),
        manager.False().OneModelOver({4}).status()}) {
    EXPECT_THAT(Message(status), HasSubstr("no variable 4"));
  }
  for (const absl::Status& status :
       {manager.FromCube({{1, true}, {1, false}}).status(),
        x.Image(x, {{0, 1}, {1, 2}}).status(),
        x.Image(x, {{0, 1}, {2, 1}}).status(),
        x.ComposeAll({{1, x}, {1, !x}}).status(),
        x.CountWeighted({{1, 1, 1}, {1, 2, 2}}).status()}) {
    EXPECT_THAT(Message(status), HasSubstr("variable 1 "));
  }
  for (const absl::Status& status :
       {x.Simplify(foreign).status(), x.Image(foreign, {}).status(),
        x.ComposeAll({{1, foreign}}).status()}) {
    EXPECT_THAT(Message(status), HasSubstr("different managers"));
  }
  EXPECT_TRUE(
      absl::IsOutOfRange(manager.Constant(INT64_MAX).SumOver({2}).status()));
  EXPECT_FALSE(typename TypeParam::Handle().TopVariable().ok());
}

TYPED_TEST(OperationsTest, PreparedListsSurviveCollectionsAndEachOther) {
  const TypeParam manager(8);
  const auto all =
      Clauses(manager, 8, 0, 1) & manager.FromCube({{1, true}, {6, false}});
  const VariableSet kept = manager.MakeSet({6, 1, 6});
  for (Variable i = 0; i < 200; ++i) {
    // A new list may lie where a dead one did.
    const VariableSet set = manager.MakeSet({i % 8});
    EXPECT_EQ(all.Exists(set),
              all.Restrict({{i % 8, false}}) | all.Restrict({{i % 8, true}}));
    EXPECT_EQ(all.Exists(kept), all.Restrict({{1, true}, {6, false}}));
    EXPECT_EQ(all.Exists(absl::MakeConstSpan(kept.data(), 1)),
              all.Restrict({{6, false}}));
    if (i % 7 == 0) manager.CollectGarbage();
  }
}

TYPED_TEST(OperationsTest, StatisticsFollowTheHandles) {
  const TypeParam manager(40);
  const ManagerStatistics empty = *manager.Statistics();
  auto f = Clauses(manager, 40, 0, 1);
  const ManagerStatistics full = *manager.Statistics();
  EXPECT_GE(full.live_nodes, *f.CountNodes());
  EXPECT_LE(full.live_nodes, *f.CountNodes() + empty.live_nodes);
  EXPECT_GT(full.stored_bytes, full.live_bytes);
  EXPECT_GT(full.cache_hits, 0);
  EXPECT_GT(full.cache_lookups, full.cache_hits);
  f = {};
  manager.CollectGarbage();
  const ManagerStatistics after = *manager.Statistics();
  EXPECT_EQ(after.live_nodes, empty.live_nodes);
  EXPECT_EQ(after.collections, full.collections + 1);
  EXPECT_LT(after.stored_bytes, full.stored_bytes);
  EXPECT_GE(after.cache_lookups, full.cache_lookups);
}

TYPED_TEST(OperationsTest, AShiftedFunctionIsTheOneBuiltThere) {
  for (const std::string& grammar : Grammar::Names()) {
    const TypeParam manager(100, {.grammar = *Grammar::Named(grammar)});
    for (Variable shift : {1, 3, 16, 37}) {
      std::vector<Renaming> right, left;
      for (Variable v = 0; v < 60; ++v) {
        right.push_back({v, v + shift});
        left.push_back({v + shift, v});
      }
      const auto f = Clauses(manager, 60, 0, shift),
                 g = Clauses(manager, 60, shift, shift);
      EXPECT_EQ(f.Rename(right), g) << grammar;
      EXPECT_EQ(g.Rename(left), f) << grammar;
    }
  }
}

// A counter of 200 bits, with the lowest bit last.
TYPED_TEST(OperationsTest, ImagesStepACounter) {
  constexpr Variable kBits = 200;
  const TypeParam manager(2 * kBits);
  auto step = manager.True(), carry = manager.True();
  std::vector<Renaming> pairs;
  std::vector<Variable> present;
  Cube zero;
  for (Variable i = kBits; i-- > 0;) {
    step &=
        !(manager.Projection(2 * i + 1) ^ manager.Projection(2 * i) ^ carry);
    carry &= manager.Projection(2 * i);
    pairs.push_back({2 * i, 2 * i + 1});
    present.push_back(2 * i);
    zero.push_back({2 * i, false});
  }
  const VariableMap map = manager.MakeMap(pairs);
  auto reached = manager.FromCube(zero);
  EXPECT_EQ(reached.Preimage(step, map), carry);  // All ones.
  for (int i = 1; i < 50; ++i) reached |= reached.Image(step, map);
  EXPECT_EQ(*reached.CountModelsOver(present), 50);
  EXPECT_EQ(reached.OneModelOver(present), manager.FromCube(zero));
}

TYPED_TEST(OperationsTest, LongFunctionsNeedNoDeepStack) {
  constexpr Variable kCount = 200'000;
  const TypeParam manager(kCount + 1);
  Cube cube;
  std::vector<Variable> even;
  std::vector<Renaming> shift;
  std::vector<Weight> halves;
  for (Variable v = 0; v < kCount; ++v) {
    cube.push_back({v, v % 3 == 0});
    shift.push_back({v, v + 1});
    halves.push_back({v, 0.5, 0.5});
    if (v % 2 == 0) even.push_back(v);
  }
  const auto f = manager.FromCube(cube);
  EXPECT_EQ(*f.Rename(shift).TopVariable(), 1);
  EXPECT_EQ(*f.CountModelsOver(even), 1);
  EXPECT_EQ(*f.OneModel().CountModels(), 1);
  EXPECT_EQ(f.Simplify(f), manager.True());
  EXPECT_TRUE(*f.Implies(f.Exists(even)));
  EXPECT_EQ(f.ComposeAll({{kCount - 1, !manager.Projection(kCount - 1)}}) & f,
            manager.False());
  // 2^-199999 is far below every double.
  EXPECT_EQ(mpf_class(*f.EstimateWeighted(halves) << (kCount - 1)), 1);
}

TEST(BddOperationsTest, NodesAreThoseOfTheReducedBdd) {
  const BddManager manager(9);
  const Bdd f =
      manager.Projection(2) ^ manager.Projection(5) ^ manager.Projection(8);
  EXPECT_EQ(*f.CountNodes(), 1 + 2 + 2 + 2);
  EXPECT_EQ(*f.TopVariable(), 2);
  EXPECT_EQ(f.High(), !f.Low());
  EXPECT_EQ(*manager.True().CountNodes(), 1);
}

TEST(CflobddOperationsTest, ASmallShiftIsQuickAmongManyVariables) {
  const CflobddManager manager(uint64_t{1} << 30);
  const Cflobdd far = manager.Projection(1 << 29);
  const Cflobdd f = (manager.Projection(3) & manager.Projection(4)) ^ far;
  EXPECT_EQ(f.Rename({{3, 4}, {4, 5}}),
            (manager.Projection(4) & manager.Projection(5)) ^ far);
  EXPECT_EQ(*f.CountModelsOver({3, 4, 77}), 8);
}

}  // namespace
}  // namespace cflobdd
