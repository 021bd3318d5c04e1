// An OpenQASM expression, such as -theta/2 + pi, as steps for a stack machine.

#ifndef CFLOBDD_QUANTUM_INTERNAL_EXPRESSION_H_
#define CFLOBDD_QUANTUM_INTERNAL_EXPRESSION_H_

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "absl/types/span.h"
#include "base/internal/hash_map.h"
#include "quantum/internal/angle.h"
#include "quantum/internal/lexer.h"

namespace cflobdd::internal::quantum {

// The place of each name in a list.
using Places = HashMap<absl::string_view, uint32_t>;

// What decides the meaning of an expression at one place of a file.
struct Notation {
  std::optional<int64_t> LoopVariable(absl::string_view name) const;

  // There a power is written ** and not ^, and 1/2 divides integers.
  bool is_version3 = false;
  bool recognizes_angles = true;
  uint64_t recognized_angles = 0;
  // The innermost one is last.
  std::vector<std::pair<absl::string_view, int64_t>> loop_variables;
};

// Reads an expression whose value is a whole number. `what` is for messages.
int64_t ReadInteger(Lexer& lexer, Notation& notation, absl::string_view what);

// Fails if an operator of OpenQASM 3 comes next that cannot be read.
void RefuseOperator(Lexer& lexer);

class Expression {
 public:
  // Reads one in which these parameters may occur.
  Expression(Lexer& lexer, Notation& notation, const Places& parameters);

  bool UsesParameter() const;
  size_t steps() const { return steps_.size(); }
  // Empty if it, or a part of it, is not a finite number.
  std::optional<Angle> Evaluate(absl::Span<const Angle> parameters) const {
    return Run(steps_, parameters);
  }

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

  static std::optional<Angle> Run(absl::Span<const Step> steps,
                                  absl::Span<const Angle> parameters);

  absl::InlinedVector<Step, 1> steps_;
};

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_EXPRESSION_H_
