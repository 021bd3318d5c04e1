#include "experiments/topics/circuits/built_in.h"

#include <bit>
#include <initializer_list>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"

namespace cflobdd::internal::experiments {
namespace {

using Word = std::vector<Signal>;  // The low bit comes first.

// A netlist, with gates that work on whole words.
class Design : public Netlist {
 public:
  // Each input is a name and a width.
  Design(std::initializer_list<std::pair<const char*, Variable>> inputs)
      : Netlist([&] {
          Variable all = 0;
          for (const auto& [name, width] : inputs) all += width;
          return all;
        }()) {
    Variable next = 0;
    for (const auto& [name, width] : inputs) {
      Word& word = words.emplace_back();
      for (Variable i = 0; i < width; ++i, ++next) {
        SetInputName(next, absl::StrCat(name, i));
        word.push_back(input(next));
      }
    }
  }

  // It has one more bit than the operands.
  Word Sum(const Word& a, const Word& b, Signal carry = Signal::False()) {
    Word sum;
    for (size_t i = 0; i < a.size(); ++i) {
      const Signal differ = Xor({a[i], b[i]});
      sum.push_back(Xor({differ, carry}));
      carry = Mux(differ, carry, a[i]);
    }
    sum.push_back(carry);
    return sum;
  }

  Word Choice(Signal condition, const Word& then, const Word& otherwise) {
    return Bitwise(then, otherwise,
                   [&](Signal a, Signal b) { return Mux(condition, a, b); });
  }

  template <typename Gate>
  static Word Bitwise(const Word& a, const Word& b, Gate gate) {
    Word result;
    for (size_t i = 0; i < a.size(); ++i) result.push_back(gate(a[i], b[i]));
    return result;
  }

  Signal Less(const Word& a, const Word& b) {
    Signal less = Signal::False();
    for (size_t i = 0; i < a.size(); ++i)
      less = Mux(Xor({a[i], b[i]}), b[i], less);
    return less;
  }

  Netlist With(const Word& outputs) {
    for (size_t i = 0; i < outputs.size(); ++i)
      AddOutput(absl::StrCat("y", i), outputs[i]);
    return *this;
  }

