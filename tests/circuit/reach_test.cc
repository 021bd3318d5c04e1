#include "circuit/reach.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <optional>
#include <set>
#include <vector>

#include "base/random.h"

namespace cflobdd {
namespace {

// The latches lie anywhere among the inputs.
Netlist RandomCircuit(Random& random) {
  const Variable inputs = 1 + random.Below(11);
  Netlist netlist(inputs);
  const auto any = [&] {
    return Signal(random.Below(1 + inputs + netlist.gates()), random.Bit());
  };
  for (uint64_t gates = random.Below(40); gates > 0; --gates) {
    const auto kind = static_cast<Netlist::Kind>(random.Below(3));
    std::vector<Signal> operands(
        kind == Netlist::Kind::kMux ? 3 : 1 + random.Below(3));
    for (Signal& operand : operands) operand = any();
    netlist.AddGate(kind, operands);
  }
  for (Variable input = 0; input < inputs; ++input) {
    if (input + 1 < inputs && random.Below(4) == 0) continue;
    Netlist::Latch latch = {input, any()};
    if (random.Below(6) != 0) latch.first = random.Bit();
    netlist.AddLatch(latch);
  }
  std::vector<Netlist::Output> bad(random.Below(4)),
      constraints(random.Below(3));
  for (Netlist::Output& output : bad)
    output.signal = netlist.And({any(), any(), any()});
  for (Netlist::Output& output : constraints)
    output.signal = netlist.Or({any(), any()});
  netlist.SetBadStates(bad);
  netlist.SetConstraints(constraints);
  return netlist;
}

// Bit i of `row` is input i.
bool ValueAt(const Netlist& netlist, uint32_t row, Signal signal,
             std::vector<bool>& nodes) {
  const auto value = [&](Signal s) { return nodes[s.node()] != s.negated(); };
  if (!nodes.empty()) return value(signal);
  nodes = {false};
  for (Variable i = 0; i < netlist.inputs(); ++i) nodes.push_back(row >> i & 1);
  for (uint32_t gate = 0; gate < netlist.gates(); ++gate) {
    const auto in = netlist.operands(gate);
    bool all = true, odd = false;
    for (const Signal operand : in) {
      all &= value(operand);
      odd ^= value(operand);
    }
    nodes.push_back(netlist.kind(gate) == Netlist::Kind::kAnd   ? all
                    : netlist.kind(gate) == Netlist::Kind::kXor ? odd
                    : value(in[0])                              ? value(in[1])
                                                                : value(in[2]));
  }
  return value(signal);
}

// Tries every input in every state. A state is a row whose other bits are 0.
struct ExplicitSearch {
  explicit ExplicitSearch(const Netlist& netlist)
      : bad(netlist.bad_states().size()) {
    uint32_t known = 0, ones = 0;
    for (const Netlist::Latch& latch : netlist.latches()) {
      latches |= 1 << latch.input;
      known |= latch.first.has_value() << latch.input;
      ones |= latch.first.value_or(false) << latch.input;
    }
    std::set<uint32_t> frontier;
    for (uint32_t row = 0; row < 1u << netlist.inputs(); ++row) {
      if ((row & known) == ones) frontier.insert(row & latches);
    }
    while (!frontier.empty()) {
      states.insert(frontier.begin(), frontier.end());
      std::set<uint32_t> fresh;
      for (uint32_t row = 0; row < 1u << netlist.inputs(); ++row) {
        if (frontier.contains(row & latches)) Follow(netlist, row, fresh);
      }
      counts.push_back(states.size());
      frontier = fresh;
    }
  }

  void Follow(const Netlist& netlist, uint32_t row, std::set<uint32_t>& fresh) {
    std::vector<bool> nodes;
    for (const Netlist::Output& constraint : netlist.constraints()) {
      if (!ValueAt(netlist, row, constraint.signal, nodes)) return;
    }
    for (size_t i = 0; i < bad.size(); ++i) {
      if (!bad[i] &&
          ValueAt(netlist, row, netlist.bad_states()[i].signal, nodes))
        bad[i] = counts.size();
    }
    uint32_t next = 0;
    for (const Netlist::Latch& latch : netlist.latches())
      next |= ValueAt(netlist, row, latch.next, nodes) << latch.input;
    if (!states.contains(next)) fresh.insert(next);
  }

