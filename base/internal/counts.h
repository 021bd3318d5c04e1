// Numbers of assignments. Counting algorithms are templates over these three
// types, which trade range and exactness for speed. Each starts as 0, and has
// PowerOfTwo, IsZero, Shifted (times a power of two), AddProduct, += and
// heap_bytes.

#ifndef CFLOBDD_BASE_INTERNAL_COUNTS_H_
#define CFLOBDD_BASE_INTERNAL_COUNTS_H_

#include <gmpxx.h>

#include <cmath>
#include <cstddef>
#include <cstdint>

#include "absl/types/span.h"
#include "base/random.h"
#include "base/variable.h"

namespace cflobdd::internal {

using Uint128 = unsigned __int128;

mpz_class ToInteger(Uint128 number);

// Exact, as a mantissa times a power of two. Unused variables only move the
// exponent, so most counts stay a few words long however many there are. Its
// operations stop when the thread's BudgetScope has no room or no time for
// them.
class ExactCount {
 public:
  ExactCount() = default;
  explicit ExactCount(mpz_class mantissa, int64_t exponent = 0);
  ExactCount(const ExactCount& other);
  ExactCount(ExactCount&&) = default;
  ExactCount& operator=(ExactCount other) noexcept {
    mantissa_.swap(other.mantissa_);
    exponent_ = other.exponent_;
    return *this;
  }
  static ExactCount PowerOfTwo(int64_t exponent) {
    return ExactCount(1, exponent);
  }

  bool IsZero() const { return mantissa_ == 0; }
  ExactCount Shifted(int64_t bits) const {
    ExactCount shifted = *this;
    shifted.exponent_ += bits;
    return shifted;
  }
  void operator+=(const ExactCount& other) {
    Add(other.mantissa_, other.exponent_);
  }
  void AddProduct(const ExactCount& a, const ExactCount& b);
  size_t heap_bytes() const {
    return IsZero() ? 0 : 24 + 8 * mpz_size(mantissa_.get_mpz_t());
  }

  ExactCount exact() const { return *this; }
  // Requires a whole number.
  mpz_class ToInteger() const;

  // An index chosen with exactly the probability that its weight has among all.
  // Some weight must be positive.
  static size_t Choose(absl::Span<const ExactCount> weights, Random& random);

 private:
  void Add(const mpz_class& mantissa, int64_t exponent);
  void Normalize();

  mpz_class mantissa_;  // Odd, or 0.
  int64_t exponent_ = 0;
};

// Exact, for at most kMaxVariables variables.
class SmallCount {
 public:
  static constexpr Variable kMaxVariables = 127;

  SmallCount() = default;
  static SmallCount PowerOfTwo(int64_t exponent) {
    return SmallCount(Uint128{1} << exponent);
  }

  bool IsZero() const { return count_ == 0; }
  SmallCount Shifted(int64_t bits) const { return SmallCount(count_ << bits); }
  void operator+=(SmallCount other) { count_ += other.count_; }
  void AddProduct(SmallCount a, SmallCount b) { count_ += a.count_ * b.count_; }
  size_t heap_bytes() const { return 0; }

  ExactCount exact() const { return ExactCount(internal::ToInteger(count_)); }

 private:
  explicit SmallCount(Uint128 count) : count_(count) {}

  Uint128 count_ = 0;
};

// Rounded to 53 bits, with an exponent that does not overflow.
class RoundedCount {
 public:
  RoundedCount() = default;
  static RoundedCount PowerOfTwo(int64_t exponent) { return {1, exponent}; }

  bool IsZero() const { return mantissa_ == 0; }
  RoundedCount Shifted(int64_t bits) const {
    return {mantissa_, exponent_ + bits};
  }
  void operator+=(RoundedCount other);
  void AddProduct(RoundedCount a, RoundedCount b) {
    *this += {a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_};
  }
  size_t heap_bytes() const { return 0; }

  double Log2() const {
    return std::log2(mantissa_) + static_cast<double>(exponent_);
  }

 private:
  RoundedCount(double mantissa, int64_t exponent)
      : mantissa_(mantissa), exponent_(exponent) {}

  double mantissa_ = 0;  // In [1, 2), or 0.
  int64_t exponent_ = 0;
};

// Calls `count` with a zero of the quickest exact type for this many variables.
template <typename Count>
auto WithExactType(Variable variables, Count count) {
  return variables <= SmallCount::kMaxVariables ? count(SmallCount())
                                                : count(ExactCount());
}

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_COUNTS_H_
