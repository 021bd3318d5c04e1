#include "benchmarks/workloads.h"

#include <cstdlib>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "families/tight.h"

namespace cflobdd::benchmarks {
namespace {

uint32_t LiteralOf(Signal signal) {
  return 2 * signal.node() + signal.negated();
}

Signal And(Netlist& c, Signal a, Signal b) {
  if (LiteralOf(a) < LiteralOf(b)) std::swap(a, b);
  if (b.node() == 0) return b == Signal::True() ? a : b;
  return c.And({a, b});
}

Signal Or(Netlist& c, Signal a, Signal b) { return ~And(c, ~a, ~b); }

Signal Mux(Netlist& c, Signal condition, Signal then, Signal otherwise) {
  const Signal first = And(c, condition, then);
  return Or(c, first, And(c, ~condition, otherwise));
}

Signal Xor(Netlist& c, Signal a, Signal b) { return Mux(c, a, ~b, b); }

}  // namespace

Netlist Queens(int n) {
  Netlist c(n * n);
  Signal board = Signal::True();
  for (int row = 0; row < n; ++row) {
    Signal placements = Signal::False();
    for (int file = 0; file < n; ++file) {
      Signal placed = c.input(row * n + file);
      for (int square = n * n - 1; square >= 0; --square) {
        const int rows = std::abs(square / n - row);
        const int files = std::abs(square % n - file);
        if (rows + files > 0 && (rows == 0 || files == 0 || rows == files))
          placed = And(c, placed, ~c.input(square));
      }
      placements = Or(c, placements, placed);
    }
    board = And(c, board, placements);
  }
  c.AddOutput("board", board);
  return c;
}

Netlist Multiplier(int bits) {
  Netlist c(2 * bits);
  std::vector<Signal> total(c.inputs());
  for (int i = 0; i < bits; ++i) {
    Signal carry = Signal::False();
    for (int j = 0; j < bits; ++j) {
      const Signal term = And(c, c.input(i), c.input(bits + j));
      const Signal half = Xor(c, total[i + j], term);
      const Signal generated = And(c, total[i + j], term);
      const Signal overflow = Or(c, generated, And(c, half, carry));
      total[i + j] = Xor(c, half, carry);
      carry = overflow;
    }
    total[i + bits] = carry;
  }
  for (size_t i = 0; i < total.size(); ++i)
    c.AddOutput(absl::StrCat("p", i), total[i]);
  return c;
}

Netlist Parity(int k) {
  Netlist c(1 << k);
  Signal parity = c.input(0);
  for (Variable i = 1; i < c.inputs(); ++i) parity = Xor(c, parity, c.input(i));
  c.AddOutput("parity", parity);
  return c;
}

Netlist Tight(int k) {
  Netlist c(1 << k);
  Signal all = Signal::True();
  for (Variable centre : TightCentres(k)) {
    std::vector<Signal> pairs(k);
    for (int i = 0; i < k; ++i)
      pairs[i] = ~Xor(c, c.input(centre - k + i), c.input(centre + i));
    Signal equal = Signal::True();
    for (Signal pair : pairs) equal = And(c, equal, pair);
    all = And(c, all, equal);
  }
  c.AddOutput("f", all);
  return c;
}

Netlist AsAndGates(const Netlist& netlist) {
  Netlist c(netlist.inputs());
  std::vector<Signal> gates;
  const auto copy = [&](Signal s) {
    return netlist.IsGate(s) ? gates[netlist.GateOf(s)].NegatedIf(s.negated())
                             : s;
  };
  for (uint32_t gate = 0; gate < netlist.gates(); ++gate) {
    const absl::Span<const Signal> in = netlist.operands(gate);
    const bool is_and = netlist.kind(gate) == Netlist::Kind::kAnd;
    Signal result = Signal::False().NegatedIf(is_and);
    if (netlist.kind(gate) == Netlist::Kind::kMux) {
      result = Mux(c, copy(in[0]), copy(in[1]), copy(in[2]));
    } else {
      for (Signal operand : in)
        result = is_and ? And(c, result, copy(operand))
                        : Xor(c, result, copy(operand));
    }
    gates.push_back(result);
  }
  for (const Netlist::Output& output : netlist.outputs())
    c.AddOutput(output.name, copy(output.signal));
  return c;
}

std::string ToAiger(const Netlist& c) {
  std::string text =
      absl::StrCat("aag ", c.inputs() + c.gates(), " ", c.inputs(), " 0 ",
                   c.outputs().size(), " ", c.gates(), "\n");
  for (Variable i = 0; i < c.inputs(); ++i)
    absl::StrAppend(&text, LiteralOf(c.input(i)), "\n");
  for (const Netlist::Output& output : c.outputs())
    absl::StrAppend(&text, LiteralOf(output.signal), "\n");
  for (uint32_t gate = 0; gate < c.gates(); ++gate) {
    absl::StrAppend(&text, 2 * (1 + c.inputs() + gate), " ",
                    LiteralOf(c.operands(gate)[0]), " ",
                    LiteralOf(c.operands(gate)[1]), "\n");
  }
  return text;
}

}  // namespace cflobdd::benchmarks
