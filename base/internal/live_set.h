// Marks the live entries of a flat array.
//
// Everything in our arrays comes after what it refers to, so one sweep from the
// end marks all that is reachable, without recursion. The rank of an entry
// among the marked ones is then its place after compaction.

#ifndef CFLOBDD_BASE_INTERNAL_LIVE_SET_H_
#define CFLOBDD_BASE_INTERNAL_LIVE_SET_H_

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace cflobdd::internal {

// Takes 1.5 bits an entry, outside the budget, since collecting must not fail.
class LiveSet {
 public:
  explicit LiveSet(size_t size) : words_(size / 64 + 1) {}

  bool contains(size_t i) const { return (words_[i / 64] >> i % 64 & 1) != 0; }
  void Insert(size_t i) { words_[i / 64] |= uint64_t{1} << i % 64; }

  void InsertRange(size_t begin, size_t end) {
    for (; begin / 64 < end / 64; begin = (begin | 63) + 1) {
      words_[begin / 64] |= ~uint64_t{0} << begin % 64;
    }
    words_[begin / 64] |= BitsBelow(end) & ~BitsBelow(begin);
  }

  // `visit` may insert smaller entries. They are then visited too, though not
  // always in order.
  template <typename Visit>
  void ForEachDescending(Visit visit) const {
    for (size_t w = words_.size(); w-- > 0;) {
      for (uint64_t done = 0; done != words_[w];) {
        uint64_t bits = words_[w] & ~done;
        for (done |= bits; bits != 0;) {
          const int bit = 63 - std::countl_zero(bits);
          visit(static_cast<uint32_t>(64 * w + bit));
          bits &= BitsBelow(bit);
        }
      }
    }
  }

  template <typename Visit>
  void ForEachAscending(Visit visit) const {
    for (size_t w = 0; w < words_.size(); ++w) {
      for (uint64_t bits = words_[w]; bits != 0; bits &= bits - 1) {
        visit(static_cast<uint32_t>(64 * w + std::countr_zero(bits)));
      }
    }
  }

  // The least entry from i on, or a number past every entry.
  size_t NextFrom(size_t i) const {
    size_t w = i / 64;
    uint64_t bits = words_[w] & ~BitsBelow(i);
    while (bits == 0 && w + 1 < words_.size()) bits = words_[++w];
    return 64 * w + std::countr_zero(bits);
  }

  // Call this after the last insertion, and before size() or Rank().
  void Seal() {
    ranks_.resize(words_.size());
    size_ = 0;
    for (size_t w = 0; w < words_.size(); ++w) {
      ranks_[w] = size_;
      size_ += CountBits(words_[w]);
    }
  }

  uint32_t size() const { return size_; }
  // The number of entries below i.
  uint32_t Rank(size_t i) const {
    return ranks_[i / 64] + CountBits(words_[i / 64] & BitsBelow(i));
  }

 private:
  static uint64_t BitsBelow(size_t i) { return (uint64_t{1} << i % 64) - 1; }

  // std::popcount is a library call unless the whole build targets a newer
  // processor.
  static uint32_t CountBits(uint64_t x) {
    x -= x >> 1 & 0x5555555555555555;
    x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
    return ((x + (x >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56;
  }

  std::vector<uint64_t> words_;
  std::vector<uint32_t> ranks_;
  uint32_t size_ = 0;
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_LIVE_SET_H_
