// Verifies a multiplier of two 64-bit numbers, for all inputs at once.
//
// The product has far too many values for any diagram, but its remainder modulo
// a small prime has few. By the Chinese remainder theorem, two numbers below
// 2^128 are equal if they leave the same remainder for each of the 26 odd
// primes up to 103, because those multiply to more than 2^128.
//
// The program follows a multiplier that shifts and adds, word by word, and
// compares it with the product. It then does the same for a faulty one, which
// reads bit 40 of y in place of bit 41. It checks the algorithm, and not the
// gates of an adder.
//
// It prints:
//   correct
//   wrong

#include <iostream>

#include "cflobdd/cflobdd.h"

// Variables 0 to 63 are x, and 64 to 127 are y, each with its high bit first.
bool AgreesModulo(int prime, bool is_faulty) {
  const cflobdd::CflobddManager manager(128);
  const auto p = manager.Constant(prime), two = manager.Constant(2);
  auto x = manager.Constant(0), y = x, sum = x;
  for (int i = 0; i < 64; ++i) {
    x = (x * two + manager.Projection(i)) % p;
    y = (y * two + manager.Projection(64 + i)) % p;
  }
  // For each bit of y that is 1, add x shifted by that many places.
  auto shifted = x;
  for (int bit = 0; bit < 64; ++bit) {
    const int read = is_faulty && bit == 41 ? 40 : bit;
    sum = (sum + shifted * manager.Projection(127 - read)) % p;
    shifted = shifted * two % p;
  }
  return sum.Equals(x * y % p).value();
}

int main() {
  for (bool is_faulty : {false, true}) {
    bool agrees = true;
    for (int prime : {3,  5,  7,  11, 13, 17, 19, 23, 29, 31, 37, 41,  43,
                      47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101, 103}) {
      agrees = agrees && AgreesModulo(prime, is_faulty);
    }
    std::cout << (agrees ? "correct" : "wrong") << "\n";
  }
}
