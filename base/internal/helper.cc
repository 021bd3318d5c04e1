#include "base/internal/helper.h"

#include <atomic>
#include <chrono>
#include <thread>

#include "absl/cleanup/cleanup.h"
#include "base/internal/process_memory.h"
#include "base/internal/stop.h"

namespace cflobdd::internal {
namespace {

constexpr size_t kTrayBytes = size_t{2} << 20;
constexpr size_t kTrays = 32;
constexpr std::chrono::microseconds kTimeToLinger(500);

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

Helper::~Helper() {
  if (!is_started()) return;
  {
    const std::lock_guard lock(mutex_);
    is_dismissed_ = true;
  }
  changed_.notify_all();
  thread_.reset();
  ++*budget_.limits().idle_cores;
}

void Helper::TryToStart() {
  if (is_started() || !TakeCore(budget_.limits().idle_cores)) return;
  const absl::Cleanup give_back = [this] {
    if (!is_started()) ++*budget_.limits().idle_cores;
  };
  Budget* const watched = Watch::budget();
  // If the system allows no more threads, the caller does the work.
  thread_ = Thread::Start([this, watched, terms = ProcessLimit::Current()] {
    const ProcessLimit limit(terms.max_memory, terms.threads + 1);
    const Watch watch(watched != nullptr ? *watched : budget_);
    Work();
  });
}

const void* Helper::Copy(const void* data, size_t bytes) {
  if (bytes > kTrayBytes) return nullptr;
  while (trays_.size() < kTrays) trays_.push_back({Buffer<char>(budget_)});
  if (trays_[tray_].bytes.size() + bytes > kTrayBytes) {
    tray_ = (tray_ + 1) % kTrays;
    WaitFor(trays_[tray_].needed_until);
    trays_[tray_].bytes.clear();
  }
  Tray& tray = trays_[tray_];
  tray.bytes.reserve(kTrayBytes);
  tray.needed_until = posted_ + 1;
  char* const copy = tray.bytes.end();
  tray.bytes.append({static_cast<const char*>(data), bytes});
  tray.bytes.resize((tray.bytes.size() + 3) / 4 * 4);
  return copy;
}

void Helper::Enqueue(std::function<void()> task) {
  {
    const std::lock_guard lock(mutex_);
    if (!failure_.ok()) StopWith(failure_);
    tasks_.push_back(std::move(task));
    ++posted_;
  }
  changed_.notify_all();
}

void Helper::WaitFor(uint64_t tasks) {
  std::unique_lock lock(mutex_);
  awaited_ = tasks;
  changed_.wait(lock, [&] { return done_ >= tasks || !failure_.ok(); });
  if (!failure_.ok()) StopWith(failure_);
}

// Waking a thread takes longer than a short task, so it does not sleep at once.
void Helper::Linger() const {
  const auto end = std::chrono::steady_clock::now() + kTimeToLinger;
  while (posted_ == done_ && std::chrono::steady_clock::now() < end)
    std::this_thread::yield();
}

void Helper::Work() {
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
    Linger();
    lock.lock();
  }
}

void RunBoth(Budget& budget, uint64_t steps, absl::FunctionRef<void()> first,
             absl::FunctionRef<void()> second) {
  if (steps >= kStepsWorthAThread) {
    Helper helper(budget);
    helper.TryToStart();
    if (helper.is_started()) {
      const absl::Status status = CatchStop([&] {
        helper.Post(first);
        second();
        helper.Wait();
      });
      if (status.ok()) return;
      if (!absl::IsResourceExhausted(status)) StopWith(status);
    }
  }
  first();
  second();
}

}  // namespace cflobdd::internal
