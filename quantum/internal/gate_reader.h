// The gates of an OpenQASM file: their names, their definitions, and the start
// of each use.

#ifndef CFLOBDD_QUANTUM_INTERNAL_GATE_READER_H_
#define CFLOBDD_QUANTUM_INTERNAL_GATE_READER_H_

#include <deque>
#include <string>

#include "base/internal/hash_map.h"
#include "quantum/internal/expander.h"

namespace cflobdd::internal::quantum {

// Reads a name that is no keyword.
absl::string_view ReadNewName(Lexer& lexer);

class GateReader {
 public:
  // It starts with the gates that need no include.
  explicit GateReader(Notation& notation);

  bool Has(absl::string_view name) const { return names_.contains(name); }
  // Whether a gate has the name, and a file may not take it for its own.
  bool IsTaken(absl::string_view name) const;

  // Adds the gates of qelib1.inc, or those of stdgates.inc. The first refuses a
  // name that `is_taken`, while the second gives way to the file.
  void Include(const Lexer& lexer, bool is_qelib,
               absl::FunctionRef<bool(absl::string_view)> is_taken);
  // Reads what follows the name after `gate` or `opaque`.
  void Define(Lexer& lexer, const std::string& name, bool is_opaque);

  // Reads modifiers, a gate's name and its parameters, which may use these.
  GateDefinition::Use ReadUse(Lexer& lexer, const Places& parameters);
  // Checks that the gate takes so many qubits, and notes any further controls.
  static void FitQubits(const Lexer& lexer, size_t qubits,
                        GateDefinition::Use& use);
  static void RequireDistinct(const Lexer& lexer, const GateDefinition& gate,
                              absl::Span<const uint32_t> qubits);

 private:
  using Names = HashMap<std::string, const GateDefinition*>;

  // Gives the new gates.
  std::vector<GateDefinition*> ReadLibrary(absl::string_view text);
  GateDefinition& ReadDefinition(Lexer& lexer, const std::string& name,
                                 bool is_opaque);
  void ReadBodyStatement(Lexer& lexer, const Places& parameters,
                         const Places& qubits, GateDefinition& within);
  bool AcceptModifier(Lexer& lexer, Modifiers& modifiers);
  const GateDefinition& Find(const Lexer& lexer, absl::string_view name,
                             Modifiers& modifiers) const;
  const Names& visible() const { return in_library_ ? built_in_ : names_; }

  Notation& notation_;
  std::deque<GateDefinition> gates_;
  Names names_;
  Names built_in_;  // Whatever the file has given their names to.
  bool in_library_ = false;
  bool has_included_ = false;
};

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_GATE_READER_H_
