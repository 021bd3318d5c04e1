#include "experiments/internal/report/statistics.h"

#include <cmath>
#include <numbers>

#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace cflobdd::internal::report {
namespace {

TEST(StatisticsTest, StudentsTMatchesClosedFormsAndTables) {
  EXPECT_NEAR(StudentT95(1), std::tan(0.475 * std::numbers::pi), 1e-9);
  EXPECT_NEAR(StudentT95(2), 0.95 * std::sqrt(2 / (1 - 0.95 * 0.95)), 1e-9);
  EXPECT_NEAR(StudentT95(3), 3.182446, 1e-6);
  EXPECT_NEAR(StudentT95(10), 2.228139, 1e-6);
  EXPECT_NEAR(StudentT95(29), 2.045230, 1e-6);
  EXPECT_NEAR(StudentT95(1'000'000), 1.959966, 1e-6);
}

TEST(StatisticsTest, SummarizesExactlyAtAnySize) {
  // 2, 4, 4, 4, 5, 5, 7 and 9 have the mean 5, and squared deviations of 32.
  for (const mpz_class& base :
       {mpz_class(0), mpz_class(mpz_class(1) << 2000)}) {
    const Summary summary = Summarize({{base + 2, 1},
                                       {base + 4, 3},
                                       {base + 5, 2},
                                       {base + 7, 1},
                                       {base + 9, 1}});
    EXPECT_EQ(summary.count, 8u);
    EXPECT_TRUE(*summary.mean == base + 5);
    EXPECT_TRUE(*summary.median == base + mpq_class(9, 2));
    EXPECT_TRUE(*summary.least == base + 2 && *summary.most == base + 9);
    EXPECT_NEAR(summary.deviation->get_d(), std::sqrt(32.0 / 7), 1e-12);
    EXPECT_NEAR(summary.margin->get_d(), 2.364624 * std::sqrt(4.0 / 7), 1e-6);
  }
  EXPECT_FALSE(Summarize({{3, 1}}).deviation);
  EXPECT_FALSE(Summarize({}).mean);
}

TEST(StatisticsTest, FitsAnscombesFirstSet) {
  // Anscombe (1973) gives the slope 0.5, with a standard error of 0.118.
  const Fit fit = FitLine({{10, 8.04},
                           {8, 6.95},
                           {13, 7.58},
                           {9, 8.81},
                           {11, 8.33},
                           {14, 9.96},
                           {6, 7.24},
                           {4, 4.26},
                           {12, 10.84},
                           {7, 4.82},
                           {5, 5.68}});
  EXPECT_NEAR(fit.slope, 0.5, 1e-3);
  EXPECT_NEAR(fit.margin, 2.262 * 0.118, 1e-3);
}

TEST(StatisticsTest, FitsAPowerToThePointsThatHaveLogarithms) {
  const Fit fit = FitPower({{2, 40}, {0, 1}, {4, 320}, {3, kUnknown}});
  EXPECT_NEAR(fit.slope, 3, 1e-12);
  EXPECT_EQ(fit.points, 2u);
  EXPECT_TRUE(std::isnan(fit.margin));
  EXPECT_TRUE(std::isnan(FitPower({{7, 1}, {7, 2}, {7, 3}}).slope));
}

}  // namespace
}  // namespace cflobdd::internal::report
