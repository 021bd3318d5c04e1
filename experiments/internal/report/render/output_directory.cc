#include "experiments/internal/report/render/output_directory.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "base/internal/file_update.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"
#include "base/internal/process_memory.h"

namespace cflobdd::report::internal {
namespace {

using ::cflobdd::internal::TryToLock;

namespace fs = std::filesystem;

constexpr char kList[] = ".report_files";
constexpr absl::string_view kStaging = ".report_XXXXXX";

int OpenDirectory(const fs::path& path) {
  return open(path.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

// Removes the temporary directories of runs that were killed. One that is in
// use is locked.
void RemoveLeftovers(const fs::path& directory) {
  std::error_code ignored;
  for (const fs::path& path : fs::directory_iterator(directory, ignored)) {
    const std::string name = path.filename();
    if (name.size() != kStaging.size() || !name.starts_with(".report_"))
      continue;
    const int lock = OpenDirectory(path);
    if (lock < 0) continue;
    if (TryToLock(lock)) fs::remove_all(path, ignored);
    close(lock);
  }
}

absl::Status MakeDirectories(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (!error) return absl::OkStatus();
  errno = error.value();
  return cflobdd::internal::FileError(path.string(), "make the directory");
}

}  // namespace

using ::cflobdd::internal::FileError;
using ::cflobdd::internal::FileSwap;
using ::cflobdd::internal::ProcessLimit;
using ::cflobdd::internal::SwapFiles;
using ::cflobdd::internal::WriteFileAtomically;

absl::StatusOr<std::unique_ptr<OutputDirectory>> OutputDirectory::Open(
    const std::string& path) {
  CFLOBDD_RETURN_IF_ERROR(MakeDirectories(path));
  RemoveLeftovers(path);
  std::string staging = fs::path(path) / std::string(kStaging);
  if (mkdtemp(staging.data()) == nullptr) return FileError(path, "write");
  const int lock = OpenDirectory(staging);
  TryToLock(lock);
  return std::unique_ptr<OutputDirectory>(
      new OutputDirectory(path, staging, lock));
}

OutputDirectory::~OutputDirectory() {
  const ProcessLimit lifted;
  std::error_code ignored;
  fs::remove_all(staging_, ignored);
  if (lock_ >= 0) close(lock_);
}

std::string OutputDirectory::Add(const std::string& name) {
  names_.insert(name);
  // A failure shows when the file is written.
  MakeDirectories((staging_ / name).parent_path()).IgnoreError();
  return staging_ / name;
}

absl::Status OutputDirectory::Write(const std::string& name,
                                    absl::string_view content) {
  std::ofstream file(Add(name), std::ios::binary);
  file << content;
  file.close();
  return file ? absl::OkStatus() : FileError((path_ / name).string(), "write");
}

absl::Status OutputDirectory::Commit() {
  std::set<std::string> owned = ReadList();
  std::error_code ignored;
  for (const std::string& name : names_) {
    if (!owned.contains(name) &&
        fs::exists(fs::symlink_status(path_ / name, ignored))) {
      return absl::AlreadyExistsError(absl::StrCat(
          (path_ / name).string(),
          " is not from an earlier report; move it, or choose another "
          "directory"));
    }
  }
  for (const std::string& name : names_) {
    CFLOBDD_RETURN_IF_ERROR(MakeDirectories((path_ / name).parent_path()));
  }
  // The list grows first, so that an interrupted run can be repeated.
  owned.insert(names_.begin(), names_.end());
  CFLOBDD_RETURN_IF_ERROR(WriteList(owned));
  std::vector<FileSwap> swaps;
  for (const std::string& name : owned) {
    swaps.push_back({.target = path_ / name,
                     .fresh = names_.contains(name) ? staging_ / name : "",
                     .backup = staging_ / absl::StrCat(".old", swaps.size())});
  }
  CFLOBDD_RETURN_IF_ERROR(SwapFiles(swaps));
  return WriteList(names_);
}

std::set<std::string> OutputDirectory::ReadList() const {
  std::set<std::string> names;
  std::ifstream list(path_ / kList);
  for (std::string name; std::getline(list, name);) {
    // Whatever the list says, nothing outside the directory is ours.
    if (!name.empty() && name[0] != '/' && !absl::StrContains(name, "..")) {
      names.insert(name);
    }
  }
  return names;
}

absl::Status OutputDirectory::WriteList(
    const std::set<std::string>& names) const {
  return WriteFileAtomically(path_ / kList, absl::StrJoin(names, "\n") + "\n");
}

}  // namespace cflobdd::report::internal
