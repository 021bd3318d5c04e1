// The words of an OpenQASM file. Every mistake throws Stop.

#ifndef CFLOBDD_QUANTUM_INTERNAL_LEXER_H_
#define CFLOBDD_QUANTUM_INTERNAL_LEXER_H_

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <optional>

#include "absl/functional/function_ref.h"
#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "base/internal/stop.h"
#include "formats/internal/source.h"

namespace cflobdd::internal::quantum {

using formats::Quote;
using formats::Source;

struct Token {
  enum class Kind { kName, kNumber, kString, kSymbol, kEnd };

  Kind kind = Kind::kEnd;
  absl::string_view text;  // A string has its quotes.
  uint32_t line = 1;
};

inline bool IsOneOf(absl::string_view word,
                    std::initializer_list<absl::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

class Lexer {
 public:
  // The source must outlive the lexer and its tokens.
  explicit Lexer(Source& source) : source_(source) { Take(); }
  // Goes through tokens of another lexer again. They must outlive it.
  Lexer(const Lexer& other, absl::Span<const Token> tokens)
      : source_(other.source_), replayed_(tokens) {
    Take();
  }

  const Source& source() const { return source_; }
  const Token& next() const { return next_; }
  Token Take();
  // Takes the next token if it has this text.
  bool Accept(absl::string_view text) {
    if (next_.text != text) return false;
    Take();
    return true;
  }
  void Expect(absl::string_view text) {
    if (!Accept(text)) FailExpecting(Quote(text));
  }
  // Reads items with commas between them. It stops before `end`, or before
  // whatever else follows an item.
  void ReadList(absl::string_view end, absl::FunctionRef<void()> read_item);
  // Whether the token after the next starts with this character, on that line.
  bool NextIsBefore(char c) const;
  // `what` is for the message.
  absl::string_view ExpectName(absl::string_view what);
  absl::string_view ExpectDigits(absl::string_view what);

  // At the line of the last token taken.
  template <typename... Parts>
  [[noreturn]] void Fail(const Parts&... parts) const {
    StopWith(source_.ErrorAt(last_line_, parts...));
  }
  [[noreturn]] void FailExpecting(absl::string_view what) const;
  // For a part of the language that is known, but cannot be read.
  [[noreturn]] void Refuse(absl::string_view what) const {
    Fail(what, " is not supported");
  }

 private:
  Token Scan();
  // Goes to the next token. Returns false at the end of the file.
  bool SkipSpace();

  Source& source_;
  std::optional<absl::Span<const Token>> replayed_;
  absl::string_view rest_;  // Of the line.
  Token next_;
  uint32_t last_line_ = 1;
};

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_LEXER_H_
