// Operations on very many variables keep to a budget, and survive a system that
// is short of memory.

#include <sys/resource.h>

#include <atomic>
#include <cmath>
#include <cstdlib>
#include <memory>

#include "absl/time/clock.h"
#include "base/internal/long_numbers.h"
#include "base/internal/stop.h"
#include "cflobdd/cflobdd.h"
#include "gtest/gtest.h"

namespace cflobdd {
namespace {

// Whether each pair of neighbours has a 1. Its counts are powers of 3, so they
// are long, and no power of two shortens them.
Cflobdd PairsOf(const CflobddManager& manager) {
  return FromAutomaton(
      {.period = 2,
       .next = [](uint32_t state, Variable phase, bool bit) -> uint32_t {
         if (state == 2) return 2;
         return phase == 0 ? !bit : state == 1 && !bit ? 2 : 0;
       },
       .value = [](uint32_t state) { return Value(state != 2); }},
      manager);
}

TEST(LimitsTest, LongCountsAreChargedBeforeTheyAreMade) {
  const auto budget = std::make_shared<Budget>(Limits{.max_memory = 8 << 20});
  const Cflobdd f = PairsOf(CflobddManager(kMaxVariables, {budget}));
  EXPECT_TRUE(absl::IsResourceExhausted(f.CountModels().status()));
  EXPECT_TRUE(absl::IsResourceExhausted(f.CountByValue().status()));
  EXPECT_NEAR(*f.Log2Models(), std::log2(3.0) * kMaxVariables / 2, 1);
}

#if defined(__linux__) && !defined(CFLOBDD_SANITIZE)
TEST(LimitsDeathTest, GmpNeverAbortsForWantOfMemory) {
  const auto count = [](rlim_t mebibytes) {
    const rlimit space = {mebibytes << 20, mebibytes << 20};
    setrlimit(RLIMIT_AS, &space);
    const CflobddManager manager(kMaxVariables);
    std::exit(
        absl::IsResourceExhausted(PairsOf(manager).CountModels().status()) &&
                absl::IsResourceExhausted(manager.True().CountModels().status())
            ? 0
            : 1);
  };
  for (rlim_t mebibytes : {60, 90, 120})
    EXPECT_EXIT(count(mebibytes), testing::ExitedWithCode(0), "");
}
#endif

// Each would take many seconds, and then succeed, if it ignored the deadline.
TEST(LimitsTest, LongQueriesStopAtTheDeadline) {
  const auto budget = std::make_shared<Budget>();
  const CflobddManager manager(kMaxVariables, {budget});
  const Cflobdd f = PairsOf(manager), one = manager.True();
  const auto stops = [&](auto query) {
    budget->SetDeadline(absl::Now() + absl::Milliseconds(100));
    return absl::IsDeadlineExceeded(query().status());
  };
  EXPECT_TRUE(stops([&] { return one.Sample(1, 0); }));
  EXPECT_TRUE(stops([&] { return f.CountModels(); }));
  EXPECT_TRUE(stops([&] { return f.Evaluate([](Variable) { return true; }); }));
}

TEST(LimitsTest, ThePollFunctionStopsAnOperationMidway) {
  static int polls_left = 0;
  const auto poll = [] {
    return --polls_left == 0 ? absl::AbortedError("mine") : absl::OkStatus();
  };
  const CflobddManager manager(
      1 << 20, {.budget = std::make_shared<Budget>(Limits{.poll = poll})});
  const Cflobdd one = manager.True();
  polls_left = 5;
  EXPECT_EQ(one.OneModel().status(), absl::AbortedError("mine"));
  EXPECT_EQ(*one.OneModel().CountModels(), 1);
}

TEST(LimitsTest, AProductInPiecesIsTheProduct) {
  const std::atomic<bool> never = false;
  Budget budget({.cancel = &never});
  const internal::BudgetScope scope(budget);
  gmp_randclass random(gmp_randinit_default);
  const mpz_class a = random.get_z_bits(66'000'001),
                  b = random.get_z_bits(2'000'003);
  EXPECT_TRUE(internal::LongProduct(a, b) == a * b);
  const mpz_class c = a >> 32'000'000;
  EXPECT_TRUE(internal::LongProduct(c, c + 1) == c * (c + 1));
}

}  // namespace
}  // namespace cflobdd
