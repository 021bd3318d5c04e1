// Lets a manager find its own variable order. The function takes two billion
// nodes if all of x0 to x29 come first, and 62 if each is next to its partner.
// The manager sifts whenever its diagrams have doubled, and once more at the
// end.
//
// It prints:
//   62 nodes

#include <iostream>

#include "reorder/dynamic.h"

int main() {
  const cflobdd::BddManager manager(60);
  if (!SiftAutomatically(manager).ok()) return 1;
  cflobdd::Bdd f = manager.False();
  for (int i = 0; i < 30; ++i)
    f |= manager.Projection(i) & manager.Projection(30 + i);
  if (!Sift(manager).ok()) return 1;
  std::cout << *f.CountNodes() << " nodes\n";
}
