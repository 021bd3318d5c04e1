#include "experiments/internal/report/report.h"

#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "experiments/internal/records/record_file.h"
#include "experiments/internal/report/data/statistics.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/oracle/programs.h"

namespace cflobdd::internal::report {
namespace {

namespace fs = std::filesystem;
using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using Records = std::vector<Record>;

// A finished instance of a family.
Record Make(const std::string& study, const std::string& family,
            const std::vector<std::pair<std::string, double>>& parameters,
            uint64_t nodes, const absl::AlphaNum& edges) {
  Record record;
  record.set_schema_version(1);
  record.set_study(study);
  record.set_outcome(Record::OK);
  Record::Function& function = *record.mutable_function();
  function.set_name(family);
  function.set_family(family);
  for (const auto& [name, value] : parameters) {
    absl::StrAppend(function.mutable_name(), ":", name, "=", value);
    Record::Parameter& parameter = *function.add_parameters();
    parameter.set_name(name);
    parameter.set_value(value);
    if (name == "variables") function.set_variables(value);
  }
  if (nodes > 0) record.mutable_bdd()->set_nodes(nodes);
  record.mutable_cflobdd()->set_groupings(3);
  record.mutable_cflobdd()->set_vertices("5");
  record.mutable_cflobdd()->set_edges(std::string(edges.Piece()));
  return record;
}

Record Sample(double density, int sample, int edges) {
  Record record = Make("random_functions", "cnf",
                       {{"variables", 20}, {"density", density}}, 10, edges);
  record.mutable_function()->set_sample(sample);
  return record;
}

Record AtLimit(Record record) {
  record.set_outcome(Record::MEMORY_LIMIT);
  record.clear_cflobdd();
  return record;
}

// The twelve instances of one sweep, from a run in three shards.
Records Sweep() {
  Records records;
  for (int i = 0; i < 12; ++i) {
    const int setting = 1 + i / 4;
    Record& record = records.emplace_back(Sample(setting, i % 4, 10 * i));
    record.mutable_place()->set_sweep("abc");
    record.mutable_place()->set_instance(i);
    record.mutable_place()->set_instances(12);
    record.mutable_place()->set_parts(1);
    record.mutable_provenance()->set_shard(i % 3);
    record.mutable_provenance()->set_shards(3);
  }
  return records;
}

class ReportTest : public testing::Test {
 protected:
  ReportTest() {
    fs::remove_all(root_);
    fs::create_directories(root_);
  }

  // Writes each list to a file, in the two encodings by turns, and aggregates.
  absl::Status Try(const std::vector<Records>& files,
                   const std::vector<std::string>& group_by = {}) {
    std::ostringstream progress;
    ReportOptions options = {{}, root_ / "out", group_by, &progress};
    for (const Records& records : files) {
      const size_t i = options.record_paths.size();
      const std::string path =
          root_ / absl::StrCat(i, i % 2 ? ".jsonl" : ".binpb");
      std::ofstream file(path);
      for (const Record& record : records) {
        file << Encode(record, *EncodingOfPath(path));
      }
      file << tail_;
      options.record_paths.push_back(path);
    }
    const absl::Status status = WriteReport(options);
    said_ = progress.str();
    return status;
  }

  void Aggregate(const std::vector<Records>& files,
                 const std::vector<std::string>& group_by = {}) {
    const absl::Status status = Try(files, group_by);
    ASSERT_TRUE(status.ok()) << status;
  }

  std::string Refusal(const Records& records,
                      const std::vector<std::string>& group_by = {}) {
    return std::string(Try({records}, group_by).message());
  }

  std::string File(const std::string& name) {
    std::ostringstream text;
    text << std::ifstream(root_ / "out" / name).rdbuf();
    return text.str();
  }

  // The given column of a table whose fields need no quotes.
  std::vector<std::string> Column(const std::string& table,
                                  const std::string& column) {
    std::vector<std::string> values, header;
    const std::string text = File("tables/" + table + ".csv");
    for (absl::string_view line :
         absl::StrSplit(text, '\n', absl::SkipEmpty())) {
      const std::vector<std::string> fields = absl::StrSplit(line, ',');
      if (header.empty()) {
        header = fields;
      } else {
        // From the right, since the first field may be a name with a comma.
        values.push_back(
            fields.rbegin()[std::find(header.rbegin(), header.rend(), column) -
                            header.rbegin()]);
      }
    }
    return values;
  }

