// Replaces several files together, so that a failure leaves each as it was.

#ifndef CFLOBDD_BASE_INTERNAL_FILE_UPDATE_H_
#define CFLOBDD_BASE_INTERNAL_FILE_UPDATE_H_

#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace cflobdd::internal {

// "runs/.a.binpb.old" for "runs/a.binpb" and "old".
std::string HiddenBeside(const std::string& path, absl::string_view suffix);

// The file behind a symbolic link, or else the path itself.
std::string FollowLinks(const std::string& path);

// Locks an open file or directory until it is closed. Returns false if another
// holds the lock. Some cluster file systems have no locks, and it is then true.
bool TryToLock(int descriptor);

// Three names on one file system.
struct FileSwap {
  std::string target;
  std::string fresh;   // Has the new content. Empty to remove the target.
  std::string backup;  // Holds the old content meanwhile.
};

// Moves all the new files into place, or none. An old file never stands beside
// a new one, even if the process is killed.
absl::Status SwapFiles(const std::vector<FileSwap>& swaps);

// New contents wait under hidden names until Commit. The next update of a file
// reuses the name, so a process that was killed leaves nothing for good.
class FileUpdate {
 public:
  FileUpdate() = default;
  FileUpdate(const FileUpdate&) = delete;
  FileUpdate& operator=(const FileUpdate&) = delete;
  ~FileUpdate();

  // `fill` fails as WriteAll does. A path that is not a regular file, such as a
  // pipe, is written to at once.
  absl::Status Add(const std::string& path,
                   absl::FunctionRef<bool(int descriptor)> fill);
  absl::Status Commit();

 private:
  std::vector<FileSwap> swaps_;
  std::vector<int> locks_;  // On the hidden files.
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_FILE_UPDATE_H_
