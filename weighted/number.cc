#include "weighted/number.h"

#include <algorithm>
#include <cmath>
#include <ostream>
#include <utility>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "base/internal/causes.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "base/internal/suggest.h"

namespace cflobdd {
namespace {

using internal::weighted::ComplexFloat;
using internal::weighted::Cyclotomic;
using internal::weighted::Rational;

constexpr const char* kFieldNames[] = {"rational", "cyclotomic", "float"};

// For a message.
std::string Briefly(absl::string_view text) {
  constexpr size_t kLongest = 60;
  return absl::StrCat(absl::CEscape(text.substr(0, kLongest)),
                      text.size() > kLongest ? "..." : "");
}

std::optional<Value> ValueOfFloat(const ComplexFloat& number) {
  const double real = number.InUnitsOf(0).real();
  if (std::abs(number.mantissa().imag()) > 0x1p-40 ||
      !(std::isnormal(real) || number.IsZero()))
    return std::nullopt;
  return Value(real);
}

std::optional<Value> ValueOfRational(const Rational& number) {
  if (const std::optional<int64_t> integer = number.AsInteger())
    return Value(*integer);
  const Value real = number.ToDouble();
  const absl::StatusOr<Number> exact = Number::Exactly(real);
  if (exact.ok() && *exact == Number(number)) return real;
  return std::nullopt;
}

}  // namespace

absl::string_view FieldName(Field field) {
  return kFieldNames[static_cast<int>(field)];
}

absl::StatusOr<Field> ParseField(absl::string_view name) {
  return internal::IndexOfName<Field>(
      "field", name, {std::begin(kFieldNames), std::end(kFieldNames)});
}

Number::Number(const mpq_class& fraction) {
  CFLOBDD_CHECK(fraction.get_den() != 0);
  value_ = Rational::Of(fraction);
}

Number::Number(Cyclotomic value) {
  if (value.terms().empty()) return;
  if (value.terms().size() == 1 && value.terms()[0].angle.IsZero()) {
    value_ = value.terms()[0].coefficient;
  } else {
    value_ = std::move(value);
  }
}

Number Number::PowerOfTwo(int64_t exponent) {
  return Number(Rational(1, exponent));
}

Number Number::I() { return Number(Cyclotomic(Rational(1), Rational(1, -1))); }

Number Number::Sqrt2() {
  return Number(Cyclotomic(Rational(1), Rational(1, -2)) +
                Cyclotomic(Rational(-1), Rational(3, -2)));
}

absl::StatusOr<Number> Number::RootOfUnity(const mpq_class& angle) {
  if (angle.get_den() == 0 || !Rational::Of(angle).IsDyadic()) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the angle ", Briefly(angle.get_str()),
        " times pi is not exact: its denominator is not a power of two"));
  }
  return Number(Cyclotomic(Rational(1), Rational::Of(angle)));
}

absl::StatusOr<Number> Number::Exactly(Value value) {
  if (!value.is_real()) return Number(value.integer());
  if (!std::isfinite(value.real())) {
    return absl::InvalidArgumentError(
        absl::StrCat("the value ", value.ToString(), " cannot be a weight"));
  }
  int exponent = 0;
  const double fraction = std::frexp(value.real(), &exponent);
  return Number(
      Rational(static_cast<int64_t>(fraction * 0x1p53), exponent - 53));
}

absl::StatusOr<Number> Number::Float(std::complex<double> value,
                                     int64_t exponent) {
  if (!std::isfinite(value.real()) || !std::isfinite(value.imag()))
    return absl::InvalidArgumentError("a weight must be finite");
  return internal::ResultOrStop([&]() -> absl::StatusOr<Number> {
    return Number(ComplexFloat(value, exponent));
  });
}

template <typename Operation>
auto Number::InCommonField(const Number& a, const Number& b,
                           Operation operation) {
  const Field field = std::max(a.field(), b.field());
  if (field == Field::kFloat) return operation(a.ToFloat(), b.ToFloat());
  const auto* x = std::get_if<Cyclotomic>(&a.value_);
  const auto* y = std::get_if<Cyclotomic>(&b.value_);
  if (x && y) return operation(*x, *y);
  if (x) return operation(*x, Cyclotomic(std::get<Rational>(b.value_)));
  if (y) return operation(Cyclotomic(std::get<Rational>(a.value_)), *y);
  return operation(std::get<Rational>(a.value_), std::get<Rational>(b.value_));
}

bool Number::IsZero() const {
  if (const auto* rational = std::get_if<Rational>(&value_))
    return rational->IsZero();
  return field() == Field::kFloat && std::get<ComplexFloat>(value_).IsZero();
}

