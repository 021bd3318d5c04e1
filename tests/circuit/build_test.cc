#include "circuit/build.h"

#include <gtest/gtest.h>

#include "tests/oracle/truth_table.h"

namespace cflobdd {
namespace {

using Kind = Netlist::Kind;
using oracle::TruthTable;

template <typename M>
class BuildTest : public testing::Test {};
using Managers = testing::Types<BddManager, CflobddManager>;
TYPED_TEST_SUITE(BuildTest, Managers, );

// Simulates the circuit on every row, with input i at `positions[i]`.
TruthTable Simulate(const Netlist& c, Signal output,
                    const std::vector<Variable>& positions) {
  const TruthTable shape = {c.inputs()};
  return TruthTable::Of(c.inputs(), [&](uint32_t row) {
    std::vector<char> nodes = {0};
    for (Variable position : positions)
      nodes.push_back(shape.Bit(row, position));
    const auto value = [&](Signal s) {
      return (nodes[s.node()] != 0) != s.negated();
    };
    for (uint32_t gate = 0; gate < c.gates(); ++gate) {
      const absl::Span<const Signal> in = c.operands(gate);
      size_t ones = 0;
      for (Signal operand : in) ones += value(operand);
      nodes.push_back(c.kind(gate) == Kind::kMux
                          ? value(in[value(in[0]) ? 1 : 2])
                      : c.kind(gate) == Kind::kAnd ? ones == in.size()
                                                   : ones % 2 == 1);
    }
    return value(output);
  });
}

// Full of the patterns that the builder looks for, and of near misses.
Netlist RandomCircuit(Random& random) {
  Netlist c(5);
  const auto pick = [&] {
    return Signal(random.Below(1 + c.inputs() + c.gates()), random.Bit());
  };
  const auto both = [&](Signal a, Signal b) {
    return random.Bit() ? c.And({a, b}) : c.And({b, a});
  };
  for (int i = 0; i < 12; ++i) {
    const Signal a = pick();
    const Signal b = pick();
    std::vector<Signal> operands(random.Below(5));
    for (Signal& operand : operands) operand = pick();
    Signal gate;
    switch (random.Below(7)) {
      case 0:
        gate = both(~both(a, b), ~both(a.NegatedIf(random.Below(4) > 0),
                                       random.Bit() ? ~b : pick()));
        break;
      case 1: {
        const Signal shared = both(a, b).NegatedIf(random.Below(4) > 0);
        gate = both(~both(shared, a),
                    ~both(shared, b.NegatedIf(random.Below(4) == 0)));
        break;
      }
      case 2:
        gate = c.And(operands);
        break;
      case 3:
        gate = c.Xor(operands);
        break;
      case 4:
        gate = c.Mux(a, b, pick());
        break;
      case 5:
        for (int link = 0; link < 70; ++link)
          gate =
              c.Xor({gate, c.input(random.Below(5))}).NegatedIf(random.Bit());
        break;
      default:
        gate = a;
        for (int link = 0; link < 70; ++link)
          gate = both(gate, link % 30 == 0 ? pick() : b)
                     .NegatedIf(random.Below(150) == 0);
    }
    if (random.Bit()) c.AddOutput("f", gate.NegatedIf(random.Bit()));
  }
  return c;
}

TYPED_TEST(BuildTest, AgreesWithSimulationInAnyOrder) {
  Random random(3);
  for (int i = 0; i < 100; ++i) {
    const Netlist c = RandomCircuit(random);
    const Order order = random.Permutation(c.inputs());
    const TypeParam manager(c.inputs());
    const auto outputs = BuildOutputs(c, manager, order);
    CircuitBuilder<TypeParam> builder(c, manager, order);
    for (uint32_t o : random.Permutation(outputs.size())) {
      ASSERT_EQ(oracle::Tabulate(outputs[o]),
                Simulate(c, c.outputs()[o].signal, Positions(order)));
      ASSERT_EQ(random.Bit() ? builder.Build(o) : builder.BuildAlone(o),
                outputs[o]);
      ASSERT_EQ(builder.Build(o), outputs[o]);
    }
  }
}

// Built as it is written, the BDD would take 5e9 steps.
TYPED_TEST(BuildTest, LongChainsAreTurnedRound) {
  Netlist c(100'000);
  Signal chain = Signal::True();
  for (Variable i = 0; i < c.inputs(); ++i) chain = c.And({chain, c.input(i)});
  c.AddOutput("all", chain);
  EXPECT_EQ(*BuildOutputs(c, TypeParam(c.inputs()))[0].CountModels(), 1);
}

TYPED_TEST(BuildTest, OutputsThatFitSurviveOneThatDoesNot) {
  Netlist c(64);
  std::vector<Signal> differences;
  for (Variable i = 0; i < 32; ++i)
    differences.push_back(c.Xor({c.input(i), c.input(32 + i)}));
  const Signal huge = c.Or(differences);
  c.AddOutput("huge", huge);
  c.AddOutput("small", differences[5]);
  c.AddOutput("needs huge", c.And({huge, c.input(0)}));
  CircuitBuilder<TypeParam> builder(
      c, TypeParam(64, {.budget = std::make_shared<Budget>(
                            Limits{.max_memory = 1 << 20})}));
  EXPECT_TRUE(absl::IsResourceExhausted(builder.Build(0).status()));
  EXPECT_TRUE(absl::IsResourceExhausted(builder.BuildAlone(0).status()));
  EXPECT_EQ(*builder.Build(1).Log2Models(), 63);
  EXPECT_TRUE(absl::IsResourceExhausted(builder.Build(2).status()));
}

}  // namespace
}  // namespace cflobdd
