// The layer under every reader. It hides compression, encodings and line ends,
// and puts the position in front of each message.

#ifndef CFLOBDD_FORMATS_INTERNAL_SOURCE_H_
#define CFLOBDD_FORMATS_INTERNAL_SOURCE_H_

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/string_view.h"
#include "base/budget.h"
#include "formats/internal/limits.h"

namespace cflobdd::internal::formats {

using Words = std::vector<absl::string_view>;

// A cursor in one file. Text is decoded a line at a time, so a format may mix
// it with binary data. Every view that it returns lives as long as it does.
class Source {
 public:
  // The bytes must outlive the source.
  static absl::StatusOr<Source> Open(absl::string_view bytes,
                                     absl::string_view name);

  Source(Source&&) = default;

  // The next line as UTF-8, without its line end.
  std::optional<absl::string_view> NextLine();
  // The words of the next line that has any. False at the end of the file.
  bool NextWords(Words& words);
  // The same where `#` starts a comment and a final backslash continues a line.
  bool NextStatement(Words& words);

  // The bytes after the last line read, undecoded.
  absl::string_view rest() const { return rest_; }
  void Skip(size_t bytes) { rest_.remove_prefix(bytes); }
  void Rewind();

  // For the reader's large tables. It has no limit of its own.
  Budget& budget() const { return *budget_; }

  const std::string& name() const { return name_; }
  absl::string_view content() const { return content_; }
  // Where the last line or statement began, counted from 1.
  uint32_t line() const { return line_; }

  // Whether the file is long enough to store this many things for it.
  bool Justifies(uint64_t count) const {
    return count <= kFreeEntries + content_.size();
  }

  // "name:line: " and the parts.
  template <typename... Parts>
  absl::Status ErrorAt(uint32_t line, const Parts&... parts) const {
    return absl::InvalidArgumentError(Locate(line, absl::StrCat(parts...)));
  }
  template <typename... Parts>
  absl::Status Error(const Parts&... parts) const {
    return ErrorAt(line_, parts...);
  }
  template <typename... Parts>
  void WarnAt(uint32_t line, const Parts&... parts) {
    warnings_.push_back(Locate(line, absl::StrCat(parts...)));
  }
  template <typename... Parts>
  void Warn(const Parts&... parts) {
    WarnAt(line_, parts...);
  }
  const std::vector<std::string>& warnings() const { return warnings_; }

  // ReadOptions::sequential.
  bool is_sequential() const { return is_sequential_; }
  void set_is_sequential(bool value) { is_sequential_ = value; }
  // For a latch's first value that means nothing. It is an error if it matters,
  // and otherwise the value is unknown, with one warning for the file.
  absl::Status DoubtFirstValue(absl::string_view word, absl::string_view known);

  // An error that names the limit, if the count is past it.
  absl::Status CheckAt(uint32_t line, uint64_t count,
                       const Limit& limit) const {
    return count <= limit.most
               ? absl::OkStatus()
               : ErrorAt(line, "more than the limit of ", limit.text);
  }
  absl::Status Check(uint64_t count, const Limit& limit) const {
    return CheckAt(line_, count, limit);
  }

  // The word as a natural number, or an error that says `what` was expected.
  absl::StatusOr<uint64_t> Number(absl::string_view word,
                                  absl::string_view what) const;

 private:
  explicit Source(absl::string_view name) : name_(name) {}

  std::string Locate(uint32_t line, absl::string_view message) const;

  std::string name_;
  std::unique_ptr<Budget> budget_ = std::make_unique<Budget>();
  std::deque<std::string> decoded_;  // A deque never moves its strings.
  absl::string_view content_;
  absl::string_view rest_;
  uint32_t lines_read_ = 0;
  uint32_t line_ = 1;
  std::vector<std::string> warnings_;
  bool is_sequential_ = false;
  bool has_doubted_ = false;
};

// Spaces include Control-Z, with which DOS ended its files.
constexpr bool IsSpace(char c) {
  return c == ' ' || c == '\t' || c == '\v' || c == '\f' || c == '\x1a';
}

absl::string_view Trim(absl::string_view text);
// The line up to any `#`, trimmed.
absl::string_view WithoutComment(absl::string_view line);
void AppendWords(absl::string_view line, Words& words);

// Whether the word is one of the keywords, in either case.
bool IsAnyOf(absl::string_view word,
             std::initializer_list<absl::string_view> keywords);

// The value of a word of digits. Any past 2^60 reads as 2^60, which is beyond
// every limit and still leaves room for sums.
std::optional<uint64_t> ParseNatural(absl::string_view word);

// Text from a file as it appears in a message: quoted, escaped and short.
std::string Quote(absl::string_view text);

}  // namespace cflobdd::internal::formats

#endif  // CFLOBDD_FORMATS_INTERNAL_SOURCE_H_
