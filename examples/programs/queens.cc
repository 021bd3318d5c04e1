// Counts the ways in which eight queens can stand on a chessboard, so that none
// attacks another. Each square has a variable that says whether a queen is on
// it. The squares are numbered row by row.
//
// It prints:
//   92 solutions
//   4 with a queen in the first corner, such as a1 g2 e3 h4 b5 d6 f7 c8

#include <cstdlib>
#include <iostream>

#include "cflobdd/cflobdd.h"

constexpr int kSide = 8;

bool Attacks(int from, int to) {
  const int rows = std::abs(from / kSide - to / kSide);
  const int columns = std::abs(from % kSide - to % kSide);
  return from != to && (rows == 0 || columns == 0 || rows == columns);
}

int main() {
  const cflobdd::CflobddManager manager(kSide * kSide);
  cflobdd::Cflobdd board = manager.True();
  for (int row = 0; row < kSide; ++row) {
    // Some square of this row has a queen that attacks no other.
    cflobdd::Cflobdd some = manager.False();
    for (int square = row * kSide; square < (row + 1) * kSide; ++square) {
      cflobdd::Cflobdd safe = manager.Projection(square);
      for (int other = 0; other < kSide * kSide; ++other) {
        if (Attacks(square, other)) safe &= ~manager.Projection(other);
      }
      some |= safe;
    }
    board &= some;
  }
  std::cout << board.CountModels().value() << " solutions\n";

  const cflobdd::Cflobdd corner = board & manager.Projection(0);
  std::cout << corner.CountModels().value()
            << " with a queen in the first corner, such as";
  // Witness gives one model, as a list of variables with their values.
  const cflobdd::Cube solution = *corner.Witness().value();
  for (const auto& [square, has_queen] : solution) {
    if (has_queen)
      std::cout << " "
                << "abcdefgh"[square % kSide] << 1 + square / kSide;
  }
  std::cout << "\n";
}
