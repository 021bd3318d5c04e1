#include "cflobdd/internal/abstract.h"

#include "cflobdd/internal/exit_sets.h"
#include "cflobdd/internal/labelled.h"
#include "cflobdd/internal/product.h"

namespace cflobdd::internal::cfl {
namespace {

// The abstractions of a list's B-connections, and how that merges the middles.
struct Branches {
  // The middles, after the merge, that always give the deciding exit, and the
  // empty set.
  uint32_t deciding(const Workspace& work) const {
    return work.temps.at(words, kDeciding);
  }
  uint32_t neutral(const Workspace& work) const {
    return work.temps.at(words, kNeutral);
  }

  Labelled branch(const Workspace& work, uint32_t middle) const {
    const uint32_t* pair = work.temps[words].data() + kFirstBranch + 2 * middle;
    return {GroupingId{pair[0]}, TempId{pair[1]}};
  }

  // Where those lie in `words`. They are packed to fit a cache's entry.
  enum Place { kDeciding, kNeutral, kFirstBranch };

  TempId words;
  Merge middles;
};

class Abstraction {
 public:
  explicit Abstraction(CflobddEngine& engine)
      : engine_(engine), store_(engine.store()), work_(engine.work()) {}

  Labelled Abstract(ShapeId shape, GroupingId grouping, Pattern pattern,
                    SpecialExits special) {
    if (pattern == Pattern::kKeep || store_.IsNoDistinction(grouping))
      return Untouched(grouping, special);
    if (shape == kLeafShape) {
      const Exits exits(work_, 2, special);
      return Uniform(engine_, shape, exits.Union(exits.Of(0), exits.Of(1)));
    }
    return work_.abstractions.FindOrCompute(
        {Index(grouping), Index(pattern), special.deciding, special.neutral},
        [&] { return AbstractAfresh(shape, grouping, pattern, special); });
  }

 private:
  // The sets of one grouping's exits, with the rules for the special ones.
  struct Exits {
    Exits(Workspace& work, uint32_t count, SpecialExits special)
        : sets(work, count),
          special(special),
          has_deciding(special.deciding != kNone),
          decided(has_deciding ? sets.Single(special.deciding) : 0) {}

    uint32_t Of(uint32_t exit) const {
      return exit == special.neutral ? ExitSets::kEmpty : sets.Single(exit);
    }
    bool IsDecided(uint32_t set) const {
      return has_deciding && set == decided;
    }
    uint32_t Union(uint32_t a, uint32_t b) const {
      return IsDecided(a) || IsDecided(b) ? decided : sets.Union(a, b);
    }

    ExitSets sets;
    SpecialExits special;
    bool has_deciding;
    uint32_t decided;
  };

  Labelled Untouched(GroupingId grouping, SpecialExits special) {
    const uint32_t count = store_.exits(grouping);
    const Exits exits(work_, count, special);
    const auto singletons = [&] {
      return InternLabels(engine_, count,
                          [&](uint32_t exit) { return exits.Of(exit); });
    };
    return {grouping,
            work_.RememberIfLong<TempId>(count, Memo::kUntouchedLabels,
                                         singletons, count, special.neutral)};
  }

  Labelled AbstractAfresh(ShapeId shape, GroupingId grouping, Pattern pattern,
                          SpecialExits special) {
    const Shape& parts = engine_.parts(shape);
    const PatternHalves halves = HalvesOf(engine_, pattern);
    const StoredGrouping stored = store_[grouping];
    if (store_.IsThinWrapper(shape, grouping)) {
      const Labelled a = Abstract(parts.a, stored.a, halves.a, special);
      return {store_.OnlyA(shape, a.grouping), a.labels};
    }
    const Exits exits(work_, stored.exits, special);
    const size_t length = store_[stored.list].size() + stored.exits;
    const auto branches = work_.RememberIfLong<Branches>(
        length, Memo::kAbstractedList,
        [&] { return AbstractList(parts.b, stored.list, halves.b, exits); },
        stored.list, halves.b, special.deciding, special.neutral);
    const Labelled head =
        Abstract(parts.a, Reduce(engine_, parts.a, stored.a, branches.middles),
                 halves.a, {branches.deciding(work_), branches.neutral(work_)});
    const auto unite = [&](uint32_t middles) {
      return Unite(parts.b, branches, middles, exits);
    };
    const auto tail = work_.RememberIfLong<Tail>(
        length, Memo::kUnitedList,
        [&] { return MakeTail(engine_, head.labels, unite); }, stored.list,
        head.labels, halves.b, special.deciding, special.neutral);
    return Attach(engine_, shape, head.grouping, tail);
  }

