// The limits bind the whole process. Memory is judged by the peak that the
// operating system reports, and never by our own accounting.

#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "tests/experiments/shell.h"

namespace cflobdd {
namespace {

using testing::HasSubstr;

constexpr double kMebibyte = 1 << 20;

class LimitsTest : public ShellTest {
 protected:
  void SetUp() override {
#if !defined(__linux__) || defined(CFLOBDD_SANITIZE)
    GTEST_SKIP()
        << "The process's memory is limited only where there is /proc.";
#endif
    ShellTest::SetUp();
  }

  // Runs a command under a limit in MiB, and checks the promise about its peak.
  Result Within(int limit, const std::string& command) {
    Result result = Shell(absl::StrCat(command, " --max_memory=", limit, "M"));
    EXPECT_LE(result.peak_bytes / kMebibyte, 1.1 * limit + 32) << command;
    return result;
  }

  void WriteLargeCnf() {
    ASSERT_EQ(Shell("(echo p cnf 3 3000000; yes '1 2 3 0' | head -3000000) "
                    ">big.cnf")
                  .status,
              0);
  }
};

TEST_F(LimitsTest, WhatDoesNotFitEndsWithStatus3) {
  WriteLargeCnf();
  Write("inputs.aig", "aig 4000000 4000000 0 1 0\n2\n");
  Write("wide.cnf", "p cnf 4000000 1\n1 0\n");
  ASSERT_EQ(Shell("gzip -k big.cnf; measure --family=tight:17 --save=big.dd; "
                  "cp big.cnf twin.cnf; yes x0 | head -3000000 >big.order")
                .status,
            0);
  for (const std::string command :
       {"measure big.cnf", "measure big.cnf.gz", "cat big.cnf | measure -",
        "measure big.cnf twin.cnf --jobs=2", "measure big.dd", "draw big.cnf",
        "measure inputs.aig --order=dfs", "measure wide.cnf --order=reverse",
        "measure --expr=x0 --order=@big.order",
        "measure --family=parity:k=20 --order=reverse",
        "measure --family=cnf:variables=65536,density=64",
        "measure --family=multiplexer:21 --order=dfs",
        "measure --family=uniform:24 --route=apply",
        "measure --family=layered:variables=1000000,width=2 --order=sift_bdd",
        "measure --family=uniform:3 --samples=5000000 --out=many.binpb"}) {
    const Result result = Within(16, command);
    EXPECT_EQ(result.status, 3) << command << "\n" << result.err;
    EXPECT_THAT(result.out + result.err, HasSubstr("limit")) << command;
  }
}

TEST_F(LimitsTest, SavingKeepsToTheLimitAndLeavesNoFile) {
  const Result result = Within(110, "measure --family=tight:17 --save=f.dd");
  EXPECT_EQ(result.status, 3);
  EXPECT_THAT(result.err, HasSubstr("f.dd was not written: the memory limit"));
  EXPECT_THAT(result.out, HasSubstr("tight:k=17"));
  EXPECT_EQ(Shell("ls").out, "examples\n");
}

// A CFLOBDD of this sum has groupings with millions of exits.
TEST_F(LimitsTest, VeryWideGroupingsAreCounted) {
  std::string circuit = "OUTPUT(c40)\nc0 = AND(x0, x128)\n";
  for (int i = 0; i < 256; ++i) absl::StrAppend(&circuit, "INPUT(x", i, ")\n");
  for (int i = 1; i <= 40; ++i) {
    absl::StrAppend(&circuit, "g", i, " = AND(x", i, ", x", 128 + i, ")\nc", i,
                    " = XOR(g", i, ", c", i - 1, ")\n");
  }
  Write("wide.bench", circuit);
  EXPECT_EQ(Within(128, "measure wide.bench --route=apply").status, 3);
}

TEST_F(LimitsTest, AJobThatTakesFourFifthsOfTheLimitFinishes) {
  WriteLargeCnf();
  for (const std::string command :
       {"measure big.cnf --route=bdd", "measure --family=tight:18",
        "measure --family=tight:16 --save=f.dd --overwrite", "measure f.dd"}) {
    const Result free = Shell(command);
    ASSERT_EQ(free.status, 0) << command;
    const int limit = static_cast<int>(free.peak_bytes / kMebibyte / 0.8) + 1;
    EXPECT_EQ(Within(limit, command).status, 0) << command;
  }
}

TEST_F(LimitsTest, AnUnreadFileHasARecordUntilARerunReadsIt) {
  WriteLargeCnf();
  const std::vector<Record> records =
      Records("measure big.cnf --max_memory=8M --out=a.jsonl", 3);
  ASSERT_EQ(records.size(), 1);
  EXPECT_EQ(records[0].outcome(), Record::MEMORY_LIMIT);
  EXPECT_THAT(records[0].timing().limit(), HasSubstr("while reading"));
  EXPECT_THAT(Shell("aggregate a.jsonl --out=a; cat a/records.csv").out,
              HasSubstr("MEMORY_LIMIT"));
  EXPECT_THAT(
      Shell("measure big.cnf --out=b.jsonl >/dev/null; aggregate ?.jsonl "
            "--out=b; grep edges b/summary.csv")
          .out,
      HasSubstr("big.cnf,edges,1,0,"));
}

// None of these would ever end by itself.
TEST_F(LimitsTest, TheDeadlineCoversReading) {
  ASSERT_EQ(Shell("mkfifo silent.cnf").status, 0);
  for (const std::string command :
       {"measure silent.cnf",
        "while echo c; do sleep 0.05; done | measure -"}) {
    EXPECT_EQ(Records(command + " --time_limit=0.1s", 3).at(0).outcome(),
              Record::TIME_LIMIT);
  }
}

TEST_F(LimitsTest, EachOutputIsTriedOrSaysThatItWasNot) {
  // Both outputs need the equality of two 40-bit words, one after the other.
  std::string circuit =
                  "OUTPUT(f)\nOUTPUT(g)\nf = AND(any, x0)\n"
                  "g = AND(any, x1)\n",
              any = "any = OR(d0";
  for (int i = 0; i < 80; ++i) absl::StrAppend(&circuit, "INPUT(x", i, ")\n");
  for (int i = 0; i < 40; ++i)
    absl::StrAppend(&circuit, "d", i, " = XOR(x", i, ", x", 40 + i, ")\n");
  for (int i = 1; i < 40; ++i) absl::StrAppend(&any, ", d", i);
  Write("wide.bench", circuit + any + ")\n");

  const Record timed = Records("measure wide.bench --time_limit=0.2s", 3).at(1);
  EXPECT_GT(timed.timing().total_seconds(), 0.15);
  EXPECT_FALSE(timed.timing().not_tried());
  EXPECT_THAT(timed.timing().limit(), HasSubstr("--order=dynamic"));

  const std::vector<Record> records =
      Records("measure wide.bench --max_memory=8M --out=r.jsonl", 3);
  EXPECT_FALSE(records.at(0).timing().not_tried());
  EXPECT_TRUE(records.at(1).timing().not_tried());
  EXPECT_THAT(records[1].timing().limit(), testing::StartsWith("not tried"));
  EXPECT_THAT(Shell("aggregate r.jsonl --out=r; cat r/records.csv").out,
              HasSubstr("NOT_TRIED"));
}

TEST_F(LimitsTest, RecordsThatWaitForASlowOneDoNotPileUp) {
  Write("sweep", R"(part { family: "majority:30000" }
                    part { family: "census:variables=4,index=0..40000" })");
  EXPECT_EQ(
      Within(200, "measure --sweep=sweep --jobs=2 --time_limit=2s").status, 3);
}

TEST_F(LimitsTest, AGrowingHashTableMayBeRefused) {
  for (const int limit : {2, 8, 30}) {
    EXPECT_EQ(Within(limit,
                     "simulate --family=qft:k=5 --most_likely=0 "
                     "--also=bdd --jobs=1")
                  .status,
              3);
  }
}

TEST_F(LimitsTest, DrawingKeepsBothLimits) {
  EXPECT_EQ(Within(10,
                   "draw --family=multiplier:bits=9 --max_edges=1000000 "
                   "--out=z.dot")
                .status,
            3);
  const Result result =
      Shell("draw --family=tight:k=8 --max_edges=1000000000 --time_limit=0.5s");
  EXPECT_EQ(result.status, 3);
  EXPECT_THAT(result.err, HasSubstr("time limit"));
  // This Graphviz never ends.
  Write("bin/dot", "#!/bin/sh\nexec sleep 1000\n");
  EXPECT_EQ(Shell("chmod +x bin/dot; PATH=$PWD/bin:$PATH draw --expr=a "
                  "--out=z.svg --time_limit=0.5s")
                .status,
            3);
  EXPECT_FALSE(Exists("z.dot") || Exists("z.svg"));
}

TEST_F(LimitsTest, ShotsAndTheirRecordKeepTheLimit) {
  Write("h.qasm", "include \"qelib1.inc\"; qreg q[40]; h q;");
  const std::string command = "simulate h.qasm --shots=600000 >/dev/null";
  EXPECT_EQ(Within(90, command).status, 3);
  for (const std::string out : {" --out=r.binpb", " --out=r.jsonl"}) {
    ASSERT_EQ(Within(300, command + out).status, 0);
    EXPECT_EQ(Within(30, command + out + " --resume").status, 3);
    EXPECT_EQ(Within(300, command + out + " --resume").status, 0);
  }
}

}  // namespace
}  // namespace cflobdd
