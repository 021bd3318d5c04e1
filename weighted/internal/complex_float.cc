#include "weighted/internal/complex_float.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "base/value.h"
#include "weighted/internal/rational.h"

namespace cflobdd::internal::weighted {
namespace {

// std::complex would call a library function, to cope with infinities.
std::complex<double> PlainProduct(std::complex<double> a,
                                  std::complex<double> b) {
  return {a.real() * b.real() - a.imag() * b.imag(),
          a.real() * b.imag() + a.imag() * b.real()};
}

double PlainNorm(std::complex<double> a) {
  return a.real() * a.real() + a.imag() * a.imag();
}

}  // namespace

ComplexFloat::ComplexFloat(std::complex<double> value, int64_t exponent) {
  if (value == 0.0) return;
  const double larger =
      std::max(std::abs(value.real()), std::abs(value.imag()));
  auto shift = static_cast<int>(
      (std::bit_cast<int64_t>(larger) >> kFractionBits) - kMostDoubleExponent);
  if (shift == -kMostDoubleExponent) std::frexp(larger, &shift);  // Subnormal.
  mantissa_ = TimesPowerOfTwo(value, -shift);
  exponent_ = AddExponents(exponent, shift);
}

std::complex<double> ComplexFloat::InUnitsOf(int64_t exponent) const {
  return TimesPowerOfTwo(mantissa_, exponent_ - exponent);
}

double ComplexFloat::Log2Magnitude() const {
  return std::log2(PlainNorm(mantissa_)) / 2 + static_cast<double>(exponent_);
}

bool ComplexFloat::IsAtMost(double share, const ComplexFloat& other) const {
  if (other.IsZero()) return IsZero();
  return PlainNorm(InUnitsOf(other.exponent_)) <=
         share * share * PlainNorm(other.mantissa_);
}

bool ComplexFloat::IsNear(const ComplexFloat& other, double share) const {
  return PlainNorm(InUnitsOf(other.exponent_) - other.mantissa_) <=
         share * share * PlainNorm(other.mantissa_);
}

ComplexFloat operator+(const ComplexFloat& a, const ComplexFloat& b) {
  if (a.IsZero()) return b;
  if (b.IsZero()) return a;
  const int64_t exponent = std::max(a.exponent_, b.exponent_);
  return ComplexFloat(a.InUnitsOf(exponent) + b.InUnitsOf(exponent), exponent);
}

ComplexFloat operator*(const ComplexFloat& a, const ComplexFloat& b) {
  return ComplexFloat(PlainProduct(a.mantissa_, b.mantissa_),
                      a.exponent_ + b.exponent_);
}

ComplexFloat operator/(const ComplexFloat& a, const ComplexFloat& b) {
  return ComplexFloat(PlainProduct(a.mantissa_, std::conj(b.mantissa_)) /
                          PlainNorm(b.mantissa_),
                      a.exponent_ - b.exponent_);
}

std::string ComplexFloat::ToString() const {
  const int64_t unit = std::abs(exponent_) <= 64 ? 0 : exponent_;
  const std::complex<double> value = InUnitsOf(unit);
  std::string text = Value(value.real()).ToString();
  if (value.imag() != 0)
    text = absl::StrCat("(", text, ",", Value(value.imag()).ToString(), ")");
  return unit == 0 ? text : absl::StrCat(text, "*2^", unit);
}

std::optional<ComplexFloat> ComplexFloat::Parse(absl::string_view text) {
  int64_t exponent = 0;
  if (const size_t power = text.find("*2^"); power != text.npos) {
    if (!absl::SimpleAtoi(text.substr(power + 3), &exponent))
      return std::nullopt;
    text = text.substr(0, power);
  }
  double real = 0, imaginary = 0;
  if (absl::ConsumePrefix(&text, "(")) {
    const size_t comma = text.find(',');
    if (!absl::ConsumeSuffix(&text, ")") || comma == text.npos ||
        !absl::SimpleAtod(text.substr(comma + 1), &imaginary))
      return std::nullopt;
    text = text.substr(0, comma);
  }
  if (!absl::SimpleAtod(text, &real) || !std::isfinite(real) ||
      !std::isfinite(imaginary))
    return std::nullopt;
  return ComplexFloat({real, imaginary}, exponent);
}

}  // namespace cflobdd::internal::weighted