  Branches AbstractList(ShapeId shape, ListId list, Pattern pattern,
                        const Exits& exits) {
    Scratch& scratch = work_.scratch;
    const size_t first = scratch.branches.size();
    const size_t middles = store_[list].size();
    engine_.CountWork(middles);
    for (size_t m = 0; m < middles; ++m) {
      scratch.branches.push_back(
          AbstractConnection(shape, store_[list][m], pattern, exits));
    }

    HashNumbering<Labelled>& distinct = scratch.distinct_branches;
    distinct.Reset(middles);
    scratch.words.resize(middles);
    for (size_t m = 0; m < middles; ++m)
      scratch.words[m] = distinct.Number(scratch.branches[first + m]);
    scratch.branches.resize(first);
    const Merge merge = MakeMerge(work_, scratch.words, distinct.size());

    scratch.words.clear();
    scratch.words.append({kNone, kNone});
    for (uint32_t m = 0; m < distinct.size(); ++m) {
      const Labelled branch = distinct.keys()[m];
      scratch.words.append({Index(branch.grouping), Index(branch.labels)});
      if (!store_.IsNoDistinction(branch.grouping)) continue;
      if (exits.IsDecided(LabelAt(engine_, branch, 0)))
        scratch.words[Branches::kDeciding] = m;
      if (LabelAt(engine_, branch, 0) == ExitSets::kEmpty)
        scratch.words[Branches::kNeutral] = m;
    }
    return {work_.temps.Add(scratch.words), merge};
  }

  // A return map is one-to-one, so the sets stay distinct and nothing merges.
  Labelled AbstractConnection(ShapeId shape, Connection connection,
                              Pattern pattern, const Exits& exits) {
    const auto [callee, map] = connection;
    const uint32_t count = store_[map].size();
    if (pattern == Pattern::kKeep || count == 1) {
      const auto singletons = [&, map = map] {
        const uint32_t* targets = store_[map].data();
        return InternLabels(engine_, count,
                            [&](uint32_t e) { return exits.Of(targets[e]); });
      };
      return {callee, work_.RememberIfLong<TempId>(
                          count, Memo::kReturnedSingletons, singletons, map,
                          exits.special.neutral, exits.sets.Single(0))};
    }
    const Labelled inner =
        Abstract(shape, callee, pattern,
                 {PlaceInMap(engine_, map, exits.special.deciding),
                  PlaceInMap(engine_, map, exits.special.neutral)});
    const uint32_t labels = work_.temps.length(inner.labels);
    const auto returned = [&, map = map] {
      const ExitSets of_callee(work_, count);
      const uint32_t* targets = store_[map].data();
      return InternLabels(engine_, labels, [&](uint32_t exit) {
        return exits.sets.Returned(of_callee, LabelAt(engine_, inner, exit),
                                   targets);
      });
    };
    return {inner.grouping, work_.RememberIfLong<TempId>(
                                labels + count, Memo::kReturnedSets, returned,
                                inner.labels, map, exits.sets.Single(0))};
  }

  // The sets of exits that can be reached from a set of middles.
  Labelled Unite(ShapeId shape, Branches branches, uint32_t middles,
                 const Exits& exits) {
    if (middles == ExitSets::kEmpty) return Uniform(engine_, shape, middles);
    std::optional<Labelled> united;
    ExitSets(work_, branches.middles.count).ForEach(middles, [&](uint32_t m) {
      const Labelled branch = branches.branch(work_, m);
      united = united ? Union(shape, *united, branch, exits) : branch;
    });
    return *united;
  }

  Labelled Union(ShapeId shape, Labelled f, Labelled g, const Exits& exits) {
    const auto operand = [&](Labelled h) -> Operand {
      return {h.grouping, exits.has_deciding
                              ? ExitWithLabel(engine_, h, exits.decided)
                              : kNone};
    };
    const Product product = Multiply(engine_, shape, operand(f), operand(g));
    return Relabel(engine_, product.grouping, [&](uint32_t exit) {
      const IndexPair pair = work_.pairs.at(product.pairs, exit);
      return exits.Union(LabelAt(engine_, f, pair.first),
                         LabelAt(engine_, g, pair.second));
    });
  }

  CflobddEngine& engine_;
  GroupingStore& store_;
  Workspace& work_;
};

}  // namespace

Labelled Abstract(CflobddEngine& engine, ShapeId shape, GroupingId grouping,
                  Pattern pattern, SpecialExits special) {
  return Abstraction(engine).Abstract(shape, grouping, pattern, special);
}

}  // namespace cflobdd::internal::cfl
