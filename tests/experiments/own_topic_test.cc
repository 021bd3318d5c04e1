// A user's own program, which is faulty_study.cc.

#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "gmock/gmock.h"
#include "tests/experiments/shell.h"

namespace cflobdd {
namespace {

using testing::HasSubstr;
using OwnTopicTest = ShellTest;

std::string Study(const std::string& flags) {
  return "$ROOT/tests/experiments/faulty_study " + flags;
}

TEST_F(OwnTopicTest, ABadTopicIsRefusedByName) {
  for (const auto& [fault, message] :
       std::vector<std::pair<std::string, std::string>>{
           {"family", "family \"tight\" has a name that is taken"},
           {"spelling", "\"a:b\" needs a name of letters"},
           {"parameter", "parameter \"seed\" has a name that is taken"},
           {"default", "\"how\" needs least <= default <= most"},
           {"kind", "\"sdd\" has a name that is taken"},
           {"size", "size \"Stored  bytes\" has a name that is taken"},
           {"sweep", "the sweep bad:1: "}}) {
    const Result result =
        Shell("FAULT=" + fault + " " + Study("--expr=a --out=r.binpb"));
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.err, HasSubstr(message));
    EXPECT_FALSE(Exists("r.binpb"));
  }
  EXPECT_THAT(Shell(Study("--family=own:n=0")).err,
              HasSubstr("own: n must be a whole number from 1 to 4096, not 0"));
}

TEST_F(OwnTopicTest, AFamilyOfALaterReleaseGivesWay) {
  EXPECT_EQ(Records("FAULT=later " + Study("--family=fragile:n=3"))
                .at(0)
                .function()
                .variables(),
            3);
}

TEST_F(OwnTopicTest, AFailingMemberLosesNoOtherRecord) {
  const std::vector<std::string> messages = {
      "no definition",    "no parameter \"typo\"",
      "lacks a way",      "its family failed",
      "period",           "an exception",
      "its family failed"};
  for (size_t how = 1; how <= messages.size(); ++how) {
    for (const char* route : {"convert", "apply"}) {
      const std::vector<Record> records =
          Records(Study(absl::StrCat("--family=own:n=2..4,how=", how,
                                     " --route=", route)),
                  1);
      ASSERT_EQ(records.size(), 3) << how;
      EXPECT_EQ(records[0].models(), "2");
      EXPECT_EQ(records[1].outcome(), Record::ERROR);
      EXPECT_THAT(records[1].timing().limit(), HasSubstr(messages[how - 1]));
      EXPECT_EQ(records[2].models(), "8");
    }
  }
}

TEST_F(OwnTopicTest, AFailingKindOrCheckLosesNoOtherOutput) {
  std::string circuit = "INPUT(a)\n";
  for (const char* name : {"first", "throws", "fails", "typo", "negative",
                           "twice", "wrong", "last", "huge"})
    absl::StrAppend(&circuit, "OUTPUT(", name, ")\n", name, " = NOT(a)\n");
  Write("c.bench", circuit);
  const std::vector<Record> records = Records(
      Study("c.bench --also=turn --check --route=both --out=r.binpb"), 4);
  ASSERT_EQ(records.size(), 9);
  const std::vector<std::string> messages = {
      "turn failed: an exception was thrown: a <b> & c",
      "turn failed: it gave up", "\"tern\" is not among", "is negative",
      "taken by another check"};
  for (size_t i = 0; i < messages.size(); ++i) {
    EXPECT_EQ(records[1 + i].outcome(), Record::ERROR);
    EXPECT_THAT(records[1 + i].timing().limit(), HasSubstr(messages[i]));
  }
  EXPECT_EQ(records[6].outcome(), Record::CHECK_FAILED);
  EXPECT_EQ(records[7].outcome(), Record::OK);
  EXPECT_EQ(records[7].sizes(0).value(), "8");
  EXPECT_EQ(records[8].outcome(), Record::MEMORY_LIMIT);
  EXPECT_THAT(Shell("aggregate r.binpb --out=r").err,
              HasSubstr("5 instances ended with an error"));
}

TEST_F(OwnTopicTest, ACrashIsNamedAndResumingPassesIt) {
  const std::string command =
      Study("--family=own:n=2..4,how=8 --jobs=1 --out=r.binpb --resume");
  EXPECT_THAT(Shell(command).err, HasSubstr("crashed while measuring own:n=3"));
  Shell(command);
  EXPECT_EQ(Shell(command).status, 3);
  const std::vector<Record> records = ReadRecords("r.binpb");
  ASSERT_EQ(records.size(), 3);
  EXPECT_EQ(records[1].outcome(), Record::CRASHED);
  EXPECT_EQ(records[2].models(), "8");
}

TEST_F(OwnTopicTest, TheStockReportShowsANewSize) {
  Shell(
      Study("--family=own:n=1024,2048,4096 --samples=2 --also=turn --study=s "
            "--out=r.binpb"));
  ASSERT_EQ(Shell("aggregate r.binpb r.binpb --out=r").status, 0);
  EXPECT_THAT(Read("r/records.csv"), HasSubstr(",cube_size,"));
  EXPECT_THAT(Read("r/summary.csv"), HasSubstr("cube_size,2,0,1073741824,"));
  EXPECT_THAT(Read("r/figures/s_sizes.tex"), HasSubstr("cube\\_\\% size"));
  EXPECT_THAT(Read("r/tables/s_settings_cube_size.csv"),
              HasSubstr("8589934592"));
  // |B| is 2n + 1, so the size is its cube.
  EXPECT_THAT(Read("r/tables/s_exponents.csv"), HasSubstr(",3.00"));
}

TEST_F(OwnTopicTest, TheStockReportNamesTheMissingMembersOfAnUnknownFamily) {
  Shell(Study("--family=own:n=5,6 --seed=9 --shard=0/2 --out=r.binpb"));
  ASSERT_EQ(Shell("aggregate r.binpb --out=r").status, 0);
  EXPECT_THAT(Read("r/records.csv"),
              HasSubstr("\"own:n=6,how=0,seed=9,sample=0\",own,,6,9,0,convert,"
                        "file,balanced,,MISSING"));
}

TEST_F(OwnTopicTest, ABadSectionLeavesTheOldReport) {
  Shell(Study("--expr=a --out=r.binpb"));
  ASSERT_EQ(Shell(Study("r.binpb --report=r")).status, 0);
  const std::string old = Read("r/report.md");
  EXPECT_THAT(old,
              testing::AllOf(HasSubstr("Mine"), HasSubstr("Study: faulty")));
  EXPECT_THAT(
      Shell("FAULT=section " + Study("r.binpb --report=r")).err,
      HasSubstr("the section \"Mine\": an exception was thrown: no words"));
  EXPECT_THAT(Shell("FAULT=table " + Study("r.binpb --report=r")).err,
              HasSubstr("needs a cell for each"));
  EXPECT_EQ(Read("r/report.md"), old);
  EXPECT_THAT(Shell(Study("r.binpb --report=r --jobs=1")).err,
              HasSubstr("--jobs does not go with --report"));
}

}  // namespace
}  // namespace cflobdd
