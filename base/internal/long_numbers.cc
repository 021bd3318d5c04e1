#include "base/internal/long_numbers.h"

#include <sys/mman.h>

#include <algorithm>
#include <new>

#include "absl/time/clock.h"
#include "base/internal/stop.h"

namespace cflobdd::internal {
namespace {

// Short numbers are many, so the system is asked once for this many bytes.
constexpr size_t kBytesPerProbe = size_t{1} << 20;

// A product of this length takes GMP about 0.3 s.
constexpr size_t kQuickProductBits = size_t{1} << 26;

// A product, with the working space of GMP's Fourier transform, takes up to
// this many times its own length.
constexpr size_t kProductSpace = 6;

void RequireSystemMemory(size_t bytes) {
  void* probe = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (probe == MAP_FAILED) throw std::bad_alloc();
  munmap(probe, bytes);
}

// Whether a product of this length could run past a deadline or a cancellation.
// It allows for a machine that is several times slower than ours.
bool MustBeInterruptible(size_t bits) {
  const Budget* budget = BudgetScope::budget();
  if (bits <= kQuickProductBits || budget == nullptr) return false;
  return budget->limits().cancel != nullptr ||
         budget->limits().poll != nullptr ||
         absl::Now() + absl::Seconds(2 * bits / kQuickProductBits) >
             budget->limits().deadline;
}

// Karatsuba's method: three products of half the length, with a look at the
// clock before each.
mpz_class ProductInPieces(const mpz_class& a, const mpz_class& b) {
  const size_t bits = Bits(a) + Bits(b);
  RequireRoomForBits(4 * bits);
  const MemoryCharge pieces(*BudgetScope::budget(), 4 * bits / 8);
  const size_t half = std::max(Bits(a), Bits(b)) / 2;
  const mpz_class a_high = a >> half, a_low = a - (a_high << half);
  const mpz_class b_high = b >> half, b_low = b - (b_high << half);
  const mpz_class high = LongProduct(a_high, b_high);
  const mpz_class low = LongProduct(a_low, b_low);
  mpz_class product = LongProduct(a_high + a_low, b_high + b_low);
  RequireRoomForBits(2 * bits);
  product -= high;
  product -= low;
  product += high << half;
  product <<= half;
  product += low;
  return product;
}

}  // namespace

void RequireRoomForBits(size_t bits) {
  CheckStop(1 + bits / 1024);
  thread_local size_t unprobed_bytes = 0;
  const size_t bytes = bits / 8 + 32;
  if ((unprobed_bytes += bytes) < kBytesPerProbe) return;
  unprobed_bytes = 0;
  if (Budget* budget = BudgetScope::budget())
    const MemoryCharge room(*budget, bytes);
  RequireSystemMemory(bytes + 2 * kBytesPerProbe);
}

mpz_class LongProduct(const mpz_class& a, const mpz_class& b) {
  if (a == 0 || b == 0) return 0;
  const size_t bits = Bits(a) + Bits(b);
  const bool is_linear = std::min(Bits(a), Bits(b)) <= 1024;
  if (!is_linear && MustBeInterruptible(bits)) return ProductInPieces(a, b);
  RequireRoomForBits(is_linear ? bits : kProductSpace * bits);
  return a * b;
}

}  // namespace cflobdd::internal
