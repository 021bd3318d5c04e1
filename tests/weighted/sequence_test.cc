// Random sequences of all operations, against dense tables. The tables have
// exact numbers of their own, which share no code with the library's.

#include <gtest/gtest.h>

#include <complex>
#include <map>
#include <numbers>

#include "base/random.h"
#include "weighted/checks.h"
#include "weighted/graph.h"
#include "weighted/weighted.h"

namespace cflobdd {
namespace {

// A polynomial in z = exp(iπ/8), where z^8 = -1.
struct Exact {
  static constexpr int kDegree = 8;

  static Exact Term(const mpq_class& coefficient, int power) {
    Exact term;
    term.terms[power % kDegree] =
        power / kDegree % 2 == 0 ? coefficient : -coefficient;
    std::erase_if(term.terms, [](const auto& t) { return t.second == 0; });
    return term;
  }
  Exact operator+(const Exact& other) const {
    Exact sum = *this;
    for (const auto& [power, coefficient] : other.terms) {
      if ((sum.terms[power] += coefficient) == 0) sum.terms.erase(power);
    }
    return sum;
  }
  Exact operator*(const Exact& other) const {
    Exact product;
    for (const auto& [i, a] : terms) {
      for (const auto& [j, b] : other.terms)
        product = product + Term(a * b, i + j);
    }
    return product;
  }
  Exact Conjugate() const {
    Exact sum;
    for (const auto& [i, a] : terms) sum = sum + Term(a, 2 * kDegree - i);
    return sum;
  }
  Number ToNumber() const {
    Number sum;
    for (const auto& [i, a] : terms)
      sum = sum + a * *Number::RootOfUnity({i, kDegree});
    return sum;
  }
  std::complex<double> ToComplex() const {
    std::complex<double> sum;
    for (const auto& [i, a] : terms)
      sum += a.get_d() * std::polar(1.0, std::numbers::pi * i / kDegree);
    return sum;
  }
  size_t Bits() const {
    size_t bits = 0;
    for (const auto& [i, a] : terms) bits += a.get_str(2).size();
    return bits;
  }
  bool operator==(const Exact& other) const { return terms == other.terms; }

  std::map<int, mpq_class> terms;
};

using Table = std::vector<Exact>;

class Sequence {
 public:
  Sequence(uint64_t seed, Structure structure, Field field)
      : random_(seed),
        n_(random_.Below(7)),
        field_(field),
        options_{
            .budget = std::make_shared<Budget>(Limits{.max_memory = 1 << 30}),
            .grammar = *Grammar::Named(
                Grammar::Names()[random_.Below(Grammar::Names().size())]),
            .min_bytes_to_collect = seed % 2 * 20000},
        manager_(structure, n_, field, options_) {}

  void Run() {
    for (int i = 0; i < 3; ++i) Keep(Fresh());
    for (int step = 0; step < 30 && !testing::Test::HasFailure(); ++step) {
      const uint64_t seed = random_.Next();
      if (step % 3 == 0) Starve(seed);
      random_ = Random(seed);
      Keep(Next());
    }
  }

 private:
  struct Entry {
    WeightedDiagram diagram;
    Table table;
  };

  bool Bit(size_t row, Variable v) const {
    return (row >> (n_ - 1 - v) & 1) != 0;
  }

  Table Tabulate(absl::FunctionRef<Exact(size_t)> value) const {
    Table table;
    for (size_t row = 0; row < size_t{1} << n_; ++row)
      table.push_back(value(row));
    return table;
  }

  static std::vector<Number> Numbers(const Table& table) {
    std::vector<Number> numbers;
    for (const Exact& value : table) numbers.push_back(value.ToNumber());
    return numbers;
  }

  Exact RandomNumber() {
    static const mpq_class kSizes[] = {0, 0, 1, 1, -1, 2, {1, 2}, {-2, 3}};
    const int power =
        field_ == Field::kRational
            ? 0
            : static_cast<int>(random_.Below(4) << random_.Below(3));
    return Exact::Term(kSizes[random_.Below(8)], power);
  }

