// What the benchmarks share: runs in processes of their own, and medians.

#ifndef CFLOBDD_BENCHMARKS_HARNESS_H_
#define CFLOBDD_BENCHMARKS_HARNESS_H_

#include <filesystem>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"

namespace cflobdd::benchmarks {

struct Sample {
  double seconds = 0;
  double peak_bytes = 0;  // Of the whole process.
  double result = 0;      // For comparing packages.
};

// Work calls this when the part to be timed is over, and then returns its
// result.
using StopClock = absl::FunctionRef<void()>;

// Runs the work in a child process, so that it starts with cold memory and has
// a peak of its own. Aborts if the child fails.
Sample TimeForked(absl::FunctionRef<double(StopClock)> work);

// The same for a command, whose standard output is dropped.
Sample TimeProgram(std::vector<std::string> arguments);

// Whether the PATH has a program of this name.
bool IsInstalled(const std::string& program);

// Runs of one contender, taken in turn with the others'.
class Series {
 public:
  void Add(Sample sample) { runs_.push_back(sample); }
  double seconds() const { return Median(&Sample::seconds); }
  double peak_bytes() const { return Median(&Sample::peak_bytes); }
  double result() const { return runs_.back().result; }

 private:
  double Median(double Sample::*field) const;

  std::vector<Sample> runs_;
};

// Starts BuDDy with a first table of this many nodes, that many of them for
// each entry of a cache, and a largest increase of 2^24. Requires
// CFLOBDD_HAS_BUDDY.
void StartBuddy(int variables, int nodes, int cache_ratio = 4);

// The first table with which BuDDy does some work soonest. Too small a table
// makes it collect often, and with too large a one its start-up takes longer
// than the work. This tries each power of two from 2^10 to 2^24, several times
// where that is quick.
int BestBuddyTable(absl::FunctionRef<Sample(int nodes)> run);

// The path of `measure`, given that of the benchmark.
std::string MeasureProgram(const char* benchmark);

// Goes to the directory in which the user called `bazel run`, if they did.
void EnterUsersDirectory();

// Makes an empty temporary directory, goes there, and returns its path.
std::string EnterNewDirectory(const std::string& prefix);

inline constexpr char kAbc[] = "berkeley-abc";

// ABC's commands cannot quote a file's name. This copies the file into the
// current directory, and returns the plain name of the copy.
std::string CopyForAbc(const std::filesystem::path& file);

}  // namespace cflobdd::benchmarks

#endif  // CFLOBDD_BENCHMARKS_HARNESS_H_
