// What a file may ask for. docs/formats.md lists the same numbers.

#ifndef CFLOBDD_FORMATS_INTERNAL_LIMITS_H_
#define CFLOBDD_FORMATS_INTERNAL_LIMITS_H_

#include <cstdint>

#include "base/variable.h"

namespace cflobdd::internal::formats {

struct Limit {
  uint64_t most;
  const char* text;  // Completes "more than the limit of ".
};

// Applies both before and after decompression.
inline constexpr Limit kFileLimit = {(uint64_t{1} << 31) - 1, "2 GiB"};

// For circuits and formulas. Together these keep a Signal within 32 bits.
inline constexpr Limit kInputLimit = {1 << 26, "2^26 variables"};
inline constexpr Limit kGateLimit = {1 << 26, "2^26 gates"};

// For dumped and saved diagrams.
inline constexpr Limit kVariableLimit = {kMaxVariables, "2^30 variables"};
inline constexpr Limit kNodeLimit = {1 << 28, "2^28 nodes"};

// For all instances of BLIF subcircuits together.
inline constexpr Limit kExpandedNetLimit = {1 << 25,
                                            "2^25 nets in subcircuits"};
inline constexpr Limit kExpandedTextLimit = {1 << 30,
                                             "1 GiB of expanded subcircuits"};

// How many unnamed things a header may make us store, beyond one for each byte
// of the file.
inline constexpr uint64_t kFreeEntries = 1 << 16;

}  // namespace cflobdd::internal::formats

#endif  // CFLOBDD_FORMATS_INTERNAL_LIMITS_H_
