// A limit on the resident memory of the whole process, which is what a cluster
// kills a job for.
//
// A Budget counts what the engines hold. It cannot see a file's text, a netlist
// or what the allocator keeps, so this limit asks the operating system instead.
// It is consulted before memory is taken, and now and then during work, because
// memory that was reserved becomes resident only as it is used.
//
// tests/experiments/limits_test.cc tests it by the peaks of real processes.

#ifndef CFLOBDD_BASE_INTERNAL_PROCESS_MEMORY_H_
#define CFLOBDD_BASE_INTERNAL_PROCESS_MEMORY_H_

#include <chrono>
#include <cstddef>
#include <limits>

#include "absl/status/status.h"

namespace cflobdd::internal {

// While one lives, it limits the work of the thread that made it. Without one,
// the static functions allow everything.
class ProcessLimit {
 public:
  // `threads` may be taking memory at the same moment. With no arguments it
  // lifts the limit, for work that must not stop half way.
  explicit ProcessLimit(size_t max_memory = std::numeric_limits<size_t>::max(),
                        size_t threads = 1);
  ProcessLimit(const ProcessLimit&) = delete;
  ProcessLimit& operator=(const ProcessLimit&) = delete;
  ~ProcessLimit();

  // A ResourceExhausted error if the thread may not take this many more bytes.
  static absl::Status Admit(size_t bytes);
  // The same if the process has grown past the limit. Cheap to call often.
  static absl::Status Poll();
  // How many more bytes the thread may take.
  static size_t Room();

  // The arguments that give another thread the same limit as this one.
  struct Terms {
    size_t max_memory;
    size_t threads;
  };
  static Terms Current();

  // How many of those errors there have been.
  size_t refusals() const { return refusals_; }

 private:
  absl::Status Check(size_t bytes);

  ProcessLimit* outer_;
  size_t max_memory_;
  size_t threads_;
  size_t unchecked_bytes_ = 0;
  size_t refusals_ = 0;
  std::chrono::steady_clock::time_point next_poll_;
};

// Asks the allocator to hand back freed memory promptly. A program that uses
// ProcessLimit calls this once.
void KeepLittleFreeMemory();

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_PROCESS_MEMORY_H_
