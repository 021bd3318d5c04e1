// Builds circuits gate by gate with BuDDy and with both libraries, and runs
// `measure` on the same circuits. Further circuits are given as arguments.
//
// Each row's time is BuDDy's, with the first table that suits the circuit best,
// of 2^log2_table nodes. The other counters are medians as multiples of
// BuDDy's:
//   bdd, cflobdd            time of the library
//   bdd_mem, cflobdd_mem    peak memory of the process
// These are multiples of the whole process of buddy_program.cc:
//   m_bdd, m_apply          time of the whole `measure` process, by route
//   m_bdd_mem, m_apply_mem  its peak memory
//
// Where BuDDy is not installed, each row says so and our BDDs take its place.

#include <benchmark/benchmark.h>
#include <unistd.h>

#include <cmath>
#include <filesystem>
#include <iostream>
#include <map>
#include <string>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"
#include "bdd/bdd.h"
#include "benchmarks/harness.h"
#include "benchmarks/workloads.h"
#include "cflobdd/cflobdd.h"
#include "formats/read.h"

#ifdef CFLOBDD_HAS_BUDDY
#include <bdd.h>
#endif

namespace cflobdd::benchmarks {
namespace {

constexpr int kRounds = 5;

// A cheap fingerprint of a function: its values on some fixed assignments.
bool Bit(int probe, Variable variable) {
  return (variable * 2654435761U + probe * 40503U) * (2 * probe + 1) >> 31;
}

#ifdef CFLOBDD_HAS_BUDDY
struct Buddy {
  using Handle = bdd;

