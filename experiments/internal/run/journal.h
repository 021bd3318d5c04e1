// The file behind --out. Records are appended as they finish, in whatever
// order, so that a run that is killed loses none. At the end they are put in
// order.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RUN_JOURNAL_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RUN_JOURNAL_H_

#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "experiments/internal/records/record_file.h"
#include "experiments/record.pb.h"

namespace cflobdd::internal::experiments {

// Threads may share one. It changes nothing on disk before it has a record.
class Journal {
 public:
  // What to do about a file that exists.
  enum class Existing { kRefuse, kOverwrite, kResume };

  // The memory that it takes for each record.
  static constexpr size_t kBytesPerRecord = 34;

  // To resume, every record of the file must pass `belongs`. A torn last one is
  // dropped.
  static absl::StatusOr<std::unique_ptr<Journal>> Open(
      const std::string& path, Existing existing,
      absl::FunctionRef<absl::Status(const Record&)> belongs);
  // The error with which `Open` refuses a file.
  static absl::Status AlreadyExists(const std::string& path);
  ~Journal();

  // An earlier run may have left an instance's first records, or all. The
  // second function visits them, from this part on.
  bool HasResumed(uint64_t instance);
  absl::Status ForEachResumed(uint64_t instance, uint32_t first_part,
                              absl::FunctionRef<void(Record)> visit);

  // Its names must have been repaired. The record survives the end of the
  // process at once, and that of the machine after the next `Sync`.
  absl::Status Append(const Record& record);
  absl::Status Sync();

  // Replaces the file by one in input order, unless it is in order already.
  absl::Status Finish();

  // Ends a run that has failed. If it was to overwrite a file, that is put
  // back, and the new records stay beside it. The result is the failure, and
  // says so.
  absl::Status Abandon(const absl::Status& failure);

 private:
  struct Entry {
    uint64_t instance;
    uint32_t part;
    uint64_t offset;
    uint64_t bytes;

    friend auto operator<=>(const Entry&, const Entry&) = default;
  };

  Journal(const std::string& path, Encoding encoding)
      : path_(path), encoding_(encoding) {}

  absl::Status Lock(int open_flags);
  absl::Status ReadExisting(
      absl::FunctionRef<absl::Status(const Record&)> belongs);
  absl::Status SetOldFileAside();
  absl::Status StartWriting();
  void Note(const Record& record, uint64_t bytes);
  bool CopyEntries(int descriptor) const;

  const std::string path_;
  const Encoding encoding_;
  std::mutex mutex_;
  int descriptor_ = -1;
  bool overwrites_ = false;
  // While a file is being overwritten: its hidden name, and its own.
  std::string old_file_;
  std::string target_;
  bool writing_ = false;
  bool synced_ = true;
  uint64_t size_ = 0;
  // The first `resumed_` come from an earlier run, and are sorted.
  std::deque<Entry> entries_;
  size_t resumed_ = 0;
  std::optional<RecordReader> reader_;
};

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RUN_JOURNAL_H_
