// The files that a directory stands for.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RUN_FOLDER_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RUN_FOLDER_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"

namespace cflobdd::internal::experiments {

// A file itself, or the files in and below a directory whose extension or
// content shows a known format, sorted. It follows links, but enters no
// directory twice. It adds a warning for whatever it leaves out. If
// there is an `extension`, that is the only known format.
absl::StatusOr<std::vector<std::string>> FilesAt(
    const std::string& path, const std::string& extension,
    std::vector<std::string>& warnings);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RUN_FOLDER_H_
