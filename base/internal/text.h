// UTF-8, and words and numbers as text.

#ifndef CFLOBDD_BASE_INTERNAL_TEXT_H_
#define CFLOBDD_BASE_INTERNAL_TEXT_H_

#include <optional>
#include <string>

#include "absl/strings/string_view.h"

namespace cflobdd::internal {

// Removes the first character from `text`, which is not empty, and returns it.
// If `text` does not start with valid UTF-8, removes one byte and returns
// nothing.
std::optional<char32_t> ConsumeCharacter(absl::string_view& text);

// Whether a byte of UTF-8 is the first of a character.
inline bool StartsCharacter(char byte) { return (byte & 0xc0) != 0x80; }

bool IsUtf8(absl::string_view text);

// `text` with each byte that is not part of valid UTF-8 spelled like \xe9.
std::string RepairUtf8(absl::string_view text);

// `word` as one word of a POSIX shell, in quotes only if it needs them.
std::string ShellQuote(absl::string_view word);

// As few digits as give the number back: "0.1", "65535".
std::string FormatExactly(double number);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_TEXT_H_
