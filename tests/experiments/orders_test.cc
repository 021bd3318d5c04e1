// The orders that serve all outputs of a file, as a user meets them.

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "gmock/gmock.h"
#include "tests/experiments/shell.h"

namespace cflobdd {
namespace {

using testing::HasSubstr;
using testing::Not;

class OrdersTest : public ShellTest {
 protected:
  // All bits of one number are declared before those of the other, which is the
  // worst order. Each bit of the sum is 1 for half of the inputs.
  void WriteAdder(const std::string& name, int bits) {
    std::string text;
    for (int i = 0; i < 2 * bits; ++i)
      absl::StrAppendFormat(&text, "INPUT(%c%d)\n", "ab"[i / bits], i % bits);
    text += "OUTPUT(s0)\ns0 = XOR(a0, b0)\nc0 = AND(a0, b0)\n";
    for (int i = 1; i < bits; ++i) {
      absl::StrAppendFormat(&text,
                            "OUTPUT(s%1$d)\nx%1$d = XOR(a%1$d, b%1$d)\n"
                            "s%1$d = XOR(x%1$d, c%2$d)\n"
                            "g%1$d = AND(a%1$d, b%1$d)\n"
                            "p%1$d = AND(x%1$d, c%2$d)\n"
                            "c%1$d = OR(g%1$d, p%1$d)\n",
                            i, i - 1);
    }
    Write(name, text);
  }

  // The last record, after a check that its order gives the same sizes again.
  Record Replayed(const std::string& command, const std::string& order) {
    const Record found = Records(command + " --order=" + order).back();
    Write("found", absl::StrJoin(found.order(), "\n"));
    const Record again = Records(command + " --order=@found").back();
    EXPECT_EQ(again.total().DebugString(), found.total().DebugString());
    EXPECT_EQ(again.cflobdd().edges(), found.cflobdd().edges());
    EXPECT_EQ(again.bdd().nodes(), found.bdd().nodes());
    return found;
  }
};

TEST_F(OrdersTest, DynamicBuildsWhatTheDeclaredOrderCannot) {
  WriteAdder("adder.bench", 30);
  const std::string command = "measure adder.bench --max_memory=32M";
  const std::vector<Record> sums = Records(command + " --order=dynamic");
  ASSERT_EQ(sums.size(), 30);
  for (const Record& sum : sums)
    EXPECT_EQ(sum.models(), absl::StrCat(uint64_t{1} << 59));
  EXPECT_LE(sums.back().total().reduced_nodes(), 9 * 30);
  EXPECT_THAT(Records(command + " --outputs=s29", 3).at(0).timing().limit(),
              HasSubstr("--order=dynamic"));
}

TEST_F(OrdersTest, EachOrderReplaysOnEachRoute) {
  WriteAdder("adder.bench", 7);
  for (const std::string route : {"convert", "apply", "both --check", "bdd"}) {
    const std::string command = "measure adder.bench --route=" + route;
    Replayed(command + " --outputs=s6", "dfs+sift_bdd");
    for (const char* order :
         {"force", "dynamic", "dynamic_cflobdd", "reverse+dynamic"}) {
      SCOPED_TRACE(route + " " + order);
      const Record last = Replayed(command, order);
      EXPECT_EQ(last.method().order(), order);
      EXPECT_EQ(last.models(), "8192");
    }
  }
}

TEST_F(OrdersTest, TheSearchForCflobddsIsNeverWorse) {
  WriteAdder("adder.bench", 11);
  for (const std::string tree : {"balanced", "unpadded", "ternary"}) {
    const std::string command = "measure adder.bench --decomposition=" + tree;
    EXPECT_LE(
        std::stoi(
            Replayed(command, "dynamic_cflobdd").total().cflobdd().edges()),
        std::stoi(Replayed(command, "dynamic").total().cflobdd().edges()));
  }
}

TEST_F(OrdersTest, JobsAndMemoryChangeNoRecord) {
  WriteAdder("a.bench", 20);
  WriteAdder("b.bench", 9);
  const std::string command =
      "measure a.bench b.bench --order=force,dynamic,dynamic_cflobdd "
      "--sift_steps=1000000 ";
  EXPECT_EQ(Essence(Records(command + "--jobs=1")),
            Essence(Records(command + "--jobs=3 --max_memory=40M")));
}

TEST_F(OrdersTest, EveryKindOfSubjectKeepsItsModels) {
  Write("f.cnf", "p cnf 6 3\nc p show 1 2 5 6 0\n1 -5 3 0\n-3 6 0\n2 4 -6 0\n");
  ASSERT_EQ(
      Shell("measure examples/adder2.blif --order=reverse --save=a.dd").status,
      0);
  for (const std::string subject :
       {"f.cnf", "f.cnf --project", "a.dd", "--family=multiplier:bits=4",
        "--family=layered:variables=9,width=3", "--expr='a & c | b & d'"}) {
    const std::string command = "measure --route=both " + subject;
    const std::string models = Records(command).back().models();
    for (const char* order :
         {"force", "dynamic", "dynamic_cflobdd", "force+dynamic"}) {
      SCOPED_TRACE(subject + " " + order);
      EXPECT_EQ(Replayed(command, order).models(), models);
    }
  }
}

TEST_F(OrdersTest, ASearchStartsFromAFile) {
  Write("start", "d\nb\n-\nc\na\n");
  const std::string command = "measure --expr='a & c | b & d' --order=@start";
  const Record found = Records(command + "+sift_cflobdd").back();
  EXPECT_EQ(found.method().order(), "given+sift_cflobdd");
  EXPECT_LE(std::stoi(found.cflobdd().edges()),
            std::stoi(Records(command).back().cflobdd().edges()));
  const auto error = [&](const std::string& order) {
    return Shell("measure --expr=a --order=" + order).err;
  };
  EXPECT_THAT(error("dfs+force"), HasSubstr("force is no search"));
  EXPECT_THAT(error("sift_bdd+dynamic"), HasSubstr("cannot follow sift_bdd"));
  EXPECT_THAT(error("dfs+"), HasSubstr("unknown order"));
}

TEST_F(OrdersTest, AFilesTimeLimitEndsAllItsOutputs) {
  WriteAdder("hard.bench", 60);
  const std::vector<Record> records =
      Records("measure hard.bench --file_time_limit=0.3s", 3);
  ASSERT_EQ(records.size(), 60);
  EXPECT_EQ(records.back().outcome(), Record::TIME_LIMIT);
  EXPECT_THAT(records.back().timing().limit(), HasSubstr("--file_time_limit"));
}

TEST_F(OrdersTest, TheAdviceAfterDynamicNamesNoOtherOrder) {
  const Record record =
      Records(
          "measure --family=multiplier:bits=20 --order=dynamic --max_memory=1M",
          3)
          .back();
  EXPECT_EQ(record.outcome(), Record::MEMORY_LIMIT);
  EXPECT_THAT(record.timing().limit(), Not(HasSubstr("--order=")));
}

}  // namespace
}  // namespace cflobdd
