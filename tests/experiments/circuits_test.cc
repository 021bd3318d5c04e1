// Searched trees and the study of circuits, as a user meets them.

#include <string>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "gmock/gmock.h"
#include "tests/experiments/shell.h"
#include "tests/oracle/programs.h"

namespace cflobdd {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

class CircuitsTest : public ShellTest {
 protected:
  // The last record, after a check that its order and its grammar give the same
  // sizes again.
  Record Replayed(const std::string& subject, const std::string& flags = "") {
    const std::string command = "measure --sift_steps=200000 " + subject;
    const Record found =
        Records(command + " --decomposition=search --check " + flags).back();
    EXPECT_EQ(found.method().decomposition(), "search");
    Write("tree", found.grammar());
    Write("order", absl::StrJoin(found.order(), "\n"));
    const Record again =
        Records(command + " --decomposition=@tree" +
                (found.order().empty() ? "" : " --order=@order"))
            .back();
    EXPECT_EQ(again.cflobdd().DebugString(), found.cflobdd().DebugString());
    if (found.has_total()) {
      EXPECT_EQ(again.total().cflobdd().DebugString(),
                found.total().cflobdd().DebugString());
    }
    return found;
  }

  // One field of each line of a table.
  std::vector<std::string> Fields(const std::string& path, size_t field) {
    std::vector<std::string> fields;
    const std::string text = Read(path);
    for (absl::string_view line : absl::StrSplit(text, '\n', absl::SkipEmpty()))
      fields.push_back(
          std::vector<std::string>(absl::StrSplit(line, ',')).at(field));
    return fields;
  }
};

TEST_F(CircuitsTest, ASearchedTreeReplaysOnEveryRouteAndAfterEveryOrder) {
  const Record plain = Replayed("builtin/multiplier5");
  EXPECT_LT(std::stoi(plain.total().cflobdd().edges()),
            std::stoi(Records("measure builtin/multiplier5")
                          .back()
                          .total()
                          .cflobdd()
                          .edges()));
  EXPECT_TRUE(plain.has_ran_out_of_steps());
  for (const char* route : {"--route=apply", "--route=both"})
    EXPECT_EQ(Replayed("builtin/multiplier5", route).grammar(),
              plain.grammar());
  for (const char* order : {"dfs", "dynamic", "dynamic_bdd", "dynamic_cflobdd",
                            "sift_cflobdd", "dynamic_cflobdd+sift_bdd"}) {
    SCOPED_TRACE(order);
    for (const char* subject : {"builtin/multiplier5", "--family=tight:k=7"})
      Replayed(subject, absl::StrCat("--order=", order));
  }
  Replayed("--expr=a");
  Replayed("--family=parity:k=30 --route=apply");
}

TEST_F(CircuitsTest, ASearchedTreeIsSavedAndDrawnAndHeedsMinimize) {
  const std::string command =
      "measure --family=multiplier:bits=6 --decomposition=search";
  const Record edges = Records(command + " --order=sift_bdd --save=f.dd").at(0);
  EXPECT_EQ(Records("measure f.dd").at(0).cflobdd().edges(),
            edges.cflobdd().edges());
  const Record bytes =
      Records(command + " --order=sift_bdd --minimize=bytes").at(0);
  EXPECT_EQ(bytes.method().minimize(), "bytes");
  EXPECT_LE(bytes.cflobdd().stored_bytes(), edges.cflobdd().stored_bytes());
  EXPECT_LE(std::stoi(edges.cflobdd().edges()),
            std::stoi(bytes.cflobdd().edges()));
  EXPECT_EQ(Shell("draw --expr='a & b | c' --decomposition=search --out=f.dot")
                .status,
            0);
  EXPECT_THAT(Shell(command + "s").err, HasSubstr("search"));
  EXPECT_EQ(
      Shell("simulate examples/teleport.qasm --decomposition=search").status,
      1);
}

TEST_F(CircuitsTest, CountsAsOtherPackagesDo) {
  const Record product =
      Records("measure --family=modular_product:bits=64,modulus=103").at(0);
  EXPECT_EQ(product.cflobdd().edges(), "43509");
  EXPECT_EQ(product.cflobdd().shared_edges(), "22298");
  // With complement edges, a parity has one node for each variable.
  EXPECT_EQ(Records("measure --family=parity:k=4 --also=complemented")
                .at(0)
                .complemented_nodes(),
            17);
  Write("two.bench",
        "INPUT(a)\nINPUT(b)\nOUTPUT(f)\nOUTPUT(g)\nf = AND(a, b)\ng = NAND(a, "
        "b)\n");
  const Record::Total total =
      Records("measure two.bench --also=complemented").back().total();
  EXPECT_EQ(total.reduced_nodes(), 6);
  EXPECT_EQ(total.complemented_nodes(), 3);
  EXPECT_THAT(
      Records("measure --family=popcount:n=3 --also=complemented").at(0).note(),
      HasSubstr("0 and 1"));
}

TEST_F(CircuitsTest, ShakingGainsOnSifting) {
  const auto nodes = [&](const std::string& order) {
    return Records(
               "measure builtin/hamming31 --route=bdd --sift_steps=3000000 "
               "--order=" +
               order)
        .back()
        .total()
        .reduced_nodes();
  };
  EXPECT_LT(nodes("dynamic_bdd"), nodes("dynamic"));
}

TEST_F(CircuitsTest, TheTableHasARowForEachCircuitAndTheChosenColumns) {
  ASSERT_EQ(Shell("mkdir c && cp examples/adder2.blif c/c1355.blif && "
                  "cp examples/counter3.blif c/c17.blif && cp "
                  "examples/queens4.cnf c/c432.cnf && "
                  "measure c --order=file,dynamic --out=all.binpb && "
                  "measure c/c17.blif --order=dfs --out=one.binpb && "
                  "aggregate all.binpb --out=plain")
                .status,
            0);
  EXPECT_THAT(Fields("plain/tables/comparison.csv", 0),
              ElementsAre("circuit", "c17", "c432", "c1355", "geometric mean"));
  EXPECT_THAT(Read("plain/tables/comparison.tex"),
              HasSubstr("\\multicolumn{4}{c}{dynamic}"));

  const std::string command = "aggregate all.binpb one.binpb --out=chosen ";
  ASSERT_EQ(Shell(command + "--columns=nodes,time --methods='Mine: "
                            "from=one.binpb; R&D: order=file'")
                .status,
            0);
  EXPECT_TRUE(absl::StartsWith(
      Read("chosen/tables/comparison.csv"),
      "circuit,mine_nodes,mine_seconds,r_d_nodes,r_d_seconds\n"));
  const std::string nodes = absl::StrCat(
      Records("measure c/c17.blif --order=dfs").back().total().reduced_nodes());
  EXPECT_THAT(Fields("chosen/tables/comparison.csv", 1),
              ElementsAre("mine_nodes", nodes, "", "", testing::_));
  const std::string latex = Read("chosen/tables/comparison.tex");
  EXPECT_THAT(latex, HasSubstr("{R\\&D}"));
  EXPECT_THAT(latex, HasSubstr("means are over the 1 circuit "));
  EXPECT_THAT(latex, HasSubstr("geometric mean & " + nodes + " & "));

  for (const auto& [flag, cause] :
       std::vector<std::pair<std::string, std::string>>{
           {"--columns=node", "nodes"},
           {"--methods=Mine", "is not a name and its flags"},
           {"--methods='A: order=force'", "fits no method"},
           {"--methods='A: from=all.binpb route=apply'", "fits no method"}}) {
    const Result result = Shell(command + flag);
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.err, HasSubstr(cause));
  }
}

