#include "experiments/records.h"

#include <utility>

#include "base/internal/macros.h"
#include "experiments/internal/records/record_file.h"

namespace cflobdd {

using internal::experiments::RecordReader;

absl::StatusOr<RecordFile> RecordFile::Open(const std::string& path) {
  CFLOBDD_ASSIGN_OR_RETURN(
      RecordReader reader,
      RecordReader::Open(path, RecordReader::UnendedLine::kWhole));
  RecordFile file;
  file.reader_ = std::make_shared<RecordReader>(std::move(reader));
  return file;
}

absl::StatusOr<bool> RecordFile::Next(Record& record) {
  return reader_->Next(record);
}

bool RecordFile::torn() const { return reader_->torn(); }

}  // namespace cflobdd
