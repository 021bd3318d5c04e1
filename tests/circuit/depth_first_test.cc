#include "circuit/depth_first.h"

#include <vector>

#include "bdd/quasi_reduced.h"
#include "circuit/build.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace cflobdd {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

//   shallow = x0 & x1      deep = x2 ^ !(x4 & x1)      x3 is unused
Netlist TwoOutputs() {
  Netlist n(5);
  n.AddOutput("shallow", n.And({n.input(0), n.input(1)}));
  n.AddOutput("deep", n.Xor({n.input(2), ~n.And({n.input(4), n.input(1)})}));
  return n;
}

TEST(DepthFirstOrder, TakesTheDeepestFirstAndUnmetInputsLast) {
  EXPECT_THAT(DepthFirstOrder(TwoOutputs()), ElementsAre(4, 1, 2, 0, 3));
}

TEST(DepthFirstOrder, WalksFromTheChosenOutputsOnly) {
  EXPECT_THAT(DepthFirstOrder(TwoOutputs(), {size_t{0}}),
              ElementsAre(0, 1, 2, 3, 4));
}

TEST(DepthFirstOrder, NeedsNoGatesInputsOrOutputs) {
  EXPECT_THAT(DepthFirstOrder(Netlist()), IsEmpty());
  Netlist n(2);
  EXPECT_THAT(DepthFirstOrder(n), ElementsAre(0, 1));
  n.AddOutput("one", Signal::True());
  n.AddOutput("empty", n.And({}));
  n.AddOutput("wire", ~n.input(1));
  EXPECT_THAT(DepthFirstOrder(n), ElementsAre(1, 0));
}

TEST(DepthFirstOrder, WalksAChainOfAMillionGates) {
  Netlist n(3);
  Signal chain = n.input(2);
  for (int i = 0; i < 1'000'000; ++i) chain = n.Mux(n.input(1), chain, ~chain);
  n.AddOutput("chain", chain);
  EXPECT_THAT(DepthFirstOrder(n), ElementsAre(1, 2, 0));
}

// All of X is declared before Y, which makes the carry's BDD 2^64 wide.
TEST(DepthFirstOrder, InterleavesAnAdder) {
  constexpr Variable kBits = 64;
  Netlist n(2 * kBits);
  Signal carry = Signal::False();
  for (Variable i = 0; i < kBits; ++i)
    carry = n.Mux(n.Xor({n.input(i), n.input(kBits + i)}), carry, n.input(i));
  n.AddOutput("carry", carry);
  const BddManager manager(
      n.inputs(),
      {.budget = std::make_shared<Budget>(Limits{.max_memory = 64 << 20})});
  const absl::StatusOr<BddSize> size =
      SizeOf(BuildOutputs(n, manager, DepthFirstOrder(n))[0]);
  ASSERT_TRUE(size.ok()) << size.status();
  EXPECT_LE(size->widths.nodes(), 5 * kBits);
}

}  // namespace
}  // namespace cflobdd
