// Boolean expressions, by Dijkstra's shunting yard: an operator waits on a
// stack until one that binds less tightly arrives, so nesting needs no
// recursion.

#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/text.h"
#include "formats/internal/encoding.h"
#include "formats/internal/source.h"
#include "formats/netlists.h"

namespace cflobdd {
namespace {

// The operators come from the loosest to the tightest.
enum class Kind {
  kOpen,
  kIf,
  kElse,
  kIff,
  kImplies,
  kOr,
  kXor,
  kAnd,
  kNot,
  kClose,
  kOperand,
  kEnd
};

struct Spelling {
  absl::string_view text;
  Kind kind;
};

// A spelling comes before its prefixes.
constexpr Spelling kSpellings[] = {
    {"(", Kind::kOpen},    {")", Kind::kClose},    {"?", Kind::kIf},
    {":", Kind::kElse},    {"<->", Kind::kIff},    {"<=>", Kind::kIff},
    {"↔", Kind::kIff},     {"->", Kind::kImplies}, {"=>", Kind::kImplies},
    {"→", Kind::kImplies}, {"||", Kind::kOr},      {"|", Kind::kOr},
    {"∨", Kind::kOr},      {"^", Kind::kXor},      {"⊕", Kind::kXor},
    {"&&", Kind::kAnd},    {"&", Kind::kAnd},      {"∧", Kind::kAnd},
    {"!", Kind::kNot},     {"~", Kind::kNot},      {"¬", Kind::kNot},
};

struct Token {
  Kind kind;
  absl::string_view text;  // A part of the expression.
  Signal operand;
};

// Letters beyond ASCII are allowed. These two lead bytes start the blocks of
// Unicode with punctuation and mathematical signs, which must not vanish into a
// name.
bool IsNameByte(unsigned char byte) {
  if (!absl::ascii_isascii(byte)) return byte != 0xc2 && byte != 0xe2;
  return absl::ascii_isalnum(byte) ||
         absl::StrContains("_.[]", static_cast<char>(byte));
}

class ExpressionParser {
 public:
  explicit ExpressionParser(absl::string_view text)
      : text_(absl::StripAsciiWhitespace(text)), start_(text.data()) {}

  absl::StatusOr<Netlist> Parse() && {
    CFLOBDD_ASSIGN_OR_RETURN(const std::vector<Token> tokens, Tokenize());
    netlist_ = Netlist(inputs_.size());
    for (const auto& [name, index] : inputs_)
      netlist_.SetInputName(index, std::string(name));
    bool wants_operand = true;
    for (const Token& token : tokens) {
      CFLOBDD_RETURN_IF_ERROR(wants_operand ? BeforeOperand(token)
                                            : AfterOperand(token));
      wants_operand =
          token.kind != Kind::kOperand && token.kind != Kind::kClose;
    }
    netlist_.AddOutput(std::string(text_), operands_.back());
    return std::move(netlist_);
  }

 private:
  absl::Status Error(absl::string_view where, absl::string_view cause) const {
    size_t column = 1;
    for (const char* byte = start_; byte != where.data(); ++byte)
      column += internal::StartsCharacter(*byte);
    return absl::InvalidArgumentError(
        absl::StrCat("expression, column ", column, ": ", cause));
  }

  absl::Status Expected(absl::string_view what, absl::string_view found) const {
    return Error(found,
                 absl::StrCat("expected ", what, ", but found ",
                              found.empty() ? "the end"
                                            : internal::formats::Quote(found)));
  }

  absl::StatusOr<std::vector<Token>> Tokenize() {
    std::vector<Token> tokens;
    absl::string_view rest = text_;
    while (!rest.empty()) {
      if (tokens.size() == internal::formats::kGateLimit.most) {
        return Error(rest, absl::StrCat("more than the limit of ",
                                        internal::formats::kGateLimit.text));
      }
      CFLOBDD_ASSIGN_OR_RETURN(tokens.emplace_back(), FirstToken(rest));
      rest = absl::StripLeadingAsciiWhitespace(
          rest.substr(tokens.back().text.size()));
    }
    tokens.push_back({Kind::kEnd, text_.substr(text_.size())});
    return tokens;
  }

