#include "quantum/internal/loops.h"

#include <vector>

#include "absl/strings/match.h"

namespace cflobdd::internal::quantum {
namespace {

// Reading a token takes about as long as so many steps of an expansion.
constexpr double kStepsPerToken = 4;

// A range, or else the members of a set.
struct LoopValues {
  int64_t operator[](int64_t i) const {
    return members.empty() ? first + i * step : members[i];
  }

  int64_t count = 0;
  int64_t first = 0;
  int64_t step = 1;
  std::vector<int64_t> members;
};

// [FIRST:LAST], [FIRST:STEP:LAST] or {A, B, C}. A range includes its last
// value.
LoopValues ReadLoopValues(Lexer& lexer, Notation& notation) {
  const auto read = [&] {
    return ReadInteger(lexer, notation, "a loop's value");
  };
  LoopValues values;
  if (lexer.Accept("{")) {
    lexer.ReadList("}", [&] { values.members.push_back(read()); });
    lexer.Expect("}");
    values.count = static_cast<int64_t>(values.members.size());
    return values;
  }
  if (!lexer.Accept("["))
    lexer.Refuse("a loop over anything but a constant range or set");
  values.first = read();
  lexer.Expect(":");
  int64_t last = read();
  if (lexer.Accept(":")) {
    values.step = last;
    last = read();
  }
  lexer.Expect("]");
  if (values.step == 0) lexer.Fail("a range cannot have the step 0");
  if (values.step > 0 ? last >= values.first : last <= values.first)
    values.count = (last - values.first) / values.step + 1;
  return values;
}

// Takes one statement or block, without looking at its meaning.
std::vector<Token> TakeStatement(Lexer& lexer) {
  std::vector<Token> tokens;
  int64_t braces = 0, open_ifs = 0;
  for (bool is_in_set = false;;) {
    if (lexer.next().kind == Token::Kind::kEnd ||
        (braces == 0 && lexer.next().text == "}"))
      lexer.FailExpecting("the rest of the loop");
    const absl::string_view text = tokens.emplace_back(lexer.Take()).text;
    braces += (text == "{") - (text == "}");
    if (braces > 0) continue;
    open_ifs += (text == "if") - (text == "else");
    if ((text == ";" || (text == "}" && !is_in_set)) &&
        (open_ifs <= 0 || lexer.next().text != "else"))
      return tokens;
    is_in_set = text == "in";
  }
}

// The values that the variable's type holds. Early files give no type.
std::pair<int64_t, int64_t> ReadLoopType(Lexer& lexer, Notation& notation) {
  if (IsOneOf(lexer.next().text, {"float", "angle", "bit", "bool", "complex"}))
    lexer.Refuse("a loop over the type " + Quote(lexer.Take().text));
  const bool is_unsigned = lexer.Accept("uint");
  int64_t bits = 63;
  if ((is_unsigned || lexer.Accept("int")) && lexer.Accept("[")) {
    bits = std::clamp<int64_t>(ReadInteger(lexer, notation, "a width"), 1, 62);
    lexer.Expect("]");
  }
  const auto most =
      static_cast<int64_t>((uint64_t{1} << (bits - !is_unsigned)) - 1);
  return {is_unsigned ? 0 : -most - 1, most};
}

}  // namespace

void UnrollLoop(Lexer& lexer, Notation& notation, Expander& expander,
                absl::FunctionRef<void(Lexer&)> read_body) {
  const auto [least, most] = ReadLoopType(lexer, notation);
  const absl::string_view name = lexer.ExpectName("the loop's variable");
  lexer.Expect("in");
  const LoopValues values = ReadLoopValues(lexer, notation);
  // Qiskit 2.5 writes range(2, 0, -1) as [2:-1:-1], which has two more values.
  if (values.step < 0 && (name == "_" || absl::StartsWith(name, "_loop_i_"))) {
    lexer.Fail(
        "Qiskit writes a descending range with a wrong end, so give it the "
        "values as a tuple, or rename the variable if the range is meant");
  }
  const std::vector<Token> body = TakeStatement(lexer);
  expander.Allow(0,
                 static_cast<double>(values.count) * kStepsPerToken *
                     static_cast<double>(body.size()),
                 lexer);

  notation.loop_variables.emplace_back(name, 0);
  for (int64_t i = 0; i < values.count; ++i) {
    if (values[i] < least || values[i] > most)
      lexer.Fail("the type of ", Quote(name), " cannot hold ", values[i]);
    notation.loop_variables.back().second = values[i];
    // A decimal counts once, however often it is read.
    const uint64_t recognized = notation.recognized_angles;
    Lexer again(lexer, body);
    read_body(again);
    if (again.next().kind != Token::Kind::kEnd)
      again.FailExpecting("the end of the loop");
    if (i > 0) notation.recognized_angles = recognized;
  }
  notation.loop_variables.pop_back();
}

}  // namespace cflobdd::internal::quantum
