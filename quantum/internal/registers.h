// The qubits and bits of an OpenQASM file: their declarations, and the operands
// and conditions that name them.

#ifndef CFLOBDD_QUANTUM_INTERNAL_REGISTERS_H_
#define CFLOBDD_QUANTUM_INTERNAL_REGISTERS_H_

#include <cstdint>
#include <optional>
#include <string>

#include "base/internal/hash_map.h"
#include "quantum/circuit.h"
#include "quantum/internal/expression.h"

namespace cflobdd::internal::quantum {

// A whole register, or one qubit or bit.
struct Operand {
  uint32_t At(uint32_t round) const { return first + (size ? round : 0); }

  uint32_t first;
  std::optional<uint32_t> size;
};

// How often a statement is repeated, which is the size of its registers.
uint32_t RoundsOf(const Lexer& lexer, absl::Span<const Operand> operands);

class Registers {
 public:
  Registers(QuantumCircuit& circuit, Notation& notation)
      : circuit_(circuit), notation_(notation) {}

  bool Has(absl::string_view name) const { return registers_.contains(name); }
  bool HasBits(absl::string_view name) const;

  // Reads "[SIZE]", if that comes next.
  std::optional<uint64_t> ReadSize(Lexer& lexer);
  // Without a size it is one qubit or bit, and no register.
  Operand Declare(const Lexer& lexer, const std::string& name, bool is_quantum,
                  std::optional<uint64_t> size);

  // "q", "q[1]" or "$1".
  Operand ReadQubits(Lexer& lexer);
  Operand ReadBits(Lexer& lexer);
  // "(c == 3)", "(c[0] != true)", "(c[0])" or "(!c[0])".
  QuantumCircuit::Condition ReadCondition(Lexer& lexer);

 private:
  struct Register {
    bool is_quantum;
    Operand whole;
  };

  Operand ReadOperand(Lexer& lexer, bool is_quantum);
  mpz_class ReadComparedValue(Lexer& lexer);

  QuantumCircuit& circuit_;
  Notation& notation_;
  HashMap<std::string, Register> registers_;
  bool has_physical_qubits_ = false;
};

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_REGISTERS_H_
