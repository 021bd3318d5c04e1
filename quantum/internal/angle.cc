#include "quantum/internal/angle.h"

#include <limits>
#include <numbers>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"

namespace cflobdd::internal::quantum {
namespace {

using weighted::ComplexFloat;

// For a fraction's length, its power of two and its power of π.
constexpr int64_t kLongestAngle = 1 << 16;

double DoubleOf(const Rational& fraction, int64_t pi_power) {
  return fraction.ToDouble() *
         std::pow(std::numbers::pi, static_cast<double>(pi_power));
}

Number RealFloat(double value) { return Number(ComplexFloat(value)); }

}  // namespace

using weighted::Cyclotomic;

Angle::Angle(Rational fraction, int64_t pi_power) {
  if (fraction.bits() > kLongestAngle ||
      std::abs(fraction.exponent()) > kLongestAngle ||
      std::abs(pi_power) > kLongestAngle) {
    *this = Rounded(DoubleOf(fraction, pi_power));
    return;
  }
  pi_power_ = fraction.IsZero() ? 0 : pi_power;
  exact_ = std::move(fraction);
}

Angle Angle::Rounded(double value) {
  Angle angle;
  angle.exact_.reset();
  angle.rounded_ = value;
  return angle;
}

Angle Angle::OfLiteral(absl::string_view text) {
  if (int64_t integer = 0; absl::SimpleAtoi(text, &integer))
    return {Rational(integer), 0};
  const size_t e = text.find_first_of("eE");
  const absl::string_view digits = text.substr(0, e);
  int exponent = 0;
  if (text.size() > kLongestAngle / 4 ||
      (e != text.npos && (!absl::SimpleAtoi(text.substr(e + 1), &exponent) ||
                          exponent < -999 || exponent > 999))) {
    double value = 0;
    return Rounded(absl::SimpleAtod(text, &value)
                       ? value
                       : std::numeric_limits<double>::infinity());
  }
  const size_t point = std::min(digits.find('.'), digits.size());
  const absl::string_view after =
      digits.substr(std::min(point + 1, digits.size()));
  const mpz_class whole(absl::StrCat(digits.substr(0, point), after), 10);
  const Angle tens(Rational(exponent - static_cast<int64_t>(after.size())), 0);
  return Angle(Rational::Of(whole), 0) * Angle(Rational(10), 0).Power(tens);
}

std::optional<Angle> Angle::Recognize(absl::string_view text) {
  constexpr int kBitsOfMultiple = 24;
  // A tool's own arithmetic may have moved the last bit or two.
  constexpr double kMostError = 0x1p-51;
  double value = 0;
  if (text.find_first_of(".eE") == text.npos ||
      !absl::SimpleAtod(text, &value) || !std::isnormal(value))
    return std::nullopt;
  int exponent = 0;
  const double mantissa = std::frexp(value / std::numbers::pi, &exponent);
  const double multiple = std::round(std::ldexp(mantissa, kBitsOfMultiple));
  exponent -= kBitsOfMultiple;
  if (exponent > 0 ||
      std::abs(std::ldexp(multiple * std::numbers::pi, exponent) - value) >
          kMostError * value)
    return std::nullopt;
  return Angle(Rational(static_cast<int64_t>(multiple), exponent), 1);
}

double Angle::ToDouble() const {
  return exact_ ? DoubleOf(*exact_, pi_power_) : rounded_;
}

Angle Angle::operator-() const {
  return exact_ ? Angle(-*exact_, pi_power_) : Rounded(-rounded_);
}

Angle operator+(const Angle& a, const Angle& b) {
  if (a == Angle()) return b;
  if (b == Angle()) return a;
  if (a.exact_ && b.exact_ && a.pi_power_ == b.pi_power_)
    return {*a.exact_ + *b.exact_, a.pi_power_};
  return Angle::Rounded(a.ToDouble() + b.ToDouble());
}

Angle operator*(const Angle& a, const Angle& b) {
  if (a == Angle() || b == Angle()) return {};
  if (a.exact_ && b.exact_)
    return {*a.exact_ * *b.exact_, a.pi_power_ + b.pi_power_};
  return Angle::Rounded(a.ToDouble() * b.ToDouble());
}

Angle operator/(const Angle& a, const Angle& b) {
  if (a.exact_ && b.exact_ && !b.exact_->IsZero())
    return {*a.exact_ * b.exact_->Inverse(), a.pi_power_ - b.pi_power_};
  return Angle::Rounded(a.ToDouble() / b.ToDouble());
}

Angle Angle::Power(const Angle& exponent) const {
  constexpr int64_t kNotWhole = kLongestAngle + 1;
  const int64_t whole = exponent.AsInteger().value_or(kNotWhole);
  if (!exact_ || exact_->IsZero() || whole < -kLongestAngle ||
      whole > kLongestAngle)
    return Rounded(std::pow(ToDouble(), exponent.ToDouble()));
  Angle result(Rational(1), 0);
  Angle square = whole < 0 ? result / *this : *this;
  for (int64_t rest = std::abs(whole); rest > 0; rest /= 2) {
    if (rest % 2 == 1) result = result * square;
    if (rest > 1) square = square * square;
  }
  return result;
}

double Angle::Radians() const {
  if (!IsMultipleOfPi() || std::abs(ToDouble()) < 16) return ToDouble();
  // Half the angle must keep its value too, so this takes off multiples of 4π.
  const mpq_class half_turns = exact_->ToFraction();
  return std::numbers::pi *
         mpq_class(half_turns - 4 * mpz_class(half_turns / 4)).get_d();
}

Number Angle::Phase() const {
  if (IsMultipleOfPi() && exact_->IsDyadic())
    return Number(Cyclotomic(Rational(1), *exact_));
  return Number(ComplexFloat(std::polar(1.0, Radians())));
}

std::pair<Number, Number> Angle::CosineAndSineOfHalf() const {
  if (!IsMultipleOfPi() || !exact_->IsDyadic())
    return {RealFloat(std::cos(Radians() / 2)),
            RealFloat(std::sin(Radians() / 2))};
  const Number up(Cyclotomic(Rational(1, -1), exact_->Shifted(-1)));
  const Number down = up.Conjugate();
  return {up + down, Number::I() * (down - up)};
}

}  // namespace cflobdd::internal::quantum
