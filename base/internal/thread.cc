#include "base/internal/thread.h"

#include <sys/resource.h>

namespace cflobdd::internal {

std::unique_ptr<Thread> Thread::Start(std::function<void()> work) {
  std::unique_ptr<Thread> thread(new Thread(std::move(work)));
  const auto run = [](void* self) -> void* {
    static_cast<Thread*>(self)->work_();
    return nullptr;
  };
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return nullptr;
  thread->is_started_ =
      pthread_attr_setstacksize(&attributes, kStackBytes) == 0 &&
      pthread_create(&thread->id_, &attributes, run, thread.get()) == 0;
  pthread_attr_destroy(&attributes);
  return thread->is_started_ ? std::move(thread) : nullptr;
}

Thread::~Thread() {
  if (is_started_) pthread_join(id_, nullptr);
}

void RunWithFullStack(const std::function<void()>& work) {
  rlimit stack = {};
  bool has_stack = getrlimit(RLIMIT_STACK, &stack) == 0;
  if (has_stack && stack.rlim_cur < kStackBytes) {
    stack.rlim_cur = kStackBytes;
#ifdef __linux__
    has_stack = setrlimit(RLIMIT_STACK, &stack) == 0;
#else
    has_stack = false;  // Elsewhere the main thread's stack cannot grow.
#endif
  }
  if (has_stack || Thread::Start(work) == nullptr) work();
}

}  // namespace cflobdd::internal
