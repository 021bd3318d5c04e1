// Builds "at least 98 of 100 variables are 1" as a BDD and as a CFLOBDD, and
// checks that the two agree. Both kinds of diagram have the same operations, so
// one template serves both.
//
// It prints:
//   5051 models
//   1

#include <iostream>

#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"
#include "convert/convert.h"

template <cflobdd::DiagramManager M>
typename M::Handle AtLeast(int ones, const M& manager) {
  auto sum = manager.Constant(0);
  for (cflobdd::Variable i = 0; i < manager.variables(); ++i) {
    sum += manager.Projection(i);
  }
  return sum.Apply(cflobdd::ArithmeticOp::kGreaterOrEqual,
                   manager.Constant(ones));
}

int main() {
  const cflobdd::CflobddManager manager(100);
  const cflobdd::Bdd bdd = AtLeast(98, cflobdd::BddManager(100));
  std::cout << *bdd.CountModels() << " models\n";
  std::cout << (ToCflobdd(bdd, manager) == AtLeast(98, manager)) << "\n";
}
