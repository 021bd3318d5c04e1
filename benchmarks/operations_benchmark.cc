// Single operations beside BuDDy, in a manager that holds the problem of 11
// queens. Each is timed once in a new manager, since a cache would answer a
// second call. The packages take five turns, and must give the same answers.

#include <array>
#include <chrono>
#include <iostream>
#include <vector>

#include "absl/strings/str_format.h"
#include "base/internal/macros.h"
#include "bdd/bdd.h"
#include "benchmarks/harness.h"
#include "cflobdd/cflobdd.h"
#include "families/internal/formulas.h"

#ifdef CFLOBDD_HAS_BUDDY
#include <bdd.h>

namespace cflobdd::benchmarks {
namespace {

constexpr int kSide = 11, kSquares = kSide * kSide;
constexpr std::array kOperations = {
    "Implies, which fails early", "Support of a tiny function, 10,000 times",
    "Listing 32,768 cubes", "Renaming each v to v + 1", "Negation"};
using Times = std::array<Series, kOperations.size()>;

template <DiagramManager M>
struct Ours {
  using Handle = typename M::Handle;

  Handle False() const { return manager.False(); }
  Handle True() const { return manager.True(); }
  Handle Projection(int i) const { return manager.Projection(i); }
  static bool Implies(const Handle& f, const Handle& g) {
    return f.Implies(g).value();
  }
  static size_t Support(const Handle& f) { return f.Support()->size(); }
  static size_t Cubes(const Handle& f) {
    size_t count = 0;
    for (auto cubes = f.Cubes(); cubes.Next().value();) ++count;
    return count;
  }
  static Handle Shift(const Handle& f) {
    std::vector<Renaming> pairs;
    for (Variable v = 0; v < kSquares; ++v) pairs.push_back({v, v + 1});
    return f.Rename(pairs);
  }

  const M manager{kSquares + 1};
};

struct Buddy {
  // What Queens needs beside BuDDy's own operators.
  struct Handle : bdd {
    static bool ok() { return true; }
    Handle Apply(BooleanOp op, const bdd& g) const {
      CFLOBDD_CHECK(op == BooleanOp::kAnd || op == BooleanOp::kFirstAndNot);
      return {
          bdd_apply(*this, g, op == BooleanOp::kAnd ? bddop_and : bddop_diff)};
    }
  };

  // After a restart bdd_support would crash, so a later turn only empties the
  // table and the caches.
  Buddy() {
    if (bdd_isrunning() == 0) StartBuddy(kSquares + 1, 1 << 22);
    bdd_gbc();
  }

  static Handle False() { return {bddfalse}; }
  static Handle True() { return {bddtrue}; }
  static bdd Projection(int i) { return bdd_ithvar(i); }
  static bool Implies(const bdd& f, const bdd& g) {
    return (bdd_imp(f, g) == bddtrue) != 0;
  }
  static size_t Support(const bdd& f) { return bdd_nodecount(bdd_support(f)); }
  static size_t Cubes(const bdd& f) {
    static size_t count;
    count = 0;
    bdd_allsat(f, [](char* /*cube*/, int /*size*/) { ++count; });
    return count;
  }
  static bdd Shift(const bdd& f) {
    bddPair* pairs = bdd_newpair();
    for (int v = 0; v < kSquares; ++v) bdd_setpair(pairs, v, v + 1);
    return bdd_replace(f, pairs);
  }
};

template <typename Package>
void TakeTurn(Times& times) {
  const Package package;
  const auto queens = internal::families::Queens(package, kSide);
  const auto tiny = package.Projection(3) & package.Projection(100);
  const auto last = package.Projection(kSquares - 1);
  auto parity = package.Projection(0);
  for (int i = 1; i < 16; ++i) parity ^= package.Projection(i);
  auto shifted = tiny, negated = tiny;

  size_t next = 0;
  const auto time = [&](const auto& operation) {
    const auto start = std::chrono::steady_clock::now();
    const bool is_right = operation();
    const std::chrono::duration<double> taken =
        std::chrono::steady_clock::now() - start;
    CFLOBDD_CHECK(is_right);
    times[next++].Add({.seconds = taken.count()});
  };
  time([&] { return !Package::Implies(queens, last); });
  time([&] {
    size_t variables = 0;
    for (int i = 0; i < 10000; ++i) variables += Package::Support(tiny);
    return variables == 20000;
  });
  time([&] { return Package::Cubes(parity) == 32768; });
  time([&] { return (shifted = Package::Shift(queens)) != queens; });
  time([&] { return (negated = !queens) != queens; });
  CFLOBDD_CHECK(Package::Cubes(shifted) == 2680);
  CFLOBDD_CHECK(Package::Cubes(negated & queens) == 0);
}

}  // namespace
}  // namespace cflobdd::benchmarks

int main() {
  namespace benchmarks = cflobdd::benchmarks;
  benchmarks::Times buddy, bdds, cflobdds;
  for (int turn = 0; turn < 5; ++turn) {
    benchmarks::TakeTurn<benchmarks::Buddy>(buddy);
    benchmarks::TakeTurn<benchmarks::Ours<cflobdd::BddManager>>(bdds);
    benchmarks::TakeTurn<benchmarks::Ours<cflobdd::CflobddManager>>(cflobdds);
  }
  std::cout << "| Operation | BuDDy | BDDs | CFLOBDDs |\n|---|--:|--:|--:|\n";
  for (size_t i = 0; i < buddy.size(); ++i) {
    const double peer = buddy[i].seconds();
    std::cout << absl::StrFormat(
        "| %s | %.2g ms | %.2g | %.2g |\n", benchmarks::kOperations[i],
        1e3 * peer, bdds[i].seconds() / peer, cflobdds[i].seconds() / peer);
  }
}
#else
int main() {
  std::cerr << "BuDDy is not installed.\n";
  return 1;
}
#endif
