// Work that borrows a second core gives what one core does. CI also runs this
// under the thread sanitizer.

#include <atomic>
#include <memory>
#include <thread>
#include <vector>

#include "base/internal/stop.h"
#include "base/internal/worker_thread.h"
#include "base/random.h"
#include "convert/convert.h"
#include "convert/internal/frugal.h"
#include "gtest/gtest.h"

namespace cflobdd {
namespace {

using internal::CatchStop;
using internal::WorkerThread;

class TwoCoresTest : public testing::Test {
 protected:
  void TearDown() override {
    EXPECT_EQ(idle_, 1) << "a core was not given back";
  }

  std::shared_ptr<Budget> NewBudget(size_t memory = Limits().max_memory) {
    return std::make_shared<Budget>(
        Limits{.max_memory = memory, .cancel = &cancel_, .idle_cores = &idle_});
  }

  std::atomic<int> idle_ = 1;
  std::atomic<bool> cancel_ = false;
};

TEST_F(TwoCoresTest, AWorkerRunsTasksInOrderOnCopies) {
  const std::shared_ptr<Budget> budget = NewBudget();
  WorkerThread worker(*budget), second(*budget);
  worker.TryToStart();
  second.TryToStart();
  ASSERT_TRUE(worker.is_started());
  EXPECT_FALSE(second.is_started());
  // These go round the ring of copies, and the last is too large for it.
  std::vector<uint32_t> expected, seen, items;
  for (uint32_t i = 0; i <= 70; ++i) {
    items.assign(i < 70 ? 300'000 : 600'000, i);
    expected.push_back(2 * i);
    worker.Post(absl::MakeConstSpan(items),
                [&](auto copy) { seen.push_back(copy.front() + copy.back()); });
  }
  worker.Wait();
  EXPECT_EQ(seen, expected);
}

TEST_F(TwoCoresTest, ATaskThatStopsStopsTheCaller) {
  const std::shared_ptr<Budget> budget = NewBudget();
  bool went_on = false;
  const absl::Status status = CatchStop([&] {
    WorkerThread worker(*budget);
    worker.TryToStart();
    worker.Post([] { internal::StopWith(absl::CancelledError("here")); });
    worker.Post([&] { went_on = true; });
    worker.Wait();
  });
  EXPECT_EQ(status, absl::CancelledError("here"));
  EXPECT_FALSE(went_on);
}

TEST_F(TwoCoresTest, BothPiecesRunAgainOnOneCoreIfMemoryRunsOut) {
  const std::thread::id own = std::this_thread::get_id();
  std::vector<bool> was_own;
  internal::RunBoth(
      *NewBudget(), 1 << 30,
      [&] {
        was_own.push_back(std::this_thread::get_id() == own);
        if (!was_own.back())
          internal::StopWith(absl::ResourceExhaustedError(""));
      },
      [] {});
  EXPECT_EQ(was_own, (std::vector<bool>{false, true}));
}

// Reads 13 variables into its state, scrambles that with 16 more, and then
// sheds it. Gaps between the variables leave parts of the decomposition unused.
constexpr Variable kVariables = 1 << 16;

QuasiReducedBdd Wide(uint64_t seed, std::shared_ptr<Budget> budget) {
  Random random(seed);
  LayerBuilder builder(kVariables, std::move(budget));
  Variable depth = 0;
  const auto next_depth = [&] { return depth += 1 + random.Below(3); };
  for (uint32_t width = 1; width < 8192; width *= 2)
    builder.AddLayer(next_depth(), width, [](uint32_t i) {
      return Children{2 * i, 2 * i + 1};
    });
  depth = kVariables / 8 * 5;
  for (uint32_t round = 0; round < 16; ++round) {
    builder.AddLayer(next_depth(), 8192, [&](uint32_t i) {
      return Children{i, random.Below(4) > 0
                             ? i
                             : static_cast<uint32_t>(random.Below(8192))};
    });
  }
  for (uint32_t width = 8192; width > 2; width /= 2) {
    builder.AddLayer(next_depth(), width, [&](uint32_t i) {
      return Children{i / 2, static_cast<uint32_t>(random.Below(width / 2))};
    });
  }
  return std::move(builder).Finish({0, 1}).value();
}

TEST_F(TwoCoresTest, ConversionAndCountsAgree) {
  for (uint64_t seed : {1, 2}) {
    const std::shared_ptr<Budget> budget = NewBudget();
    const QuasiReducedBdd bdd = Wide(seed, budget);
    const CflobddManager manager(kVariables, {.budget = budget});
    const Cflobdd together = ToCflobdd(bdd, manager);
    const CflobddSize size = SizeOf(together).value();
    const mpz_class models = bdd.CountModels(kVariables).value();
    const double log2 = bdd.Log2Models(kVariables).value();
    ASSERT_GT(size.total.groupings, 1 << 16);  // Or counting takes no worker.

    idle_ = 0;
    EXPECT_EQ(ToCflobdd(bdd, manager), together);
    EXPECT_EQ(internal::convert::ToCflobddFrugally(Wide(seed, budget), manager),
              together);
    EXPECT_EQ(SizeOf(together)->levels, size.levels);
    EXPECT_EQ(SizeOf(together)->stored_bytes, size.stored_bytes);
    EXPECT_EQ(*bdd.Log2Models(kVariables), log2);
    EXPECT_EQ(*bdd.ToBdd(BddManager(kVariables)).CountModels(), models);
    Random random(seed);
    for (int probe = 0; probe < 10; ++probe) {
      Assignment x;
      while (x.size() < kVariables) x.push_back(random.Bit());
      EXPECT_EQ(*together.Evaluate(x),
                bdd.Evaluate([&](Variable v) { return x[v]; }));
    }
    idle_ = 1;
  }
}

TEST_F(TwoCoresTest, AWorkerNeverDecidesWhatFits) {
  const QuasiReducedBdd bdd = Wide(1, nullptr);
  int fitted = 0;
  for (size_t mebibytes : {1, 4, 16, 24, 32, 96}) {
    const auto fits = [&] {
      const CflobddManager manager(kVariables,
                                   {.budget = NewBudget(mebibytes << 20)});
      return ToCflobdd(bdd, manager).status().code();
    };
    const absl::StatusCode together = fits();
    idle_ = 0;
    EXPECT_TRUE(together == absl::StatusCode::kOk || fits() == together)
        << mebibytes;
    idle_ = 1;
    fitted += together == absl::StatusCode::kOk;
  }
  EXPECT_GT(fitted, 0);
  EXPECT_LT(fitted, 6);
}

TEST_F(TwoCoresTest, CancellingStopsBothCores) {
  const QuasiReducedBdd bdd = Wide(1, nullptr);
  const CflobddManager manager(kVariables, {.budget = NewBudget()});
  std::thread canceller([&] {
    while (idle_ > 0) std::this_thread::yield();
    cancel_ = true;
  });
  Cflobdd converted;
  while ((converted = ToCflobdd(bdd, manager)).ok()) continue;
  canceller.join();
  EXPECT_TRUE(absl::IsCancelled(converted.status()));
  cancel_ = false;
  EXPECT_TRUE(ToCflobdd(bdd, manager).ok());
}

TEST_F(TwoCoresTest, AFrugalConversionThatFailsLeavesSharedLayersWhole) {
  const QuasiReducedBdd bdd = Wide(1, nullptr);
  const CflobddManager small(kVariables, {.budget = NewBudget(1 << 20)});
  EXPECT_TRUE(absl::IsResourceExhausted(
      internal::convert::ToCflobddFrugally(bdd, small).status()));
  EXPECT_EQ(bdd, Wide(1, nullptr));
  const std::shared_ptr<Budget> shared = NewBudget(5 << 20);
  EXPECT_TRUE(absl::IsResourceExhausted(
      internal::convert::ToCflobddFrugally(
          Wide(1, shared), CflobddManager(kVariables, {.budget = shared}))
          .status()));
}

}  // namespace
}  // namespace cflobdd
