// A grouping over at most four variables, as the exit of each assignment.
//
// There are 16 assignments and at most 16 exits, so a table is one word of 16
// hexadecimal digits, and a few instructions work on them all. Digit i, from
// the right, belongs to the assignment i, whose highest bit is the first
// variable. So x0 & x1 is 0x1111'0000'0000'0000. A grouping over fewer
// variables ignores the last ones.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_CHAIN_TABLE_H_
#define CFLOBDD_CFLOBDD_INTERNAL_CHAIN_TABLE_H_

#include <bit>
#include <cstdint>

namespace cflobdd::internal::cfl {

using Table = uint64_t;
inline constexpr uint32_t kTableVariables = 4, kTableSize = 16;

// A set of assignments is a table of 0 and 1.
inline constexpr Table kAllAssignments = 0x1111'1111'1111'1111;
// The table in which assignment i has the digit i.
inline constexpr Table kIdentityTable = 0xfedc'ba98'7654'3210;

// The bit of an assignment that holds a variable.
constexpr uint32_t BitOf(uint32_t variable) { return 8 >> variable; }

// The assignments that have this bit.
constexpr Table WithBit(uint32_t bit) {
  return kIdentityTable >> std::countr_zero(bit) & kAllAssignments;
}

constexpr uint32_t DigitAt(Table table, uint32_t assignment) {
  return table >> 4 * assignment & 15;
}

// The digit of the first assignment of a set, which must have one.
constexpr uint32_t FirstDigit(Table table, Table set) {
  return table >> std::countr_zero(set) & 15;
}

// It has the digit 0 just where the table has this one.
constexpr Table Unlike(Table table, uint32_t digit) {
  return table ^ digit * kAllAssignments;
}

// The assignments whose digit is 0.
constexpr Table Zeros(Table table) {
  table |= table >> 2;
  return ~(table | table >> 1) & kAllAssignments;
}

// The table with one bit of every assignment taken as this value.
constexpr Table Cofactor(Table table, uint32_t bit, bool value) {
  const Table half = (value ? table >> 4 * bit : table) & ~(15 * WithBit(bit));
  return half | half << 4 * bit;
}

// Assignment i gets the digit of the assignment that is digit i of `sources`.
constexpr Table Gather(Table table, Table sources) {
  Table gathered = 0;
#pragma GCC unroll 16
  for (uint32_t i = 0; i < kTableSize; ++i)
    gathered |= Table{DigitAt(table, DigitAt(sources, i))} << 4 * i;
  return gathered;
}

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_CHAIN_TABLE_H_
