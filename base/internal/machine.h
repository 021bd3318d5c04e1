// How much of the machine this process may use.

#ifndef CFLOBDD_BASE_INTERNAL_MACHINE_H_
#define CFLOBDD_BASE_INTERNAL_MACHINE_H_

#include <cstddef>
#include <string>

namespace cflobdd::internal {

// The least of the machine's memory, the limits of the process's control
// groups, its Slurm allocation and its address space. `root` is where /proc and
// /sys are.
size_t AllowedMemory(const std::string& root = "");

// The default of --max_memory: three quarters of what is allowed, or less if
// the process as a whole would otherwise not fit.
size_t DefaultMaxMemory(size_t allowed);

// The cores that the process may run on, or fewer if a control group or Slurm
// says so.
size_t AllowedCores(const std::string& root = "");

// How many threads `ulimit -v` leaves room for, beside `max_memory`.
size_t AllowedThreads(size_t max_memory);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_MACHINE_H_
