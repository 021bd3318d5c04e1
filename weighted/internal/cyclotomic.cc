#include "weighted/internal/cyclotomic.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "base/internal/hash_index.h"
#include "base/internal/hash_map.h"
#include "base/internal/long_numbers.h"
#include "base/internal/stop.h"

namespace cflobdd::internal::weighted {
namespace {

using Summand = Cyclotomic::Summand;

constexpr absl::string_view kBeforeAngle = "*exp(i*pi*";

// Half a turn is the factor -1.
Summand TermProduct(const Summand& a, const Summand& b) {
  Summand product = {a.angle + b.angle, a.coefficient * b.coefficient};
  if (!product.angle.ReachesOne()) return product;
  return {product.angle + Rational(-1), -product.coefficient};
}

Summand TermConjugate(const Summand& term) {
  if (term.angle.IsZero()) return term;
  return {Rational(1) + -term.angle, -term.coefficient};
}

Summand TermInverse(const Summand& term) {
  return TermConjugate({term.angle, term.coefficient.Inverse()});
}

struct AngleHash {
  size_t operator()(const Rational& angle) const {
    return Mix(0, FinishHash(angle.Hash()));
  }
};

ComplexFloat RoundedTerm(const Summand& term) {
  const auto [size, exponent] = term.coefficient.Rounded();
  const double radians = std::numbers::pi * term.angle.ToDouble();
  return ComplexFloat(
      size * (term.angle == Rational(1, -1) ? std::complex<double>(0, 1)
                                            : std::polar(1.0, radians)),
      exponent);
}

struct PrecisePoint {
  void Turn(const PrecisePoint& by) {
    CheckStop(1 + x.get_prec() / 256);
    const mpf_class old_x = x;
    x = old_x * by.x - y * by.y;
    y = old_x * by.y + y * by.x;
  }