  std::vector<Word> words;  // The inputs.
};

// a + b.
template <Variable kBits>
Netlist Adder() {
  Design d = {{"a", kBits}, {"b", kBits}};
  return d.With(d.Sum(d.words[0], d.words[1]));
}

// a + b, a - b, a & b or a ^ b, as op says. The last output is 1 if that is 0.
template <Variable kBits>
Netlist Alu() {
  Design d = {{"a", kBits}, {"b", kBits}, {"op", 2}};
  const Word &a = d.words[0], &b = d.words[1], &op = d.words[2];
  const Word addend = d.Bitwise(b, b, [&](Signal x, Signal) {
    return d.Xor({x, op[0]});
  });
  const Word logical = d.Bitwise(a, b, [&](Signal x, Signal y) {
    const Signal differ = d.Xor({x, y});
    return d.Mux(op[0], differ, d.And({x, y}));
  });
  Word result = d.Choice(op[1], logical, d.Sum(a, addend, op[0]));
  result.push_back(~d.Or(result));
  return d.With(result);
}

// Grants the first request from number `turn` on, going round.
template <Variable kClients>
Netlist Arbiter() {
  Design d = {{"request", kClients}, {"turn", std::bit_width(kClients - 1)}};
  const Word &requests = d.words[0], &turn = d.words[1];
  Word grants(kClients, Signal::False());
  Signal is_free = Signal::False();
  for (Variable step = 0; step < 2 * kClients; ++step) {
    const Variable client = step % kClients;
    Word bits = turn;
    for (size_t i = 0; i < bits.size(); ++i)
      bits[i] = bits[i].NegatedIf((client >> i & 1) == 0);
    if (step < kClients) is_free = d.Or({is_free, d.And(bits)});
    grants[client] = d.Or({grants[client], d.And({is_free, requests[client]})});
    is_free = d.And({is_free, ~requests[client]});
  }
  return d.With(grants);
}

// The state of a CRC after 32 bits. Its polynomial is x^16 + x^12 + x^5 + 1.
Netlist Crc() {
  Design d = {{"state", 16}, {"data", 32}};
  Word state = d.words[0];
  for (Signal bit : d.words[1]) {
    const Signal feedback = d.Xor({state.back(), bit});
    state.pop_back();
    state.insert(state.begin(), feedback);
    for (size_t tap : {5, 12}) state[tap] = d.Xor({state[tap], feedback});
  }
  return d.With(state);
}

// The data bits of a Hamming code's word, with a single error corrected.
template <Variable kLength>
Netlist Hamming() {
  Design d = {{"c", kLength}};
  const Word& code = d.words[0];
  Word syndrome(std::bit_width(kLength), Signal::False());
  for (Variable place = 1; place <= kLength; ++place) {
    for (size_t i = 0; i < syndrome.size(); ++i) {
      if (place >> i & 1) syndrome[i] = d.Xor({syndrome[i], code[place - 1]});
    }
  }
  Word data;
  for (Variable place = 1; place <= kLength; ++place) {
    if (std::has_single_bit(place)) continue;
    Word bits = syndrome;
    for (size_t i = 0; i < bits.size(); ++i)
      bits[i] = bits[i].NegatedIf((place >> i & 1) == 0);
    data.push_back(d.Xor({code[place - 1], d.And(bits)}));
  }
  return d.With(data);
}

// The largest of four numbers.
template <Variable kBits>
Netlist Maximum() {
  Design d = {{"a", kBits}, {"b", kBits}, {"c", kBits}, {"d", kBits}};
  Word most = d.words[0];
  for (size_t i = 1; i < d.words.size(); ++i)
    most = d.Choice(d.Less(most, d.words[i]), d.words[i], most);
  return d.With(most);
}

// a * b, by shifting and adding.
template <Variable kBits>
Netlist ShiftAndAdd() {
  Design d = {{"a", kBits}, {"b", kBits}};
  const Word zero(kBits, Signal::False());
  Word product, high = zero;
  for (Signal bit : d.words[1]) {
    high = d.Sum(high, d.Choice(bit, d.words[0], zero));
    product.push_back(high.front());
    high.erase(high.begin());
  }
  product.insert(product.end(), high.begin(), high.end());
  return d.With(product);
}

// a, rotated towards its low end by `by` places.
template <Variable kBits>
Netlist Rotator() {
  Design d = {{"a", kBits}, {"by", std::bit_width(kBits - 1)}};
  Word word = d.words[0];
  for (size_t stage = 0; stage < d.words[1].size(); ++stage) {
    Word moved(kBits);
    for (size_t i = 0; i < kBits; ++i)
      moved[i] = word[(i + (size_t{1} << stage)) % kBits];
    word = d.Choice(d.words[1][stage], moved, word);
  }
  return d.With(word);
}

// Output i says whether more than i inputs are 1.
template <Variable kBits>
Netlist Sorter() {
  Design d = {{"a", kBits}};
  Word sorted(kBits, Signal::False());
  for (Signal bit : d.words[0]) {
    Word raised = {Signal::True()};
    raised.insert(raised.end(), sorted.begin(), sorted.end() - 1);
    sorted = d.Choice(bit, raised, sorted);
  }
  return d.With(sorted);
}

}  // namespace

std::map<std::string, Netlist (*)()> BuiltInCircuits() {
  return {{"builtin/adder32", Adder<32>},
          {"builtin/alu16", Alu<16>},
          {"builtin/arbiter32", Arbiter<32>},
          {"builtin/crc16", Crc},
          {"builtin/hamming15", Hamming<15>},
          {"builtin/hamming31", Hamming<31>},
          {"builtin/maximum8", Maximum<8>},
          {"builtin/multiplier5", ShiftAndAdd<5>},
          {"builtin/multiplier8", ShiftAndAdd<8>},
          {"builtin/rotator32", Rotator<32>},
          {"builtin/sorter24", Sorter<24>}};
}

}  // namespace cflobdd::internal::experiments
