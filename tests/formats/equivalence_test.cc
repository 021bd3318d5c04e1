// One function, written in every format, gives the identical diagram.

#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "base/random.h"
#include "circuit/build.h"
#include "formats/read.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "tests/formats/truth_tables.h"

namespace cflobdd {
namespace {

using testing::ElementsAre;

// Writes one random truth table in each format, and each in a different way.
class Writer {
 public:
  explicit Writer(uint64_t seed)
      : random_(seed), variables_(1 + random_.Below(6)) {
    const double density = random_.Fraction();
    for (int row = 0; row < 1 << variables_; ++row)
      table_ += random_.Fraction() < density ? '1' : '0';
  }

  int variables() const { return variables_; }
  const std::string& table() const { return table_; }

  // A clause for each row that is false.
  std::string Cnf() const {
    const std::vector<int> rows = Rows('0');
    std::string text =
        absl::StrFormat("p cnf %d %d\n", variables_, rows.size());
    for (int row : rows) {
      for (int v = 0; v < variables_; ++v)
        absl::StrAppend(&text, Bit(row, v) ? "-" : "", v + 1, " ");
      text += "0\n";
    }
    return text;
  }

  // The on-set, or the off-set.
  std::string Pla() {
    const char value = random_.Bit() ? '1' : '0';
    return absl::StrCat(".i ", variables_, "\n.o 1\n.type ",
                        value == '1' ? "f" : "r", "\n", Cover(value));
  }

  // A subcircuit with the on-set or the off-set, and shuffled bindings.
  std::string Blif() {
    const char value = random_.Bit() && !Rows('0').empty() ? '0' : '1';
    std::vector<std::string> bindings = {" o=y"};
    for (int v = 0; v < variables_; ++v)
      bindings.push_back(absl::StrFormat(" p%d=x%d", v, v));
    return absl::StrCat(
        ".model top\n.inputs ", Names("x", " "), "\n.outputs y\n.subckt f",
        Shuffled(bindings), "\n.model f\n.inputs ", Names("p", " "),
        "\n.outputs o\n.names ", Names("p", " "), " o\n", Cover(value));
  }

  // A tree of multiplexers in heap order, with its lines shuffled.
  std::string Bench() {
    std::string text = "OUTPUT(n1)\n";
    std::vector<std::string> gates;
    for (int v = 0; v < variables_; ++v) {
      absl::StrAppendFormat(&text, "INPUT(x%d)\n", v);
      for (int n = 1 << v; n < 2 << v; ++n) {
        gates.push_back(absl::StrFormat("n%d = MUX(x%d, n%d, n%d)\n", n,
                                        variables_ - 1 - v, 2 * n + 1, 2 * n));
      }
    }
    for (size_t row = 0; row < table_.size(); ++row) {
      gates.push_back(absl::StrFormat("n%d = %s\n", table_.size() + row,
                                      table_[row] == '1' ? "vdd" : "gnd"));
    }
    return text + Shuffled(gates);
  }

  // The sum of the true rows. ASCII gates are shuffled.
  std::string Aiger(bool binary) {
    std::vector<std::string> gates;
    const auto add_gate = [&](int a, int b) {
      const int own = 2 * (variables_ + 1 + gates.size());
      if (a < b) std::swap(a, b);
      gates.push_back(binary ? Base128(own - a) + Base128(a - b)
                             : absl::StrFormat("%d %d %d\n", own, b, a));
      return own;
    };
    int sum = 0;
    for (int row : Rows('1')) {
      int product = 1;
      for (int v = 0; v < variables_; ++v)
        product = add_gate(product, 2 * (v + 1) + !Bit(row, v));
      sum = add_gate(sum ^ 1, product ^ 1) ^ 1;
    }
    std::string text =
        absl::StrFormat("%s %d %d 0 1 %d\n", binary ? "aig" : "aag",
                        variables_ + gates.size(), variables_, gates.size());
    for (int v = 0; !binary && v < variables_; ++v)
      absl::StrAppend(&text, 2 * (v + 1), "\n");
    return absl::StrCat(text, sum, "\n",
                        binary ? absl::StrJoin(gates, "") : Shuffled(gates));
  }

  // An unreduced tree, whose support is listed in any order.
  std::string Dddmp() {
    std::string nodes = "1 T 1 0 0\n";
    std::vector<int> layer;
    for (char value : table_) layer.push_back(value == '1' ? 1 : -1);
    int count = 1;
    for (int v = variables_ - 1; v >= 0; --v) {
      for (int row = 0; row < 1 << v; ++row) {
        const int sign = layer[row + (1 << v)] < 0 ? -1 : 1;
        absl::StrAppendFormat(&nodes, "%d x %d %d %d\n", ++count, v,
                              sign * layer[row + (1 << v)], sign * layer[row]);
        layer[row] = sign * count;
      }
    }
    return absl::StrFormat(
        ".varinfo 3\n.nnodes %d\n.nvars %d\n.permids %s\n.rootids "
        "%d\n.nodes\n%s.end\n",
        count, variables_, absl::StrJoin(random_.Permutation(variables_), " "),
        layer[0], nodes);
  }

  // The first term fixes the order of the variables.
  std::string Expression() const {
    std::string text = "0 & " + Names("x", " & ");
    for (int row : Rows('1')) {
      for (int v = 0; v < variables_; ++v)
        absl::StrAppend(&text, v == 0 ? " ^ " : " & ", Bit(row, v) ? "x" : "!x",
                        v);
    }
    return text;
  }

