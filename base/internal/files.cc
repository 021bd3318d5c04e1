#include "base/internal/files.h"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>

#include "absl/strings/str_cat.h"
#include "base/internal/causes.h"
#include "base/internal/file_update.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"

namespace cflobdd::internal {

absl::Status FileError(absl::string_view path, absl::string_view action) {
  const int number = errno;
  return WithErrno(absl::FailedPreconditionError(absl::StrCat(
                       path, ": cannot ", action, ": ", std::strerror(number))),
                   number);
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
      CheckStopNow();
    }
    return WriteAll(descriptor, content);
  });
}

absl::Status WriteFileAtomically(const std::string& path,
                                 absl::FunctionRef<bool(int descriptor)> fill) {
  FileUpdate update;
  CFLOBDD_RETURN_IF_ERROR(update.Add(path, fill));
  return update.Commit();
}

}  // namespace cflobdd::internal
