// GMP's classes take a long, but no long long. The 64-bit integers are the one
// on Linux and the other on macOS, so they go to GMP through ForGmp.

#ifndef CFLOBDD_BASE_INTERNAL_FOR_GMP_H_
#define CFLOBDD_BASE_INTERNAL_FOR_GMP_H_

#include <cstdint>

namespace cflobdd::internal {

// NOLINTBEGIN(google-runtime-int)
static_assert(sizeof(long) == sizeof(int64_t), "A long must have 64 bits.");

constexpr long ForGmp(int64_t number) { return number; }
constexpr unsigned long ForGmp(uint64_t number) { return number; }
// NOLINTEND(google-runtime-int)

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_FOR_GMP_H_
