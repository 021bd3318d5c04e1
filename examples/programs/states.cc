// Finds the states that a counter of 10 bits reaches from 0, in steps of 6.
// Bit i of the present state is variable 2i, and of the next state 2i + 1.
//
// It prints:
//   512 states

#include <iostream>
#include <vector>

#include "cflobdd/cflobdd.h"

int main() {
  const cflobdd::CflobddManager manager(20);
  // The relation holds where the next state follows from the present one.
  cflobdd::Cflobdd relation = manager.True();
  cflobdd::Cflobdd carry = manager.False();
  cflobdd::Cube zero;
  std::vector<cflobdd::Variable> present;
  std::vector<cflobdd::Renaming> pairs;
  for (cflobdd::Variable i = 0; i < 10; ++i) {
    const cflobdd::Cflobdd bit = manager.Projection(2 * i);
    const cflobdd::Cflobdd added = manager.Constant(6 >> i & 1);
    relation &= !(manager.Projection(2 * i + 1) ^ bit ^ added ^ carry);
    carry = (bit ^ added).IfThenElse(carry, bit);
    zero.push_back({2 * i, false});
    present.push_back(2 * i);
    pairs.push_back({2 * i, 2 * i + 1});
  }

  // The plain list would work too, but is checked and sorted at each call.
  const cflobdd::VariableMap step = manager.MakeMap(pairs);
  cflobdd::Cflobdd reached = manager.FromCube(zero);
  // The image of some states is where they lead in one step.
  for (auto fresh = reached; fresh != manager.False(); reached |= fresh) {
    fresh = fresh.Image(relation, step).Without(reached);
  }
  std::cout << *reached.CountModelsOver(present) << " states\n";
}
