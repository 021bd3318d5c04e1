#include "benchmarks/workloads.h"

#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "families/internal/formulas.h"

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

// Has a manager's operations, but writes their gates down.
struct GateWriter {
  struct Handle {
    static bool ok() { return true; }
    Handle operator~() const { return {c, ~s}; }
    Handle operator&(Handle g) const { return {c, And(*c, s, g.s)}; }
    Handle operator^(Handle g) const { return {c, Xor(*c, s, g.s)}; }
    void operator&=(Handle g) { s = And(*c, s, g.s); }
    void operator|=(Handle g) { s = Or(*c, s, g.s); }
    Handle IfThenElse(Handle g, Handle h) const {
      return {c, Mux(*c, s, g.s, h.s)};
    }
    Handle Apply(BooleanOp op, Handle g) const {
      if (op == BooleanOp::kXnor) return ~(*this ^ g);
      CFLOBDD_CHECK(op == BooleanOp::kAnd || op == BooleanOp::kFirstAndNot);
      return *this & (op == BooleanOp::kAnd ? g : ~g);
    }

    Netlist* c;
    Signal s;
  };

  Handle False() const { return {&c, Signal::False()}; }
  Handle True() const { return ~False(); }
  Handle Projection(Variable i) const { return {&c, c.input(i)}; }

  Netlist& c;
};

}  // namespace

Netlist Queens(int n) {
  Netlist c(n * n);
  c.AddOutput("board", internal::families::Queens(GateWriter{c}, n).s);
  return c;
}

Netlist Multiplier(int bits) {
  Netlist c(2 * bits);
  for (const auto& bit :
       internal::families::Product(GateWriter{c}, bits, 2 * bits))
    c.AddOutput(absl::StrCat("p", c.outputs().size()), bit.s);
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
  c.AddOutput("f", internal::families::Tight(GateWriter{c}, k).s);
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