  const fs::path root_ = fs::path(testing::TempDir()) / "report";
  std::string tail_, said_;
};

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

TEST_F(ReportTest, CountsStayExactInCsv) {
  const std::string huge = "1" + std::string(400, '0');
  Record even = Make("s", "f", {}, 1, huge + "0"),
         odd = Make("s", "f", {}, 1, huge + "1");
  odd.mutable_function()->set_sample(1);
  odd.set_models(huge + "7");
  Aggregate({{even, odd}});
  EXPECT_THAT(File("records.csv"), HasSubstr("," + huge + "7,"));
  EXPECT_THAT(
      File("summary.csv"),
      HasSubstr(absl::StrCat("edges,2,0,", huge, "0.5,6.353102,0.707107,", huge,
                             "0,", huge, "0.5,", huge, "1\n")));
}

TEST_F(ReportTest, ShardsAndDuplicatesChangeNoResult) {
  Aggregate({Sweep()});
  const std::string rows = File("records.csv"), summary = File("summary.csv");
  std::vector<Records> files(4);
  for (Record record : Sweep()) {
    files[2 - record.provenance().shard()].push_back(record);
    record.mutable_timing()->set_total_seconds(9);
    record.add_checks()->set_result(Record::Check::PASSED);
    files[3].insert(files[3].begin(), record);
  }
  Aggregate(files);
  EXPECT_THAT(said_,
              AllOf(HasSubstr("24 records of 12 instances"),
                    HasSubstr("12 duplicates"), Not(HasSubstr("warning"))));
  EXPECT_EQ(File("records.csv"), rows);
  EXPECT_EQ(File("summary.csv"), summary);
}

TEST_F(ReportTest, ReportsMissingShardsPartsCommitsAndTornRecords) {
  Records records = Sweep();
  records[0].mutable_place()->set_parts(2);
  records[0].mutable_provenance()->set_commit("c0ffee");
  std::erase_if(records, [](auto& r) { return r.provenance().shard() == 1; });
  tail_ = "\x20\x08";
  Aggregate({records});
  for (const std::string& text : {said_, File("report.html")}) {
    EXPECT_THAT(
        text, AllOf(HasSubstr("lacks 5 of its 12 instances (0, 1, 4, 7, 10); "
                              "shard 1/3 is missing; shard 0/3 is incomplete"),
                    HasSubstr("mixed commits: unknown and c0ffee"),
                    HasSubstr("0.binpb is torn")));
  }
}

TEST_F(ReportTest, ConflictingResultsAreShownAndNotUsed) {
  Aggregate({{Sample(1, 0, 10), Sample(1, 1, 20)}, {Sample(1, 1, 21)}});
  EXPECT_THAT(said_, HasSubstr("1 instance had conflicting results"));
  EXPECT_THAT(Column("conflicts", "edges"), ElementsAre("20", "21"));
  EXPECT_THAT(Column("random_cnf", "mean"), ElementsAre("10"));
  EXPECT_THAT(Column("random_cnf", "unfinished"), ElementsAre("1"));
}

TEST_F(ReportTest, ARecordWithMoreToSayIsNoConflict) {
  Record without_bdd = Sample(1, 0, 10), other_order = Sample(1, 0, 99);
  without_bdd.clear_bdd();
  other_order.mutable_method()->set_order("given");
  other_order.add_order("a");
  Record third_order = other_order;
  third_order.add_order("b");
  Aggregate({{AtLimit(Sample(1, 0, 0)), without_bdd, Sample(1, 0, 10),
              other_order, third_order}});
  EXPECT_THAT(said_, AllOf(HasSubstr("5 records of 3 instances"),
                           Not(HasSubstr("warning"))));
  EXPECT_THAT(Column("random_cnf", "mean_nodes"), ElementsAre("10"));
}

TEST_F(ReportTest, LimitsAreCountedAndNotAveragedAway) {
  Aggregate({{Sample(1, 0, 10), Sample(1, 1, 30), Sample(2, 0, 777),
              AtLimit(Sample(2, 1, 0))}});
  EXPECT_THAT(said_, HasSubstr("1 instance hit the memory limit"));
  EXPECT_THAT(Column("outcomes", "memory_limit"), ElementsAre("1"));
  EXPECT_THAT(Column("random_cnf", "count"), ElementsAre("2", "1"));
  EXPECT_THAT(Column("random_cnf", "unfinished"), ElementsAre("0", "1"));
  EXPECT_THAT(File("figures/random_cnf.tex"),
              AllOf(HasSubstr("(1,20)"), Not(HasSubstr("777"))));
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

TEST_F(ReportTest, ThePageOpensWithFindingsAndIsEasyToRead) {
  Records records;
  for (int k = 7; k < 27; ++k)
    records.push_back(
        Make("tight_instances", "tight", {{"k", k}}, 1 << k, 1234567));
  Aggregate({records});
  const std::string page = File("report.html");
  EXPECT_LT(page.find("href=\"#tight_sizes\""), page.find("The records"));
  EXPECT_THAT(page, AllOf(HasSubstr("<figure id=\"tight_sizes\">"),
                          HasSubstr("<details>"), HasSubstr(">1,234,567<"),
                          HasSubstr("Glossary")));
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

TEST_F(ReportTest, NamesStayText) {
  SKIP_UNLESS_RUNS("gnuplot --version");
  // Each would write "42" or change the structure, if it were not text.
  const std::map<std::string, std::string> in_svg = {
      {"`expr 6 \\* 7`", "`expr 6 \\* 7`"},
      {"\".(6*7).\"", "\".(6*7).\""},
      {"'.(6*7).'7", "'.(6*7).'7"},
      {"=6*7@x_{y}^2", "=6*7@x_{y}^2"},
      {"<script>&#x34;]]>", "&lt;script>&#x26;#x34;]]&#x3e;"},
      {"\\input{x}%\n|é中", "\\input{x}%\\x0a|é中"},
      {"\\\";# it's", "\\\";# it's"},
      {"../../up", "../../up"}};
  Records records;
  for (const auto& [name, unused] : in_svg) {
    records.push_back(Make(name, name, {{"k", 1}}, 5, 8));
    records.back().mutable_provenance()->set_command(name);
  }
  Aggregate({records}, {"family", "k"});
  for (const auto& [name, text] : in_svg) {
    EXPECT_THAT(File("figures/groups.svg"), HasSubstr(">" + text + "<"));
  }
  int files = 0;
  for (const auto& entry : fs::recursive_directory_iterator(root_ / "out")) {
    const std::string name = fs::relative(entry, root_ / "out");
    if (entry.is_directory()) continue;
    ++files;
    const std::string text = File(name);
    const auto lacks = [&](const char* extension, const char* danger) {
      EXPECT_FALSE(name.ends_with(extension) && absl::StrContains(text, danger))
          << name << " has " << danger;
    };
    for (const char* start : {"\n=", ",=", "\"="}) lacks(".csv", start);
    for (const char* type : {".html", ".md", ".svg"}) lacks(type, "<script");
    for (const char* danger : {"\\input{x}", "中", "_{y}"})
      lacks(".tex", danger);
    lacks(".gp", "`");
    lacks(".md", "0a|");
  }
  EXPECT_GT(files, 50);
  EXPECT_EQ(std::distance(fs::directory_iterator(root_), {}), 2);
}

TEST_F(ReportTest, ReplacesOnlyItsOwnFiles) {
  SKIP_UNLESS_RUNS("gnuplot --version");
  fs::create_directories(root_ / "out/tables");
  std::ofstream(root_ / "out/report.tex") << "my paper";
  std::ofstream(root_ / "out/tables/mine.csv") << "my table";
  EXPECT_THAT(Refusal(Sweep()), HasSubstr("report.tex is not from an earlier"));
  EXPECT_EQ(File("report.tex"), "my paper");
  EXPECT_EQ(std::distance(fs::directory_iterator(root_ / "out"), {}), 2);

  fs::remove(root_ / "out/report.tex");
  Aggregate({Sweep()}, {"density"});
  EXPECT_NE(File("figures/groups.svg"), "");
  Aggregate({Sweep()});
  EXPECT_FALSE(fs::exists(root_ / "out/figures/groups.svg"));
  EXPECT_EQ(File("tables/mine.csv"), "my table");
}

TEST_F(ReportTest, SaysSoIfGnuplotIsMissing) {
  const std::string path = std::getenv("PATH");
  fs::create_directories(root_ / "bin");
  std::ofstream(root_ / "bin/gnuplot") << "nobody may run this";
  setenv("PATH", (root_ / "bin").c_str(), 1);
  Aggregate({Sweep()});
  setenv("PATH", path.c_str(), 1);
  EXPECT_THAT(said_, HasSubstr("gnuplot is not installed"));
  EXPECT_THAT(File("report.html"), HasSubstr("gnuplot is missing"));
  EXPECT_THAT(File("report.md"), Not(HasSubstr(".svg")));
  EXPECT_NE(File("figures/random_cnf.tex"), "");
}

TEST_F(ReportTest, RefusesRecordsThatItCannotTrust) {
  EXPECT_THAT(Refusal({}), HasSubstr("no records in"));
  EXPECT_THAT(Refusal({Sample(1, 0, 1), Sample(1, 1, -1)}),
              HasSubstr("0.binpb: record 2 has the count \"-1\""));
  EXPECT_THAT(Refusal({Sample(kUnknown, 0, 1)}), HasSubstr("not a finite"));
  Record record = Sample(1, 0, 1);
  record.clear_outcome();
  EXPECT_THAT(Refusal({record}), HasSubstr("no known outcome"));
  EXPECT_FALSE(fs::exists(root_ / "out"));
}

}  // namespace
}  // namespace cflobdd::internal::report
