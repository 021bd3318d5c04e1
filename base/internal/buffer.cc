#include "base/internal/buffer.h"

#include <sys/mman.h>

#include <cstdlib>
#include <cstring>
#include <new>

#include "base/internal/process_memory.h"
#include "base/internal/stop.h"

namespace cflobdd::internal {
namespace {

constexpr size_t kHugePage = size_t{2} << 20;
constexpr size_t kSmallestMapping = kHugePage / 2;
// From here on, faulting in small pages costs about as much as clearing a huge
// one.
constexpr size_t kWorthAHugePage = kHugePage / 16;
constexpr size_t kSmallestBlock = 64;

bool IsMapped(size_t bytes) { return bytes >= kSmallestMapping; }

size_t RoundUp(size_t bytes) {
  if (!IsMapped(bytes)) return std::max(bytes, kSmallestBlock);
  return (bytes + kHugePage - 1) & ~(kHugePage - 1);
}

// Fresh pages that start at a multiple of the huge page size, or null.
void* MapAligned(size_t bytes) {
  void* mapping = mmap(nullptr, bytes + kHugePage, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapping == MAP_FAILED) return nullptr;
  const size_t before = -reinterpret_cast<uintptr_t>(mapping) & (kHugePage - 1);
  char* start = static_cast<char*>(mapping) + before;
  if (before > 0) munmap(mapping, before);
  munmap(start + bytes, kHugePage - before);
#ifdef MADV_HUGEPAGE
  madvise(start, bytes, MADV_HUGEPAGE);
#endif
  return start;
}

// Moves a mapped block to the start of a larger one. Linux need not copy it.
bool MoveMapping(Block from, Block to) {
#ifdef MREMAP_FIXED
  return mremap(from.data, from.bytes, to.bytes, MREMAP_MAYMOVE | MREMAP_FIXED,
                to.data) != MAP_FAILED;
#else
  std::memcpy(to.data, from.data, from.bytes);
  return munmap(from.data, from.bytes) == 0;
#endif
}

// The block's content in a larger block, or null.
void* Enlarge(Block block, size_t bytes) {
  if (!IsMapped(bytes)) return std::realloc(block.data, bytes);
  void* data = MapAligned(bytes);
  if (data == nullptr || block.data == nullptr) return data;
  if (!IsMapped(block.bytes)) {
    std::memcpy(data, block.data, block.bytes);
    std::free(block.data);
  } else if (!MoveMapping(block, {data, bytes})) {
    munmap(data, bytes);
    return nullptr;
  }
  return data;
}

}  // namespace

Block GrowBlock(Block block, size_t needed, size_t wanted, Budget& budget) {
  // Near the limit, spare room in one block would starve the others.
  const size_t limit = budget.limits().max_memory;
  size_t spare = (limit - std::min(limit, budget.used_memory())) / 8;
  if (needed >= kWorthAHugePage)
    spare = std::min(spare, ProcessLimit::Room() / 8);
  if (needed >= kWorthAHugePage && spare >= 8 * kHugePage)
    wanted = std::max(wanted, kHugePage);
  const size_t bytes =
      RoundUp(std::max(needed, std::min(wanted, block.bytes + spare)));
  if (Unstoppable::is_active()) {
    budget.ChargeRegardless(bytes - block.bytes);
  } else if (absl::Status status = budget.Charge(bytes - block.bytes);
             !status.ok()) {
    StopWith(status);
  }
  void* data = Enlarge(block, bytes);
  if (data == nullptr) {
    budget.Release(bytes - block.bytes);
    throw std::bad_alloc();
  }
  return {data, bytes};
}

Block ShrinkBlock(Block block, size_t needed, Budget& budget) {
  Block smaller = {nullptr, needed == 0 ? 0 : RoundUp(needed)};
  if (smaller.bytes >= block.bytes) return block;
  if (IsMapped(smaller.bytes)) {
    smaller.data = block.data;
    munmap(static_cast<char*>(block.data) + smaller.bytes,
           block.bytes - smaller.bytes);
  } else {
    if (needed > 0) {
      smaller.data = std::malloc(smaller.bytes);
      if (smaller.data == nullptr) return block;
      std::memcpy(smaller.data, block.data, needed);
    }
    if (IsMapped(block.bytes)) {
      munmap(block.data, block.bytes);
    } else {
      std::free(block.data);
    }
  }
  budget.Release(block.bytes - smaller.bytes);
  return smaller;
}

}  // namespace cflobdd::internal
