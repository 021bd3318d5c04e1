#include "quantum/internal/schedule.h"

#include <algorithm>
#include <set>
#include <utility>

#include "base/internal/buffer.h"
#include "base/internal/stop.h"
#include "base/order.h"

namespace cflobdd::internal::quantum {
namespace {

using Operation = QuantumCircuit::Operation;

bool FitsCircuit(const Operation& operation, const QuantumCircuit& circuit) {
  size_t end = circuit.conditions.size();
  for (std::optional<uint32_t> next = operation.condition; next;) {
    if (*next >= std::exchange(end, *next)) return false;
    const QuantumCircuit::Condition& condition = circuit.conditions[*next];
    if (uint64_t{condition.first_bit} + condition.bits > circuit.bits)
      return false;
    const size_t index = &operation - circuit.operations.data();
    if (condition.block &&
        (index < condition.block->first || index > condition.block->second))
      return false;
    next = condition.within;
  }
  const size_t operands =
      operation.kind == Operation::Kind::kGate      ? circuit.matrices.size()
      : operation.kind == Operation::Kind::kMeasure ? circuit.bits
                                                    : SIZE_MAX;
  return operation.operand < operands && operation.qubit < circuit.qubits &&
         std::all_of(operation.controls.begin(), operation.controls.end(),
                     [&](Variable qubit) { return qubit < circuit.qubits; });
}

}  // namespace

bool Measures(const QuantumCircuit& circuit) {
  return std::ranges::any_of(
      circuit.operations, [](const Operation& operation) {
        return operation.kind == Operation::Kind::kMeasure;
      });
}

// Goes backwards, and notes what the later operations use.
absl::StatusOr<Schedule> Schedule::Of(const QuantumCircuit& circuit) {
  Schedule schedule = {.sources = std::vector<Variable>(circuit.bits, kNone)};
  std::vector<bool> is_touched(circuit.qubits), is_read(circuit.bits);
  std::vector<bool> is_written(circuit.bits), may_be_written(circuit.bits);
  std::set<std::pair<uint32_t, uint32_t>> read_registers;
  for (size_t i = circuit.operations.size(); i-- > 0;) {
    CheckStop();
    const Operation& operation = circuit.operations[i];
    if (!FitsCircuit(operation, circuit))
      return absl::InvalidArgumentError(
          "an operation refers to something that the circuit lacks");
    bool settles_bit = false;
    if (operation.kind == Operation::Kind::kMeasure) {
      const uint32_t bit = operation.operand;
      settles_bit = !may_be_written[bit];
      const bool can_wait = !operation.condition &&
                            !is_touched[operation.qubit] && !is_read[bit] &&
                            (settles_bit || is_written[bit]);
      may_be_written[bit] = true;
      if (!operation.condition) is_written[bit] = true;
      if (can_wait && settles_bit) schedule.sources[bit] = operation.qubit;
      if (can_wait) continue;
    }
    schedule.steps.push_back({&operation, settles_bit});
    is_touched[operation.qubit] = true;
    for (Variable control : operation.controls) is_touched[control] = true;
    for (std::optional<uint32_t> next = operation.condition; next;) {
      const QuantumCircuit::Condition& condition = circuit.conditions[*next];
      if (read_registers.emplace(condition.first_bit, condition.bits).second)
        std::fill_n(is_read.begin() + condition.first_bit, condition.bits,
                    true);
      if (condition.block)
        schedule.blocks.emplace(condition.block->first, *next);
      next = condition.within;
    }
  }
  std::reverse(schedule.steps.begin(), schedule.steps.end());
  if (!Measures(circuit)) schedule.sources = IdentityOrder(circuit.qubits);
  return schedule;
}

}  // namespace cflobdd::internal::quantum
