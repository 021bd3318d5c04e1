#include "base/internal/hash_index.h"

#include "base/internal/stop.h"

namespace cflobdd::internal {
namespace {

constexpr size_t kFewestSlots = 16;

// Small tables stay sparse for short probes, and large ones fill up for memory.
size_t CapacityOf(size_t slots) {
  return slots <= (1 << 16) ? slots / 2 : slots / 4 * 3;
}

size_t SlotsFor(size_t ids) {
  size_t slots = ids == 0 ? 0 : kFewestSlots;
  while (CapacityOf(slots) < ids) slots *= 2;
  return slots;
}

}  // namespace

void HashIndex::Reset(size_t expected) {
  const size_t slots = SlotsFor(expected);
  slots_.resize(slots);
  if (slots > 0) std::memset(slots_.data(), 0xff, slots_.bytes());
  size_ = 0;
  capacity_ = CapacityOf(slots);
}

void HashIndex::Grow() {
  if (slots_.size() > kNone) StopOutOfIds();
  // Small tables grow in long strides, for fewer rehashes.
  Rehash(std::max(kFewestSlots,
                  (slots_.size() < (1 << 14) ? 4 : 2) * slots_.size()));
}

void HashIndex::shrink_to_fit() {
  if (SlotsFor(size_) < slots_.size())
    CatchStop([this] { Rehash(SlotsFor(size_)); }).IgnoreError();
  slots_.shrink_to_fit();
}

void HashIndex::Rehash(size_t slots) {
  Buffer<Slot> old(slots_.budget(), slots, {kNone, kNone});
  old.swap(slots_);
  capacity_ = CapacityOf(slots_.size());
  // Slots are nearly in the order of their hashes, so this runs through both
  // tables from start to end.
  for (const Slot& slot : old) {
    if (slot.id == kNone) continue;
    size_t i = Home(slot.hash);
    while (slots_[i].id != kNone) i = Next(i);
    slots_[i] = slot;
  }
}

}  // namespace cflobdd::internal
