// Classic benchmarks for decision diagrams.

#include <cstdlib>

#include "families/internal/define.h"

namespace cflobdd {
namespace {

// The data bit at `prefix` followed by the address bits from `bit` on.
template <typename M>
typename M::Handle Multiplexer(const M& manager, uint32_t k, uint32_t bit = 0,
                               uint32_t prefix = 0) {
  if (bit == k) return manager.Projection(k + prefix);
  const auto low = Multiplexer(manager, k, bit + 1, 2 * prefix);
  if (!low.ok()) return low;
  return manager.Projection(bit).IfThenElse(
      Multiplexer(manager, k, bit + 1, 2 * prefix + 1), low);
}

// Long multiplication, as far as the bit that is wanted.
template <typename M>
typename M::Handle MiddleBit(const M& manager, uint32_t bits) {
  std::vector<typename M::Handle> total(bits, manager.False());
  for (uint32_t i = 0; i < bits; ++i) {
    auto carry = manager.False();
    for (uint32_t j = 0; i + j < bits; ++j) {
      const auto term = manager.Projection(i) & manager.Projection(bits + j);
      const auto half = total[i + j] ^ term;
      total[i + j] = half ^ carry;
      if (!total[i + j].ok()) return total[i + j];
      if (i + j + 1 < bits) carry = half.IfThenElse(carry, term);
    }
  }
  return total.back();
}

template <typename M>
typename M::Handle Queens(const M& manager, int n) {
  auto board = manager.True();
  for (int row = 0; row < n && board.ok(); ++row) {
    auto placements = manager.False();
    for (int file = 0; file < n; ++file) {
      auto placed = manager.True();
      for (int square = n * n - 1; square >= 0; --square) {
        const int rows = std::abs(square / n - row);
        const int files = std::abs(square % n - file);
        if (rows != 0 && files != 0 && rows != files) continue;
        placed = placed.Apply(
            rows + files == 0 ? BooleanOp::kAnd : BooleanOp::kFirstAndNot,
            manager.Projection(square));
      }
      placements |= placed;
    }
    board &= placements;
  }
  return board;
}

}  // namespace

std::vector<Family> CircuitsFamilies() {
  return {
      {.name = "multiplexer",
       .summary = "k address bits, high bit first, choose one of the 2^k data "
                  "bits after them.",
       .parameters = {{"k", 1, 24}},
       .define =
           [](const Member& member) {
             const uint32_t k = member.whole("k");
             return internal::ByOperations(
                 k + (1 << k),
                 [k](const auto& manager) { return Multiplexer(manager, k); });
           }},
      {.name = "multiplier",
       .summary = "The middle bit, number bits - 1, of X * Y. X comes before "
                  "Y, low bits first.",
       .parameters = {{"bits", 1, 64}},
       .define =
           [](const Member& member) {
             const uint32_t bits = member.whole("bits");
             return internal::ByOperations(2 * bits,
                                           [bits](const auto& manager) {
                                             return MiddleBit(manager, bits);
                                           });
           }},
      {.name = "queens",
       .summary = "n queens stand on an n by n board, given row by row, and "
                  "none attacks another.",
       .parameters = {{"n", 1, 64}},
       .define =
           [](const Member& member) {
             const int n = static_cast<int>(member.whole("n"));
             return internal::ByOperations(n * n, [n](const auto& manager) {
               return Queens(manager, n);
             });
           }},
  };
}

}  // namespace cflobdd
