// Times one AND of CFLOBDDs against P, the pairs of nodes that apply on the two
// BDDs visits without short cuts. docs/operation_costs.md argues that the time
// is O(P³ + P² log n). Each line has
//
//   pairs   P, counted as the nodes of the BDD of 2f + g
//   bdd_ms  the time of the same AND on BDDs
//   slope   the exponent of the time against P, from the line above
//   ps/P^3  the time over P³, in picoseconds

#include <chrono>
#include <cmath>
#include <iostream>
#include <string>
#include <vector>

#include "absl/strings/str_format.h"
#include "base/internal/macros.h"
#include "convert/convert.h"
#include "families/family.h"

namespace cflobdd::benchmarks {
namespace {

constexpr int kRuns = 3;

using Partner = Bdd(const Member& member, const Bdd& f);

Bdd NotTheLastVariable(const Member& /*member*/, const Bdd& f) {
  return ~f.manager().Projection(f.Support().value().back());
}

// It changes every grouping of f.
Bdd ParityOfSupport(const Member& /*member*/, const Bdd& f) {
  Bdd parity = f.manager().False();
  const std::vector<Variable> support = f.Support().value();
  for (const Variable v : support) parity ^= f.manager().Projection(v);
  return parity;
}

Bdd NextSample(const Member& member, const Bdd& f) {
  return Member::Create(member.family(), member.values(), member.seed(), 1)
      ->Define()
      ->bdd(f.manager());
}

// The least time for an AND in a manager that has only the operands.
template <typename Copy>
double SecondsOfAnd(Copy copy_both) {
  double least = INFINITY;
  for (int run = 0; run < kRuns; ++run) {
    const auto [f, g] = copy_both();
    f.manager().CollectGarbage();
    const auto start = std::chrono::steady_clock::now();
    CFLOBDD_CHECK((f & g).ok());
    const std::chrono::duration<double> taken =
        std::chrono::steady_clock::now() - start;
    least = std::fmin(least, taken.count());
  }
  return least;
}

void TimeFamily(const std::string& text, Partner* partner) {
  double last_pairs = NAN, last_seconds = NAN;
  const std::vector<Member> members = ParseMembers(text).value();
  for (const Member& member : members) {
    const Definition definition = member.Define().value();
    const Variable n = definition.variables;
    const Bdd f = definition.bdd(BddManager(n)), g = partner(member, f);
    const auto pairs = static_cast<double>((f + f + g).CountNodes().value());
    const double seconds = SecondsOfAnd([&] {
      const CflobddManager manager(n);
      return std::pair(ToCflobdd(f, manager), ToCflobdd(g, manager));
    });
    const double bdd_seconds = SecondsOfAnd([&] { return std::pair(f, g); });
    const double slope =
        std::log(seconds / last_seconds) / std::log(pairs / last_pairs);
    std::cout << absl::StrFormat(
                     "%-55s %9.0f %10.3f %8.3f %6s %9.2g", member.name(), pairs,
                     1e3 * seconds, 1e3 * bdd_seconds,
                     std::isnan(slope) ? "" : absl::StrFormat("%.2f", slope),
                     1e12 * seconds / std::pow(pairs, 3))
              << std::endl;
    last_pairs = pairs;
    last_seconds = seconds;
  }
}

}  // namespace
}  // namespace cflobdd::benchmarks

int main() {
  namespace benchmarks = cflobdd::benchmarks;
  std::cout << absl::StrFormat("%-55s %9s %10s %8s %6s %9s\n", "f", "pairs",
                               "cflobdd_ms", "bdd_ms", "slope", "ps/P^3");
  using benchmarks::TimeFamily;
  TimeFamily("fragile:levels=4..9,bits=2", benchmarks::NotTheLastVariable);
  TimeFamily("tightest:k=6..14/2", benchmarks::ParityOfSupport);
  TimeFamily("unshared:k=4..8/2", benchmarks::ParityOfSupport);
  TimeFamily("trinomial_code:variables=256,lag=4..9",
             benchmarks::ParityOfSupport);
  TimeFamily("layered:variables=128,width=4,8,16,32", benchmarks::NextSample);
}
