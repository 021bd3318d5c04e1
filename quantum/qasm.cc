// The statements of OpenQASM 2 and 3. Tools mix the two, so a file may use
// either's statements. It accepts what Qiskit's reader does when that is not
// strict: no version line, empty statements, and commas after a list.
//
// tests/quantum/qasm_test.cc and qasm3_test.cc test it.

#include "quantum/qasm.h"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "absl/strings/match.h"
#include "base/internal/macros.h"
#include "formats/internal/encoding.h"
#include "quantum/internal/gate_reader.h"
#include "quantum/internal/loops.h"
#include "quantum/internal/registers.h"

namespace cflobdd::internal::quantum {
namespace {

constexpr int kDeepestBlock = 200;
constexpr int kMostIncludes = 100;

class QasmReader {
 public:
  // Without `may_include`, no other file is opened.
  QasmReader(bool may_include, const QasmOptions& options)
      : may_include_(may_include),
        notation_{.recognizes_angles = options.recognizes_angles} {}

  QuantumCircuit Run(absl::string_view bytes, absl::string_view name) && {
    if (Read(bytes, name) == 0)
      StopWith(absl::InvalidArgumentError(
          absl::StrCat(name, ":1: the file has no statement")));
    circuit_.recognized_angles = notation_.recognized_angles;
    return std::move(circuit_);
  }

 private:
  using Operation = QuantumCircuit::Operation;

  // Returns the number of statements.
  size_t Read(absl::string_view bytes, absl::string_view name) {
    absl::StatusOr<Source> source = Source::Open(bytes, name);
    if (!source.ok()) StopWith(source.status());
    Lexer lexer(*source);
    size_t statements = 0;
    for (; lexer.next().kind != Token::Kind::kEnd; ++statements) {
      if (statements == 0 && lexer.Accept("OPENQASM")) {
        Version(lexer);
      } else if (!Declaration(lexer)) {
        Statement(lexer);
      }
    }
    return statements;
  }

  void Version(Lexer& lexer) {
    const absl::string_view version = lexer.Take().text;
    const bool is_3 = version == "3" || absl::StartsWith(version, "3.");
    if (!is_3 && version != "2" && version != "2.0")
      lexer.Fail("the version must be 2.0 or 3, and not ", Quote(version));
    if (!std::exchange(has_version_, true)) notation_.is_version3 = is_3;
    lexer.Expect(";");
  }

  // A keyword that OpenQASM 2 lacks may be the name of a file's own gate.
  bool AcceptNewKeyword(Lexer& lexer, absl::string_view word) {
    if (lexer.next().text != word || gates_.IsTaken(word)) return false;
    if (!has_version_) notation_.is_version3 = true;
    return lexer.Accept(word);
  }

  // Reads what can stand only at the top of a file, if that comes next.
  bool Declaration(Lexer& lexer) {
    const absl::string_view word = lexer.next().text;
    if (lexer.Accept("gate") || lexer.Accept("opaque")) {
      gates_.Define(lexer, NewGateName(lexer), word == "opaque");
    } else if (lexer.Accept("include")) {
      Include(lexer);
    } else if (lexer.Accept("qreg") || lexer.Accept("creg")) {
      const std::string name = NewRegisterName(lexer);
      if (!notation_.is_version3 && lexer.next().text != "[") lexer.Expect("[");
      registers_.Declare(lexer, name, word == "qreg",
                         registers_.ReadSize(lexer));
      lexer.Expect(";");
    } else if (AcceptNewKeyword(lexer, "qubit") ||
               AcceptNewKeyword(lexer, "bit")) {
      const std::optional<uint64_t> size = registers_.ReadSize(lexer);
      const Operand declared = registers_.Declare(lexer, NewRegisterName(lexer),
                                                  word == "qubit", size);
      if (word == "bit" && lexer.next().text == "=") Assign(lexer, declared);
      lexer.Expect(";");
    } else {
      return false;
    }
    return true;
  }

  bool IsTaken(absl::string_view name) const {
    return registers_.Has(name) || gates_.IsTaken(name);
  }

  // Qiskit lets it be that of a gate, such as x.
  std::string NewRegisterName(Lexer& lexer) const {
    const absl::string_view name = ReadNewName(lexer);
    if (registers_.Has(name)) lexer.Fail(Quote(name), " is defined already");
    return std::string(name);
  }

  std::string NewGateName(Lexer& lexer) const {
    const absl::string_view name = ReadNewName(lexer);
    if (IsTaken(name)) lexer.Fail(Quote(name), " is defined already");
    return std::string(name);
  }

