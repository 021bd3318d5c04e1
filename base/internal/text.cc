#include "base/internal/text.h"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <iterator>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"

namespace cflobdd::internal {

std::optional<char32_t> ConsumeCharacter(absl::string_view& text) {
  // The least character that needs 2, 3 and 4 bytes.
  constexpr char32_t kLeast[] = {0x80, 0x800, 0x10000};
  const unsigned char first = text.front();
  text.remove_prefix(1);
  const size_t length = std::countl_one(first);
  if (length == 0) return first;
  if (length == 1 || length > 4 || text.size() < length - 1) return {};
  char32_t character = first & (0x7f >> length);
  for (unsigned char byte : text.substr(0, length - 1)) {
    if (byte >> 6 != 2) return {};
    character = character << 6 | (byte & 0x3f);
  }
  const bool is_surrogate = character >= 0xd800 && character < 0xe000;
  if (character < kLeast[length - 2] || character > 0x10ffff || is_surrogate) {
    return {};
  }
  text.remove_prefix(length - 1);
  return character;
}

bool IsUtf8(absl::string_view text) {
  char all = 0;
  for (char byte : text) all |= byte;
  if ((all & 0x80) == 0) return true;
  while (!text.empty()) {
    if (!ConsumeCharacter(text)) return false;
  }
  return true;
}

std::string RepairUtf8(absl::string_view text) {
  std::string repaired;
  while (!text.empty()) {
    const char* start = text.data();
    if (ConsumeCharacter(text)) {
      repaired.append(start, text.data());
    } else {
      absl::StrAppend(&repaired, "\\x", absl::Hex(*start));
    }
  }
  return repaired;
}

std::string ShellQuote(absl::string_view word) {
  const auto is_plain = [](char c) {
    return absl::ascii_isalnum(c) || absl::StrContains("%+,-./:=@_", c);
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), is_plain)) {
    return std::string(word);
  }
  return absl::StrCat("'", absl::StrReplaceAll(word, {{"'", "'\\''"}}), "'");
}

std::string FormatExactly(double number) {
  if (number == std::floor(number) && std::abs(number) < 1e15) {
    return absl::StrCat(static_cast<int64_t>(number));
  }
  char digits[32];
  return {digits, std::to_chars(digits, std::end(digits), number).ptr};
}

}  // namespace cflobdd::internal
