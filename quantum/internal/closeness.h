// Recognises a unitary matrix that only moves qubits. The diagrams are those of
// a QubitSpace. Everything here throws Stop when it fails.

#ifndef CFLOBDD_QUANTUM_INTERNAL_CLOSENESS_H_
#define CFLOBDD_QUANTUM_INTERNAL_CLOSENESS_H_

#include "quantum/matrix.h"
#include "weighted/weighted.h"

namespace cflobdd::internal::quantum {

// Whether it is a phase times the identity. With floats, it may move a unit
// vector up to 1e-9 away from there.
bool IsIdentityUpToPhase(const QubitSpace& space,
                         const WeightedDiagram& unitary);

// The same for any permutation of the qubits.
bool IsPermutationUpToPhase(const QubitSpace& space,
                            const WeightedDiagram& unitary);

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_CLOSENESS_H_
