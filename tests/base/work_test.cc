// Keeps the engines quick without timing them. They count their steps, and a
// few fixed workloads may need at most a tenth more than is stored here.

#include <gtest/gtest.h>

#include <cstdint>

#include "bdd/bdd.h"
#include "bdd/internal/engine.h"
#include "benchmarks/our_back_end.h"
#include "cflobdd/cflobdd.h"
#include "cflobdd/internal/engine.h"

namespace cflobdd::benchmarks {
namespace {

// Leaves the steps of its manager behind.
template <typename M>
struct Counted : Ours<M> {
  using Ours<M>::Ours;
  ~Counted() { steps = internal::Access::EngineOf(this->manager_).steps(); }

  static inline uint64_t steps = 0;
};

// In thousands.
struct Steps {
  double milner, puzzle, life, cram, cnf, hanoi;
};

template <typename M>
void ExpectSteps(const char* decomposition, Steps stored) {
  using B = Counted<M>;
  B::decomposition = decomposition;
  const auto expect = [](const char* name, const mpz_class& answer,
                         int right_answer, double thousands) {
    SCOPED_TRACE(name);
    EXPECT_EQ(answer, right_answer);
    const double now = static_cast<double>(B::steps) / 1000;
    EXPECT_LE(now, 1.1 * thousands);
    EXPECT_GE(now, 0.8 * thousands) << "Store the new figure.";
  };
  expect("milner", Milner<B>(20), 20 << 21, stored.milner);
  expect("puzzle", Puzzle<B>(9), 1806, stored.puzzle);
  expect("life", Life<B>(12), 1169, stored.life);
  expect("cram", Cram<B>(14), 10741, stored.cram);
  expect("cnf", Cnf<B>(36), 11665, stored.cnf);
  expect("hanoi", Hanoi<B>(8), 6561, stored.hanoi);
}

TEST(WorkTest, Bdds) {
  ExpectSteps<BddManager>("balanced", {109, 302, 36, 62, 334, 41});
}

TEST(WorkTest, Balanced) {
  ExpectSteps<CflobddManager>("balanced", {416, 285, 116, 205, 1393, 33});
}

TEST(WorkTest, Chain4) {
  ExpectSteps<CflobddManager>("chain4", {127, 341, 54, 79, 524, 46});
}

TEST(WorkTest, Linear) {
  ExpectSteps<CflobddManager>("linear", {202, 643, 68, 101, 665, 68});
}

}  // namespace
}  // namespace cflobdd::benchmarks
