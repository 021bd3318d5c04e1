// Functions whose CFLOBDD grows with k, while their BDD grows with the number
// of variables.

#include "families/define.h"

namespace cflobdd {
namespace {

Value OneInStateZero(uint32_t state) { return state == 0; }

uint32_t Parity(uint32_t state, Variable /*phase*/, bool bit) {
  return state ^ bit;
}

// State 1 has just read x = 1, and state 2 has seen a difference.
uint32_t Equality(uint32_t state, Variable phase, bool bit) {
  if (state == 2) return state;
  if (phase == 0) return bit;
  return state == bit ? 0 : 2;
}

// Bit 0 of the state is the sign so far, and bit 1 the x that was just read.
uint32_t Hadamard(uint32_t state, Variable phase, bool bit) {
  const uint32_t sign = state & 1;
  return phase == 0 ? sign | uint32_t{bit} << 1 : sign ^ (state >> 1 & bit);
}

// The state is the carry plus the digits read in this group, or kWrong.
constexpr uint32_t kWrong = 4;
uint32_t Addition(uint32_t state, Variable phase, bool bit) {
  if (state == kWrong || phase == 3) return state;
  if (phase < 2) return std::min(state + bit, kWrong);
  return (state & 1) == bit ? state >> 1 : kWrong;
}

Family BestCase(const char* name, const char* summary, Parameter k,
                Variable base, Variable period,
                uint32_t (*next)(uint32_t, Variable, bool),
                Value (*value)(uint32_t)) {
  return {.name = name,
          .summary = summary,
          .parameters = {std::move(k)},
          .define = [=](const Member& member) {
            Variable variables = 1;
            for (uint32_t i = 0; i < member.whole("k"); ++i) variables *= base;
            Definition definition = ByAutomaton(variables, period, next, value);
            definition.is_best_case = true;
            return definition;
          }};
}

}  // namespace

std::vector<Family> BestCasesFamilies() {
  const auto is_right = [](uint32_t state) { return Value(state != kWrong); };
  return {
      BestCase("parity", "Whether an odd number of 2^k variables is 1.",
               {"k", 0, 30}, 2, 1, Parity,
               [](uint32_t state) { return Value(state); }),
      BestCase("equality", "X = Y, over the 2^k variables x0 y0 x1 y1 ...",
               {"k", 1, 30}, 2, 2, Equality, OneInStateZero),
      BestCase("hadamard",
               "The Hadamard matrix, 1 or -1, over the 2^k variables x0 y0 x1 "
               "y1 ...",
               {"k", 1, 30}, 2, 2, Hadamard,
               [](uint32_t state) { return Value(state % 2 == 0 ? 1 : -1); }),
      BestCase("addition",
               "Z = X + Y modulo 2^m, over 2^k variables in groups of x, y, z "
               "and an unused one, low bit first.",
               {"k", 2, 30}, 2, 4, Addition, is_right),
      BestCase("addition3",
               "Z = X + Y modulo 2^m, over 3^k variables in groups of x, y and "
               "z, low bit first.",
               {"k", 1, 18}, 3, 3, Addition, is_right),
  };
}

}  // namespace cflobdd
