#include "base/internal/counts.h"

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

#include "base/internal/for_gmp.h"
#include "base/internal/long_numbers.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"

namespace cflobdd::internal {
namespace {

// Exactly uniform in [0, bound), by rejection.
mpz_class RandomBelow(const mpz_class& bound, Random& random) {
  if (bound.fits_ulong_p()) return ForGmp(random.Below(bound.get_ui()));
  const size_t bits = mpz_sizeinbase(bound.get_mpz_t(), 2);
  std::vector<uint64_t> words((bits + 63) / 64);
  mpz_class drawn;
  do {
    for (uint64_t& word : words) word = random.Next();
    words.back() >>= 64 * words.size() - bits;
    mpz_import(drawn.get_mpz_t(), words.size(), -1, sizeof(uint64_t), 0, 0,
               words.data());
  } while (drawn >= bound);
  return drawn;
}

}  // namespace

mpz_class ToInteger(Uint128 number) {
  return (mpz_class(ForGmp(static_cast<uint64_t>(number >> 64))) << 64) +
         ForGmp(static_cast<uint64_t>(number));
}

ExactCount::ExactCount(mpz_class mantissa, int64_t exponent)
    : mantissa_(std::move(mantissa)), exponent_(exponent) {
  Normalize();
}

ExactCount::ExactCount(const ExactCount& other) : exponent_(other.exponent_) {
  RequireRoomForBits(Bits(other.mantissa_));
  mantissa_ = other.mantissa_;
}

void ExactCount::Normalize() {
  if (IsZero() || mpz_odd_p(mantissa_.get_mpz_t())) return;
  const mp_bitcnt_t zeros = mpz_scan1(mantissa_.get_mpz_t(), 0);
  mantissa_ >>= zeros;
  exponent_ += static_cast<int64_t>(zeros);
  mpz_realloc2(mantissa_.get_mpz_t(), mpz_sizeinbase(mantissa_.get_mpz_t(), 2));
}

void ExactCount::Add(const mpz_class& mantissa, int64_t exponent) {
  if (mantissa == 0) return;
  const size_t gap = IsZero() ? 0 : std::abs(exponent - exponent_);
  RequireRoomForBits(2 * (std::max(Bits(mantissa), Bits(mantissa_)) + gap));
  if (IsZero()) {
    mantissa_ = mantissa;
    exponent_ = exponent;
  } else if (exponent <= exponent_) {
    mantissa_ <<= std::exchange(exponent_, exponent) - exponent;
    mantissa_ += mantissa;
  } else {
    mantissa_ += mantissa << (exponent - exponent_);
  }
  Normalize();
}

void ExactCount::AddProduct(const ExactCount& a, const ExactCount& b) {
  if (a.mantissa_ == 1) return Add(b.mantissa_, a.exponent_ + b.exponent_);
  Add(LongProduct(a.mantissa_, b.mantissa_), a.exponent_ + b.exponent_);
}

mpz_class ExactCount::ToInteger() const {
  if (IsZero()) return 0;
  CFLOBDD_CHECK(exponent_ >= 0);
  RequireRoomForBits(Bits(mantissa_) + exponent_);
  return mantissa_ << exponent_;
}

size_t ExactCount::Choose(absl::Span<const ExactCount> weights,
                          Random& random) {
  int64_t unit = INT64_MAX;
  size_t candidates = 0;
  size_t last = 0;
  for (size_t i = 0; i < weights.size(); ++i) {
    if (weights[i].IsZero()) continue;
    unit = std::min(unit, weights[i].exponent_);
    ++candidates;
    last = i;
  }
  CFLOBDD_CHECK(candidates > 0);
  if (candidates == 1) return last;
  size_t longest = 0;
  for (const ExactCount& weight : weights) {
    if (!weight.IsZero())
      longest = std::max<size_t>(
          longest, Bits(weight.mantissa_) + weight.exponent_ - unit);
  }
  RequireRoomForBits(4 * longest);
  const auto in_units = [unit](const ExactCount& weight) -> mpz_class {
    CheckStop(1 + Bits(weight.mantissa_) / 1024);
    return weight.mantissa_ << (weight.IsZero() ? 0 : weight.exponent_ - unit);
  };
  mpz_class total;
  for (const ExactCount& weight : weights) total += in_units(weight);
  mpz_class drawn = RandomBelow(total, random);
  for (size_t i = 0; i < last; ++i) {
    drawn -= in_units(weights[i]);
    if (drawn < 0) return i;
  }
  return last;
}

void RoundedCount::operator+=(RoundedCount other) {
  if (other.IsZero()) return;
  if (IsZero() || other.exponent_ > exponent_) std::swap(*this, other);
  if (const int64_t gap = exponent_ - other.exponent_;
      !other.IsZero() && gap < 64) {
    const auto scale = std::bit_cast<double>((1023 - gap) << 52);  // 2^-gap
    mantissa_ += other.mantissa_ * scale;
  }
  for (; mantissa_ >= 2; ++exponent_) mantissa_ /= 2;
}

}  // namespace cflobdd::internal
