// How much of the machine this process may use.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RUN_MACHINE_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RUN_MACHINE_H_

#include <cstddef>
#include <string>

namespace cflobdd::internal {

// The least of the machine's memory, the limits of the process's control
// groups, and its address space. `root` is where /proc and /sys are.
size_t AllowedMemory(const std::string& root = "");

// The cores that the process may run on, or fewer if a control group says so.
size_t AllowedCores(const std::string& root = "");

}  // namespace cflobdd::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RUN_MACHINE_H_
