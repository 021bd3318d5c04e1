// Turns the uses of gates into the operations of a circuit.

#ifndef CFLOBDD_QUANTUM_INTERNAL_EXPANDER_H_
#define CFLOBDD_QUANTUM_INTERNAL_EXPANDER_H_

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/types/span.h"
#include "base/internal/hash_map.h"
#include "quantum/circuit.h"
#include "quantum/internal/expression.h"

namespace cflobdd::internal::quantum {

struct GateDefinition {
  // One statement of a body. Its qubits are places among those of the body.
  struct Use {
    const GateDefinition* gate;
    std::vector<Expression> parameters;
    std::vector<uint32_t> qubits;
  };
  enum class Kind { kDefined, kPrimitive, kOpaque };

  // Appends to the body, and keeps the three totals.
  void Add(Use use);

  std::string name;
  Kind kind = Kind::kDefined;
  size_t parameters = 0;
  size_t qubits = 0;  // The primitive takes any number.
  bool may_be_replaced = false;
  std::vector<Use> body;
  // Of one use. A few lines can define a gate of 2^100 operations, so these are
  // known before anything is expanded.
  double operations = 0;
  double steps = 1;
  int depth = 0;
};

// Mistakes are reported through the lexer that read the statement.
class Expander {
 public:
  explicit Expander(QuantumCircuit& circuit) : circuit_(circuit) {}

  // Fails if the circuit would pass a limit with so much more.
  void Allow(double operations, double steps, const Lexer& lexer);

  void Expand(const GateDefinition& gate, absl::Span<const Angle> parameters,
              absl::Span<const Variable> qubits,
              std::optional<uint32_t> condition, const Lexer& lexer);

 private:
  uint32_t MatrixOf(absl::Span<const Angle> parameters, const Lexer& lexer);

  QuantumCircuit& circuit_;
  double steps_ = 0;
  HashMap<std::array<Angle, 4>, uint32_t> matrices_;
};

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_EXPANDER_H_
