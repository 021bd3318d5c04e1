#include "weighted/internal/reducer.h"

#include "absl/container/inlined_vector.h"
#include "cflobdd/internal/workspace.h"
#include "weighted/internal/grouping_engine.h"

namespace cflobdd::internal::weighted {

using cfl::kWorthRemembering;
using cfl::StoredGrouping;

Reducer::Reducer(GroupingEngine& engine)
    : engine_(engine),
      store_(engine.store()),
      weights_(engine.weights()),
      merges_(engine.budget()),
      groupings_(engine.budget()),
      lists_(engine.budget()),
      maps_(engine.budget()),
      classes_(engine.budget()),
      distinct_(engine.budget()),
      terms_(engine.budget()) {}

Head Reducer::LeafOf(WeightId low, WeightId high, bool forks) {
  if (low != kZeroWeight)
    return {low, engine_.Leaf({kOneWeight, weights_.Divide(high, low)}, forks)};
  if (high != kZeroWeight)
    return {high, engine_.Leaf({kZeroWeight, kOneWeight}, forks)};
  return {kZeroWeight, engine_.ZeroOf(kLeafShape)};
}

Reducer::Merge Reducer::Normalize(absl::Span<Term> merge, uint32_t zero) {
  Merge result = {kZeroWeight, TermsId{}, 0};
  bool changes = false;
  for (uint32_t exit = 0; exit < merge.size(); ++exit) {
    Term& term = merge[exit];
    if (result.factor == kZeroWeight) result.factor = term.factor;
    term.factor = weights_.Divide(term.factor, result.factor);
    changes |= term != Term{exit == zero ? kZeroWeight : kOneWeight, exit};
    result.classes += term.target == result.classes;
  }
  if (changes) result.terms = merges_.Intern(merge);
  return result;
}

Head Reducer::Reduce(GroupingId grouping, absl::Span<Term> merge) {
  return Reduce(grouping, Normalize(merge, engine_.ZeroExit(grouping)));
}

Head Reducer::Reduce(GroupingId grouping, Merge merge) {
  if (merge.terms == TermsId{}) return {merge.factor, grouping};
  if (merge.factor == kZeroWeight)
    return {kZeroWeight, engine_.ZeroOf(store_.shape(grouping))};
  const Head reduced =
      groupings_.FindOrCompute({Index(grouping), Index(merge.terms)},
                               [&] { return ReduceAfresh(grouping, merge); });
  return {weights_.Multiply(merge.factor, reduced.factor), reduced.target};
}

Head Reducer::ReduceAfresh(GroupingId grouping, Merge merge) {
  const ShapeId shape = store_.shape(grouping);
  const StoredGrouping stored = store_[grouping];
  if (shape == kLeafShape) {
    const Branches weights = engine_.BranchesOf(grouping);
    const Term low = merges_.at(merge.terms, 0);
    const Term high = merges_.at(merge.terms, stored.exits - 1);
    return LeafOf(weights_.Multiply(weights.low, low.factor),
                  weights_.Multiply(weights.high, high.factor),
                  merge.classes == 2);
  }
  // The list alone decides which middle is the A-callee's zero exit.
  const auto reduce = [&] {
    return ReduceList(stored.list, merge.terms, engine_.ZeroExit(stored.a));
  };
  return Attach(shape, stored.a,
                store_[stored.list].size() + stored.exits < kWorthRemembering
                    ? reduce()
                    : lists_.FindOrCompute(
                          {Index(stored.list), Index(merge.terms)}, reduce),
                merge.classes);
}

Reducer::ReducedMap Reducer::ReduceMap(MapId map, TermsId merge,
                                       uint32_t zero) {
  const absl::Span<const Term> all = merges_[merge];
  classes_.Reset(all.size());
  terms_.clear();
  for (uint32_t exit : store_[map])
    terms_.push_back({all[exit].factor, classes_.Number(all[exit].target)});
  engine_.CheckStop(static_cast<ptrdiff_t>(terms_.size()));
  return {store_.InternMap(classes_.keys()),
          Normalize(absl::MakeSpan(terms_), zero)};
}

Reducer::ReducedList Reducer::ReduceList(ListId list, TermsId merge,
                                         uint32_t zero) {
  absl::InlinedVector<ScaledConnection, 4> connections(store_[list].size());
  for (size_t middle = 0; middle < connections.size(); ++middle) {
    engine_.CountWork();
    const Connection old = store_[list][middle];
    const uint32_t exit = engine_.ZeroExit(old.callee);
    const auto reduce = [&] { return ReduceMap(old.map, merge, exit); };
    const ReducedMap map =
        store_[old.map].size() < kWorthRemembering
            ? reduce()
            : maps_.FindOrCompute({Index(old.map), Index(merge), exit}, reduce);
    const Head callee = Reduce(old.callee, map.exits);
    connections[middle] = {callee.factor, {callee.target, map.map}};
  }
  return MergeMiddles(connections, zero);
}

Reducer::ReducedList Reducer::MergeMiddles(
    absl::Span<const ScaledConnection> connections, uint32_t zero) {
  distinct_.Reset(connections.size());
  terms_.clear();
  for (const ScaledConnection& connection : connections)
    terms_.push_back({connection.factor, distinct_.Number(connection.target)});
  return {store_.InternList(distinct_.keys()),
          Normalize(absl::MakeSpan(terms_), zero)};
}

Head Reducer::Attach(ShapeId shape, GroupingId a,
                     absl::Span<const ScaledConnection> connections,
                     uint32_t exits) {
  return Attach(shape, a, MergeMiddles(connections, engine_.ZeroExit(a)),
                exits);
}

Head Reducer::Attach(ShapeId shape, GroupingId a, ReducedList list,
                     uint32_t exits) {
  const Head callee = Reduce(a, list.middles);
  return {callee.factor,
          store_.InternGrouping(shape, callee.target, list.list, exits)};
}

void Reducer::Clear() {
  merges_.Clear();
  groupings_.Clear();
  lists_.Clear();
  maps_.Clear();
}

void Reducer::Shrink() {
  merges_.shrink_to_fit();
  groupings_.Release();
  lists_.Release();
  maps_.Release();
  classes_ = DenseNumbering(engine_.budget());
  distinct_.Release();
  terms_.release();
}

void Reducer::GrowCaches(size_t max_bytes) {
  groupings_.GrowIfBusy(max_bytes);
  lists_.GrowIfBusy(max_bytes);
  maps_.GrowIfBusy(max_bytes);
}

}  // namespace cflobdd::internal::weighted
