// CFLOBDDs change their order by way of their BDDs.
//
// To gain variables they need none, if the new decomposition has the old one in
// it. A balanced one of level k + 1 has that of level k as its A-part, for
// example. Then each head gets a grouping on top that reads only its A-part.

#include <algorithm>
#include <limits>
#include <utility>

#include "absl/strings/str_cat.h"
#include "cflobdd/internal/inventory.h"
#include "convert/internal/together.h"
#include "reorder/internal/rearrange.h"

namespace cflobdd::internal::reorder {
namespace {

using cfl::CflobddEngine;
using cfl::Connection;
using cfl::GroupingId;
using cfl::ListId;

// A BDD can be exponentially larger, so sifting gives up on one that takes more
// than the CFLOBDDs do and this much.
constexpr size_t kHarmlessBddBytes = size_t{8} << 20;

// Each root that a handle holds, once.
std::vector<Root> DistinctRoots(EngineBase& engine) {
  std::vector<Root> roots;
  HashSet<Root> seen;
  engine.roots().ForEach([&](Root root) {
    if (seen.insert(root).second) roots.push_back(root);
  });
  return roots;
}

template <typename Engine>
Manager<Engine> NewManager(Variable variables, const ManagerOptions& options) {
  Manager<Engine> manager(variables, options);
  OkOrStop(manager.status());
  return manager;
}

// The functions of a CFLOBDD engine, as BDDs in the same order.
class Unfolded {
 public:
  explicit Unfolded(CflobddEngine& engine,
                    size_t max_bytes = std::numeric_limits<size_t>::max())
      : manager_(NewManager<bdd::BddEngine>(
            engine.layout().variables(), {.budget = engine.shared_budget(),
                                          .order = engine.layout().order()})),
        roots_(DistinctRoots(engine)) {
    const absl::Status status = bdds().Attempt(
        [&] {
          for (Root root : convert::UnfoldAll(engine, roots_, bdds()))
            functions_.push_back(Access::Wrap(manager_, root));
        },
        max_bytes);
    if (!absl::IsResourceExhausted(status)) {
      OkOrStop(status);
      return;
    }
    StopWith(absl::ResourceExhaustedError(
        absl::StrCat("the functions' BDDs do not fit: ", status.message())));
  }

  bdd::BddEngine& bdds() { return Access::EngineOf(manager_); }
  const std::vector<Root>& roots() const { return roots_; }

  // The functions again, in a manager with so many positions.
  std::pair<CflobddManager, std::vector<Cflobdd>> Fold(Variable positions,
                                                       const Grammar& grammar) {
    const auto manager = NewManager<CflobddEngine>(
        positions, {.budget = manager_.budget(), .grammar = grammar});
    if (functions_.empty()) return {manager, {}};
    return {manager, ValueOrStop(convert::ToCflobdds(functions_, manager))};
  }

 private:
  BddManager manager_;
  std::vector<Root> roots_;
  std::vector<Bdd> functions_;
};

// Gives the engine the store of the other manager, where `functions` are its
// distinct roots.
void Commit(CflobddEngine& engine, absl::Span<const Root> roots,
            const CflobddManager& manager, std::vector<Cflobdd> functions,
            bool moves_variables, absl::FunctionRef<void(Layout&)> change) {
  HashMap<Root, Root> moved;
  for (size_t i = 0; i < roots.size(); ++i)
    moved[roots[i]] = Access::RootOf(functions[i]);
  functions.clear();
  engine.Rearrange(manager.decomposition(), moves_variables,
                   [&](Layout& layout) {
                     change(layout);
                     engine.roots().ForEach(
                         [&](Root& root) { root = moved.find(root)->second; });
                     engine.Adopt(Access::EngineOf(manager));
                   });
}

// Copies groupings into a store with a longer decomposition.
class Extender {
 public:
  Extender(CflobddEngine& from, CflobddEngine& to) : from_(from), to_(to) {}

  // Whether a grouping of the old shape can become one of the new, which reads
  // the same variables first.
  bool Fits(ShapeId old_shape, ShapeId new_shape) {
    const Shape& was = from_.parts(old_shape);
    const Shape& is = to_.parts(new_shape);
    if (new_shape == kLeafShape || is.variables < was.variables)
      return old_shape == kLeafShape;
    const Variable middle = to_.parts(is.a).variables;
    if (middle >= was.variables) return Fits(old_shape, is.a);
    // Equal shapes are met again and again, as the parts of larger ones.
    if (fitting_.contains({old_shape, new_shape})) return true;
    if (middle != from_.parts(was.a).variables || !Fits(was.a, is.a) ||
        !Fits(was.b, is.b))
      return false;
    fitting_.insert({old_shape, new_shape});
    return true;
  }

  Root Extend(Root root) {
    const GroupingId head = Extend(from_.HeadOf(root), to_.top());
    return to_.RootOf(
        head, to_.store().InternTuple(from_.store()[cfl::TupleOf(root)]));
  }