  uint32_t latches = 0;
  std::set<uint32_t> states;
  std::vector<size_t> counts;  // By depth.
  std::vector<std::optional<uint64_t>> bad;
};

template <typename M>
void ExpectSameSearch(const Netlist& netlist, const ExplicitSearch& expected,
                      const char* grammar) {
  auto search = StateSearch<M>::Start(
      netlist, {.grammar = *Grammar::Named(grammar), .traces = true});
  ASSERT_TRUE(search.ok()) << search.status();
  for (const size_t count : expected.counts) {
    ASSERT_FALSE(search->is_done());
    ASSERT_EQ(*search->CountStates(), count);
    ASSERT_EQ(search->Step(), absl::OkStatus());
  }
  ASSERT_TRUE(search->is_done());
  EXPECT_EQ(search->depth() + 1, expected.counts.size());
  for (const uint32_t state : expected.states) {
    ASSERT_EQ(
        *search->reached().Evaluate([&](Variable v) { return state >> v & 1; }),
        Value(1));
  }
  for (size_t i = 0; i < expected.bad.size(); ++i) {
    const auto& [depth, trace] = search->verdicts()[i];
    ASSERT_EQ(depth, expected.bad[i]);
    ASSERT_EQ(trace ? trace->inputs.size() : 0, depth ? *depth + 1 : 0);
  }
}

TEST(StateSearch, AgreesWithAnExplicitSearch) {
  Random random(31);
  int deep_and_bad = 0;
  for (int round = 0; round < 600; ++round) {
    SCOPED_TRACE(round);
    const Netlist netlist = RandomCircuit(random);
    const ExplicitSearch expected(netlist);
    for (const auto& depth : expected.bad) deep_and_bad += depth > 1;
    ExpectSameSearch<BddManager>(netlist, expected, "balanced");
    ExpectSameSearch<CflobddManager>(netlist, expected,
                                     round % 2 == 0 ? "balanced" : "chain4");
  }
  EXPECT_GT(deep_and_bad, 20);
}

// Two counters, of which input 0 picks the one that counts. They are bad when
// both are full.
Netlist Counters(Variable bits) {
  Netlist netlist(1 + 2 * bits);
  std::vector<Signal> all;
  Signal carry;
  for (Variable i = 0; i < 2 * bits; ++i) {
    if (i % bits == 0) carry = netlist.input(0).NegatedIf(i == 0);
    all.push_back(netlist.input(1 + i));
    netlist.AddLatch({1 + i, netlist.Xor({all[i], carry}), false});
    carry = netlist.And({all[i], carry});
  }
  netlist.SetBadStates({{"full", netlist.And(all)}});
  return netlist;
}

TEST(StateSearch, FindsATraceOfThousandsOfStepsInLittleMemory) {
  const auto budget = std::make_shared<Budget>(Limits{.max_memory = 8 << 20});
  const Netlist netlist = Counters(12);
  auto search = StateSearch<BddManager>::Start(
      netlist, {.budget = budget, .traces = true});
  ASSERT_EQ(search->Finish(), absl::OkStatus());
  EXPECT_EQ(*search->CountStates(), 1 << 24);
  EXPECT_EQ(search->depth(), 8190);
  ASSERT_EQ(search->verdicts()[0].depth, 8190);
  const auto& inputs = search->verdicts()[0].trace->inputs;
  EXPECT_EQ(std::count(inputs.begin(), inputs.end() - 1, std::vector{true}),
            4095);
}

// Each number is the last one rotated, which needs sifting and many clusters.
TEST(StateSearch, ReordersWhileItRuns) {
  constexpr Variable kBits = 40;
  Netlist netlist(1 + 2 * kBits);
  for (Variable i = 0; i < kBits; ++i)
    netlist.AddLatch({1 + i, netlist.input(i), false});
  for (Variable i = 0; i < kBits; ++i)
    netlist.AddLatch({1 + kBits + i, netlist.input(i * 7 % kBits), false});
  const auto count = [&]<typename M>(const M&) {
    const auto budget =
        std::make_shared<Budget>(Limits{.max_memory = 64 << 20});
    auto search = StateSearch<M>::Start(netlist, {.budget = budget});
    EXPECT_EQ(search->Finish(), absl::OkStatus());
    return *search->CountStates();
  };
  EXPECT_EQ(count(BddManager(0)), mpz_class(1) << kBits);
  EXPECT_EQ(count(CflobddManager(0)), mpz_class(1) << kBits);
}

TEST(StateSearch, GoesOnAfterALimit) {
  static int polls = 0;
  const auto budget = std::make_shared<Budget>(Limits{.poll = [] {
    return polls > 0 && --polls == 0 ? absl::DeadlineExceededError("now")
                                     : absl::OkStatus();
  }});
  auto search = StateSearch<BddManager>::Start(
      Counters(4), {.budget = budget, .traces = true});
  int stops = 0;
  for (int patience = 1; !search->is_done(); ++patience) {
    polls = patience;
    stops += !search->Step().ok();
  }
  polls = 0;
  EXPECT_GT(stops, 2);
  EXPECT_EQ(*search->CountStates(), 256);
  EXPECT_EQ(search->verdicts()[0].trace->inputs.size(), 31);
}

TEST(StateSearch, NeedsALatch) {
  EXPECT_THAT(StateSearch<BddManager>::Start(Netlist(3)).status().ToString(),
              testing::HasSubstr("no latches"));
}

TEST(Trace, IsCheckedAgainstTheGates) {
  Netlist netlist = Counters(1);
  const Signal full = netlist.bad_states()[0].signal;
  const Trace good = {{false, false}, {{false}, {true}, {false}}};
  EXPECT_EQ(CheckTrace(netlist, good, full), absl::OkStatus());
  EXPECT_EQ(ToWitness(good, 3), "1\nb3\n00\n0\n1\n0\n.\n");
  const auto flaw = [&](const Trace& trace) {
    return CheckTrace(netlist, trace, full).ToString();
  };
  using testing::HasSubstr;
  EXPECT_THAT(flaw({{true, true}, {{false}}}), HasSubstr("starts x1 wrongly"));
  EXPECT_THAT(flaw({{false, false}, {{true}, {true}, {true}}}),
              HasSubstr("does not end"));
  EXPECT_THAT(flaw({{false, false}, {{}}}), HasSubstr("lacks a value"));
  netlist.SetConstraints({{"calm", ~netlist.input(0)}});
  EXPECT_THAT(flaw(good), HasSubstr("breaks calm at depth 1"));
}

}  // namespace
}  // namespace cflobdd