 private:
  static bool Bit(int row, int variable) { return (row >> variable & 1) != 0; }

  static std::string Base128(int number) {
    if (number < 128) return {static_cast<char>(number)};
    return static_cast<char>(number % 128 + 128) + Base128(number / 128);
  }

  std::vector<int> Rows(char value) const {
    std::vector<int> rows;
    for (int row = 0; row < 1 << variables_; ++row) {
      if (table_[row] == value) rows.push_back(row);
    }
    return rows;
  }

  std::string Cover(char value) const {
    std::string text;
    for (int row : Rows(value)) {
      for (int v = 0; v < variables_; ++v) text += Bit(row, v) ? '1' : '0';
      text += {' ', value, '\n'};
    }
    return text;
  }

  std::string Names(const char* prefix, const char* separator) const {
    std::string text;
    for (int v = 0; v < variables_; ++v)
      absl::StrAppend(&text, v == 0 ? "" : separator, prefix, v);
    return text;
  }

  std::string Shuffled(const std::vector<std::string>& parts) {
    std::string text;
    for (uint32_t index : random_.Permutation(parts.size()))
      text += parts[index];
    return text;
  }

  Random random_;
  int variables_;
  std::string table_;
};

std::vector<Bdd> BuildBdds(const Input& input, const BddManager& manager) {
  if (const Netlist* netlist = std::get_if<Netlist>(&input.content))
    return BuildOutputs(*netlist, manager);
  return Must(FromGraph(*std::get<DiagramFile>(input.content).bdds, manager));
}

template <typename Manager>
typename Manager::Handle FromTable(const std::string& table,
                                   const Manager& manager) {
  typename Manager::Handle sum = manager.False();
  for (size_t row = 0; row < table.size(); ++row) {
    typename Manager::Handle product = manager.Constant(table[row] - '0');
    for (Variable v = 0; v < manager.variables(); ++v) {
      product &=
          (row >> v & 1) != 0 ? manager.Projection(v) : ~manager.Projection(v);
    }
    sum |= product;
  }
  return sum;
}

TEST(Equivalence, RandomFunctionsGiveIdenticalDiagrams) {
  for (uint64_t seed = 0; seed < 150; ++seed) {
    Writer writer(seed);
    const BddManager bdds(writer.variables());
    const CflobddManager cflobdds(writer.variables());
    const Bdd bdd = FromTable(writer.table(), bdds);
    const Cflobdd cflobdd = FromTable(writer.table(), cflobdds);
    const auto expect_same = [&](const Input& input) {
      EXPECT_THAT(TruthTables(input), ElementsAre(writer.table()));
      EXPECT_TRUE(BuildBdds(input, bdds) == std::vector{bdd});
      if (const Netlist* netlist = std::get_if<Netlist>(&input.content)) {
        EXPECT_TRUE(BuildOutputs(*netlist, cflobdds) == std::vector{cflobdd});
      }
    };
    const DiagramFile file = Must(ToDiagramFile<Bdd>({{"f", bdd}}));
    for (const std::string& bytes :
         {writer.Cnf(), writer.Pla(), writer.Blif(), writer.Bench(),
          writer.Aiger(/*binary=*/false), writer.Aiger(/*binary=*/true),
          writer.Dddmp(), Must(ToDddmp(file)).text, Must(Serialize(file))}) {
      SCOPED_TRACE(bytes);
      expect_same(Must(ReadBytes(bytes, "f")));
    }
    expect_same({Must(ParseExpression(writer.Expression()))});
  }
}

// Expects the outputs to be these bits of a weighted sum of the inputs.
void ExpectSum(const std::string& path, const std::vector<int>& input_weights,
               const std::vector<int>& output_bits) {
  SCOPED_TRACE(path);
  const BddManager manager(input_weights.size());
  Bdd sum = manager.Constant(0);
  for (Variable v = 0; v < input_weights.size(); ++v)
    sum += manager.Projection(v) * manager.Constant(input_weights[v]);
  std::vector<Bdd> expected;
  for (int bit : output_bits)
    expected.push_back(sum.Map(
        [&](Value value) { return Value(value.integer() >> bit & 1); }));
  const Input input = Must(ReadFile(path));
  EXPECT_TRUE(BuildBdds(input, manager) == expected);
  EXPECT_THAT(input.warnings, testing::IsEmpty());
}

TEST(Equivalence, ExamplesDoWhatTheySay) {
  for (const char* extension :
       {"aag", "aig", "bench", "blif", "dddmp", "pla"}) {
    ExpectSum(absl::StrCat("examples/adder2.", extension), {1, 1, 2, 2},
              {0, 1, 2});
  }
  for (const char* extension : {"aag", "bench", "blif"}) {
    ExpectSum(absl::StrCat("examples/counter3.", extension), {1, 1, 2, 4},
              {3, 0, 1, 2});
  }
  EXPECT_THAT(TruthTables(Must(ReadFile("examples/ones3.dddmp"))),
              ElementsAre("01121223"));
  EXPECT_EQ(
      Must(BuildBdds(Must(ReadFile("examples/queens4.cnf")), BddManager(16))[0]
               .CountModels()),
      2);
  const Bdd two_of_three =
      BuildBdds(Must(ReadFile("examples/two_of_three.cnf")), BddManager(6))[0];
  EXPECT_EQ(Must(two_of_three.CountModels()), 10);
  EXPECT_EQ(Must(two_of_three.Exists({3, 4, 5}).CountModels()), 4 << 3);
}

}  // namespace
}  // namespace cflobdd
