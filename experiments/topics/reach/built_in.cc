#include "experiments/topics/reach/built_in.h"

#include <bit>
#include <vector>

#include "absl/strings/str_cat.h"

namespace cflobdd::internal::experiments {
namespace {

using Word = std::vector<Signal>;  // The low bit comes first.

// A netlist with the inputs `in` and the latches `q`. Each latch keeps its
// value unless `next` is changed, and starts at 0 unless `first` is.
class Machine : public Netlist {
 public:
  Machine(Variable inputs, Variable latches)
      : Netlist(inputs + latches), first(latches) {
    for (Variable i = 0; i < inputs + latches; ++i) {
      Word& word = i < inputs ? in : q;
      SetInputName(i, absl::StrCat(i < inputs ? "in" : "q", word.size()));
      word.push_back(input(i));
    }
    next = q;
  }

  // Whether the word holds this number.
  Signal Is(Word word, size_t number) {
    for (size_t i = 0; i < word.size(); ++i)
      word[i] = word[i].NegatedIf((number >> i & 1) == 0);
    return And(word);
  }

  // Adds a number to the latches from `low` on, without a last carry.
  void Add(const Word& number, size_t low) {
    Signal carry = Signal::False();
    for (size_t i = 0; i < number.size(); ++i) {
      const Signal differ = Xor({q[low + i], number[i]});
      next[low + i] = Xor({differ, carry});
      carry = Mux(differ, carry, number[i]);
    }
  }

  // It has the outputs that a reader of a file would give it.
  Netlist With(std::vector<Output> bad = {}) {
    for (const auto& [name, signal] : bad) AddOutput(name, signal);
    SetBadStates(std::move(bad));
    for (size_t i = 0; i < q.size(); ++i) {
      AddLatch({InputOf(q[i]), next[i], first[i]});
      AddOutput(absl::StrCat("q", i, "_next"), next[i]);
    }
    return *this;
  }

  Word in, q, next;
  std::vector<bool> first;
};

// The input names a philosopher, who takes the left fork, then the right one,
// and then puts both down. Latches 2i and 2i + 1 say which ones number i holds.
template <Variable kSeats>
Netlist Philosophers() {
  Machine m(std::bit_width(kSeats - 1), 2 * kSeats);
  Word clashes, waiting;
  for (Variable i = 0; i < kSeats; ++i) {
    const Signal left = m.q[2 * i], right = m.q[2 * i + 1],
                 moves = m.Is(m.in, i);
    const Signal left_taken = m.q[(2 * i + 2 * kSeats - 1) % (2 * kSeats)];
    const Signal right_taken = m.q[(2 * i + 2) % (2 * kSeats)];
    m.next[2 * i] = m.Mux(moves, m.Mux(left, ~right, ~left_taken), left);
    m.next[2 * i + 1] =
        m.Mux(moves, m.And({left, ~right, ~right_taken}), right);
    clashes.push_back(m.And({right, right_taken}));
    waiting.push_back(left);
  }
  return m.With({{"clash", m.Or(clashes)}, {"deadlock", m.And(waiting)}});
}

// The input picks two neighbours in a list of all numbers, which trade places.
template <Variable kNumbers>
Netlist Permutations() {
  constexpr Variable kBits = std::bit_width(kNumbers - 1);
  Machine m(kBits, kNumbers * kBits);
  for (Variable i = 0; i < m.q.size(); ++i) {
    m.first[i] = (i / kBits >> i % kBits & 1) != 0;
    if (i < kBits) continue;
    const Signal trade = m.Is(m.in, i / kBits);
    m.next[i] = m.Mux(trade, m.q[i - kBits], m.next[i]);
    m.next[i - kBits] = m.Mux(trade, m.q[i], m.next[i - kBits]);
  }
  return m.With();
}

// When the input is 1, x grows by 1 and y by 2x + 1. So y is the square of x.
template <Variable kBits>
Netlist Squares() {
  Machine m(1, 3 * kBits);
  Word one(kBits, Signal::False()), odd(2 * kBits, Signal::False());
  one[0] = odd[0] = m.in[0];
  for (Variable i = 0; i < kBits; ++i) odd[i + 1] = m.And({m.in[0], m.q[i]});
  m.Add(one, 0);
  m.Add(odd, kBits);
  const Signal wraps =
      m.And({m.in[0], m.And(absl::MakeSpan(m.q).first(kBits))});
  for (Signal& bit : m.next) bit = m.And({bit, ~wraps});
  return m.With();
}

// The first half of the latches shifts the inputs along. Each of the second is
// the parity of three neighbours in the first.
template <Variable kLength>
Netlist CheckedShift() {
  Machine m(1, 2 * kLength);
  for (Variable i = 0; i < kLength; ++i)
    m.next[i] = i == 0 ? m.in[0] : m.q[i - 1];
  for (Variable i = 0; i < kLength; ++i) {
    m.next[kLength + i] = m.Xor(
        {m.next[i], m.next[(i + 1) % kLength], m.next[(i + 3) % kLength]});
  }
  return m.With();
}

// The input picks two neighbouring places in a ring, which trade what they
// hold. A quarter of the places hold a token.
template <Variable kPlaces>
Netlist Tokens() {
  Machine m(std::bit_width(kPlaces - 1), kPlaces);
  for (Variable i = 0; i < kPlaces; ++i) {
    const Variable other = (i + 1) % kPlaces;
    const Signal trade = m.Is(m.in, i);
    m.first[i] = i % 4 == 0;
    m.next[i] = m.Mux(trade, m.q[other], m.next[i]);
    m.next[other] = m.Mux(trade, m.q[i], m.next[other]);
  }
  return m.With();
}

// Each step adds the input to one number, and three times the input to another.
template <Variable kBits>
Netlist Multiples() {
  Machine m(2, 2 * kBits);
  Word once(kBits, Signal::False()), thrice = once;
  once[0] = thrice[0] = m.in[0];
  once[1] = m.in[1];
  thrice[1] = m.Xor(m.in);
  thrice[2] = m.Is(m.in, 2);
  thrice[3] = m.Is(m.in, 3);
  m.Add(once, 0);
  m.Add(thrice, kBits);
  return m.With();
}

}  // namespace

std::map<std::string, Netlist (*)()> SequentialCircuits() {
  return {{"builtin/checked_shift32", CheckedShift<32>},
          {"builtin/multiples12", Multiples<12>},
          {"builtin/permutations7", Permutations<7>},
          {"builtin/philosophers16", Philosophers<16>},
          {"builtin/squares8", Squares<8>},
          {"builtin/tokens32", Tokens<32>}};
}

}  // namespace cflobdd::internal::experiments
