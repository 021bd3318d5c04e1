// The paper's examples, and random functions with their truth tables.

#ifndef CFLOBDD_TESTS_ORACLE_PAPER_EXAMPLES_H_
#define CFLOBDD_TESTS_ORACLE_PAPER_EXAMPLES_H_

#include <bit>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "base/random.h"
#include "bdd/quasi_reduced.h"
#include "cflobdd/mock.h"
#include "convert/convert.h"
#include "convert/relation.h"

namespace cflobdd {

// Variable 0 is the most significant bit of a row's index.
using Table = std::vector<Value>;

inline Variable VariablesOf(const Table& table) {
  return std::countr_zero(table.size());
}

inline Assignment Row(uint64_t row, Variable variables) {
  Assignment assignment(variables);
  for (Variable i = 0; i < variables; ++i) {
    assignment[i] = (row >> (variables - 1 - i) & 1) != 0;
  }
  return assignment;
}

// The BDD of a table, padded to `span` variables.
inline QuasiReducedBdd BddOf(const Table& table, Variable span) {
  LayerBuilder builder(span);
  for (Variable depth = 0; depth < VariablesOf(table); ++depth) {
    builder.AddLayer(depth, 1u << depth, [](uint32_t i) {
      return Children{2 * i, 2 * i + 1};
    });
  }
  return std::move(builder).Finish(table).value();
}

inline Diagrams DiagramsOf(const Table& table, const Grammar& grammar = {}) {
  const CflobddManager manager(VariablesOf(table), {.grammar = grammar});
  const QuasiReducedBdd bdd = BddOf(table, manager.decomposition().variables());
  return {bdd, ToMock(ToCflobdd(bdd, manager)).value(),
          manager.decomposition()};
}

// The named grammars, and a lopsided one of 9 variables.
inline std::vector<Grammar> AllGrammars() {
  std::vector<Grammar> grammars;
  for (const std::string& name : Grammar::Names()) {
    grammars.push_back(Grammar::Named(name).value());
  }
  grammars.push_back(
      Grammar::Parse("TOP -> (L x) (R P)\nL -> P x\nR -> x P\nP -> x x")
          .value());
  return grammars;
}

// Copies and constant blocks give it sharing and ignored variables.
inline Table RandomTable(Variable variables, Random& random) {
  const Value palette[] = {0, 1, -7, 1.0, 2.5, INT64_MAX};
  const uint64_t values = 2 + random.Below(5);
  Table table(size_t{1} << variables);
  for (Value& value : table) value = palette[random.Below(values)];
  for (uint64_t copies = random.Below(12); copies > 0; --copies) {
    const size_t size = size_t{1} << random.Below(variables + 1);
    const size_t from = random.Below(table.size() / size) * size;
    const size_t to = random.Below(table.size() / size) * size;
    const size_t step = random.Below(8) == 0 ? 0 : 1;
    for (size_t i = 0; i < size; ++i) table[to + i] = table[from + step * i];
  }
  return table;
}

// Example 2.1: b0 + b2.
inline Table F0() { return {0, 1, 0, 1, 1, 2, 1, 2}; }

// Section 2.2: 7 if b0 and not b1, else 5.
inline Table F1() { return {5, 5, 7, 5}; }

//        g2: entry --A--> g0 (fork)
//   middle 0 --B--> g1 (don't care), returning to exit 0
//   middle 1 --B--> g0, returning to exits 1 and 0
//   exit 0 -> 5, exit 1 -> 7
inline MockCflobdd MockOfF1() {
  return {.groupings = {MockGrouping::Fork(),
                        MockGrouping::DontCare(),
                        {.exits = 2,
                         .a = {0, {0, 1}},
                         .b = {{1, {0}}, {0, {1, 0}}}}},
          .values = {5, 7}};
}

// Example 4.1, with 10, 11 and 12 for v0, v1 and v2. As in f_1, g0 is the fork,
// g1 the don't-care grouping and g2 the head.
//
//         n0
//        /  |
//      n1    n2
//     /  |    ||
//   10   11   12
inline Table Example41() { return {10, 11, 12, 12}; }

}  // namespace cflobdd

#endif  // CFLOBDD_TESTS_ORACLE_PAPER_EXAMPLES_H_
