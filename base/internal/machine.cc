// Linux says more than other systems do. Whatever cannot be read is no limit.

#include "base/internal/machine.h"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <optional>
#include <thread>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "base/internal/thread.h"

namespace cflobdd::internal {
namespace {

constexpr size_t kNoLimit = std::numeric_limits<size_t>::max();
constexpr size_t kMebibyte = size_t{1} << 20;

// The directories of the process's control groups and of their ancestors, in
// version 2 and under one controller of version 1.
std::vector<std::string> ControlGroups(const std::string& root,
                                       const std::string& controller) {
  std::vector<std::string> directories;
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::vector<std::string> fields =
        absl::StrSplit(line, absl::MaxSplits(':', 2));
    if (fields.size() != 3) continue;
    // Controllers may share a hierarchy, as in "cpu,cpuacct". It is mounted
    // under the whole list, or under each name.
    const std::vector<std::string> names = absl::StrSplit(fields[1], ',');
    if (!fields[1].empty() &&
        std::count(names.begin(), names.end(), controller) == 0)
      continue;
    for (const std::string& mount :
         {fields[1], fields[1].empty() ? "" : controller}) {
      directories.push_back(absl::StrCat(root, "/sys/fs/cgroup/", mount));
      for (absl::string_view name :
           absl::StrSplit(fields[2], '/', absl::SkipEmpty()))
        directories.push_back(absl::StrCat(directories.back(), "/", name));
    }
  }
  return directories;
}

// A variable that Slurm sets in a job. To Slurm, 0 means all that there is.
std::optional<size_t> Slurm(const char* name) {
  const char* text = std::getenv(name);
  uint32_t number = 0;
  if (text == nullptr || !absl::SimpleAtoi(text, &number) || number == 0)
    return std::nullopt;
  return number;
}

std::optional<size_t> SlurmCores() {
  const std::optional<size_t> of_task = Slurm("SLURM_CPUS_PER_TASK");
  return of_task ? of_task : Slurm("SLURM_CPUS_ON_NODE");
}

size_t SlurmMemory() {
  if (const auto of_node = Slurm("SLURM_MEM_PER_NODE"))
    return *of_node * kMebibyte;
  if (const auto of_core = Slurm("SLURM_MEM_PER_CPU"))
    return *of_core * SlurmCores().value_or(1) * kMebibyte;
  if (const auto of_gpu = Slurm("SLURM_MEM_PER_GPU"))
    return *of_gpu * Slurm("SLURM_GPUS_ON_NODE").value_or(1) * kMebibyte;
  return kNoLimit;
}

size_t ResourceLimit(int resource) {
  rlimit limit;
  return getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY
             ? kNoLimit
             : limit.rlim_cur;
}

}  // namespace

size_t AllowedMemory(const std::string& root) {
  size_t bytes = std::min(
      {static_cast<size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE),
       ResourceLimit(RLIMIT_AS), SlurmMemory()});
  for (const std::string& directory : ControlGroups(root, "memory")) {
    for (const char* file :
         {"/memory.max", "/memory.high", "/memory.limit_in_bytes"}) {
      if (size_t limit; std::ifstream(directory + file) >> limit)
        bytes = std::min(bytes, limit);
    }
  }
  return bytes;
}

// The process may take 1.1 times the limit plus 32 MiB.
size_t DefaultMaxMemory(size_t allowed) {
  const size_t fitting =
      (allowed - std::min(allowed, 32 * kMebibyte)) / 11 * 10;
  return std::clamp(fitting, allowed / 8, allowed / 4 * 3);
}

size_t AllowedCores(const std::string& root) {
  size_t cores = std::thread::hardware_concurrency();
#ifdef CPU_COUNT
  if (cpu_set_t set; sched_getaffinity(0, sizeof set, &set) == 0)
    cores = CPU_COUNT(&set);
#endif
  cores = std::min(cores, SlurmCores().value_or(kNoLimit));
  for (const std::string& directory : ControlGroups(root, "cpu")) {
    int64_t quota = 0, period = 0;
    if (!(std::ifstream(directory + "/cpu.max") >> quota >> period)) {
      std::ifstream(directory + "/cpu.cfs_quota_us") >> quota;
      std::ifstream(directory + "/cpu.cfs_period_us") >> period;
    }
    if (quota > 0 && period > 0)
      cores = std::min<size_t>(cores, (quota + period - 1) / period);
  }
  return std::max<size_t>(cores, 1);
}

size_t AllowedThreads(size_t max_memory) {
  const size_t space = ResourceLimit(RLIMIT_AS);
  if (space == kNoLimit) return kNoLimit;
  // Beside its stack, glibc reserves 64 MiB of addresses for each thread.
  const size_t of_thread = 64 * kMebibyte + kStackBytes;
  const size_t spare = space - std::min(max_memory, space / 4 * 3);
  return std::max<size_t>(spare / of_thread, 2) - 1;
}

}  // namespace cflobdd::internal
