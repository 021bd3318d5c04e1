// Files of records, in either encoding.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_RECORD_FILE_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_RECORD_FILE_H_

#include <cstdint>
#include <fstream>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "experiments/record.pb.h"

namespace cflobdd::internal::experiments {

// The `schema_version` that this release writes, and the newest that it reads.
inline constexpr uint32_t kSchemaVersion = 1;

enum class Encoding {
  kBinary,     // .binpb
  kJsonLines,  // .jsonl
};

absl::StatusOr<Encoding> EncodingOfPath(absl::string_view path);

// One message after its length, or one line with its newline. Protobuf's text
// must be UTF-8, so any other byte in a name is spelled like \xe9.
std::string Encode(Record record, Encoding encoding);

// The same in two steps, which spares a large record its copy.
void RepairNames(Record& record);
std::string EncodeRepaired(const Record& repaired, Encoding encoding);

// Reads a file one record at a time.
class RecordReader {
 public:
  // What to make of a last line that is a whole record but for its newline.
  enum class UnendedLine {
    kTorn,   // For a caller that will append to the file.
    kWhole,  // For one that only reads it.
  };

  static absl::StatusOr<RecordReader> Open(
      const std::string& path, UnendedLine unended_line = UnendedLine::kTorn);

  // Replaces `record` with the next one. Returns false at the end of the file
  // or at a torn last record. Damage anywhere else and a newer schema are
  // errors that name the file and the place.
  absl::StatusOr<bool> Next(Record& record);

  // Goes on from a value that `offset` has had.
  void Seek(uint64_t offset);

  // The number of bytes up to the end of the last whole record that was read.
  uint64_t offset() const { return offset_; }

  // Whether `Next` returned false because the file ends with the start of a
  // record, as an interrupted run leaves it. Cutting it at `offset()` fixes it.
  bool torn() const { return torn_; }

 private:
  RecordReader(const std::string& path, Encoding encoding,
               UnendedLine unended_line);

  // As `Next`, but they leave the schema's version unchecked.
  absl::StatusOr<bool> NextMessage(Record& record);
  absl::StatusOr<bool> NextLine(Record& record);

  // Appends up to `bytes` bytes to `buffer_`, and says whether all were there.
  bool Read(uint64_t bytes);
  bool ReadLine();
  bool OnlyZerosRemain();
  absl::Status Error(absl::string_view problem) const;

  std::string path_;
  Encoding encoding_;
  UnendedLine unended_line_;
  std::ifstream file_;
  std::string buffer_;
  uint64_t position_ = 0;  // Bytes taken from the file.
  uint64_t offset_ = 0;
  uint64_t line_ = 0;
  bool torn_ = false;
};

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_RECORD_FILE_H_
