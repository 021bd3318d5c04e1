// A transition relation in clusters.
//
// The relation is the AND of many parts, such as "the next q is q xor enable".
// As one diagram it is often far too large. So the parts are joined only while
// they stay small, and an image takes these clusters one at a time. A variable
// is quantified as soon as no later cluster reads it. For a counter of two
// bits:
//
//   cluster                       quantified with it
//   q1' = q1 xor (q0 and enable)  q1
//   q0' = q0 xor enable           q0, enable
//
// tests/circuit/reach_test.cc tests it.

#ifndef CFLOBDD_CIRCUIT_INTERNAL_TRANSITIONS_H_
#define CFLOBDD_CIRCUIT_INTERNAL_TRANSITIONS_H_

#include <vector>

#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"

namespace cflobdd::internal::circuit {

template <DiagramManager M>
class Transitions {
 public:
  using Handle = typename M::Handle;

  // Each of the `latches` goes from a next state to its present one. The other
  // variables are inputs. A limit of the budget throws Stop.
  Transitions(const M& manager, std::vector<Handle> parts,
              absl::Span<const Renaming> latches);

  // Where one step leads from these states.
  Handle Image(Handle states) const;

 private:
  struct Cluster {
    Handle relation;
    VariableSet quantified;
  };

  std::vector<Cluster> clusters_;
  VariableMap to_present_;
};

extern template class Transitions<BddManager>;
extern template class Transitions<CflobddManager>;

}  // namespace cflobdd::internal::circuit

#endif  // CFLOBDD_CIRCUIT_INTERNAL_TRANSITIONS_H_
