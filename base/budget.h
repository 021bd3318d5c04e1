// Limits on memory and time.

#ifndef CFLOBDD_BASE_BUDGET_H_
#define CFLOBDD_BASE_BUDGET_H_

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>

#include "absl/status/status.h"
#include "absl/time/time.h"

namespace cflobdd {

struct Limits {
  // Bytes for nodes, groupings, arrays, caches and working space.
  size_t max_memory = std::numeric_limits<size_t>::max();
  absl::Time deadline = absl::InfiniteFuture();
  // Work stops soon after any thread sets this flag. It must outlive the work.
  const std::atomic<bool>* cancel = nullptr;
  // The number of cores that have nothing to do. Converting and counting
  // borrow one for a large diagram, and give it back afterwards.
  // Budgets may share the number. It must outlive the work.
  std::atomic<int>* idle_cores = nullptr;
  // The work calls this very often, on whichever thread it runs, and stops with
  // any error that it returns. It must not use the managers that are at work.
  absl::Status (*poll)() = nullptr;
};

// Keeps the work of one or more managers within limits. Passing one is a
// ResourceExhausted, DeadlineExceeded or Cancelled error.
class Budget {
 public:
  // By default there is no limit. Every method takes constant time.
  explicit Budget(Limits limits = {});

  const Limits& limits() const { return limits_; }
  // The bytes that are charged now, and the most that ever were.
  size_t used_memory() const { return used_.load(std::memory_order_relaxed); }
  size_t peak_memory() const { return peak_.load(std::memory_order_relaxed); }
  // How often a charge did not fit.
  size_t refusals() const { return refusals_.load(std::memory_order_relaxed); }

  // Replaces the deadline. Call this between operations only.
  void SetDeadline(absl::Time deadline);

  // The error for a passed deadline or a cancellation, if there is one.
  absl::Status CheckTime() const;

  // Counts `bytes` as used, or says that they do not fit.
  absl::Status Charge(size_t bytes);
  // Counts `bytes` as used, even past the limit.
  void ChargeRegardless(size_t bytes);
  // Gives back bytes that were charged.
  void Release(size_t bytes);

 private:
  void NotePeak(size_t used);

  Limits limits_;
  absl::Time started_;
  std::atomic<size_t> used_ = 0;
  std::atomic<size_t> peak_ = 0;
  std::atomic<size_t> refusals_ = 0;
};

// Whether the status says that a memory limit or a deadline was passed.
bool IsLimit(const absl::Status& status);

// A size for people: "640 B", "1.5 MiB".
std::string FormatBytes(uint64_t bytes);

}  // namespace cflobdd

#endif  // CFLOBDD_BASE_BUDGET_H_