TEST_F(CircuitsTest, OrderFilesOfSeveralCircuitsAreOneMethod) {
  Write("f.bench", "INPUT(a)\nINPUT(b)\nOUTPUT(f)\nOUTPUT(a)\nf = AND(a, b)\n");
  Write("g.bench", "INPUT(c)\nINPUT(d)\nOUTPUT(g)\nOUTPUT(c)\ng = OR(c, d)\n");
  Write("f.order", "b\na\n");
  Write("g.order", "d\nc\n");
  Write("other.order", "c\nd\n");
  ASSERT_EQ(Shell("for c in f g; do measure $c.bench --order=@$c.order "
                  "--out=$c.binpb; done && "
                  "measure g.bench --order=@other.order --out=other.binpb && "
                  "aggregate f.binpb g.binpb --out=r --columns=nodes")
                .status,
            0);
  EXPECT_THAT(Fields("r/tables/comparison.csv", 1),
              ElementsAre("given_nodes", "4", "4", testing::_));
  // Two orders of one circuit must not end up in one column.
  EXPECT_THAT(Shell("aggregate *.binpb --out=r --methods='A: order=given'").err,
              HasSubstr("fits several methods"));
}

TEST_F(CircuitsTest, TheStudyTakesAUsersCircuitsAndFitsATwoColumnPaper) {
  EXPECT_EQ(Shell("reproduce --studies=sdd --circuits=examples").status, 1);
  ASSERT_EQ(Shell("mkdir mine && cp examples/adder2.blif 'mine/a_%$.blif' && "
                  "reproduce --studies=circuits --circuits=mine --out=r")
                .status,
            0);
  EXPECT_THAT(Fields("r/tables/circuits.csv", 0),
              testing::IsSupersetOf({"a_%$", "adder32", "geometric mean"}));
  EXPECT_THAT(Read("r/report.md"), HasSubstr(" of 10 circuits"));
  EXPECT_THAT(Read("r/report.md"),
              testing::ContainsRegex("Without the built-in circuits, it takes "
                                     "[^(]* of 1 circuit\\."));

  SKIP_UNLESS_RUNS("kpsewhich pgfplots.sty booktabs.sty");
  Write("paper.tex",
        "\\documentclass[twocolumn]{article}\n"
        "\\usepackage{booktabs,graphicx,pgfplots}\\pgfplotsset{compat=1.16}\n"
        "\\begin{document}See \\ref{tab:circuits}.\n"
        "\\input{r/tables/circuits.float.tex}\\input{r/figures/"
        "circuits.float.tex}\n"
        "\\input{t/figures/tight_sizes.float.tex}\n\\end{document}\n");
  ASSERT_EQ(
      Shell("tight_instances --k=7..12 --out=t.binpb && aggregate "
            "t.binpb --out=t && "
            "HOME=$PWD pdflatex -draftmode -interaction=nonstopmode paper.tex")
          .status,
      0);
  EXPECT_THAT(Read("paper.log"), Not(HasSubstr("Overfull")));
}

}  // namespace
}  // namespace cflobdd
