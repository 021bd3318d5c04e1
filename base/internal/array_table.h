// Interned arrays, end to end in one buffer. An id is the offset of the first
// item, and the item before it holds the length, so no id is 0.

#ifndef CFLOBDD_BASE_INTERNAL_ARRAY_TABLE_H_
#define CFLOBDD_BASE_INTERNAL_ARRAY_TABLE_H_

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <type_traits>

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
  [[gnu::always_inline]] Id Intern(absl::Span<const T> items) {
    const uint32_t hash = Hash(items);
    return static_cast<Id>(index_.FindOrAdd(
        hash,
        [&](uint32_t id) {
          return IsExact(hash) || (LengthAt(id) == items.size() &&
                                   SameItems(items_.data() + id, items));
        },
        [&] { return Append(items); }));
  }

  // Stores an array that is not expected again, without looking for it.
  Id Add(absl::Span<const T> items) { return static_cast<Id>(Append(items)); }

  // The span is valid until the next array is stored.
  absl::Span<const T> operator[](Id id) const {
    return {items_.data() + Index(id), length(id)};
  }
  T at(Id id, uint32_t i) const {
    assert(i < length(id));
    return items_[Index(id) + i];
  }
  uint32_t length(Id id) const { return LengthAt(Index(id)); }

  // Items of two words leave one free beside the length, for the table's owner.
  // It is 0 in a new array, and again after Compact.
  uint32_t note(Id id) const requires(sizeof(T) == 8) {
    return HeaderOf(Index(id))[1];
  }
  void SetNote(Id id, uint32_t note) requires(sizeof(T) == 8) {
    WriteHeader(Index(id), length(id), note);
  }

  size_t bytes() const { return items_.bytes(); }

  // Every id is below this.
  size_t bound() const { return items_.size() + 1; }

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
      WriteHeader(++kept, end - ++from);
      while (from < end) items_[kept++] = update(items_[from++]);
    }
    items_.resize(kept);
    index_.Reset(index_.size());
    HashIndex::Filler filler(index_);
    for (size_t id = 1; id <= kept; id += LengthAt(id) + 1) {
      filler.Add(Hash((*this)[static_cast<Id>(id)]), id);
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
  // A short array of small numbers fits into its hash, whose last bit is
  // then 1. Such a hash belongs to no other array, so there is nothing more to
  // compare.
  static bool IsExact(uint32_t hash) { return (hash & 1) != 0; }
  [[gnu::always_inline]] static uint32_t Hash(absl::Span<const T> items) {
    if constexpr (std::is_same_v<T, uint32_t>) {
      // The bits for each item, of 27 in all. Four more hold the length.
      static constexpr uint8_t kBits[] = {27, 27, 13, 9, 6, 5, 4, 3, 3, 3};
      if (items.size() < std::size(kBits)) {
        const int bits = kBits[items.size()];
        uint32_t code = 0;
        uint32_t all = 0;
        for (uint32_t item : items) {
          code = code << bits | item;
          all |= item;
        }
        // An odd factor mixes the bits and loses none.
        if (all >> bits == 0)
          return (code << 4 | items.size()) * 0x9e3779b1 << 1 | 1;
      }
    }
    return HashItems(items) & ~uint32_t{1};
  }

  using Header = std::array<uint32_t, sizeof(T) / 4>;
  Header HeaderOf(size_t id) const {
    return std::bit_cast<Header>(items_[id - 1]);
  }
  uint32_t LengthAt(size_t id) const { return HeaderOf(id)[0]; }
  void WriteHeader(size_t id, uint32_t length, uint32_t note = 0) {
    Header header = {length};
    if constexpr (sizeof(T) == 8) header[1] = note;
    items_[id - 1] = std::bit_cast<T>(header);
  }

  [[gnu::noinline]] uint32_t Append(absl::Span<const T> items) {
    const size_t id = items_.size() + 1;
    if (id + items.size() >= kNone) StopOutOfIds();
    items_.resize(id + items.size());
    WriteHeader(id, items.size());
    std::copy(items.begin(), items.end(), items_.data() + id);
    return id;
  }

  Buffer<T> items_;
  HashIndex index_;
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_ARRAY_TABLE_H_