  Cube RandomCube() {
    Cube cube;
    for (Variable v : random_.Permutation(n_)) {
      if (random_.Below(3) == 0) cube.push_back({v, random_.Bit()});
    }
    return cube;
  }

  // A product of small tables, so that parts are shared.
  Entry Fresh() {
    Table table = Tabulate([](size_t) { return Exact::Term(1, 0); });
    for (uint64_t factors = 1 + random_.Below(2); factors > 0; --factors) {
      const uint64_t mask = random_.Next();
      std::map<size_t, Exact> values;
      for (size_t row = 0; row < table.size(); ++row) {
        if (!values.contains(row & mask)) values[row & mask] = RandomNumber();
        table[row] = table[row] * values[row & mask];
      }
    }
    return {manager_.FromTable(Numbers(table)), table};
  }

  Entry Next() {
    const Entry& f = kept_[random_.Below(kept_.size())];
    const Entry& g = kept_[random_.Below(kept_.size())];
    const Cube cube = RandomCube();
    size_t mask = 0, values = 0;
    std::vector<Variable> set;
    for (const auto [v, value] : cube) {
      set.push_back(v);
      mask |= size_t{1} << (n_ - 1 - v);
      values |= size_t{value} << (n_ - 1 - v);
    }
    const Exact c = RandomNumber();
    switch (random_.Below(11)) {
      case 0:
      case 1:
        return {f.diagram + g.diagram,
                Tabulate([&](size_t x) { return f.table[x] + g.table[x]; })};
      case 2:
        return {f.diagram - g.diagram.Restrict(cube), Tabulate([&](size_t x) {
                  return f.table[x] +
                         Exact::Term(-1, 0) * g.table[(x & ~mask) | values];
                })};
      case 3:
        return {f.diagram * g.diagram,
                Tabulate([&](size_t x) { return f.table[x] * g.table[x]; })};
      case 4:
        return {c.ToNumber() * f.diagram.Conjugate(),
                Tabulate([&](size_t x) { return c * f.table[x].Conjugate(); })};
      case 5:
        return {f.diagram.SumOver(set), Tabulate([&](size_t x) {
                  Exact sum;
                  for (size_t y = 0; y < f.table.size(); ++y) {
                    if ((x & ~mask) == (y & ~mask)) sum = sum + f.table[y];
                  }
                  return sum;
                })};
      case 6:
        return {manager_.FromCube(cube) + manager_.Constant(c.ToNumber()),
                Tabulate([&](size_t x) {
                  return c + Exact::Term((x & mask) == values ? 1 : 0, 0);
                })};
      case 7:
      case 8: {
        const WeightedManager other(
            static_cast<Structure>(random_.Bit()), n_, field_,
            random_.Bit() ? options_ : ManagerOptions{options_.budget});
        return {manager_.From(other.From(f.diagram)), f.table};
      }
      case 9:
        return {ThroughUnweighted(f), f.table};
      default:
        return Fresh();
    }
  }

  // There and back, if the values allow that.
  WeightedDiagram ThroughUnweighted(const Entry& f) {
    bool has_values = field_ != Field::kFloat;
    for (const Number& value : Numbers(f.table))
      has_values &= value.ToValue().ok();
    if (!has_values) return f.diagram;
    if (random_.Bit())
      return manager_.From(ToBdd(f.diagram, BddManager(n_, options_)));
    return manager_.From(ToCflobdd(f.diagram, CflobddManager(n_, options_)));
  }

  // Tries the next step with more and more memory, until it fits.
  void Starve(uint64_t seed) {
    Budget& budget = *options_.budget;
    for (size_t room = 0;; room = 2 * room + 64 * (1 + seed % 8)) {
      manager_.CollectGarbage();
      const size_t taken =
          budget.limits().max_memory - budget.used_memory() - room;
      budget.ChargeRegardless(taken);
      random_ = Random(seed);
      const Entry entry = Next();
      budget.Release(taken);
      if (entry.diagram.ok()) return Verify(entry);
      ASSERT_TRUE(absl::IsResourceExhausted(entry.diagram.status()))
          << entry.diagram.status();
    }
  }

