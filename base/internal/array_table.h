// Interned arrays, end to end in one buffer. An id is the offset of the first
// item, and the item before it holds the length, so no id is 0.

#ifndef CFLOBDD_BASE_INTERNAL_ARRAY_TABLE_H_
#define CFLOBDD_BASE_INTERNAL_ARRAY_TABLE_H_

#include <cstdint>
#include <cstring>
#include <initializer_list>

#include "absl/types/span.h"
#include "base/internal/buffer.h"
#include "base/internal/hash_index.h"
#include "base/internal/live_set.h"
#include "base/internal/stop.h"

namespace cflobdd::internal {

template <typename T>
bool SameItems(const T* a, absl::Span<const T> b) {
  if (b.size() >= kKernelThreshold)
    return std::memcmp(a, b.data(), b.size() * sizeof(T)) == 0;
  for (size_t i = 0; i < b.size(); ++i) {
    if (!(a[i] == b[i])) return false;
  }
  return true;
}

template <typename Id, typename T>
class ArrayTable {
 public:
  explicit ArrayTable(Budget& budget) : items_(budget), index_(budget) {}

  // The items must not lie in this table.
  Id Intern(absl::Span<const T> items) {
    return Intern(items, HashItems(items));
  }

  // Returns the items' hash, and starts to fetch what interning them will need.
  [[gnu::always_inline]] uint32_t Expect(absl::Span<const T> items) const {
    const uint32_t hash = HashItems(items);
    index_.Prefetch(hash);
    return hash;
  }
  [[gnu::always_inline]] Id Intern(absl::Span<const T> items, uint32_t hash) {
    return static_cast<Id>(index_.FindOrAdd(
        hash,
        [&](uint32_t id) {
          return LengthAt(id) == items.size() &&
                 SameItems(items_.data() + id, items);
        },
        [&] { return Append(items); }));
  }

  // The span is valid until the next call of Intern.
  absl::Span<const T> operator[](Id id) const {
    return {items_.data() + Index(id), length(id)};
  }
  T at(Id id, uint32_t i) const {
    assert(i < length(id));
    return items_[Index(id) + i];
  }
  uint32_t length(Id id) const { return LengthAt(Index(id)); }

  size_t bytes() const { return items_.bytes(); }

  LiveSet NoneLive() const { return LiveSet(items_.size()); }

  // Returns false if the array was marked already.
  bool Mark(Id id, LiveSet& live) const {
    if (live.contains(Index(id) - 1)) return false;
    live.InsertRange(Index(id) - 1, Index(id) + length(id));
    return true;
  }

  // The id that a marked array has after Compact.
  static Id Moved(Id id, const LiveSet& live) {
    return static_cast<Id>(live.Rank(Index(id)));
  }

  // Keeps the marked arrays only, and passes each item through `update`.
  template <typename Update>
  void Compact(const LiveSet& live, Update update) {
    size_t kept = 0;
    for (size_t from = live.NextFrom(0); from < items_.size();
         from = live.NextFrom(from)) {
      const size_t end = from + 1 + LengthAt(from + 1);
      std::memmove(&items_[kept++], &items_[from++], sizeof(T));
      while (from < end) items_[kept++] = update(items_[from++]);
    }
    items_.resize(kept);
    index_.Reset(index_.size());
    HashIndex::Filler filler(index_);
    for (size_t id = 1; id <= kept; id += LengthAt(id) + 1) {
      filler.Add(HashItems((*this)[static_cast<Id>(id)]), id);
    }
  }
  void Compact(const LiveSet& live) {
    Compact(live, [](T item) { return item; });
  }

  void Clear() {
    items_.clear();
    index_.Reset(index_.size());
  }
  void shrink_to_fit() {
    items_.shrink_to_fit();
    index_.shrink_to_fit();
  }

 private:
  uint32_t LengthAt(size_t id) const {
    uint32_t length;
    std::memcpy(&length, &items_[id - 1], sizeof(length));
    return length;
  }

  uint32_t Append(absl::Span<const T> items) {
    const size_t id = items_.size() + 1;
    if (id + items.size() >= kNone) StopOutOfIds();
    items_.resize(id + items.size());
    const uint32_t length = items.size();
    std::memcpy(static_cast<void*>(&items_[id - 1]), &length, sizeof(length));
    std::copy(items.begin(), items.end(), items_.data() + id);
    return id;
  }

  Buffer<T> items_;
  HashIndex index_;
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_ARRAY_TABLE_H_
