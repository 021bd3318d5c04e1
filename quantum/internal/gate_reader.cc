#include "quantum/internal/gate_reader.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "quantum/internal/library.h"

namespace cflobdd::internal::quantum {
namespace {

constexpr int kDeepestGate = 200;
constexpr int64_t kMostControls = 1 << 24;
constexpr int64_t kLargestPower = int64_t{1} << 31;

bool IsKeyword(absl::string_view word) {
  return IsOneOf(word, {"OPENQASM", "barrier", "creg", "gate", "if", "include",
                        "measure", "opaque", "pi", "qreg", "reset"});
}

// In OpenQASM 2 these are ordinary names.
bool StartsOtherStatement(absl::string_view word) {
  return IsOneOf(
      word,
      {"angle",    "array", "bool",     "box",    "break",  "cal",
       "complex",  "const", "continue", "def",    "defcal", "defcalgrammar",
       "duration", "end",   "extern",   "float",  "input",  "int",
       "let",      "nop",   "output",   "pragma", "return", "stretch",
       "switch",   "uint",  "while"});
}

bool IsInQelib(absl::string_view name) {
  return absl::StrContains(kQelibGates, absl::StrCat("gate ", name, " ")) ||
         absl::StrContains(kQelibGates, absl::StrCat("gate ", name, "("));
}

// "delay", or "delay_140598778084576" for a further length.
bool IsDelay(absl::string_view name) {
  return name == "delay" ||
         (absl::ConsumePrefix(&name, "delay_") && formats::ParseNatural(name));
}

// Takes the rest of a list in brackets, and counts its items.
size_t SkipParameters(Lexer& lexer) {
  size_t items = 0;
  for (bool is_new = true; !lexer.Accept(")");) {
    items += std::exchange(is_new, false);
    int64_t depth = 0;
    do {
      if (IsOneOf(lexer.next().text, {"", ";"})) lexer.Expect(")");
      const absl::string_view text = lexer.Take().text;
      depth += IsOneOf(text, {"(", "["}) - IsOneOf(text, {")", "]"});
      is_new = depth == 0 && text == ",";
    } while (depth > 0);
  }
  return items;
}

// Qiskit, and the specification's own stdgates.inc, define the CNOT as
// `ctrl @ U(pi, 0, pi) a, b`. With the phase that U has now, that is another
// gate.
bool IsCnotByU(const GateDefinition& gate, const GateDefinition* u) {
  if (!IsOneOf(gate.name, {"cx", "CX"}) || gate.body.size() != 1 ||
      gate.uses_parameters)
    return false;
  const GateDefinition::Use& use = gate.body[0];
  return use.gate == u && use.modifiers.controls == std::vector{true} &&
         use.modifiers.power == 1 &&
         use.qubits == std::vector<uint32_t>{0, 1} &&
         use.parameters[0].Evaluate({}) == Angle::Pi() &&
         use.parameters[1].Evaluate({}) == Angle() &&
         use.parameters[2].Evaluate({}) == Angle::Pi();
}

void RequireCount(const Lexer& lexer, const GateDefinition::Use& use,
                  size_t given, size_t taken, absl::string_view noun) {
  if (given == taken) return;
  lexer.Fail("the gate ", Quote(use.gate->name),
             use.modifiers.controls.empty() ? "" : " with its controls",
             " takes ", taken, " ", noun, taken == 1 ? "" : "s", ", and not ",
             given);
}

}  // namespace

absl::string_view ReadNewName(Lexer& lexer) {
  const absl::string_view name = lexer.ExpectName("a name");
  if (IsKeyword(name))
    lexer.Fail(Quote(name), " is a keyword, and cannot be a name");
  return name;
}

GateReader::GateReader(Notation& notation) : notation_(notation) {
  gates_.push_back({.name = "_controlled",
                    .kind = GateDefinition::Kind::kPrimitive,
                    .parameters = 4,
                    .qubits = 1,
                    .takes_controls = true,
                    .cost = {.operations = 1}});
  built_in_["_controlled"] = &gates_.back();
  gates_.push_back({.name = "gphase",
                    .kind = GateDefinition::Kind::kPhase,
                    .parameters = 1,
                    .may_be_replaced = true,
                    .cost = {.phases = 1}});
  names_["gphase"] = built_in_["gphase"] = &gates_.back();
  for (GateDefinition* gate : ReadLibrary(kLanguageGates))
    names_[gate->name] = gate;
  for (GateDefinition* gate : ReadLibrary(kFurtherGates)) {
    gate->may_be_replaced = true;
    names_[gate->name] = gate;
  }
}

std::vector<GateDefinition*> GateReader::ReadLibrary(absl::string_view text) {
  absl::StatusOr<Source> source = Source::Open(text, "the built-in gates");
  if (!source.ok()) StopWith(source.status());
  std::vector<GateDefinition*> added;
  in_library_ = true;
  for (Lexer lexer(*source); lexer.Accept("gate");) {
    GateDefinition& gate = ReadDefinition(lexer, std::string(lexer.Take().text),
                                          /*is_opaque=*/false);
    gate.takes_controls = absl::StartsWith(gate.name, "mc");
    built_in_[gate.name] = added.emplace_back(&gate);
  }
  in_library_ = false;
  return added;
}

bool GateReader::IsTaken(absl::string_view name) const {
  const auto gate = names_.find(name);
  return gate != names_.end() && !gate->second->may_be_replaced &&
         !(notation_.is_version3 && gate->second == built_in_.at("CX"));
}

void GateReader::Include(const Lexer& lexer, bool is_qelib,
                         absl::FunctionRef<bool(absl::string_view)> is_taken) {
  if (std::exchange(has_included_, true)) return;
  for (GateDefinition* gate : ReadLibrary(kQelibGates)) {
    gate->may_be_replaced = !is_qelib;
    if (is_qelib && is_taken(gate->name))
      lexer.Fail("in qelib1.inc, ", Quote(gate->name), " is defined already");
    names_.try_emplace(gate->name, gate);
  }
}

void GateReader::Define(Lexer& lexer, const std::string& name, bool is_opaque) {
  GateDefinition& gate = ReadDefinition(lexer, name, is_opaque);
  if (IsCnotByU(gate, built_in_.at("U"))) gate.body = built_in_.at("CX")->body;
  // Qiskit declares its delays like this, and they do nothing.
  if (is_opaque && IsDelay(name)) gate = *built_in_.at("delay");
  names_[name] = &gate;
}

GateDefinition& GateReader::ReadDefinition(Lexer& lexer,
                                           const std::string& name,
                                           bool is_opaque) {
  GateDefinition gate = {.name = name,
                         .uses_parameters = is_opaque || in_library_};
  Places parameters, qubits;
  const auto read_name = [&](Places& places) {
    const absl::string_view own = ReadNewName(lexer);
    if (parameters.contains(own) ||
        !places.try_emplace(own, places.size()).second)
      lexer.Fail(Quote(own), " is listed twice");
  };
  if (lexer.Accept("(")) {
    lexer.ReadList(")", [&] { read_name(parameters); });
    lexer.Expect(")");
  }
  // Qiskit defines a global phase as a gate without a qubit.
  lexer.ReadList(is_opaque ? ";" : "{", [&] { read_name(qubits); });
  gate.parameters = parameters.size();
  gate.qubits = qubits.size();
  lexer.Expect(is_opaque ? ";" : "{");
  if (is_opaque) gate.kind = GateDefinition::Kind::kOpaque;
  while (!is_opaque && !lexer.Accept("}")) {
    if (!lexer.Accept(";")) ReadBodyStatement(lexer, parameters, qubits, gate);
  }
  if (gate.depth > kDeepestGate)
    lexer.Fail("gates are nested more than ", kDeepestGate, " deep");
  return gates_.emplace_back(std::move(gate));
}

void GateReader::ReadBodyStatement(Lexer& lexer, const Places& parameters,
                                   const Places& qubits,
                                   GateDefinition& within) {
  if (lexer.next().kind != Token::Kind::kName)
    lexer.FailExpecting("a gate or \"}\"");
  GateDefinition::Use use = {};
  if (!lexer.Accept("barrier")) use = ReadUse(lexer, parameters);
  lexer.ReadList(";", [&] {
    const absl::string_view name = lexer.ExpectName("a qubit");
    const auto found = qubits.find(name);
    if (found == qubits.end())
      lexer.Fail("the gate ", Quote(within.name), " has no qubit ",
                 Quote(name));
    use.qubits.push_back(found->second);
  });
  lexer.Expect(";");
  if (use.gate == nullptr) return;
  FitQubits(lexer, use.qubits.size(), use);
  RequireDistinct(lexer, *use.gate, use.qubits);
  within.Add(std::move(use));
}

GateDefinition::Use GateReader::ReadUse(Lexer& lexer,
                                        const Places& parameters) {
  GateDefinition::Use use = {};
  while (AcceptModifier(lexer, use.modifiers)) lexer.Expect("@");
  use.gate = &Find(lexer, lexer.ExpectName("a gate"), use.modifiers);
  if (!lexer.Accept("(")) return use;
  // Qiskit gives some gates parameters that are no angles, such as matrices.
  // Their bodies never use them.
  if (!use.gate->uses_parameters) {
    const bool is_array = lexer.next().text == "[";  // It may be undeclared.
    const size_t given = SkipParameters(lexer);
    if (given > 0 && !is_array)
      RequireCount(lexer, use, given, use.gate->parameters, "parameter");
    return use;
  }
  lexer.ReadList(
      ")", [&] { use.parameters.emplace_back(lexer, notation_, parameters); });
  lexer.Expect(")");
  return use;
}

bool GateReader::AcceptModifier(Lexer& lexer, Modifiers& modifiers) {
  const absl::string_view word = lexer.next().text;
  if (!IsOneOf(word, {"ctrl", "negctrl", "inv", "pow"}) ||
      visible().contains(word))
    return false;
  lexer.Take();
  int64_t number = word == "inv" ? -1 : 1;
  if (word == "pow" || (word != "inv" && lexer.next().text == "(")) {
    lexer.Expect("(");
    number = ReadInteger(lexer, notation_, "the number of " + Quote(word));
    lexer.Expect(")");
  }
  if (word == "inv" || word == "pow") {
    if (std::abs(number) > kLargestPower ||
        std::abs(modifiers.power *= number) > kLargestPower)
      lexer.Fail("a power is past the limit of 2^31");
    return true;
  }
  if (number < 1 || number + modifiers.controls.size() > kMostControls)
    lexer.Fail(Quote(word), " takes from 1 to 2^24 controls");
  modifiers.controls.insert(modifiers.controls.end(), number, word == "ctrl");
  return true;
}

// Before a built-in gate, each c is a control, and c3 is three.
const GateDefinition& GateReader::Find(const Lexer& lexer,
                                       absl::string_view name,
                                       Modifiers& modifiers) const {
  if (const auto found = visible().find(name); found != visible().end())
    return *found->second;
  const auto controlled = [&](size_t controls, absl::string_view rest) {
    const auto found = built_in_.find(rest);
    if (found == built_in_.end() || !absl::ascii_islower(rest[0]))
      return static_cast<const GateDefinition*>(nullptr);
    modifiers.controls.insert(modifiers.controls.end(), controls, true);
    return found->second;
  };
  constexpr size_t kLongestName = 16;
  const size_t letters = std::min(name.find_first_not_of('c'), name.size());
  for (size_t i = std::max(name.size(), kLongestName + 1) - kLongestName;
       i <= letters; ++i) {
    if (const auto* gate = controlled(i, name.substr(i))) return *gate;
  }
  const size_t rest = name.find_first_not_of("0123456789", 1);
  if (letters == 1 && rest > 1 && rest <= 4 && name[1] != '0') {
    // The phases of u2 and u3 are not those of cu2 and cu3.
    const size_t count = *formats::ParseNatural(name.substr(1, rest - 1));
    for (const size_t own : {1, 0}) {
      const std::string base = absl::StrCat(own ? "c" : "", name.substr(rest));
      if (const auto* gate = controlled(count - own, base)) return *gate;
    }
  }
  if (StartsOtherStatement(name)) lexer.Refuse(Quote(name));
  if (IsKeyword(name) || IsOneOf(name, {"qubit", "bit", "for", "else"}))
    lexer.Fail(Quote(name), " is not allowed within a gate or a block");
  if (!has_included_ && (IsInQelib(name) || IsInQelib(name.substr(letters))))
    lexer.Fail("the gate ", Quote(name), " needs the line include \"",
               notation_.is_version3 ? "stdgates" : "qelib1", ".inc\";");
  lexer.Fail("there is no gate ", Quote(name));
}

void GateReader::FitQubits(const Lexer& lexer, size_t qubits,
                           GateDefinition::Use& use) {
  const GateDefinition& gate = *use.gate;
  std::vector<bool>& controls = use.modifiers.controls;
  if (gate.takes_controls && qubits > gate.qubits + controls.size())
    controls.resize(qubits - gate.qubits, true);
  // Qiskit 2.5 leaves out the parameter of its `mcphase`, which the body
  // ignores.
  if (gate.uses_parameters)
    RequireCount(lexer, use, use.parameters.size(), gate.parameters,
                 "parameter");
  RequireCount(lexer, use, qubits, gate.qubits + controls.size(), "qubit");
}

void GateReader::RequireDistinct(const Lexer& lexer, const GateDefinition& gate,
                                 absl::Span<const uint32_t> qubits) {
  absl::InlinedVector<uint32_t, 5> sorted(qubits.begin(), qubits.end());
  std::sort(sorted.begin(), sorted.end());
  if (std::adjacent_find(sorted.begin(), sorted.end()) != sorted.end())
    lexer.Fail("the gate ", Quote(gate.name), " is given one qubit twice");
}

}  // namespace cflobdd::internal::quantum
