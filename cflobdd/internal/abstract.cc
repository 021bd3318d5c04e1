// Restriction and quantification, as one subset construction.
//
// Once some variables are bound, an assignment to the others no longer reaches
// one exit, but a set of them. So the abstraction of a grouping has a set on
// each exit. To find it, abstract the A-callee to sets of middles, and for each
// such set unite the abstractions of their B-callees. Restriction is the case
// where every set has one member.
//
// For example, take x0 & x1, and quantify x0. The A-callee, a fork, becomes the
// don't-care grouping with the set of both middles. Their B-callees give:
//
//              x1 = 0    x1 = 1
//   middle 0   {false}   {false}
//   middle 1   {false}   {true}
//   united     {false}   {false, true}
//
// Exists turns a set into true if it holds true, so the result is x1.
//
// Two exits are special under a quantifier. A set with the deciding one (true,
// for exists) needs no other member, and the neutral one is left out of every
// set. Both pass down to the callees as in product.h.
//
// The bound variables are a pattern: a hash-consed tree over the decomposition.
// A regular set, such as every second variable, is then as small as the
// diagram.
//
// tests/base/sequence_test.cc tests it.

#include <algorithm>

#include "cflobdd/internal/engine.h"
#include "cflobdd/internal/labelled.h"
#include "cflobdd/internal/product.h"

namespace cflobdd::internal {
namespace {

// Above the leaves, any pattern but kKeep is the TempId of its two halves.
enum Pattern : uint32_t { kKeep, kSetToZero, kSetToOne, kQuantify };

struct Binding {
  Variable variable;
  Pattern action;
};

struct SpecialExits {
  uint32_t deciding = kNone;
  uint32_t neutral = kNone;
};

class Abstraction {
 public:
  explicit Abstraction(CflobddEngine& engine)
      : engine_(engine), work_(engine.work()), members_(engine.budget()) {}

  Root Run(Root f, absl::Span<const Binding> bindings, SpecialExits special) {
    const Labelled sets =
        Abstract(engine_.top(), HeadOf(f),
                 PatternOf(engine_.top(), 0, bindings), special);
    return CloseOver(engine_,
                     Relabel(engine_, sets.grouping,
                             [&](uint32_t exit) {
                               const absl::Span<const uint32_t> set =
                                   Members(LabelAt(engine_, sets, exit));
                               return set.empty() ? special.neutral : set[0];
                             }),
                     f);
  }

 private:
  Pattern PatternOf(ShapeId shape, Variable offset,
                    absl::Span<const Binding> bindings) {
    if (bindings.empty()) return kKeep;
    if (shape == kLeafShape) return bindings[0].action;
    engine_.Step();
    const Shape& parts = engine_.parts(shape);
    const Variable middle = offset + engine_.parts(parts.a).variables;
    const size_t in_a =
        std::partition_point(bindings.begin(), bindings.end(),
                             [&](Binding b) { return b.variable < middle; }) -
        bindings.begin();
    return static_cast<Pattern>(work_.temps.Intern(
        {PatternOf(parts.a, offset, bindings.first(in_a)),
         PatternOf(parts.b, middle, bindings.subspan(in_a))}));
  }

  absl::Span<const uint32_t> Members(uint32_t set) const {
    return work_.temps[TempId{set}];
  }

  // The label for the set of members_, in any order and with repeats.
  uint32_t FinishSet(SpecialExits special) {
    if (std::find(members_.begin(), members_.end(), special.deciding) !=
        members_.end()) {
      return Index(work_.temps.Intern({special.deciding}));
    }
    std::sort(members_.begin(), members_.end());
    const uint32_t* end = std::remove(
        members_.begin(), std::unique(members_.begin(), members_.end()),
        special.neutral);
    members_.resize(end - members_.begin());
    return Index(work_.temps.Intern(members_));
  }

  uint32_t SetOf(absl::Span<const uint32_t> exits, SpecialExits special) {
    members_.clear();
    members_.append(exits);
    return FinishSet(special);
  }

