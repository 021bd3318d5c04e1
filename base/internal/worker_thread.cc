#include "base/internal/worker_thread.h"

#include <atomic>
#include <chrono>
#include <thread>

#include "absl/cleanup/cleanup.h"
#include "base/internal/process_memory.h"
#include "base/internal/stop.h"

namespace cflobdd::internal {
namespace {

constexpr size_t kSegmentBytes = size_t{2} << 20;
constexpr size_t kSegments = 32;
constexpr std::chrono::microseconds kTimeToSpin(500);

// Starting a thread takes about as long as a tenth of these.
constexpr uint64_t kStepsWorthAThread = 1 << 16;

bool TakeCore(std::atomic<int>* idle_cores) {
  if (idle_cores == nullptr) return false;
  int idle = idle_cores->load();
  while (idle > 0 && !idle_cores->compare_exchange_weak(idle, idle - 1))
    continue;
  return idle > 0;
}

}  // namespace

WorkerThread::~WorkerThread() {
  if (!is_started()) return;
  {
    const std::lock_guard lock(mutex_);
    is_dismissed_ = true;
  }
  changed_.notify_all();
  thread_.reset();
  ++*budget_.limits().idle_cores;
}

void WorkerThread::TryToStart() {
  if (is_started() || !TakeCore(budget_.limits().idle_cores)) return;
  const absl::Cleanup give_back = [this] {
    if (!is_started()) ++*budget_.limits().idle_cores;
  };
  Budget* const outer = BudgetScope::budget();
  // If the system allows no more threads, the caller does the work.
  thread_ = Thread::Start([this, outer, terms = ProcessLimit::Current()] {
    const ProcessLimit limit(terms.max_memory, terms.threads + 1);
    const BudgetScope scope(outer != nullptr ? *outer : budget_);
    Work();
  });
}

const void* WorkerThread::Copy(const void* data, size_t bytes) {
  if (bytes > kSegmentBytes) return nullptr;
  auto& [segments, current] = ring_;
  while (segments.size() < kSegments)
    segments.push_back({Buffer<char>(budget_)});
  if (segments[current].bytes.size() + bytes > kSegmentBytes) {
    current = (current + 1) % kSegments;
    WaitFor(segments[current].needed_until);
    segments[current].bytes.clear();
  }
  RingBuffer::Segment& segment = segments[current];
  segment.bytes.reserve(kSegmentBytes);
  segment.needed_until = posted_ + 1;
  char* const copy = segment.bytes.end();
  segment.bytes.append({static_cast<const char*>(data), bytes});
  segment.bytes.resize((segment.bytes.size() + 3) / 4 * 4);
  return copy;
}

void WorkerThread::Enqueue(std::function<void()> task) {
  {
    const std::lock_guard lock(mutex_);
    if (!failure_.ok()) StopWith(failure_);
    tasks_.push_back(std::move(task));
    ++posted_;
  }
  changed_.notify_all();
}

void WorkerThread::WaitFor(uint64_t tasks) {
  std::unique_lock lock(mutex_);
  awaited_ = tasks;
  changed_.wait(lock, [&] { return done_ >= tasks || !failure_.ok(); });
  if (!failure_.ok()) StopWith(failure_);
}

// Waking a thread takes longer than a short task, so it does not sleep at once.
void WorkerThread::SpinWait() const {
  const auto end = std::chrono::steady_clock::now() + kTimeToSpin;
  while (posted_ == done_ && std::chrono::steady_clock::now() < end)
    std::this_thread::yield();
}

void WorkerThread::Work() {
  std::unique_lock lock(mutex_);
  while (failure_.ok()) {
    changed_.wait(lock, [&] { return is_dismissed_ || !tasks_.empty(); });
    if (is_dismissed_) return;
    std::function<void()> task = std::move(tasks_.front());
    tasks_.pop_front();
    lock.unlock();
    absl::Status status = CatchStop(task);
    task = nullptr;
    lock.lock();
    failure_ = std::move(status);
    if (++done_ == awaited_ || !failure_.ok()) changed_.notify_all();
    lock.unlock();
    SpinWait();
    lock.lock();
  }
}

void RunBoth(Budget& budget, uint64_t steps, absl::FunctionRef<void()> first,
             absl::FunctionRef<void()> second) {
  if (steps >= kStepsWorthAThread) {
    WorkerThread worker(budget);
    worker.TryToStart();
    if (worker.is_started()) {
      const absl::Status status = CatchStop([&] {
        worker.Post(first);
        second();
        worker.Wait();
      });
      if (status.ok()) return;
      if (!absl::IsResourceExhausted(status)) StopWith(status);
    }
  }
  first();
  second();
}

}  // namespace cflobdd::internal
