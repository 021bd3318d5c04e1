#include <fstream>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "base/internal/text.h"
#include "experiments/internal/records/abbreviate.h"
#include "experiments/internal/records/record_file.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace cflobdd::internal {
namespace {

using experiments::Abbreviate;
using experiments::Encode;
using experiments::Encoding;
using experiments::EncodingOfPath;
using experiments::kSchemaVersion;
using experiments::RecordReader;

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using enum Encoding;

// Long enough for a length of two bytes.
Record Named(const std::string& name) {
  Record record;
  record.set_schema_version(kSchemaVersion);
  record.set_outcome(Record::OK);
  record.mutable_function()->set_name(name);
  record.mutable_cflobdd()->set_edges("73787117032947913045");
  record.set_log2_models(1.5);
  record.mutable_provenance()->set_command(std::string(100, 'x'));
  return record;
}

struct Reading {
  std::vector<std::string> names;
  uint64_t offset;
  bool torn;
  std::string error;
};

Reading Read(
    const std::string& bytes, Encoding encoding,
    RecordReader::UnendedLine unended = RecordReader::UnendedLine::kTorn) {
  const std::string path =
      testing::TempDir() + (encoding == kBinary ? "/r.binpb" : "/r.jsonl");
  std::ofstream(path) << bytes;
  RecordReader reader = RecordReader::Open(path, unended).value();
  std::vector<std::string> names;
  Record record;
  absl::StatusOr<bool> found;
  while ((found = reader.Next(record)).value_or(false)) {
    names.push_back(record.function().name());
  }
  return {names, reader.offset(), reader.torn(),
          std::string(found.status().message())};
}

TEST(EncodeTest, WritesTheDocumentedBytes) {
  Record record;
  record.set_schema_version(1);
  record.mutable_bdd()->set_reduced_nodes(5);
  EXPECT_EQ(Encode(record, kBinary), "\x06\x08\x01\x32\x02\x10\x05");
  EXPECT_EQ(Encode(record, kJsonLines),
            "{\"schema_version\":1,\"bdd\":{\"reduced_nodes\":\"5\"}}\n");
}

TEST(EncodeTest, TheExtensionChoosesTheEncoding) {
  EXPECT_EQ(EncodingOfPath("a.jsonl/b.binpb").value(), kBinary);
  EXPECT_EQ(EncodingOfPath("b.jsonl").value(), kJsonLines);
  EXPECT_FALSE(EncodingOfPath("b.json").ok());
  EXPECT_FALSE(RecordReader::Open(testing::TempDir() + "/none.jsonl").ok());
}

class ReaderTest : public testing::TestWithParam<Encoding> {
 protected:
  std::string Bytes(const std::string& name) {
    return Encode(Named(name), GetParam());
  }
};

TEST_P(ReaderTest, KeepsAnyName) {
  EXPECT_THAT(Read(Bytes("a\n\"é") + Bytes("caf\xe9"), GetParam()).names,
              ElementsAre("a\n\"é", "caf\\xe9"));
}

TEST_P(ReaderTest, FindsTheLastWholeRecordOfAFileCutAnywhere) {
  const std::string file = Bytes("a") + Bytes("b");
  const size_t each = file.size() / 2;
  for (size_t size = 0; size <= file.size(); ++size) {
    const Reading reading = Read(file.substr(0, size), GetParam());
    ASSERT_EQ(reading.error, "") << size;
    EXPECT_EQ(reading.names.size(), size / each);
    EXPECT_EQ(reading.offset, size / each * each);
    EXPECT_EQ(reading.torn, size % each != 0);
  }
}

TEST_P(ReaderTest, TakesZerosAtTheEndForATornRecord) {
  for (const std::string& start : {std::string(), Bytes("b").substr(0, 20)}) {
    const Reading reading =
        Read(Bytes("a") + start + std::string(4096, '\0'), GetParam());
    EXPECT_TRUE(reading.torn) << reading.error;
    EXPECT_EQ(reading.offset, Bytes("a").size());
  }
}

TEST_P(ReaderTest, RefusesDamageInTheMiddle) {
  for (const std::string& damage :
       {Bytes("b").substr(0, 20), std::string(9, '\0')}) {
    const Reading reading =
        Read(Bytes("a") + damage + Bytes("c") + Bytes("d"), GetParam());
    EXPECT_FALSE(reading.torn);
    EXPECT_THAT(
        reading.error,
        HasSubstr(GetParam() == kBinary ? "r.binpb: byte " : "r.jsonl:2: "));
  }
}

TEST_P(ReaderTest, DoesNotTakeAnotherKindOfFileForATornOne) {
  const Reading reading = Read("my notes", GetParam());
  EXPECT_FALSE(reading.torn);
  EXPECT_NE(reading.error, "");
}

TEST_P(ReaderTest, RefusesANewerSchemaAndNone) {
  Record record = Named("a");
  record.set_schema_version(kSchemaVersion + 1);
  EXPECT_THAT(Read(Encode(record, GetParam()), GetParam()).error,
              HasSubstr("is newer than this release"));
  record.clear_schema_version();
  EXPECT_THAT(Read(Encode(record, GetParam()), GetParam()).error,
              HasSubstr("no schema_version"));
}

INSTANTIATE_TEST_SUITE_P(Both, ReaderTest,
                         testing::Values(kBinary, kJsonLines));

TEST(BinaryTest, ALengthThatPointsPastTheEndIsNotATornRecord) {
  std::string file = Encode(Named("a"), kBinary) + Encode(Named("b"), kBinary);
  file[1] = 0x7f;
  const Reading reading = Read(file, kBinary);
  EXPECT_FALSE(reading.torn);
  EXPECT_THAT(reading.error, HasSubstr("byte 0: damaged record"));
}

TEST(JsonTest, ReadsWhatOtherToolsWrite) {
  const std::string line =
      R"({"schema_version": 1, "later": [1], "function": {"name": "a"}})";
  const Reading reading =
      Read(absl::StrCat("\xef\xbb\xbf", line, "\r\n\n", line), kJsonLines,
           RecordReader::UnendedLine::kWhole);
  EXPECT_THAT(reading.names, ElementsAre("a", "a"));
  EXPECT_FALSE(reading.torn);
}

TEST(Utf8Test, SpellsOutWhatIsNotUtf8) {
  EXPECT_EQ(RepairUtf8("aé中😀"), "aé中😀");
  // Cut short, overlong, a surrogate, and past the last character.
  EXPECT_EQ(RepairUtf8("\xe4\xb8 \xc0\xaf \xed\xa0\x80 \xf4\x90\x80\x80"),
            R"(\xe4\xb8 \xc0\xaf \xed\xa0\x80 \xf4\x90\x80\x80)");
}

TEST(AbbreviateTest, RoundsToTheWidth) {
  EXPECT_EQ(Abbreviate("2234186", 7), "2234186");
  EXPECT_EQ(Abbreviate("2235186", 6), "2.24e6");
  EXPECT_EQ(Abbreviate("1152930300838874494", 12), "1.15e18");
  EXPECT_EQ(Abbreviate("1152930300838874494", 6), "1.2e18");
  EXPECT_EQ(Abbreviate("1152930300838874494", 5), "1e18");
  EXPECT_EQ(Abbreviate("9995000000", 7), "1.00e10");
  EXPECT_EQ(Abbreviate("9995000000", 6), "1.0e10");
  EXPECT_EQ(Abbreviate("7" + std::string(20000, '0'), 10), "7.00e20000");
  EXPECT_EQ(Abbreviate("", 5), "");
}

}  // namespace
}  // namespace cflobdd::internal
