// One suite for both kinds of diagram: errors, limits, lifetimes and scale.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <atomic>
#include <cmath>
#include <map>
#include <numeric>
#include <thread>

#include "absl/time/clock.h"
#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"
#include "tests/oracle/truth_table.h"

namespace cflobdd {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

template <typename M>
class DiagramTest : public testing::Test {};
using Managers = testing::Types<BddManager, CflobddManager>;
TYPED_TEST_SUITE(DiagramTest, Managers, );

// The first n variables equal the next n. Either diagram has size 2^n.
template <typename M>
typename M::Handle HalvesAreEqual(const M& manager, Variable n) {
  auto equal = manager.True();
  for (Variable i = 0; i < n; ++i)
    equal &= ~(manager.Projection(i) ^ manager.Projection(n + i));
  return equal;
}

TYPED_TEST(DiagramTest, HandlesOutliveTheirManager) {
  typename TypeParam::Handle f;
  EXPECT_FALSE(f.ok());
  {
    const TypeParam manager(3);
    f = manager.Projection(0) | manager.Projection(2);
  }
  EXPECT_EQ(*f.CountModels(), 6);
  EXPECT_EQ(*(f & f.manager().Projection(1)).CountModels(), 3);
}

TYPED_TEST(DiagramTest, BadArgumentsFailTheResultAndNothingElse) {
  const TypeParam manager(3);
  const auto x = manager.Projection(0);
  const auto foreign = TypeParam(3).Projection(0);
  for (const auto& bad :
       {x & foreign, x.IfThenElse(foreign, foreign), manager.Projection(3),
        x.Exists({3}), x.Rename({{0, 3}}), x.Rename({{0, 1}, {0, 2}}),
        x.Restrict({{1, true}, {1, false}}),
        TypeParam(uint64_t{1} << 40).True()}) {
    EXPECT_TRUE(absl::IsInvalidArgument(bad.status()));
    EXPECT_EQ((~bad | x).CountModels().status(), bad.status());
  }
  EXPECT_FALSE(x.Equals(foreign).ok());
  EXPECT_FALSE(x.Evaluate(Assignment(2)).ok());
  EXPECT_FALSE(manager.False().Sample(1, 1).ok());
  EXPECT_DEATH(static_cast<void>(x == foreign), "different managers");
  EXPECT_EQ(*x.CountModels(), 4);
}

TYPED_TEST(DiagramTest, OperatorsOnTerminalsReportErrors) {
  const TypeParam manager(2);
  const auto x = manager.Projection(0);
  EXPECT_TRUE(absl::IsOutOfRange((manager.Constant(INT64_MAX) + x).status()));
  EXPECT_TRUE(absl::IsOutOfRange((x / x).status()));
  EXPECT_TRUE(absl::IsNotFound(
      x.Map([](Value) { return absl::NotFoundError(""); }).status()));
  EXPECT_TRUE(absl::IsFailedPrecondition(
      x.Map([&](Value) { return x.Evaluate(Assignment(2)); }).status()));
  EXPECT_EQ((manager.Constant(0.0) * (x - manager.Constant(0.5))).AsConstant(),
            Value(0.0));
  EXPECT_THAT(
      *(x / manager.Constant(0.0)).CountByValue(),
      ElementsAre(ValueCount{INFINITY, 2}, ValueCount{std::nan(""), 2}));
}

TYPED_TEST(DiagramTest, RunningOutOfMemoryLeavesEverythingUsable) {
  const auto budget = std::make_shared<Budget>(Limits{.max_memory = 1 << 20});
  {
    const TypeParam manager(64, {.budget = budget});
    const auto small = HalvesAreEqual(manager, 4);
    const absl::Status status = HalvesAreEqual(manager, 32).status();
    EXPECT_TRUE(absl::IsResourceExhausted(status));
    EXPECT_THAT(std::string(status.message()),
                testing::AllOf(HasSubstr("1.0 MiB"), HasSubstr("in use")));
    EXPECT_EQ(small, HalvesAreEqual(manager, 4));
    // Far more garbage than the budget holds.
    for (Variable n = 0; n < 100; ++n)
      ASSERT_TRUE((HalvesAreEqual(manager, 8) * manager.Constant(n)).ok());
  }
  EXPECT_LE(budget->peak_memory(), 1 << 20);
  EXPECT_EQ(budget->used_memory(), 0);
}

TYPED_TEST(DiagramTest, StopsInsideAnOperationWhenCancelledOrLate) {
  std::atomic<bool> cancel = false;
  const auto budget = std::make_shared<Budget>(Limits{.cancel = &cancel});
  const TypeParam manager(12, {.budget = budget});
  const auto f = Build(
      oracle::TruthTable::Of(12, [](uint32_t row) { return row; }), manager);
  int calls = 0;
  const auto cancelling = [&](Value value) {
    cancel = ++calls > 0;
    return value;
  };
  EXPECT_TRUE(absl::IsCancelled(f.Map(cancelling).status()));
  EXPECT_LT(calls, 4096);
  cancel = false;
  budget->SetDeadline(absl::Now() - absl::Seconds(1));
  EXPECT_TRUE(absl::IsDeadlineExceeded((f + f).status()));
  budget->SetDeadline(absl::InfiniteFuture());
  EXPECT_EQ(*(f + f).CountModels(), 4095);
}

TYPED_TEST(DiagramTest, TwoManagersWorkInTwoThreads) {
  mpz_class counts[2];
  const auto work = [&](int i) {
    counts[i] =
        *HalvesAreEqual(TypeParam(24, {.min_bytes_to_collect = 1}), 11 + i)
             .CountModels();
  };
  std::thread other(work, 1);
  work(0);
  other.join();
  EXPECT_THAT(counts, ElementsAre(1 << 13, 1 << 12));
}

TYPED_TEST(DiagramTest, AMillionHandlesSurviveACollection) {
  constexpr int kHandles = 1'000'000;
  const TypeParam manager(2);
  std::vector<typename TypeParam::Handle> handles;
  for (int i = 0; i < kHandles; ++i) {
    manager.Constant(-i);
    handles.push_back(i % 16 == 0 ? manager.Projection(1) * manager.Constant(i)
                                  : manager.Constant(i));
  }
  manager.CollectGarbage();
  for (int i = 0; i < kHandles; i += 7)
    ASSERT_EQ(*handles[i].Evaluate(Assignment(2, true)), Value(i));
}

TYPED_TEST(DiagramTest, DeepFunctionsNeedNoDeepStack) {
  constexpr Variable kVariables = 100'000;
  const TypeParam manager(kVariables);
  auto all = manager.True();
  for (Variable v = kVariables; v-- > 0;) all &= manager.Projection(v);
  EXPECT_EQ(*(~all).CountModels(), (mpz_class(1) << kVariables) - 1);
  EXPECT_EQ(*(all + all).Exists({kVariables - 1}).CountModels(), 2);
  EXPECT_EQ(all.Restrict({{kVariables - 1, false}}), manager.False());
  EXPECT_EQ(all.Rename({{kVariables - 2, kVariables - 1},
                        {kVariables - 1, kVariables - 2}}),
            all);
  EXPECT_EQ((~all).ForAll({kVariables - 1, 0}),
            ~all.Exists({0, kVariables - 1}));
  EXPECT_EQ(all.Witness()->value().size(), kVariables);
  EXPECT_EQ(all.Sample(1, 1)->at(0), Assignment(kVariables, true));
}

TYPED_TEST(DiagramTest, SamplesAreUniformAndSeeded) {
  Random random(5);
  for (Variable n : {3, 5, 6}) {
    const auto table = oracle::TruthTable::Of(
        n, [&](uint32_t row) { return row == 0 || random.Below(3) == 0; });
    const auto f = Build(table, TypeParam(n));
    const double expected = 400;
    std::map<Assignment, int> seen;
    const std::vector<Assignment> samples = *f.Sample(400 * table.Models(), 7);
    for (const Assignment& sample : samples) ++seen[sample];
    EXPECT_EQ(seen.size(), table.Models());
    for (const auto& [sample, count] : seen) {
      EXPECT_TRUE(f.Evaluate(sample)->IsTrue());
      EXPECT_NEAR(count, expected, 4.5 * std::sqrt(expected));
    }
    EXPECT_EQ(*f.Sample(20, 7), *f.Sample(20, 7));
    EXPECT_NE(*f.Sample(20, 7), *f.Sample(20, 8));
  }
}

}  // namespace
}  // namespace cflobdd
