#include "base/internal/roots.h"

#include "base/internal/hash_map.h"

namespace cflobdd::internal {

uint64_t RootTable::Serial(uint32_t slot) {
  const auto [entry, is_new] =
      serials_.try_emplace(slots_[slot].root, next_serial_);
  next_serial_ += is_new;
  return entry->second;
}

// All memory is taken before anything moves, so that a failure loses nothing.
void RootTable::WhileMoving(absl::FunctionRef<void()> collect) {
  if (serials_.empty()) return collect();
  std::vector<std::pair<uint32_t, uint64_t>> held;
  for (uint32_t slot = 0; slot < slots_.size(); ++slot) {
    if (slots_[slot].handles == 0) continue;
    if (const auto entry = serials_.find(slots_[slot].root);
        entry != serials_.end())
      held.emplace_back(slot, entry->second);
  }
  HashMap<Root, uint64_t> moved;
  moved.reserve(held.size());
  collect();
  for (const auto& [slot, serial] : held) moved[slots_[slot].root] = serial;
  serials_.swap(moved);
}

}  // namespace cflobdd::internal
