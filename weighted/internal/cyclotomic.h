// An exact complex number: a sum of fractions times roots of unity whose order
// is a power of two.
//
// A term is coefficient * exp(iπ * angle), with a dyadic angle from 0 up to,
// but without, 1. So i has the angle 1/2, and √2 is exp(iπ/4) - exp(3iπ/4).
// These roots are linearly independent over the fractions, so each number has
// just one such sum. Clifford+T circuits need only the angles 0, 1/4, 1/2 and
// 3/4.
//
// Operations fail as those of Rational do.

#ifndef CFLOBDD_WEIGHTED_INTERNAL_CYCLOTOMIC_H_
#define CFLOBDD_WEIGHTED_INTERNAL_CYCLOTOMIC_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "weighted/internal/complex_float.h"
#include "weighted/internal/rational.h"

namespace cflobdd::internal::weighted {

class Cyclotomic {
 public:
  struct Summand {
    Rational angle;
    Rational coefficient;

    friend bool operator==(const Summand&, const Summand&) = default;
  };

  Cyclotomic() = default;
  // coefficient * exp(iπ * angle), for any dyadic angle.
  explicit Cyclotomic(Rational coefficient, const Rational& angle = Rational());

  // By ascending angle, and none is 0.
  const std::vector<Summand>& terms() const { return terms_; }

  Cyclotomic operator-() const;
  Cyclotomic Conjugate() const;
  friend Cyclotomic operator+(const Cyclotomic& a, const Cyclotomic& b);
  friend Cyclotomic operator*(const Cyclotomic& a, const Cyclotomic& b);
  friend bool operator==(const Cyclotomic&, const Cyclotomic&) = default;
  // Requires a divisor other than 0. The inverse of 1 + exp(iπ/2^m) has 2^m
  // terms, so this gives up if it would need more than `most_terms`, or more
  // than 256 bytes for each of those.
  std::optional<Cyclotomic> DividedBy(const Cyclotomic& divisor,
                                      size_t most_terms) const;

  // Right to about 14 digits of its magnitude, however much the terms cancel.
  ComplexFloat Rounded() const;

  uint64_t Hash() const;
  size_t heap_bytes() const;

  // "1/2 - 3*exp(i*pi*1/4)".
  std::string ToString() const;
  static std::optional<Cyclotomic> Parse(absl::string_view text);

 private:
  // The sum of terms in any order.
  static Cyclotomic SumOf(std::vector<Summand> terms);
  static Cyclotomic ProductOfEighths(const Cyclotomic& a, const Cyclotomic& b);
  // The least exponent of an angle: -2 for Clifford+T.
  int64_t Fineness() const;
  // The quotient, if it has one term.
  std::optional<Cyclotomic> SimpleQuotient(const Cyclotomic& divisor) const;

  std::vector<Summand> terms_;
};

}  // namespace cflobdd::internal::weighted

#endif  // CFLOBDD_WEIGHTED_INTERNAL_CYCLOTOMIC_H_
