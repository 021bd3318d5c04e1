#include "experiments/internal/run/folder.h"

#include <algorithm>
#include <filesystem>
#include <set>
#include <system_error>
#include <utility>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "formats/internal/compression.h"
#include "formats/read.h"

namespace cflobdd::internal::experiments {
namespace {

using formats::WithoutPacking;

namespace fs = std::filesystem;

constexpr size_t kMostNamed = 100;

bool IsInput(const fs::directory_entry& entry, const std::string& extension) {
  std::error_code unreadable;
  const std::string path = entry.path();
  if (!extension.empty())
    return absl::EndsWithIgnoreCase(WithoutPacking(path), extension);
  return HasKnownExtension(path) ||
         (entry.is_regular_file(unreadable) && HasKnownContent(path));
}

class Walk {
 public:
  explicit Walk(const std::string& extension) : extension_(extension) {}

  // Links wait until the real directories are done, so that a file has the path
  // without a link if it has one.
  absl::Status From(const fs::path& root) {
    std::error_code error;
    // A link to any of these would lead out of the root, and round again.
    for (fs::path above = fs::canonical(root, error);
         above != above.parent_path();)
      entered_.insert(above = above.parent_path());
    directories_ = {root};
    while (!directories_.empty() || !links_.empty()) {
      std::set<fs::path>& waiting =
          directories_.empty() ? links_ : directories_;
      CFLOBDD_RETURN_IF_ERROR(Enter(waiting.extract(waiting.begin()).value()));
    }
    return absl::OkStatus();
  }

  std::vector<std::string> files;
  std::vector<std::string> unknown;
  std::vector<std::string> repeated;  // Links to what is covered otherwise.

 private:
  absl::Status Enter(const fs::path& directory) {
    std::error_code error;
    const fs::path real = fs::canonical(directory, error);
    if (!error && !entered_.insert(real).second) {
      repeated.push_back(directory);
      return absl::OkStatus();
    }
    for (fs::directory_iterator entry(directory, error), end;
         !error && entry != end; entry.increment(error))
      Add(*entry);
    if (!error) return absl::OkStatus();
    return absl::InvalidArgumentError(
        absl::StrCat(directory.string(), ": cannot list: ", error.message()));
  }

  void Add(const fs::directory_entry& entry) {
    CheckStop();
    std::error_code unreadable;  // Reading the file reports it.
    const std::string path = entry.path();
    if (entry.is_directory(unreadable)) {
      (entry.is_symlink(unreadable) ? links_ : directories_).insert(path);
    } else if (IsInput(entry, extension_)) {
      files.push_back(path);
    } else {
      unknown.push_back(path);
    }
  }

  std::string extension_;
  std::set<fs::path> directories_;
  std::set<fs::path> links_;
  std::set<fs::path> entered_;
};

// "skipped 2 files in no known format: a.txt, b.v"
std::string Skipped(std::vector<std::string> paths, absl::string_view noun,
                    absl::string_view reason) {
  const size_t count = paths.size();
  std::ranges::sort(paths);
  paths.resize(std::min(count, kMostNamed));
  return absl::StrCat("skipped ", count, " ", noun, count == 1 ? " " : "s ",
                      reason, ": ", absl::StrJoin(paths, ", "),
                      count > kMostNamed
                          ? absl::StrCat(" and ", count - kMostNamed, " more")
                          : "");
}

}  // namespace

absl::StatusOr<std::vector<std::string>> FilesAt(
    const std::string& path, const std::string& extension,
    std::vector<std::string>& warnings) {
  std::error_code error;
  if (!fs::is_directory(path, error)) return std::vector{path};
  Walk walk(extension);
  CFLOBDD_RETURN_IF_ERROR(walk.From(path));
  const std::string unknown =
      Skipped(walk.unknown, "file", "in no known format");
  if (walk.files.empty() && !extension.empty()) {
    return absl::InvalidArgumentError(
        absl::StrCat(path, ": no file in this directory ends in ", extension));
  }
  if (walk.files.empty()) {
    return absl::InvalidArgumentError(absl::StrCat(
        path, ": no file in this directory has the extension of a known format",
        walk.unknown.empty() ? "" : ", or its content; " + unknown));
  }
  if (!walk.unknown.empty()) warnings.push_back(unknown);
  if (!walk.repeated.empty()) {
    warnings.push_back(
        Skipped(walk.repeated, "link",
                "to a directory that is measured already, or lies above"));
  }
  std::ranges::sort(walk.files);
  return std::move(walk.files);
}

}  // namespace cflobdd::internal::experiments
