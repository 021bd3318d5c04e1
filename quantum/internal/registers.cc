#include "quantum/internal/registers.h"

#include <algorithm>

#include "absl/strings/str_cat.h"

namespace cflobdd::internal::quantum {
namespace {

constexpr uint64_t kMostQubits = 1 << 24;  // And as many bits.
constexpr char kMixedQubits[] =
    "a file has declared qubits or physical ones such as $0, but not both";

// The usual case needs no expression. A number that is too long is cut to the
// largest one.
std::optional<uint64_t> AcceptPlainIndex(Lexer& lexer) {
  if (lexer.next().kind != Token::Kind::kNumber || !lexer.NextIsBefore(']'))
    return std::nullopt;
  return formats::ParseNatural(lexer.ExpectDigits("a whole number"));
}

}  // namespace

uint32_t RoundsOf(const Lexer& lexer, absl::Span<const Operand> operands) {
  std::optional<uint32_t> rounds;
  for (const Operand& operand : operands) {
    if (rounds && operand.size && operand.size != rounds)
      lexer.Fail("registers of the sizes ", *rounds, " and ", *operand.size,
                 " do not match");
    if (!rounds) rounds = operand.size;
  }
  return rounds.value_or(1);
}

bool Registers::HasBits(absl::string_view name) const {
  const auto found = registers_.find(name);
  return found != registers_.end() && !found->second.is_quantum;
}

std::optional<uint64_t> Registers::ReadSize(Lexer& lexer) {
  if (!lexer.Accept("[")) return std::nullopt;
  std::optional<uint64_t> size = AcceptPlainIndex(lexer);
  if (!size) {
    const int64_t value = ReadInteger(lexer, notation_, "a size");
    if (value < 0) lexer.Fail("a size cannot be negative");
    size = value;
  }
  lexer.Expect("]");
  return size;
}

Operand Registers::Declare(const Lexer& lexer, const std::string& name,
                           bool is_quantum, std::optional<uint64_t> size) {
  if (is_quantum && has_physical_qubits_) lexer.Fail(kMixedQubits);
  uint32_t& all = is_quantum ? circuit_.qubits : circuit_.bits;
  if (size.value_or(1) > kMostQubits - all)
    lexer.Fail("there are more than the limit of 2^24 ",
               is_quantum ? "qubits" : "bits");
  const Operand whole = {all, size};
  registers_[name] = {is_quantum, whole};
  all += size.value_or(1);
  return whole;
}

Operand Registers::ReadQubits(Lexer& lexer) {
  if (!lexer.Accept("$")) return ReadOperand(lexer, /*is_quantum=*/true);
  const uint64_t number =
      formats::ParseNatural(lexer.ExpectDigits("a qubit's number")).value_or(0);
  if (!has_physical_qubits_ && circuit_.qubits > 0) lexer.Fail(kMixedQubits);
  if (number >= kMostQubits)
    lexer.Fail("there are more than the limit of 2^24 qubits");
  has_physical_qubits_ = true;
  circuit_.qubits = std::max<uint64_t>(circuit_.qubits, number + 1);
  return {static_cast<uint32_t>(number)};
}

Operand Registers::ReadBits(Lexer& lexer) {
  return ReadOperand(lexer, /*is_quantum=*/false);
}

Operand Registers::ReadOperand(Lexer& lexer, bool is_quantum) {
  const absl::string_view name =
      lexer.ExpectName(is_quantum ? "a qubit" : "a classical register");
  const auto found = registers_.find(name);
  if (found == registers_.end() || found->second.is_quantum != is_quantum) {
    lexer.Fail("there is no ", is_quantum ? "quantum" : "classical",
               " register ", Quote(name));
  }
  const Operand whole = found->second.whole;
  if (!lexer.Accept("[")) return whole;
  if (!whole.size)
    lexer.Fail(Quote(name), " is no register, so it has no index");
  if (IsOneOf(lexer.next().text, {"{", ":"})) lexer.Refuse("a slice");
  const absl::string_view digits = lexer.next().text;
  const std::optional<uint64_t> plain = AcceptPlainIndex(lexer);
  const int64_t given = plain ? 0 : ReadInteger(lexer, notation_, "an index");
  // A negative one counts from the end.
  const uint64_t index = plain.value_or(given + (given < 0 ? *whole.size : 0));
  if (index >= *whole.size) {
    lexer.Fail("the index ", plain ? Quote(digits) : absl::StrCat(given),
               " is past the end of ", Quote(name), ", whose size is ",
               *whole.size);
  }
  if (lexer.next().text == ":") lexer.Refuse("a slice");
  lexer.Expect("]");
  return {static_cast<uint32_t>(whole.first + index)};
}

QuantumCircuit::Condition Registers::ReadCondition(Lexer& lexer) {
  lexer.Expect("(");
  RefuseOperator(lexer);
  const bool has_not = lexer.Accept("!");
  if (lexer.next().text == "(" ||
      (!Has(lexer.next().text) &&
       IsOneOf(lexer.next().text, {"bool", "int", "uint"})))
    lexer.Refuse("a cast or a bracket in a condition");
  if (lexer.next().kind == Token::Kind::kNumber)
    lexer.Refuse("a condition that starts with a number");
  const Operand bits = ReadBits(lexer);
  // Bits by themselves ask whether they are not 0.
  QuantumCircuit::Condition condition = {.first_bit = bits.first,
                                         .bits = bits.size.value_or(1),
                                         .is_negated = !has_not};
  if (!has_not && IsOneOf(lexer.next().text, {"==", "!="})) {
    condition.is_negated = lexer.Take().text == "!=";
    if (condition.bits != 1 && lexer.next().text == "true")
      lexer.Refuse("comparing a register with true");
    condition.value = ReadComparedValue(lexer);
  }
  RefuseOperator(lexer);
  lexer.Expect(")");
  return condition;
}

mpz_class Registers::ReadComparedValue(Lexer& lexer) {
  if (lexer.Accept("true")) return 1;
  if (lexer.Accept("false")) return 0;
  if (lexer.next().kind == Token::Kind::kString || lexer.NextIsBefore('b') ||
      lexer.NextIsBefore('x'))
    lexer.Refuse("a value that is not in decimal");
  if (Has(lexer.next().text)) lexer.Refuse("comparing two registers or bits");
  if (notation_.LoopVariable(lexer.next().text))
    return mpz_class(absl::StrCat(ReadInteger(lexer, notation_, "the value")));
  const absl::string_view digits = lexer.ExpectDigits("a whole number");
  if (digits.size() > kMostQubits / 3)
    lexer.Fail("the number is longer than any register");
  return mpz_class(std::string(digits), 10);
}

}  // namespace cflobdd::internal::quantum
