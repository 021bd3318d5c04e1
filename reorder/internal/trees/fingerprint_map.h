// A fingerprint is a hash of 64 bits that stands for the thing itself. The
// search for a tree compares only those. Two that are equal by chance can make
// it misjudge a move, but no size that it works out is ever reported.

#ifndef CFLOBDD_REORDER_INTERNAL_TREES_FINGERPRINT_MAP_H_
#define CFLOBDD_REORDER_INTERNAL_TREES_FINGERPRINT_MAP_H_

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "base/internal/buffer.h"
#include "base/random.h"

namespace cflobdd::internal::reorder {

// It is never 0.
enum class Fingerprint : uint64_t {};

// That of the empty sequence. It must not look like any small item.
inline constexpr Fingerprint kEmpty{0x243f6a8885a308d3};

// That of a sequence, from that of all but its last item.
template <typename Item>
Fingerprint Extended(Fingerprint before, Item item) {
  const uint64_t bits = std::rotl(static_cast<uint64_t>(before), 29) * 5 +
                        static_cast<uint64_t>(item);
  return Fingerprint{std::max<uint64_t>(Random(bits).Next(), 1)};
}

// Unlike HashMap, it can erase, and is charged to a budget.
template <typename T>
class FingerprintMap {
 public:
  explicit FingerprintMap(Budget& budget) : slots_(budget, 16, Slot{}) {}

  size_t bytes() const { return slots_.bytes(); }

  // Null if there is none. Pointers and references last until the next change.
  T* Find(Fingerprint key) {
    Slot& slot = slots_[Place(key)];
    return slot.key == key ? &slot.value : nullptr;
  }

  // A new value is T{}.
  T& operator[](Fingerprint key) {
    if (2 * size_ >= slots_.size()) [[unlikely]]
      Grow();
    Slot& slot = slots_[Place(key)];
    if (slot.key != key) {
      slot = {key, T{}};
      ++size_;
    }
    return slot.value;
  }

  // The key must be there. Those after it move up where they may.
  void Erase(Fingerprint key) {
    size_t gap = Place(key);
    for (size_t i = Wrap(gap + 1); slots_[i].key != Fingerprint{};
         i = Wrap(i + 1)) {
      if (Wrap(i - Home(slots_[i].key)) >= Wrap(i - gap))
        slots_[std::exchange(gap, i)] = slots_[i];
    }
    slots_[gap].key = Fingerprint{};
    --size_;
  }

  void Clear() { *this = FingerprintMap(slots_.budget()); }

 private:
  struct Slot {
    Fingerprint key;
    T value;
  };

  size_t Wrap(size_t i) const { return i & (slots_.size() - 1); }
  size_t Home(Fingerprint key) const { return Wrap(static_cast<size_t>(key)); }
  size_t Place(Fingerprint key) const {
    size_t i = Home(key);
    while (slots_[i].key != key && slots_[i].key != Fingerprint{})
      i = Wrap(i + 1);
    return i;
  }

  [[gnu::noinline]] void Grow() {
    Buffer<Slot> old(slots_.budget(), 2 * slots_.size(), Slot{});
    old.swap(slots_);
    for (const Slot& slot : old) {
      if (slot.key != Fingerprint{}) slots_[Place(slot.key)] = slot;
    }
  }

  Buffer<Slot> slots_;
  size_t size_ = 0;
};

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_TREES_FINGERPRINT_MAP_H_
