// From a path to bytes, and from bytes to UTF-8.

#ifndef CFLOBDD_FORMATS_INTERNAL_ENCODING_H_
#define CFLOBDD_FORMATS_INTERNAL_ENCODING_H_

#include <cstdint>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace cflobdd::internal::formats {

// What messages call the file. "-" is standard input.
std::string DisplayName(const std::string& path);

// The bytes of a file, or of standard input for "-".
absl::StatusOr<std::string> ReadRawFile(const std::string& path);

// `so_far` is the checksum of the bytes that came before.
uint32_t Crc32(absl::string_view bytes, uint32_t so_far = 0);
// The same for a file, which it does not hold in memory.
absl::StatusOr<uint32_t> Crc32OfFile(const std::string& path);

// Nothing if the bytes are not UTF-16 or UTF-32. An error gives the cause
// alone.
absl::StatusOr<std::optional<std::string>> WideTextToUtf8(
    absl::string_view bytes);

// Keeps what is valid UTF-8, and reads any other byte as Latin-1 in its common
// form, Windows-1252.
std::string ToUtf8(absl::string_view bytes);

// At most `most` bytes from the start of UTF-8 text, in whole characters.
absl::string_view Utf8Prefix(absl::string_view text, size_t most);

}  // namespace cflobdd::internal::formats

#endif  // CFLOBDD_FORMATS_INTERNAL_ENCODING_H_
