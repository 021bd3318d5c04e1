// An exact fraction, as odd / odd * 2^exponent. Amplitudes are mostly small odd
// numbers with a large power of two, and those never reach GMP.
//
// A result that no memory could hold throws std::bad_alloc. In a BudgetScope,
// any operation on long numbers may stop.

#ifndef CFLOBDD_WEIGHTED_INTERNAL_RATIONAL_H_
#define CFLOBDD_WEIGHTED_INTERNAL_RATIONAL_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "absl/strings/string_view.h"

namespace cflobdd::internal::weighted {

// a + b for exponents of two, which must stay within 2^60 of 0.
int64_t AddExponents(int64_t a, int64_t b);

class Rational {
 public:
  Rational() = default;
  // integer * 2^exponent.
  explicit Rational(int64_t integer, int64_t exponent = 0);
  // Requires a denominator other than 0.
  static Rational Of(mpq_class fraction, int64_t exponent = 0);

  int sign() const;
  bool IsZero() const { return numerator_ == 0 && long_ == nullptr; }
  // Whether the denominator is a power of two.
  bool IsDyadic() const;
  // The number is odd_part() * 2^exponent().
  mpq_class odd_part() const;
  int64_t exponent() const { return exponent_; }

  mpq_class ToFraction() const;
  std::optional<int64_t> AsInteger() const;
  // The number is about first * 2^second.
  std::pair<double, int64_t> Rounded() const;
  // The same as one double, which may overflow or underflow.
  double ToDouble() const;
  // Whether its magnitude is at least 1. Requires IsDyadic().
  bool ReachesOne() const;

  // The number times 2^bits.
  Rational Shifted(int64_t bits) const;
  Rational operator-() const;
  // Requires a number other than 0.
  Rational Inverse() const;
  friend Rational operator+(const Rational& a, const Rational& b);
  friend Rational operator*(const Rational& a, const Rational& b);
  friend bool operator==(const Rational& a, const Rational& b);
  friend bool operator<(const Rational& a, const Rational& b);

  uint64_t Hash() const;
  // About the length of odd_part().
  size_t bits() const;
  size_t heap_bytes() const;

  // "-3/4", or "3/5*2^-4096".
  std::string ToString() const;
  static std::optional<Rational> Parse(absl::string_view text);

 private:
  // The denominator must be odd and positive, and share no factor with the
  // numerator.
  static Rational OfLowestTerms(__int128 numerator, __int128 denominator,
                                int64_t exponent);
  static Rational OfLowestTerms(mpq_class fraction, int64_t exponent);

  // Both are below 2^62 in magnitude. If either would not be, `long_` has them.
  int64_t numerator_ = 0;
  int64_t denominator_ = 1;
  int64_t exponent_ = 0;
  std::shared_ptr<const mpq_class> long_;
};

}  // namespace cflobdd::internal::weighted

#endif  // CFLOBDD_WEIGHTED_INTERNAL_RATIONAL_H_
