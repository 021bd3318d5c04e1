// Canonical diagrams list things in the order in which they are first met. A
// numbering gives each key the number of distinct keys that came before it.
// Resetting one costs no more than the use that went before.

#ifndef CFLOBDD_BASE_INTERNAL_NUMBERING_H_
#define CFLOBDD_BASE_INTERNAL_NUMBERING_H_

#include <algorithm>
#include <cstdint>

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

// For any keys that consist of 32-bit words.
template <typename Key>
class HashNumbering {
 public:
  explicit HashNumbering(Budget& budget) : keys_(budget), index_(budget) {}

  void Reset() { keys_.clear(); }

  uint32_t Number(Key key) {
    if (keys_.size() > kMostScanned) return Hashed(key);
    for (size_t i = 0; i < keys_.size(); ++i) {
      if (keys_[i] == key) return i;
    }
    keys_.push_back(key);
    if (keys_.size() > kMostScanned) [[unlikely]]
      StartHashing();
    return keys_.size() - 1;
  }

  uint32_t size() const { return keys_.size(); }
  absl::Span<const Key> keys() const { return keys_; }

 private:
  static constexpr size_t kMostScanned = 8;

  static uint32_t Hash(const Key& key) { return HashItems<Key>({&key, 1}); }

  [[gnu::noinline]] void StartHashing() {
    index_.Reset(std::clamp<size_t>(index_.size(), 32, 512));
    for (size_t i = 0; i < keys_.size(); ++i) index_.Add(Hash(keys_[i]), i);
  }

  uint32_t Hashed(Key key) {
    return index_.FindOrAdd(
        Hash(key), [&](uint32_t i) { return keys_[i] == key; },
        [&] {
          keys_.push_back(key);
          return keys_.size() - 1;
        });
  }

  Buffer<Key> keys_;
  HashIndex index_;
};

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
    keys_.reserve(size + items.size());
    IndexPair* const keys = keys_.data();
    uint32_t* const places = places_.data();
    const size_t row = row_;
    for (IndexPair item : items) {
      const IndexPair key = keys[size] = key_of(item);
      uint32_t& place = places[key.first * row + key.second];
      const uint32_t number = *numbers++ = place = std::min(place, size);
      size += number == size;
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
