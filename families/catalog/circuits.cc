// Classic benchmarks for decision diagrams.

#include "families/define.h"
#include "families/internal/formulas.h"

namespace cflobdd {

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
