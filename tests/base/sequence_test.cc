// Seeded random sequences of all operations, run in step on truth tables, BDDs,
// CFLOBDDs and, where the functions are Boolean, BuDDy.

#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <optional>

#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"
#include "convert/convert.h"
#include "tests/oracle/truth_table.h"

// BUDDY(...) is that expression where BuDDy is installed, and else a dummy.
#ifdef CFLOBDD_HAS_BUDDY
#include <bdd.h>
#define BUDDY(...) (__VA_ARGS__)
#else
struct bdd {  // NOLINT(readability-identifier-naming)
  bool operator==(const bdd&) const = default;
};
#define BUDDY(...) bdd()
#endif

namespace cflobdd {
namespace {

using oracle::TruthTable;

struct Function {
  TruthTable table;
  Bdd ours;
  Cflobdd cflobdd;
  bdd buddy;  // Of where the value is true.
};

#ifdef CFLOBDD_HAS_BUDDY
// BuDDy's BDD of where a table is true.
bdd ToBuddy(const TruthTable& table, Variable depth = 0, uint32_t prefix = 0) {
  if (depth == table.variables)
    return table.rows[prefix].IsTrue() ? bddtrue : bddfalse;
  return bdd_ite(bdd_ithvar(static_cast<int>(depth)),
                 ToBuddy(table, depth + 1, 2 * prefix + 1),
                 ToBuddy(table, depth + 1, 2 * prefix));
}

bdd ToBuddy(const Cube& cube) {
  bdd all = bddtrue;
  for (const auto& [variable, value] : cube) {
    const int index = static_cast<int>(variable);
    all &= value ? bdd_ithvar(index) : bdd_nithvar(index);
  }
  return all;
}

bdd ToBuddy(const std::vector<Variable>& set) {
  Cube cube;
  for (Variable variable : set) cube.push_back({variable, true});
  return ToBuddy(cube);
}

// Bit i of a truth table.
bdd BuddyBit(uint32_t op, int i) {
  return (op >> i & 1) != 0 ? bddtrue : bddfalse;
}
#endif

class Sequence {
 public:
  Sequence(uint64_t seed, size_t max_memory, size_t min_bytes_to_collect)
      : random_(seed),
        n_(1 + random_.Below(9)),
        bdds_(n_, Options(seed, max_memory, min_bytes_to_collect)),
        cflobdds_(n_, Options(seed, max_memory, min_bytes_to_collect)) {}

  void Run(int steps) {
    for (int step = 0; step < steps && !testing::Test::HasFailure(); ++step) {
      const Function f = pool_.size() < 3 ? Fresh() : Next();
      if (!Survived(f.ours.status()) || !Survived(f.cflobdd.status())) {
        if (!pool_.empty()) pool_.pop_back();
        continue;
      }
      Check(f);
      if (pool_.size() < 8) {
        pool_.push_back(f);
      } else {
        pool_[random_.Below(8)] = f;
      }
    }
  }

  int checked = 0;
  int out_of_memory = 0;

 private:
  static ManagerOptions Options(uint64_t seed, size_t max_memory,
                                size_t min_bytes_to_collect) {
    const std::vector<std::string> names = Grammar::Names();
    return {std::make_shared<Budget>(Limits{.max_memory = max_memory}),
            *Grammar::Named(names[seed % names.size()]), min_bytes_to_collect};
  }

  bool Survived(const absl::Status& status) {
    EXPECT_TRUE(status.ok() || absl::IsResourceExhausted(status)) << status;
    out_of_memory += !status.ok();
    return status.ok();
  }

  const Function& Pick() { return pool_[random_.Below(pool_.size())]; }
  Variable PickVariable() { return random_.Below(n_); }
  std::vector<Variable> PickSet() {
    std::vector<Variable> set = random_.Permutation(n_);
    set.resize(random_.Below(n_ / 2 + 2));
    return set;
  }

  // `operation` is given a way to get each operand's diagram of one kind.
  template <typename Operation>
  Function Make(const std::function<Value(uint32_t)>& value,
                Operation operation, std::optional<bdd> buddy = {}) {
    TruthTable table = TruthTable::Of(n_, value);
    if (!buddy) buddy = BUDDY(ToBuddy(table));
    return {std::move(table),
            operation([](const Function& f) { return f.ours; }),
            operation([](const Function& f) { return f.cflobdd; }), *buddy};
  }

  Function Fresh() {
    const TruthTable table = TruthTable::Random(
        n_, random_.Bit() ? 2 : 2 + random_.Below(70), random_);
    return {table, Build(table, bdds_), Build(table, cflobdds_),
            BUDDY(ToBuddy(table))};
  }

