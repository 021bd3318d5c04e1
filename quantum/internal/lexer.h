// The words of an OpenQASM file. Every mistake throws Stop.

#ifndef CFLOBDD_QUANTUM_INTERNAL_LEXER_H_
#define CFLOBDD_QUANTUM_INTERNAL_LEXER_H_

#include <cstdint>

#include "absl/strings/string_view.h"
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

class Lexer {
 public:
  // The source must outlive the lexer and its tokens.
  explicit Lexer(Source& source) : source_(source) { Take(); }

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
  // `what` is for the message.
  absl::string_view ExpectName(absl::string_view what);
  absl::string_view ExpectDigits(absl::string_view what);

  // At the line of the last token taken.
  template <typename... Parts>
  [[noreturn]] void Fail(const Parts&... parts) const {
    StopWith(source_.ErrorAt(last_line_, parts...));
  }
  [[noreturn]] void FailExpecting(absl::string_view what) const;

 private:
  Token Scan();

  Source& source_;
  absl::string_view rest_;  // Of the line.
  Token next_;
  uint32_t last_line_ = 1;
};

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_LEXER_H_
