#include "weighted/internal/rational.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <new>
#include <numeric>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "base/internal/counts.h"
#include "base/internal/for_gmp.h"
#include "base/internal/hash_index.h"
#include "base/internal/long_numbers.h"
#include "weighted/internal/complex_float.h"

namespace cflobdd::internal::weighted {
namespace {

constexpr int kSmallBits = 62;
constexpr int64_t kMostExponent = int64_t{1} << 60;
// GMP aborts at 2^37 bits.
constexpr uint64_t kMostBits = uint64_t{1} << 33;

Uint128 Magnitude(__int128 number) { return number < 0 ? -number : number; }

int WidthOf(int64_t number) {
  return static_cast<int>(
      std::bit_width(static_cast<uint64_t>(std::abs(number))));
}

// An operation on fractions needs several times their length.
void RequireRoomForFraction(uint64_t bits) {
  if (bits > kMostBits) throw std::bad_alloc();
  RequireRoomForBits(8 * bits);
}

std::optional<mpz_class> ParseDigits(absl::string_view text) {
  if (text.empty() ||
      !std::all_of(text.begin(), text.end(), absl::ascii_isdigit))
    return std::nullopt;
  RequireRoomForFraction(4 * text.size());
  return mpz_class(std::string(text), 10);
}

}  // namespace

int64_t AddExponents(int64_t a, int64_t b) {
  const __int128 sum = __int128{a} + b;
  if (Magnitude(sum) > kMostExponent) throw std::bad_alloc();
  return static_cast<int64_t>(sum);
}

Rational::Rational(int64_t integer, int64_t exponent)
    : Rational(OfLowestTerms(integer, 1, exponent)) {}

Rational Rational::Of(mpq_class fraction, int64_t exponent) {
  RequireRoomForFraction(Bits(fraction.get_num()) + Bits(fraction.get_den()));
  fraction.canonicalize();
  return OfLowestTerms(std::move(fraction), exponent);
}

Rational Rational::OfLowestTerms(__int128 numerator, __int128 denominator,
                                 int64_t exponent) {
  Rational result;
  if (numerator == 0) return result;
  const auto low = static_cast<uint64_t>(numerator);
  const int twos =
      low != 0 ? std::countr_zero(low)
               : 64 + std::countr_zero(static_cast<uint64_t>(numerator >> 64));
  numerator >>= twos;
  result.exponent_ = AddExponents(exponent, twos);
  if ((Magnitude(numerator) | denominator) >> kSmallBits == 0) {
    result.numerator_ = static_cast<int64_t>(numerator);
    result.denominator_ = static_cast<int64_t>(denominator);
  } else {
    result.long_ = std::make_shared<mpq_class>(
        ToInteger(Magnitude(numerator)) * (numerator < 0 ? -1 : 1),
        ToInteger(denominator));
  }
  return result;
}

Rational Rational::OfLowestTerms(mpq_class fraction, int64_t exponent) {
  Rational result;
  if (sgn(fraction) == 0) return result;
  const auto take_twos = [](mpz_class& part) {
    const mp_bitcnt_t twos = mpz_scan1(part.get_mpz_t(), 0);
    if (twos > 0) part >>= twos;
    return static_cast<int64_t>(twos);
  };
  const auto is_small = [](const mpz_class& part) {
    return mpz_sizeinbase(part.get_mpz_t(), 2) <= kSmallBits;
  };
  result.exponent_ = AddExponents(
      exponent, take_twos(fraction.get_num()) - take_twos(fraction.get_den()));
  if (is_small(fraction.get_num()) && is_small(fraction.get_den())) {
    result.numerator_ = fraction.get_num().get_si();
    result.denominator_ = fraction.get_den().get_si();
  } else {
    // A copy takes no more than its length, which is what is charged.
    result.long_ = std::make_shared<mpq_class>(fraction);
  }
  return result;
}

int Rational::sign() const {
  return long_ ? sgn(*long_) : (numerator_ > 0) - (numerator_ < 0);
}

bool Rational::IsDyadic() const {
  return long_ ? long_->get_den() == 1 : denominator_ == 1;
}

size_t Rational::bits() const {
  return long_ ? Bits(long_->get_num()) + Bits(long_->get_den()) : 128;
}

mpq_class Rational::odd_part() const {
  return long_ ? *long_ : mpq_class(ForGmp(numerator_), ForGmp(denominator_));
}

mpq_class Rational::ToFraction() const {
  RequireRoomForFraction(bits() + std::abs(exponent_));
  if (exponent_ >= 0) return odd_part() << exponent_;
  return odd_part() >> -exponent_;
}

std::optional<int64_t> Rational::AsInteger() const {
  if (!IsDyadic() || exponent_ < 0 || exponent_ > 63 ||
      (long_ && !long_->get_num().fits_slong_p()))
    return std::nullopt;
  const __int128 integer =
      __int128{long_ ? long_->get_num().get_si() : numerator_} << exponent_;
  if (integer != static_cast<int64_t>(integer)) return std::nullopt;
  return static_cast<int64_t>(integer);
}

std::pair<double, int64_t> Rational::Rounded() const {
  if (!long_) {
    return {static_cast<double>(numerator_) / static_cast<double>(denominator_),
            exponent_};
  }
  signed long above = 0, below = 0;  // NOLINT(google-runtime-int): GMP's type.
  const double quotient = mpz_get_d_2exp(&above, long_->get_num_mpz_t()) /
                          mpz_get_d_2exp(&below, long_->get_den_mpz_t());
  return {quotient, exponent_ + above - below};
}

double Rational::ToDouble() const {
  const auto [mantissa, exponent] = Rounded();
  return ComplexFloat(mantissa, exponent).InUnitsOf(0).real();
}

bool Rational::ReachesOne() const {
  const int64_t width =
      long_ ? static_cast<int64_t>(mpz_sizeinbase(long_->get_num_mpz_t(), 2))
            : WidthOf(numerator_);
  return width + exponent_ > 0;
}

Rational Rational::Shifted(int64_t bits) const {
  Rational shifted = *this;
  if (!IsZero()) shifted.exponent_ = AddExponents(exponent_, bits);
  return shifted;
}

Rational Rational::operator-() const {
  Rational negated = *this;
  negated.numerator_ = -numerator_;
  if (long_) {
    RequireRoomForFraction(bits());
    negated.long_ = std::make_shared<mpq_class>(-*long_);
  }
  return negated;
}

Rational Rational::Inverse() const {
  if (!long_) {
    return OfLowestTerms(__int128{denominator_} * sign(), std::abs(numerator_),
                         -exponent_);
  }
  RequireRoomForFraction(bits());
  return OfLowestTerms(1 / *long_, -exponent_);
}

Rational operator+(const Rational& a, const Rational& b) {
  if (a.IsZero()) return b;
  if (b.IsZero()) return a;
  const Rational& high = a.exponent_ >= b.exponent_ ? a : b;
  const Rational& low = a.exponent_ >= b.exponent_ ? b : a;
  const int64_t gap = high.exponent_ - low.exponent_;
  if (!a.long_ && !b.long_ &&
      WidthOf(high.numerator_) + WidthOf(low.denominator_) + gap < 126) {
    // Only a factor of both denominators can cancel (Knuth, 4.5.1).
    const int64_t common = std::gcd(a.denominator_, b.denominator_);
    const __int128 sum =
        (__int128{high.numerator_} * (low.denominator_ / common) << gap) +
        __int128{low.numerator_} * (high.denominator_ / common);
    const int64_t cancels =
        common == 1 ? 1 : std::gcd(static_cast<int64_t>(sum % common), common);
    return Rational::OfLowestTerms(
        cancels == 1 ? sum : sum / cancels,
        __int128{a.denominator_ / common} * (b.denominator_ / cancels),
        low.exponent_);
  }
  RequireRoomForFraction(a.bits() + b.bits() + gap);
  mpq_class sum = high.odd_part();
  sum <<= gap;
  if (a.IsDyadic() && b.IsDyadic()) {
    sum.get_num() += low.long_ ? low.long_->get_num() : ForGmp(low.numerator_);
  } else {
    sum += low.odd_part();
  }
  return Rational::OfLowestTerms(std::move(sum), low.exponent_);
}

Rational operator*(const Rational& a, const Rational& b) {
  if (a.IsZero() || b.IsZero()) return {};
  const int64_t exponent = a.exponent_ + b.exponent_;
  if (a.long_ || b.long_) {
    RequireRoomForFraction(a.bits() + b.bits());
    return Rational::OfLowestTerms(a.odd_part() * b.odd_part(), exponent);
  }
  if (a.denominator_ == 1 && b.denominator_ == 1)
    return Rational::OfLowestTerms(__int128{a.numerator_} * b.numerator_, 1,
                                   exponent);
  const int64_t first = std::gcd(a.numerator_, b.denominator_);
  const int64_t second = std::gcd(b.numerator_, a.denominator_);
  return Rational::OfLowestTerms(
      __int128{a.numerator_ / first} * (b.numerator_ / second),
      __int128{a.denominator_ / second} * (b.denominator_ / first), exponent);
}

bool operator==(const Rational& a, const Rational& b) {
  return a.numerator_ == b.numerator_ && a.denominator_ == b.denominator_ &&
         a.exponent_ == b.exponent_ &&
         (a.long_ && b.long_ ? *a.long_ == *b.long_ : a.long_ == b.long_);
}

bool operator<(const Rational& a, const Rational& b) {
  if (a.sign() != b.sign() || a.IsZero()) return a.sign() < b.sign();
  // Unless they are close, doubles decide. A difference could be very long.
  const auto [x, x_exponent] = a.Rounded();
  const auto [y, y_exponent] = b.Rounded();
  const double ratio =
      std::ldexp(x / y, static_cast<int>(std::clamp<int64_t>(
                            x_exponent - y_exponent, -500, 500)));
  if (std::abs(ratio - 1) > 0x1p-40) return (ratio < 1) == (a.sign() > 0);
  return a != b && (a + -b).sign() < 0;
}

uint64_t Rational::Hash() const {
  uint64_t hash = Mix(Mix(Mix(0, numerator_), denominator_), exponent_);
  if (!long_) return hash;
  for (const mpz_srcptr part :
       {long_->get_num_mpz_t(), long_->get_den_mpz_t()}) {
    const mp_limb_t* const limbs = mpz_limbs_read(part);
    for (size_t i = 0; i < mpz_size(part); ++i) hash = Mix(hash, limbs[i]);
  }
  return Mix(hash, sign());
}

size_t Rational::heap_bytes() const { return long_ ? 112 + bits() / 8 : 0; }

std::string Rational::ToString() const {
  if (std::abs(exponent_) <= 64) return ToFraction().get_str();
  RequireRoomForFraction(bits());
  return absl::StrCat(odd_part().get_str(), "*2^", exponent_);
}

std::optional<Rational> Rational::Parse(absl::string_view text) {
  int64_t exponent = 0;
  if (const size_t power = text.find("*2^"); power != text.npos) {
    if (!absl::SimpleAtoi(text.substr(power + 3), &exponent) ||
        Magnitude(exponent) > kMostExponent)
      return std::nullopt;
    text = text.substr(0, power);
  }
  const int sign = absl::ConsumePrefix(&text, "-") ? -1 : 1;
  const size_t slash = text.find('/');
  const std::optional<mpz_class> above = ParseDigits(text.substr(0, slash));
  const std::optional<mpz_class> below =
      ParseDigits(slash == text.npos ? "1" : text.substr(slash + 1));
  if (!above || !below || *below == 0) return std::nullopt;
  return Of(mpq_class(sign * *above, *below), exponent);
}

}  // namespace cflobdd::internal::weighted
