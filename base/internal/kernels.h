// The loops over long arrays, in a portable version and in a vector version
// that is chosen at run time. Both give the same results.

#ifndef CFLOBDD_BASE_INTERNAL_KERNELS_H_
#define CFLOBDD_BASE_INTERNAL_KERNELS_H_

#include <cstddef>
#include <cstdint>

namespace cflobdd::internal {

// Shorter arrays are quicker in an inline loop.
inline constexpr size_t kKernelThreshold = 32;

struct Kernels {
  // A hash of `count` 32-bit words.
  uint32_t (*hash)(const void* words, size_t count);

  // Sets out[i] = number_of[keys[i]]. A key whose number is kNone first gets
  // the next one, and is appended to the `seen_count` keys in `seen`. Returns
  // the new count. Keys are below 2^31, and `out` may be `keys`.
  uint32_t (*number)(const uint32_t* keys, size_t count, uint32_t* number_of,
                     uint32_t* seen, uint32_t seen_count, uint32_t* out);
};

const Kernels& PortableKernels();
// The fastest that this processor runs, unless the environment has
// CFLOBDD_PORTABLE set.
const Kernels& BestKernels();

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_KERNELS_H_