  mpf_class x, y;
};

// By Gauss and Legendre's iteration, which doubles the digits in each round.
mpf_class PrecisePi(int64_t bits) {
  mpf_class a(1, bits), b(0.5, bits), t(0.25, bits), mean(0, bits);
  b = sqrt(b);
  for (int round = 0; int64_t{1} << round < bits; ++round) {
    CheckStop(1 + bits / 64);
    mean = (a + b) / 2;
    b = sqrt(a * b);
    t -= (a - mean) * (a - mean) << round;
    a = mean;
  }
  return {(a + b) * (a + b) / (4 * t), static_cast<mp_bitcnt_t>(bits)};
}

// exp(i * radians) by Taylor's series, for a tiny angle.
PrecisePoint TinyTurn(const mpf_class& radians, int64_t bits) {
  PrecisePoint turn = {mpf_class(1, bits), mpf_class(0, bits)};
  const mpf_class negligible = mpf_class(1) >> bits;
  mpf_class term(radians, bits);
  for (uint32_t power = 1; abs(term) > negligible; term *= radians / ++power) {
    CheckStop(1 + bits / 256);
    mpf_class& part = power % 2 == 0 ? turn.x : turn.y;
    power % 4 < 2 ? part += term : part -= term;
  }
  return turn;
}

// The sum divided by 2^unit, with `bits` of precision in each term. The first
// places of an angle are powers of 1/2, and each of their roots is found from
// the last one by bisecting it. The rest of the angle is tiny.
ComplexFloat PreciseSum(const std::vector<Summand>& terms, int64_t fineness,
                        int64_t unit, int64_t bits) {
  constexpr int64_t kMostBisections = 64;
  RequireRoomForBits(4 * bits * (terms.size() + 8));
  const auto number = [&](const auto& value) { return mpf_class(value, bits); };
  // What lies far below the last bit is left out, and not written down.
  const auto truncated = [&](const Rational& value, int64_t shift) {
    return value.Rounded().second + shift < -2 * bits
               ? mpq_class()
               : value.Shifted(shift).ToFraction();
  };
  const int64_t depth = std::min(kMostBisections, -fineness);
  const mpf_class pi = depth < -fineness ? PrecisePi(bits) : number(0);
  std::vector<PrecisePoint> points;
  std::vector<mpz_class> angles;
  for (const Summand& term : terms) {
    points.push_back({number(truncated(term.coefficient, -unit)), number(0)});
    const mpq_class angle = truncated(term.angle, depth);
    angles.emplace_back(angle + mpq_class(1, 2));
    if (angle == angles.back()) continue;
    const mpq_class rest = (angle - angles.back()) >> depth;
    points.back().Turn(TinyTurn(number(pi * number(rest)), bits));
  }
  PrecisePoint root = {number(-1), number(0)};
  for (int64_t k = 0; k <= depth; ++k) {
    for (size_t i = 0; i < terms.size(); ++i) {
      if (mpz_tstbit(angles[i].get_mpz_t(), depth - k) != 0)
        points[i].Turn(root);
    }
    CheckStop(1 + bits / 256);
    root.x = sqrt((1 + root.x) / 2);
    k == 0 ? root.y = 1 : root.y /= 2 * root.x;
  }
  PrecisePoint sum = {number(0), number(0)};
  for (const PrecisePoint& point : points) {
    sum.x += point.x;
    sum.y += point.y;
  }
  signed long x_shift = 0, y_shift = 0;  // NOLINT(google-runtime-int)
  const double x = mpf_get_d_2exp(&x_shift, sum.x.get_mpf_t());
  const double y = mpf_get_d_2exp(&y_shift, sum.y.get_mpf_t());
  return ComplexFloat(x, unit + x_shift) + ComplexFloat({0, y}, unit + y_shift);
}

}  // namespace

Cyclotomic::Cyclotomic(Rational coefficient, const Rational& angle) {
  if (coefficient.IsZero()) return;
  if (angle.IsZero() || angle.exponent() > 0) {
    terms_.push_back({Rational(), std::move(coefficient)});
  } else if (angle.sign() > 0 && !angle.ReachesOne()) {
    terms_.push_back({angle, std::move(coefficient)});
  } else {
    const mpq_class fraction = angle.ToFraction();
    mpz_class half_turns;
    mpz_fdiv_q(half_turns.get_mpz_t(), fraction.get_num_mpz_t(),
               fraction.get_den_mpz_t());
    terms_.push_back({Rational::Of(fraction - half_turns),
                      half_turns % 2 == 0 ? coefficient : -coefficient});
  }
}

Cyclotomic Cyclotomic::SumOf(std::vector<Summand> terms) {
  std::sort(terms.begin(), terms.end(),
            Stoppable([](const Summand& a, const Summand& b) {
              return a.angle < b.angle;
            }));
  Cyclotomic sum;
  sum.terms_.reserve(terms.size());
  for (Summand& term : terms) {
    if (!sum.terms_.empty() && sum.terms_.back().angle == term.angle) {
      term.coefficient = term.coefficient + sum.terms_.back().coefficient;
      sum.terms_.pop_back();
    }
    if (!term.coefficient.IsZero()) sum.terms_.push_back(std::move(term));
  }
  sum.terms_.shrink_to_fit();
  return sum;
}

int64_t Cyclotomic::Fineness() const {
  int64_t least = 0;
  for (const Summand& term : terms_)
    least = std::min(least, term.angle.exponent());
  return least;
}

Cyclotomic Cyclotomic::operator-() const {
  Cyclotomic negated = *this;
  for (Summand& term : negated.terms_) term.coefficient = -term.coefficient;
  return negated;
}

Cyclotomic Cyclotomic::Conjugate() const {
  std::vector<Summand> terms;
  for (const Summand& term : terms_) terms.push_back(TermConjugate(term));
  return SumOf(std::move(terms));
}

Cyclotomic operator+(const Cyclotomic& a, const Cyclotomic& b) {
  std::vector<Summand> terms;
  terms.reserve(a.terms_.size() + b.terms_.size());
  for (const Cyclotomic* part : {&a, &b})
    terms.insert(terms.end(), part->terms_.begin(), part->terms_.end());
  return Cyclotomic::SumOf(std::move(terms));
}

// With four possible angles, nothing needs to be hashed or sorted.
Cyclotomic Cyclotomic::ProductOfEighths(const Cyclotomic& a,
                                        const Cyclotomic& b) {
  const auto eighths = [](const Summand& term) {
    return term.angle.Shifted(2).AsInteger().value_or(0);
  };
  std::array<Rational, 4> sums;
  for (const Summand& x : a.terms_) {
    for (const Summand& y : b.terms_) {
      const int64_t place = eighths(x) + eighths(y);
      const Rational product = x.coefficient * y.coefficient;
      sums[place % 4] = sums[place % 4] + (place < 4 ? product : -product);
    }
  }
  Cyclotomic product;
  product.terms_.reserve(
      std::min<size_t>(4, a.terms_.size() * b.terms_.size()));
  for (int i = 0; i < 4; ++i) {
    if (!sums[i].IsZero()) product.terms_.push_back({Rational(i, -2), sums[i]});
  }
  return product;
}

Cyclotomic operator*(const Cyclotomic& a, const Cyclotomic& b) {
  if (a.terms_.size() == 1 && b.terms_.size() == 1) {
    Cyclotomic product;
    product.terms_.push_back(TermProduct(a.terms_[0], b.terms_[0]));
    return product;
  }
  if (std::min(a.Fineness(), b.Fineness()) >= -2)
    return Cyclotomic::ProductOfEighths(a, b);
  HashMap<Rational, size_t, AngleHash> places;
  std::vector<Summand> terms;
  for (const Summand& x : a.terms_) {
    for (const Summand& y : b.terms_) {
      CheckStop();
      Summand product = TermProduct(x, y);
      const auto [entry, is_new] =
          places.try_emplace(product.angle, terms.size());
      if (!is_new) {
        Rational& sum = terms[entry->second].coefficient;
        sum = sum + product.coefficient;
        continue;
      }
      if (terms.size() == terms.capacity())
        RequireRoomForBits(8 * 4 * sizeof(Summand) * terms.size());
      terms.push_back(std::move(product));
    }
  }
  return Cyclotomic::SumOf(std::move(terms));
}

std::optional<Cyclotomic> Cyclotomic::SimpleQuotient(
    const Cyclotomic& divisor) const {
  constexpr size_t kMostTermsToTry = 16;
  if (terms_.size() != divisor.terms_.size() || terms_.size() > kMostTermsToTry)
    return std::nullopt;
  for (const Summand& term : divisor.terms_) {
    Cyclotomic guess;
    guess.terms_.push_back(TermProduct(terms_[0], TermInverse(term)));
    if (guess * divisor == *this) return guess;
  }
  return std::nullopt;
}

// Multiplies both sides by the divisor with its finest roots negated. That
// cancels those roots in the divisor, as a - b does in a + b, until one term is
// left.
std::optional<Cyclotomic> Cyclotomic::DividedBy(const Cyclotomic& divisor,
                                                size_t most_terms) const {
  if (divisor.terms_.size() > 1 && divisor.Fineness() < -2) {
    if (std::optional<Cyclotomic> simple = SimpleQuotient(divisor))
      return simple;
  }
  Cyclotomic above = *this;
  Cyclotomic below = divisor;
  while (true) {
    Cyclotomic factor;
    factor.terms_.push_back(TermInverse(below.terms_[0]));
    above = above * factor;
    if (below.terms_.size() == 1) return above;
    below = below * factor;
    factor = below;
    const int64_t fineness = below.Fineness();
    for (Summand& term : factor.terms_) {
      if (term.angle.exponent() == fineness)
        term.coefficient = -term.coefficient;
    }
    above = above * factor;
    below = below * factor;
    if (std::max(above.terms_.size(), below.terms_.size()) > most_terms ||
        std::max(above.heap_bytes(), below.heap_bytes()) / 256 > most_terms)
      return std::nullopt;
  }
}

ComplexFloat Cyclotomic::Rounded() const {
  ComplexFloat sum, bound;
  for (const Summand& term : terms_) {
    const ComplexFloat rounded = RoundedTerm(term);
    sum = sum + rounded;
    bound =
        bound + ComplexFloat(std::abs(rounded.mantissa()), rounded.exponent());
  }
  if (bound.IsAtMost(16, sum)) return sum;
  // The number is not 0, so some precision is enough.
  for (int64_t bits = 256;; bits *= 2) {
    sum = PreciseSum(terms_, Fineness(), bound.exponent(), bits);
    if (!sum.IsZero() && bound.exponent() - sum.exponent() < bits - 128)
      return sum;
  }
}

uint64_t Cyclotomic::Hash() const {
  uint64_t hash = 0;
  for (const Summand& term : terms_)
    hash = Mix(Mix(hash, term.angle.Hash()), term.coefficient.Hash());
  return hash;
}

size_t Cyclotomic::heap_bytes() const {
  size_t bytes = 16 + terms_.capacity() * sizeof(Summand);
  for (const Summand& term : terms_)
    bytes += term.angle.heap_bytes() + term.coefficient.heap_bytes();
  return bytes;
}

std::string Cyclotomic::ToString() const {
  std::string text;
  for (const Summand& term : terms_) {
    const bool subtracts = !text.empty() && term.coefficient.sign() < 0;
    absl::StrAppend(
        &text,
        text.empty() ? ""
        : subtracts  ? " - "
                     : " + ",
        (subtracts ? -term.coefficient : term.coefficient).ToString());
    if (!term.angle.IsZero())
      absl::StrAppend(&text, kBeforeAngle, term.angle.ToString(), ")");
  }
  return text.empty() ? "0" : text;
}

std::optional<Cyclotomic> Cyclotomic::Parse(absl::string_view text) {
  const std::string sum = absl::StrReplaceAll(text, {{" - ", " + -"}});
  std::vector<Summand> terms;
  for (absl::string_view term : absl::StrSplit(sum, " + ")) {
    CheckStop();
    std::optional<Rational> angle = Rational();
    if (const size_t root = term.find(kBeforeAngle); root != term.npos) {
      if (!absl::ConsumeSuffix(&term, ")")) return std::nullopt;
      angle = Rational::Parse(term.substr(root + kBeforeAngle.size()));
      term = term.substr(0, root);
    }
    const std::optional<Rational> coefficient = Rational::Parse(term);
    if (!coefficient || !angle || !angle->IsDyadic()) return std::nullopt;
    const Cyclotomic parsed(*coefficient, *angle);
    terms.insert(terms.end(), parsed.terms_.begin(), parsed.terms_.end());
  }
  return SumOf(std::move(terms));
}

}  // namespace cflobdd::internal::weighted
