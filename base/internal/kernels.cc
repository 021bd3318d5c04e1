#include "base/internal/kernels.h"

#include <cstdlib>
#include <cstring>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace cflobdd::internal {
namespace {

// The hash keeps independent lanes, each of which takes every kLanes-th word.
constexpr size_t kLanes = 16;
constexpr uint32_t kLaneMultiplier = 0x9e3779b1;

uint32_t WordAt(const void* words, size_t i) {
  uint32_t word;
  std::memcpy(&word, static_cast<const char*>(words) + 4 * i, 4);
  return word;
}

// Mixes the words from `start` on into the lanes, and the lanes into the hash.
uint32_t FinishHash(uint32_t* lanes, const void* words, size_t start,
                    size_t count) {
  for (size_t i = start; i < count; ++i) {
    const uint32_t mixed =
        (lanes[i % kLanes] + WordAt(words, i)) * kLaneMultiplier;
    lanes[i % kLanes] = mixed ^ mixed >> 15;
  }
  uint64_t hash = count;
  for (size_t i = 0; i < kLanes; i += 2) {
    hash =
        (hash + (uint64_t{lanes[i]} << 32 | lanes[i + 1])) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 32;
  }
  return hash;
}

uint32_t HashPortable(const void* words, size_t count) {
  uint32_t lanes[kLanes] = {};
  return FinishHash(lanes, words, 0, count);
}

uint32_t NumberPortable(const uint32_t* keys, size_t count, uint32_t* number_of,
                        uint32_t* seen, uint32_t seen_count, uint32_t* out) {
  for (size_t i = 0; i < count; ++i) {
    const uint32_t key = keys[i];
    if (number_of[key] == ~uint32_t{0}) {
      seen[seen_count] = key;
      number_of[key] = seen_count++;
    }
    out[i] = number_of[key];
  }
  return seen_count;
}

#ifdef __x86_64__

[[gnu::target("avx2")]] uint32_t HashAvx2(const void* words, size_t count) {
  const auto* vectors = static_cast<const __m256i_u*>(words);
  const __m256i multiplier =
      _mm256_set1_epi32(static_cast<int>(kLaneMultiplier));
  __m256i halves[2] = {_mm256_setzero_si256(), _mm256_setzero_si256()};
  size_t done = 0;
  for (; done + kLanes <= count; done += kLanes) {
#pragma GCC unroll 2
    for (__m256i& half : halves) {
      half = _mm256_mullo_epi32(
          _mm256_add_epi32(half, _mm256_loadu_si256(vectors++)), multiplier);
      half = _mm256_xor_si256(half, _mm256_srli_epi32(half, 15));
    }
  }
  uint32_t lanes[kLanes];
  std::memcpy(lanes, halves, sizeof(lanes));
  _mm256_zeroupper();
  return FinishHash(lanes, words, done, count);
}

// Gathers eight numbers at a time, and leaves a group with a new key to the
// portable loop.
[[gnu::target("avx2")]] uint32_t NumberAvx2(const uint32_t* keys, size_t count,
                                            uint32_t* number_of, uint32_t* seen,
                                            uint32_t seen_count,
                                            uint32_t* out) {
  size_t i = 0;
  for (; i + 8 <= count; i += 8) {
    const __m256i numbers = _mm256_i32gather_epi32(
        reinterpret_cast<const int*>(number_of),
        _mm256_loadu_si256(reinterpret_cast<const __m256i_u*>(keys + i)), 4);
    if (_mm256_movemask_ps(_mm256_castsi256_ps(numbers)) == 0) {
      _mm256_storeu_si256(reinterpret_cast<__m256i_u*>(out + i), numbers);
    } else {
      seen_count =
          NumberPortable(keys + i, 8, number_of, seen, seen_count, out + i);
    }
  }
  _mm256_zeroupper();
  return NumberPortable(keys + i, count - i, number_of, seen, seen_count,
                        out + i);
}

#endif

Kernels ChooseKernels() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") &&
      std::getenv("CFLOBDD_PORTABLE") == nullptr) {
    return {HashAvx2, NumberAvx2};
  }
#endif
  return PortableKernels();
}

}  // namespace

const Kernels& PortableKernels() {
  static constexpr Kernels kPortable = {HashPortable, NumberPortable};
  return kPortable;
}

const Kernels& BestKernels() {
  static const Kernels kBest = ChooseKernels();
  return kBest;
}

}  // namespace cflobdd::internal
