#include "weighted/internal/weight_table.h"

#include <cmath>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/engine.h"

namespace cflobdd::internal::weighted {
namespace {

// Floats lie on a line of cells, and their cell is their hash. The place on the
// line is a smooth function of the logarithm and the direction, so floats that
// count as equal lie at most kNearBorder apart.
struct Cell {
  uint64_t number;
  double within;  // From 0 to 1.
};
constexpr int kCellBits = 28;
constexpr double kNearBorder = 8 * kTolerance * (1 << kCellBits);

Cell CellOf(const ComplexFloat& number) {
  const std::complex<double> m = number.mantissa();
  const double size = std::sqrt(m.real() * m.real() + m.imag() * m.imag());
  // Any two factors will do that keep 1, -1, i and their kin apart.
  const double place =
      (std::log2(size) + (0.5772 * m.real() + 0.3183 * m.imag()) / size) *
      (1 << kCellBits);
  const double whole = std::floor(place);
  return {(static_cast<uint64_t>(number.exponent()) << kCellBits) +
              static_cast<int64_t>(whole),
          place - whole};
}

[[noreturn]] void StopTooLong() {
  StopWith(absl::OutOfRangeError("the exact numbers grew too long"));
}

uint32_t HashOfCell(uint64_t cell) { return FinishHash(Mix(0, cell)); }

}  // namespace

WeightTable::WeightTable(Field field, Budget& budget)
    : field_(field), budget_(budget), index_(budget), cache_(budget) {
  for (const Number& number : {Number(0), Number(1)})
    numbers_.push_back(field == Field::kFloat ? number.Rounded() : number);
  index_.Add(HashOf(numbers_[1]), 1);
}

uint32_t WeightTable::HashOf(const Number& number) const {
  return field_ == Field::kFloat ? HashOfCell(CellOf(number.ToFloat()).number)
                                 : FinishHash(number.Hash());
}

WeightId WeightTable::Intern(const Number& number) {
  if (number.field() > field_) {
    StopWith(absl::InvalidArgumentError(absl::StrCat(
        "a manager of ", FieldName(field_), " weights cannot hold a ",
        FieldName(number.field()), " one")));
  }
  if (number.IsZero()) return kZeroWeight;
  if (field_ == Field::kFloat) return InternFloat(number.ToFloat());
  return WeightId{index_.FindOrAdd(
      HashOf(number), [&](uint32_t id) { return numbers_[id] == number; },
      [&] { return Append(number); })};
}

WeightId WeightTable::InternResult(const Number& number) {
  if (limit_ && !number.IsWithin(limit_->terms, limit_->bits) &&
      !number.IsWithin(2, 64 * limit_->bits))
    StopTooLong();
  return Intern(number);
}

WeightId WeightTable::InternFloat(const ComplexFloat& number) {
  const auto matches = [&](uint32_t id) {
    const ComplexFloat known = numbers_[id].ToFloat();
    return (number + -known).IsAtMost(kTolerance, known);
  };
  const Cell cell = CellOf(number);
  if (cell.within < kNearBorder || cell.within > 1 - kNearBorder) {
    const uint32_t id = index_.Find(
        HashOfCell(cell.within < 0.5 ? cell.number - 1 : cell.number + 1),
        matches);
    if (id != kNone) return WeightId{id};
  }
  return WeightId{index_.FindOrAdd(HashOfCell(cell.number), matches,
                                   [&] { return Append(Number(number)); })};
}

uint32_t WeightTable::Append(const Number& number) {
  while (first_free_ < numbers_.size() && !numbers_[first_free_].IsZero())
    ++first_free_;
  if (first_free_ > kNone / 2) StopOutOfIds();
  Number kept = number;
  const bool is_new_slot = first_free_ == numbers_.size();
  const size_t bytes = kept.heap_bytes() + (is_new_slot ? sizeof(Number) : 0);
  if (absl::Status status = budget_.Charge(bytes); !status.ok())
    StopWith(std::move(status));
  charged_ += bytes;
  live_bytes_ += kept.heap_bytes() + sizeof(Number);
  if (is_new_slot) numbers_.emplace_back();
  numbers_[first_free_] = std::move(kept);
  return first_free_++;
}

Number WeightTable::Result(Operation operation, const Number& a,
                           const Number& b) const {
  if (operation == Operation::kMultiply) return a * b;
  if (operation == Operation::kConjugate) return a.Conjugate();
  if (operation == Operation::kMagnitude) {
    const ComplexFloat z = a.ToFloat();
    return Number(ComplexFloat(std::abs(z.mantissa()), z.exponent()));
  }
  if (operation == Operation::kDivide) {
    absl::StatusOr<Number> quotient =
        a.DividedBy(b, limit_ ? limit_->terms : Number::kMostTerms);
    if (!quotient.ok() && limit_) StopTooLong();
    return ValueOrStop(std::move(quotient));
  }
  Number sum = a + b;
  // If a counts as -b, then what is left is rounding.
  if (field_ == Field::kFloat &&
      sum.ToFloat().IsAtMost(kTolerance, a.ToFloat()))
    return 0;
  return sum;
}

void WeightTable::Collect(const LiveSet& live) {
  cache_.Clear();
  for (size_t id = 2; id < numbers_.size(); ++id) {
    if (!live.contains(id)) numbers_[id] = Number();
  }
  while (numbers_.back().IsZero()) numbers_.pop_back();
  first_free_ = 2;
  index_.Reset(index_.size());
  index_.Add(HashOf(numbers_[1]), 1);
  size_t heap_bytes = 0;
  for (size_t id = 2; id < numbers_.size(); ++id) {
    if (numbers_[id].IsZero()) continue;
    heap_bytes += numbers_[id].heap_bytes();
    index_.Add(HashOf(numbers_[id]), id);
  }
  live_bytes_ = heap_bytes + (index_.size() - 1) * sizeof(Number);
  const size_t needed = heap_bytes + (numbers_.size() - 2) * sizeof(Number);
  budget_.Release(std::exchange(charged_, needed) - needed);
}

void WeightTable::Shrink() {
  cache_.Release();
  index_.shrink_to_fit();
}

}  // namespace cflobdd::internal::weighted
