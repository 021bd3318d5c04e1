// The order in which the gates of two circuits join their quotient. A good one
// lets each gate of one circuit be undone at once by those of the other.

#ifndef CFLOBDD_QUANTUM_INTERNAL_TURNS_H_
#define CFLOBDD_QUANTUM_INTERNAL_TURNS_H_

#include <cstdint>
#include <vector>

#include "quantum/circuit.h"

namespace cflobdd::internal::quantum {

using GateList = std::vector<const QuantumCircuit::Operation*>;

struct Turn {
  bool is_second;
  uint32_t gate;
};

// Both lists in their own order, at speeds that make them end together.
std::vector<Turn> TurnsInProportion(const GateList& first,
                                    const GateList& second);

// For a circuit and its compiled form, which lists gates on different qubits in
// another order. The one with fewer gates on several qubits leads. After such a
// gate, both circuits do all that they can do next within its qubits. Gates
// that share a qubit keep their order.
std::vector<Turn> TurnsByQubits(const GateList& first, const GateList& second,
                                Variable qubits);

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_TURNS_H_
