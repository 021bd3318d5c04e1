// Sends every allocation to the thread's ProcessLimit. That covers the
// containers of the readers and of protobuf, which know nothing of budgets.
//
// Only the programs and the Python module link this. The libraries leave the
// allocator alone.

#include <cstddef>
#include <cstdlib>
#include <new>

#include "base/internal/process_memory.h"

using cflobdd::internal::ProcessLimit;

void* operator new(size_t bytes) { return ProcessLimit::Allocate(bytes); }

// The standard library's own would do, but a sanitizer replaces it.
void* operator new(size_t bytes, const std::nothrow_t&) noexcept {
  try {
    return ProcessLimit::Allocate(bytes);
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}

void operator delete(void* memory) noexcept { std::free(memory); }

void operator delete(void* memory, size_t) noexcept { std::free(memory); }
