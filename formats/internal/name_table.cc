#include "formats/internal/name_table.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "absl/hash/hash.h"
#include "base/internal/hash_index.h"
#include "base/internal/stop.h"

namespace cflobdd::internal::formats {
namespace {

// A short name fits in a key together with its length.
constexpr size_t kLongestShortName = 7;

constexpr size_t kSlotsThatFitACache = 1 << 18;
constexpr size_t kBytesAhead = 256;

uint64_t KeyOf(absl::string_view name) {
  if (name.size() > kLongestShortName)
    return absl::Hash<absl::string_view>()(name) | uint64_t{1} << 63;
  uint64_t key = name.size();
  for (char c : name) key = key << 8 | static_cast<unsigned char>(c);
  return key;
}

// A wrong guess at where a name ends only wastes a fetch.
bool MayEndName(char c) {
  return static_cast<unsigned char>(c) <= ' ' || c == ',' || c == '=' ||
         c == '(' || c == ')';
}

}  // namespace

NameTable::NameTable(Budget& budget)
    : slots_(budget, 64, {.number = kNone}), names_(budget) {}

size_t NameTable::Home(uint64_t key, uint32_t scope) const {
  return FinishHash(Mix(scope, key)) * slots_.size() >> 32;
}

size_t NameTable::PlaceOf(absl::string_view name, uint64_t key,
                          uint32_t scope) const {
  for (size_t i = Home(key, scope);; i = (i + 1) & (slots_.size() - 1)) {
    const Slot& slot = slots_[i];
    if (slot.number == kNone ||
        (slot.key == key && slot.scope == scope &&
         (name.size() <= kLongestShortName || names_[slot.number] == name)))
      return i;
  }
}

uint32_t NameTable::Number(absl::string_view name, uint32_t scope) {
  if (names_.size() >= slots_.size() / 4 * 3) Grow();
  const uint64_t key = KeyOf(name);
  Slot& slot = slots_[PlaceOf(name, key, scope)];
  if (slot.number == kNone) {
    names_.push_back(name);
    slot = {key, scope, size() - 1};
  }
  return slot.number;
}

std::optional<uint32_t> NameTable::Find(absl::string_view name,
                                        uint32_t scope) const {
  const uint32_t number = slots_[PlaceOf(name, KeyOf(name), scope)].number;
  return number == kNone ? std::nullopt : std::optional(number);
}

void NameTable::LookAhead(absl::string_view text, uint32_t scope) {
  if (slots_.size() <= kSlotsThatFitACache) return;
  const char* next = std::max(text.data(), looked_up_to_, std::less<>());
  const char* const goal = text.data() + std::min(text.size(), kBytesAhead);
  const char* const end = text.data() + std::min(text.size(), 2 * kBytesAhead);
  while (next < goal) {
    const char* const start = next;
    next = std::find_if(start, end, MayEndName);
    if (next == start) {
      ++next;
    } else {
      const absl::string_view word(start, next - start);
      __builtin_prefetch(&slots_[Home(KeyOf(word), scope)]);
    }
  }
  looked_up_to_ = next;
}

// Slots are nearly in the order of their homes, so this runs through both
// tables from start to end.
void NameTable::Grow() {
  const Buffer<Slot> old = std::exchange(
      slots_,
      Buffer<Slot>(slots_.budget(), 2 * slots_.size(), {.number = kNone}));
  for (const Slot& slot : old) {
    CheckStop();
    if (slot.number == kNone) continue;
    size_t i = Home(slot.key, slot.scope);
    while (slots_[i].number != kNone) i = (i + 1) & (slots_.size() - 1);
    slots_[i] = slot;
  }
}

}  // namespace cflobdd::internal::formats
