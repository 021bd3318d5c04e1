// Every large allocation of the programs asks the thread's ProcessLimit first.
// That covers the containers of the readers and of protobuf, which know nothing
// of budgets. A small one is never refused, since destructors make those too.
//
// Only the programs link this. The libraries leave the allocator alone.

#include <algorithm>
#include <cstdlib>
#include <new>

#include "base/internal/process_memory.h"
#include "base/internal/stop.h"

// The address sanitizer brings an allocator of its own.
#ifndef CFLOBDD_SANITIZE

void* operator new(size_t bytes) {
  constexpr size_t kSmallestRefused = size_t{256} << 10;
  if (bytes >= kSmallestRefused) {
    const absl::Status status = cflobdd::internal::ProcessLimit::Admit(bytes);
    if (!status.ok()) throw cflobdd::internal::AllocationRefused(status);
  }
  void* memory = std::malloc(std::max<size_t>(bytes, 1));
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, size_t) noexcept { std::free(memory); }

#endif
