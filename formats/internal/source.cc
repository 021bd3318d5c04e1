#include "formats/internal/source.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/match.h"
#include "absl/strings/strip.h"
#include "base/internal/stop.h"
#include "formats/internal/compression.h"
#include "formats/internal/encoding.h"

namespace cflobdd::internal::formats {
namespace {

constexpr size_t kBytesPerTick = 256;
constexpr absl::string_view kByteOrderMark = "\xef\xbb\xbf";

}  // namespace

absl::StatusOr<Source> Source::Open(absl::string_view bytes,
                                    absl::string_view name) {
  const auto error = [&](absl::string_view cause) {
    return absl::InvalidArgumentError(absl::StrCat(name, ": ", cause));
  };
  Source source(name);
  for (const auto decode : {Decompress, WideTextToUtf8}) {
    if (bytes.size() > kFileLimit.most) break;
    absl::StatusOr<std::optional<std::string>> decoded = decode(bytes);
    if (!decoded.ok()) return error(decoded.status().message());
    if (!decoded->has_value()) continue;
    source.decoded_.clear();
    bytes = source.decoded_.emplace_back(**std::move(decoded));
  }
  if (bytes.size() > kFileLimit.most) {
    return error(
        absl::StrCat("the file is more than the limit of ", kFileLimit.text));
  }
  source.rest_ = source.content_ = bytes;
  return source;
}

std::optional<absl::string_view> Source::NextLine() {
  if (rest_.empty()) return std::nullopt;
  size_t length = 0;
  char all_bits = 0;
  for (size_t end = 0; length == end && end < rest_.size();) {
    end = std::min(rest_.size(), end + kBytesPerTick);
    while (length < end && rest_[length] != '\n' && rest_[length] != '\r')
      all_bits |= rest_[length++];
    CheckStop();
  }
  absl::string_view line = rest_.substr(0, length);
  rest_.remove_prefix(length);
  absl::ConsumePrefix(&rest_, "\r");
  absl::ConsumePrefix(&rest_, "\n");
  line_ = ++lines_read_;
  if (absl::ascii_isascii(all_bits)) return line;
  // Joining files leaves a byte-order mark at the start of a later line.
  while (absl::ConsumePrefix(&line, kByteOrderMark)) continue;
  return decoded_.emplace_back(ToUtf8(line));
}

bool Source::NextWords(Words& words) {
  words.clear();
  while (words.empty()) {
    const std::optional<absl::string_view> line = NextLine();
    if (!line) return false;
    AppendWords(*line, words);
  }
  return true;
}

bool Source::NextStatement(Words& words) {
  words.clear();
  uint32_t first_line = 0;
  bool after_gap = false;
  while (!rest_.empty()) {
    const absl::string_view before = rest_;
    absl::string_view text = WithoutComment(*NextLine());
    if (text.empty()) {
      after_gap = true;
      continue;
    }
    if (words.empty()) {
      first_line = line_;
    } else if (after_gap && text[0] == '.') {
      // A backslash reaches across blank lines, but not on to a directive.
      rest_ = before;
      --lines_read_;
      break;
    }
    after_gap = false;
    const bool continues = absl::ConsumeSuffix(&text, "\\");
    AppendWords(text, words);
    if (!continues) break;
  }
  if (!words.empty()) line_ = first_line;
  return !words.empty();
}

void Source::Rewind() {
  rest_ = content_;
  lines_read_ = 0;
  line_ = 1;
}

absl::Status Source::DoubtFirstValue(absl::string_view word,
                                     absl::string_view known) {
  const std::string cause =
      absl::StrCat("a latch's first value is ", known, ", not ", Quote(word));
  if (is_sequential_) return Error(cause);
  if (!std::exchange(has_doubted_, true))
    Warn(cause, "; it is taken as unknown");
  return absl::OkStatus();
}

absl::StatusOr<uint64_t> Source::Number(absl::string_view word,
                                        absl::string_view what) const {
  if (const std::optional<uint64_t> number = ParseNatural(word)) return *number;
  return Error("expected ", what, ", but found ", Quote(word));
}

std::string Source::Locate(uint32_t line, absl::string_view message) const {
  return absl::StrCat(name_, ":", line, ": ", message);
}

absl::string_view Trim(absl::string_view text) {
  while (!text.empty() && IsSpace(text.front())) text.remove_prefix(1);
  while (!text.empty() && IsSpace(text.back())) text.remove_suffix(1);
  return text;
}

absl::string_view WithoutComment(absl::string_view line) {
  return Trim(line.substr(0, line.find('#')));
}

void AppendWords(absl::string_view line, Words& words) {
  for (size_t end = 0; end < line.size(); ++end) {
    const size_t start = end;
    while (end < line.size() && !IsSpace(line[end])) ++end;
    CheckStop();
    if (end > start) words.push_back(line.substr(start, end - start));
  }
}

bool IsAnyOf(absl::string_view word,
             std::initializer_list<absl::string_view> keywords) {
  return std::any_of(keywords.begin(), keywords.end(),
                     [&](absl::string_view keyword) {
                       return word.size() == keyword.size() &&
                              absl::EqualsIgnoreCase(word, keyword);
                     });
}

std::optional<uint64_t> ParseNatural(absl::string_view word) {
  if (word.empty()) return std::nullopt;
  CheckStop();
  uint64_t number = 0;
  for (char digit : word) {
    if (!absl::ascii_isdigit(digit)) return std::nullopt;
    number = std::min(10 * number + (digit - '0'), uint64_t{1} << 60);
  }
  return number;
}

std::string Quote(absl::string_view text) {
  constexpr size_t kMostBytes = 60;
  const absl::string_view start = Utf8Prefix(text, kMostBytes);
  return absl::StrCat("\"", absl::Utf8SafeCEscape(ToUtf8(start)),
                      start.size() < text.size() ? "...\"" : "\"");
}

}  // namespace cflobdd::internal::formats
