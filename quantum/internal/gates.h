// Applies a gate with controls to a weighted diagram, without making its
// matrix.

#ifndef CFLOBDD_QUANTUM_INTERNAL_GATES_H_
#define CFLOBDD_QUANTUM_INTERNAL_GATES_H_

#include "absl/types/span.h"
#include "quantum/circuit.h"
#include "weighted/weighted.h"

namespace cflobdd::internal::quantum {

// Applies the matrix to the variable `target`, where all the controls have
// their values. On a CFLOBDD it visits only the groupings of the spans that
// hold one of these variables.
WeightedDiagram ApplyGate(const WeightedDiagram& f, const QubitMatrix& matrix,
                          Variable target, absl::Span<const Literal> controls);

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_GATES_H_
