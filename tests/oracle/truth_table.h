// Functions as plain tables, with the paper's definitions written naively.
// Nothing here shares an algorithm with the libraries.

#ifndef CFLOBDD_TESTS_ORACLE_TRUTH_TABLE_H_
#define CFLOBDD_TESTS_ORACLE_TRUTH_TABLE_H_

#include <cstdint>
#include <functional>
#include <vector>

#include "base/diagram.h"
#include "base/random.h"

namespace cflobdd::oracle {

// Variable 0 is the highest bit of a row's number.
struct TruthTable {
  static TruthTable Of(Variable variables,
                       const std::function<Value(uint32_t row)>& value);
  // With values below `values`, and some structure so that parts are shared.
  static TruthTable Random(Variable variables, uint32_t values,
                           cflobdd::Random& random);

  bool Bit(uint32_t row, Variable variable) const {
    return (row >> (variables - 1 - variable) & 1) != 0;
  }
  uint32_t With(uint32_t row, Variable variable, bool value) const;
  // Whether some or all rows that differ from `row` only within the set are
  // true.
  bool Quantify(absl::Span<const Variable> set, uint32_t row, bool all) const;
  size_t Models() const;
  std::vector<Variable> Support() const;

  friend bool operator==(const TruthTable&, const TruthTable&) = default;

  Variable variables = 0;
  std::vector<Value> rows;
};

struct Sizes {
  std::vector<uint64_t> widths;
  size_t groupings = 0;
  size_t vertices = 0;
  size_t edges = 0;
};

// From residual functions and the partitions of assignments that they induce.
Sizes SizesByDefinition(const TruthTable& table,
                        const Decomposition& decomposition);

// By one if-then-else for each node of the decision tree.
template <DiagramManager M>
typename M::Handle Build(const TruthTable& table, const M& manager,
                         Variable depth = 0, uint32_t prefix = 0) {
  if (depth == table.variables) return manager.Constant(table.rows[prefix]);
  return manager.Projection(depth).IfThenElse(
      Build(table, manager, depth + 1, 2 * prefix + 1),
      Build(table, manager, depth + 1, 2 * prefix));
}

template <typename Engine>
TruthTable Tabulate(const Diagram<Engine>& f) {
  const TruthTable shape = {f.manager().variables()};
  return TruthTable::Of(shape.variables, [&](uint32_t row) {
    return f
        .Evaluate([&](Variable variable) { return shape.Bit(row, variable); })
        .value();
  });
}

}  // namespace cflobdd::oracle

#endif  // CFLOBDD_TESTS_ORACLE_TRUTH_TABLE_H_