  absl::StatusOr<Token> FirstToken(absl::string_view rest) {
    for (const auto& [text, kind] : kSpellings) {
      if (absl::StartsWith(rest, text))
        return Token{kind, rest.substr(0, text.size())};
    }
    if (rest[0] == '"') {
      const size_t close = rest.find('"', 1);
      if (close == rest.npos || close == 1)
        return Error(rest, "expected a name and a closing quote");
      return Token{Kind::kOperand, rest.substr(0, close + 1),
                   Input(rest.substr(1, close - 1))};
    }
    size_t length = 0;
    while (length < rest.size() && IsNameByte(rest[length])) ++length;
    if (length == 0)
      return Expected("a name, a parenthesis or one of ! & ^ | -> <-> ? :",
                      rest);
    const absl::string_view word = rest.substr(0, length);
    if (internal::formats::IsAnyOf(word, {"0", "false"}))
      return Token{Kind::kOperand, word, Signal::False()};
    if (internal::formats::IsAnyOf(word, {"1", "true"}))
      return Token{Kind::kOperand, word, Signal::True()};
    if (absl::ascii_isdigit(word[0]))
      return Expected("0, 1 or a name that starts with a letter", word);
    return Token{Kind::kOperand, word, Input(word)};
  }

  Signal Input(absl::string_view name) {
    return netlist_.input(
        inputs_.try_emplace(name, inputs_.size()).first->second);
  }

  absl::Status BeforeOperand(const Token& token) {
    if (token.kind == Kind::kOperand) {
      operands_.push_back(token.operand);
    } else if (token.kind == Kind::kNot || token.kind == Kind::kOpen) {
      waiting_.push_back(token);
    } else {
      return Expected("a variable, `!` or `(`", token.text);
    }
    return absl::OkStatus();
  }

  absl::Status AfterOperand(const Token& token) {
    switch (token.kind) {
      case Kind::kOperand:
      case Kind::kNot:
      case Kind::kOpen:
        return Expected("an operator such as &, ^ or |", token.text);
      case Kind::kElse:
      case Kind::kClose:
      case Kind::kEnd:
        return Close(token);
      case Kind::kIf:  // It groups to the right, as does the next.
        ApplyDownTo(Kind::kIff);
        break;
      case Kind::kImplies:
        ApplyDownTo(Kind::kOr);
        break;
      default:
        ApplyDownTo(token.kind);
    }
    waiting_.push_back(token);
    return absl::OkStatus();
  }

  // Ends what the last `(` or `?` began, or the whole expression.
  absl::Status Close(const Token& token) {
    ApplyDownTo(Kind::kElse);
    if (waiting_.empty()) {
      if (token.kind == Kind::kEnd) return absl::OkStatus();
      return Error(token.text, token.kind == Kind::kClose ? "`)` has no `(`"
                                                          : "`:` has no `?`");
    }
    const bool in_parentheses = waiting_.back().kind == Kind::kOpen;
    if (token.kind != (in_parentheses ? Kind::kClose : Kind::kElse)) {
      return Expected(in_parentheses ? "`)`" : "`:`", token.text);
    }
    waiting_.pop_back();
    if (!in_parentheses) waiting_.push_back(token);
    return absl::OkStatus();
  }

  // Applies the waiting operators that bind at least as tightly as this one.
  void ApplyDownTo(Kind loosest) {
    for (; !waiting_.empty() && waiting_.back().kind >= loosest;
         waiting_.pop_back()) {
      operands_.push_back(Apply(waiting_.back().kind));
    }
  }

  Signal Apply(Kind kind) {
    const Signal right = Pop();
    if (kind == Kind::kNot) return ~right;
    const Signal left = Pop();
    if (kind == Kind::kAnd) return netlist_.And({left, right});
    if (kind == Kind::kOr) return netlist_.Or({left, right});
    if (kind == Kind::kImplies) return netlist_.Or({~left, right});
    if (kind == Kind::kElse) return netlist_.Mux(Pop(), left, right);
    return netlist_.Xor({left, right}).NegatedIf(kind == Kind::kIff);
  }

  Signal Pop() {
    const Signal top = operands_.back();
    operands_.pop_back();
    return top;
  }

  const absl::string_view text_;
  const char* const start_;  // Of column 1.
  internal::HashMap<absl::string_view, Variable> inputs_;
  Netlist netlist_;
  std::vector<Token> waiting_;
  std::vector<Signal> operands_;
};

}  // namespace

absl::StatusOr<Netlist> ParseExpression(absl::string_view text) {
  const std::string decoded = internal::formats::ToUtf8(text);
  return ExpressionParser(decoded).Parse();
}

}  // namespace cflobdd
