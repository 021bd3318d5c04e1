// Lists the BDD nodes that the paper's mapping Φ takes to the fork, for the
// paper's example f_1. docs/paper.md explains the terms.
//
// It prints:
//   node 0 at depth 0
//   node 1 at depth 1

#include <iostream>

#include "convert/convert.h"
#include "convert/relation.h"

int main() {
  const cflobdd::CflobddManager manager(2);
  const cflobdd::Cflobdd c = FoldTruthTable({5, 5, 7, 5}, manager);  // f_1
  const auto b =
      cflobdd::QuasiReducedBdd::FromBdd(ToBdd(c, cflobdd::BddManager(2)));
  const cflobdd::Diagrams diagrams = {*b, *ToMock(c), manager.decomposition()};
  const cflobdd::Phi phi = *PhiOf(diagrams, *Relate(diagrams));
  for (cflobdd::BddNode node : phi.Preimage(0)) {  // Grouping 0 is the fork.
    std::cout << "node " << node.index << " at depth " << node.depth << "\n";
  }
}
