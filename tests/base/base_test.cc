#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <limits>
#include <vector>

#include "base/decomposition.h"
#include "base/internal/buffer.h"
#include "base/internal/kernels.h"
#include "base/internal/stop.h"
#include "base/internal/suggest.h"
#include "base/order.h"
#include "base/random.h"
#include "base/value.h"
#include "tests/oracle/message.h"

namespace cflobdd {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr int64_t kMax = std::numeric_limits<int64_t>::max();
constexpr int64_t kMin = std::numeric_limits<int64_t>::min();

TEST(ValueTest, ZerosAndNansAreOneTerminalEach) {
  EXPECT_EQ(Value(-0.0), Value(0.0));
  EXPECT_EQ(Value(std::nan("1")), Value(-std::nan("2")));
  EXPECT_NE(Value(1), Value(1.0));
  EXPECT_FALSE(Value(-0.0).IsTrue());
  EXPECT_TRUE(Value(std::nan("")).IsTrue());
  EXPECT_EQ(Value(1.0).ToString(), "1.0");
}

TEST(ValueTest, IntegerArithmeticIsExactOrAnError) {
  EXPECT_EQ(*Calculate(ArithmeticOp::kDivide, -7, 2), Value(-3));
  EXPECT_EQ(*Calculate(ArithmeticOp::kPlus, 1, 0.5), Value(1.5));
  EXPECT_TRUE(
      absl::IsOutOfRange(Calculate(ArithmeticOp::kPlus, kMax, 1).status()));
  EXPECT_TRUE(
      absl::IsOutOfRange(Calculate(ArithmeticOp::kMinus, kMin, 1).status()));
  EXPECT_TRUE(
      absl::IsOutOfRange(Calculate(ArithmeticOp::kTimes, kMax, 2).status()));
  EXPECT_TRUE(
      absl::IsOutOfRange(Calculate(ArithmeticOp::kDivide, kMin, -1).status()));
  EXPECT_TRUE(
      absl::IsOutOfRange(Calculate(ArithmeticOp::kDivide, 1, 0).status()));
}

TEST(ValueTest, ARemainderHasTheSignOfTheFirstOperand) {
  EXPECT_EQ(*Calculate(ArithmeticOp::kRemainder, -7, 3), Value(-1));
  EXPECT_EQ(*Calculate(ArithmeticOp::kRemainder, 7, -3), Value(1));
  EXPECT_EQ(*Calculate(ArithmeticOp::kRemainder, kMin, -1), Value(0));
  EXPECT_EQ(*Calculate(ArithmeticOp::kRemainder, 7, 2.5), Value(2.0));
  EXPECT_EQ(*Calculate(ArithmeticOp::kRemainder, 7, 0.0), Value(std::nan("")));
  EXPECT_TRUE(
      absl::IsOutOfRange(Calculate(ArithmeticOp::kRemainder, 1, 0).status()));
}

TEST(ValueTest, ComparisonsDoNotRound) {
  EXPECT_EQ(*Calculate(ArithmeticOp::kEqual, 1, 1.0), Value(1));
  EXPECT_EQ(*Calculate(ArithmeticOp::kLess, kMax, 0x1p63), Value(1));
  EXPECT_EQ(*Calculate(ArithmeticOp::kLess, 0x1p53, (int64_t{1} << 53) + 1),
            Value(1));
  EXPECT_EQ(*Calculate(ArithmeticOp::kGreater, -1, -1.5), Value(1));
  EXPECT_EQ(*Calculate(ArithmeticOp::kEqual, std::nan(""), std::nan("")),
            Value(0));
  EXPECT_EQ(*Calculate(ArithmeticOp::kNotEqual, 1, std::nan("")), Value(1));
  EXPECT_EQ(*Calculate(ArithmeticOp::kMin, 1, std::nan("")),
            Value(std::nan("")));
}

// The top shape's span, and that of its A-part.
std::vector<Variable> TopSplit(const char* name, Variable variables) {
  const Decomposition d = Grammar::Named(name)->Over(variables).value();
  return {d.variables(), d[d[d.top()].a].variables};
}

TEST(DecompositionTest, SplitsAndPadsAsNamed) {
  EXPECT_THAT(TopSplit("balanced", 11), ElementsAre(16, 8));
  EXPECT_THAT(TopSplit("unpadded", 11), ElementsAre(11, 6));
  EXPECT_THAT(TopSplit("fibonacci", 13), ElementsAre(13, 8));
  EXPECT_THAT(TopSplit("fibonacci", 14), ElementsAre(14, 13));
  EXPECT_THAT(TopSplit("linear", 11), ElementsAre(11, 1));
  EXPECT_THAT(TopSplit("chain4", 11), ElementsAre(12, 4));
  EXPECT_THAT(TopSplit("chain4", 3), ElementsAre(4, 2));
  EXPECT_THAT(TopSplit("left2", 11), ElementsAre(11, 5));
  EXPECT_EQ(Grammar::Named("left2")->Over(6)->ToGrammarText(),
            "S3 -> S2 S2\nS2 -> x S1\nS1 -> x x\n");
  EXPECT_EQ(*Grammar::Named("left4")->Over(16), *Grammar().Over(16));
  EXPECT_NE(*Grammar::Named("left3")->Over(16), *Grammar().Over(16));
  EXPECT_EQ(*Grammar::Named("left31")->Over(1 << 30), *Grammar().Over(1 << 30));
  for (const char* name : {"left", "left1", "left02", "left32"})
    EXPECT_FALSE(Grammar::Named(name).ok()) << name;
  EXPECT_THAT(TopSplit("ternary", 11), ElementsAre(27, 9));
  EXPECT_EQ(Grammar::Named("ternary")->Over(9)->ToGrammarText(),
            "S4 -> S2 S3\nS3 -> S2 S2\nS2 -> x S1\nS1 -> x x\n");
}

TEST(DecompositionTest, GrammarTextReadsBack) {
  for (const std::string& name : Grammar::Names()) {
    EXPECT_EQ(Grammar::Named(name)->Over(0)->variables(),
              name == "chain4" ? 4 : 1);
    for (Variable n : {0, 1, 2, 37, 1000}) {
      const Decomposition d = Grammar::Named(name)->Over(n).value();
      EXPECT_EQ(Grammar::Parse(d.ToGrammarText())->Over(n).value(), d)
          << name << n;
    }
  }
  EXPECT_EQ(
      Grammar::Parse("T -> P (P P)  # Six.\nP -> x x")->Over(5)->variables(),
      6);
}

TEST(DecompositionTest, RefusesWithTheCause) {
  EXPECT_THAT(Message(Grammar::Named("linear")->Over(5000).status()),
              HasSubstr("4096 levels"));
  EXPECT_THAT(Message(Grammar().Over(uint64_t{1} << 31).status()),
              HasSubstr("2^30"));
  EXPECT_THAT(Message(Grammar::Parse("A -> x x")->Over(3).status()),
              HasSubstr("spans 2"));
  EXPECT_EQ(Message(Grammar::Parse("A -> x B\nB -> A x", "g").status()),
            "g:1: A contains itself");
  EXPECT_EQ(Message(Grammar::Parse("A -> x x x", "g").status()),
            "g:1: a rule has two parts");
  EXPECT_EQ(Message(Grammar::Parse("\nA -> x C", "g").status()),
            "g:2: there is no rule for C");
}

TEST(OrderTest, ValidatesAndInverts) {
  EXPECT_THAT(Positions({2, kPadding, 0, 1}), ElementsAre(2, 3, 0));
  EXPECT_TRUE(ValidateOrder({1, kPadding, 0}, 2).ok());
  EXPECT_THAT(Message(ValidateOrder({1, 1}, 2)), HasSubstr("twice"));
  EXPECT_THAT(Message(ValidateOrder({1}, 2)),
              HasSubstr("variable 0 of the order is missing"));
}

TEST(SuggestTest, NamesTheNearest) {
  EXPECT_EQ(
      Message(internal::UnknownName("route", "aply", {"convert", "apply"})),
      "unknown route \"aply\"; did you mean \"apply\"?");
}

// The published first outputs of SplitMix64 for this seed.
TEST(RandomTest, IsSplitMix64) {
  Random random(1234567);
  EXPECT_EQ(random.Next(), 6457827717110365317U);
  EXPECT_EQ(random.Next(), 3203168211198807973U);
}

TEST(BufferTest, KeepsItsContentAndItsAccountsAcrossRemapping) {
  Budget budget({.max_memory = 16 << 20});
  {
    internal::Buffer<uint32_t> words(budget);
    EXPECT_TRUE(absl::IsResourceExhausted(internal::CatchStop([&] {
      while (true) words.push_back(words.size());
    })));
    EXPECT_EQ(words.bytes(), 16 << 20);
    for (size_t size : {1 << 20, 1000}) {
      words.resize(size);
      words.shrink_to_fit();
      EXPECT_EQ(budget.used_memory(), 4 * size);
      for (uint32_t i = 0; i < size; i += 97) ASSERT_EQ(words[i], i);
    }
  }
  EXPECT_EQ(budget.used_memory(), 0);
}

TEST(KernelsTest, VectorCodeAgreesWithPortableCode) {
  Random random(1);
  for (size_t count = 0; count < 300; ++count) {
    const uint32_t bound = 1 + random.Below(100);
    std::vector<uint32_t> keys(count);
    for (uint32_t& key : keys) key = random.Below(bound);
    const auto run = [&](const internal::Kernels& kernels) {
      std::vector<uint32_t> number_of(bound, internal::kNone);
      std::vector<uint32_t> seen(bound);
      std::vector<uint32_t> out(count);
      seen.resize(kernels.number(keys.data(), count, number_of.data(),
                                 seen.data(), 0, out.data()));
      for (size_t i = 0; i < count; ++i) EXPECT_EQ(seen.at(out[i]), keys[i]);
      return std::tuple(seen, out, kernels.hash(keys.data(), count));
    };
    EXPECT_EQ(run(internal::BestKernels()), run(internal::PortableKernels()));
  }
}

}  // namespace
}  // namespace cflobdd