  void Include(Lexer& lexer) {
    if (lexer.next().kind != Token::Kind::kString)
      lexer.FailExpecting("a file's name in quotes");
    absl::string_view name = lexer.Take().text.substr(1);
    name.remove_suffix(1);
    lexer.Expect(";");
    if (name == "stdgates.inc" && !has_version_) notation_.is_version3 = true;
    if (name == "qelib1.inc" || name == "stdgates.inc") {
      return gates_.Include(
          lexer, name == "qelib1.inc",
          [&](absl::string_view own) { return IsTaken(own); });
    }
    if (!may_include_) lexer.Fail("only a file can include ", Quote(name));
    if (++includes_ > kMostIncludes)
      lexer.Fail("there are more than the limit of ", kMostIncludes,
                 " includes");
    const std::string path = FindInclude(lexer, std::string(name));
    const absl::StatusOr<std::string> bytes =
        formats::ReadRawFile(path == "-" ? "./-" : path);
    if (IsLimit(bytes.status())) StopWith(bytes.status());
    if (!bytes.ok()) lexer.Fail(bytes.status().message());
    Read(*bytes, path);
  }

  static std::string FindInclude(const Lexer& lexer, const std::string& name) {
    const std::string beside =
        std::filesystem::path(lexer.source().name()).parent_path() / name;
    for (const std::string& path : {beside, name}) {
      if (std::error_code error; std::filesystem::is_regular_file(path, error))
        return path;
    }
    lexer.Fail("there is no file ", Quote(name),
               " to include, beside this one or in the working directory");
  }

  void Statement(Lexer& lexer) {
    if (lexer.Accept(";")) return;
    if (lexer.Accept("if")) return If(lexer);
    if (AcceptNewKeyword(lexer, "for")) {
      return UnrollLoop(lexer, notation_, expander_,
                        [&](Lexer& body) { Block(body); });
    }
    const absl::string_view word = lexer.next().text;
    if (IsOneOf(word, {"#", "@"})) {
      lexer.Take();
      lexer.Refuse(word == "#" ? "\"#pragma\"" : "an annotation");
    }
    if (lexer.next().kind != Token::Kind::kName)
      lexer.FailExpecting("a statement");
    if (lexer.Accept("barrier")) {
      SkipQubits(lexer);
    } else if (word == "delay" && lexer.NextIsBefore('[')) {
      while (lexer.Take().text != "]") {
        if (IsOneOf(lexer.next().text, {"", ";"})) lexer.Expect("]");
      }
      SkipQubits(lexer);
    } else if (lexer.Accept("reset")) {
      Collapse(lexer, registers_.ReadQubits(lexer), std::nullopt);
    } else if (lexer.Accept("measure")) {
      const Operand qubits = registers_.ReadQubits(lexer);
      if (lexer.next().text == ";") lexer.Refuse("\"measure\" without a bit");
      lexer.Expect("->");
      Collapse(lexer, qubits, registers_.ReadBits(lexer));
    } else if (registers_.HasBits(word) &&
               (!gates_.Has(word) || lexer.NextIsBefore('[') ||
                lexer.NextIsBefore('='))) {
      Assign(lexer, registers_.ReadBits(lexer));
    } else {
      Apply(lexer);
    }
    lexer.Expect(";");
  }

  void SkipQubits(Lexer& lexer) {
    lexer.ReadList(";", [&] { registers_.ReadQubits(lexer); });
  }

  // One statement, or several in braces.
  void Block(Lexer& lexer) {
    if (++depth_ > kDeepestBlock)
      lexer.Fail("blocks are nested more than ", kDeepestBlock, " deep");
    if (lexer.Accept("{")) {
      while (!lexer.Accept("}")) Statement(lexer);
    } else {
      Statement(lexer);
    }
    --depth_;
  }

  void If(Lexer& lexer) {
    QuantumCircuit::Condition test = registers_.ReadCondition(lexer);
    const std::optional<uint32_t> outer = test.within = condition_;
    const size_t first = circuit_.operations.size();
    // In OpenQASM 2, each measurement of a register looks at the bits again.
    const bool is_block = notation_.is_version3 || lexer.next().text == "{";
    absl::InlinedVector<uint32_t, 2> sides;
    do {
      expander_.Allow(0, kStepsPerCondition, lexer);
      condition_ = sides.emplace_back(circuit_.conditions.size());
      circuit_.conditions.push_back(test);
      test.is_negated = !test.is_negated;
      Block(lexer);
    } while (sides.size() == 1 && AcceptNewKeyword(lexer, "else"));
    condition_ = outer;

    const auto writes_tested_bit = [&](const Operation& operation) {
      return operation.kind == Operation::Kind::kMeasure &&
             operation.operand - test.first_bit < test.bits;
    };
    const auto operations = absl::MakeSpan(circuit_.operations).subspan(first);
    CheckStop(operations.size());
    if ((!is_block && sides.size() == 1) ||
        std::ranges::none_of(operations, writes_tested_bit))
      return;
    for (uint32_t side : sides)
      circuit_.conditions[side].block = {first, first + operations.size() - 1};
  }

