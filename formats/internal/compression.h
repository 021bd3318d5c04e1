// gzip, xz and bzip2, which are known by their first bytes. Errors give the
// cause alone.

#ifndef CFLOBDD_FORMATS_INTERNAL_COMPRESSION_H_
#define CFLOBDD_FORMATS_INTERNAL_COMPRESSION_H_

#include <cstddef>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace cflobdd::internal::formats {

// Nothing if the bytes are not compressed.
absl::StatusOr<std::optional<std::string>> Decompress(absl::string_view bytes);

// About `wanted` bytes from the start of a file's content, or as many as the
// start of the file gives.
std::string StartOfContent(absl::string_view bytes, size_t wanted);

// The path without the extension of a compressed file.
absl::string_view WithoutPacking(absl::string_view path);

}  // namespace cflobdd::internal::formats

#endif  // CFLOBDD_FORMATS_INTERNAL_COMPRESSION_H_
