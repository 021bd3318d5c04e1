#include "quantum/internal/expander.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace cflobdd::internal::quantum {

GateCost GateCost::Under(const Modifiers& modifiers) const {
  constexpr double kPastAnyLimit = 1e30;  // It keeps the products finite.
  const auto times = static_cast<double>(std::abs(modifiers.power));
  const auto controls = static_cast<double>(modifiers.controls.size());
  const auto zeros =
      static_cast<double>(std::ranges::count(modifiers.controls, false));
  const double own = operations + (controls > 0 ? phases : 0);
  return {std::min(times * own + 2 * zeros, kPastAnyLimit),
          std::min(controls > 0 ? 0 : times * phases, kPastAnyLimit),
          std::min(times * (steps + own * controls), kPastAnyLimit)};
}

void GateDefinition::Add(Use use) {
  const GateCost more = use.gate->cost.Under(use.modifiers);
  cost.operations += more.operations;
  cost.phases += more.phases;
  cost.steps += more.steps + static_cast<double>(use.qubits.size());
  for (const Expression& parameter : use.parameters) {
    cost.steps += static_cast<double>(parameter.steps());
    uses_parameters |= parameter.UsesParameter();
  }
  depth = std::max(depth, use.gate->depth + 1);
  body.push_back(std::move(use));
}

void Expander::Allow(double operations, double steps, const Lexer& lexer) {
  if (static_cast<double>(circuit_.operations.size()) + operations > 1 << 24)
    lexer.Fail("the circuit expands to more than the limit of 2^24 operations");
  if ((steps_ += steps) > 1 << 29)
    lexer.Fail("expanding the circuit takes more than the limit of 2^29 steps");
}

void Expander::Expand(const GateDefinition& gate, const Modifiers& modifiers,
                      absl::Span<const Angle> parameters,
                      absl::Span<const Variable> qubits,
                      std::optional<uint32_t> condition, const Lexer& lexer) {
  lexer_ = &lexer;
  condition_ = condition;
  Modify(gate, modifiers, parameters, qubits, /*inverts=*/false);
}

// A control that must be 0 is negated before the gate, and again after it.
void Expander::Modify(const GateDefinition& gate, const Modifiers& modifiers,
                      absl::Span<const Angle> parameters,
                      absl::Span<const Variable> qubits, bool inverts) {
  const size_t count = modifiers.controls.size();
  const auto negate = [&] {
    for (size_t i = 0; i < count; ++i) {
      if (!modifiers.controls[i])
        Emit({Angle::Pi(), {}, Angle::Pi(), {}}, qubits[i], {});
    }
  };
  negate();
  controls_.insert(controls_.end(), qubits.begin(), qubits.begin() + count);
  for (int64_t i = 0; i < std::abs(modifiers.power); ++i)
    Run(gate, parameters, qubits.subspan(count),
        inverts != (modifiers.power < 0));
  controls_.resize(controls_.size() - count);
  negate();
}

void Expander::Run(const GateDefinition& gate,
                   absl::Span<const Angle> parameters,
                   absl::Span<const Variable> qubits, bool inverts) {
  using Kind = GateDefinition::Kind;
  CheckStop();
  const auto& p = parameters;
  if (gate.kind == Kind::kOpaque)
    lexer_->Fail("the gate ", Quote(gate.name),
                 " is opaque, so it cannot be simulated");
  if (gate.kind == Kind::kPrimitive) {
    return Emit(inverts ? std::array{-p[0], -p[2], -p[1], -p[3]}
                        : std::array{p[0], p[1], p[2], p[3]},
                qubits[0], controls_);
  }
  if (gate.kind == Kind::kPhase && !controls_.empty() && p[0] != Angle()) {
    return Emit({Angle(), {}, inverts ? -p[0] : p[0], {}}, controls_.back(),
                {controls_.data(), controls_.size() - 1});
  }
  for (size_t i = 0; i < gate.body.size(); ++i) {
    const GateDefinition::Use& use =
        gate.body[inverts ? gate.body.size() - 1 - i : i];
    if (use.gate->kind == Kind::kPhase && use.qubits.empty() &&
        controls_.empty())
      continue;
    absl::InlinedVector<Angle, 4> values;
    for (const Expression& parameter : use.parameters) {
      std::optional<Angle> value = parameter.Evaluate(parameters);
      if (!value)
        lexer_->Fail("a parameter within the gate ", Quote(gate.name),
                     " is not a finite number");
      values.push_back(*std::move(value));
    }
    absl::InlinedVector<Variable, 5> arguments;
    for (uint32_t place : use.qubits) arguments.push_back(qubits[place]);
    Modify(*use.gate, use.modifiers, values, arguments, inverts);
  }
}

void Expander::Emit(std::array<Angle, 4> angles, Variable qubit,
                    absl::Span<const Variable> controls) {
  circuit_.operations.push_back(
      {.qubit = qubit,
       .operand = MatrixOf(std::move(angles)),
       .condition = condition_,
       .controls = {controls.begin(), controls.end()}});
}

uint32_t Expander::MatrixOf(std::array<Angle, 4> angles) {
  const auto [entry, is_new] =
      matrices_.try_emplace(std::move(angles), matrices_.size());
  if (!is_new) return entry->second;
  if (!std::ranges::all_of(entry->first, &Angle::HasPhase))
    lexer_->Fail("an angle is too large for a double");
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
