// The value of an OpenQASM expression. It stays exact for as long as it is a
// fraction times a power of π, so pi/2^600 and 0.25*pi lose nothing.

#ifndef CFLOBDD_QUANTUM_INTERNAL_ANGLE_H_
#define CFLOBDD_QUANTUM_INTERNAL_ANGLE_H_

#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

#include "absl/strings/string_view.h"
#include "weighted/number.h"

namespace cflobdd::internal::quantum {

using weighted::Rational;

class Angle {
 public:
  Angle() = default;
  static Angle Pi() { return {Rational(1), 1}; }
  static Angle Rounded(double value);
  // A number as the lexer found it.
  static Angle OfLiteral(absl::string_view text);
  static Angle OfInteger(int64_t integer) { return {Rational(integer), 0}; }
  // The kπ/2^m that a decimal stands for, as QasmOptions says, if there is one.
  static std::optional<Angle> Recognize(absl::string_view text);

  std::optional<int64_t> AsInteger() const {
    return exact_ && pi_power_ == 0 ? exact_->AsInteger() : std::nullopt;
  }

  // Otherwise it came from a division by zero, an overflow or the like.
  bool IsFinite() const { return exact_ || std::isfinite(rounded_); }
  double ToDouble() const;

  Angle operator-() const;
  friend Angle operator+(const Angle& a, const Angle& b);
  friend Angle operator*(const Angle& a, const Angle& b);
  friend Angle operator/(const Angle& a, const Angle& b);
  Angle Power(const Angle& exponent) const;

  // exp(i * angle), and the cosine and the sine of half the angle. They are
  // exact if the angle is π times a fraction whose denominator is a power of
  // two. They need an angle whose double is finite, unless it is such a one.
  Number Phase() const;
  std::pair<Number, Number> CosineAndSineOfHalf() const;
  bool HasPhase() const {
    return IsMultipleOfPi() || std::isfinite(ToDouble());
  }

  friend bool operator==(const Angle&, const Angle&) = default;
  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, const Angle& angle) {
    return Hash::combine(std::move(hash),
                         angle.exact_ ? angle.exact_->Hash() : 0,
                         angle.pi_power_, angle.rounded_);
  }

 private:
  // It rounds a fraction that has grown very long.
  Angle(Rational fraction, int64_t pi_power);
  bool IsMultipleOfPi() const {
    return exact_ && (pi_power_ == 1 || exact_->IsZero());
  }
  // As a double, but without the whole turns of an exact multiple of π.
  double Radians() const;

  std::optional<Rational> exact_ = Rational();
  int64_t pi_power_ = 0;
  double rounded_ = 0;  // If it is not exact.
};

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_ANGLE_H_
