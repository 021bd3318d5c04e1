// Terminal values, and the operators on them.

#ifndef CFLOBDD_BASE_VALUE_H_
#define CFLOBDD_BASE_VALUE_H_

#include <bit>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <string>
#include <utility>

#include "absl/status/statusor.h"

namespace cflobdd {

// A terminal value: a 64-bit integer or a double. The integer 1 and the real
// 1.0 are different terminals. -0.0 is stored as 0.0, and every NaN as one NaN,
// which is equal to itself as a terminal.
class Value {
 public:
  constexpr Value() = default;

  template <std::integral Integer>
  constexpr Value(Integer integer)  // NOLINT(google-explicit-constructor)
      : bits_(static_cast<uint64_t>(integer)) {}

  Value(double real);  // NOLINT(google-explicit-constructor)

  // The inverse of is_real() and bits().
  static Value FromBits(bool is_real, uint64_t bits) {
    return is_real ? Value(std::bit_cast<double>(bits)) : Value(bits);
  }

  // Whether it is a double, and the 64 bits of the double or the integer.
  bool is_real() const { return is_real_; }
  uint64_t bits() const { return bits_; }

  // Requires !is_real().
  int64_t integer() const { return static_cast<int64_t>(bits_); }

  // The value as a double, rounded if it is a large integer.
  double real() const {
    return is_real_ ? std::bit_cast<double>(bits_)
                    : static_cast<double>(integer());
  }

  // Every value other than 0 and 0.0 is true, NaN included.
  bool IsTrue() const { return bits_ != 0; }

  // Text that reads back exactly. A real always shows that it is one: "1.0".
  std::string ToString() const;

  // Whether two values are the same terminal.
  friend bool operator==(Value, Value) = default;

  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, Value value) {
    return Hash::combine(std::move(hash), value.bits_, value.is_real_);
  }

 private:
  uint64_t bits_ = 0;
  bool is_real_ = false;
};

// Writes value.ToString().
std::ostream& operator<<(std::ostream& out, Value value);

// A total order on terminals: by number, an integer before the equal real, and
// NaN last.
bool SortsBefore(Value a, Value b);

// The 16 binary Boolean operators. Bit 2a + b of each is its result on (a, b).
enum class BooleanOp : uint8_t {
  kFalse,
  kNor,
  kNotAndSecond,  // !a & b
  kNotFirst,
  kFirstAndNot,  // a & !b
  kNotSecond,
  kXor,
  kNand,
  kAnd,
  kXnor,
  kSecond,
  kImplies,
  kFirst,
  kImpliedBy,
  kOr,
  kTrue,
};

// The operator's result on two truth values.
constexpr bool Calculate(BooleanOp op, bool a, bool b) {
  return (static_cast<int>(op) >> (2 * a + b) & 1) != 0;
}

// The operator that gives op(a ^ negate_a, b ^ negate_b).
constexpr BooleanOp WithNegatedOperands(BooleanOp op, bool negate_a,
                                        bool negate_b) {
  int table = static_cast<int>(op);
  if (negate_a) table = (table & 0b0011) << 2 | table >> 2;
  if (negate_b) table = (table & 0b0101) << 1 | (table >> 1 & 0b0101);
  return static_cast<BooleanOp>(table);
}

// Arithmetic on two integers is exact, and division rounds towards zero. With a
// real operand it follows IEEE 754, and kMin and kMax pass a NaN on.
// Comparisons give the integers 0 and 1. They compare numbers exactly, so 1
// equals 1.0, and only kNotEqual holds of a NaN. A remainder has the sign of
// the first operand, as with C++'s % and std::fmod.
enum class ArithmeticOp : uint8_t {
  kPlus,
  kMinus,
  kTimes,
  kDivide,
  kMin,
  kMax,
  kEqual,
  kNotEqual,
  kLess,
  kLessOrEqual,
  kGreater,
  kGreaterOrEqual,
  kRemainder,
};

// The operator's result on two values. Integer overflow and integer division by
// zero are OutOfRange errors.
absl::StatusOr<Value> Calculate(ArithmeticOp op, Value a, Value b);

}  // namespace cflobdd

#endif  // CFLOBDD_BASE_VALUE_H_