  // Whether some or all rows that differ from `row` only within the set are
  // true.
  static bool Quantify(const TruthTable& t, absl::Span<const Variable> set,
                       uint32_t row, bool all) {
    if (set.empty()) return t.rows[row].IsTrue();
    const bool low =
        Quantify(t, set.subspan(1), t.With(row, set[0], false), all);
    return low != all
               ? low
               : Quantify(t, set.subspan(1), t.With(row, set[0], true), all);
  }

  Function Next() {
    const Function& f = Pick();
    const Function& g = Pick();
    const Function& h = Pick();
    const std::vector<Value>& a = f.table.rows;
    const std::vector<Value>& b = g.table.rows;
    const std::vector<Variable> set = PickSet();
    const Variable v = PickVariable();

    switch (random_.Below(16)) {
      case 0:
      case 1:
        return Fresh();
      case 2:
        return {TruthTable::Of(
                    n_, [&](uint32_t row) { return f.table.Bit(row, v); }),
                bdds_.Projection(v), cflobdds_.Projection(v),
                BUDDY(bdd_ithvar(static_cast<int>(v)))};
      case 3:
        return Make([&](uint32_t r) { return !a[r].IsTrue(); },
                    [&](auto of) { return ~of(f); }, BUDDY(!f.buddy));
      case 4:
        return Make(
            [&](uint32_t r) { return a[r].IsTrue() ? b[r] : h.table.rows[r]; },
            [&](auto of) { return of(f).IfThenElse(of(g), of(h)); },
            BUDDY(bdd_ite(f.buddy, g.buddy, h.buddy)));
      case 5: {
        // Reals on one side, so that nothing overflows.
        const auto op = static_cast<ArithmeticOp>(random_.Below(12));
        const auto halve = [](Value x) { return Value(x.real() / 2); };
        return Make(
            [&](uint32_t r) { return *Calculate(op, halve(a[r]), b[r]); },
            [&](auto of) { return of(f).Map(halve).Apply(op, of(g)); });
      }
      case 6: {
        const auto mix = [](Value x, Value y) {
          return Value((x.bits() % 11 * 3 + y.bits() % 13) % 5);
        };
        return Make([&](uint32_t r) { return mix(a[r], b[r]); },
                    [&](auto of) { return of(f).Apply(mix, of(g)); });
      }
      case 7: {
        Cube cube;
        for (Variable u : set) cube.push_back({u, random_.Bit()});
        return Make(
            [&](uint32_t r) {
              for (Literal literal : cube)
                r = f.table.With(r, literal.variable, literal.value);
              return a[r];
            },
            [&](auto of) { return of(f).Restrict(cube); },
            BUDDY(bdd_restrict(f.buddy, ToBuddy(cube))));
      }
      case 8:
        return Make(
            [&](uint32_t r) { return Quantify(f.table, set, r, false); },
            [&](auto of) { return of(f).Exists(set); },
            BUDDY(bdd_exist(f.buddy, ToBuddy(set))));
      case 9:
        return Make([&](uint32_t r) { return Quantify(f.table, set, r, true); },
                    [&](auto of) { return of(f).ForAll(set); },
                    BUDDY(bdd_forall(f.buddy, ToBuddy(set))));
      case 10: {
        const TruthTable both = TruthTable::Of(
            n_, [&](uint32_t r) { return a[r].IsTrue() && b[r].IsTrue(); });
        return Make(
            [&](uint32_t r) { return Quantify(both, set, r, false); },
            [&](auto of) { return of(f).RelationalProduct(of(g), set); },
            BUDDY(bdd_appex(f.buddy, g.buddy, bddop_and, ToBuddy(set))));
      }
      case 11:
        return Make(
            [&](uint32_t r) { return a[f.table.With(r, v, b[r].IsTrue())]; },
            [&](auto of) { return of(f).Compose(v, of(g)); },
            BUDDY(bdd_compose(f.buddy, g.buddy, static_cast<int>(v))));
      case 12: {
        // A rotation, which moves whole spans, or else any map.
        std::vector<Renaming> renaming;
        if (random_.Bit()) {
          for (Variable u = 0; u < n_; ++u)
            renaming.push_back({u, (u + v) % n_});
        } else {
          for (Variable u : set) renaming.push_back({u, PickVariable()});
        }
        return Make(
            [&](uint32_t r) {
              uint32_t source = r;
              for (Renaming step : renaming)
                source =
                    f.table.With(source, step.from, f.table.Bit(r, step.to));
              return a[source];
            },
            [&](auto of) { return of(f).Rename(renaming); });
      }
      default: {
        const uint32_t op = random_.Below(16);
        return Make(
            [&](uint32_t r) {
              return op >> (2 * a[r].IsTrue() + b[r].IsTrue()) & 1;
            },
            [&](auto of) {
              return of(f).Apply(static_cast<BooleanOp>(op), of(g));
            },
            BUDDY(bdd_ite(f.buddy,
                          bdd_ite(g.buddy, BuddyBit(op, 3), BuddyBit(op, 2)),
                          bdd_ite(g.buddy, BuddyBit(op, 1), BuddyBit(op, 0)))));
      }
    }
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
                                                const TruthTable& table) {
    EXPECT_EQ(oracle::Tabulate(f), table);
    ExpectAnswer(f.CountModels(), mpz_class(table.Models()));
    ExpectAnswer(f.Support(), table.Support());
    if (const auto log2 = f.Log2Models(); Survived(log2.status())) {
      EXPECT_NEAR(std::exp2(*log2), table.Models(), 1e-6);
    }
    std::map<Value, int, bool (*)(Value, Value)> by_value(SortsBefore);
    for (Value value : table.rows) ++by_value[value];
    std::vector<ValueCount> counts;
    for (const auto& [value, count] : by_value)
      counts.push_back({value, count});
    ExpectAnswer(f.CountByValue(), counts);
    if (const auto samples = f.Sample(3, 1);
        table.Models() > 0 && Survived(samples.status())) {
      for (const Assignment& sample : *samples)
        EXPECT_TRUE(f.Evaluate(sample)->IsTrue());
    }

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

  void Check(const Function& f) {
    ++checked;
    EXPECT_TRUE(f.buddy == BUDDY(ToBuddy(f.table)));
    const auto bdd_cubes = CheckQueries(f.ours, f.table);
    const auto cflobdd_cubes = CheckQueries(f.cflobdd, f.table);
    if (bdd_cubes && cflobdd_cubes) {
      EXPECT_EQ(bdd_cubes, cflobdd_cubes);
    }
    // Canonicity: another way to the same function gives the same diagram.
    ExpectAnswer(ToCflobdd(f.ours, cflobdds_).Equals(f.cflobdd), true);
    ExpectAnswer(ToBdd(f.cflobdd, bdds_).Equals(f.ours), true);
    for (const Function& g : pool_) {
      bool implies = true;
      for (size_t r = 0; r < f.table.rows.size(); ++r)
        implies &= !f.table.rows[r].IsTrue() || g.table.rows[r].IsTrue();
      EXPECT_EQ(f.ours == g.ours, f.table == g.table);
      EXPECT_EQ(f.cflobdd == g.cflobdd, f.table == g.table);
      ExpectAnswer(f.ours.Implies(g.ours), implies);
      ExpectAnswer(f.cflobdd.Implies(g.cflobdd), implies);
    }
  }

  internal::Random random_;
  Variable n_;
  BddManager bdds_;
  CflobddManager cflobdds_;
  std::vector<Function> pool_;
};

class SequenceTest : public testing::Test {
 protected:
#ifdef CFLOBDD_HAS_BUDDY
  static void SetUpTestSuite() {
    bdd_init(10'000, 1'000);
    bdd_gbc_hook(nullptr);
    bdd_setvarnum(9);
  }
  static void TearDownTestSuite() { bdd_done(); }
#endif

