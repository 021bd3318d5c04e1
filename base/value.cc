#include "base/value.h"

#include <charconv>
#include <cmath>
#include <compare>
#include <limits>
#include <ostream>

#include "absl/strings/str_cat.h"
#include "base/internal/causes.h"

namespace cflobdd {
namespace {

// Compares without rounding the integer to a double.
std::partial_ordering Compare(int64_t integer, double real) {
  constexpr double kTwoTo63 = 0x1p63;
  if (std::isnan(real)) return std::partial_ordering::unordered;
  if (real >= kTwoTo63) return std::partial_ordering::less;
  if (real < -kTwoTo63) return std::partial_ordering::greater;
  const auto whole = static_cast<int64_t>(real);
  if (integer != whole) return integer <=> whole;
  return std::trunc(real) <=> real;
}

std::partial_ordering Compare(Value a, Value b) {
  if (a.is_real() && b.is_real()) return a.real() <=> b.real();
  if (b.is_real()) return Compare(a.integer(), b.real());
  if (!a.is_real()) return a.integer() <=> b.integer();
  const std::partial_ordering reversed = Compare(b.integer(), a.real());
  if (std::is_lt(reversed)) return std::partial_ordering::greater;
  return std::is_gt(reversed) ? std::partial_ordering::less : reversed;
}

absl::StatusOr<Value> IntegerArithmetic(char symbol, int64_t a, int64_t b) {
  int64_t result = 0;
  bool overflow = false;
  if (symbol == '+') overflow = __builtin_add_overflow(a, b, &result);
  if (symbol == '-') overflow = __builtin_sub_overflow(a, b, &result);
  if (symbol == '*') overflow = __builtin_mul_overflow(a, b, &result);
  if (b == 0 && (symbol == '/' || symbol == '%')) {
    return internal::DivisionByZero(absl::StrCat(
        "integer division by zero: ", a, " ", std::string(1, symbol), " 0"));
  }
  if (symbol == '%' && b != -1) result = a % b;
  if (symbol == '/') {
    overflow = a == std::numeric_limits<int64_t>::min() && b == -1;
    if (!overflow) result = a / b;
  }
  if (!overflow) return Value(result);
  return absl::OutOfRangeError(absl::StrCat("integer overflow: ", a, " ",
                                            std::string(1, symbol), " ", b));
}

Value Extreme(bool wants_less, Value a, Value b) {
  const std::partial_ordering order = Compare(a, b);
  if (order == std::partial_ordering::unordered) return std::nan("");
  const Value chosen = std::is_lt(order) == wants_less ? a : b;
  return a.is_real() || b.is_real() ? Value(chosen.real()) : chosen;
}

}  // namespace

Value::Value(double real) : is_real_(true) {
  if (std::isnan(real)) real = std::numeric_limits<double>::quiet_NaN();
  bits_ = real == 0 ? 0 : std::bit_cast<uint64_t>(real);
}

std::string Value::ToString() const {
  if (!is_real_) return absl::StrCat(integer());
  char digits[32];
  std::string text(digits, std::to_chars(digits, std::end(digits), real()).ptr);
  if (text.find_first_not_of("-0123456789") == std::string::npos) text += ".0";
  return text;
}

std::ostream& operator<<(std::ostream& out, Value value) {
  return out << value.ToString();
}

bool SortsBefore(Value a, Value b) {
  const std::partial_ordering order = Compare(a, b);
  if (order == std::partial_ordering::unordered) return !std::isnan(a.real());
  return std::is_eq(order) ? a.is_real() < b.is_real() : std::is_lt(order);
}

absl::StatusOr<Value> Calculate(ArithmeticOp op, Value a, Value b) {
  const auto arithmetic = [&](char symbol,
                              double real) -> absl::StatusOr<Value> {
    if (a.is_real() || b.is_real()) return Value(real);
    return IntegerArithmetic(symbol, a.integer(), b.integer());
  };
  switch (op) {
    case ArithmeticOp::kPlus:
      return arithmetic('+', a.real() + b.real());
    case ArithmeticOp::kMinus:
      return arithmetic('-', a.real() - b.real());
    case ArithmeticOp::kTimes:
      return arithmetic('*', a.real() * b.real());
    case ArithmeticOp::kDivide:
      return arithmetic('/', a.real() / b.real());
    case ArithmeticOp::kRemainder:
      return a.is_real() || b.is_real()
                 ? Value(std::fmod(a.real(), b.real()))
                 : IntegerArithmetic('%', a.integer(), b.integer());
    case ArithmeticOp::kMin:
      return Extreme(/*wants_less=*/true, a, b);
    case ArithmeticOp::kMax:
      return Extreme(/*wants_less=*/false, a, b);
    case ArithmeticOp::kEqual:
      return Value(std::is_eq(Compare(a, b)));
    case ArithmeticOp::kNotEqual:
      return Value(std::is_neq(Compare(a, b)));
    case ArithmeticOp::kLess:
      return Value(std::is_lt(Compare(a, b)));
    case ArithmeticOp::kLessOrEqual:
      return Value(std::is_lteq(Compare(a, b)));
    case ArithmeticOp::kGreater:
      return Value(std::is_gt(Compare(a, b)));
    case ArithmeticOp::kGreaterOrEqual:
      return Value(std::is_gteq(Compare(a, b)));
  }
  return absl::InvalidArgumentError("unknown arithmetic operator");
}

}  // namespace cflobdd
