// Reading the records that the programs write. record.proto describes them.

#ifndef CFLOBDD_EXPERIMENTS_RECORDS_H_
#define CFLOBDD_EXPERIMENTS_RECORDS_H_

#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "experiments/record.pb.h"

namespace cflobdd {

namespace internal::experiments {
class RecordReader;
}  // namespace internal::experiments

// A .binpb or .jsonl file, which is read one record at a time.
class RecordFile {
 public:
  static absl::StatusOr<RecordFile> Open(const std::string& path);

  // Replaces `record` with the next one, or returns false at the end. Damage
  // and a newer schema are errors that name the file and the place.
  absl::StatusOr<bool> Next(Record& record);

  // Whether the file has ended with a part of a record, as an interrupted run
  // leaves it.
  bool torn() const;

 private:
  RecordFile() = default;

  std::shared_ptr<internal::experiments::RecordReader> reader_;
};

}  // namespace cflobdd

#endif  // CFLOBDD_EXPERIMENTS_RECORDS_H_
