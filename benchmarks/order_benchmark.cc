// Finding one order for a whole circuit, beside the CUDD inside ABC.
//
//   ./bazelw run //benchmarks:order_benchmark -- c880.bench i10.blif
//
// Both times are of a whole process. ABC counts nodes with complement edges, so
// we build the circuit again in the order that it found, and count ours.

#include <cmath>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "base/internal/macros.h"
#include "bdd/quasi_reduced.h"
#include "benchmarks/harness.h"
#include "circuit/build.h"
#include "circuit/sifted.h"
#include "formats/read.h"

namespace cflobdd::benchmarks {
namespace {

namespace fs = std::filesystem;

constexpr int kRuns = 3;

struct Contender {
  Series runs;
  double nodes = 0;
};

double NodesOf(const std::vector<Bdd>& outputs) {
  return static_cast<double>(SizeOf(outputs)->reduced_nodes);
}

// Works in the current directory.
absl::Status Compare(const fs::path& file, const std::string& measure,
                     Contender& ours, Contender& theirs) {
  CFLOBDD_ASSIGN_OR_RETURN(const Input input, ReadFile(file));
  const std::string ending = file.extension();
  const auto* netlist = std::get_if<Netlist>(&input.content);
  if (netlist == nullptr || netlist->outputs().empty() ||
      (ending != ".aig" && ending != ".bench" && ending != ".blif")) {
    return absl::InvalidArgumentError(absl::StrCat(
        file.string(), ": not an .aig, .bench or .blif file with outputs"));
  }
  fs::remove("order.txt");
  const std::string copy = CopyForAbc(file);
  for (int i = 0; i < kRuns; ++i) {
    theirs.runs.Add(
        TimeProgram({kAbc, "-q", "read " + copy + "; strash; collapse -x"}));
    ours.runs.Add(TimeProgram(
        {measure, file, "--order=dynamic", "--route=bdd", "--jobs=1"}));
  }
  std::ifstream listed("order.txt");
  const Order order(std::istream_iterator<Variable>(listed), {});
  if (order.size() != netlist->inputs()) {
    return absl::InvalidArgumentError(
        absl::StrCat(file.string(), ": ABC gave no order of all the inputs"));
  }
  // A process of its own keeps this one small, whose size the others inherit.
  const auto in_their_order = [&](StopClock) {
    return NodesOf(BuildOutputs(*netlist, BddManager(order.size()), order));
  };
  const auto in_ours = [&](StopClock) {
    return NodesOf(*BuildSifted(*netlist));
  };
  theirs.nodes = TimeForked(in_their_order).result;
  ours.nodes = TimeForked(in_ours).result;
  return absl::OkStatus();
}

absl::Status CompareAll(const std::vector<fs::path>& files,
                        const std::string& measure) {
  absl::PrintF("%-16s %9s %9s %6s %8s %8s %6s %6s\n", "circuit", "nodes",
               "ABC's", "ratio", "seconds", "ABC's", "ratio", "memory");
  double logarithms = 0, our_seconds = 0, their_seconds = 0;
  for (const fs::path& file : files) {
    Contender ours, theirs;
    CFLOBDD_RETURN_IF_ERROR(Compare(file, measure, ours, theirs));
    absl::PrintF("%-16s %9.0f %9.0f %6.2f %8.3f %8.3f %6.2f %6.2f\n",
                 file.stem().string(), ours.nodes, theirs.nodes,
                 ours.nodes / theirs.nodes, ours.runs.seconds(),
                 theirs.runs.seconds(),
                 ours.runs.seconds() / theirs.runs.seconds(),
                 ours.runs.peak_bytes() / theirs.runs.peak_bytes());
    std::cout.flush();
    logarithms += std::log(ours.nodes / theirs.nodes);
    our_seconds += ours.runs.seconds();
    their_seconds += theirs.runs.seconds();
  }
  absl::PrintF("%-36s %6.2f %8.3f %8.3f %6.2f\n", "geometric mean, and sums",
               std::exp(logarithms / static_cast<double>(files.size())),
               our_seconds, their_seconds, our_seconds / their_seconds);
  return absl::OkStatus();
}

int Main(int argc, char** argv) {
  const std::string measure = MeasureProgram(argv[0]);
  EnterUsersDirectory();
  std::vector<fs::path> files;
  for (int i = 1; i < argc; ++i) files.push_back(fs::absolute(argv[i]));
  if (files.empty() || !IsInstalled(kAbc)) {
    std::cerr << "Install " << kAbc << ", and give one or more circuits.\n";
    return 1;
  }
  const std::string directory = EnterNewDirectory("order_benchmark");
  const absl::Status status = CompareAll(files, measure);
  fs::remove_all(directory);
  if (!status.ok()) std::cerr << status.message() << "\n";
  return status.ok() ? 0 : 1;
}

}  // namespace
}  // namespace cflobdd::benchmarks

int main(int argc, char** argv) {
  return cflobdd::benchmarks::Main(argc, argv);
}
