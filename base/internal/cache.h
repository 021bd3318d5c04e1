// A bounded memo table. A key has one place, and a new entry overwrites the
// old.

#ifndef CFLOBDD_BASE_INTERNAL_CACHE_H_
#define CFLOBDD_BASE_INTERNAL_CACHE_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "base/diagram.h"
#include "base/internal/buffer.h"
#include "base/internal/stop.h"

namespace cflobdd::internal {

// A key of all zeros marks an empty place, and must not be used.
template <size_t kKeyWords, typename Result>
class Cache {
 public:
  using Key = std::array<uint32_t, kKeyWords>;

  explicit Cache(Budget& budget) : entries_(budget, kFewestEntries, Entry{}) {}

  // The pointer is valid until the cache changes.
  [[gnu::always_inline]] const Result* Find(const Key& key) {
    const Entry& entry = entries_[Place(key)];
    uint32_t difference = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < kKeyWords; ++i) difference |= entry.key[i] ^ key[i];
    if (difference != 0) {
      ++misses_;
      return nullptr;
    }
    ++hits_;
    return &entry.result;
  }

  [[gnu::always_inline]] void Prefetch(const Key& key) const {
    __builtin_prefetch(entries_.data() + Place(key));
  }

  void Insert(const Key& key, Result result) {
    entries_[Place(key)] = {key, result};
    ++insertions_;
  }

  template <typename Compute>
  [[gnu::always_inline]] Result FindOrCompute(const Key& key, Compute compute) {
    if (const Result* known = Find(key)) return *known;
    const Result result = compute();
    Insert(key, result);
    return result;
  }

  void AddStatistics(ManagerStatistics& statistics) const {
    statistics.cache_lookups += hits_ + misses_;
    statistics.cache_hits += hits_;
  }

  // Doubles a cache that is filling up, if it then has at most `max_bytes` and
  // an eighth of the budget.
  void GrowIfBusy(size_t max_bytes) {
    const size_t bound =
        std::min(max_bytes, entries_.budget().limits().max_memory / 8);
    if (insertions_ < entries_.size() / 2 || 2 * entries_.bytes() > bound)
      return;
    insertions_ = 0;
    const size_t old_size = entries_.size();
    if (!CatchStop([&] { entries_.resize(2 * old_size); }).ok()) return;
    // The entry at i now belongs at 2i or 2i + 1. A copy in the wrong place is
    // harmless.
    for (size_t i = old_size; i-- > 0;)
      entries_[2 * i] = entries_[2 * i + 1] = entries_[i];
  }

  void Clear() {
    std::memset(static_cast<void*>(entries_.data()), 0, entries_.bytes());
    insertions_ = 0;
  }

  // Clears the cache and gives back its memory.
  void Release() {
    entries_.resize(kFewestEntries);
    entries_.shrink_to_fit();
    Clear();
  }

 private:
  struct Entry {
    Key key;
    Result result;
  };

  static constexpr size_t kFewestEntries = 64;

  size_t Place(const Key& key) const {
    constexpr uint64_t kMultipliers[] = {
        0x9e3779b97f4a7c15, 0xc2b2ae3d27d4eb4f, 0xd6e8feb86659fd93,
        0xbf58476d1ce4e5b9, 0x94d049bb133111eb, 0xff51afd7ed558ccd};
    uint64_t hash = 0;
#pragma GCC unroll 8
    for (size_t i = 0; i < kKeyWords; ++i) hash += key[i] * kMultipliers[i];
    return (hash >> 32) * entries_.size() >> 32;
  }

  Buffer<Entry> entries_;
  size_t insertions_ = 0;
  uint64_t hits_ = 0;
  uint64_t misses_ = 0;
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_CACHE_H_
