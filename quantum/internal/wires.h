// A circuit without the places of its qubits. A *wire* follows one qubit's
// content through the swaps. So `h a; swap a, b; measure b -> c;` has one wire,
// with one gate, and it is measured into c.

#ifndef CFLOBDD_QUANTUM_INTERNAL_WIRES_H_
#define CFLOBDD_QUANTUM_INTERNAL_WIRES_H_

#include <vector>

#include "base/order.h"
#include "quantum/circuit.h"
#include "quantum/internal/schedule.h"

namespace cflobdd::internal::quantum {

struct WiredCircuit {
  // The schedule must have only gates.
  static WiredCircuit Of(const QuantumCircuit& circuit,
                         const Schedule& schedule);

  // Those with a gate or a measurement, in the order of their first qubits.
  Variable wires = 0;
  // On wires, and without the swaps.
  std::vector<QuantumCircuit::Operation> gates;
  // For each bit, the wire that is measured into it, or kNone.
  std::vector<Variable> sources;
};

struct Matchings {
  // For each wire of the second circuit, one of the first. The circuit with
  // fewer wires gains idle ones.
  std::vector<std::vector<Variable>> list;
  bool is_complete = true;
};

// Ways to match the wires so that each bit comes from the same one. There is
// none if, say, only one circuit writes some bit.
Matchings MatchWires(const WiredCircuit& first, const WiredCircuit& second);

// Replaces each qubit q of the gate by places[q].
void Move(QuantumCircuit::Operation& gate, const std::vector<Variable>& places);

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_WIRES_H_