 private:
  GroupingId Extend(GroupingId grouping, ShapeId shape) {
    if (from_.store().IsNoDistinction(grouping))
      return cfl::NoDistinction(shape);
    if (shape == kLeafShape) return cfl::kFork;
    if (const auto known = groupings_.find({grouping, shape});
        known != groupings_.end())
      return known->second;
    to_.CheckStop();
    const Shape& parts = to_.parts(shape);
    const cfl::StoredGrouping stored = from_.store()[grouping];
    GroupingId extended{};
    if (to_.parts(parts.a).variables >=
        from_.parts(from_.store().shape(grouping)).variables) {
      extended = to_.store().OnlyA(shape, Extend(grouping, parts.a));
    } else {
      const GroupingId a = Extend(stored.a, parts.a);
      extended = to_.store().InternGrouping(
          shape, a, Extend(stored.list, parts.b), stored.exits);
    }
    return groupings_[{grouping, shape}] = extended;
  }

  ListId Extend(ListId list, ShapeId shape) {
    if (const auto known = lists_.find({list, shape}); known != lists_.end())
      return known->second;
    Buffer<Connection> connections(to_.budget());
    for (const auto [callee, map] : from_.store()[list]) {
      to_.CheckStop(from_.store()[map].size());
      const GroupingId extended = Extend(callee, shape);
      connections.push_back(
          {extended, to_.store().InternMap(from_.store()[map])});
    }
    const ListId extended = to_.store().InternList(connections);
    return lists_[{list, shape}] = extended;
  }

  CflobddEngine& from_;
  CflobddEngine& to_;
  HashSet<std::pair<ShapeId, ShapeId>> fitting_;
  HashMap<std::pair<GroupingId, ShapeId>, GroupingId> groupings_;
  HashMap<std::pair<ListId, ShapeId>, ListId> lists_;
};

mpz_class EdgesOf(CflobddEngine& engine) {
  std::vector<GroupingId> heads;
  engine.roots().ForEach(
      [&](Root root) { heads.push_back(engine.HeadOf(root)); });
  return SizeOf(TakeInventory(engine, heads)).total.edges;
}

}  // namespace

void PutInOrder(CflobddEngine& engine, const Order& order) {
  OkOrStop(engine.CollectNow());
  Unfolded unfolded(engine);
  PutInOrder(unfolded.bdds(), order);
  auto [manager, functions] = unfolded.Fold(order.size(), engine.grammar());
  Commit(engine, unfolded.roots(), manager, std::move(functions),
         /*moves_variables=*/true,
         [&](Layout& layout) { layout.SetOrder(order); });
}

uint64_t SiftEngine(CflobddEngine& engine, const Ties& ties,
                    Thoroughness thoroughness) {
  OkOrStop(engine.CollectNow());
  Unfolded unfolded(engine, engine.StoredBytes() + kHarmlessBddBytes);
  const uint64_t steps = SiftEngine(unfolded.bdds(), ties, thoroughness);
  if (unfolded.bdds().reorderings() == 0) return steps;
  auto [manager, functions] =
      unfolded.Fold(engine.positions(), engine.grammar());
  // An order that suits the BDDs can spoil a symmetry that the CFLOBDDs share.
  if (EdgesOf(Access::EngineOf(manager)) > EdgesOf(engine)) return steps;
  Commit(engine, unfolded.roots(), manager, std::move(functions),
         /*moves_variables=*/true, [&](Layout& layout) {
           layout.SetOrder(unfolded.bdds().layout().order());
         });
  return steps;
}

void Grow(CflobddEngine& engine, Variable count,
          absl::Span<const std::string> names) {
  const auto add = [&](Layout& layout) { layout.Add(count, names); };
  const Variable positions = engine.layout().PositionsAfterAdding(count);
  const Decomposition longer = ValueOrStop(engine.grammar().Over(positions));
  if (longer == engine.decomposition())
    return engine.Rearrange(longer, /*moves_variables=*/false, add);

  const auto manager = NewManager<CflobddEngine>(
      positions, {engine.shared_budget(), engine.grammar()});
  Extender extender(engine, Access::EngineOf(manager));
  if (!extender.Fits(engine.top(), longer.top())) {
    Unfolded unfolded(engine);
    auto [other, functions] = unfolded.Fold(positions, engine.grammar());
    return Commit(engine, unfolded.roots(), other, std::move(functions),
                  /*moves_variables=*/false, add);
  }
  const std::vector<Root> roots = DistinctRoots(engine);
  std::vector<Cflobdd> functions;
  for (Root root : roots)
    functions.push_back(Access::Wrap(manager, extender.Extend(root)));
  Commit(engine, roots, manager, std::move(functions),
         /*moves_variables=*/false, add);
}

}  // namespace cflobdd::internal::reorder
