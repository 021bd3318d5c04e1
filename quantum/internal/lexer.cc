#include "quantum/internal/lexer.h"

#include <algorithm>
#include <optional>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "formats/internal/encoding.h"

namespace cflobdd::internal::quantum {
namespace {

// Names may have letters of any alphabet.
bool IsNameCharacter(char c) {
  return absl::ascii_isalnum(c) || c == '_' || !absl::ascii_isascii(c);
}

// "12", "1.5", ".5" or "1e-3".
size_t LengthOfNumber(absl::string_view text) {
  const auto after_digits = [&](size_t from) {
    while (from < text.size() && absl::ascii_isdigit(text[from])) ++from;
    return from;
  };
  const auto has = [&](size_t at, absl::string_view any) {
    return at < text.size() && absl::StrContains(any, text[at]);
  };
  size_t end = after_digits(0);
  if (has(end, ".")) end = after_digits(end + 1);
  if (end == 1 && text[0] == '.') return 0;
  if (end == 0 || !has(end, "eE")) return end;
  const size_t digits = end + 1 + has(end + 1, "+-");
  return after_digits(digits) > digits ? after_digits(digits) : end;
}

}  // namespace

using formats::IsSpace;
using formats::ParseNatural;

Token Lexer::Take() {
  const Token taken = next_;
  last_line_ = taken.line;
  next_ = Scan();
  return taken;
}

bool Lexer::SkipSpace() {
  uint32_t comment_line = 0;  // Where an open block comment began.
  while (true) {
    CheckStop();
    if (comment_line > 0) {
      const size_t end = rest_.find("*/");
      rest_.remove_prefix(end == rest_.npos ? rest_.size() : end + 2);
      if (end != rest_.npos) comment_line = 0;
    }
    while (!rest_.empty() && IsSpace(rest_[0])) rest_.remove_prefix(1);
    if (absl::StartsWith(rest_, "/*")) {
      rest_.remove_prefix(2);
      comment_line = source_.line();
      continue;
    }
    if (!rest_.empty() && !absl::StartsWith(rest_, "//")) return true;
    const std::optional<absl::string_view> line = source_.NextLine();
    if (!line && comment_line > 0)
      StopWith(source_.ErrorAt(comment_line, "a comment does not end"));
    rest_ = line.value_or("");
    if (!line) return false;
  }
}

Token Lexer::Scan() {
  if (replayed_ ? replayed_->empty() : !SkipSpace())
    return {Token::Kind::kEnd, {}, last_line_};
  if (replayed_) {
    CheckStop();
    const Token token = replayed_->front();
    replayed_->remove_prefix(1);
    return token;
  }
  Token::Kind kind = Token::Kind::kNumber;
  size_t length = LengthOfNumber(rest_);
  if (length == 0 && IsNameCharacter(rest_[0])) {
    kind = Token::Kind::kName;
    length = std::find_if_not(rest_.begin(), rest_.end(), IsNameCharacter) -
             rest_.begin();
  } else if (rest_[0] == '"' || rest_[0] == '\'') {
    kind = Token::Kind::kString;
    length = rest_.find(rest_[0], 1) + 1;
    if (length == 0)
      StopWith(source_.Error("a string does not end on its line"));
  } else if (length == 0) {
    kind = Token::Kind::kSymbol;
    length = IsOneOf(rest_.substr(0, 2),
                     {"->", "==", "!=", "**", "&&", "||", "<=", ">="})
                 ? 2
                 : 1;
  }
  const Token token = {kind, rest_.substr(0, length), source_.line()};
  rest_.remove_prefix(length);
  return token;
}

bool Lexer::NextIsBefore(char c) const {
  if (replayed_) return !replayed_->empty() && replayed_->front().text[0] == c;
  const auto after = std::find_if_not(rest_.begin(), rest_.end(), IsSpace);
  return after != rest_.end() && *after == c;
}

void Lexer::ReadList(absl::string_view end,
                     absl::FunctionRef<void()> read_item) {
  while (next_.text != end) {
    read_item();
    if (!Accept(",")) return;
  }
}

absl::string_view Lexer::ExpectName(absl::string_view what) {
  if (next_.kind != Token::Kind::kName) FailExpecting(what);
  return Take().text;
}

absl::string_view Lexer::ExpectDigits(absl::string_view what) {
  if (next_.kind != Token::Kind::kNumber || !ParseNatural(next_.text))
    FailExpecting(what);
  return Take().text;
}

void Lexer::FailExpecting(absl::string_view what) const {
  // A missing semicolon belongs to the line before the next word.
  StopWith(source_.ErrorAt(what == Quote(";") ? last_line_ : next_.line,
                           "expected ", what, ", but found ",
                           next_.kind == Token::Kind::kEnd
                               ? "the end of the file"
                               : Quote(next_.text)));
}

}  // namespace cflobdd::internal::quantum
