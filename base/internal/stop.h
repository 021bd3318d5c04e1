// How an operation ends early. The engines' inner loops are deep recursions, in
// which passing a status up would cost time and clarity, so they throw Stop. It
// never leaves the libraries: every public function turns it into a status.

#ifndef CFLOBDD_BASE_INTERNAL_STOP_H_
#define CFLOBDD_BASE_INTERNAL_STOP_H_

#include <cstddef>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "base/budget.h"

namespace cflobdd::internal {

struct Stop {
  absl::Status status;
};

[[noreturn]] void StopWith(absl::Status status);

// Stops because a table has used up its 32-bit ids.
[[noreturn]] void StopOutOfIds();

// Runs the work, and returns why it stopped.
absl::Status CatchStop(absl::FunctionRef<void()> work);

// Looks at the deadline and the cancellation flag every so many steps.
class Pacer {
 public:
  explicit Pacer(const Budget& budget) : budget_(budget) {}

  // Returns true now and then, so that the caller can do its own chores.
  bool Step(ptrdiff_t steps = 1) {
    if ((countdown_ -= steps) > 0) [[likely]]
      return false;
    Poll();
    return true;
  }

  // All steps so far.
  uint64_t steps() const { return polled_steps_ + (kInterval - countdown_); }

 private:
  static constexpr ptrdiff_t kInterval = 1024;

  void Poll();

  const Budget& budget_;
  ptrdiff_t countdown_ = kInterval;
  uint64_t polled_steps_ = 0;
};

// Charges a budget for memory that is not in a Buffer, until it is destroyed.
class MemoryCharge {
 public:
  explicit MemoryCharge(Budget& budget, size_t bytes = 0) : budget_(budget) {
    Add(bytes);
  }
  MemoryCharge(const MemoryCharge&) = delete;
  MemoryCharge& operator=(const MemoryCharge&) = delete;
  ~MemoryCharge() { budget_.Release(charged_); }

  void Add(size_t bytes) {
    needed_ += bytes;
    if (needed_ > charged_) Settle();
  }
  void Remove(size_t bytes) { needed_ -= bytes; }

 private:
  void Settle();

  Budget& budget_;
  size_t needed_ = 0;
  size_t charged_ = 0;
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_STOP_H_
