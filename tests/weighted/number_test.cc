#include "weighted/number.h"

#include <gtest/gtest.h>

#include <cmath>
#include <complex>
#include <numbers>

#include "base/internal/for_gmp.h"
#include "base/random.h"

namespace cflobdd {
namespace {

Number RootOver(const mpz_class& denominator) {
  return *Number::RootOfUnity({1, denominator});
}

// Many lie near the border between small and long numbers.
mpq_class RandomFraction(Random& random) {
  const auto part = [&] {
    mpz_class number = internal::ForGmp(random.Next()) >>
                       (random.Bit() ? random.Below(5) : random.Below(64));
    if (random.Below(8) == 0) number *= internal::ForGmp(random.Next());
    return mpz_class(number << (random.Bit() ? 0 : random.Below(70)));
  };
  const mpz_class above = part();
  mpq_class fraction(random.Bit() ? above : -above,
                     random.Bit() ? mpz_class(1) : 1 + part());
  fraction.canonicalize();
  return fraction;
}

TEST(NumberTest, FractionsAgreeWithGmp) {
  Random random(1);
  for (int i = 0; i < 20000; ++i) {
    const mpq_class a = RandomFraction(random);
    const mpq_class b =
        i % 4 == 0 ? RandomFraction(random) - a : RandomFraction(random);
    ASSERT_EQ(Number(a) + b, Number(a + b));
    ASSERT_EQ((Number(a) - b).AsFraction(), a - b);
    ASSERT_EQ(Number(a) * b, Number(a * b));
    ASSERT_TRUE(b == 0 || *Number(a).DividedBy(b) == Number(a / b));
    ASSERT_EQ(internal::weighted::Rational::Of(a) <
                  internal::weighted::Rational::Of(b),
              a < b);
    ASSERT_EQ(*Number::Parse(Number(a).ToString()), Number(a));
    ASSERT_NEAR(Number(a).ToComplex().real(), a.get_d(),
                1e-15 * std::abs(a.get_d()));
  }
  EXPECT_EQ(Number(UINT64_MAX).ToString(), "18446744073709551615");
  EXPECT_EQ(*Number(INT64_MIN).ToValue(), Value(INT64_MIN));
  EXPECT_EQ(*Number::PowerOfTwo(63).ToValue(), Value(0x1p63));
  EXPECT_EQ(*Number::Exactly(5e-324)->ToValue(), Value(5e-324));
  EXPECT_FALSE(Number(mpq_class(1, 3)).ToValue().ok());
  EXPECT_FALSE(Number::PowerOfTwo(1024).ToValue().ok());
  EXPECT_FALSE(Number::I().ToValue().ok());
  EXPECT_FALSE(Number::Exactly(std::nan("")).ok());
  EXPECT_FALSE(Number(1).DividedBy(0).ok());
}

TEST(NumberTest, RootsOfUnityOfAnyOrder) {
  EXPECT_EQ(Number::Sqrt2() * Number::Sqrt2(), 2);
  EXPECT_EQ((Number::I() * Number::I()).field(), Field::kRational);
  EXPECT_EQ(*Number::RootOfUnity({-7, 2}), Number::I());
  EXPECT_EQ(*Number::RootOfUnity(3), -1);
  EXPECT_FALSE(Number::RootOfUnity({1, 3}).ok());
  Number root = RootOver(mpz_class(1) << 2000);
  for (int i = 0; i < 2000; ++i) root = root * root;
  EXPECT_EQ(root, -1);
}

TEST(NumberTest, QuotientsAndTextComeBack) {
  Random random(2);
  const auto draw = [&] {
    Number sum;
    for (uint64_t terms = 1 + random.Below(4); terms > 0; --terms) {
      sum = sum + mpq_class(1 + internal::ForGmp(random.Below(5)),
                            1 + internal::ForGmp(random.Below(3))) *
                      *Number::RootOfUnity({internal::ForGmp(random.Below(64)),
                                            1 << random.Below(5)});
    }
    return sum;
  };
  for (int i = 0; i < 500; ++i) {
    const Number a = draw(), b = draw();
    ASSERT_TRUE(b.IsZero() || *a.DividedBy(b) * b == a);
    ASSERT_LT(std::abs((a * b).ToComplex() - a.ToComplex() * b.ToComplex()),
              1e-11);
    ASSERT_LT(std::abs(a.Conjugate().ToComplex() - std::conj(a.ToComplex())),
              1e-12);
    for (const Number& x :
         {a, a.Rounded(), (a * Number::PowerOfTwo(-9999)).Rounded()}) {
      ASSERT_EQ(*Number::Parse(x.ToString()), x);
      ASSERT_EQ(Number::Parse(x.ToString())->field(), x.field());
    }
  }
  for (const char* bad :
       {"", "1/0", "1 +", "i", "nan", "(1,", "1*exp(i*pi*1/3)",
        "1*2^9223372036854775807", "1.0*2^9223372036854775807"})
    EXPECT_FALSE(Number::Parse(bad).ok()) << bad;
  EXPECT_EQ(Number::Parse("1\n\xff").status().message(),
            R"("1\n\377" is not a number)");
}

TEST(NumberTest, ADenseInverseIsRefusedUnlessItIsNotNeeded) {
  const Number sum = 1 + RootOver(mpz_class(1) << 100);
  EXPECT_TRUE(
      absl::IsResourceExhausted(Number(1).DividedBy(sum, 256).status()));
  EXPECT_EQ(*(sum * Number::I() * 3).DividedBy(sum, 256), 3 * Number::I());
}

TEST(NumberTest, RoundingSurvivesCancellation) {
  Number power = 1;
  for (int i = 0; i < 1000; ++i) power = power * (Number::Sqrt2() - 1);
  EXPECT_NEAR(power.Log2Magnitude(), 1000 * std::log2(std::numbers::sqrt2 - 1),
              1e-9);
  // 1 - exp(ix) is about -ix.
  const Number tiny =
      (1 - RootOver(mpz_class(1) << 700)) * Number::PowerOfTwo(700);
  EXPECT_NEAR(tiny.ToComplex().imag(), -std::numbers::pi, 1e-14);
  EXPECT_NEAR(tiny.ToComplex().real(), 0, 1e-14);
}

TEST(NumberRounding, TinyAnglesCancelPrecisely) {
  for (const int places : {20, 64, 65, 200, 30000}) {
    // |exp(i(a + x)) - exp(ia)| is very nearly x.
    const mpq_class tiny = mpq_class(1) >> places;
    for (const mpq_class& start : {mpq_class(0), mpq_class(1 - tiny),
                                   mpq_class(mpq_class(3, 8) + 5 * tiny)}) {
      const Number gap =
          *Number::RootOfUnity(start + tiny) - *Number::RootOfUnity(start);
      EXPECT_NEAR(gap.Log2Magnitude(), std::log2(std::numbers::pi) - places,
                  1e-9);
      const auto turned = (gap * Number::PowerOfTwo(places)).ToComplex();
      EXPECT_NEAR(std::abs(turned - std::polar(std::numbers::pi,
                                               std::numbers::pi *
                                                   (start.get_d() + 0.5))),
                  0, 1e-4);
    }
  }
}

TEST(NumberTest, FineFloatsAgreeWithExactNumbersTo28Digits) {
  using internal::weighted::FineFloat;
  const auto expect = [](const FineFloat& found, const Number& exact) {
    const FineFloat error = found + (-exact).ToFineFloat();
    EXPECT_TRUE(error.rounded.IsAtMost(1e-28, exact.ToFloat())) << exact;
    EXPECT_TRUE(found.rounded.IsNear(exact.ToFloat(), 1e-14)) << exact;
  };
  for (int i = 1; i < 200; i += 2) {
    const Number a = *Number::RootOfUnity(mpq_class(i, 128)) *
                         Number(mpq_class(i, 256) / 3) +
                     1;
    const Number b = *Number::RootOfUnity(mpq_class(3 * i, 1 << 30)) *
                     Number::PowerOfTwo(-i);
    const FineFloat x = a.ToFineFloat(), y = b.ToFineFloat();
    expect(x * y, a * b);
    expect(x + y.Conjugate(), a + b.Conjugate());
    expect((a * b).ToFineFloat() / x, b);
  }
  // What cancels too far is rounded in another way.
  const Number tiny = *Number::RootOfUnity(mpq_class(1, mpz_class(1) << 90));
  EXPECT_NEAR(
      (tiny + tiny.Conjugate() - 2).ToFineFloat().rounded.Log2Magnitude(),
      2 * std::log2(M_PI) - 180, 1e-9);
}

}  // namespace
}  // namespace cflobdd
