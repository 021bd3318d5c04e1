// An OpenQASM expression, such as -theta/2 + pi, as steps for a stack machine.

#ifndef CFLOBDD_QUANTUM_INTERNAL_EXPRESSION_H_
#define CFLOBDD_QUANTUM_INTERNAL_EXPRESSION_H_

#include <cstdint>
#include <optional>

#include "absl/container/inlined_vector.h"
#include "absl/types/span.h"
#include "base/internal/hash_map.h"
#include "quantum/internal/angle.h"
#include "quantum/internal/lexer.h"

namespace cflobdd::internal::quantum {

// The place of each name in a list.
using Places = HashMap<absl::string_view, uint32_t>;

class Expression {
 public:
  // Reads one in which these parameters may occur.
  Expression(Lexer& lexer, const Places& parameters);

  size_t steps() const { return steps_.size(); }
  // Empty if it, or a part of it, is not a finite number.
  std::optional<Angle> Evaluate(absl::Span<const Angle> parameters) const;

 private:
  enum class Operation {
    kConstant,
    kParameter,
    kFunction,
    kNegate,
    kPlus,
    kTimes,
    kDivide,
    kPower
  };
  struct Step {
    Operation operation;
    uint32_t index = 0;  // Of a parameter or a function.
    Angle constant;
  };
  class Reader;

  absl::InlinedVector<Step, 1> steps_;
};

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_EXPRESSION_H_
