// Canonical diagrams list things in the order in which they are first met. A
// numbering gives each key the number of distinct keys that came before it.
// Resetting one costs no more than the use that went before.

#ifndef CFLOBDD_BASE_INTERNAL_NUMBERING_H_
#define CFLOBDD_BASE_INTERNAL_NUMBERING_H_

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <type_traits>

#include "absl/types/span.h"
#include "base/internal/buffer.h"
#include "base/internal/hash_index.h"
#include "base/internal/kernels.h"
#include "base/internal/stop.h"

namespace cflobdd::internal {

// For keys below a known bound.
class DenseNumbering {
 public:
  explicit DenseNumbering(Budget& budget) : number_of_(budget), keys_(budget) {}

  void Reset(size_t bound) {
    for (uint32_t key : keys()) number_of_[key] = kNone;
    size_ = 0;
    if (bound > number_of_.size()) [[unlikely]] {
      if (bound > kNone / 2) StopOutOfIds();
      keys_.resize(bound);
      number_of_.resize(bound, kNone);
    }
  }

  uint32_t Number(uint32_t key) {
    uint32_t& number = number_of_[key];
    if (number == kNone) {
      keys_[size_] = key;
      number = size_++;
    }
    return number;
  }

  // `numbers` may be where the keys are.
  void NumberAll(absl::Span<const uint32_t> keys, uint32_t* numbers) {
    if (keys.size() >= kKernelThreshold) {
      size_ = BestKernels().number(keys.data(), keys.size(), number_of_.data(),
                                   keys_.data(), size_, numbers);
    } else {
      for (uint32_t key : keys) *numbers++ = Number(key);
    }
  }

  uint32_t size() const { return size_; }
  absl::Span<const uint32_t> keys() const { return {keys_.data(), size_}; }

 private:
  Buffer<uint32_t> number_of_;
  Buffer<uint32_t> keys_;
  size_t size_ = 0;
};

// For any keys that consist of 32-bit words. A slot holds the key's number plus
// a base, which grows at each reset, so the slots of earlier uses need no
// clearing.
template <typename Key>
class HashNumbering {
  static_assert(std::has_unique_object_representations_v<Key>);

 public:
  explicit HashNumbering(Budget& budget) : keys_(budget), slots_(budget) {}

  // Comes before the first use too. `expected` is a guess at the number of
  // keys.
  void Reset(size_t expected) {
    Forget(std::bit_ceil(4 * std::clamp<size_t>(expected, 16, 4096)));
    keys_.clear();
  }

  // Resets it, and gives back its spare memory.
  void Release() {
    Reset(0);
    keys_.release();
    slots_.resize(mask_ + 1);
    slots_.shrink_to_fit();
  }

  [[gnu::always_inline]] uint32_t Number(Key key) {
    size_t i = Home(key);
    for (; slots_[i] >= base_; i = (i + 1) & mask_) {
      if (keys_[slots_[i] - base_] == key) return slots_[i] - base_;
    }
    const uint32_t number = keys_.size();
    keys_.push_back(key);
    slots_[i] = base_ + number;
    if (2 * size_t{number} > mask_) [[unlikely]]
      Grow();
    return number;
  }

  uint32_t size() const { return keys_.size(); }
  absl::Span<const Key> keys() const { return keys_; }

 private:
  size_t Home(Key key) const {
    uint64_t word = 0;
    if constexpr (sizeof(Key) <= sizeof(word)) {
      std::memcpy(&word, &key, sizeof(key));
    } else {
      word = HashItems<Key>({&key, 1});
    }
    return word * 0x9e3779b97f4a7c15 >> shift_;
  }

  // Makes the first `slots` slots an empty table.
  void Forget(size_t slots) {
    if (slots > kNone / 2) StopOutOfIds();
    if (slots > slots_.size()) [[unlikely]]
      slots_.resize(slots, 0);
    if (base_ + keys_.size() + slots >= kNone) [[unlikely]] {
      std::fill(slots_.begin(), slots_.end(), 0);
      base_ = 1;
    } else {
      base_ += keys_.size();
    }
    mask_ = slots - 1;
    shift_ = std::countl_zero(uint64_t{mask_});
  }

  [[gnu::noinline]] void Grow() {
    Forget(2 * (mask_ + 1));
    for (uint32_t number = 0; number < keys_.size(); ++number) {
      size_t i = Home(keys_[number]);
      while (slots_[i] >= base_) i = (i + 1) & mask_;
      slots_[i] = base_ + number;
    }
  }

