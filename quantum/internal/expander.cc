#include "quantum/internal/expander.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace cflobdd::internal::quantum {

void GateDefinition::Add(Use use) {
  operations += use.gate->operations;
  steps += use.gate->steps + static_cast<double>(use.qubits.size());
  for (const Expression& parameter : use.parameters)
    steps += static_cast<double>(parameter.steps());
  depth = std::max(depth, use.gate->depth + 1);
  body.push_back(std::move(use));
}

void Expander::Allow(double operations, double steps, const Lexer& lexer) {
  if (static_cast<double>(circuit_.operations.size()) + operations > 1 << 24)
    lexer.Fail("the circuit expands to more than the limit of 2^24 operations");
  if ((steps_ += steps) > 1 << 29)
    lexer.Fail("expanding the circuit takes more than the limit of 2^29 steps");
}

void Expander::Expand(const GateDefinition& gate,
                      absl::Span<const Angle> parameters,
                      absl::Span<const Variable> qubits,
                      std::optional<uint32_t> condition, const Lexer& lexer) {
  CheckStop();
  if (gate.kind == GateDefinition::Kind::kOpaque)
    lexer.Fail("the gate ", Quote(gate.name),
               " is opaque, so it cannot be simulated");
  if (gate.kind == GateDefinition::Kind::kPrimitive) {
    circuit_.operations.push_back(
        {.qubit = qubits.back(),
         .operand = MatrixOf(parameters, lexer),
         .condition = condition,
         .controls = {qubits.begin(), qubits.end() - 1}});
    return;
  }
  for (const GateDefinition::Use& use : gate.body) {
    absl::InlinedVector<Angle, 4> values;
    for (const Expression& parameter : use.parameters) {
      std::optional<Angle> value = parameter.Evaluate(parameters);
      if (!value)
        lexer.Fail("a parameter within the gate ", Quote(gate.name),
                   " is not a finite number");
      values.push_back(*std::move(value));
    }
    absl::InlinedVector<Variable, 5> arguments;
    for (uint32_t place : use.qubits) arguments.push_back(qubits[place]);
    Expand(*use.gate, values, arguments, condition, lexer);
  }
}

uint32_t Expander::MatrixOf(absl::Span<const Angle> parameters,
                            const Lexer& lexer) {
  const auto [entry, is_new] = matrices_.try_emplace(
      {parameters[0], parameters[1], parameters[2], parameters[3]},
      matrices_.size());
  if (!is_new) return entry->second;
  if (!std::all_of(parameters.begin(), parameters.end(),
                   std::mem_fn(&Angle::HasPhase)))
    lexer.Fail("an angle is too large for a double");
  const auto& [theta, phi, lambda, gamma] = entry->first;
  const auto [cosine, sine] = theta.CosineAndSineOfHalf();
  const Number top = gamma.Phase();
  const Number bottom = top * phi.Phase();
  const Number right = lambda.Phase();
  circuit_.matrices.push_back({top * cosine, -top * right * sine, bottom * sine,
                               bottom * right * cosine});
  return entry->second;
}

}  // namespace cflobdd::internal::quantum
