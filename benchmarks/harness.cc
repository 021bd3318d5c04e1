#include "benchmarks/harness.h"

#include <bdd.h>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "absl/time/clock.h"
#include "base/internal/macros.h"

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

Measurement RunForked(absl::FunctionRef<double(StopClock)> work) {
  int ends[2];
  CFLOBDD_CHECK(pipe(ends) == 0);
  Measurement measurement;
  const pid_t child = fork();
  if (child == 0) {
    const absl::Time start = absl::Now();
    measurement.result = work([&] {
      measurement.seconds = SecondsSince(start);
      rusage usage = {};
      getrusage(RUSAGE_SELF, &usage);
      measurement.peak_bytes = PeakBytes(usage);
    });
    _exit(write(ends[1], &measurement, sizeof(measurement)) ==
                  sizeof(measurement)
              ? 0
              : 1);
  }
  Await(child);
  CFLOBDD_CHECK(read(ends[0], &measurement, sizeof(measurement)) ==
                sizeof(measurement));
  close(ends[0]);
  close(ends[1]);
  return measurement;
}

Measurement RunProgram(std::vector<std::string> arguments) {
  std::vector<char*> argv;
  argv.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) argv.push_back(argument.data());
  argv.push_back(nullptr);
  const absl::Time start = absl::Now();
  const pid_t child = fork();
  if (child == 0) {
    dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
    execv(argv[0], argv.data());
    _exit(1);
  }
  const rusage usage = Await(child);
  return {SecondsSince(start), PeakBytes(usage)};
}

double Series::Median(double Measurement::*field) const {
  std::vector<double> values;
  values.reserve(runs_.size());
  for (const Measurement& run : runs_) values.push_back(run.*field);
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

void StartBuddy(int variables, int nodes) {
  CFLOBDD_CHECK(bdd_init(nodes, nodes / 4) == 0);
  bdd_gbc_hook(nullptr);
  bdd_setcacheratio(4);
  bdd_setmaxincrease(1 << 24);
  bdd_setvarnum(variables);
}

int BestBuddyTable(absl::FunctionRef<Measurement(int nodes)> run) {
  constexpr int kMostRuns = 9;
  constexpr double kSecondsForEach = 0.8;
  std::vector<std::pair<double, int>> times;
  for (int nodes = 1 << 10; nodes <= 1 << 24; nodes *= 2) {
    Series series;
    double spent = 0;
    for (int i = 0; i < kMostRuns && spent < kSecondsForEach; ++i) {
      const Measurement measurement = run(nodes);
      series.Add(measurement);
      spent += measurement.seconds;
    }
    times.emplace_back(series.seconds(), nodes);
  }
  return std::min_element(times.begin(), times.end())->second;
}

std::string SiblingProgram(const std::string& benchmark,
                           const std::string& target) {
  return std::filesystem::canonical(benchmark).parent_path().parent_path() /
         target;
}

}  // namespace cflobdd::benchmarks
