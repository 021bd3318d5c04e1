// A ComplexFloat with a correction, which gives it about 31 digits.
//
// A sum that nearly cancels, such as 1 - cos(π/512), loses five digits. With
// doubles alone, numbers that should be equal then differ by more than a
// manager's tolerance, and a small diagram grows until nothing is shared. Each
// part here is the unrounded sum of two doubles, as in "double-double"
// arithmetic.
//
// tests/weighted/number_test.cc tests it.

#ifndef CFLOBDD_WEIGHTED_INTERNAL_FINE_FLOAT_H_
#define CFLOBDD_WEIGHTED_INTERNAL_FINE_FLOAT_H_

#include <complex>

#include "weighted/internal/complex_float.h"
#include "weighted/internal/cyclotomic.h"
#include "weighted/internal/rational.h"

namespace cflobdd::internal::weighted {

struct FineFloat {
  static FineFloat Of(const Rational& fraction);
  static FineFloat Of(const Cyclotomic& number);

  FineFloat Conjugate() const {
    return {rounded.Conjugate(), std::conj(correction)};
  }
  friend FineFloat operator+(const FineFloat& a, const FineFloat& b);
  friend FineFloat operator*(const FineFloat& a, const FineFloat& b);
  // Requires a divisor other than 0.
  friend FineFloat operator/(const FineFloat& a, const FineFloat& b);

  ComplexFloat rounded;
  // What is missing from its mantissa.
  std::complex<double> correction;
};

}  // namespace cflobdd::internal::weighted

#endif  // CFLOBDD_WEIGHTED_INTERNAL_FINE_FLOAT_H_
