#include "base/internal/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "absl/strings/str_cat.h"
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

}  // namespace

absl::Status FileError(absl::string_view path, absl::string_view action) {
  return absl::FailedPreconditionError(
      absl::StrCat(path, ": cannot ", action, ": ", std::strerror(errno)));
}

absl::Status CheckWritable(const std::string& path) {
  if (access(path.c_str(), W_OK) == 0) return absl::OkStatus();
  if (errno == ENOENT) {
    const std::filesystem::path directory =
        std::filesystem::path(path).parent_path();
    if (access(directory.empty() ? "." : directory.c_str(), W_OK) == 0)
      return absl::OkStatus();
  }
  return FileError(path, "write");
}

bool WriteAll(int descriptor, absl::string_view content) {
  while (!content.empty()) {
    const ssize_t written = write(descriptor, content.data(), content.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) content.remove_prefix(written);
  }
  return true;
}

absl::Status WriteFileAtomically(const std::string& path,
                                 absl::string_view content) {
  // A wait for the disk cannot be cut short, so each is kept brief.
  constexpr size_t kPiece = size_t{16} << 20;
  return WriteFileAtomically(path, [&](int descriptor) {
    for (; content.size() > kPiece; content.remove_prefix(kPiece)) {
      if (!WriteAll(descriptor, content.substr(0, kPiece)) ||
          (fsync(descriptor) != 0 && errno != EINVAL))
        return false;
      TickNow();
    }
    return WriteAll(descriptor, content);
  });
}

absl::Status WriteFileAtomically(const std::string& path,
                                 absl::FunctionRef<bool(int descriptor)> fill) {
  struct stat info;
  const bool exists = stat(path.c_str(), &info) == 0;
  if (exists && !S_ISREG(info.st_mode)) {
    return WriteAndClose(open(path.c_str(), O_WRONLY | O_CLOEXEC), path, fill,
                         /*sync=*/false);
  }
  // Replace the file behind a symbolic link, and not the link.
  std::error_code error;
  std::string target = std::filesystem::canonical(path, error);
  if (error) target = path;
  static std::atomic<uint32_t> files_written = 0;
  const std::string temporary =
      absl::StrCat(target, ".tmp", getpid(), "-", files_written++);
  absl::Status status = WriteAndClose(
      open(temporary.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666),
      path, fill, /*sync=*/true);
  if (status.ok() && std::rename(temporary.c_str(), target.c_str()) != 0) {
    status = FileError(path, "write");
  }
  if (!status.ok()) unlink(temporary.c_str());
  return status;
}

}  // namespace cflobdd::internal
