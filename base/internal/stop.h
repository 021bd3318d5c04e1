// How an operation ends early. The engines' inner loops are deep recursions, in
// which passing a status up would cost time and clarity, so they throw Stop. It
// never leaves the libraries: every public function turns it into a status.
//
// Every loop that can be long checks whether to stop. A new one calls
//
//   engine.CountWork()   in an engine's cached recursion, whose caches may
//   grow; engine.CheckStop()   in any other code that has an engine;
//   CheckStop()          everywhere else.

#ifndef CFLOBDD_BASE_INTERNAL_STOP_H_
#define CFLOBDD_BASE_INTERNAL_STOP_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <new>
#include <optional>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "base/budget.h"

namespace cflobdd::internal {

struct Stop {
  absl::Status status;
};

// What a program's operator new throws when a ProcessLimit refuses it.
struct AllocationRefused : std::bad_alloc {
  explicit AllocationRefused(absl::Status why) : status(std::move(why)) {}

  absl::Status status;
};

[[noreturn]] void StopWith(absl::Status status);

// Stops because a table has used up its 32-bit ids.
[[noreturn]] void StopOutOfIds();

// The error for memory that the system refuses, whatever our own limit says.
absl::Status OutOfSystemMemory();

// Runs the work, and returns why it stopped.
absl::Status CatchStop(absl::FunctionRef<void()> work);

// The same for work that can also fail by returning a Status or a StatusOr.
template <typename Work>
auto ResultOrStop(Work work) {
  std::optional<decltype(work())> result;
  absl::Status stopped = CatchStop([&] { result.emplace(work()); });
  return stopped.ok() ? *std::move(result) : decltype(work())(stopped);
}

// For work that calls a user's code. Any exception but a Stop or a lack of
// memory becomes an Aborted error.
absl::Status CatchFailure(absl::FunctionRef<absl::Status()> work);

// While one lives, its thread passes the limits of budgets. It is for a public
// function that has no way to fail.
class Unstoppable {
 public:
  Unstoppable() : was_active_(std::exchange(is_active_, true)) {}
  Unstoppable(const Unstoppable&) = delete;
  Unstoppable& operator=(const Unstoppable&) = delete;
  ~Unstoppable() { is_active_ = was_active_; }

  static bool is_active() { return is_active_; }

 private:
  static inline thread_local bool is_active_ = false;

  bool was_active_;
};

// Looks at the deadline, the cancellation flag and the process's memory every
// so many steps.
class StopChecker {
 public:
  explicit StopChecker(const Budget& budget) : budget_(budget) {}

  // Returns true now and then, so that the caller can do its own chores.
  bool CheckStop(ptrdiff_t steps = 1) {
    if ((countdown_ -= steps) > 0) [[likely]]
      return false;
    CheckNow();
    return true;
  }

  // Makes the next step look at the limits.
  void Hurry() { checked_steps_ -= std::exchange(countdown_, 0); }

  // All steps so far.
  uint64_t steps() const { return checked_steps_ + (kInterval - countdown_); }

 private:
  static constexpr ptrdiff_t kInterval = 1024;

  void CheckNow();

  const Budget& budget_;
  ptrdiff_t countdown_ = kInterval;
  uint64_t checked_steps_ = 0;
};

// Makes a budget known to code that is not handed one, such as the readers and
// the arithmetic on long numbers. It applies to the thread that made it, for as
// long as it lives. Whoever makes one must catch Stop.
class BudgetScope {
 public:
  explicit BudgetScope(Budget& budget)
      : budget_(budget),
        checker_(budget),
        outer_(std::exchange(current_, this)) {}
  BudgetScope(const BudgetScope&) = delete;
  BudgetScope& operator=(const BudgetScope&) = delete;
  ~BudgetScope() { current_ = outer_; }

  // The thread's budget, or null if it has none.
  static Budget* budget() {
    return current_ == nullptr ? nullptr : &current_->budget_;
  }

  // The steps of CheckStop in the thread's innermost scope.
  static uint64_t steps() {
    return current_ == nullptr ? 0 : current_->checker_.steps();
  }

  // Makes the thread's next CheckStop look at the limits.
  static void Hurry() {
    if (current_ != nullptr) current_->checker_.Hurry();
  }

 private:
  friend void CheckStop(size_t steps);

  static inline thread_local BudgetScope* current_ = nullptr;

  Budget& budget_;
  StopChecker checker_;
  BudgetScope* outer_;
};

// In a BudgetScope it may stop, and otherwise it does nothing.
inline void CheckStop(size_t steps = 1) {
  if (BudgetScope* scope = BudgetScope::current_)
    scope->checker_.CheckStop(static_cast<ptrdiff_t>(steps));
}

// Looks at the limits at once, as after a wait.
inline void CheckStopNow() { CheckStop(size_t{1} << 20); }

// A comparison that may stop, for sorting many items.
template <typename Less = std::less<>>
auto Stoppable(Less less = {}) {
  return [less](const auto& a, const auto& b) {
    CheckStop();
    return less(a, b);
  };
}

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
    if (needed_ + bytes > charged_) Settle(needed_ + bytes);
    needed_ += bytes;
  }
  void Remove(size_t bytes) { needed_ -= bytes; }

 private:
  void Settle(size_t needed);

  Budget& budget_;
  size_t needed_ = 0;
  size_t charged_ = 0;
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_STOP_H_
