// Workloads of quantifiers, relational products and renaming. Each takes a size
// and returns an exact answer. B is a back end, as in our_back_end.h.

#ifndef CFLOBDD_BENCHMARKS_SYMBOLIC_WORKLOADS_H_
#define CFLOBDD_BENCHMARKS_SYMBOLIC_WORKLOADS_H_

#include <gmpxx.h>

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <random>
#include <unordered_map>
#include <utility>
#include <vector>

namespace cflobdd::benchmarks {

using Variables = std::vector<int>;
using Pairs = std::vector<std::pair<int, int>>;

// State bit i is variable 2i now, and variable 2i + 1 after a step.
template <typename B>
struct System : B {
  using F = typename B::F;
  explicit System(int bits) : B(2 * bits), bits(bits) {}
  F Now(int i) { return B::Var(2 * i); }
  F Next(int i) { return B::Var(2 * i + 1); }
  F Is(const F& f, bool value) { return value ? f : B::Not(f); }
  F Same(const F& f, const F& g) { return B::Not(f ^ g); }
  // The step that writes constants to some bits and keeps all others.
  F Write(const std::unordered_map<int, bool>& values) {
    F step = B::Constant(true);
    for (int i = bits - 1; i >= 0; --i) {
      step &= values.contains(i) ? Is(Next(i), values.at(i))
                                 : Same(Now(i), Next(i));
    }
    return step;
  }
  // The present (side 0) or next (side 1) variables of the bits.
  auto Side(Variables some, int side) {
    for (int& i : some) i = 2 * i + side;
    return B::Set(some);
  }
  auto ToSide(const Variables& some, int side) {
    Pairs pairs;
    for (int i : some) pairs.push_back({2 * i + 1 - side, 2 * i + side});
    return B::Map(pairs);
  }
  Variables All() const {
    Variables all(bits);
    std::iota(all.begin(), all.end(), 0);
    return all;
  }
  mpz_class States(const F& f) { return B::Count(f) >> bits; }
  int bits;
};

// The reachable states of Milner's scheduler with n cyclers: n * 2^(n + 1).
// One relation for all steps, and many images of small diagrams.
template <typename B>
mpz_class Milner(int n) {
  System<B> s(3 * n);
  auto step = s.Constant(false), reached = s.Constant(true);
  for (int i = n - 1; i >= 0; --i) {
    const int turn = 3 * i, busy = turn + 1, holds = turn + 2;
    const int next_turn = (turn + 3) % (3 * n);
    step |= s.AndNot(s.Now(turn), s.Now(busy)) &
            s.Write({{turn, false}, {busy, true}, {holds, true}});
    step |= s.Now(holds) & s.Write({{holds, false}, {next_turn, true}});
    step |= s.Now(busy) & s.Write({{busy, false}});
    reached &= s.AndNot(s.Is(s.Now(turn), i == 0), s.Now(busy) | s.Now(holds));
  }
  const auto now = s.Side(s.All(), 0);
  const auto back = s.ToSide(s.All(), 0);
  for (auto before = s.Constant(false); !(reached == before);) {
    before = reached;
    reached |= s.Rename(s.AndExists(reached, step, now), back);
  }
  return s.States(reached);
}

// The positions of the 15-puzzle within n moves of the solved one. A small
// relation for each pair of neighbouring cells, and images of large diagrams.
template <typename B>
mpz_class Puzzle(int n) {
  System<B> s(64);  // Four bits for each cell's tile.
  struct Move {
    typename B::F relation;
    decltype(s.Side({}, 0)) now;
    decltype(s.ToSide({}, 0)) back;
  };
  std::vector<Move> moves;
  auto reached = s.Constant(true);
  for (int p = 0; p < 16; ++p) {
    for (int k = 0; k < 4; ++k) reached &= s.Is(s.Now(4 * p + k), p >> k & 1);
    for (int q : {p % 4 < 3 ? p + 1 : 16, p + 4}) {
      if (q >= 16) continue;
      auto swap = s.Constant(true), p_empty = swap, q_empty = swap;
      Variables touched;
      for (int i = 4 * p, j = 4 * q; i < 4 * p + 4; ++i, ++j) {
        swap &= s.Same(s.Now(i), s.Next(j)) & s.Same(s.Now(j), s.Next(i));
        p_empty &= s.Not(s.Now(i));
        q_empty &= s.Not(s.Now(j));
        touched.insert(touched.end(), {i, j});
      }
      moves.push_back({swap & (p_empty | q_empty), s.Side(touched, 0),
                       s.ToSide(touched, 0)});
    }
  }
  for (auto frontier = reached; n > 0; --n) {
    auto image = s.Constant(false);
    for (const Move& m : moves)
      image |= s.Rename(s.AndExists(frontier, m.relation, m.now), m.back);
    frontier = s.AndNot(image, reached);
    reached |= frontier;
  }
  return s.States(reached);
}

// The patterns of n cells, in rows of four with dead cells around them, that
// have a predecessor in the Game of Life. Exists on one variable at a time.
template <typename B>
mpz_class Life(int n) {
  System<B> s(n);
  auto image = s.Constant(true);
  for (int cell = 0; cell < n + 5; ++cell) {
    if (cell < n) {
      // exactly[k] says that k of the neighbours seen so far are alive.
      std::vector exactly(4, s.Constant(false));
      exactly[0] = s.Constant(true);
      for (int j = std::max(cell - 5, 0); j < std::min(cell + 6, n); ++j) {
        if (j == cell || std::abs(j % 4 - cell % 4) > 1 ||
            std::abs(j / 4 - cell / 4) > 1)
          continue;
        for (int k = 3; k >= 0; --k) {
          exactly[k] = s.AndNot(exactly[k], s.Now(j));
          if (k > 0) exactly[k] |= exactly[k - 1] & s.Now(j);
        }
      }
      image &= s.Same(s.Next(cell), exactly[3] | (exactly[2] & s.Now(cell)));
    }
    if (cell >= 5) image = s.Exists(image, s.Side({cell - 5}, 0));
  }
  return s.States(image);
}

// Two players lay dominoes on n cells in rows of four, and who cannot, loses.
// The positions that the player to move wins, by alternating quantifiers.
template <typename B>
mpz_class Cram(int n) {
  System<B> s(n);
  auto move = s.Constant(false);
  for (int p = 0; p < n; ++p) {
    for (int q : {p % 4 < 3 ? p + 1 : n, p + 4}) {
      if (q < n)
        move |= s.AndNot(s.Write({{p, true}, {q, true}}), s.Now(p) | s.Now(q));
    }
  }
  const auto next = s.Side(s.All(), 1);
  const auto forth = s.ToSide(s.All(), 1);
  auto wins = s.Constant(false);
  for (auto before = s.Constant(true); !(wins == before);) {
    before = wins;
    const auto loses = s.ForAll(s.Implies(move, s.Rename(wins, forth)), next);
    wins = s.AndExists(move, s.Rename(loses, forth), next);
  }
  return s.States(wins);
}

// The assignments to the last 20 variables that extend to a model of a random
// 3-CNF with n variables and 3n clauses, by bucket elimination.
template <typename B>
mpz_class Cnf(int n) {
  B b(n);
  std::mt19937 random(1);
  std::vector<std::vector<typename B::F>> buckets(n);
  for (int i = 0; i < 3 * n; ++i) {
    auto clause = b.Constant(false);
    int first = n;
    for (int k = 0; k < 3; ++k) {
      const int v = static_cast<int>(random() % n);
      clause |= random() % 2 ? b.Var(v) : b.Not(b.Var(v));
      first = std::min(first, v);
    }
    buckets[first].push_back(clause);
  }
  const int eliminated = std::max(n - 20, 0);
  auto rest = b.Constant(true);
  for (int v = 0; v < n; ++v) {
    auto bucket = b.Constant(true);
    for (const auto& clause : buckets[v]) bucket &= clause;
    rest =
        v < eliminated ? b.AndExists(rest, bucket, b.Set({v})) : rest & bucket;
  }
  return b.Count(rest) >> eliminated;
}

// The positions of the Towers of Hanoi with n discs: 3^n. Two bits name each
// disc's peg, largest disc first. It takes 2^n preimages of thin frontiers.
template <typename B>
mpz_class Hanoi(int n) {
  System<B> s(2 * n);
  const auto on = [&](int disc, int peg) {
    return s.Is(s.Now(2 * disc), peg == 2) &
           s.Is(s.Now(2 * disc + 1), peg == 1);
  };
  auto move = s.Constant(false), reached = s.Constant(true);
  for (int from = 0; from < 3; ++from) {
    for (int to : {(from + 1) % 3, (from + 2) % 3}) {
      auto smaller_aside = s.Constant(true);
      for (int disc = n - 1; disc >= 0; --disc) {
        move |= on(disc, from) & smaller_aside &
                s.Write({{2 * disc, to == 2}, {2 * disc + 1, to == 1}});
        smaller_aside &= on(disc, 3 - from - to);
      }
    }
  }
  for (int disc = 0; disc < n; ++disc) reached &= on(disc, 0);
  const auto next = s.Side(s.All(), 1);
  const auto forth = s.ToSide(s.All(), 1);
  for (auto frontier = reached; !(frontier == s.Constant(false));) {
    frontier =
        s.AndNot(s.AndExists(move, s.Rename(frontier, forth), next), reached);
    reached |= frontier;
  }
  return s.States(reached);
}

// How many different products two numbers of n bits have. One quantification
// removes half the variables of one large relation.
template <typename B>
mpz_class Products(int n) {
  B b(4 * n);  // Bit i of the factors is 4i and 4i + 1. The product's follow.
  std::vector sum(2 * n, b.Constant(false));
  Variables factors;
  for (int i = 0; i < n; ++i) {
    auto carry = b.Constant(false);
    for (int j = 0; j < n; ++j) {
      const auto term = b.Var(4 * i) & b.Var(4 * j + 1);
      const auto odd = sum[i + j] ^ term;
      const auto carry_out = (sum[i + j] & term) | (odd & carry);
      sum[i + j] = odd ^ carry;
      carry = carry_out;
    }
    sum[i + n] = carry;
    factors.insert(factors.end(), {4 * i, 4 * i + 1});
  }
  auto relation = b.Constant(true);
  for (int k = 0; k < 2 * n; ++k)
    relation &= b.Not(sum[k] ^ b.Var(k / 2 * 4 + 2 + k % 2));
  return b.Count(b.Exists(relation, b.Set(factors))) >> 2 * n;
}

}  // namespace cflobdd::benchmarks

#endif  // CFLOBDD_BENCHMARKS_SYMBOLIC_WORKLOADS_H_
