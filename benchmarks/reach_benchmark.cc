// Searching the states of circuits, beside ABC's `reach`.
//
//   ./bazelw run //benchmarks:reach_benchmark -- s382.bench sbc.blif
//
// Each time is of a whole process, and the median of three. ABC starts a latch
// at 0 unless it must be 1, so give files whose first values are all known.

#include <filesystem>
#include <iostream>
#include <string>
#include <vector>

#include "absl/strings/str_format.h"
#include "benchmarks/harness.h"

namespace cflobdd::benchmarks {
namespace {

namespace fs = std::filesystem;

constexpr int kRuns = 3;

// Works in the current directory.
void Compare(const fs::path& file, const std::string& measure) {
  const std::string copy = CopyForAbc(file);
  Series abc, bdd, balanced, chain;
  const auto ours = [&](const char* route, const char* decomposition) {
    return TimeProgram(
        {measure, copy, "--reach", "--jobs=1", route, decomposition});
  };
  for (int i = 0; i < kRuns; ++i) {
    abc.Add(TimeProgram({kAbc, "-q",
                         "read " + copy +
                             "; strash; zero; "
                             "reach -y -F 10000000 -B 5000000"}));
    bdd.Add(ours("--route=bdd", "--decomposition=balanced"));
    balanced.Add(ours("--route=apply", "--decomposition=balanced"));
    chain.Add(ours("--route=apply", "--decomposition=chain4"));
  }
  absl::PrintF("%-16s %9.3f %9.3f %9.3f %9.3f\n", file.stem().string(),
               abc.seconds(), bdd.seconds() / abc.seconds(),
               balanced.seconds() / abc.seconds(),
               chain.seconds() / abc.seconds());
  std::cout.flush();
}

int Main(int argc, char** argv) {
  const std::string measure = MeasureProgram(argv[0]);
  EnterUsersDirectory();
  std::vector<fs::path> files;
  bool are_files = argc > 1;
  for (int i = 1; i < argc; ++i)
    are_files &= fs::is_regular_file(files.emplace_back(fs::absolute(argv[i])));
  if (!are_files || !IsInstalled(kAbc)) {
    std::cerr << "Install " << kAbc
              << ", and give one or more files of circuits with latches.\n";
    return 1;
  }
  const std::string directory = EnterNewDirectory("reach_benchmark");
  absl::PrintF("%-16s %9s %9s %9s %9s\n", "circuit", "ABC's s", "bdd",
               "balanced", "chain4");
  for (const fs::path& file : files) Compare(file, measure);
  fs::remove_all(directory);
  return 0;
}

}  // namespace
}  // namespace cflobdd::benchmarks

int main(int argc, char** argv) {
  return cflobdd::benchmarks::Main(argc, argv);
}
