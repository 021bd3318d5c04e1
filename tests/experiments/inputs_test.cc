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

using MultiplierTest = ShellTest;

TEST_F(MultiplierTest, TheCountsStandBesideTheMultipliedOnes) {
  ASSERT_EQ(Shell("cp $ROOT/tests/experiments/data/faults/*.cnf .").status, 0);
  const Record plain =
      Records("measure multiply.cnf --project --out=a.binpb").at(0);
  EXPECT_EQ(plain.models(), "3");
  EXPECT_EQ(plain.multiplied_models(), "24");
  EXPECT_THAT(Shell("measure multiply.cnf --project").out,
              testing::HasSubstr("multiplier 8: 24"));
  const Record weighted =
      Records("measure multiply_weighted.cnf --weights --out=b.binpb").at(0);
  EXPECT_EQ(weighted.weighted_count(), "0.75");
  EXPECT_EQ(weighted.multiplied_weighted_count(), "0.075");
  EXPECT_EQ(weighted.exact_multiplied_weighted_count(), "3/40");
  EXPECT_EQ(weighted.multiplied_models(), "");
  ASSERT_EQ(Shell("aggregate ?.binpb --out=r").status, 0);
  EXPECT_THAT(Read("r/records.csv"), testing::HasSubstr(",3,,24,,"));
  EXPECT_THAT(Read("r/records.csv"), testing::HasSubstr(",3,0.75,,0.075,"));
}

TEST_F(MultiplierTest, EveryWayToWriteIt) {
  const std::string zeros(2000, '0');
  for (const auto& [line, product] :
       std::vector<std::pair<std::string, std::string>>{
           {"2**70", "1180591620717411303424"},
           {"010", "10"},
           {"0 0", "0"},
           {"7" + zeros + " 0", "7" + zeros},
           {"1+2i 0", ""},
           {"2**99999999999", ""},
           {"2 0\nc MUST MULTIPLY BY 2 0", "2"},
           {"2 0\nc MUST MULTIPLY BY 3 0", ""}}) {
    Write("f.cnf", "c MUST MULTIPLY BY " + line + "\np cnf 0 0\n");
    EXPECT_EQ(Records("measure f.cnf").at(0).multiplied_models(), product);
    EXPECT_EQ(Shell("measure f.cnf").err.empty(), !product.empty()) << line;
  }
  Write("f.cnf", "p cnf 70000 1\n1 0\nc MUST MULTIPLY BY 8 0\n");
  EXPECT_EQ(Records("measure f.cnf").at(0).log2_multiplied_models(), 70002);
}

using OtherFilesTest = ShellTest;

TEST_F(OtherFilesTest, EachGetsAdviceThatHelps) {
  Write("a.real", "# From RevLib\n.version 1.0\n.numvars 3\n");
  Write("a.cnf.lzma", std::string("\x5d\0\0\x80\0\xff\xff", 7));
  EXPECT_THAT(Shell("measure examples/teleport.qasm").err,
              testing::HasSubstr("`simulate`"));
  EXPECT_THAT(Shell("measure - <a.real").err, testing::HasSubstr("RevLib"));
  EXPECT_THAT(Shell("measure a.cnf.lzma").err, testing::HasSubstr("unlzma"));
  EXPECT_EQ(
      Records("measure $ROOT/tests/experiments/data/faults/commented_buddy.bdd")
          .at(0)
          .models(),
      "1");
}

}  // namespace
}  // namespace cflobdd
