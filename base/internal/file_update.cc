#include "base/internal/file_update.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"
#include "base/internal/process_memory.h"
#include "base/internal/stop.h"

namespace cflobdd::internal {
namespace {

// Writes to the descriptor and closes it. Errors name `path`.
absl::Status WriteAndClose(int descriptor, const std::string& path,
                           absl::FunctionRef<bool(int)> fill, bool sync) {
  if (descriptor < 0) return FileError(path, "write");
  absl::Status status = ResultOrStop([&] {
    return fill(descriptor) && (!sync || fsync(descriptor) == 0)
               ? absl::OkStatus()
               : FileError(path, "write");
  });
  if (close(descriptor) != 0) status.Update(FileError(path, "write"));
  return status;
}

// Opens a hidden file, empty and locked. Gives -1 with errno set, which is
// EEXIST if the name is another's.
int Claim(const std::string& path) {
  const int descriptor =
      open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0) return -1;
  struct stat info;
  // Another process may have taken it for a leftover, before it was locked.
  if (TryToLock(descriptor) && fstat(descriptor, &info) == 0 &&
      info.st_nlink > 0)
    return descriptor;
  close(descriptor);
  errno = EEXIST;
  return -1;
}

// Removes a hidden file, unless its writer lives or may live.
void RemoveLeftover(const std::string& path) {
  const int descriptor =
      open(path.c_str(), O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
  if (descriptor < 0) return;
  struct stat opened, named;
  if (flock(descriptor, LOCK_EX | LOCK_NB) == 0 &&
      fstat(descriptor, &opened) == 0 && lstat(path.c_str(), &named) == 0 &&
      opened.st_ino == named.st_ino)
    unlink(path.c_str());
  close(descriptor);
}

bool Rename(const std::string& from, const std::string& to) {
  return std::rename(from.c_str(), to.c_str()) == 0;
}

}  // namespace

std::string HiddenBeside(const std::string& path, absl::string_view suffix) {
  constexpr size_t kLongestKept = 230;  // A name has at most 255 bytes.
  const size_t start = path.rfind('/') + 1;
  return absl::StrCat(path.substr(0, start), ".",
                      path.substr(start, kLongestKept), ".", suffix);
}

std::string FollowLinks(const std::string& path) {
  std::error_code error;
  if (!std::filesystem::is_symlink(path, error)) return path;
  const std::string target = std::filesystem::canonical(path, error);
  return error ? path : target;
}

bool TryToLock(int descriptor) {
  return flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

absl::Status SwapFiles(const std::vector<FileSwap>& swaps) {
  const ProcessLimit lifted;
  std::vector<std::pair<std::string, std::string>> done;
  const auto move = [&](const std::string& from, const std::string& to) {
    done.emplace_back(from, to);
    if (Rename(from, to)) return true;
    done.pop_back();
    return false;
  };
  const auto undo = [&](const FileSwap& failed) {
    absl::Status status = FileError(failed.target, "write");
    for (; !done.empty(); done.pop_back())
      Rename(done.back().second, done.back().first);
    return status;
  };
  // A single file is replaced in one step, and needs no backup.
  const bool needs_backups = swaps.size() != 1 || swaps[0].fresh.empty();
  for (const FileSwap& swap : swaps) {
    struct stat info;
    if (needs_backups && lstat(swap.target.c_str(), &info) == 0 &&
        !S_ISDIR(info.st_mode) && !move(swap.target, swap.backup))
      return undo(swap);
  }
  for (const FileSwap& swap : swaps) {
    if (!swap.fresh.empty() && !move(swap.fresh, swap.target))
      return undo(swap);
  }
  for (const FileSwap& swap : swaps) {
    if (needs_backups) unlink(swap.backup.c_str());
  }
  return absl::OkStatus();
}

FileUpdate::~FileUpdate() {
  for (const FileSwap& swap : swaps_) unlink(swap.fresh.c_str());
  for (int lock : locks_) close(lock);
}

absl::Status FileUpdate::Add(const std::string& path,
                             absl::FunctionRef<bool(int descriptor)> fill) {
  if (struct stat info;
      stat(path.c_str(), &info) == 0 && !S_ISREG(info.st_mode)) {
    return WriteAndClose(open(path.c_str(), O_WRONLY | O_CLOEXEC), path, fill,
                         /*sync=*/false);
  }
  {
    const ProcessLimit lifted;
    FileSwap swap = {.target = FollowLinks(path)};
    int descriptor = -1;
    for (int number = 1; descriptor < 0; ++number) {
      swap.fresh = HiddenBeside(swap.target, absl::StrCat("new", number));
      swap.backup = HiddenBeside(swap.target, absl::StrCat("old", number));
      RemoveLeftover(swap.fresh);
      descriptor = Claim(swap.fresh);
      if (descriptor < 0 && errno != EEXIST) return FileError(path, "write");
    }
    locks_.push_back(descriptor);
    swaps_.push_back(std::move(swap));
  }
  // Closing a copy of the descriptor shows any error, and keeps the lock.
  return WriteAndClose(fcntl(locks_.back(), F_DUPFD_CLOEXEC, 0), path, fill,
                       /*sync=*/true);
}

absl::Status FileUpdate::Commit() {
  CFLOBDD_RETURN_IF_ERROR(SwapFiles(swaps_));
  swaps_.clear();
  return absl::OkStatus();
}

}  // namespace cflobdd::internal
