// Jobs, shards, limits and resuming: none of them may change a record.

#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "compat/released_families.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/internal/run/console.h"
#include "experiments/internal/run/flags.h"
#include "experiments/internal/run/plan.h"
#include "experiments/topics/topics.h"
#include "gmock/gmock.h"
#include "quantum/families.h"
#include "tests/experiments/shell.h"

namespace cflobdd::internal {
namespace {

using experiments::AddTopics;
using experiments::ParseBytes;
using experiments::ParseSweep;
using experiments::Plan;
using experiments::ProgressBar;
using experiments::Registered;

using testing::HasSubstr;

class SweepsTest : public ShellTest {
 protected:
  // A slow instance comes first, so that two jobs finish out of order.
  void SetUp() override {
    ShellTest::SetUp();
    Write("sweep", R"(
      part { family: "tight:k=15" }
      part { family: "cnf:variables=12,density=1..3" samples: 4 order: ["file", "sift_bdd"] }
      part { file: ["examples/adder2.blif", "examples/counter3.aag"] route: "both" check: true })");
  }
};

// With 50 MiB, the layers of f_16 are freed as they are converted.
TEST_F(SweepsTest, OneLargeInstanceHasTheSameRecordOnAnyCoresAndMemory) {
  const std::string command = "tight_instances --k=16 ";
  const std::string alone = Essence(Records(command + "--jobs=1"));
  EXPECT_EQ(Essence(Records(command + "--jobs=2")), alone);
  EXPECT_EQ(Essence(Records(command + "--jobs=2 --max_memory=50M")), alone);
}

TEST_F(SweepsTest, JobsAndShardsGiveTheSameRecords) {
  const std::vector<Record> alone = Records("measure --sweep=sweep --jobs=1");
  ASSERT_GT(alone.size(), 30);
  EXPECT_EQ(Essence(Records("measure --sweep=sweep --jobs=2 --out=two.binpb")),
            Essence(alone));
  EXPECT_EQ(Essence(ReadRecords("two.binpb")), Essence(alone));

  std::vector<Record> merged;
  for (const std::string shard : {"0/3", "1/3", "2/3"}) {
    const std::vector<Record> records =
        Records("measure --sweep=sweep --shard=" + shard);
    EXPECT_EQ(
        std::count_if(records.begin(), records.end(),
                      [](const Record& r) { return r.place().part() == 0; }),
        27 / 3);
    merged.insert(merged.end(), records.begin(), records.end());
  }
  std::stable_sort(merged.begin(), merged.end(),
                   [](const Record& a, const Record& b) {
                     return a.place().instance() < b.place().instance();
                   });
  EXPECT_EQ(Essence(merged), Essence(alone));
}

TEST_F(SweepsTest, ARecordCanBeRebuiltFromItsName) {
  const Record record = Records(
                            "random_functions --model=layered --variables=20 "
                            "--width=5,9 --samples=3 --seed=8")
                            .at(4);
  const Record again =
      Records("measure --family=" + record.function().name()).at(0);
  EXPECT_EQ(again.cflobdd().DebugString(), record.cflobdd().DebugString());
  EXPECT_EQ(again.models(), record.models());
}

TEST_F(SweepsTest, AFileCutAnywhereIsCompleted) {
  for (const std::string file : {"records.binpb", "records.jsonl"}) {
    const std::string command = "measure --sweep=sweep --out=" + file;
    const std::string expected = Essence(Records(command));
    const std::string whole = Read(file);
    for (size_t cut = 0; cut <= 12; ++cut) {
      Write(file, whole.substr(0, whole.size() * cut / 12));
      EXPECT_EQ(Essence(Records(command + " --resume")), expected) << cut;
      EXPECT_EQ(Essence(ReadRecords(file)), expected) << cut;
    }
    EXPECT_EQ(Read(file), whole) << "A complete file is left as it is.";
  }
}

TEST_F(SweepsTest, AKilledRunIsCompleted) {
  const std::string command =
      "measure --family=layered:variables=64,width=128 --samples=200 --jobs=2";
  const std::vector<Record> expected = Records(command);
  for (const auto& [signal, status] :
       {std::pair("KILL", 137), std::pair("INT", 130),
        std::pair("TERM", 130)}) {
    const std::string file = absl::StrCat(signal, ".binpb"),
                      run = absl::StrCat(command, " --out=", file);
    const Result stopped =
        Shell(absl::StrCat(run, " & until [ -s ", file,
                           " ]; do :; done; kill -", signal, " $!; wait $!"));
    EXPECT_EQ(stopped.status, status);
    if (status == 130) {
      EXPECT_THAT(stopped.err, HasSubstr("--resume"));
      EXPECT_LT(ReadRecords(file).size(), expected.size());
    }
    EXPECT_EQ(Shell(run + " --resume").status, 0);
    EXPECT_EQ(Essence(ReadRecords(file)), Essence(expected));
  }
}

TEST_F(SweepsTest, ResultsAreNeverLostSilently) {
  Write("f.cnf", "p cnf 2 1\n1 0\n");
  ASSERT_EQ(Shell("measure f.cnf --out=r.jsonl").status, 0);
  const std::string before = Read("r.jsonl");
  const auto refusal = [&](const std::string& command) {
    const Result result = Shell(command + " --out=r.jsonl");
    EXPECT_EQ(result.status, 1) << command;
    EXPECT_EQ(Read("r.jsonl"), before) << command;
    return result.err;
  };
  EXPECT_THAT(refusal("measure f.cnf"), HasSubstr("r.jsonl exists"));
  EXPECT_THAT(refusal("measure f.cnf --resume --route=bdd"),
              HasSubstr("another sweep"));
  EXPECT_THAT(refusal("measure f.cnf --resume --shard=0/2"),
              HasSubstr("--shard=0/1"));
  EXPECT_THAT(refusal("measure missing.cnf --overwrite"),
              HasSubstr("missing.cnf"));
  EXPECT_THAT(refusal("flock r.jsonl measure f.cnf --overwrite"),
              HasSubstr("another run"));
  Write("f.cnf", "p cnf 2 1\n1 2 0\n");
  EXPECT_THAT(refusal("measure f.cnf --resume"),
              HasSubstr("f.cnf has changed"));
  EXPECT_EQ(Shell("measure f.cnf --overwrite --out=r.jsonl").status, 0);
  EXPECT_EQ(ReadRecords("r.jsonl").at(0).models(), "3");
}

TEST_F(SweepsTest, AFullDiskIsAnErrorAndLeavesWholeRecords) {
  const Result result =
      Shell("trap '' XFSZ; ulimit -f 20; measure --sweep=sweep --out=r.jsonl");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.err, HasSubstr("r.jsonl: cannot write"));
  EXPECT_GT(ReadRecords("r.jsonl").size(), 0);
}

TEST_F(SweepsTest, AnInstanceThatOutgrowsItsShareIsRetriedAlone) {
  const size_t needed =
      Records("tight_instances --k=16").at(0).timing().peak_bytes();
  const auto run = [&](const std::string& k, size_t memory, int jobs,
                       int status) {
    return Records(absl::StrCat("tight_instances --k=", k,
                                " --max_memory=", memory, " --jobs=", jobs),
                   status);
  };
  ASSERT_EQ(run("16", needed / 4, 1, 3).at(0).outcome(), Record::MEMORY_LIMIT);
  const std::vector<Record> records = run("7,16,19,8", needed, 4, 3);
  EXPECT_EQ(records.at(1).outcome(), Record::OK);
  EXPECT_EQ(records.at(2).outcome(), Record::MEMORY_LIMIT);
  EXPECT_THAT(records[2].timing().limit(), HasSubstr("memory limit"));
  EXPECT_EQ(Essence(records), Essence(run("7,16,19,8", needed, 1, 3)));
}

TEST_F(SweepsTest, OutputsThatFitAreMeasuredPastOnesThatDoNot) {
  // Equality of two 40-bit words, with one word before the other.
  std::string circuit = "OUTPUT(d0)\nOUTPUT(any)\nOUTPUT(d1)\n",
              any = "any = OR(d0";
  for (int i = 0; i < 80; ++i) absl::StrAppend(&circuit, "INPUT(x", i, ")\n");
  for (int i = 0; i < 40; ++i)
    absl::StrAppend(&circuit, "d", i, " = XOR(x", i, ", x", 40 + i, ")\n");
  for (int i = 1; i < 40; ++i) absl::StrAppend(&any, ", d", i);
  Write("wide.bench", circuit + any + ")\n");
  for (const auto& [flag, outcome] :
       {std::pair("--max_memory=8M", Record::MEMORY_LIMIT),
        std::pair("--time_limit=1s", Record::TIME_LIMIT)}) {
    for (const std::string route : {"convert", "apply"}) {
      const std::vector<Record> records = Records(
          absl::StrCat("measure wide.bench --route=", route, " ", flag), 3);
      ASSERT_EQ(records.size(), 3);
      EXPECT_EQ(records[0].outcome(), Record::OK);
      EXPECT_EQ(records[1].outcome(), outcome);
      EXPECT_EQ(records[2].outcome(), Record::OK);
    }
  }
  EXPECT_EQ(Records("measure wide.bench --max_memory=8M --order=dfs").size(),
            3);
}

TEST_F(SweepsTest, ChecksKeepToTheLimits) {
  const Record record =
      Records("tight_instances --k=8 --check --max_memory=8M").at(0);
  EXPECT_THAT(record.checks(1).detail(), HasSubstr("memory limit"));
  EXPECT_EQ(Records("tight_instances --k=8 --check --time_limit=20ms", 3)
                .at(0)
                .outcome(),
            Record::TIME_LIMIT);
}

TEST_F(SweepsTest, ATotalLeavesOutResumedLimits) {
  const std::string command = "measure examples/adder2.blif --out=r.jsonl";
  ASSERT_EQ(Shell(command + " --time_limit=1ns; sed -i '2,$d' r.jsonl").status,
            0);
  const std::vector<Record> records = Records(command + " --resume", 3);
  EXPECT_EQ(records.at(0).outcome(), Record::TIME_LIMIT);
  EXPECT_EQ(records.at(2).total().outputs(), 2);
}

TEST_F(SweepsTest, ReproduceKeepsEarlierResults) {
  for (int run = 0; run < 2; ++run)
    ASSERT_EQ(Shell("reproduce --studies=separation").status, 0);
  EXPECT_THAT(Read("results/quick/report.md"),
              HasSubstr("Each step of k multiplies \\|B\\| by 2"));
  EXPECT_EQ(Essence(ReadRecords("results/quick-2/separation.binpb")),
            Essence(ReadRecords("results/quick/separation.binpb")));
  EXPECT_EQ(Shell("reproduce --studies=separation --out=results/quick").status,
            1);
}

TEST(ShippedSweepsTest, AllAreValid) {
  AddTopics();
  EXPECT_EQ(Registered().topics.sweeps.size(), 20);
  for (const NamedSweep& shipped : Registered().topics.sweeps) {
    const absl::StatusOr<Sweep> sweep = ParseSweep(shipped.text, shipped.name);
    ASSERT_TRUE(sweep.ok()) << sweep.status();
    EXPECT_EQ(Plan::Of(*sweep).status(), absl::OkStatus()) << shipped.name;
  }
}

TEST(ShippedSweepsTest, TheReleasedFamiliesHaveKeptTheirParameters) {
  for (const std::string entry : experiments::kReleasedFamilies) {
    const std::string name = entry.substr(0, entry.find(' '));
    const Family* family = experiments::Find(Families(), name);
    if (family == nullptr) family = experiments::Find(CircuitFamilies(), name);
    ASSERT_NE(family, nullptr) << name;
    std::string today = name;
    for (const Parameter& p : family->parameters) {
      absl::StrAppend(&today, " ", p.name);
      if (p.default_value) absl::StrAppend(&today, "=", *p.default_value);
    }
    EXPECT_EQ(today + (family->is_random ? " seed" : ""), entry);
  }
}

TEST(ParseBytesTest, TakesPowersOf1024) {
  EXPECT_EQ(*ParseBytes("4096"), 4096);
  EXPECT_EQ(*ParseBytes("256m"), 256 << 20);
  EXPECT_EQ(*ParseBytes("1.5GiB"), size_t{3} << 29);
  for (const char* bad : {"", "M", "0", "-1G", "nan", "1e30", "3X"})
    EXPECT_FALSE(ParseBytes(bad).ok()) << bad;
}

TEST(ProgressBarTest, EstimatesFromWhatThisRunMeasured) {
  EXPECT_EQ(ProgressBar(20, 10, 40, absl::Seconds(35)),
            "[############............]  20/40  about 1m10s left");
  EXPECT_EQ(ProgressBar(0, 0, 3, absl::Seconds(1)),
            "[........................]  0/3");
}

}  // namespace
}  // namespace cflobdd::internal
