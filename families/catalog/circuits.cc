// Classic benchmarks for decision diagrams.

#include "families/define.h"
#include "families/internal/formulas.h"

namespace cflobdd {
namespace {

// Of the number that the variables from `first` on spell, high bit first.
template <typename M>
typename M::Handle Residue(const M& manager, Variable first, uint32_t bits,
                           uint32_t modulus) {
  if (bits == 1) return manager.Projection(first) % manager.Constant(modulus);
  const uint32_t low_bits = bits / 2;
  uint32_t weight = 1;
  for (uint32_t i = 0; i < low_bits; ++i) weight = 2 * weight % modulus;
  return (Residue(manager, first, bits - low_bits, modulus) *
              manager.Constant(weight) +
          Residue(manager, first + bits - low_bits, low_bits, modulus)) %
         manager.Constant(modulus);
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
             return ByOperations(k + (1 << k), [k](const auto& manager) {
               return internal::families::Switch(
                   manager, 0, k, [&](uint64_t address) {
                     return manager.Projection(k + address);
                   });
             });
           }},
      {.name = "multiplier",
       .summary = "The middle bit, number bits - 1, of X * Y. X comes before "
                  "Y, low bits first.",
       .parameters = {{"bits", 1, 64}},
       .define =
           [](const Member& member) {
             const uint32_t bits = member.whole("bits");
             return ByOperations(2 * bits, [bits](const auto& manager) {
               return internal::families::Product(manager, bits, bits).back();
             });
           }},
      {.name = "modular_product",
       .summary =
           "X * Y modulo the modulus. X comes before Y, high bits first.",
       .parameters = {{"bits", 1, 1 << 16}, {"modulus", 1, 1 << 16}},
       .define =
           [](const Member& member) {
             const uint32_t bits = member.whole("bits");
             const uint32_t modulus = member.whole("modulus");
             return ByOperations(2 * bits, [=](const auto& manager) {
               return Residue(manager, 0, bits, modulus) *
                      Residue(manager, bits, bits, modulus) %
                      manager.Constant(modulus);
             });
           }},
      {.name = "queens",
       .summary = "n queens stand on an n by n board, given row by row, and "
                  "none attacks another.",
       .parameters = {{"n", 1, 64}},
       .define =
           [](const Member& member) {
             const int n = static_cast<int>(member.whole("n"));
             return ByOperations(n * n, [n](const auto& manager) {
               return internal::families::Queens(manager, n);
             });
           }},
  };
}

}  // namespace cflobdd
