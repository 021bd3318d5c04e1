#ifndef CFLOBDD_BASE_INTERNAL_FILES_H_
#define CFLOBDD_BASE_INTERNAL_FILES_H_

#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace cflobdd::internal {

// "PATH: cannot ACTION: " and the text of errno. Never a limit, even when the
// disk is full.
absl::Status FileError(absl::string_view path, absl::string_view action);

// Foresees whether the file can be written, before work is spent on its
// content.
absl::Status CheckWritable(const std::string& path);

// Writes all of `content`, or returns false with errno set.
bool WriteAll(int descriptor, absl::string_view content);

// Writes a file through a temporary one and a rename, so that it is whole or
// absent. A path that is not a regular file, such as a pipe, is written to
// directly.
absl::Status WriteFileAtomically(const std::string& path,
                                 absl::string_view content);
// The same for content that comes in pieces. `fill` fails as WriteAll does.
absl::Status WriteFileAtomically(const std::string& path,
                                 absl::FunctionRef<bool(int descriptor)> fill);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_FILES_H_
