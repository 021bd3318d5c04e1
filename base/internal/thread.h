// A thread with a stack of our own choosing. That of a std::thread depends on
// `ulimit -s`, and has only 2 MiB where that is unlimited.

#ifndef CFLOBDD_BASE_INTERNAL_THREAD_H_
#define CFLOBDD_BASE_INTERNAL_THREAD_H_

#include <pthread.h>

#include <cstddef>
#include <functional>
#include <memory>
#include <utility>

namespace cflobdd::internal {

// Operations recurse once for each level of a decomposition, and the deepest
// that is allowed takes about half of this.
inline constexpr size_t kStackBytes = size_t{16} << 20;

class Thread {
 public:
  // Returns null if the system allows no more threads.
  static std::unique_ptr<Thread> Start(std::function<void()> work);

  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;
  // Waits until the work has ended.
  ~Thread();

 private:
  explicit Thread(std::function<void()> work) : work_(std::move(work)) {}

  std::function<void()> work_;
  pthread_t id_ = {};
  bool is_started_ = false;
};

// Runs the work on the main thread if `ulimit -s` allows it as much stack as a
// Thread has, and otherwise on one of those.
void RunWithFullStack(const std::function<void()>& work);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_THREAD_H_
