// Reading takes time and memory linear in the file: each format at 10^5, 10^6
// and 4·10^6 gates, or as many clauses, cubes or nodes. `per_gate` is in
// seconds, and `bytes_per_gate` is the rise in peak resident memory, without
// the file itself.

#include <fstream>
#include <string>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "base/internal/macros.h"
#include "base/random.h"
#include "benchmark/benchmark.h"
#include "formats/read.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace cflobdd {
namespace {

constexpr int kInputs = 32;

// Nodes count from 1 through the inputs and then the gates. Each gate reads the
// node before it, so the circuit is as deep as it is large, and a random one.
template <typename AppendGate>
void ForEachGate(int gates, AppendGate append) {
  Random random(1);
  for (int node = kInputs + 1; node <= kInputs + gates; ++node) {
    append(node, node - 1, 1 + static_cast<int>(random.Below(node - 1)));
  }
}

std::string AsciiAiger(int gates) {
  std::string text =
      absl::StrFormat("aag %d %d 0 1 %d\n", kInputs + gates, kInputs, gates);
  for (int i = 1; i <= kInputs; ++i) absl::StrAppend(&text, 2 * i, "\n");
  absl::StrAppend(&text, 2 * (kInputs + gates), "\n");
  ForEachGate(gates, [&](int node, int a, int b) {
    absl::StrAppendFormat(&text, "%d %d %d\n", 2 * node, 2 * a + 1, 2 * b);
  });
  return text;
}

std::string BinaryAiger(int gates) {
  std::string text = absl::StrFormat("aig %d %d 0 1 %d\n%d\n", kInputs + gates,
                                     kInputs, gates, 2 * (kInputs + gates));
  ForEachGate(gates, [&](int node, int a, int b) {
    for (int difference : {2 * (node - a) - 1, 2 * (a - b) + 1}) {
      for (; difference >= 0x80; difference >>= 7)
        text += static_cast<char>(difference | 0x80);
      text += static_cast<char>(difference);
    }
  });
  return text;
}

std::string Bench(int gates) {
  std::string text = absl::StrFormat("OUTPUT(n%d)\n", kInputs + gates);
  for (int i = 1; i <= kInputs; ++i)
    absl::StrAppendFormat(&text, "INPUT(n%d)\n", i);
  ForEachGate(gates, [&](int node, int a, int b) {
    absl::StrAppendFormat(&text, "n%d = NAND(n%d, n%d)\n", node, a, b);
  });
  return text;
}

std::string Blif(int gates) {
  std::string text =
      absl::StrFormat(".model m\n.outputs n%d\n", kInputs + gates);
  for (int i = 1; i <= kInputs; ++i)
    absl::StrAppendFormat(&text, ".inputs n%d\n", i);
  ForEachGate(gates, [&](int node, int a, int b) {
    absl::StrAppendFormat(&text, ".names n%d n%d n%d\n01 1\n", a, b, node);
  });
  return text;
}

std::string Cnf(int clauses) {
  std::string text =
      absl::StrFormat("p cnf %d %d\n", kInputs + clauses, clauses);
  ForEachGate(clauses, [&](int node, int a, int b) {
    absl::StrAppendFormat(&text, "%d -%d %d 0\n", node, a, b);
  });
  return text;
}

std::string Pla(int cubes) {
  Random random(1);
  std::string text = absl::StrFormat(".i %d\n.o 1\n", kInputs);
  for (int cube = 0; cube < cubes; ++cube) {
    for (int i = 0; i < kInputs; ++i) text += "01--"[random.Below(4)];
    text += " 1\n";
  }
  return text;
}

// The parity of as many variables as there are nodes.
std::string Dddmp(int nodes) {
  std::string text = absl::StrFormat(
      ".varinfo 4\n.nvars %d\n.nnodes %d\n.rootids %d\n.permids", nodes,
      nodes + 1, nodes + 1);
  for (int level = 0; level < nodes; ++level)
    absl::StrAppend(&text, " ", level);
  text += "\n.nodes\n1 T 0 0\n";
  for (int id = 1; id <= nodes; ++id)
    absl::StrAppendFormat(&text, "%d %d %d -%d\n", id + 1, nodes - id, id, id);
  return text + ".end\n";
}

// 0 on a system without /proc.
double PeakResidentBytes() {
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word && word != "VmHWM:";) continue;
  double kibibytes = 0;
  status >> kibibytes;
  return 1024 * kibibytes;
}

void ResetPeak() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
  std::ofstream("/proc/self/clear_refs") << "5";
}

void Read(benchmark::State& state, std::string (*write)(int)) {
  const int gates = state.range(0);
  const std::string bytes = write(gates);
  const auto read = [&] { CFLOBDD_CHECK(ReadBytes(bytes, "generated").ok()); };

  ResetPeak();
  const double before = PeakResidentBytes();
  read();
  state.counters["bytes_per_gate"] = (PeakResidentBytes() - before) / gates;

  while (state.KeepRunning()) read();
  state.SetBytesProcessed(state.iterations() * std::ssize(bytes));
  state.counters["per_gate"] =
      benchmark::Counter(gates, benchmark::Counter::kIsIterationInvariantRate |
                                    benchmark::Counter::kInvert);
}

constexpr auto kSizes = [](auto* benchmark) {
  benchmark->Arg(100'000)->Arg(1'000'000)->Arg(4'000'000)->Unit(
      benchmark::kMillisecond);
};

BENCHMARK_CAPTURE(Read, aag, AsciiAiger)->Apply(kSizes);
BENCHMARK_CAPTURE(Read, aig, BinaryAiger)->Apply(kSizes);
BENCHMARK_CAPTURE(Read, bench, Bench)->Apply(kSizes);
BENCHMARK_CAPTURE(Read, blif, Blif)->Apply(kSizes);
BENCHMARK_CAPTURE(Read, cnf, Cnf)->Apply(kSizes);
BENCHMARK_CAPTURE(Read, pla, Pla)->Apply(kSizes);
BENCHMARK_CAPTURE(Read, dddmp, Dddmp)->Apply(kSizes);

}  // namespace
}  // namespace cflobdd

BENCHMARK_MAIN();