  // Returns how many results were checked, and how often memory ran out.
  static std::pair<int, int> RunSeeds(uint64_t first, uint64_t count,
                                      size_t max_memory,
                                      size_t min_bytes_to_collect) {
    std::pair<int, int> totals;
    for (uint64_t seed = first; seed < first + count && !HasFailure(); ++seed) {
      SCOPED_TRACE(seed);
      Sequence sequence(seed, max_memory, min_bytes_to_collect);
      sequence.Run(60);
      totals.first += sequence.checked;
      totals.second += sequence.out_of_memory;
    }
    return totals;
  }
};

#ifndef CFLOBDD_HAS_BUDDY
TEST_F(SequenceTest, BuddyAgrees) { GTEST_SKIP() << "BuDDy is not installed."; }
#endif

TEST_F(SequenceTest, AllAgree) {
  EXPECT_EQ(RunSeeds(0, 100, SIZE_MAX, 1 << 20), std::pair(6000, 0));
}

TEST_F(SequenceTest, AllAgreeWithACollectionBeforeEveryOperation) {
  EXPECT_EQ(RunSeeds(1000, 15, SIZE_MAX, 0), std::pair(900, 0));
}

TEST_F(SequenceTest, AllAgreeUnderTinyBudgets) {
  for (size_t max_memory : {12'000, 24'000, 48'000}) {
    const auto [checked, out_of_memory] =
        RunSeeds(max_memory, 20, max_memory, 1 << 20);
    EXPECT_GT(checked, 100);
    EXPECT_GT(out_of_memory, 0);
  }
}

}  // namespace
}  // namespace cflobdd
