#include "experiments/internal/report/data/statistics.h"

#include <cmath>
#include <numbers>
#include <string>

#include "experiments/internal/report/data/words.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace cflobdd::report::internal {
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

TEST(FitTest, OnlyFittedPointsCountTowardsTheRange) {
  for (const Point& unusable :
       {Point{kUnknown, kUnknown}, Point{9000, kUnknown}, Point{9000, 0},
        Point{0, 5}}) {
    std::vector<Point> points = {{100, 5}, {102, 6}, {105, 7}};
    for (int place = 0; place <= 3; ++place) {
      std::vector<Point> all = points;
      all.insert(all.begin() + place, unusable);
      EXPECT_TRUE(std::isnan(FitPower(all).slope));
    }
  }
}

TEST(FormatTest, AHalfRoundsUpWhateverTheType) {
  for (const auto& [hundredths, text] :
       std::vector<std::pair<int64_t, std::string>>{
           {19255, "192.6"},
           {19225, "192.3"},
           {123450, "1235"},
           {1225, "12.3"},
           {99950, "1000"},
           {5, "0.05"},
           {-1225, "-12.3"},
           {0, "0"},
           {1'125'000'000'000, "1.13e10"}}) {
    EXPECT_EQ(Format(mpq_class(mpq_class(std::to_string(hundredths)) / 100)),
              text);
    EXPECT_EQ(Format(static_cast<double>(hundredths) / 100), text);
  }
  EXPECT_EQ(Format(0.00001235), "1.24e-5");
}

TEST(FitTest, ARepeatedPointCountsOnce) {
  const Fit fit = FitPower({{2, 9}, {2, 9}, {8, 3}});
  EXPECT_EQ(fit.points, 2);
  EXPECT_TRUE(std::isnan(fit.margin));
  EXPECT_EQ(FitLine({{0, 0}, {1, 2}, {1, 2}, {2, 2}}).margin,
            FitLine({{0, 0}, {1, 2}, {2, 2}}).margin);
}

}  // namespace
}  // namespace cflobdd::report::internal
