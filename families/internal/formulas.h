// Functions that families share with each other or with the benchmarks. Each
// takes anything with a manager's operations.

#ifndef CFLOBDD_FAMILIES_INTERNAL_FORMULAS_H_
#define CFLOBDD_FAMILIES_INTERNAL_FORMULAS_H_

#include <cstdint>
#include <cstdlib>
#include <vector>

#include "families/tight.h"

namespace cflobdd::internal::families {

// Reads a number from `bits` variables, high bit first, and goes on with
// branch(number).
template <typename M, typename Branch>
typename M::Handle Switch(const M& manager, Variable first, uint32_t bits,
                          const Branch& branch, uint64_t prefix = 0) {
  if (bits == 0) return branch(prefix);
  const auto low = Switch(manager, first + 1, bits - 1, branch, 2 * prefix);
  if (!low.ok()) return low;
  return manager.Projection(first).IfThenElse(
      Switch(manager, first + 1, bits - 1, branch, 2 * prefix + 1), low);
}

// The lowest `wanted` bits of X * Y, by long multiplication. It stops at a bit
// that fails, which is then the last.
template <typename M>
std::vector<typename M::Handle> Product(const M& manager, uint32_t bits,
                                        uint32_t wanted) {
  std::vector<typename M::Handle> total(wanted, manager.False());
  for (uint32_t i = 0; i < bits; ++i) {
    auto carry = manager.False();
    for (uint32_t j = 0; j < bits && i + j < wanted; ++j) {
      const auto term = manager.Projection(i) & manager.Projection(bits + j);
      const auto half = total[i + j] ^ term;
      total[i + j] = half ^ carry;
      if (!total[i + j].ok()) return {total[i + j]};
      if (i + j + 1 < wanted) carry = half.IfThenElse(carry, term);
    }
    if (i + bits < wanted) total[i + bits] = carry;
  }
  return total;
}

// Row by row, the ways to place that row's queen.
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

// The paper's f_k.
template <typename M>
typename M::Handle Tight(const M& manager, uint32_t k) {
  auto all = manager.True();
  for (Variable centre : TightCentres(k)) {
    auto equal = manager.True();
    for (uint32_t i = 0; i < k; ++i) {
      equal &= manager.Projection(centre - k + i)
                   .Apply(BooleanOp::kXnor, manager.Projection(centre + i));
    }
    all &= equal;
  }
  return all;
}

}  // namespace cflobdd::internal::families

#endif  // CFLOBDD_FAMILIES_INTERNAL_FORMULAS_H_
