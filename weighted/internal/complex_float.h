// A complex number of two doubles, times a power of two that does not overflow.
// A plain double could not hold the amplitude 2^(-n/2) past 2,150 qubits.

#ifndef CFLOBDD_WEIGHTED_INTERNAL_COMPLEX_FLOAT_H_
#define CFLOBDD_WEIGHTED_INTERNAL_COMPLEX_FLOAT_H_

#include <algorithm>
#include <bit>
#include <cmath>
#include <complex>
#include <cstdint>
#include <optional>
#include <string>

#include "absl/strings/string_view.h"

namespace cflobdd::internal::weighted {

// The layout of a double.
inline constexpr int kFractionBits = 52;
inline constexpr int64_t kExponentBias = 1023;
inline constexpr int64_t kMostDoubleExponent = 1022;

[[gnu::always_inline]] inline std::complex<double> TimesPowerOfTwo(
    std::complex<double> value, int64_t bits) {
  // Nearly always the power is itself a double, which is far quicker.
  if (std::abs(bits) <= kMostDoubleExponent)
    return value *
           std::bit_cast<double>((bits + kExponentBias) << kFractionBits);
  const int shift = static_cast<int>(std::clamp<int64_t>(bits, -4096, 4096));
  return {std::ldexp(value.real(), shift), std::ldexp(value.imag(), shift)};
}

class ComplexFloat {
 public:
  ComplexFloat() = default;
  // value * 2^exponent. Requires finite parts.
  explicit ComplexFloat(std::complex<double> value, int64_t exponent = 0);

  bool IsZero() const { return mantissa_ == 0.0; }
  // Its larger part lies between 1/2 and 1 in magnitude, unless it is 0.
  std::complex<double> mantissa() const { return mantissa_; }
  int64_t exponent() const { return exponent_; }
  // The number divided by 2^exponent, which may overflow or underflow.
  std::complex<double> InUnitsOf(int64_t exponent) const;
  double Log2Magnitude() const;
  // Whether its magnitude is at most `share` times the other's.
  bool IsAtMost(double share, const ComplexFloat& other) const;
  // The same for the difference between the two.
  bool IsNear(const ComplexFloat& other, double share) const;

  ComplexFloat operator-() const { return ComplexFloat(-mantissa_, exponent_); }
  ComplexFloat Conjugate() const {
    return ComplexFloat(std::conj(mantissa_), exponent_);
  }
  friend ComplexFloat operator+(const ComplexFloat& a, const ComplexFloat& b);
  friend ComplexFloat operator*(const ComplexFloat& a, const ComplexFloat& b);
  // Requires a divisor other than 0.
  friend ComplexFloat operator/(const ComplexFloat& a, const ComplexFloat& b);
  friend bool operator==(const ComplexFloat&, const ComplexFloat&) = default;

  // "0.5", "(0.5,-1.0)" with the real part first, or "0.75*2^-4096".
  std::string ToString() const;
  static std::optional<ComplexFloat> Parse(absl::string_view text);

 private:
  std::complex<double> mantissa_;
  int64_t exponent_ = 0;
};

// part / whole, for real numbers. It ignores the trace of an imaginary part
// that rounding leaves.
inline double RealShare(const ComplexFloat& part, const ComplexFloat& whole) {
  return (part / whole).InUnitsOf(0).real();
}

}  // namespace cflobdd::internal::weighted

#endif  // CFLOBDD_WEIGHTED_INTERNAL_COMPLEX_FLOAT_H_
