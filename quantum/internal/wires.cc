#include "quantum/internal/wires.h"

#include <algorithm>
#include <utility>

#include "absl/types/span.h"
#include "base/internal/buffer.h"
#include "base/internal/stop.h"

namespace cflobdd::internal::quantum {
namespace {

constexpr size_t kMostWiresToPermute = 4;

// Whether the steps start with the three CNOTs that make a swap.
bool StartsWithSwap(const QuantumCircuit& circuit,
                    absl::Span<const Schedule::Step> steps) {
  if (steps.size() < 3 || steps[0].operation->controls.size() != 1)
    return false;
  const Variable a = steps[0].operation->controls[0];
  const Variable b = steps[0].operation->qubit;
  const auto is_cnot = [&](size_t i, Variable control, Variable target) {
    const QuantumCircuit::Operation& gate = *steps[i].operation;
    return gate.qubit == target && gate.controls == std::vector{control} &&
           circuit.matrices[gate.operand] == QubitMatrix{0, 1, 1, 0};
  };
  return a != b && is_cnot(1, b, a) && is_cnot(0, a, b) && is_cnot(2, a, b);
}

// Sorts wires by their first gates. Idle ones come last.
std::vector<Variable> ByFirstUse(std::vector<Variable> wires, Variable all,
                                 const WiredCircuit& circuit) {
  std::vector<size_t> first_use(all, SIZE_MAX);
  size_t time = 0;
  const auto use = [&](Variable wire) {
    first_use[wire] = std::min(first_use[wire], time++);
  };
  for (const QuantumCircuit::Operation& gate : circuit.gates) {
    CheckStop();
    std::ranges::for_each(gate.controls, use);
    use(gate.qubit);
  }
  std::ranges::stable_sort(wires, {}, [&](Variable w) { return first_use[w]; });
  return wires;
}

}  // namespace

void Move(QuantumCircuit::Operation& gate,
          const std::vector<Variable>& places) {
  CheckStop();
  gate.qubit = places[gate.qubit];
  for (Variable& control : gate.controls) control = places[control];
}

WiredCircuit WiredCircuit::Of(const QuantumCircuit& circuit,
                              const Schedule& schedule) {
  WiredCircuit wired = {.sources = schedule.sources};
  std::vector<Variable> wire_at = IdentityOrder(circuit.qubits);
  std::vector<bool> is_used(circuit.qubits);
  for (absl::Span<const Schedule::Step> rest = schedule.steps; !rest.empty();) {
    QuantumCircuit::Operation gate = *rest[0].operation;
    if (StartsWithSwap(circuit, rest)) {
      std::swap(wire_at[gate.qubit], wire_at[gate.controls[0]]);
      rest.remove_prefix(3);
      continue;
    }
    rest.remove_prefix(1);
    Move(gate, wire_at);
    is_used[gate.qubit] = true;
    for (Variable control : gate.controls) is_used[control] = true;
    wired.gates.push_back(std::move(gate));
  }
  for (Variable& source : wired.sources) {
    if (source != kNone) is_used[source = wire_at[source]] = true;
  }
  std::vector<Variable> numbers;
  for (const bool used : is_used)
    numbers.push_back(used ? wired.wires++ : kNone);
  for (QuantumCircuit::Operation& gate : wired.gates) Move(gate, numbers);
  for (Variable& source : wired.sources) {
    if (source != kNone) source = numbers[source];
  }
  return wired;
}

Matchings MatchWires(const WiredCircuit& first, const WiredCircuit& second) {
  const Variable wires = std::max(first.wires, second.wires);
  std::vector<Variable> to_first(wires, kNone), to_second(wires, kNone);
  for (size_t bit = 0;
       bit < std::max(first.sources.size(), second.sources.size()); ++bit) {
    const Variable a = bit < first.sources.size() ? first.sources[bit] : kNone;
    const Variable b =
        bit < second.sources.size() ? second.sources[bit] : kNone;
    if (a == kNone && b == kNone) continue;
    if (a == kNone || b == kNone) return {};
    if (to_first[b] == a) continue;
    if (to_first[b] != kNone || to_second[a] != kNone) return {};
    to_first[b] = a;
    to_second[a] = b;
  }
  std::vector<Variable> ours, theirs;  // The wires that are not measured.
  for (Variable wire = 0; wire < wires; ++wire) {
    if (to_second[wire] == kNone) ours.push_back(wire);
    if (to_first[wire] == kNone) theirs.push_back(wire);
  }
  Matchings matchings = {.is_complete = ours.size() <= kMostWiresToPermute};
  const auto add = [&](const auto& of_first, const auto& of_second) {
    for (size_t i = 0; i < of_first.size(); ++i)
      to_first[of_second[i]] = of_first[i];
    if (std::ranges::count(matchings.list, to_first) == 0)
      matchings.list.push_back(to_first);
  };
  add(ByFirstUse(ours, wires, first), ByFirstUse(theirs, wires, second));
  do {
    add(ours, theirs);
  } while (matchings.is_complete && std::ranges::next_permutation(ours).found);
  return matchings;
}

}  // namespace cflobdd::internal::quantum
