// A limit on all the memory that some work takes, which is what a cluster kills
// a job for.
//
// A Budget counts what the engines hold. It cannot see a file's text, a netlist
// or what the allocator keeps, so this limit asks the operating system instead.
// It is consulted before memory is taken, and now and then during work, because
// memory that was reserved becomes resident only as it is used.
//
// The programs and the Python module send every allocation through here, with
// allocator.cc. A small one is never refused, since destructors and libraries
// without exceptions make those. It only brings the next CheckStop forward. A
// large one may throw, so whatever can grow large must survive that:
//
//  - A hash table is a HashMap or a HashSet, and not one of Abseil's.
//  - Long text goes through absl::StrCat. absl::StrFormat writes in a
//  destructor.
//  - A callback from protobuf catches Stop, and returns a failure.
//
// tests/experiments/limits_test.cc tests it by the peaks of real processes, and
// refusal_test.cc beside it refuses each allocation in turn.

#ifndef CFLOBDD_BASE_INTERNAL_PROCESS_MEMORY_H_
#define CFLOBDD_BASE_INTERNAL_PROCESS_MEMORY_H_

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>

#include "absl/status/status.h"

namespace cflobdd::internal {

// While one lives, it limits the work of the thread that made it. Without one,
// the static functions allow everything.
class ProcessLimit {
 public:
  enum class Counts {
    kResident,  // All that the process holds.
    kGrowth,    // What it gains from now on, through this thread.
  };

  // `threads` may be taking memory at the same moment. With no arguments it
  // lifts the limit, for work that must not stop half way.
  explicit ProcessLimit(size_t max_memory = std::numeric_limits<size_t>::max(),
                        size_t threads = 1, Counts counts = Counts::kResident);
  ProcessLimit(const ProcessLimit&) = delete;
  ProcessLimit& operator=(const ProcessLimit&) = delete;
  ~ProcessLimit();

  // A ResourceExhausted error if the thread may not take this many more bytes.
  static absl::Status Admit(size_t bytes);
  // The same if the process has grown past the limit. Cheap to call often.
  static absl::Status Check();
  // How many more bytes the thread may take.
  static size_t Room();

  // What operator new does. The memory comes from malloc.
  static void* Allocate(size_t bytes);

  // The arguments that give another thread the same limit as this one.
  struct Terms {
    size_t max_memory;
    size_t threads;
  };
  static Terms Current();

  // How many of those errors there have been.
  size_t refusals() const { return refusals_; }

 private:
  // What the system said at the last look.
  struct Sample {
    int64_t private_bytes;
    int64_t faults_of_other_threads;
  };

  size_t Held();
  absl::Status Check(size_t bytes);

  ProcessLimit* outer_;
  size_t max_memory_;
  size_t threads_;
  Counts counts_;
  std::optional<Sample> last_sample_;
  int64_t growth_ = 0;
  size_t unchecked_bytes_ = 0;
  size_t refusals_ = 0;
  std::chrono::steady_clock::time_point next_poll_;
};

// For tests. While one lives, the thread's ProcessLimit grants so many requests
// for memory, and refuses the next one, or all later ones. Far smaller
// allocations than usual then throw.
class ForcedRefusal {
 public:
  ForcedRefusal(uint64_t granted, bool lasts);
  ForcedRefusal(const ForcedRefusal&) = delete;
  ForcedRefusal& operator=(const ForcedRefusal&) = delete;
  ~ForcedRefusal();

  bool has_refused() const { return requests_ > granted_; }

 private:
  friend ProcessLimit;

  bool RefusesNext();

  uint64_t granted_;
  bool lasts_;
  uint64_t requests_ = 0;
  bool refuses_at_poll_ = false;
};

// The resident memory of another process, without the files that it maps. It is
// 0 on a system without /proc.
size_t PrivateBytesOf(int process);

// Asks the allocator to hand back freed memory promptly. A program that uses
// ProcessLimit calls this once.
void KeepLittleFreeMemory();

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_PROCESS_MEMORY_H_
