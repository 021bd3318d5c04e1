// What each section of a report says.

#include <map>

#include "gmock/gmock.h"
#include "tests/experiments/report/fixture.h"
#include "tests/oracle/programs.h"

namespace cflobdd::report::internal {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

TEST_F(ReportTest, TightInstancesHaveThePapersExponents) {
  struct {
    double k;
    uint64_t nodes;
    const char *vertices, *edges;
  } const kSizes[] = {{7, 1294, "69725", "2234186"},
                      {10, 10684, "4240111", "1082194530"},
                      {12, 42928, "67335987", "68854008517"},
                      {16, 688024, "17185048533", "281509343530046"},
                      {20, 11009920, "4398148618428", "1152930300838874494"}};
  Records records;
  for (const auto& [k, nodes, vertices, edges] : kSizes) {
    records.push_back(
        Make("tight_instances", "tight", {{"k", k}}, nodes, edges));
    records.back().mutable_cflobdd()->set_vertices(vertices);
  }
  Aggregate({records});
  EXPECT_NEAR(std::stod(Column("tight_exponents", "vertices").at(0)), 2, 0.02);
  EXPECT_NEAR(std::stod(Column("tight_exponents", "edges").at(0)), 3, 0.02);
  EXPECT_EQ(Column("tight_sizes", "edges").back(), "1152930300838874494");
  EXPECT_THAT(File("report.md"), AllOf(HasSubstr("Over k = 10..20 the fitted"),
                                       HasSubstr("| 1.15e18 |")));
  SKIP_UNLESS_RUNS("gnuplot --version");
  for (const char* name :
       {"figures/tight_sizes.svg", "figures/tight_sizes.tex"}) {
    EXPECT_THAT(File(name),
                AllOf(HasSubstr("slope 3"), HasSubstr("BDD nodes")));
  }
  EXPECT_THAT(File("report.html"), AllOf(HasSubstr("src=\"data:image/svg+xml"),
                                         Not(HasSubstr("figures/"))));
}

TEST_F(ReportTest, ACaptionCoversEveryFitOfItsTable) {
  Records records;
  // The first density grows in a straight line, and the second wildly.
  for (const auto& [density, edges] : {std::pair(1, std::vector{10, 20, 40}),
                                       std::pair(2, std::vector{40, 90, 10})}) {
    for (int i = 0; i < 3; ++i) {
      records.push_back(Make("random_functions", "cnf",
                             {{"variables", 10 + i}, {"density", density}},
                             10 << i, edges[i]));
    }
  }
  records.push_back(AtLimit(Sample(3, 0, 0)));
  Aggregate({records});
  EXPECT_THAT(Column("random_cnf_exponents", "edges"),
              ElementsAre("1.000000", "-1.000000"));
  EXPECT_THAT(File("report.md"),
              AllOf(HasSubstr("is between -1.00 and 1.00. Of 2 fits, 1 had no"),
                    HasSubstr("leaving those out it is 1.00."),
                    HasSubstr("This leaves out 1 setting with an unfinished")));
}

TEST_F(ReportTest, AMeanRoundsAlikeInCaptionsAndTables) {
  Records records;
  for (int i = 0; i < 20; ++i)
    records.push_back(Sample(1, i, i < 11 ? 193 : 192));
  Aggregate({records});
  EXPECT_THAT(Column("random_cnf", "mean"), ElementsAre("192.55"));
  EXPECT_THAT(File("report.md"),
              AllOf(HasSubstr("largest is 192.6 edges"), HasSubstr("| 192.6 |"),
                    Not(HasSubstr("192.5 "))));
}

TEST_F(ReportTest, OrderAndPaddingHaveTheirOwnEffects) {
  Records records;
  for (const auto& [order, edges] :
       std::map<std::string, int>{{"sift_bdd", 120},
                                  {"sift_variables", 100},
                                  {"sift_padding", 60},
                                  {"sift_cflobdd", 40}}) {
    records.push_back(Make("orders", "f", {{"variables", 12}}, 9, edges));
    records.back().mutable_method()->set_order(order);
  }
  Aggregate({records});
  EXPECT_THAT(Column("orders_effects", "median"), ElementsAre("1.2", "2", "3"));
}

TEST_F(ReportTest, GroupsByAnyParameter) {
  Aggregate({Sweep()}, {"density"});
  // 0, 10, 20 and 30, and so on: the variance is 500/3.
  EXPECT_THAT(Column("groups_edges", "mean"), ElementsAre("15", "55", "95"));
  EXPECT_EQ(Column("groups_edges", "deviation").at(1), "12.909944");
  EXPECT_EQ(Column("groups_edges", "mean_margin95").at(1), "20.542603");
  Aggregate({Sweep()}, {"family", "sample"});
  EXPECT_THAT(Column("groups_edges", "median"),
              ElementsAre("40", "50", "60", "70"));
  EXPECT_THAT(Refusal(Sweep(), {"densty"}), HasSubstr("mean \"density\"?"));
}

TEST_F(ReportTest, SeparationGivesEachFamilysGrowth) {
  Records records;
  for (int k = 1; k <= 30; ++k) {
    records.push_back(Make("separation", "parity", {{"k", k}},
                           k <= 20 ? 3 << k : 0, 9 * k + 4));
  }
  Aggregate({records});
  EXPECT_THAT(File("report.md"),
              AllOf(HasSubstr("For 10 of 30 instances only the CFLOBDD"),
                    HasSubstr("| parity | 30 | 274 | 9 | 20 | 3145728 | 2 |")));
}

TEST_F(ReportTest, TheCensusHasItsDistributionAndExtremes) {
  Records records;
  for (int edges : {8, 5, 5, 9}) {
    records.push_back(Make("random_functions", "census",
                           {{"variables", 1}, {"index", records.size()}}, 3,
                           edges));
  }
  Aggregate({records});
  EXPECT_THAT(File("tables/census_distribution.csv"),
              HasSubstr("1,edges,5,2\n1,edges,8,1\n1,edges,9,1\n"));
  EXPECT_THAT(File("tables/census.csv"),
              HasSubstr("1,4,yes,edges,6.75,6.5,5,2,1,9,1,3\n"));
  records.pop_back();
  Aggregate({records});
  EXPECT_THAT(File("report.md"), HasSubstr("The census is incomplete."));
}

TEST_F(ReportTest, OrdersAreFittedAgainstBothBdds) {
  Records records;
  const auto add = [&](int n, const char* order, int nodes, int edges) {
    records.push_back(Make("orders", "f", {{"n", n}}, nodes, edges));
    records.back().mutable_method()->set_order(order);
  };
  for (int n : {2, 4, 8}) {
    add(n, "file", n * n, n * n * n * n);
    add(n, "sift_bdd", n, n * n * n);
    add(n, "sift_cflobdd", 2 * n, 2 * n);
    if (n < 8) add(n, "exhaustive_cflobdd", 2 * n, 4);
  }
  Aggregate({records});
  EXPECT_THAT(Column("orders_exponents", "on_file_nodes"),
              ElementsAre("2.000000", "1.500000", "0.500000"));
  EXPECT_THAT(Column("orders_exponents", "on_best_nodes"),
              ElementsAre("4.000000", "3.000000", "1.000000"));
  EXPECT_THAT(Column("orders_optimum", "optimal"), ElementsAre("0", "0", "1"));
  EXPECT_THAT(Column("orders_optimum", "max"), ElementsAre("64", "16", "2"));
}

TEST_F(ReportTest, DecompositionsShowSavingsAndBrokenBounds) {
  Records records;
  const auto add = [&](const char* family, int k, int variables,
                       const char* decomposition, const absl::AlphaNum& edges) {
    records.push_back(
        Make("decompositions", family, {{"k", k}}, 10 * k, edges));
    records.back().mutable_function()->set_variables(variables);
    records.back().mutable_method()->set_decomposition(decomposition);
    records.back().mutable_bounds()->set_edges("100000000000000000000");
  };
  for (int k : {2, 3}) {
    add("addition", k + 1, 2 << k, "balanced", 100 * k);
    add("addition3", k, k == 2 ? 9 : 27, "ternary", 100 * k);
    add("parity", k, 1 << k, "linear", 70 * k);
  }
  // A double cannot tell this from its bound.
  add("parity", 2, 4, "fibonacci", "100000000000000000001");
  Aggregate({records});
  EXPECT_THAT(Column("decompositions_bounds", "beyond_a_bound"),
              ElementsAre("0", "1", "0", "0"));
  // 100 / log2(3) = 63.1.
  EXPECT_THAT(File("report.md"),
              AllOf(HasSubstr("1 broke a bound, such as parity:k=2"),
                    HasSubstr("it has 7 edges for each node"),
                    HasSubstr("add 63.1 edges under ternary and 100 for")));
}

TEST_F(ReportTest, EverySectionCopesWithOneInstanceOrNone) {
  for (const auto& [study, family] :
       std::vector<std::pair<std::string, std::string>>{
           {"tight_instances", "tight"},
           {"separation", "parity"},
           {"random_functions", "census"},
           {"random_functions", "layered"},
           {"orders", "tight"},
           {"decompositions", "addition3"},
           {"measure", ""}}) {
    for (const Record& record :
         {Make(study, family, {{"k", 7}}, 1, 0),
          Make(study, family, {{"k", 7}}, 9, 8),
          AtLimit(Make(study, family, {{"k", 7}}, 9, 8))}) {
      Aggregate({{record}}, {"k"});
      EXPECT_THAT(File("report.md"),
                  AllOf(Not(HasSubstr(" nan")), Not(HasSubstr(" inf"))));
    }
  }
}

}  // namespace
}  // namespace cflobdd::report::internal
