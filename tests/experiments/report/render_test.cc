// How a report is written: its formats and its files.

#include "experiments/internal/report/render/render.h"

#include <cstdlib>
#include <map>

#include "absl/strings/match.h"
#include "gmock/gmock.h"
#include "tests/experiments/report/fixture.h"
#include "tests/oracle/programs.h"

namespace cflobdd::report::internal {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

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

TEST_F(ReportTest, ACrowdedPlotNamesWhatItLeavesOut) {
  Records records;
  for (char family = 'a'; family <= 'o'; ++family) {
    for (int k = 1; k < 4; ++k) {
      records.push_back(
          Make("decompositions", {family}, {{"k", k}}, 10 << k, 100 << k));
      records.back().mutable_method()->set_decomposition("linear");
    }
  }
  Aggregate({records});
  EXPECT_THAT(File("report.md"),
              HasSubstr("shows 14 of 15 series, and leaves out n."));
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

TEST(LatexTest, AColumnHasOneStyleOfNumber) {
  const Table table = {
      .columns = {"|B| of f_k", "edges", "mean", "a|B|f_k2"},
      .rows = {{CountCell(1294), CountCell(2234186), NumberCell(0.5),
                TextCell("12345")},
               {CountCell(11009920), CountCell("73787117032947913045"),
                NumberCell(-1294.26), CountCell("")},
               {CountCell(7), CountCell(uint64_t{0}), NumberCell(1.25),
                TextCell("")}}};
  const std::string latex = ToLatex(table);
  for (const char* line :
       {"$|B|$ of $f_k$ & edges & mean & a\\textbar{}B\\textbar{}f\\_k2 \\\\",
        "1,294 & $2.23 \\times 10^{6}$ & 0.50 & 12345 \\\\",
        "11,009,920 & $7.38 \\times 10^{19}$ & $-$1,294.26 & -- \\\\",
        "7 & 0 & 1.25 &  \\\\"})
    EXPECT_THAT(latex, HasSubstr(line));
}

TEST(LatexTest, ATableThatIsCutShortKeepsItsLastRow) {
  const Table table = {.columns = {"n"},
                       .rows = std::vector(60, std::vector{CountCell(1)}),
                       .last_row = {TextCell("mean")}};
  EXPECT_THAT(ToLatex(table),
              HasSubstr("{and 6 more rows} \\\\\n\\midrule\nmean"));
}

TEST(WordsTest, NamesAreOrderedAsPeopleCount) {
  const std::vector<std::string> names = {
      "", "-", "9", "10", "c", "c017", "c17", "c17a", "c432", "c1355", "ca"};
  for (size_t i = 0; i < names.size(); ++i) {
    for (size_t j = 0; j < names.size(); ++j)
      EXPECT_EQ(NaturallyLess(names[i], names[j]), i < j) << i << " " << j;
  }
}

}  // namespace
}  // namespace cflobdd::report::internal
