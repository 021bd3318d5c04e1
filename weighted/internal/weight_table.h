// Interned weights. The algorithms on diagrams see only these ids, and so they
// are written once for every field.

#ifndef CFLOBDD_WEIGHTED_INTERNAL_WEIGHT_TABLE_H_
#define CFLOBDD_WEIGHTED_INTERNAL_WEIGHT_TABLE_H_

#include <complex>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>

#include "base/internal/buffer.h"
#include "base/internal/cache.h"
#include "base/internal/hash_index.h"
#include "base/internal/live_set.h"
#include "weighted/number.h"

namespace cflobdd::internal::weighted {

// Below 2^31. Collecting garbage frees ids, but never moves one.
enum class WeightId : uint32_t {};

inline constexpr WeightId kZeroWeight{0};
inline constexpr WeightId kOneWeight{1};

// Two floats are one weight if they differ by at most this share of one of
// them.
inline constexpr double kTolerance = 0x1p-40;

// Every operation may stop.
class WeightTable {
 public:
  WeightTable(Field field, Budget& budget);
  WeightTable(const WeightTable&) = delete;
  WeightTable& operator=(const WeightTable&) = delete;
  ~WeightTable() { budget_.Release(charged_); }

  Field field() const { return field_; }
  // The reference is valid until the next collection.
  const Number& operator[](WeightId id) const { return numbers_[Index(id)]; }
  size_t bytes() const { return live_bytes_; }

  // From now on, arithmetic stops with an OutOfRange error rather than make a
  // number with more terms, or more bits in a coefficient. Long exact numbers
  // are slow, and the caller may prefer floats. A number of at most two terms,
  // such as a fraction times √2, is far cheaper, and may have 64 times the
  // bits. It also stops once the longer numbers have taken so many steps of
  // CheckStop more than short ones would have.
  void LimitLength(size_t terms, size_t bits, int64_t steps) {
    limit_ = {terms, bits, steps};
  }
  void LiftLimit() { limit_.reset(); }
  // From now on, each float keeps the correction of a FineFloat. That is
  // slower, and pays if the numbers that come in are exact.
  void KeepCorrections() { keeps_corrections_ = true; }

  // Stops if the field does not hold the number.
  WeightId Intern(const Number& number);
  WeightId Import(const WeightTable& source, WeightId id) {
    return id <= kOneWeight ? id : Intern(source[id]);
  }

  WeightId Multiply(WeightId a, WeightId b) {
    if (a > b) std::swap(a, b);
    if (a <= kOneWeight) return a == kOneWeight ? b : kZeroWeight;
    return Calculate(Operation::kMultiply, a, b);
  }
  // Requires a divisor other than 0.
  WeightId Divide(WeightId a, WeightId b) {
    if (b == kOneWeight || a == kZeroWeight) return a;
    return a == b ? kOneWeight : Calculate(Operation::kDivide, a, b);
  }
  WeightId Add(WeightId a, WeightId b) {
    if (a > b) std::swap(a, b);
    return a == kZeroWeight ? b : Calculate(Operation::kAdd, a, b);
  }
  WeightId Conjugate(WeightId a) {
    return a <= kOneWeight ? a : Calculate(Operation::kConjugate, a, a);
  }

  // Requires floats.
  WeightId Magnitude(WeightId a) {
    return a <= kOneWeight ? a : Calculate(Operation::kMagnitude, a, a);
  }

  // A set with room for every id.
  LiveSet NoneLive() const { return LiveSet(numbers_.size()); }
  // Frees the weights that are not in the set. It never stops.
  void Collect(const LiveSet& live);
  void Shrink();
  Cache<3, WeightId>& cache() { return cache_; }

 private:
  enum class Operation : uint32_t {
    kAdd = 1,
    kMultiply,
    kDivide,
    kConjugate,
    kMagnitude
  };

  WeightId Calculate(Operation operation, WeightId a, WeightId b) {
    return cache_.FindOrCompute({Index(operation), Index(a), Index(b)}, [&] {
      if (keeps_corrections_) return CalculateFinely(operation, a, b);
      return CalculateAfresh(operation, (*this)[a], (*this)[b]);
    });
  }
  Number Result(Operation operation, const Number& a, const Number& b) const;
  WeightId CalculateAfresh(Operation operation, const Number& a,
                           const Number& b);
  WeightId CalculateFinely(Operation operation, WeightId a, WeightId b);
  WeightId InternFloat(const FineFloat& fine);
  uint32_t HashOf(const Number& number) const;
  uint32_t Append(const Number& number);

  struct LengthLimit {
    size_t terms;
    size_t bits;
    int64_t spare_steps;
  };

  Field field_;
  std::optional<LengthLimit> limit_;
  Budget& budget_;
  std::deque<Number> numbers_;  // A free id has the number 0.
  bool keeps_corrections_ = false;
  Buffer<std::complex<double>> corrections_;  // By id, and 0 past the end.
  size_t first_free_ = 2;                     // No id below this is free.
  size_t charged_ = 0;
  size_t live_bytes_ = 0;
  HashIndex index_;  // Of all but 0.
  Cache<3, WeightId> cache_;
};

}  // namespace cflobdd::internal::weighted

#endif  // CFLOBDD_WEIGHTED_INTERNAL_WEIGHT_TABLE_H_
