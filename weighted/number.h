// The weights of weighted diagrams: exact fractions, exact complex numbers, and
// complex floating point with a wide exponent.
//
//   const Number half = Number::PowerOfTwo(-1);
//   const Number amplitude = Number::Sqrt2() * half;  // 1/√2
//   amplitude * amplitude == half;                    // Exactly true.

#ifndef CFLOBDD_WEIGHTED_NUMBER_H_
#define CFLOBDD_WEIGHTED_NUMBER_H_

#include <gmpxx.h>

#include <complex>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <variant>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "base/value.h"
#include "weighted/internal/complex_float.h"
#include "weighted/internal/cyclotomic.h"
#include "weighted/internal/fine_float.h"
#include "weighted/internal/rational.h"

namespace cflobdd {

// A set of numbers that is closed under +, -, * and /. Each holds the earlier
// ones, the last up to rounding.
enum class Field {
  kRational,
  // Sums of fractions times roots of unity whose order is a power of two.
  kCyclotomic,
  // 53 bits for each of the two parts, and a common exponent of 61 bits.
  kFloat,
};

// "rational", "cyclotomic" or "float", and the other way round.
absl::string_view FieldName(Field field);
absl::StatusOr<Field> ParseField(absl::string_view name);

// Arithmetic is exact, unless an operand is a float. Like a standard container,
// it throws std::bad_alloc if the result does not fit in memory, which includes
// any power of two past 2^(2^60). Within a diagram that becomes a status.
class Number {
 public:
  // A quotient is refused if working it out takes more terms than this.
  static constexpr size_t kMostTerms = 1 << 16;

  Number() = default;
  template <std::integral Integer>
  Number(Integer integer)  // NOLINT(google-explicit-constructor)
      : value_(
            integer > 0 && static_cast<uint64_t>(integer) > INT64_MAX
                ? internal::weighted::Rational::Of(static_cast<size_t>(integer))
                : internal::weighted::Rational(static_cast<int64_t>(integer))) {
  }
  // The denominator must not be 0.
  Number(const mpq_class& fraction);  // NOLINT(google-explicit-constructor)
  // A double could mean an exact number or a rounded one. Use Exactly or Float.
  Number(double) = delete;

  static Number PowerOfTwo(int64_t exponent);
  static Number I();
  static Number Sqrt2();
  // exp(iπ * angle). Fails unless the denominator is a power of two.
  static absl::StatusOr<Number> RootOfUnity(const mpq_class& angle);
  // The fraction that an integer or a double is. Fails unless it is finite.
  static absl::StatusOr<Number> Exactly(Value value);
  // value * 2^exponent as a float. Fails unless both parts are finite.
  static absl::StatusOr<Number> Float(std::complex<double> value,
                                      int64_t exponent = 0);

  // The smallest one that holds it. A float stays a float.
  Field field() const { return static_cast<Field>(value_.index()); }
  bool IsZero() const;
  // Empty unless field() is kRational.
  std::optional<mpq_class> AsFraction() const;
  // The float nearest to it, to about 14 digits.
  Number Rounded() const { return Number(ToFloat()); }
  // The same in doubles, which may overflow or underflow.
  std::complex<double> ToComplex() const { return ToFloat().InUnitsOf(0); }
  // It never overflows, and is -infinity for 0.
  double Log2Magnitude() const { return ToFloat().Log2Magnitude(); }
  // The integer, or else the double, that it is. A float must be real, up to
  // rounding. Any other number is an OutOfRange error.
  absl::StatusOr<Value> ToValue() const;

  Number operator-() const;
  Number Conjugate() const;
  // The number times its conjugate.
  Number SquaredMagnitude() const { return *this * Conjugate(); }
  friend Number operator+(const Number& a, const Number& b);
  friend Number operator-(const Number& a, const Number& b) { return a + -b; }
  friend Number operator*(const Number& a, const Number& b);
  // An OutOfRange error for the divisor 0. The inverse of 1 + exp(iπ/2^m) has
  // 2^m terms, and past `most_terms` it is a ResourceExhausted error.
  absl::StatusOr<Number> DividedBy(const Number& divisor,
                                   size_t most_terms = kMostTerms) const;
  // With no tolerance. An exact number is rounded to compare it with a float.
  friend bool operator==(const Number& a, const Number& b);

  // Text that Parse reads back exactly: "3/4", "5*2^-4096",
  // "1/2 - 1/2*exp(i*pi*1/2)", or for floats "0.75" and "(0.5,-0.5)".
  std::string ToString() const;
  static absl::StatusOr<Number> Parse(absl::string_view text);

  // For the libraries' own code.
  explicit Number(internal::weighted::Rational value)
      : value_(std::move(value)) {}
  explicit Number(internal::weighted::Cyclotomic value);
  explicit Number(internal::weighted::ComplexFloat value) : value_(value) {}
  internal::weighted::ComplexFloat ToFloat() const {
    const auto* rounded =
        std::get_if<internal::weighted::ComplexFloat>(&value_);
    return rounded != nullptr ? *rounded : RoundExact();
  }
  internal::weighted::FineFloat ToFineFloat() const;
  // Requires an exact number.
  uint64_t Hash() const;
  size_t heap_bytes() const;
  // Whether it has at most so many terms, and so many bits in each coefficient.
  bool IsWithin(size_t terms, size_t bits) const;

 private:
  internal::weighted::ComplexFloat RoundExact() const;
  // Calls the operation with both as the same kind of number.
  template <typename Operation>
  static auto InCommonField(const Number& a, const Number& b,
                            Operation operation);

  std::variant<internal::weighted::Rational, internal::weighted::Cyclotomic,
               internal::weighted::ComplexFloat>
      value_;
};

// Writes number.ToString().
std::ostream& operator<<(std::ostream& out, const Number& number);

}  // namespace cflobdd

#endif  // CFLOBDD_WEIGHTED_NUMBER_H_
