#include "experiments/internal/run/journal.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"

namespace cflobdd::internal {

absl::StatusOr<std::unique_ptr<Journal>> Journal::Open(
    const std::string& path, Existing existing,
    absl::FunctionRef<absl::Status(const Record&)> belongs) {
  CFLOBDD_ASSIGN_OR_RETURN(const Encoding encoding, EncodingOfPath(path));
  CFLOBDD_RETURN_IF_ERROR(CheckWritable(path));
  std::unique_ptr<Journal> journal(new Journal(path, encoding));
  if (access(path.c_str(), F_OK) != 0) return journal;
  if (existing == Existing::kRefuse) return AlreadyExists(path);
  CFLOBDD_RETURN_IF_ERROR(journal->Lock(0));
  if (existing == Existing::kResume)
    CFLOBDD_RETURN_IF_ERROR(journal->ReadExisting(belongs));
  return journal;
}

absl::Status Journal::AlreadyExists(const std::string& path) {
  return absl::AlreadyExistsError(absl::StrCat(
      path,
      " exists; complete it with --resume, or replace it with --overwrite"));
}

Journal::~Journal() {
  if (descriptor_ >= 0) close(descriptor_);
}

absl::Status Journal::Lock(int open_flags) {
  descriptor_ =
      open(path_.c_str(), O_RDWR | O_APPEND | O_CLOEXEC | open_flags, 0666);
  if (descriptor_ < 0) return FileError(path_, "write");
  // Some cluster file systems have no locks, and the run goes on without one.
  if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    return absl::FailedPreconditionError(
        absl::StrCat(path_, ": another run is writing to this file"));
  }
  return absl::OkStatus();
}

absl::Status Journal::ReadExisting(
    absl::FunctionRef<absl::Status(const Record&)> belongs) {
  const auto refuse = [&](absl::string_view cause) {
    return absl::FailedPreconditionError(
        absl::StrCat(path_, ": cannot resume: ", cause));
  };
  CFLOBDD_ASSIGN_OR_RETURN(reader_, RecordReader::Open(path_));
  for (Record record;;) {
    CFLOBDD_ASSIGN_OR_RETURN(const bool found, reader_->Next(record));
    if (!found) break;
    if (const absl::Status status = belongs(record); !status.ok())
      return refuse(status.message());
    Note(record, reader_->offset() - size_);
  }
  std::sort(entries_.begin(), entries_.end());
  resumed_ = entries_.size();
  for (size_t i = 0; i < resumed_; ++i) {
    const bool continues =
        i > 0 && entries_[i - 1].instance == entries_[i].instance;
    if (entries_[i].part != (continues ? entries_[i - 1].part + 1 : 0)) {
      return refuse(absl::StrCat("a record of instance ", entries_[i].instance,
                                 " was removed or doubled"));
    }
  }
  return absl::OkStatus();
}

absl::Status Journal::ForEachResumed(uint64_t instance,
                                     absl::FunctionRef<void(Record)> visit) {
  const std::lock_guard lock(mutex_);
  const auto end = entries_.begin() + static_cast<ptrdiff_t>(resumed_);
  for (auto entry = std::lower_bound(entries_.begin(), end, Entry{instance});
       entry != end && entry->instance == instance; ++entry) {
    reader_->Seek(entry->offset);
    Record record;
    CFLOBDD_ASSIGN_OR_RETURN(const bool found, reader_->Next(record));
    if (!found)
      return absl::DataLossError(
          absl::StrCat(path_, ": the file was changed during the run"));
    visit(std::move(record));
  }
  return absl::OkStatus();
}

absl::Status Journal::StartWriting() {
  if (writing_) return absl::OkStatus();
  if (descriptor_ < 0) CFLOBDD_RETURN_IF_ERROR(Lock(O_CREAT | O_EXCL));
  if (ftruncate(descriptor_, static_cast<off_t>(size_)) != 0)
    return FileError(path_, "write");
  writing_ = true;
  return absl::OkStatus();
}

void Journal::Note(const Record& record, uint64_t bytes) {
  entries_.push_back(
      {record.place().instance(), record.place().part(), size_, bytes});
  size_ += bytes;
}

absl::Status Journal::Append(const Record& record) {
  const std::string bytes = EncodeRepaired(record, encoding_);
  const std::lock_guard lock(mutex_);
  CFLOBDD_RETURN_IF_ERROR(StartWriting());
  if (!WriteAll(descriptor_, bytes)) {
    const absl::Status failure = FileError(path_, "write");
    writing_ = false;
    StartWriting().IgnoreError();  // Cuts off the half-written record.
    return failure;
  }
  Note(record, bytes.size());
  synced_ = false;
  return absl::OkStatus();
}

absl::Status Journal::Sync() {
  if (const std::lock_guard lock(mutex_); std::exchange(synced_, true))
    return absl::OkStatus();
  return fsync(descriptor_) == 0 ? absl::OkStatus() : FileError(path_, "write");
}

absl::Status Journal::Finish() {
  CFLOBDD_RETURN_IF_ERROR(StartWriting());
  std::sort(entries_.begin(), entries_.end());
  if (std::is_sorted(
          entries_.begin(), entries_.end(),
          [](const Entry& a, const Entry& b) { return a.offset < b.offset; }))
    return Sync();
  return WriteFileAtomically(
      path_, [&](int descriptor) { return CopyEntries(descriptor); });
}

bool Journal::CopyEntries(int descriptor) const {
  constexpr size_t kPiece = 1 << 20;
  std::string piece;
  for (const Entry& entry : entries_) {
    const size_t start = piece.size();
    piece.resize(start + entry.bytes);
    errno = EIO;  // For a file that has become shorter.
    if (pread(descriptor_, &piece[start], entry.bytes,
              static_cast<off_t>(entry.offset)) !=
        static_cast<ssize_t>(entry.bytes))
      return false;
    if (piece.size() >= kPiece &&
        !WriteAll(descriptor, std::exchange(piece, "")))
      return false;
  }
  return WriteAll(descriptor, piece);
}

}  // namespace cflobdd::internal
