#ifndef CFLOBDD_BASE_RANDOM_H_
#define CFLOBDD_BASE_RANDOM_H_

#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "absl/strings/string_view.h"

namespace cflobdd {

// Seeded randomness that is the same with every standard library: SplitMix64
// (Steele, Lea and Flood, 2014). Stored records depend on its exact output.
class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) {}

  // A generator for one named use of a seed.
  Random(uint64_t seed, absl::string_view name) : state_(seed) {
    for (unsigned char byte : name) state_ = Next() ^ byte;
  }

  uint64_t Next() {
    uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  // Exactly uniform in [0, bound). Requires bound > 0.
  uint64_t Below(uint64_t bound) {
    const uint64_t excess = -bound % bound;
    uint64_t bits = Next();
    while (bits < excess) bits = Next();
    return bits % bound;
  }

  bool Bit() { return Next() >> 63 != 0; }

  // Uniform in [0, 1).
  double Fraction() { return static_cast<double>(Next() >> 11) * 0x1p-53; }

  std::vector<uint32_t> Permutation(uint32_t size) {
    std::vector<uint32_t> items(size);
    std::iota(items.begin(), items.end(), 0);
    for (uint32_t i = size; i > 1; --i)
      std::swap(items[i - 1], items[Below(i)]);
    return items;
  }

 private:
  uint64_t state_;
};

}  // namespace cflobdd

#endif  // CFLOBDD_BASE_RANDOM_H_
