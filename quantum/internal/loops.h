// The `for` loops of OpenQASM 3, which are unrolled as they are read.

#ifndef CFLOBDD_QUANTUM_INTERNAL_LOOPS_H_
#define CFLOBDD_QUANTUM_INTERNAL_LOOPS_H_

#include "absl/functional/function_ref.h"
#include "quantum/internal/expander.h"
#include "quantum/internal/expression.h"

namespace cflobdd::internal::quantum {

// Reads all that follows the word `for`. For each value, it puts the variable
// into the notation, and gives `read_body` a lexer that has just the body.
void UnrollLoop(Lexer& lexer, Notation& notation, Expander& expander,
                absl::FunctionRef<void(Lexer&)> read_body);

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_LOOPS_H_
