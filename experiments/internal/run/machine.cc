#include "experiments/internal/run/machine.h"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <thread>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"

namespace cflobdd::internal {
namespace {

// The directories of the process's control groups and of their ancestors, in
// version 2 and under one controller of version 1.
std::vector<std::string> ControlGroups(const std::string& root,
                                       const std::string& controller) {
  std::vector<std::string> directories;
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::vector<std::string> fields =
        absl::StrSplit(line, absl::MaxSplits(':', 2));
    if (fields.size() != 3 || (!fields[1].empty() && fields[1] != controller))
      continue;
    directories.push_back(absl::StrCat(root, "/sys/fs/cgroup/", fields[1]));
    for (absl::string_view name :
         absl::StrSplit(fields[2], '/', absl::SkipEmpty())) {
      directories.push_back(absl::StrCat(directories.back(), "/", name));
    }
  }
  return directories;
}

}  // namespace

size_t AllowedMemory(const std::string& root) {
  size_t bytes =
      static_cast<size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  if (rlimit space; getrlimit(RLIMIT_AS, &space) == 0)
    bytes = std::min<size_t>(bytes, space.rlim_cur);
  for (const std::string& directory : ControlGroups(root, "memory")) {
    for (const char* file : {"/memory.max", "/memory.limit_in_bytes"}) {
      if (size_t limit; std::ifstream(directory + file) >> limit)
        bytes = std::min(bytes, limit);
    }
  }
  return bytes;
}

size_t AllowedCores(const std::string& root) {
  size_t cores = std::thread::hardware_concurrency();
  if (cpu_set_t set; sched_getaffinity(0, sizeof set, &set) == 0)
    cores = CPU_COUNT(&set);
  for (const std::string& directory : ControlGroups(root, "cpu")) {
    if (size_t quota, period;
        std::ifstream(directory + "/cpu.max") >> quota >> period &&
        period > 0) {
      cores = std::min(cores, (quota + period - 1) / period);
    }
  }
  return std::max<size_t>(cores, 1);
}

}  // namespace cflobdd::internal