  Buffer<Key> keys_;
  Buffer<uint32_t> slots_;
  size_t mask_ = 0;
  int shift_ = 0;
  uint32_t base_ = 1;
};

// Writes the number of each key, moves the distinct keys to the front, and says
// how many those are. A few keys are quicker without the hash table.
[[gnu::always_inline]] inline uint32_t NumberInPlace(
    HashNumbering<uint32_t>& table, absl::Span<uint32_t> keys,
    uint32_t* numbers) {
  if (keys.size() > 8) {
    table.Reset(keys.size());
    for (uint32_t key : keys) *numbers++ = table.Number(key);
    std::ranges::copy(table.keys(), keys.begin());
    return table.size();
  }
  uint32_t distinct = 0;
  for (const uint32_t key : keys) {
    uint32_t number = distinct;
    for (uint32_t i = 0; i < distinct; ++i)
      number = keys[i] == key ? i : number;
    keys[distinct] = key;
    distinct += number == distinct;
    *numbers++ = number;
  }
  return distinct;
}

struct IndexPair {
  uint32_t first;
  uint32_t second;

  friend bool operator==(IndexPair, IndexPair) = default;
};

// For pairs whose parts are below known bounds. A small range of pairs gets a
// full table. In a large one most parts have few partners, so the first pair
// for each larger part gets a place, and only the others are hashed.
class PairNumbering {
 public:
  explicit PairNumbering(Budget& budget)
      : places_(budget), keys_(budget), others_(budget) {}

  void Reset(uint32_t first_bound, uint32_t second_bound) {
    for (IndexPair key : keys_) places_[Place(key)] = kNone;
    keys_.clear();
    const size_t pairs = size_t{first_bound} * second_bound;
    row_ = pairs <= kLargestFullTable ? second_bound : 0;
    const size_t places =
        row_ > 0 ? pairs : 2 * size_t{std::max(first_bound, second_bound)};
    if (places > places_.size()) [[unlikely]]
      places_.resize(places, kNone);
    if (row_ > 0) keys_.reserve(pairs + 1);
    if (row_ == 0) others_.Reset(std::min<size_t>(others_.size(), places / 2));
  }

  [[gnu::always_inline]] uint32_t Number(IndexPair key) {
    uint32_t& number = places_[Place(key)];
    if (number == kNone) return number = Add(key);
    return row_ > 0 || keys_[number] == key ? number : Hashed(key);
  }

  // Writes the number of key_of(item) for each item.
  template <typename KeyOf>
  [[gnu::always_inline]] void NumberAll(absl::Span<const IndexPair> items,
                                        uint32_t* numbers, KeyOf key_of) {
    if (row_ == 0) {
      for (IndexPair item : items) *numbers++ = Number(key_of(item));
      return;
    }
    // Whether a key is new is hard to predict, so this loop does not branch on
    // it.
    uint32_t size = keys_.size();
    IndexPair* const keys = keys_.data();
    uint32_t* const places = places_.data();
    const size_t row = row_;
    for (IndexPair item : items) {
      const IndexPair key = keys[size] = key_of(item);
      uint32_t& place = places[key.first * row + key.second];
      const uint32_t is_new = place == kNone;
      size += is_new;
      *numbers++ = place += size & -is_new;  // kNone + size is size - 1.
    }
    keys_.resize(size);
  }

  uint32_t size() const { return keys_.size(); }
  absl::Span<const IndexPair> keys() const { return keys_; }

 private:
  static constexpr size_t kLargestFullTable = 1 << 16;

  size_t Place(IndexPair key) const {
    if (row_ > 0) return key.first * row_ + key.second;
    return 2 * size_t{std::max(key.first, key.second)} +
           (key.first < key.second);
  }

  uint32_t Hashed(IndexPair key) {
    return others_.FindOrAdd(
        FinishHash(Mix(0, Pack(key.first, key.second))),
        [&](uint32_t i) { return keys_[i] == key; }, [&] { return Add(key); });
  }

  uint32_t Add(IndexPair key) {
    keys_.push_back(key);
    return keys_.size() - 1;
  }

  Buffer<uint32_t> places_;
  Buffer<IndexPair> keys_;
  HashIndex others_;
  size_t row_ = 0;  // The width of the full table, or 0 without one.
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_NUMBERING_H_
