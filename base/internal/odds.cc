#include "base/internal/odds.h"

#include <algorithm>
#include <type_traits>

#include "absl/strings/str_cat.h"
#include "base/internal/arguments.h"
#include "base/internal/long_numbers.h"

namespace cflobdd::internal {
namespace {

size_t BitsOf(const mpq_class& number) {
  return Bits(number.get_num()) + Bits(number.get_den());
}
size_t BitsOf(const mpf_class& number) { return number.get_prec() + 128; }

// Foresees work on numbers of this length.
void Expect(size_t bits) {
  CheckStop(1 + bits / 64);
  RequireRoomForBits(4 * bits);
}

mpq_class InLowestTerms(mpq_class weight, Variable variable) {
  if (weight.get_den() == 0) {
    StopWith(absl::InvalidArgumentError(absl::StrCat(
        "variable ", variable, " has a weight whose denominator is 0")));
  }
  weight.canonicalize();
  return weight;
}

void AddProductTo(mpf_class& sum, const mpf_class& a, const mpf_class& b) {
  sum += a * b;
}

// Lowest terms would take a slow search for a common divisor at each step. So
// only twos are cancelled. The rest of a denominator divides the product of the
// weights' own, and two denominators mostly have the same factors, which makes
// their common divisor quick to find.
void AddProductTo(mpq_class& sum, const mpq_class& a, const mpq_class& b) {
  mpz_class& above = sum.get_num();
  mpz_class& below = sum.get_den();
  mpz_class scale = a.get_den() * b.get_den(), other_scale = below;
  const mpz_class common = gcd(below, scale);
  for (mpz_class* part : {&scale, &other_scale})
    mpz_divexact(part->get_mpz_t(), part->get_mpz_t(), common.get_mpz_t());
  above = above * scale + a.get_num() * b.get_num() * other_scale;
  below *= scale;
  const mp_bitcnt_t twos = std::min(mpz_scan1(above.get_mpz_t(), 0),
                                    mpz_scan1(below.get_mpz_t(), 0));
  above >>= twos;
  below >>= twos;
}

bool AnyWithin(const std::vector<Variable>& sorted, Variable begin,
               Variable end) {
  const auto first = std::lower_bound(sorted.begin(), sorted.end(), begin);
  return first != sorted.end() && *first < end;
}

}  // namespace

template <typename Number>
Odds<Number>::Odds(EngineBase& engine, absl::Span<const Weight> weights)
    : others_(engine.layout().variables() - weights.size()) {
  std::vector<Variable> variables;
  for (const Weight& weight : weights) variables.push_back(weight.variable);
  for (uint32_t place : SortedPlaces(engine, variables, " is weighted twice")) {
    const Variable variable = variables[place];
    const Variable position = engine.layout().PositionOf(variable);
    const mpq_class low = InLowestTerms(weights[place].if_false, variable);
    const mpq_class high = InLowestTerms(weights[place].if_true, variable);
    Expect(BitsOf(low) + BitsOf(high) + BitsOf(factor_));
    mpq_class sum = low + high;
    if (sum == 0) {
      cancelling_.push_back(position);
      sum = 1;
    }
    given_.push_back(position);
    shares_.emplace_back(mpq_class(low / sum));
    shares_.emplace_back(mpq_class(high / sum));
    factor_ *= Number(sum);
  }
}

template <typename Number>
const Number& Odds<Number>::Of(Variable variable, bool value) const {
  const auto found = std::lower_bound(given_.begin(), given_.end(), variable);
  if (found == given_.end() || *found != variable) return half_;
  return shares_[2 * (found - given_.begin()) + value];
}

template <typename Number>
bool Odds<Number>::AnyGiven(Variable begin, Variable end) const {
  return AnyWithin(given_, begin, end);
}

template <typename Number>
bool Odds<Number>::AnyCancels(Variable begin, Variable end) const {
  return AnyWithin(cancelling_, begin, end);
}

template <typename Number>
Number Odds<Number>::Count(const Number& share) const {
  Number count = 0;
  AddProduct(count, share, factor_);
  if constexpr (std::is_same_v<Number, mpq_class>) {
    count.canonicalize();
    RequireRoomForBits(BitsOf(count) + others_);
  }
  count <<= others_;
  return count;
}

template <typename Number>
void Odds<Number>::AddProduct(Number& sum, const Number& a, const Number& b) {
  Expect(BitsOf(sum) + BitsOf(a) + BitsOf(b));
  AddProductTo(sum, a, b);
}

template <typename Number>
size_t Odds<Number>::Bytes(const Number& number) {
  return sizeof(Number) + 48 + BitsOf(number) / 8;
}

template class Odds<mpq_class>;
template class Odds<mpf_class>;

}  // namespace cflobdd::internal
