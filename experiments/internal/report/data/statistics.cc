#include "experiments/internal/report/data/statistics.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>
#include <utility>

#include "base/internal/for_gmp.h"
#include "base/internal/macros.h"

namespace cflobdd::report::internal {
namespace {

using cflobdd::internal::ForGmp;

// The value with `rank` values before it.
const mpz_class& AtRank(const Distribution& distribution, uint64_t rank) {
  auto entry = distribution.begin();
  for (; rank >= entry->second; ++entry) rank -= entry->second;
  return entry->first;
}

// Rounded down to 64 binary places.
mpq_class SquareRoot(const mpq_class& square) {
  const mpz_class scaled(square << 128);
  return mpq_class(mpz_class(sqrt(scaled))) >> 64;
}

// P(|T| < √degrees · tan(angle)), by the finite series that holds for whole
// degrees of freedom (Abramowitz and Stegun, 26.7.3 and 26.7.4).
double CentralProbability(uint64_t degrees, double angle) {
  const bool odd = degrees % 2 == 1;
  const double cosine = std::cos(angle);
  double sum = 0;
  double term = odd ? cosine : 1;
  for (uint64_t power = odd ? 1 : 0; power + 2 <= degrees && term > 1e-20;
       power += 2) {
    sum += term;
    term *= cosine * cosine * (power + 1.0) / (power + 2.0);
  }
  sum *= std::sin(angle);
  return odd ? (angle + sum) * 2 / std::numbers::pi : sum;
}

}  // namespace

Summary Summarize(const Distribution& distribution) {
  Summary summary;
  mpz_class sum, squares;
  for (const auto& [value, times] : distribution) {
    summary.count += times;
    sum += value * ForGmp(times);
    squares += value * value * ForGmp(times);
  }
  const size_t n = summary.count;
  if (n == 0) return summary;
  summary.mean = mpq_class(sum) / n;
  summary.median = mpq_class(AtRank(distribution, (n - 1) / 2) +
                             AtRank(distribution, n / 2)) /
                   2;
  summary.least = distribution.begin()->first;
  summary.most = distribution.rbegin()->first;
  if (n == 1) return summary;
  const mpq_class variance = (squares - *summary.mean * sum) / (n - 1);
  summary.deviation = SquareRoot(variance);
  summary.margin = SquareRoot(variance / n) * StudentT95(n - 1);
  return summary;
}

double StudentT95(uint64_t degrees) {
  CFLOBDD_CHECK(degrees > 0);
  // It falls from 12.7 for one degree towards the normal distribution's 1.96.
  double low = 1.9, high = 13;
  while (high - low > 1e-12) {
    const double t = (low + high) / 2;
    const double angle = std::atan(t / std::sqrt(degrees));
    (CentralProbability(degrees, angle) < 0.95 ? low : high) = t;
  }
  return low;
}

std::vector<Point> DistinctPoints(const std::vector<Point>& points) {
  std::vector<Point> distinct;
  std::set<std::pair<double, double>> seen;
  for (const Point& point : points) {
    if (std::isfinite(point.x + point.y) &&
        seen.emplace(point.x, point.y).second)
      distinct.push_back(point);
  }
  return distinct;
}

Fit FitLine(const std::vector<Point>& points) {
  const std::vector<Point> finite = DistinctPoints(points);
  Fit fit = {.points = finite.size()};
  const auto differs = [&](const Point& p) { return p.x != finite[0].x; };
  if (std::none_of(finite.begin(), finite.end(), differs)) return fit;

  const double n = static_cast<double>(finite.size());
  double mean_x = 0, mean_y = 0, xx = 0, xy = 0, residuals = 0;
  for (const Point& p : finite) {
    mean_x += p.x / n;
    mean_y += p.y / n;
  }
  for (const Point& p : finite) {
    xx += (p.x - mean_x) * (p.x - mean_x);
    xy += (p.x - mean_x) * (p.y - mean_y);
  }
  fit.slope = xy / xx;
  if (fit.points < 3) return fit;
  for (const Point& p : finite) {
    residuals += std::pow(p.y - mean_y - fit.slope * (p.x - mean_x), 2);
  }
  fit.margin = StudentT95(fit.points - 2) * std::sqrt(residuals / (n - 2) / xx);
  return fit;
}

double Quantile(std::vector<double> values, double q) {
  std::erase_if(values, [](double value) { return !std::isfinite(value); });
  if (values.empty()) return kUnknown;
  std::sort(values.begin(), values.end());
  const double rank = q * static_cast<double>(values.size() - 1);
  const size_t below = static_cast<size_t>(rank);
  return std::lerp(values[below],
                   values[std::min(below + 1, values.size() - 1)],
                   rank - std::floor(rank));
}

double GeometricMean(const std::vector<double>& values) {
  double logarithms = 0;
  for (double value : values) logarithms += std::log(value);
  return std::exp(logarithms / static_cast<double>(values.size()));
}

}  // namespace cflobdd::report::internal

namespace cflobdd::report {

Fit FitPower(std::vector<Point> points) {
  // Only the points that enter the fit count towards its range.
  std::erase_if(points, [](const Point& point) {
    return !std::isfinite(std::log(point.x) + std::log(point.y));
  });
  const auto [least, most] = std::minmax_element(
      points.begin(), points.end(),
      [](const Point& a, const Point& b) { return a.x < b.x; });
  if (!points.empty() && most->x < 1.5 * least->x)
    return {.points = internal::DistinctPoints(points).size()};
  for (Point& point : points) point = {std::log(point.x), std::log(point.y)};
  return internal::FitLine(points);
}

}  // namespace cflobdd::report
