// The path from a family through its BDD to its CFLOBDD and sizes, and how a
// sweep, or one large instance, gains from a second job. Times are medians, and
// the counters hold the ratios.

#include <benchmark/benchmark.h>

#include <cmath>
#include <string>

#include "base/internal/macros.h"
#include "benchmarks/harness.h"
#include "convert/convert.h"
#include "families/tight.h"

#ifdef CFLOBDD_HAS_BUDDY
#include <bdd.h>
#endif

namespace cflobdd::benchmarks {
namespace {

constexpr int kRounds = 5;

const char* own_path = nullptr;

// Builds f_k, converts it, and counts its sizes and models. Returns |B|.
Sample OurTight(int k) {
  return TimeForked([k](StopClock stop_clock) {
    const Definition f = TightInstance(k).value();
    const QuasiReducedBdd layered = f.layers(f.variables, nullptr).value();
    const Cflobdd converted = ToCflobdd(layered, CflobddManager(f.variables));
    CFLOBDD_CHECK(SizeOf(converted).value().total.edges > 0);
    CFLOBDD_CHECK(layered.Log2Models(f.variables).value() ==
                  f.variables - 3 * k);
    stop_clock();
    return static_cast<double>(layered.widths().nodes());
  });
}

// Runs two contenders in turn, and reports the first one's time.
template <typename First, typename Second>
std::pair<Series, Series> Race(benchmark::State& state, First first,
                               Second second) {
  std::pair<Series, Series> series;
  for (auto _ : state) {
    for (int round = 0; round < kRounds; ++round) {
      series.first.Add(first());
      series.second.Add(second());
    }
    state.SetIterationTime(series.first.seconds());
  }
  return series;
}

#ifdef CFLOBDD_HAS_BUDDY
// Builds only the BDD, from the three equalities.
Sample BuddyTight(int k, int nodes) {
  return TimeForked([=](StopClock stop_clock) {
    StartBuddy(1 << k, nodes);
    bdd all = bddtrue;
    for (Variable at : TightCentres(k)) {
      const int centre = static_cast<int>(at);
      bdd equal = bddtrue;
      for (int i = 0; i < k; ++i)
        equal &= bdd_biimp(bdd_ithvar(centre - k + i), bdd_ithvar(centre + i));
      all &= equal;
    }
    stop_clock();
    return bdd_nodecount(all);
  });
}

// Ours writes the BDD's layers down directly, and BuDDy has to build it by
// apply. So this compares two ways to get f_18, and not two engines.
void Tight18(benchmark::State& state) {
  const int table =
      BestBuddyTable([](int nodes) { return BuddyTight(18, nodes); });
  const auto [ours, buddy] = Race(
      state, [] { return OurTight(18); },
      [&] { return BuddyTight(18, table); });
  state.counters["of_buddy"] = ours.seconds() / buddy.seconds();
  state.counters["log2_table"] = std::log2(table);
}
#else
void Tight18(benchmark::State& state) {
  state.SkipWithError("BuDDy is not installed");
}
#endif

void Tight20(benchmark::State& state) {
  const auto [large, small] = Race(
      state, [] { return OurTight(20); }, [] { return OurTight(16); });
  state.counters["of_k16"] = large.seconds() / small.seconds();
  state.counters["peak_bytes_per_node"] = large.peak_bytes() / large.result();
}

// Converts a BDD in which sharing does not help. A word is four stored bytes.
void Layered512(benchmark::State& state) {
  const Definition f = ParseMembers("layered:variables=128,width=512")
                           .value()[0]
                           .Define()
                           .value();
  const QuasiReducedBdd layered = f.layers(f.variables, nullptr).value();
  Series series;
  for (auto _ : state) {
    for (int round = 0; round < kRounds; ++round) {
      series.Add(TimeForked([&](StopClock stop_clock) {
        const Cflobdd converted =
            ToCflobdd(layered, CflobddManager(f.variables));
        stop_clock();
        return static_cast<double>(SizeOf(converted).value().stored_bytes) / 4;
      }));
    }
    state.SetIterationTime(series.seconds());
  }
  state.counters["words"] = series.result();
  state.counters["ns_per_word"] = 1e9 * series.seconds() / series.result();
}

// The way back, for each node of the reduced BDD.
void Unfold(benchmark::State& state, const char* family, const char* grammar) {
  const Definition f = ParseMembers(family).value()[0].Define().value();
  const Cflobdd converted = ToCflobdd(
      f.bdd(BddManager(f.variables)),
      CflobddManager(f.variables, {.grammar = *Grammar::Named(grammar)}));
  Series series;
  for (auto _ : state) {
    for (int round = 0; round < kRounds; ++round) {
      series.Add(TimeForked([&](StopClock stop_clock) {
        const Bdd unfolded = ToBdd(converted, BddManager(f.variables));
        stop_clock();
        return static_cast<double>(unfolded.CountNodes().value());
      }));
    }
    state.SetIterationTime(series.seconds());
  }
  state.counters["nodes"] = series.result();
  state.counters["ns_per_node"] = 1e9 * series.seconds() / series.result();
}

void TwoJobs(benchmark::State& state, const std::string& family, int samples) {
  const auto sweep = [&](const std::string& jobs) {
    return TimeProgram({MeasureProgram(own_path), "--family=" + family,
                        "--samples=" + std::to_string(samples), jobs});
  };
  const auto [two, one] = Race(
      state, [&] { return sweep("--jobs=2"); },
      [&] { return sweep("--jobs=1"); });
  state.counters["speed_up"] = one.seconds() / two.seconds();
}

constexpr auto kOnce = [](auto* run) {
  run->Iterations(1)->UseManualTime()->Unit(benchmark::kMillisecond);
};

BENCHMARK(Tight18)->Apply(kOnce);
BENCHMARK(Tight20)->Apply(kOnce);
BENCHMARK(Layered512)->Apply(kOnce);
BENCHMARK_CAPTURE(Unfold, queens, "queens:n=11", "balanced")->Apply(kOnce);
BENCHMARK_CAPTURE(Unfold, multiplier, "multiplier:bits=12", "balanced")
    ->Apply(kOnce);
BENCHMARK_CAPTURE(Unfold, hwb, "generalized_hwb:n=32", "balanced")
    ->Apply(kOnce);
BENCHMARK_CAPTURE(Unfold, hwb_chain4, "generalized_hwb:n=32", "chain4")
    ->Apply(kOnce);
BENCHMARK_CAPTURE(TwoJobs, cnf, "cnf:variables=32,density=2", 128)
    ->Apply(kOnce);
BENCHMARK_CAPTURE(TwoJobs, layered, "layered:variables=64,width=128", 128)
    ->Apply(kOnce);
BENCHMARK_CAPTURE(TwoJobs, uniform, "uniform:variables=18", 128)->Apply(kOnce);
BENCHMARK_CAPTURE(TwoJobs, tight21, "tight:k=21", 1)->Apply(kOnce);

}  // namespace
}  // namespace cflobdd::benchmarks

int main(int argc, char** argv) {
  cflobdd::benchmarks::own_path = argv[0];
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 1;
  benchmark::RunSpecifiedBenchmarks();
  return 0;
}