  void Verify(const Entry& f) {
    ASSERT_TRUE(f.diagram.ok()) << f.diagram.status();
    const std::vector<Number> numbers = Numbers(f.table);
    Exact norm;
    for (const Exact& value : f.table) norm = norm + value * value.Conjugate();
    const double noise = 1e-9 * (1 + std::sqrt(norm.ToComplex().real()));
    for (size_t row = 0; row < numbers.size(); ++row) {
      const Number value =
          *f.diagram.Evaluate([&](Variable v) { return Bit(row, v); });
      ASSERT_LE(std::abs(value.ToComplex() - f.table[row].ToComplex()), noise);
      ASSERT_TRUE(field_ == Field::kFloat || value == numbers[row]) << value;
    }
    Exact sum;
    double most = 0;
    for (const Exact& value : f.table) {
      sum = sum + value;
      most = std::max(most, std::abs(value.ToComplex()));
    }
    ASSERT_LE(std::abs((*f.diagram.Mean() * f.table.size()).ToComplex() -
                       sum.ToComplex()),
              8 * noise);
    ASSERT_NEAR(std::abs(f.diagram.Evaluate(*f.diagram.Largest())->ToComplex()),
                most, noise);
    // Loading checks every invariant.
    ASSERT_EQ(FromGraph(*ToGraph({f.diagram}), manager_).value()[0], f.diagram);
    if (field_ == Field::kFloat) {
      ASSERT_NEAR(std::sqrt(f.diagram.SquaredNorm()->ToComplex().real()),
                  std::sqrt(norm.ToComplex().real()), noise);
      return;
    }
    ASSERT_EQ(*f.diagram.SquaredNorm(), norm.ToNumber());
    ASSERT_EQ(f.diagram, manager_.FromTable(numbers));
    if (norm.terms.empty()) return;
    const std::vector<Assignment> samples =
        *f.diagram.Sample(3, random_.Next());
    for (const Assignment& sample : samples)
      ASSERT_FALSE(f.diagram.Evaluate(sample)->IsZero());
  }

  void Keep(Entry f) {
    Verify(f);
    if (field_ != Field::kFloat &&
        manager_.structure() == Structure::kCflobdd) {
      for (const CheckResult& check : CheckWeighted(
               WeightedBddManager(n_, field_, options_).From(f.diagram),
               f.diagram))
        ASSERT_EQ(check.outcome, CheckResult::Outcome::kPassed)
            << check.name << check.detail;
    }
    for (const Exact& value : f.table) {
      if (value.Bits() > 60) return;
    }
    if (kept_.size() == 6)
      kept_.erase(kept_.begin() + static_cast<int>(random_.Below(6)));
    kept_.push_back(std::move(f));
  }

  Random random_;
  Variable n_;
  Field field_;
  ManagerOptions options_;
  WeightedManager manager_;
  std::vector<Entry> kept_;
};

TEST(WeightedSequenceTest, AgreesWithDenseTables) {
  const char* const wanted = std::getenv("CFLOBDD_SEQUENCES");
  for (int seed = 0; seed < (wanted ? std::stoi(wanted) : 20); ++seed) {
    for (Structure structure : {Structure::kBdd, Structure::kCflobdd}) {
      for (Field field :
           {Field::kRational, Field::kCyclotomic, Field::kFloat}) {
        SCOPED_TRACE(testing::Message()
                     << seed << " " << static_cast<int>(structure) << " "
                     << FieldName(field));
        Sequence(seed, structure, field).Run();
        if (HasFailure()) return;
      }
    }
  }
}

}  // namespace
}  // namespace cflobdd