  void Apply(Lexer& lexer) {
    GateDefinition::Use use = gates_.ReadUse(lexer, {});
    absl::InlinedVector<Angle, 4> parameters;
    for (const Expression& expression : use.parameters) {
      std::optional<Angle> value = expression.Evaluate({});
      if (!value) lexer.Fail("a parameter is not a finite number");
      parameters.push_back(*std::move(value));
    }
    absl::InlinedVector<Operand, 5> operands;
    lexer.ReadList(";",
                   [&] { operands.push_back(registers_.ReadQubits(lexer)); });
    if (lexer.next().text != ";") lexer.Expect(";");
    const uint32_t rounds = RoundsOf(lexer, operands);
    if (rounds == 0) return;
    GateReader::FitQubits(lexer, operands.size(), use);
    const GateCost cost = use.gate->cost.Under(use.modifiers);
    expander_.Allow(
        rounds * cost.operations,
        rounds * (cost.steps + static_cast<double>(operands.size())), lexer);
    for (uint32_t round = 0; round < rounds; ++round) {
      absl::InlinedVector<Variable, 5> qubits;
      for (const Operand& operand : operands)
        qubits.push_back(operand.At(round));
      GateReader::RequireDistinct(lexer, *use.gate, qubits);
      expander_.Expand(*use.gate, use.modifiers, parameters, qubits, condition_,
                       lexer);
    }
  }

  void Assign(Lexer& lexer, const Operand& bits) {
    if (!lexer.Accept("=") || !lexer.Accept("measure"))
      lexer.Refuse("an assignment of anything but a measurement");
    Collapse(lexer, registers_.ReadQubits(lexer), bits);
  }

  // A measurement into these bits, or else a reset.
  void Collapse(const Lexer& lexer, const Operand& qubits,
                const std::optional<Operand>& bits) {
    if (bits && bits->size.has_value() != qubits.size.has_value() &&
        !(notation_.is_version3 &&
          bits->size.value_or(1) == qubits.size.value_or(1)))
      lexer.Fail("measure takes two registers, or else one qubit and one bit");
    const uint32_t rounds = RoundsOf(lexer, {qubits, bits.value_or(qubits)});
    expander_.Allow(rounds, rounds, lexer);
    for (uint32_t round = 0; round < rounds; ++round) {
      CheckStop();
      circuit_.operations.push_back(
          {bits ? Operation::Kind::kMeasure : Operation::Kind::kReset,
           qubits.At(round), bits ? bits->At(round) : 0, condition_});
    }
  }

  // It keeps a loop of empty conditions from filling the memory.
  static constexpr double kStepsPerCondition = 16;

  const bool may_include_;
  bool has_version_ = false;
  int includes_ = 0;
  int depth_ = 0;
  std::optional<uint32_t> condition_;  // Of the innermost `if` or `else`.
  Notation notation_;
  QuantumCircuit circuit_;
  Expander expander_{circuit_};
  Registers registers_{circuit_, notation_};
  GateReader gates_{notation_};
};

absl::StatusOr<QuantumCircuit> ReadQasmBytes(absl::string_view bytes,
                                             absl::string_view name,
                                             bool may_include,
                                             const QasmOptions& options) {
  return ResultOrStop([&]() -> absl::StatusOr<QuantumCircuit> {
    return QasmReader(may_include, options).Run(bytes, name);
  });
}

}  // namespace
}  // namespace cflobdd::internal::quantum

namespace cflobdd {

absl::StatusOr<QuantumCircuit> ParseQasm(absl::string_view text,
                                         absl::string_view name) {
  return ParseQasm(text, name, {});
}

absl::StatusOr<QuantumCircuit> ParseQasm(absl::string_view text,
                                         absl::string_view name,
                                         const QasmOptions& options) {
  return internal::quantum::ReadQasmBytes(text, name, /*may_include=*/false,
                                          options);
}

absl::StatusOr<QuantumCircuit> ReadQasm(const std::string& path,
                                        uint32_t* crc32) {
  return ReadQasm(path, crc32, {});
}

absl::StatusOr<QuantumCircuit> ReadQasm(const std::string& path,
                                        uint32_t* crc32,
                                        const QasmOptions& options) {
  CFLOBDD_ASSIGN_OR_RETURN(const std::string bytes,
                           internal::formats::ReadRawFile(path));
  if (crc32 != nullptr) *crc32 = internal::formats::Crc32(bytes);
  return internal::quantum::ReadQasmBytes(bytes,
                                          internal::formats::DisplayName(path),
                                          /*may_include=*/true, options);
}

}  // namespace cflobdd
