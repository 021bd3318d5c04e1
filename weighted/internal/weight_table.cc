#include "weighted/internal/weight_table.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/engine.h"

namespace cflobdd::internal::weighted {
namespace {

// A float's hash is its cell in a square grid, which is scaled to its size. A
// cell is only a few tolerances wide, so it has room for only so many weights.
constexpr double kCellsPerUnit = 1 / (8 * kTolerance);
// A mantissa whose larger part is below this is doubled. Few numbers lie near
// it, while many lie near 1/2 and 1, where the exponent changes.
constexpr double kLeastUnscaled = 0.618;
// How far apart the mantissas of floats that count as equal can lie.
constexpr double kReach = 1.5 * kTolerance;

// A float's place in one of the two grids that it can have.
struct GridPlace {
  GridPlace(const ComplexFloat& number, bool doubles)
      : exponent(number.exponent() - doubles),
        scale(kCellsPerUnit * (doubles ? 2 : 1)),
        mantissa(number.mantissa()) {}

  // Adding 1/2 puts round numbers into the middles of their cells.
  int64_t Cell(double part) const {
    return static_cast<int64_t>(part * scale + (2 * kCellsPerUnit + 0.5));
  }
  uint32_t Hash(int64_t column, int64_t row) const {
    return FinishHash(Mix(Mix(Mix(0, exponent), column), row));
  }
  uint32_t Hash() const {
    return Hash(Cell(mantissa.real()), Cell(mantissa.imag()));
  }

  int64_t exponent;
  double scale;
  std::complex<double> mantissa;
};

double LargerPart(const ComplexFloat& number) {
  return std::max(std::abs(number.mantissa().real()),
                  std::abs(number.mantissa().imag()));
}

uint32_t HashOfFloat(const ComplexFloat& number) {
  return GridPlace(number, LargerPart(number) < kLeastUnscaled).Hash();
}

[[noreturn]] void StopTooLong() {
  StopWith(absl::OutOfRangeError("the exact numbers grew too long"));
}

}  // namespace

WeightTable::WeightTable(Field field, Budget& budget)
    : field_(field),
      budget_(budget),
      corrections_(budget),
      index_(budget),
      cache_(budget) {
  for (const Number& number : {Number(0), Number(1)})
    numbers_.push_back(field == Field::kFloat ? number.Rounded() : number);
  index_.Add(HashOf(numbers_[1]), 1);
}

uint32_t WeightTable::HashOf(const Number& number) const {
  return field_ == Field::kFloat ? HashOfFloat(number.ToFloat())
                                 : FinishHash(number.Hash());
}

WeightId WeightTable::Intern(const Number& number) {
  if (number.field() > field_) {
    StopWith(absl::InvalidArgumentError(absl::StrCat(
        "a manager of ", FieldName(field_), " weights cannot hold a ",
        FieldName(number.field()), " one")));
  }
  if (number.IsZero()) return kZeroWeight;
  if (field_ == Field::kFloat)
    return InternFloat(keeps_corrections_ ? number.ToFineFloat()
                                          : FineFloat{number.ToFloat()});
  return WeightId{index_.FindOrAdd(
      HashOf(number), [&](uint32_t id) { return numbers_[id] == number; },
      [&] { return Append(number); })};
}

WeightId WeightTable::CalculateAfresh(Operation operation, const Number& a,
                                      const Number& b) {
  if (!limit_ || field_ == Field::kFloat)
    return Intern(Result(operation, a, b));
  constexpr size_t kFewTerms = 2;
  constexpr int64_t kStepsPerOperation = 16;
  const uint64_t start = BudgetScope::steps();
  const Number result = Result(operation, a, b);
  limit_->spare_steps += kStepsPerOperation;
  if (!a.IsWithin(kFewTerms, SIZE_MAX) || !b.IsWithin(kFewTerms, SIZE_MAX) ||
      !result.IsWithin(kFewTerms, SIZE_MAX))
    limit_->spare_steps -= static_cast<int64_t>(BudgetScope::steps() - start);
  if (limit_->spare_steps < 0 ||
      (!result.IsWithin(limit_->terms, limit_->bits) &&
       !result.IsWithin(2, 64 * limit_->bits)))
    StopTooLong();
  return Intern(result);
}

WeightId WeightTable::CalculateFinely(Operation operation, WeightId a,
                                      WeightId b) {
  const auto fine = [&](WeightId id) -> FineFloat {
    return {(*this)[id].ToFloat(),
            Index(id) < corrections_.size() ? corrections_[Index(id)] : 0};
  };
  switch (operation) {
    case Operation::kMultiply:
      return InternFloat(fine(a) * fine(b));
    case Operation::kDivide:
      return InternFloat(fine(a) / fine(b));
    case Operation::kConjugate:
      return InternFloat(fine(a).Conjugate());
    case Operation::kAdd: {
      const FineFloat sum = fine(a) + fine(b);
      return sum.rounded.IsAtMost(kTolerance, fine(a).rounded)
                 ? kZeroWeight
                 : InternFloat(sum);
    }
    default:
      return CalculateAfresh(operation, (*this)[a], (*this)[b]);
  }
}

WeightId WeightTable::InternFloat(const FineFloat& fine) {
  const ComplexFloat& number = fine.rounded;
  const auto matches = [&](uint32_t id) {
    return number.IsNear(numbers_[id].ToFloat(), kTolerance);
  };
  const uint32_t own = HashOfFloat(number);
  uint32_t id = index_.Find(own, matches);
  if (id != kNone) return WeightId{id};
  // An equal one may lie across a border.
  const double re = number.mantissa().real(), im = number.mantissa().imag();
  for (const bool doubles : {false, true}) {
    const double past = LargerPart(number) - kLeastUnscaled;
    if (doubles ? past > kReach : past < -kReach) continue;
    const GridPlace place(number, doubles);
    for (int64_t x = place.Cell(re - kReach); x <= place.Cell(re + kReach);
         ++x) {
      for (int64_t y = place.Cell(im - kReach); y <= place.Cell(im + kReach);
           ++y) {
        const uint32_t hash = place.Hash(x, y);
        if (hash != own) id = index_.Find(hash, matches);
        if (id != kNone) return WeightId{id};
      }
    }
  }
  if (keeps_corrections_ && corrections_.size() <= numbers_.size())
    corrections_.resize(numbers_.size() + 1, 0);
  id = index_.FindOrAdd(
      own, [](uint32_t) { return false; },
      [&] { return Append(Number(number)); });
  if (keeps_corrections_) corrections_[id] = fine.correction;
  return WeightId{id};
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
  corrections_.resize(std::min(corrections_.size(), numbers_.size()));
  corrections_.shrink_to_fit();
  index_.shrink_to_fit();
}

}  // namespace cflobdd::internal::weighted