std::optional<mpq_class> Number::AsFraction() const {
  if (field() != Field::kRational) return std::nullopt;
  return std::get<Rational>(value_).ToFraction();
}

ComplexFloat Number::RoundExact() const {
  if (const auto* sum = std::get_if<Cyclotomic>(&value_)) return sum->Rounded();
  const auto [mantissa, exponent] = std::get<Rational>(value_).Rounded();
  return ComplexFloat(mantissa, exponent);
}

internal::weighted::FineFloat Number::ToFineFloat() const {
  using internal::weighted::FineFloat;
  if (const auto* sum = std::get_if<Cyclotomic>(&value_))
    return FineFloat::Of(*sum);
  if (const auto* fraction = std::get_if<Rational>(&value_))
    return FineFloat::Of(*fraction);
  return {ToFloat()};
}

absl::StatusOr<Value> Number::ToValue() const {
  std::optional<Value> value;
  if (field() == Field::kRational)
    value = ValueOfRational(std::get<Rational>(value_));
  if (field() == Field::kFloat) value = ValueOfFloat(ToFloat());
  if (value) return *value;
  return absl::OutOfRangeError(
      absl::StrCat("the value ", Briefly(ToString()),
                   " is neither a 64-bit integer nor a double"));
}

Number Number::operator-() const {
  return std::visit([](const auto& value) { return Number(-value); }, value_);
}

Number Number::Conjugate() const {
  if (const auto* sum = std::get_if<Cyclotomic>(&value_))
    return Number(sum->Conjugate());
  return field() == Field::kFloat ? Number(ToFloat().Conjugate()) : *this;
}

Number operator+(const Number& a, const Number& b) {
  return Number::InCommonField(
      a, b, [](const auto& x, const auto& y) { return Number(x + y); });
}

Number operator*(const Number& a, const Number& b) {
  return Number::InCommonField(
      a, b, [](const auto& x, const auto& y) { return Number(x * y); });
}

absl::StatusOr<Number> Number::DividedBy(const Number& divisor,
                                         size_t most_terms) const {
  if (divisor.IsZero()) return internal::DivisionByZero("division by zero");
  return InCommonField(
      *this, divisor,
      [&]<typename Kind>(const Kind& x,
                         const Kind& y) -> absl::StatusOr<Number> {
        if constexpr (std::is_same_v<Kind, Rational>) {
          return Number(x * y.Inverse());
        } else if constexpr (std::is_same_v<Kind, ComplexFloat>) {
          return Number(x / y);
        } else {
          if (std::optional<Cyclotomic> quotient = x.DividedBy(y, most_terms))
            return Number(*std::move(quotient));
          return absl::ResourceExhaustedError(
              absl::StrCat("an exact quotient needs more than the limit of ",
                           most_terms, " terms"));
        }
      });
}

bool operator==(const Number& a, const Number& b) {
  if (std::max(a.field(), b.field()) == Field::kFloat)
    return a.ToFloat() == b.ToFloat();
  return a.value_ == b.value_;
}

uint64_t Number::Hash() const {
  const auto* sum = std::get_if<Cyclotomic>(&value_);
  return sum ? sum->Hash() : std::get<Rational>(value_).Hash();
}

size_t Number::heap_bytes() const {
  if (const auto* sum = std::get_if<Cyclotomic>(&value_))
    return sum->heap_bytes();
  const auto* rational = std::get_if<Rational>(&value_);
  return rational ? rational->heap_bytes() : 0;
}

bool Number::IsWithin(size_t terms, size_t bits) const {
  if (const auto* rational = std::get_if<Rational>(&value_))
    return rational->bits() <= bits;
  const auto* sum = std::get_if<Cyclotomic>(&value_);
  return sum == nullptr ||
         (sum->terms().size() <= terms &&
          std::all_of(sum->terms().begin(), sum->terms().end(),
                      [&](const Cyclotomic::Summand& term) {
                        return term.coefficient.bits() <= bits;
                      }));
}

std::string Number::ToString() const {
  return std::visit([](const auto& value) { return value.ToString(); }, value_);
}

absl::StatusOr<Number> Number::Parse(absl::string_view text) {
  return internal::ResultOrStop([&]() -> absl::StatusOr<Number> {
    if (std::optional<Cyclotomic> exact = Cyclotomic::Parse(text))
      return Number(*std::move(exact));
    if (const std::optional<ComplexFloat> rounded = ComplexFloat::Parse(text))
      return Number(*rounded);
    return absl::InvalidArgumentError(
        absl::StrCat("\"", Briefly(text), "\" is not a number"));
  });
}

std::ostream& operator<<(std::ostream& out, const Number& number) {
  return out << number.ToString();
}

}  // namespace cflobdd
