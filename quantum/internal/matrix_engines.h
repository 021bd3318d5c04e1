// The operations on matrices that a weighted diagram does not have by itself.
// Variable 2q is qubit q's bit of the row, and 2q + 1 its bit of the column.
// The decomposition is the balanced one, so a grouping of level 1 is a 2 by 2
// block.

#ifndef CFLOBDD_QUANTUM_INTERNAL_MATRIX_ENGINES_H_
#define CFLOBDD_QUANTUM_INTERNAL_MATRIX_ENGINES_H_

#include "weighted/internal/access.h"

namespace cflobdd::internal::quantum {

using weighted::GroupingEngine;
using weighted::NodeEngine;

// node_matrices.cc
Root MatrixProduct(NodeEngine& engine, Root f, Root g);
Root Transposed(NodeEngine& engine, Root f);

// grouping_matrices.cc
Root MatrixProduct(GroupingEngine& engine, Root f, Root g);
Root Transposed(GroupingEngine& engine, Root f);
// The function of a smaller engine, on the variables from `start` on. That must
// be a multiple of what the smaller one spans.
Root Embedded(GroupingEngine& source, Root f, Variable start,
              GroupingEngine& target);

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_MATRIX_ENGINES_H_
