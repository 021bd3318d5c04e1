// The programs of 8b2223e wrote the files in data/. Every later release must
// take their flags and families, and open their records and diagrams whole.

#include <map>
#include <regex>
#include <string>
#include <vector>

#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "gmock/gmock.h"
#include "google/protobuf/util/message_differencer.h"
#include "tests/experiments/shell.h"

namespace cflobdd {
namespace {

using google::protobuf::util::MessageDifferencer;
using testing::HasSubstr;

class ReleasedProgramsTest : public ShellTest {
 protected:
  void SetUp() override {
    ShellTest::SetUp();
    ASSERT_EQ(Shell("cp $ROOT/tests/compat/data/* .").status, 0);
  }

  // Each line of the file is a program, and a line that it prints for the flag.
  void ExpectListed(const std::string& file, const std::string& flag) {
    std::map<std::string, std::string> printed;
    const std::string lines = Read(file);
    ASSERT_FALSE(lines.empty());
    for (absl::string_view line :
         absl::StrSplit(lines, '\n', absl::SkipEmpty())) {
      const auto [program, entry] = std::pair<std::string, std::string>(
          absl::StrSplit(line, absl::MaxSplits(' ', 1)));
      if (!printed.contains(program)) {
        printed[program] = absl::StrReplaceAll(
            " " + Shell(program + " " + flag).out, {{"\n", " "}});
      }
      EXPECT_THAT(printed[program], HasSubstr(" " + entry + " ")) << program;
    }
  }

  // A later release may add fields, but must keep all others as they were.
  static void ExpectAllFieldsKept(std::vector<Record> old,
                                  std::vector<Record> now) {
    ASSERT_EQ(old.size(), now.size());
    for (size_t i = 0; i < old.size(); ++i) {
      old[i].clear_timing();
      old[i].clear_provenance();
      // The reason for skipping a check may say how many bytes were in use.
      for (Record* record : {&old[i], &now[i]}) {
        for (auto& check : *record->mutable_checks()) {
          check.set_detail(std::regex_replace(
              check.detail(), std::regex("[0-9.]+ KiB"), "some KiB"));
        }
      }
      std::string differences;
      {
        MessageDifferencer differencer;
        differencer.set_scope(MessageDifferencer::PARTIAL);
        differencer.TreatAsSet(Record::descriptor()->FindFieldByName("checks"));
        differencer.ReportDifferencesToString(&differences);
        if (differencer.Compare(old[i], now[i])) continue;
      }
      ADD_FAILURE() << old[i].function().name() << ": " << differences;
    }
  }
};

TEST_F(ReleasedProgramsTest, EveryFlagKeepsItsDefault) {
  ExpectListed("flags.txt", "--help");
}

TEST_F(ReleasedProgramsTest, EveryFamilyKeepsItsParameters) {
  ExpectListed("families.txt", "--list_families");
}

TEST_F(ReleasedProgramsTest, RecordsOpenWhole) {
  const std::vector<Record> records = ReadRecords("records.binpb");
  ASSERT_EQ(records.size(), 15);
  EXPECT_EQ(Essence(ReadRecords("records.jsonl")), Essence(records));
  for (const Record& record : records) {
    Record known = record;
    known.DiscardUnknownFields();
    EXPECT_EQ(known.ByteSizeLong(), record.ByteSizeLong());
  }
  EXPECT_EQ(ReadRecords("late.jsonl").at(0).outcome(), Record::TIME_LIMIT);
}

TEST_F(ReleasedProgramsTest, TheSameSweepGivesTheSameRecords) {
  const std::string command = "measure --sweep=records.txtpb --max_memory=4M";
  ExpectAllFieldsKept(ReadRecords("records.binpb"),
                      Records(command + " --out=new.binpb", 3));
  EXPECT_THAT(Shell("aggregate records.binpb records.jsonl new.binpb "
                    "late.jsonl --out=report")
                  .err,
              HasSubstr("Read 46 records of 16 instances, and dropped 30"));
  const std::string before = Read("records.binpb");
  EXPECT_EQ(Records(command + " --out=records.binpb --resume", 3).size(), 15);
  EXPECT_EQ(Read("records.binpb"), before);
}

TEST_F(ReleasedProgramsTest, SavedDiagramsOpenWhole) {
  std::vector<Record> records;
  for (const std::string file :
       {"adder.dd", "custom.dd", "weighted.dd", "adder.dddmp"}) {
    for (const Record& record : Records("measure " + file))
      records.push_back(record);
  }
  ExpectAllFieldsKept(ReadRecords("saved.jsonl"), records);
}

TEST_F(ReleasedProgramsTest, AReportNamesWhatAnOldOutlineLacks) {
  // The second release did not describe the families of an outline.
  Write("old.jsonl",
        R"({"schema_version":1,"study":"s","outcome":"OK",)"
        R"("function":{"name":"tight:k=7","variables":128,"family":"tight",)"
        R"("parameters":[{"name":"k","value":7}]},"place":{"sweep":"0",)"
        R"("instances":3,"parts":1},"provenance":{"outline":{"part":[{)"
        R"("method":[{}],"family":["tight:7","uniform:5,values=3"],)"
        R"("seed":4,"samples":2}]}}})"
        "\n");
  ASSERT_EQ(Shell("aggregate old.jsonl --out=r").status, 0);
  EXPECT_THAT(Read("r/records.csv"),
              HasSubstr("\"uniform:variables=5,bias=0.5,values=3,seed=4,sample="
                        "1\",uniform,,5,4,1,"));
}

}  // namespace
}  // namespace cflobdd
