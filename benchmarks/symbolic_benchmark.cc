// Runs the workloads of symbolic_workloads.h with BuDDy and with both
// libraries, and checks each answer.
//
// Each row's time is BuDDy's. The counters are medians:
//   bdd, cflobdd, chain4, linear   time as a multiple of BuDDy's
//   buddy_MiB, bdd_MiB and so on   peak memory of the process
// `cflobdd` has the balanced decomposition.
//
// Where BuDDy is not installed, each row says so and our BDDs take its place.

#include <benchmark/benchmark.h>

#include <map>
#include <string>
#include <unordered_map>

#include "base/internal/macros.h"
#include "bdd/bdd.h"
#include "benchmarks/harness.h"
#include "benchmarks/our_back_end.h"
#include "benchmarks/symbolic_workloads.h"
#include "cflobdd/cflobdd.h"

#ifdef CFLOBDD_HAS_BUDDY
#include <bdd.h>
#endif

namespace cflobdd::benchmarks {
namespace {

constexpr int kRounds = 5;

// Logarithms of the sizes of BuDDy's first node table, and of its caches.
struct Tables {
  int nodes;
  int cache;
};

#ifdef CFLOBDD_HAS_BUDDY
struct Peer {
  using F = bdd;
  static inline Tables tables;

  explicit Peer(int variables) {
    StartBuddy(variables, 1 << tables.nodes,
               1 << (tables.nodes - tables.cache));
  }
  static F Constant(bool value) { return value ? bddtrue : bddfalse; }
  static F Var(int v) { return bdd_ithvar(v); }
  static F Not(const F& f) { return !f; }
  static F AndNot(const F& f, const F& g) { return f - g; }
  static F Implies(const F& f, const F& g) { return f >> g; }
  static F Set(Variables set) {
    return bdd_makeset(set.data(), static_cast<int>(set.size()));
  }
  static bddPair* Map(const Pairs& pairs) {
    bddPair* map = bdd_newpair();
    for (auto [from, to] : pairs) bdd_setpair(map, from, to);
    return map;
  }
  static F Exists(const F& f, const F& set) { return bdd_exist(f, set); }
  static F ForAll(const F& f, const F& set) { return bdd_forall(f, set); }
  static F AndExists(const F& f, const F& g, const F& set) {
    return bdd_appex(f, g, bddop_and, set);
  }
  static F Rename(const F& f, bddPair* map) { return bdd_replace(f, map); }
  // BuDDy's own count is exact only up to 53 bits.
  static mpz_class Count(const F& f) {
    std::unordered_map<int, mpz_class> known = {
        {bddfalse.id(), 0}, {bddtrue.id(), mpz_class(1) << bdd_varnum()}};
    const auto count = [&](auto self, const F& g) -> const mpz_class& {
      if (auto it = known.find(g.id()); it != known.end()) return it->second;
      const mpz_class both = self(self, bdd_low(g)) + self(self, bdd_high(g));
      return known[g.id()] = both >> 1;
    };
    return count(count, f);
  }
};
#else
struct Peer : Ours<BddManager> {
  using Ours::Ours;
  static inline Tables tables;
};
#endif

struct Workload {
  const char* name;
  mpz_class (*peer)(int);
  mpz_class (*bdd)(int);
  mpz_class (*cflobdd)(int);
  int size;
  Tables tables;  // The best for BuDDy at this size.
  const char* answer;
};

#define CFLOBDD_WORKLOAD(Run) \
#Run, Run < Peer>, Run < Ours < BddManager>>, Run < Ours < CflobddManager>>
constexpr Workload kWorkloads[] = {
    {CFLOBDD_WORKLOAD(Milner),
     100,
     {19, 16},
     "253530120045645880299340641075200"},
    {CFLOBDD_WORKLOAD(Puzzle), 15, {18, 14}, "122707"},
    {CFLOBDD_WORKLOAD(Life), 22, {20, 15}, "505142"},
    {CFLOBDD_WORKLOAD(Cram), 22, {20, 18}, "2987403"},
    {CFLOBDD_WORKLOAD(Cnf), 50, {20, 16}, "4002"},
    {CFLOBDD_WORKLOAD(Hanoi), 15, {14, 12}, "14348907"},
    {CFLOBDD_WORKLOAD(Products), 9, {20, 16}, "67592"},
};
#undef CFLOBDD_WORKLOAD

void Compare(benchmark::State& state, const Workload& workload) {
#ifndef CFLOBDD_HAS_BUDDY
  state.SetLabel("BuDDy is not installed, so these are multiples of our BDDs");
#endif
  Peer::tables = workload.tables;
  const auto time = [&](mpz_class (*run)(int)) {
    return TimeForked([&](StopClock stop_clock) {
      const mpz_class answer = run(workload.size);
      stop_clock();
      CFLOBDD_CHECK(answer == mpz_class(workload.answer));
      return 0.0;
    });
  };
  Series peer;
  std::map<std::string, Series> ours;
  for (auto _ : state) {
    for (int round = 0; round < kRounds; ++round) {
      peer.Add(time(workload.peer));
      ours["bdd"].Add(time(workload.bdd));
      for (const std::string name : {"balanced", "chain4", "linear"}) {
        Ours<CflobddManager>::decomposition = name.c_str();
        ours[name == "balanced" ? "cflobdd" : name].Add(time(workload.cflobdd));
      }
    }
    state.SetIterationTime(peer.seconds());
  }
  constexpr double kMebibyte = 1 << 20;
  state.counters["buddy_MiB"] = peer.peak_bytes() / kMebibyte;
  for (const auto& [name, series] : ours) {
    state.counters[name] = series.seconds() / peer.seconds();
    state.counters[name + "_MiB"] = series.peak_bytes() / kMebibyte;
  }
}

int Main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  for (const Workload& workload : kWorkloads) {
    const std::string name = workload.name + std::to_string(workload.size);
    benchmark::RegisterBenchmark(name.c_str(), Compare, workload)
        ->Iterations(1)
        ->UseManualTime()
        ->Unit(benchmark::kMillisecond);
  }
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}

}  // namespace
}  // namespace cflobdd::benchmarks

int main(int argc, char** argv) {
  return cflobdd::benchmarks::Main(argc, argv);
}
