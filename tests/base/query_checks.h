// Checks every question that a diagram can be asked against its truth table.

#ifndef CFLOBDD_TESTS_BASE_QUERY_CHECKS_H_
#define CFLOBDD_TESTS_BASE_QUERY_CHECKS_H_

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"
#include "tests/oracle/truth_table.h"

namespace cflobdd::oracle {

// The variables as a manager reads them.
template <typename M>
Order SequenceOf(const M& manager) {
  Order sequence = manager.order();
  std::erase(sequence, kPadding);
  return sequence.empty() ? IdentityOrder(manager.variables()) : sequence;
}

// The first of those that the table depends on, or else their number.
template <typename M>
Variable TopOf(const TruthTable& table, const M& manager) {
  const Order sequence = SequenceOf(manager);
  const auto top = std::ranges::find_first_of(sequence, table.Support());
  return top == sequence.end() ? table.variables : *top;
}

// Running out of memory is counted, and is no fault.
class QueryChecks {
 public:
  int out_of_memory = 0;

 protected:
  bool Survived(const absl::Status& status) {
    EXPECT_TRUE(status.ok() || absl::IsResourceExhausted(status)) << status;
    out_of_memory += !status.ok();
    return status.ok();
  }

  template <typename T>
  void ExpectAnswer(const absl::StatusOr<T>& answer, const T& expected) {
    if (Survived(answer.status())) {
      EXPECT_EQ(*answer, expected);
    }
  }

  // Returns the cubes, unless memory ran out.
  template <typename Engine>
  std::optional<std::vector<Cube>> CheckQueries(const Diagram<Engine>& f,
                                                const TruthTable& table,
                                                Random& random) {
    EXPECT_EQ(Tabulate(f), table);
    ExpectAnswer(f.Support(), table.Support());
    ExpectAnswer(f.TopVariable(), TopOf(table, f.manager()));
    if (const auto samples = f.Sample(3, 1);
        table.Models() > 0 && Survived(samples.status())) {
      for (const Assignment& sample : *samples)
        EXPECT_TRUE(f.Evaluate(sample)->IsTrue());
    }
    CheckCounts(f, table);
    CheckCountsOverSome(f, table, random);
    return CheckCubes(f, table);
  }

  template <typename Engine>
  void CheckSimplify(const Diagram<Engine>& f, const TruthTable& table,
                     const Diagram<Engine>& care, const TruthTable& where) {
    const Diagram<Engine> simpler = f.Simplify(care);
    if (!Survived(simpler.status())) return;
    const TruthTable result = Tabulate(simpler);
    for (size_t row = 0; row < table.rows.size(); ++row) {
      EXPECT_TRUE(!where.rows[row].IsTrue() ||
                  result.rows[row] == table.rows[row]);
    }
    EXPECT_TRUE(std::ranges::includes(table.Support(), result.Support()));
    const auto before = Size(f), after = Size(simpler);
    if (Survived(before.status()) && Survived(after.status())) {
      EXPECT_LE(*after, *before);
    }
  }

 private:
  static absl::StatusOr<uint64_t> Size(const Bdd& f) { return f.CountNodes(); }
  static absl::StatusOr<uint64_t> Size(const Cflobdd& f) {
    const absl::StatusOr<CflobddSize> size = SizeOf(f);
    if (!size.ok()) return size.status();
    return size->total.edges.get_ui();
  }

  template <typename Engine>
  void CheckCounts(const Diagram<Engine>& f, const TruthTable& table) {
    ExpectAnswer(f.CountModels(), mpz_class(table.Models()));
    if (const auto log2 = f.Log2Models(); Survived(log2.status())) {
      EXPECT_NEAR(std::exp2(*log2), table.Models(), 1e-6);
    }
    std::map<Value, int, bool (*)(Value, Value)> by_value(SortsBefore);
    for (Value value : table.rows) ++by_value[value];
    std::vector<ValueCount> counts;
    counts.reserve(by_value.size());
    for (const auto& [value, count] : by_value)
      counts.push_back({value, count});
    ExpectAnswer(f.CountByValue(), counts);
  }

  // The weights are thirds from -1 to 1, so that some are 0 and some cancel.
  template <typename Engine>
  void CheckCountsOverSome(const Diagram<Engine>& f, const TruthTable& table,
                           Random& random) {
    std::vector<Variable> set = random.Permutation(table.variables);
    set.resize(random.Below(table.variables + 1));
    std::vector<std::array<int, 2>> thirds(set.size());
    std::vector<Weight> weights;
    uint32_t mask = 0;
    mpq_class unit = 1;
    for (size_t i = 0; i < set.size(); ++i) {
      for (int& third : thirds[i])
        third = static_cast<int>(random.Below(7)) - 3;
      weights.push_back(
          {set[i], mpq_class(thirds[i][0]) / 3, mpq_class(thirds[i][1]) / 3});
      mask = table.With(mask, set[i], true);
      unit /= 3;
    }
    std::set<uint32_t> parts;
    int sum = 0;
    for (uint32_t row = 0; row < table.rows.size(); ++row) {
      if (!table.rows[row].IsTrue()) continue;
      parts.insert(row & mask);
      int product = 1;
      for (size_t i = 0; i < set.size(); ++i)
        product *= thirds[i][table.Bit(row, set[i])];
      sum += product;
    }
    ExpectAnswer(f.CountModelsOver(set), mpz_class(parts.size()));
    ExpectAnswer(f.CountWeighted(weights), mpq_class(sum * unit));
    if (const auto estimate = f.EstimateWeighted(weights);
        Survived(estimate.status())) {
      EXPECT_NEAR(estimate->get_d(), sum * unit.get_d(), 1e-11);
    }
  }

  template <typename Engine>
  std::optional<std::vector<Cube>> CheckCubes(const Diagram<Engine>& f,
                                              const TruthTable& table) {
    std::vector<Cube> cubes;
    std::vector<int> covers(table.rows.size());
    for (CubeEnumerator<Engine> enumerator = f.Cubes();;) {
      const absl::StatusOr<std::optional<Cube>> cube = enumerator.Next();
      if (!Survived(cube.status())) return std::nullopt;
      if (!*cube) break;
      uint32_t mask = 0;
      uint32_t bits = 0;
      for (Literal literal : cubes.emplace_back(**cube)) {
        mask = table.With(mask, literal.variable, true);
        bits = table.With(bits, literal.variable, literal.value);
      }
      for (uint32_t row = 0; row < covers.size(); ++row)
        covers[row] += (row & mask) == bits;
    }
    for (uint32_t row = 0; row < covers.size(); ++row)
      EXPECT_EQ(covers[row], table.rows[row].IsTrue());
    return cubes;
  }
};

}  // namespace cflobdd::oracle

#endif  // CFLOBDD_TESTS_BASE_QUERY_CHECKS_H_
