// A second thread for one long operation, while the budget has an idle core.
//
// Code hands tasks to a WorkerThread, which runs them in the order given. If it
// has no thread, each task runs at once, on the caller's. So an algorithm is
// written only once, and computes the same on one core and on two.
//
// tests/convert/two_cores_test.cc tests it.

#ifndef CFLOBDD_BASE_INTERNAL_WORKER_THREAD_H_
#define CFLOBDD_BASE_INTERNAL_WORKER_THREAD_H_

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <type_traits>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/types/span.h"
#include "base/budget.h"
#include "base/internal/buffer.h"
#include "base/internal/thread.h"

namespace cflobdd::internal {

// What two threads write must lie this far apart, or they slow each other down.
inline constexpr size_t kCacheLine = 64;

// A task may stop. The later ones are then dropped, and the caller stops with
// the same status when it next hands over a task or waits.
class WorkerThread {
 public:
  explicit WorkerThread(Budget& budget) : budget_(budget) {}
  WorkerThread(const WorkerThread&) = delete;
  WorkerThread& operator=(const WorkerThread&) = delete;
  // Drops the tasks that have not begun, and gives the core back.
  ~WorkerThread();

  // Starts the thread, if it is not running and a core is idle. It works within
  // the caller's BudgetScope and ProcessLimit.
  void TryToStart();
  bool is_started() const { return thread_ != nullptr; }

  template <typename Task>
  void Post(Task task) {
    is_started() ? Enqueue(std::move(task)) : task();
  }

  // Runs task(items), on a copy if need be. The caller may then reuse its own.
  template <typename T, typename Task>
  void Post(absl::Span<const T> items, Task task) {
    static_assert(std::is_trivially_copyable_v<T> && alignof(T) <= 4);
    if (!is_started()) return task(items);
    const void* copy = Copy(items.data(), items.size() * sizeof(T));
    if (copy != nullptr) items = {static_cast<const T*>(copy), items.size()};
    Enqueue([items, task = std::move(task)] { task(items); });
    if (copy == nullptr) Wait();
  }

  // Returns when all tasks are done.
  void Wait() { WaitFor(posted_); }

 private:
  // Holds the tasks' copies, and so limits how far the caller runs ahead.
  struct RingBuffer {
    struct Segment {
      Buffer<char> bytes;
      uint64_t needed_until = 0;  // So many tasks are done.
    };
    std::vector<Segment> segments;
    size_t current = 0;
  };

  // Returns null if the bytes are too many for a segment.
  const void* Copy(const void* data, size_t bytes);
  void Enqueue(std::function<void()> task);
  void WaitFor(uint64_t tasks);
  void SpinWait() const;
  void Work();

  Budget& budget_;
  std::unique_ptr<Thread> thread_;
  RingBuffer ring_;
  std::atomic<uint64_t> posted_ = 0;

  std::mutex mutex_;  // Guards the rest.
  std::condition_variable changed_;
  std::deque<std::function<void()>> tasks_;
  uint64_t done_ = 0;
  uint64_t awaited_ = 0;  // The caller sleeps until so many are done.
  absl::Status failure_;
  bool is_dismissed_ = false;
};

// Runs two pieces of work that share nothing they write. `steps` is a guess at
// their length. If that is worth a thread and a core is idle, they run at once.
// If memory then runs out, both are run again, one after the other.
void RunBoth(Budget& budget, uint64_t steps, absl::FunctionRef<void()> first,
             absl::FunctionRef<void()> second);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_WORKER_THREAD_H_
