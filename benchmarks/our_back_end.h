// Lets the workloads of symbolic_workloads.h run on either kind of diagram.

#ifndef CFLOBDD_BENCHMARKS_OUR_BACK_END_H_
#define CFLOBDD_BENCHMARKS_OUR_BACK_END_H_

#include <vector>

#include "base/diagram.h"
#include "benchmarks/symbolic_workloads.h"

namespace cflobdd::benchmarks {

// A back end has a type F with &, |, ^ and ==, and these members.
template <DiagramManager M>
class Ours {
 public:
  using F = typename M::Handle;
  static inline const char* decomposition = "balanced";

  explicit Ours(int variables)
      : manager_(variables, {.grammar = *Grammar::Named(decomposition)}) {}
  F Constant(bool value) { return manager_.Constant(value); }
  F Var(int v) { return manager_.Projection(v); }
  F Not(const F& f) { return !f; }
  F AndNot(const F& f, const F& g) { return f.Without(g); }
  F Implies(const F& f, const F& g) { return f.Apply(BooleanOp::kImplies, g); }
  VariableSet Set(const Variables& set) {
    return manager_.MakeSet(std::vector<Variable>(set.begin(), set.end()));
  }
  VariableMap Map(const Pairs& pairs) {
    std::vector<Renaming> map;
    for (auto [from, to] : pairs)
      map.push_back({static_cast<Variable>(from), static_cast<Variable>(to)});
    return manager_.MakeMap(map);
  }
  F Exists(const F& f, const VariableSet& set) { return f.Exists(set); }
  F ForAll(const F& f, const VariableSet& set) { return f.ForAll(set); }
  F AndExists(const F& f, const F& g, const VariableSet& set) {
    return f.RelationalProduct(g, set);
  }
  F Rename(const F& f, const VariableMap& map) { return f.Rename(map); }
  mpz_class Count(const F& f) { return f.CountModels().value(); }

 protected:
  M manager_;
};

}  // namespace cflobdd::benchmarks

#endif  // CFLOBDD_BENCHMARKS_OUR_BACK_END_H_
