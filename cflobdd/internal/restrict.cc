// Operations that keep some of a diagram's paths and drop the others. Their
// results are labelled with the exits of the grouping that they came from.
//
// tests/base/sequence_test.cc tests them.

#include "cflobdd/internal/engine.h"
#include "cflobdd/internal/inventory.h"
#include "cflobdd/internal/labelled.h"
#include "cflobdd/internal/pattern.h"
#include "cflobdd/internal/product.h"

namespace cflobdd::internal::cfl {
namespace {

Labelled Restricted(CflobddEngine& engine, ShapeId shape, GroupingId grouping,
                    Pattern pattern) {
  if (pattern == Pattern::kKeep || engine.store().IsNoDistinction(grouping))
    return WithOwnExits(engine, grouping);
  if (shape == kLeafShape)
    return Uniform(engine, shape, pattern == Pattern::kSetToOne);
  Workspace& work = engine.work();
  const auto restrict = [&] {
    engine.CountWork();
    const Shape& parts = engine.parts(shape);
    const PatternHalves halves = HalvesOf(engine, pattern);
    const StoredGrouping stored = engine.store()[grouping];
    const Labelled head = Restricted(engine, parts.a, stored.a, halves.a);
    const auto branch = [&](uint32_t middle) {
      const Connection next = engine.store()[stored.list][middle];
      return Returned(
          engine, Restricted(engine, parts.b, next.callee, halves.b), next.map);
    };
    const auto tail = work.RememberIfLong<Tail>(
        engine.store()[stored.list].size() + stored.exits,
        Memo::kRestrictedList,
        [&] { return MakeTail(engine, head.labels, branch); }, stored.list,
        head.labels, halves.b);
    return Attach(engine, shape, head.grouping, tail);
  };
  return work.Remember<Labelled>(Memo::kRestriction, restrict, grouping,
                                 pattern);
}

// Labelled 1 where the pattern's literals hold, and 0 elsewhere.
Labelled Conjunction(CflobddEngine& engine, ShapeId shape, Pattern pattern) {
  if (pattern == Pattern::kKeep) return Uniform(engine, shape, 1);
  if (shape == kLeafShape) {
    const bool value = pattern == Pattern::kSetToOne;
    return Decision(engine, !value, value);
  }
  const auto assemble = [&] {
    const Shape& parts = engine.parts(shape);
    const PatternHalves halves = HalvesOf(engine, pattern);
    return Assemble(engine, shape, Conjunction(engine, parts.a, halves.a),
                    [&](uint32_t holds) {
                      return holds ? Conjunction(engine, parts.b, halves.b)
                                   : Uniform(engine, parts.b, 0);
                    });
  };
  return engine.work().Remember<Labelled>(Memo::kConjunction, assemble, shape,
                                          pattern);
}

// Removes one exit, of several. A fork with a branch that can only lead there
// takes its other branch whatever the variable is.
Labelled WithoutExit(CflobddEngine& engine, GroupingId grouping,
                     uint32_t exit) {
  if (exit == kNone) return WithOwnExits(engine, grouping);
  if (grouping == kFork) return Uniform(engine, kLeafShape, 1 - exit);
  const auto assemble = [&] {
    const StoredGrouping stored = engine.store()[grouping];
    return Assemble(
        engine, engine.store().shape(grouping),
        WithoutExit(engine, stored.a, DecidedMiddle(engine, stored.list, exit)),
        [&](uint32_t middle) {
          const Connection next = engine.store()[stored.list][middle];
          return Returned(engine,
                          WithoutExit(engine, next.callee,
                                      PlaceInMap(engine, next.map, exit)),
                          next.map);
        });
  };
  return engine.work().Remember<Labelled>(Memo::kWithoutExit, assemble,
                                          grouping, exit);
}

}  // namespace

Root CflobddEngine::Restrict(Root f, absl::Span<const Literal> cube) {
  if (IsShort(f))
    return RootOf(chain_->Restrict(*this, work_, EdgeOf(f), cube));
  return CloseOver(
      *this,
      Restricted(*this, top(), HeadOf(f), PatternOf(*this, top(), 0, cube)), f);
}

Root CflobddEngine::Cofactor(Root f, bool value) {
  return Restrict(f, {{TopVariable(f), value}});
}

Root CflobddEngine::FromCube(absl::Span<const Literal> cube) {
  if (chain_) return RootOf(chain_->FromCube(*this, work_, cube));
  const Labelled f =
      Conjunction(*this, top(), PatternOf(*this, top(), 0, cube));
  return RootOf(f.grouping,
                store_.BooleanTuple(LabelAt(*this, f, 0) != 0, !cube.empty()));
}

// Outside the care set f gets an exit of its own, which is then removed.
Root CflobddEngine::Simplify(Root f, Root care) {
  care = ProjectOnto(*this, care, Support(f));

  const Labelled masked = Combine(
      *this, Truth(*this, care), WithOwnExits(*this, HeadOf(f)),
      [](uint32_t cared, uint32_t exit) { return cared ? exit : kNone; },
      /*deciding=*/0);
  const Labelled filled =
      WithoutExit(*this, masked.grouping, ExitWithLabel(*this, masked, kNone));
  const Labelled simpler = Relabel(*this, filled.grouping, [&](uint32_t exit) {
    return LabelAt(*this, masked, LabelAt(*this, filled, exit));
  });
  return TakeInventory(*this, {simpler.grouping}).edges() <=
                 TakeInventory(*this, {HeadOf(f)}).edges()
             ? CloseOver(*this, simpler, f)
             : f;
}

}  // namespace cflobdd::internal::cfl
