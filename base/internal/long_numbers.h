// Keeps GMP within the limits. It aborts the program when it gets no memory,
// and one of its products can take many seconds, so both are foreseen here.

#ifndef CFLOBDD_BASE_INTERNAL_LONG_NUMBERS_H_
#define CFLOBDD_BASE_INTERNAL_LONG_NUMBERS_H_

#include <gmpxx.h>

#include <cstddef>

namespace cflobdd::internal {

// The length of a number, rounded up to whole words.
inline size_t Bits(const mpz_class& number) {
  return GMP_NUMB_BITS * mpz_size(number.get_mpz_t());
}

// Call this before GMP makes numbers of this many bits in all. It stops unless
// both the budget of the thread's BudgetScope and the system can hold them.
void RequireRoomForBits(size_t bits);

// a * b, for numbers that are not negative. It may stop.
mpz_class LongProduct(const mpz_class& a, const mpz_class& b);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_LONG_NUMBERS_H_
