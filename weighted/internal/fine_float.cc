#include "weighted/internal/fine_float.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace cflobdd::internal::weighted {
namespace {

// The real number high + low.
struct TwoDoubles {
  double high;
  double low = 0;
};

TwoDoubles ExactSum(double a, double b) {
  const double sum = a + b, from_b = sum - a;
  return {sum, (a - (sum - from_b)) + (b - from_b)};
}

TwoDoubles operator+(TwoDoubles a, TwoDoubles b) {
  const TwoDoubles sum = ExactSum(a.high, b.high);
  return ExactSum(sum.high, sum.low + (a.low + b.low));
}

TwoDoubles operator-(TwoDoubles a) { return {-a.high, -a.low}; }

// Only a sum may use the result, since its low part can be a little too large.
TwoDoubles operator*(TwoDoubles a, TwoDoubles b) {
  const double product = a.high * b.high;
  return {product, std::fma(a.high, b.high, -product) +
                       (a.high * b.low + a.low * b.high)};
}

struct FineParts {
  TwoDoubles real;
  TwoDoubles imaginary;
};

FineParts PartsOf(const FineFloat& z, int64_t unit) {
  const std::complex<double> high = z.rounded.InUnitsOf(unit);
  const std::complex<double> low =
      TimesPowerOfTwo(z.correction, z.rounded.exponent() - unit);
  return {{high.real(), low.real()}, {high.imag(), low.imag()}};
}

FineFloat FromParts(TwoDoubles real, TwoDoubles imaginary, int64_t unit) {
  const ComplexFloat rounded({real.high, imaginary.high}, unit);
  if (rounded.IsZero()) return {};
  return {rounded, TimesPowerOfTwo({real.low, imaginary.low},
                                   unit - rounded.exponent())};
}

// exp(iπ * angle) for an angle from 0 to 1, as the 64th power of a short
// series.
FineFloat FineRoot(const Rational& angle) {
  constexpr int kSquarings = 6;
  constexpr int kTerms = 16;
  constexpr double kRestOfPi = 1.2246467991473532e-16;
  static const auto reciprocals = [] {
    std::array<FineFloat, kTerms + 1> all;
    for (int i = 1; i <= kTerms; ++i)
      all[i] = FineFloat::Of(Rational(i).Inverse());
    return all;
  }();
  const FineFloat one = {ComplexFloat(1.0)};
  if (angle.IsZero()) return one;
  if (angle == Rational(1, -1)) return {ComplexFloat(std::complex(0.0, 1.0))};
  const FineFloat x =
      FromParts({0}, {std::numbers::pi, kRestOfPi}, -kSquarings) *
      FineFloat::Of(angle);
  FineFloat root = one;
  for (int i = kTerms; i >= 1; --i) root = one + root * x * reciprocals[i];
  for (int i = 0; i < kSquarings; ++i) root = root * root;
  return root;
}

}  // namespace

FineFloat FineFloat::Of(const Rational& fraction) {
  const auto rounded = [](const Rational& value) {
    const auto [mantissa, exponent] = value.Rounded();
    return ComplexFloat(mantissa, exponent);
  };
  const ComplexFloat first = rounded(fraction);
  const Rational taken(static_cast<int64_t>(first.mantissa().real() * 0x1p53),
                       first.exponent() - 53);
  return FineFloat{first} + FineFloat{rounded(fraction + -taken)};
}

FineFloat FineFloat::Of(const Cyclotomic& number) {
  constexpr int64_t kMostLostBits = 50;
  FineFloat sum;
  int64_t largest = INT64_MIN;
  for (const auto& [angle, coefficient] : number.terms()) {
    const FineFloat term = Of(coefficient) * FineRoot(angle);
    largest = std::max(largest, term.rounded.exponent());
    sum = sum + term;
  }
  if (sum.rounded.IsZero() || sum.rounded.exponent() + kMostLostBits < largest)
    return {number.Rounded()};
  return sum;
}

FineFloat operator+(const FineFloat& a, const FineFloat& b) {
  if (a.rounded.IsZero()) return b;
  if (b.rounded.IsZero()) return a;
  const int64_t unit = std::max(a.rounded.exponent(), b.rounded.exponent());
  const FineParts x = PartsOf(a, unit), y = PartsOf(b, unit);
  return FromParts(x.real + y.real, x.imaginary + y.imaginary, unit);
}

FineFloat operator*(const FineFloat& a, const FineFloat& b) {
  const FineParts x = PartsOf(a, a.rounded.exponent());
  const FineParts y = PartsOf(b, b.rounded.exponent());
  return FromParts(x.real * y.real + -(x.imaginary * y.imaginary),
                   x.real * y.imaginary + x.imaginary * y.real,
                   a.rounded.exponent() + b.rounded.exponent());
}

// The rough quotient leaves a remainder, whose own quotient corrects it.
FineFloat operator/(const FineFloat& a, const FineFloat& b) {
  const ComplexFloat rough = a.rounded / b.rounded;
  const FineFloat remainder = a + FineFloat{-rough} * b;
  return FineFloat{rough} + FineFloat{remainder.rounded / b.rounded};
}

}  // namespace cflobdd::internal::weighted
