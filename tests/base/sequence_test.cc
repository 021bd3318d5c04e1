// Seeded random sequences of all operations, run in step on truth tables, BDDs,
// CFLOBDDs and, where the functions are Boolean, BuDDy. In some, the managers
// also change their order and gain variables.

#include <gtest/gtest.h>

#include <algorithm>
#include <optional>

#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"
#include "convert/convert.h"
#include "reorder/dynamic.h"
#include "tests/base/query_checks.h"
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

// What the managers do beside the operations.
enum class Motion { kNone, kOnRequest, kAutomatic };

class Sequence : public oracle::QueryChecks {
 public:
  Sequence(uint64_t seed, size_t max_memory, size_t min_bytes_to_collect,
           Motion motion)
      : random_(seed),
        motion_(motion),
        n_(1 + random_.Below(9)),
        bdds_(n_, Options(seed, max_memory, min_bytes_to_collect)),
        cflobdds_(n_, Options(seed, max_memory, min_bytes_to_collect)) {
    if (motion != Motion::kAutomatic) return;
    Survived(SiftAutomatically(bdds_, {.min_bytes = 1}));
    Survived(SiftAutomatically(cflobdds_, {.min_bytes = 1}));
  }

  void Run(int steps) {
    for (int step = 0; step < steps && !testing::Test::HasFailure(); ++step) {
      if (motion_ != Motion::kNone && random_.Below(5) == 0 && !Rearrange())
        return;
      const Function f = pool_.size() < 3        ? Fresh()
                         : random_.Below(3) == 0 ? NextCompound()
                                                 : Next();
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

 private:
  static ManagerOptions Options(uint64_t seed, size_t max_memory,
                                size_t min_bytes_to_collect) {
    const std::vector<std::string> names = Grammar::Names();
    return {std::make_shared<Budget>(Limits{.max_memory = max_memory}),
            *Grammar::Named(names[seed % names.size()]), min_bytes_to_collect};
  }

  // Changes the managers, which must leave every function as it was. Says
  // whether the two still have the same variables.
  bool Rearrange() {
    std::vector<size_t> hashes;
    for (const Function& f : pool_) {
      hashes.push_back(std::hash<Bdd>()(f.ours) ^
                       std::hash<Cflobdd>()(f.cflobdd) << 32);
    }
    if (n_ < 9 && random_.Below(4) == 0) {
      const bool first_grew = Survived(AddVariables(bdds_, 1).status());
      if (first_grew != Survived(AddVariables(cflobdds_, 1).status()))
        return false;
      n_ += first_grew;
      for (Function& f : pool_) {
        f.table = TruthTable::Of(n_, [&, old = f.table](uint32_t row) {
          return old.rows[row >> first_grew];
        });
      }
    } else {
      Move(bdds_, bdd_tie_);
      Move(cflobdds_, cflobdd_tie_);
    }
    for (size_t i = 0; i < pool_.size(); ++i) {
      const Function& f = pool_[i];
      EXPECT_EQ(oracle::Tabulate(f.ours), f.table);
      EXPECT_EQ(oracle::Tabulate(f.cflobdd), f.table);
      EXPECT_EQ(std::hash<Bdd>()(f.ours) ^ std::hash<Cflobdd>()(f.cflobdd)
                                               << 32,
                hashes[i]);
    }
    return true;
  }

  template <typename M>
  void Move(const M& manager, std::vector<Variable>& tie) {
    // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): it changes.
    const Order before = manager.order();
    Order order = random_.Permutation(n_);
    absl::Status status;
    if (random_.Bit()) {
      status = Sift(manager);
    } else if (tie.empty() && n_ > 2 && random_.Below(4) == 0) {
      order.resize(2 + random_.Below(2));
      status = Tie(manager, order);
      if (status.ok()) tie = order;
    } else {
      for (Variable v : tie) std::erase(order, v);
      order.insert(order.begin() + random_.Below(order.size() + 1), tie.begin(),
                   tie.end());
      for (uint64_t gaps = random_.Below(3); gaps > 0; --gaps)
        order.insert(order.begin() + random_.Below(order.size() + 1), kPadding);
      status = Reorder(manager, order);
      if (status.ok() && order != IdentityOrder(n_)) {
        EXPECT_EQ(manager.order(), order);
      }
    }
    if (!Survived(status)) {
      EXPECT_EQ(manager.order(), before);
    }
    const Order after = oracle::SequenceOf(manager);
    EXPECT_NE(std::search(after.begin(), after.end(), tie.begin(), tie.end()),
              after.end());
  }

  const Function& Pick() { return pool_[random_.Below(pool_.size())]; }
  Variable PickVariable() { return random_.Below(n_); }
  std::vector<Variable> PickSet() {
    std::vector<Variable> set = random_.Permutation(n_);
    set.resize(random_.Below(n_ / 2 + 2));
    return set;
  }

  // The same for a function that depends on the order. The managers' orders
  // may differ, so the CFLOBDD is converted where they do.
  template <typename Operation>
  Function MakeInOrder(const std::function<Value(uint32_t)>& value,
                       Operation operation) {
    Function f = Make(value, operation);
    if (f.ours.ok() && bdds_.order() != cflobdds_.order())
      f.cflobdd = ToCflobdd(f.ours, cflobdds_);
    return f;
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

  // The row after a renaming, from which the renamed function takes its value.
  static uint32_t Source(const TruthTable& t,
                         absl::Span<const Renaming> renaming, uint32_t row) {
    uint32_t source = row;
    for (Renaming step : renaming)
      source = t.With(source, step.from, t.Bit(row, step.to));
    return source;
  }

  // Combines the rows that differ only within a sorted set.
  static Value Fold(const TruthTable& t, ArithmeticOp op,
                    absl::Span<const Variable> set, uint32_t row) {
    if (set.empty()) return t.rows[row];
    return Calculate(op,
                     Fold(t, op, set.subspan(1), t.With(row, set[0], false)),
                     Fold(t, op, set.subspan(1), t.With(row, set[0], true)))
        .value();
  }

  // Counting in binary, in the order of the BDDs.
  std::optional<uint32_t> FirstModel(const TruthTable& t) const {
    const Order sequence = oracle::SequenceOf(bdds_);
    for (uint32_t count = 0; count < t.rows.size(); ++count) {
      uint32_t row = 0;
      for (Variable i = 0; i < n_; ++i)
        row = t.With(row, sequence[i], t.Bit(count, i));
      if (t.rows[row].IsTrue()) return row;
    }
    return std::nullopt;
  }

  // Half the time, the list is one that the operand's manager has prepared.
  template <typename Engine>
  VariableSet Prepare(const Diagram<Engine>& f,
                      absl::Span<const Variable> set) {
    return (random_.Bit() ? f.manager() : Manager<Engine>(1)).MakeSet(set);
  }

  // The operations that are defined through those of Next.
  Function NextCompound() {
    const Function& f = Pick();
    const Function& g = Pick();
    const TruthTable& t = f.table;
    std::vector<Variable> set = PickSet();

    switch (random_.Below(9)) {
      case 0:
        return Make(
            [&](uint32_t r) {
              return t.rows[r].IsTrue() && !g.table.rows[r].IsTrue();
            },
            [&](auto of) { return of(f).Without(of(g)); },
            BUDDY(f.buddy - g.buddy));
      case 1: {
        Cube cube;
        for (Variable u : set) cube.push_back({u, random_.Bit()});
        return Make(
            [&](uint32_t r) {
              return std::ranges::any_of(cube, [&](Literal l) {
                return t.Bit(r, l.variable) != l.value;
              });
            },
            [&](auto of) { return !of(f).manager().FromCube(cube); },
            BUDDY(!ToBuddy(cube)));
      }
      case 2: {
        const bool high = random_.Bit();
        const Variable top = oracle::TopOf(t, bdds_);
        return MakeInOrder(
            [&](uint32_t r) {
              return t.rows[top == n_ ? r : t.With(r, top, high)];
            },
            [&](auto of) { return high ? of(f).High() : of(f).Low(); });
      }
      case 3: {
        constexpr ArithmeticOp kOps[] = {
            ArithmeticOp::kPlus, ArithmeticOp::kMin, ArithmeticOp::kMax};
        const ArithmeticOp op = kOps[random_.Below(3)];
        std::vector<Variable> sorted = set;
        std::ranges::sort(sorted);
        // The rounding of a sum would depend on the order.
        if (motion_ != Motion::kNone &&
            std::ranges::any_of(t.rows, &Value::is_real))
          return Fresh();
        return Make([&](uint32_t r) { return Fold(t, op, sorted, r); },
                    [&](auto of) {
                      if (op == ArithmeticOp::kPlus) return of(f).SumOver(set);
                      return op == ArithmeticOp::kMin ? of(f).MinOver(set)
                                                      : of(f).MaxOver(set);
                    });
      }
      case 4: {
        std::vector<const Function*> parts;
        while (parts.size() < set.size()) parts.push_back(&Pick());
        return Make(
            [&](uint32_t r) {
              uint32_t source = r;
              for (size_t i = 0; i < set.size(); ++i)
                source =
                    t.With(source, set[i], parts[i]->table.rows[r].IsTrue());
              return t.rows[source];
            },
            [&](auto of) {
              std::vector<std::pair<Variable, decltype(of(f))>> replacements;
              replacements.reserve(set.size());
              for (size_t i = 0; i < set.size(); ++i)
                replacements.emplace_back(set[i], of(*parts[i]));
              return of(f).ComposeAll(replacements);
            });
      }
      case 5: {
        const bool everywhere = random_.Bit();
        if (everywhere) set = random_.Permutation(n_);
        const std::optional<uint32_t> first = FirstModel(t);
        return MakeInOrder(
            [&](uint32_t r) {
              return first && std::ranges::all_of(set, [&](Variable u) {
                       return t.Bit(r, u) == t.Bit(*first, u);
                     });
            },
            [&](auto of) {
              return everywhere ? of(f).OneModel() : of(f).OneModelOver(set);
            });
      }
      case 6: {
        // A renaming that keeps the sequence of the variables that are read.
        std::vector<Variable> from = t.Support();
        std::vector<Variable> to = random_.Permutation(n_);
        to.resize(from.size());
        std::ranges::sort(to);
        std::vector<Renaming> renaming;
        renaming.reserve(from.size());
        for (size_t i = 0; i < from.size(); ++i)
          renaming.push_back({from[i], to[i]});
        return Make([&](uint32_t r) { return t.rows[Source(t, renaming, r)]; },
                    [&](auto of) {
                      const VariableMap map = of(f).manager().MakeMap(renaming);
                      of(g).Rename(map);  // Which fills the caches.
                      return of(f).Rename(map);
                    });
      }
      default:
        return Step(f, g);
    }
  }

  // The image or the preimage of some states.
  Function Step(const Function& states, const Function& relation) {
    std::vector<Variable> all = random_.Permutation(n_);
    if (random_.Bit()) std::ranges::sort(all);
    std::vector<Renaming> forth, back;
    std::vector<Variable> present, next;
    for (size_t i = 0; i + 1 < n_; i += 2 + random_.Below(2)) {
      forth.push_back(
          {present.emplace_back(all[i]), next.emplace_back(all[i + 1])});
      back.push_back({all[i + 1], all[i]});
    }
    const bool forward = random_.Bit();
    const TruthTable& t = states.table;
    const TruthTable both = TruthTable::Of(n_, [&](uint32_t r) {
      return relation.table.rows[r].IsTrue() &&
             t.rows[forward ? r : Source(t, forth, r)].IsTrue();
    });
    return Make(
        [&](uint32_t r) {
          return forward ? both.Quantify(present, Source(t, back, r), false)
                         : both.Quantify(next, r, false);
        },
        [&](auto of) {
          const VariableMap pairs = of(states).manager().MakeMap(forth);
          return forward ? of(states).Image(of(relation), pairs)
                         : of(states).Preimage(of(relation), pairs);
        });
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
        return Make([&](uint32_t r) { return f.table.Quantify(set, r, false); },
                    [&](auto of) { return of(f).Exists(Prepare(of(f), set)); },
                    BUDDY(bdd_exist(f.buddy, ToBuddy(set))));
      case 9:
        return Make([&](uint32_t r) { return f.table.Quantify(set, r, true); },
                    [&](auto of) { return of(f).ForAll(Prepare(of(f), set)); },
                    BUDDY(bdd_forall(f.buddy, ToBuddy(set))));
      case 10: {
        const TruthTable both = TruthTable::Of(
            n_, [&](uint32_t r) { return a[r].IsTrue() && b[r].IsTrue(); });
        return Make(
            [&](uint32_t r) { return both.Quantify(set, r, false); },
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
        return Make([&](uint32_t r) { return a[Source(f.table, renaming, r)]; },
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

  void Check(const Function& f) {
    ++checked;
    EXPECT_TRUE(f.buddy == BUDDY(ToBuddy(f.table)));
    const auto bdd_cubes = CheckQueries(f.ours, f.table, random_);
    const auto cflobdd_cubes = CheckQueries(f.cflobdd, f.table, random_);
    if (bdd_cubes && cflobdd_cubes && bdds_.order() == cflobdds_.order()) {
      EXPECT_EQ(bdd_cubes, cflobdd_cubes);
    }
    // Canonicity: another way to the same function gives the same diagram.
    ExpectAnswer(ToCflobdd(f.ours, cflobdds_).Equals(f.cflobdd), true);
    ExpectAnswer(ToBdd(f.cflobdd, bdds_).Equals(f.ours), true);
    if (!pool_.empty()) {
      const Function& care = Pick();
      CheckSimplify(f.ours, f.table, care.ours, care.table);
      CheckSimplify(f.cflobdd, f.table, care.cflobdd, care.table);
    }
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

  Random random_;
  Motion motion_;
  Variable n_;
  BddManager bdds_;
  CflobddManager cflobdds_;
  std::vector<Function> pool_;
  std::vector<Variable> bdd_tie_;
  std::vector<Variable> cflobdd_tie_;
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
                                      size_t min_bytes_to_collect,
                                      Motion motion = Motion::kNone) {
    std::pair<int, int> totals;
    for (uint64_t seed = first; seed < first + count && !HasFailure(); ++seed) {
      SCOPED_TRACE(seed);
      Sequence sequence(seed, max_memory, min_bytes_to_collect, motion);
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

TEST_F(SequenceTest, AllAgreeWhileTheManagersReorderAndGrow) {
  EXPECT_EQ(RunSeeds(2000, 18, SIZE_MAX, 1 << 20, Motion::kOnRequest),
            std::pair(1080, 0));
  EXPECT_EQ(RunSeeds(3000, 12, SIZE_MAX, 1 << 20, Motion::kAutomatic),
            std::pair(720, 0));
}

TEST_F(SequenceTest, AllAgreeWhileTheyDoSoUnderTinyBudgets) {
  for (size_t max_memory : {16'000, 32'000, 64'000}) {
    const auto [checked, out_of_memory] =
        RunSeeds(max_memory, 8, max_memory, 1 << 20, Motion::kAutomatic);
    EXPECT_GT(checked, 50);
    EXPECT_GT(out_of_memory, 0);
  }
}

}  // namespace
}  // namespace cflobdd
