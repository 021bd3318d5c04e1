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

// What `ctrl`, `negctrl`, `inv` and `pow` before a gate add up to.
struct Modifiers {
  // The value that each of the first qubits must have.
  std::vector<bool> controls;
  int64_t power = 1;
};

// Of one use of a gate. A few lines can define a gate of 2^100 operations, so
// this is known before anything is expanded.
struct GateCost {
  GateCost Under(const Modifiers& modifiers) const;

  double operations = 0;
  // Each global phase becomes an operation once it has a control.
  double phases = 0;
  double steps = 1;
};

struct GateDefinition {
  // One statement of a body. Its qubits are places among those of the body.
  struct Use {
    const GateDefinition* gate;
    Modifiers modifiers;
    std::vector<Expression> parameters;
    std::vector<uint32_t> qubits;
  };
  enum class Kind { kDefined, kPrimitive, kPhase, kOpaque };

  // Appends to the body, and keeps the cost and the depth.
  void Add(Use use);

  std::string name;
  Kind kind = Kind::kDefined;
  size_t parameters = 0;
  bool uses_parameters = true;
  size_t qubits = 0;
  // Whether it may be given more qubits, which come first and are controls.
  bool takes_controls = false;
  bool may_be_replaced = false;
  std::vector<Use> body;
  GateCost cost;
  int depth = 0;
};

// Mistakes are reported through the lexer that read the statement.
class Expander {
 public:
  explicit Expander(QuantumCircuit& circuit) : circuit_(circuit) {}

  // Fails if the circuit would pass a limit with so much more.
  void Allow(double operations, double steps, const Lexer& lexer);

  void Expand(const GateDefinition& gate, const Modifiers& modifiers,
              absl::Span<const Angle> parameters,
              absl::Span<const Variable> qubits,
              std::optional<uint32_t> condition, const Lexer& lexer);

 private:
  void Modify(const GateDefinition& gate, const Modifiers& modifiers,
              absl::Span<const Angle> parameters,
              absl::Span<const Variable> qubits, bool inverts);
  void Run(const GateDefinition& gate, absl::Span<const Angle> parameters,
           absl::Span<const Variable> qubits, bool inverts);
  void Emit(std::array<Angle, 4> angles, Variable qubit,
            absl::Span<const Variable> controls);
  uint32_t MatrixOf(std::array<Angle, 4> angles);

  QuantumCircuit& circuit_;
  // Of the statement that is being expanded.
  const Lexer* lexer_ = nullptr;
  std::optional<uint32_t> condition_;
  std::vector<Variable> controls_;
  double steps_ = 0;
  HashMap<std::array<Angle, 4>, uint32_t> matrices_;
};

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_EXPANDER_H_
