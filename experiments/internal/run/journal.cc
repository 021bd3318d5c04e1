#include "experiments/internal/run/journal.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/causes.h"
#include "base/internal/file_update.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"

namespace cflobdd::internal::experiments {

absl::StatusOr<std::unique_ptr<Journal>> Journal::Open(
    const std::string& path, Existing existing,
    absl::FunctionRef<absl::Status(const Record&)> belongs) {
  CFLOBDD_ASSIGN_OR_RETURN(const Encoding encoding, EncodingOfPath(path));
  CFLOBDD_RETURN_IF_ERROR(CheckWritable(path));
  std::unique_ptr<Journal> journal(new Journal(path, encoding));
  if (access(path.c_str(), F_OK) != 0) return journal;
  if (existing == Existing::kRefuse) return AlreadyExists(path);
  CFLOBDD_RETURN_IF_ERROR(journal->Lock(0));
  journal->overwrites_ = existing == Existing::kOverwrite;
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
  // This also removes what a killed run has left.
  if (writing_) unlink(HiddenBeside(FollowLinks(path_), "old").c_str());
  if (descriptor_ >= 0) close(descriptor_);
}

absl::Status Journal::Lock(int open_flags) {
  descriptor_ =
      open(path_.c_str(), O_RDWR | O_APPEND | O_CLOEXEC | open_flags, 0666);
  if (descriptor_ < 0) return FileError(path_, "write");
  if (!TryToLock(descriptor_)) {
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

bool Journal::HasResumed(uint64_t instance) {
  const std::lock_guard lock(mutex_);
  const auto end = entries_.begin() + static_cast<ptrdiff_t>(resumed_);
  const auto entry = std::lower_bound(entries_.begin(), end, Entry{instance});
  return entry != end && entry->instance == instance;
}

absl::Status Journal::ForEachResumed(uint64_t instance, uint32_t first_part,
                                     absl::FunctionRef<void(Record)> visit) {
  const std::lock_guard lock(mutex_);
  const auto end = entries_.begin() + static_cast<ptrdiff_t>(resumed_);
  for (auto entry =
           std::lower_bound(entries_.begin(), end, Entry{instance, first_part});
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

absl::Status Journal::SetOldFileAside() {
  const std::string target = FollowLinks(path_);
  const std::string hidden = HiddenBeside(target, "old");
  // Without the right to rename it, the file is overwritten where it is.
  struct stat info;
  if (fstat(descriptor_, &info) != 0 || !S_ISREG(info.st_mode) ||
      std::rename(target.c_str(), hidden.c_str()) != 0)
    return absl::OkStatus();
  old_file_ = hidden;
  target_ = target;
  close(descriptor_);
  CFLOBDD_RETURN_IF_ERROR(Lock(O_CREAT));
  fchmod(descriptor_, info.st_mode & 0777);
  return absl::OkStatus();
}

absl::Status Journal::Abandon(const absl::Status& failure) {
  if (old_file_.empty()) return failure;
  std::filesystem::path partial = target_;
  partial.replace_extension(".partial" + partial.extension().string());
  const bool keeps_records = !entries_.empty() &&
                             access(partial.c_str(), F_OK) != 0 &&
                             std::rename(target_.c_str(), partial.c_str()) == 0;
  writing_ = false;
  if (std::rename(old_file_.c_str(), target_.c_str()) != 0) {
    return WithMessage(
        failure,
        absl::StrCat(failure.message(), "; the old file is now ", old_file_));
  }
  return WithMessage(
      failure,
      absl::StrCat(failure.message(), "; the old file is unchanged",
                   keeps_records ? ", and the new records so far are in " +
                                       partial.string()
                                 : ""));
}

absl::Status Journal::StartWriting() {
  if (writing_) return absl::OkStatus();
  if (std::exchange(overwrites_, false))
    CFLOBDD_RETURN_IF_ERROR(SetOldFileAside());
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
    for (uint64_t done = 0; done < entry.bytes; done += kPiece) {
      const size_t start = piece.size();
      const size_t bytes = std::min<uint64_t>(kPiece, entry.bytes - done);
      piece.resize(start + bytes);
      errno = EIO;  // For a file that has become shorter.
      if (pread(descriptor_, &piece[start], bytes,
                static_cast<off_t>(entry.offset + done)) !=
          static_cast<ssize_t>(bytes))
        return false;
      if (piece.size() >= kPiece &&
          !WriteAll(descriptor, std::exchange(piece, "")))
        return false;
    }
  }
  return WriteAll(descriptor, piece);
}

}  // namespace cflobdd::internal::experiments
