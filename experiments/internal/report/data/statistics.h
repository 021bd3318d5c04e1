#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_STATISTICS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_STATISTICS_H_

#include <gmpxx.h>

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <vector>

#include "experiments/section.h"

namespace cflobdd::report::internal {

// How often each value occurs.
using Distribution = std::map<mpz_class, uint64_t>;

struct Summary {
  uint64_t count = 0;
  // Exact. Absent for no values.
  std::optional<mpq_class> mean, median, least, most;
  // The sample's standard deviation, and half of Student's 95% interval for the
  // mean. Absent for fewer than two values.
  std::optional<mpq_class> deviation, margin;
};

Summary Summarize(const Distribution& distribution);

// The t with P(|T| < t) = 0.95 in Student's distribution. Requires degrees > 0.
double StudentT95(uint64_t degrees);

// The points that are finite, each once. A repeated point says nothing new
// about a line, but would make the fit look certain.
std::vector<Point> DistinctPoints(const std::vector<Point>& points);

// Least squares, over those points.
Fit FitLine(const std::vector<Point>& points);

// The q-quantile of the finite values, interpolated between neighbours.
double Quantile(std::vector<double> values, double q);

double GeometricMean(const std::vector<double>& values);

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_STATISTICS_H_