  Buddy(Variable variables, int nodes) {
    StartBuddy(static_cast<int>(variables), nodes);
  }
  static bdd False() { return bddfalse; }
  static bdd Projection(Variable variable) {
    return bdd_ithvar(static_cast<int>(variable));
  }
};

// BuDDy has an operator for each pair of polarities, so it never negates
// either.
bdd And(const bdd& a, bool not_a, const bdd& b, bool not_b) {
  constexpr int kOperators[2][2] = {{bddop_and, bddop_diff},
                                    {bddop_less, bddop_nor}};
  return bdd_apply(a, b, kOperators[not_a][not_b]);
}

bool ValueAt(bdd f, int probe) {
  while (f != bddfalse && f != bddtrue)
    f = Bit(probe, bdd_var(f)) ? bdd_high(f) : bdd_low(f);
  return f == bddtrue;
}
#endif

template <typename Engine>
Diagram<Engine> And(const Diagram<Engine>& a, bool not_a,
                    const Diagram<Engine>& b, bool not_b) {
  return a.Apply(WithNegatedOperands(BooleanOp::kAnd, not_a, not_b), b);
}

template <typename Engine>
bool ValueAt(const Diagram<Engine>& f, int probe) {
  return f.Evaluate([probe](Variable variable) { return Bit(probe, variable); })
      .value()
      .IsTrue();
}

// Releases each gate after its last use.
template <typename Package, typename... Options>
double Build(const Netlist& circuit, StopClock stop_clock, Options... options) {
  const Package package(circuit.inputs(), options...);
  std::vector<uint32_t> uses(1 + circuit.inputs() + circuit.gates());
  for (uint32_t gate = 0; gate < circuit.gates(); ++gate) {
    for (Signal operand : circuit.operands(gate)) ++uses[operand.node()];
  }
  for (const Netlist::Output& output : circuit.outputs())
    ++uses[output.signal.node()];

  std::vector<typename Package::Handle> nodes = {package.False()};
  nodes.reserve(uses.size());
  for (Variable i = 0; i < circuit.inputs(); ++i)
    nodes.push_back(package.Projection(i));
  for (uint32_t gate = 0; gate < circuit.gates(); ++gate) {
    const Signal a = circuit.operands(gate)[0];
    const Signal b = circuit.operands(gate)[1];
    nodes.push_back(
        And(nodes[a.node()], a.negated(), nodes[b.node()], b.negated()));
    for (Signal operand : {a, b}) {
      if (--uses[operand.node()] == 0)
        nodes[operand.node()] = typename Package::Handle();
    }
  }
  stop_clock();

  uint32_t fingerprint = 0;
  for (const Netlist::Output& output : circuit.outputs()) {
    for (int probe = 0; probe < 64; ++probe)
      fingerprint =
          3 * fingerprint + ValueAt(nodes[output.signal.node()], probe);
  }
  return fingerprint;
}

void Compare(benchmark::State& state, const Netlist& circuit,
             const std::string& measure) {
  const std::string file = std::filesystem::temp_directory_path() /
                           absl::StrCat("cflobdd_workload_", getpid(), ".aag");
  CFLOBDD_CHECK(internal::WriteFileAtomically(file, ToAiger(circuit)).ok());
#ifdef CFLOBDD_HAS_BUDDY
  const auto run_buddy = [&](int nodes) {
    return TimeForked(
        [&](StopClock stop) { return Build<Buddy>(circuit, stop, nodes); });
  };
  const int table = BestBuddyTable(run_buddy);
  state.counters["log2_table"] = std::log2(table);
  const auto run_peer = [&] { return run_buddy(table); };
  const std::vector<std::string> peer_command = {
      std::filesystem::path(measure).parent_path().parent_path() /
          "benchmarks/buddy_program",
      file, std::to_string(table)};
#else
  state.SetLabel("BuDDy is not installed, so these are multiples of our BDDs");
  const auto run_peer = [&] {
    return TimeForked(
        [&](StopClock stop) { return Build<BddManager>(circuit, stop); });
  };
  const std::vector<std::string> peer_command = {measure, "--jobs=1",
                                                 "--route=bdd", file};
#endif
  Series peer;
  Series peer_process;
  std::map<std::string, Series> ours;
  for (auto _ : state) {
    for (int round = 0; round < kRounds; ++round) {
      peer.Add(run_peer());
      peer_process.Add(TimeProgram(peer_command));
      ours["bdd"].Add(TimeForked(
          [&](StopClock stop) { return Build<BddManager>(circuit, stop); }));
      ours["cflobdd"].Add(TimeForked([&](StopClock stop) {
        return Build<CflobddManager>(circuit, stop);
      }));
      for (const std::string route : {"bdd", "apply"}) {
        ours["m_" + route].Add(
            TimeProgram({measure, "--jobs=1", "--route=" + route, file}));
      }
    }
    state.SetIterationTime(peer.seconds());
  }
  std::filesystem::remove(file);
  CFLOBDD_CHECK(ours["bdd"].result() == peer.result() &&
                ours["cflobdd"].result() == peer.result());
  for (const auto& [name, series] : ours) {
    const Series& like = name.starts_with("m_") ? peer_process : peer;
    state.counters[name] = series.seconds() / like.seconds();
    state.counters[name + "_mem"] = series.peak_bytes() / like.peak_bytes();
  }
}

int Main(int argc, char** argv) {
  const std::string measure = MeasureProgram(argv[0]);
  EnterUsersDirectory();
  benchmark::Initialize(&argc, argv);
  std::vector<std::pair<std::string, Netlist>> circuits = {
      {"queens10", Queens(10)},
      {"multiplier10", Multiplier(10)},
      {"parity12", Parity(12)},
      {"tight10", Tight(10)}};
  for (int i = 1; i < argc; ++i) {
    const absl::StatusOr<Input> input = ReadFile(argv[i]);
    if (!input.ok() || !std::holds_alternative<Netlist>(input->content)) {
      std::cerr << (input.ok() ? absl::StrCat(argv[i], ": not a circuit")
                               : std::string(input.status().message()))
                << "\n";
      return 1;
    }
    circuits.emplace_back(std::filesystem::path(argv[i]).stem(),
                          AsAndGates(std::get<Netlist>(input->content)));
  }
  for (const auto& [name, circuit] : circuits) {
    benchmark::RegisterBenchmark(name.c_str(), Compare, circuit, measure)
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
