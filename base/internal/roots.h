// The roots that handles hold. A handle keeps a slot of a table, so collecting
// garbage can move what is in it.

#ifndef CFLOBDD_BASE_INTERNAL_ROOTS_H_
#define CFLOBDD_BASE_INTERNAL_ROOTS_H_

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "base/internal/buffer.h"
#include "base/internal/hash_map.h"

namespace cflobdd::internal {

// A whole diagram, as its engine packs it. Equal functions have equal roots.
enum class Root : uint64_t {};

class RootTable {
 public:
  Root operator[](uint32_t slot) const { return slots_[slot].root; }

  // After this, the next Add takes no memory, and so cannot fail.
  void MakeRoom() {
    if (free_ == kNone && slots_.size() == slots_.capacity())
      slots_.reserve(2 * slots_.size() + 16);
  }

  uint32_t Add(Root root) {
    if (free_ == kNone) {
      slots_.push_back({root, 1});
      return slots_.size() - 1;
    }
    const uint32_t slot = free_;
    free_ = Index(slots_[slot].root);
    slots_[slot] = {root, 1};
    return slot;
  }
  void Retain(uint32_t slot) { ++slots_[slot].handles; }
  void Release(uint32_t slot) {
    if (--slots_[slot].handles == 0)
      slots_[slot].root = Root{std::exchange(free_, slot)};
  }

  // Calls visit(Root&) for each root that a handle holds.
  template <typename Visit>
  void ForEach(Visit visit) {
    for (Slot& slot : slots_) {
      if (slot.handles > 0) visit(slot.root);
    }
  }
  size_t bytes() const { return slots_.size() * sizeof(Slot); }

  // A number for the slot's function that, unlike its root, stays the same for
  // as long as any handle holds the function. Handles are hashed by it.
  uint64_t Serial(uint32_t slot);

  // Runs a collection, which moves the roots, and moves their serials along.
  void WhileMoving(absl::FunctionRef<void()> collect);

 private:
  struct Slot {
    Root root;  // In a free slot, the next free one.
    uint64_t handles;
  };

  std::vector<Slot> slots_;
  uint32_t free_ = kNone;
  HashMap<Root, uint64_t> serials_;  // Only those asked for.
  uint64_t next_serial_ = 0;
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_ROOTS_H_
