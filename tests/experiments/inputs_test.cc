// What the programs make of directories, and of the flags for input files.

#include <string>
#include <vector>

#include "gmock/gmock.h"
#include "tests/experiments/shell.h"

namespace cflobdd {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

using InputsTest = ShellTest;

TEST_F(InputsTest, ADirectoryIsMeasuredOrSaysWhatItSkipped) {
  Write("in/real/wire.eblif", ".inputs a\n.outputs y\n.conn a y\n");
  Write("in/saved.bdd", "1 1\n0\n2 0 0 1\n");
  Write("in/no_extension", "p cnf 1 0\n");
  Write("in/design.v", "module m; endmodule\n");
  Write("elsewhere/far.cnf", "p cnf 1 0\n");
  Shell(
      "cd in; ln -s ../elsewhere linked; ln -s real again; ln -s .. up; "
      "ln -s ../in ../elsewhere/back; mkfifo pipe");
  std::vector<std::string> files;
  for (const Record& record : Records("measure in"))
    files.push_back(record.function().file());
  EXPECT_THAT(files, ElementsAre("in/linked/far.cnf", "in/no_extension",
                                 "in/real/wire.eblif", "in/saved.bdd"));
  EXPECT_THAT(
      Read(".err"),
      AllOf(HasSubstr("2 files in no known format: in/design.v, in/pipe"),
            HasSubstr("in/again, in/linked/back, in/up")));
}

// By hand, with a factor 2 for x5. If x4 holds, x2 gives 1/3·0.6·2 and !x2
// gives 2/3. If not, only x1 & !x2 is left, with 0.4·2/3·2. That is 2·(2·16/15
// + 5·8/15) in all.
TEST_F(InputsTest, TheWeightedCountIsTheSameEveryWay) {
  Write("f.cnf",
        "p cnf 5 3\nc p show 1 4 0\nc p weight 1 0.4 0\nc p weight 2 1/3 0\n"
        "c p weight 4 2 0\nc p weight -4 5 0\n-1 -2 0\n2 3 -4 0\n1 4 0\n");
  Write("order", "x4\n-\nx2\nx5\n-\n-\nx1\nx3\n");
  for (const std::string flags :
       {"", "--route=apply", "--route=bdd", "--order=reverse", "--order=@order",
        "--order=@order --route=apply", "--order=sift_cflobdd",
        "--order=sift_bdd --route=apply", "--decomposition=fibonacci"}) {
    const Record record = Records("measure f.cnf --weights " + flags).at(0);
    EXPECT_EQ(record.exact_weighted_count(), "48/5") << flags;
    EXPECT_EQ(record.weighted_count(), "9.6") << flags;
  }
  EXPECT_EQ(Records("measure f.cnf --weights --project").at(0).weighted_count(),
            "4");
  EXPECT_EQ(Records("measure f.cnf").at(0).weighted_count(), "");
  EXPECT_THAT(
      Shell("measure f.cnf --weights --out=f.binpb && aggregate f.binpb "
            "--out=report >/dev/null && cat report/records.csv")
          .out,
      AllOf(HasSubstr("weighted count: 9.6"), HasSubstr(",weighted_count,")));
}

TEST_F(InputsTest, AnOrderMayUseTheNamesOrTheNumbersOfACnf) {
  Write("f.cnf", "c 1 Root\nc 2 Left wing\nc 3 Right\np cnf 3 1\n-2 -3 0\n");
  Write("names", "Right\nRoot\nLeft wing\n");
  Write("numbers", "x3\nx1\nx2\n");
  for (const std::string order : {"names", "numbers"}) {
    EXPECT_THAT(Records("measure f.cnf --order=@" + order).at(0).order(),
                ElementsAre("Right", "Root", "Left wing", "-"));
  }
  EXPECT_EQ(Shell("draw f.cnf --highlight=x1=1,Right=1").status, 0);
}

TEST_F(InputsTest, TopChoosesAModelAndIsRecorded) {
  Write("f.blif",
        ".model part\n.inputs a\n.outputs a\n.end\n"
        ".model whole\n.inputs p q\n.outputs q\n.subckt part a=p\n");
  EXPECT_EQ(Records("measure f.blif").at(0).function().output(), "q");
  const Record part = Records("measure f.blif --top=part").at(0);
  EXPECT_EQ(part.function().output(), "a");
  EXPECT_EQ(part.method().top(), "part");
  EXPECT_EQ(Shell("measure f.blif --top=neither").status, 1);
}

TEST_F(InputsTest, MessagesSayWhatHappenedAndWhatHelps) {
  EXPECT_THAT(Shell("measure --memory=1G").err,
              HasSubstr("did you mean \"--max_memory\""));
  EXPECT_EQ(Shell("draw --expr=a --out=f.dot").err, "");
  const Result again = Shell("draw --expr=b --out=f.dot");
  EXPECT_EQ(again.status, 0);
  EXPECT_THAT(again.err, HasSubstr("replaced f.dot"));
  EXPECT_EQ(Shell("draw --expr=c --out=f.dot --overwrite").err, "");
}

}  // namespace
}  // namespace cflobdd
