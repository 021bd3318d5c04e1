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

// A large table takes seconds, so this may stop, and then changes nothing.
void HashIndex::Rehash(size_t slots) {
  constexpr size_t kStride = 1 << 16;
  StopChecker checker(slots_.budget());
  HashIndex fresh(slots_.budget());
  fresh.slots_.reserve(slots);
  while (fresh.slots_.size() < slots) {
    if (!fresh.slots_.empty()) checker.CheckStop(kStride);
    fresh.slots_.resize(std::min(slots, fresh.slots_.size() + kStride),
                        {kNone, kNone});
  }
  // Slots are nearly in the order of their hashes, so this runs through both
  // tables from start to end.
  for (size_t first = 0; first < slots_.size(); first += kStride) {
    if (first > 0) checker.CheckStop(kStride);
    for (Slot slot : absl::MakeSpan(slots_).subspan(first, kStride)) {
      if (slot.id == kNone) continue;
      size_t i = fresh.Home(slot.hash);
      while (fresh.slots_[i].id != kNone) i = fresh.Next(i);
      fresh.slots_[i] = slot;
    }
  }
  slots_.swap(fresh.slots_);
  capacity_ = CapacityOf(slots);
}

}  // namespace cflobdd::internal
