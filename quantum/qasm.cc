// The statements of OpenQASM 2. It accepts what Qiskit's reader does when that
// is not strict: no version line, empty statements, and commas after a list.

#include "quantum/qasm.h"

#include <algorithm>
#include <deque>
#include <filesystem>
#include <utility>

#include "absl/strings/match.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "formats/internal/encoding.h"
#include "quantum/internal/expander.h"
#include "quantum/internal/library.h"

namespace cflobdd::internal::quantum {
namespace {

using formats::ParseNatural;
using formats::ReadRawFile;

constexpr uint64_t kMostQubits = 1 << 24;  // And as many bits.
constexpr int kDeepestGate = 200;
constexpr int kMostIncludes = 100;
constexpr char kOnlyVersion2[] =
    "this is OpenQASM 3, and only OpenQASM 2 can be read";

bool IsOneOf(absl::string_view word,
             std::initializer_list<absl::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

class QasmReader {
 public:
  // Without `may_include`, no other file is opened.
  explicit QasmReader(bool may_include) : may_include_(may_include) {}

  QuantumCircuit Run(absl::string_view bytes, absl::string_view name) && {
    ReadLibrary(kLanguageGates, /*may_be_replaced=*/false);
    ReadLibrary(kQiskitGates, /*may_be_replaced=*/true);
    if (Read(bytes, name) == 0)
      StopWith(absl::InvalidArgumentError(
          absl::StrCat(name, ":1: the file has no statement")));
    return std::move(circuit_);
  }

 private:
  using Operation = QuantumCircuit::Operation;

  struct Register {
    bool is_quantum;
    uint32_t first;
    uint32_t size;
  };
  // A whole register, or one qubit or bit.
  struct Argument {
    uint32_t At(uint32_t round) const { return first + (size ? round : 0); }

    uint32_t first;
    std::optional<uint32_t> size;
  };

  // Returns the number of statements.
  size_t Read(absl::string_view bytes, absl::string_view name) {
    absl::StatusOr<Source> source = Source::Open(bytes, name);
    if (!source.ok()) StopWith(source.status());
    Lexer lexer(*source);
    size_t statements = 0;
    for (; lexer.next().kind != Token::Kind::kEnd; ++statements) {
      if (statements == 0 && lexer.Accept("OPENQASM")) {
        Version(lexer);
      } else {
        Statement(lexer);
      }
    }
    return statements;
  }

  void ReadLibrary(absl::string_view text, bool may_be_replaced) {
    const size_t first = gates_.size();
    in_library_ = true;
    Read(text, "qelib1.inc");
    in_library_ = false;
    for (size_t i = first; i < gates_.size(); ++i)
      gates_[i].may_be_replaced = may_be_replaced;
  }

  static void Version(Lexer& lexer) {
    const absl::string_view version = lexer.Take().text;
    if (version == "3" || absl::StartsWith(version, "3."))
      lexer.Fail(kOnlyVersion2);
    if (version != "2" && version != "2.0")
      lexer.Fail("the version must be 2.0, and not ", Quote(version));
    lexer.Expect(";");
  }

  void Statement(Lexer& lexer) {
    if (lexer.Accept(";")) return;
    const absl::string_view word = lexer.ExpectName("a statement");
    if (word == "gate" || word == "opaque")
      return Define(lexer, word == "opaque");
    if (word == "include") return Include(lexer);
    if (word == "qreg" || word == "creg") {
      Declare(lexer, word == "qreg");
    } else if (word == "barrier") {
      ReadList(lexer, ";", [&] { ReadArgument(lexer, /*is_quantum=*/true); });
    } else if (word == "if") {
      const uint32_t condition = ReadCondition(lexer);
      Apply(lexer, lexer.ExpectName("a gate, measure or reset"), condition);
    } else {
      Apply(lexer, word, std::nullopt);
    }
    lexer.Expect(";");
  }

  // Stops before `end`, or before whatever else follows an item.
  static void ReadList(Lexer& lexer, absl::string_view end,
                       absl::FunctionRef<void()> read_item) {
    while (lexer.next().text != end) {
      read_item();
      if (!lexer.Accept(",")) return;
    }
  }

  void Include(Lexer& lexer) {
    if (lexer.next().kind != Token::Kind::kString)
      lexer.FailExpecting("a file's name in quotes");
    absl::string_view name = lexer.Take().text.substr(1);
    name.remove_suffix(1);
    if (name == "stdgates.inc") lexer.Fail(kOnlyVersion2);
    lexer.Expect(";");
    if (name == "qelib1.inc") {
      if (std::exchange(has_qelib_, true)) return;
      const absl::Status clash =
          CatchStop([&] { ReadLibrary(kQelibGates, false); });
      if (absl::IsInvalidArgument(clash)) lexer.Fail("in ", clash.message());
      if (!clash.ok()) StopWith(clash);
      return;
    }
    if (!may_include_) lexer.Fail("only a file can include ", Quote(name));
    if (++includes_ > kMostIncludes)
      lexer.Fail("there are more than the limit of ", kMostIncludes,
                 " includes");
    const std::string path =
        std::filesystem::path(lexer.source().name()).parent_path() /
        std::string(name);
    if (std::error_code error; !std::filesystem::is_regular_file(path, error))
      lexer.Fail("there is no file ", Quote(path), " to include");
    const absl::StatusOr<std::string> bytes =
        ReadRawFile(path == "-" ? "./-" : path);
    if (IsLimit(bytes.status())) StopWith(bytes.status());
    if (!bytes.ok()) lexer.Fail(bytes.status().message());
    Read(*bytes, path);
  }

  static absl::string_view NewName(Lexer& lexer) {
    const absl::string_view name = lexer.ExpectName("a name");
    if (IsOneOf(name, {"OPENQASM", "barrier", "creg", "gate", "if", "include",
                       "measure", "opaque", "pi", "qreg", "reset"}))
      lexer.Fail(Quote(name), " is a keyword, and cannot be a name");
    return name;
  }

  // Of a register or a gate.
  std::string NewGlobalName(Lexer& lexer) const {
    const absl::string_view name = NewName(lexer);
    const auto gate = gate_names_.find(name);
    if (registers_.contains(name) ||
        (gate != gate_names_.end() && !gate->second->may_be_replaced))
      lexer.Fail(Quote(name), " is defined already");
    return std::string(name);
  }

  void Declare(Lexer& lexer, bool is_quantum) {
    const std::string name = NewGlobalName(lexer);
    lexer.Expect("[");
    const uint64_t size =
        ParseNatural(lexer.ExpectDigits("a size")).value_or(0);
    lexer.Expect("]");
    uint32_t& all = is_quantum ? circuit_.qubits : circuit_.bits;
    if (all + size > kMostQubits)
      lexer.Fail("there are more than the limit of 2^24 ",
                 is_quantum ? "qubits" : "bits");
    registers_[name] = {is_quantum, all, static_cast<uint32_t>(size)};
    all += size;
  }

  const Register& ReadRegister(Lexer& lexer, bool is_quantum) const {
    const char* const kind =
        is_quantum ? "quantum register" : "classical register";
    const absl::string_view name =
        lexer.ExpectName(is_quantum ? "a qubit" : "a classical register");
    const auto found = registers_.find(name);
    if (found == registers_.end() || found->second.is_quantum != is_quantum)
      lexer.Fail("there is no ", kind, " ", Quote(name));
    return found->second;
  }

  Argument ReadArgument(Lexer& lexer, bool is_quantum) const {
    const absl::string_view name = lexer.next().text;
    const Register& whole = ReadRegister(lexer, is_quantum);
    if (!lexer.Accept("[")) return {whole.first, whole.size};
    const absl::string_view digits = lexer.ExpectDigits("an index");
    const uint64_t index = ParseNatural(digits).value_or(0);
    if (index >= whole.size) {
      lexer.Fail("the index ", Quote(digits), " is past the end of ",
                 Quote(name), ", whose size is ", whole.size);
    }
    lexer.Expect("]");
    return {static_cast<uint32_t>(whole.first + index)};
  }

  uint32_t ReadCondition(Lexer& lexer) {
    lexer.Expect("(");
    const Register& bits = ReadRegister(lexer, /*is_quantum=*/false);
    lexer.Expect("==");
    const absl::string_view digits = lexer.ExpectDigits("a whole number");
    if (digits.size() > kMostQubits / 3)
      lexer.Fail("the number is longer than any register");
    lexer.Expect(")");
    circuit_.conditions.push_back(
        {bits.first, bits.size, mpz_class(std::string(digits), 10)});
    return circuit_.conditions.size() - 1;
  }

  const GateDefinition& FindGate(const Lexer& lexer,
                                 absl::string_view name) const {
    if (in_library_ && name == primitive_.name) return primitive_;
    if (const auto found = gate_names_.find(name); found != gate_names_.end())
      return *found->second;
    if (IsOneOf(name, {"qubit", "bit", "def", "ctrl", "inv", "for", "while",
                       "input", "const"}))
      lexer.Fail(kOnlyVersion2);
    if (IsOneOf(name, {"OPENQASM", "barrier", "creg", "gate", "if", "include",
                       "measure", "qreg", "reset"}))
      lexer.Fail(Quote(name), " is not allowed here");
    if (absl::StrContains(kQelibGates, absl::StrCat("gate ", name, " ")) ||
        absl::StrContains(kQelibGates, absl::StrCat("gate ", name, "(")))
      lexer.Fail("the gate ", Quote(name),
                 " needs the line include \"qelib1.inc\";");
    lexer.Fail("there is no gate ", Quote(name));
  }

  static std::vector<Expression> ReadParameters(Lexer& lexer,
                                                const Places& names) {
    std::vector<Expression> parameters;
    if (!lexer.Accept("(")) return parameters;
    ReadList(lexer, ")", [&] { parameters.emplace_back(lexer, names); });
    lexer.Expect(")");
    return parameters;
  }

  static void CheckUse(const Lexer& lexer, const GateDefinition& gate,
                       size_t parameters, absl::Span<const uint32_t> qubits) {
    const auto check = [&](size_t given, size_t taken, const char* noun) {
      if (given == taken || gate.kind == GateDefinition::Kind::kPrimitive)
        return;
      lexer.Fail("the gate ", Quote(gate.name), " takes ", taken, noun,
                 taken == 1 ? "" : "s", ", and not ", given);
    };
    check(parameters, gate.parameters, " parameter");
    check(qubits.size(), gate.qubits, " qubit");
    absl::InlinedVector<uint32_t, 5> sorted(qubits.begin(), qubits.end());
    std::sort(sorted.begin(), sorted.end());
    if (std::adjacent_find(sorted.begin(), sorted.end()) != sorted.end())
      lexer.Fail("the gate ", Quote(gate.name), " is given one qubit twice");
  }

  // How often a statement is repeated, which is the size of its registers.
  static uint32_t RoundsOf(const Lexer& lexer,
                           absl::Span<const Argument> arguments) {
    std::optional<uint32_t> rounds;
    for (const Argument& argument : arguments) {
      if (rounds && argument.size && argument.size != rounds)
        lexer.Fail("registers of the sizes ", *rounds, " and ", *argument.size,
                   " do not match");
      if (!rounds) rounds = argument.size;
    }
    return rounds.value_or(1);
  }

  void Apply(Lexer& lexer, absl::string_view word,
             std::optional<uint32_t> condition) {
    if (word == "measure" || word == "reset")
      return Collapse(lexer, word == "measure", condition);
    const GateDefinition& gate = FindGate(lexer, word);
    absl::InlinedVector<Angle, 4> parameters;
    for (const Expression& expression : ReadParameters(lexer, {})) {
      std::optional<Angle> value = expression.Evaluate({});
      if (!value) lexer.Fail("a parameter is not a finite number");
      parameters.push_back(*std::move(value));
    }
    absl::InlinedVector<Argument, 5> arguments;
    ReadList(lexer, ";", [&] {
      arguments.push_back(ReadArgument(lexer, /*is_quantum=*/true));
    });
    if (lexer.next().text != ";") lexer.Expect(";");
    const uint32_t rounds = RoundsOf(lexer, arguments);
    if (rounds == 0) return;
    expander_.Allow(
        rounds * gate.operations,
        rounds * (gate.steps + static_cast<double>(arguments.size())), lexer);
    for (uint32_t round = 0; round < rounds; ++round) {
      absl::InlinedVector<Variable, 5> qubits;
      for (const Argument& argument : arguments)
        qubits.push_back(argument.At(round));
      CheckUse(lexer, gate, parameters.size(), qubits);
      expander_.Expand(gate, parameters, qubits, condition, lexer);
    }
  }

  void Collapse(Lexer& lexer, bool measures,
                std::optional<uint32_t> condition) {
    const Argument qubit = ReadArgument(lexer, /*is_quantum=*/true);
    if (measures) lexer.Expect("->");
    const Argument bit =
        measures ? ReadArgument(lexer, /*is_quantum=*/false) : qubit;
    if (bit.size.has_value() != qubit.size.has_value())
      lexer.Fail("measure takes two registers, or else one qubit and one bit");
    const uint32_t rounds = RoundsOf(lexer, {qubit, bit});
    expander_.Allow(rounds, rounds, lexer);
    for (uint32_t round = 0; round < rounds; ++round) {
      CheckStop();
      circuit_.operations.push_back(
          {measures ? Operation::Kind::kMeasure : Operation::Kind::kReset,
           qubit.At(round), measures ? bit.At(round) : 0, condition});
    }
  }

  void Define(Lexer& lexer, bool is_opaque) {
    GateDefinition gate = {.name = NewGlobalName(lexer)};
    Places parameters, qubits;
    const auto read_name = [&](Places& places) {
      const absl::string_view name = NewName(lexer);
      if (parameters.contains(name) ||
          !places.try_emplace(name, places.size()).second)
        lexer.Fail(Quote(name), " is listed twice");
    };
    if (lexer.Accept("(")) {
      ReadList(lexer, ")", [&] { read_name(parameters); });
      lexer.Expect(")");
    }
    ReadList(lexer, is_opaque ? ";" : "{", [&] { read_name(qubits); });
    if (qubits.empty()) lexer.Fail("a gate needs a qubit");
    gate.parameters = parameters.size();
    gate.qubits = qubits.size();
    lexer.Expect(is_opaque ? ";" : "{");
    if (is_opaque) {
      // Qiskit declares `delay` like this, and it does nothing.
      if (gate.name == "delay" && gate_names_.contains(gate.name)) return;
      gate.kind = GateDefinition::Kind::kOpaque;
    }
    while (!is_opaque && !lexer.Accept("}")) {
      if (!lexer.Accept(";")) ReadUse(lexer, parameters, qubits, gate);
    }
    if (gate.depth > kDeepestGate)
      lexer.Fail("gates are nested more than ", kDeepestGate, " deep");
    gates_.push_back(std::move(gate));
    gate_names_[gates_.back().name] = &gates_.back();
  }

  void ReadUse(Lexer& lexer, const Places& parameters, const Places& qubits,
               GateDefinition& within) const {
    const absl::string_view word = lexer.ExpectName("a gate or \"}\"");
    GateDefinition::Use use = {};
    if (word != "barrier")
      use = {&FindGate(lexer, word), ReadParameters(lexer, parameters)};
    ReadList(lexer, ";", [&] {
      const absl::string_view name = lexer.ExpectName("a qubit");
      const auto found = qubits.find(name);
      if (found == qubits.end())
        lexer.Fail("the gate ", Quote(within.name), " has no qubit ",
                   Quote(name));
      use.qubits.push_back(found->second);
    });
    lexer.Expect(";");
    if (use.gate == nullptr) return;
    CheckUse(lexer, *use.gate, use.parameters.size(), use.qubits);
    within.Add(std::move(use));
  }

  const bool may_include_;
  const GateDefinition primitive_ = {.name = "_controlled",
                                     .kind = GateDefinition::Kind::kPrimitive,
                                     .operations = 1};
  bool in_library_ = false;
  bool has_qelib_ = false;
  int includes_ = 0;
  QuantumCircuit circuit_;
  Expander expander_{circuit_};
  std::deque<GateDefinition> gates_;
  HashMap<std::string, const GateDefinition*> gate_names_;
  HashMap<std::string, Register> registers_;
};

absl::StatusOr<QuantumCircuit> ReadQasmBytes(absl::string_view bytes,
                                             absl::string_view name,
                                             bool may_include) {
  return ResultOrStop([&]() -> absl::StatusOr<QuantumCircuit> {
    return QasmReader(may_include).Run(bytes, name);
  });
}

}  // namespace
}  // namespace cflobdd::internal::quantum

namespace cflobdd {

absl::StatusOr<QuantumCircuit> ParseQasm(absl::string_view text,
                                         absl::string_view name) {
  return internal::quantum::ReadQasmBytes(text, name, /*may_include=*/false);
}

absl::StatusOr<QuantumCircuit> ReadQasm(const std::string& path,
                                        uint32_t* crc32) {
  CFLOBDD_ASSIGN_OR_RETURN(const std::string bytes,
                           internal::formats::ReadRawFile(path));
  if (crc32 != nullptr) *crc32 = internal::formats::Crc32(bytes);
  return internal::quantum::ReadQasmBytes(bytes,
                                          internal::formats::DisplayName(path),
                                          /*may_include=*/true);
}

}  // namespace cflobdd
