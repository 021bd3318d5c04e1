#include "benchmarks/harness.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <utility>

#include "absl/strings/str_split.h"
#include "absl/time/clock.h"
#include "base/internal/macros.h"

#ifdef CFLOBDD_HAS_BUDDY
#include <bdd.h>
#endif

namespace cflobdd::benchmarks {
namespace {

double SecondsSince(absl::Time start) {
  return absl::ToDoubleSeconds(absl::Now() - start);
}

double PeakBytes(const rusage& usage) {
  return 1024.0 * static_cast<double>(usage.ru_maxrss);
}

rusage Await(pid_t child) {
  int status = 0;
  rusage usage = {};
  CFLOBDD_CHECK(child > 0 && wait4(child, &status, 0, &usage) == child &&
                status == 0);
  return usage;
}

}  // namespace

Sample TimeForked(absl::FunctionRef<double(StopClock)> work) {
  int ends[2];
  CFLOBDD_CHECK(pipe(ends) == 0);
  Sample sample;
  const pid_t child = fork();
  if (child == 0) {
    const absl::Time start = absl::Now();
    sample.result = work([&] {
      sample.seconds = SecondsSince(start);
      rusage usage = {};
      getrusage(RUSAGE_SELF, &usage);
      sample.peak_bytes = PeakBytes(usage);
    });
    _exit(write(ends[1], &sample, sizeof(sample)) == sizeof(sample) ? 0 : 1);
  }
  Await(child);
  CFLOBDD_CHECK(read(ends[0], &sample, sizeof(sample)) == sizeof(sample));
  close(ends[0]);
  close(ends[1]);
  return sample;
}

Sample TimeProgram(std::vector<std::string> arguments) {
  std::vector<char*> argv;
  argv.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) argv.push_back(argument.data());
  argv.push_back(nullptr);
  const absl::Time start = absl::Now();
  const pid_t child = fork();
  if (child == 0) {
    dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
    execvp(argv[0], argv.data());
    _exit(1);
  }
  const rusage usage = Await(child);
  return {SecondsSince(start), PeakBytes(usage)};
}

bool IsInstalled(const std::string& program) {
  const char* path = std::getenv("PATH");
  const std::vector<std::string> folders =
      absl::StrSplit(path ? path : "", ':');
  return std::ranges::any_of(folders, [&](const std::filesystem::path& folder) {
    return access((folder / program).c_str(), X_OK) == 0;
  });
}

double Series::Median(double Sample::*field) const {
  std::vector<double> values;
  values.reserve(runs_.size());
  for (const Sample& run : runs_) values.push_back(run.*field);
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

#ifdef CFLOBDD_HAS_BUDDY
void StartBuddy(int variables, int nodes, int cache_ratio) {
  CFLOBDD_CHECK(bdd_init(nodes, nodes / cache_ratio) == 0);
  bdd_gbc_hook(nullptr);
  bdd_setcacheratio(cache_ratio);
  bdd_setmaxincrease(1 << 24);
  bdd_setvarnum(variables);
}
#endif

int BestBuddyTable(absl::FunctionRef<Sample(int nodes)> run) {
  constexpr int kMostRuns = 9;
  constexpr double kSecondsForEach = 0.8;
  std::vector<std::pair<double, int>> times;
  for (int nodes = 1 << 10; nodes <= 1 << 24; nodes *= 2) {
    Series series;
    double spent = 0;
    for (int i = 0; i < kMostRuns && spent < kSecondsForEach; ++i) {
      const Sample sample = run(nodes);
      series.Add(sample);
      spent += sample.seconds;
    }
    times.emplace_back(series.seconds(), nodes);
  }
  return std::min_element(times.begin(), times.end())->second;
}

std::string MeasureProgram(const char* benchmark) {
  return std::filesystem::canonical(benchmark).parent_path().parent_path() /
         "experiments/measure";
}

void EnterUsersDirectory() {
  if (const char* directory = std::getenv("BUILD_WORKING_DIRECTORY"))
    std::filesystem::current_path(directory);
}

std::string EnterNewDirectory(const std::string& prefix) {
  std::string directory =
      std::filesystem::temp_directory_path() / (prefix + ".XXXXXX");
  CFLOBDD_CHECK(mkdtemp(directory.data()) != nullptr);
  std::filesystem::current_path(directory);
  return directory;
}

std::string CopyForAbc(const std::filesystem::path& file) {
  std::string copy = "copy" + file.extension().string();
  std::filesystem::remove(copy);
  std::filesystem::copy_file(file, copy);
  return copy;
}

}  // namespace cflobdd::benchmarks
