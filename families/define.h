// Three short ways to write the Definition of a family's member.
// docs/extending.md has an example of each.

#ifndef CFLOBDD_FAMILIES_DEFINE_H_
#define CFLOBDD_FAMILIES_DEFINE_H_

#include <cstdint>
#include <functional>

#include "base/random.h"
#include "families/family.h"
#include "families/internal/tracer.h"

namespace cflobdd {

// From a generic lambda that takes either kind of manager. For --order=dfs it
// is also given a stand-in, which builds nothing.
template <typename Build>
Definition ByOperations(Variable variables, Build build) {
  return {.variables = variables,
          .bdd = build,
          .cflobdd = build,
          .depth_first_order = [=] {
            return internal::families::Tracer::DepthFirstOrder(variables,
                                                               build);
          }};
}

// From an automaton as in cflobdd/cflobdd.h. Number its states from 0 without
// large gaps, since each layer of the BDD starts with a node for every number.
Definition ByAutomaton(
    Variable variables, Variable period,
    std::function<uint32_t(uint32_t state, Variable phase, bool bit)> next,
    std::function<Value(uint32_t state)> value);

// From layers that need not be reduced, one for each variable. Layer d has
// width(d) nodes, and the last width is the number of leaves. The rule is asked
// for each node and then each leaf in order, and may use the generator.
struct LayerRule {
  std::function<uint32_t(Variable depth)> width;
  std::function<Children(Variable depth, uint32_t index, Random&)> children;
  std::function<Value(uint32_t index, Random&)> value;
};
Definition ByLayers(Variable variables, Random random, LayerRule rule);

// The randomness of a member, which depends on its name alone.
inline Random RandomFor(const Member& member) {
  return {member.seed(), member.name()};
}

}  // namespace cflobdd

#endif  // CFLOBDD_FAMILIES_DEFINE_H_
