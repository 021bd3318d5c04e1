// Three short ways to write a Definition.

#ifndef CFLOBDD_FAMILIES_INTERNAL_DEFINE_H_
#define CFLOBDD_FAMILIES_INTERNAL_DEFINE_H_

#include <cstdint>
#include <functional>

#include "base/internal/random.h"
#include "families/family.h"
#include "families/internal/tracer.h"

namespace cflobdd::internal {

// From a generic lambda that takes either kind of manager, or a Tracer.
template <typename Build>
Definition ByOperations(Variable variables, Build build) {
  return {.variables = variables,
          .bdd = build,
          .cflobdd = build,
          .depth_first_order = [=] {
            return Tracer::DepthFirstOrder(variables, build);
          }};
}

// From an automaton as in cflobdd/cflobdd.h, with few states.
Definition ByAutomaton(Variable variables, Variable period,
                       uint32_t (*next)(uint32_t state, Variable phase,
                                        bool bit),
                       Value (*value)(uint32_t state));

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

}  // namespace cflobdd::internal

#endif  // CFLOBDD_FAMILIES_INTERNAL_DEFINE_H_
