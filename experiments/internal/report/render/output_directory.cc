#include "experiments/internal/report/render/output_directory.h"

#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"

namespace cflobdd::internal::report {
namespace {

namespace fs = std::filesystem;

constexpr char kList[] = ".report_files";

absl::Status MakeDirectories(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (!error) return absl::OkStatus();
  return absl::FailedPreconditionError(absl::StrCat(
      path.string(), ": cannot make the directory: ", error.message()));
}

}  // namespace

absl::StatusOr<std::unique_ptr<OutputDirectory>> OutputDirectory::Open(
    const std::string& path) {
  CFLOBDD_RETURN_IF_ERROR(MakeDirectories(path));
  std::string staging = fs::path(path) / ".report_XXXXXX";
  if (mkdtemp(staging.data()) == nullptr) return FileError(path, "write");
  return std::unique_ptr<OutputDirectory>(new OutputDirectory(path, staging));
}

OutputDirectory::~OutputDirectory() {
  std::error_code ignored;
  fs::remove_all(staging_, ignored);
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
  for (const std::string& name : owned) {
    const fs::path target = path_ / name;
    if (!names_.contains(name)) {
      fs::remove(target, ignored);
    } else if (std::rename((staging_ / name).c_str(), target.c_str()) != 0) {
      return FileError(target.string(), "write");
    }
  }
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

}  // namespace cflobdd::internal::report
