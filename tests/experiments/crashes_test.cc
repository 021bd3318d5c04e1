// What is left after a process dies, a write fails, or a reader goes away.

#include <string>
#include <vector>

#include "gmock/gmock.h"
#include "tests/experiments/shell.h"

namespace cflobdd {
namespace {

using testing::HasSubstr;
using CrashesTest = ShellTest;

// The kernel kills the process at the instance in the middle.
TEST_F(CrashesTest, TheSecondDeathAtAnInstanceIsRecorded) {
  Write("sweep",
        R"(part { family: ["majority:3", "majority:30000", "majority:5"] })");
  const std::string command =
      "ulimit -t 1; measure --sweep=sweep --out=r.binpb --jobs=2 --resume";
  EXPECT_GT(Shell(command).status, 128);
  EXPECT_GT(Shell(command).status, 128);
  for (int again = 0; again < 2; ++again) {
    const Result result = Shell(command);
    EXPECT_EQ(result.status, 3) << result.err;
    EXPECT_THAT(result.out, HasSubstr("CRASHED: the process died twice"));
  }
  const std::vector<Record> records = ReadRecords("r.binpb");
  ASSERT_EQ(records.size(), 3);
  EXPECT_EQ(records[0].outcome(), Record::OK);
  EXPECT_EQ(records[1].outcome(), Record::CRASHED);
  EXPECT_EQ(records[2].outcome(), Record::OK);
  EXPECT_FALSE(Exists(".r.binpb.running"));
  EXPECT_THAT(Shell("aggregate r.binpb --out=r").err + Read("r/report.md"),
              HasSubstr("1 instance crashed"));
  EXPECT_THAT(Read("r/summary.csv"), HasSubstr("=30000,edges,0,1,"));
}

TEST_F(CrashesTest, TheOutputsBeforeACrashAreKept) {
  std::string circuit = "OUTPUT(x0)\nOUTPUT(f)\nOUTPUT(x1)\n",
              any = "f = OR(d0";
  for (int i = 0; i < 80; ++i) circuit += "INPUT(x" + std::to_string(i) + ")\n";
  for (int i = 0; i < 40; ++i) {
    const std::string d = "d" + std::to_string(i);
    circuit += d + " = XOR(x" + std::to_string(i) + ", x" +
               std::to_string(40 + i) + ")\n";
    any += ", " + d;
  }
  Write("wide.bench", circuit + any + ")\n");
  const std::string command =
      "ulimit -t 1; measure wide.bench --out=r.jsonl --resume";
  EXPECT_GT(Shell(command).status, 128);
  EXPECT_GT(Shell(command).status, 128);
  EXPECT_EQ(Shell(command).status, 3);
  ASSERT_EQ(Shell("aggregate r.jsonl --out=r").status, 0);
  EXPECT_THAT(Read("r/summary.csv"), HasSubstr("wide.bench,edges,1,2,"));
  EXPECT_EQ(Shell("grep -c CRASHED r/records.csv").out, "2\n");
}

TEST_F(CrashesTest, TheStackDoesNotDependOnUlimit) {
  for (const std::string size : {"256", "$(ulimit -Hs)"}) {
    EXPECT_EQ(Shell("ulimit -s " + size +
                    "; measure --family=parity:k=12 --decomposition=linear "
                    "--route=apply")
                  .status,
              0)
        << size;
  }
}

TEST_F(CrashesTest, AFailedWriteLeavesBothOldFiles) {
  // This SDD is far shorter than its tree.
  Write("f.cnf", "p cnf 5000 1\n1 0\n");
  Write("x.sdd", "old");
  Write("x.vtree", "old");
  const Result result =
      Shell("ulimit -f 8; measure f.cnf --save=x.sdd --overwrite >/dev/null");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.err, HasSubstr("x.vtree: cannot write"));
  EXPECT_EQ(Shell("cat x.*; ls -A | grep -c 'x\\.'").out, "oldold2\n");
}

TEST_F(CrashesTest, AFailedOverwriteLeavesTheOldRecords) {
  Write("r.jsonl", "old");
  const std::string command =
      "measure --family=uniform:3 --samples=50 >/dev/null ";
  const Result result =
      Shell("ulimit -f 16; " + command + "--out=r.jsonl --overwrite");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.err, HasSubstr("r.partial.jsonl"));
  EXPECT_EQ(Read("r.jsonl"), "old");
  EXPECT_FALSE(ReadRecords("r.partial.jsonl").empty());
  EXPECT_EQ(Shell(command + "--out=r.jsonl --overwrite").status, 0);
  EXPECT_EQ(ReadRecords("r.jsonl").size(), 50);
  EXPECT_EQ(Shell("ls -A | grep -c 'jsonl'").out, "2\n");
}

TEST_F(CrashesTest, TheNextWriteRemovesWhatAKilledOneLeft) {
  Write("r/.report_Ab12Cd/report.md", "half");
  Write(".f.dd.new1", "half");
  ASSERT_EQ(Shell("measure --expr=a --out=a.binpb --save=f.dd && "
                  "aggregate a.binpb --out=r")
                .status,
            0);
  EXPECT_FALSE(Exists("r/.report_Ab12Cd"));
  EXPECT_FALSE(Exists(".f.dd.new1"));
}

TEST_F(CrashesTest, TheRecordsAreCompleteAfterTheReaderLeaves) {
  const Result result = Shell(
      "measure --family=uniform:3 --samples=3000 --out=r.binpb | head -1");
  EXPECT_THAT(result.err, HasSubstr("nothing reads the output"));
  EXPECT_EQ(ReadRecords("r.binpb").size(), 3000);
}

}  // namespace
}  // namespace cflobdd