  Labelled Abstract(ShapeId shape, GroupingId grouping, Pattern pattern,
                    SpecialExits special) {
    const StoredGrouping stored = engine_.store()[grouping];
    if (pattern == kKeep || stored.exits == 1) {
      const auto singletons = [&] {
        return Relabel(engine_, grouping,
                       [&](uint32_t exit) { return SetOf({exit}, special); })
            .labels;
      };
      return {grouping,
              work_.Remember<TempId>(Memo::kUntouchedLabels, singletons,
                                     stored.exits, special.neutral)};
    }
    if (shape == kLeafShape) {
      return Uniform(engine_, shape,
                     pattern == kQuantify
                         ? SetOf({0, 1}, special)
                         : SetOf({pattern == kSetToOne}, special));
    }
    const auto abstract = [&] {
      engine_.Step();
      const Shape& parts = engine_.parts(shape);
      const auto a_pattern =
          static_cast<Pattern>(work_.temps.at(TempId{pattern}, 0));
      const auto b_pattern =
          static_cast<Pattern>(work_.temps.at(TempId{pattern}, 1));
      const Labelled head =
          Abstract(parts.a, stored.a, a_pattern,
                   {DecidedMiddle(engine_, stored.list, special.deciding),
                    DecidedMiddle(engine_, stored.list, special.neutral)});
      const auto branch = [&](uint32_t middles) {
        return Unite(parts.b, stored.list, middles, b_pattern, special);
      };
      const auto tail = work_.Remember<Tail>(
          Memo::kAbstractedList,
          [&] { return MakeTail(engine_, head.labels, branch); }, stored.list,
          head.labels, b_pattern, special.deciding, special.neutral);
      return Attach(engine_, shape, head.grouping, tail);
    };
    return work_.Remember<Labelled>(Memo::kAbstraction, abstract, grouping,
                                    pattern, special.deciding, special.neutral);
  }

  // The sets of the caller's exits that can be reached from a set of middles.
  Labelled Unite(ShapeId shape, ListId list, uint32_t middles, Pattern pattern,
                 SpecialExits special) {
    const size_t count = Members(middles).size();
    if (count == 0) return Uniform(engine_, shape, middles);
    const auto from = [&](size_t i) {
      return AbstractConnection(
          shape, engine_.store()[list][Members(middles)[i]], pattern, special);
    };
    std::optional<uint32_t> decided;
    if (special.deciding != kNone) decided = SetOf({special.deciding}, special);
    Labelled united = from(0);
    for (size_t i = 1; i < count; ++i) {
      united = Combine(engine_, united, from(i),
                       [&](uint32_t a, uint32_t b) {
                         members_.clear();
                         members_.append(Members(a));
                         members_.append(Members(b));
                         return FinishSet(special);
                       },
                       {decided, decided});
    }
    return united;
  }

  Labelled AbstractConnection(ShapeId shape, Connection connection,
                              Pattern pattern, SpecialExits special) {
    const Labelled callee =
        Abstract(shape, connection.callee, pattern,
                 {PlaceInMap(engine_, connection.map, special.deciding),
                  PlaceInMap(engine_, connection.map, special.neutral)});
    // A return map is one-to-one, so the sets stay distinct and nothing merges.
    const auto returned = [&] {
      return Relabel(engine_, callee.grouping,
                     [&](uint32_t exit) {
                       members_.clear();
                       for (uint32_t member :
                            Members(LabelAt(engine_, callee, exit))) {
                         members_.push_back(
                             engine_.store()[connection.map][member]);
                       }
                       return FinishSet(special);
                     })
          .labels;
    };
    return {callee.grouping,
            work_.Remember<TempId>(Memo::kAbstractedLabels, returned,
                                   callee.labels, connection.map)};
  }

  CflobddEngine& engine_;
  Workspace& work_;
  Buffer<uint32_t> members_;
};

}  // namespace

Root CflobddEngine::Restrict(Root f, absl::Span<const Literal> cube) {
  Buffer<Binding> bindings(budget());
  for (Literal literal : cube)
    bindings.push_back(
        {literal.variable, literal.value ? kSetToOne : kSetToZero});
  return Abstraction(*this).Run(f, bindings, {});
}

Root CflobddEngine::Quantify(Quantifier quantifier, Root f,
                             absl::Span<const Variable> set) {
  f = ToBoolean(f);
  if (AsConstant(f)) return f;
  Buffer<Binding> bindings(budget());
  for (Variable variable : set) bindings.push_back({variable, kQuantify});
  const bool first_decides = store_[TupleOf(f)][0].value().IsTrue() ==
                             (quantifier == Quantifier::kExists);
  return Abstraction(*this).Run(
      f, bindings, {.deciding = !first_decides, .neutral = first_decides});
}

Root CflobddEngine::RelationalProduct(Root f, Root g,
                                      absl::Span<const Variable> set) {
  return Quantify(Quantifier::kExists, Apply(BooleanOp::kAnd, f, g), set);
}

}  // namespace cflobdd::internal
