#include "cflobdd/internal/spine.h"

#include <algorithm>

#include "cflobdd/internal/abstract.h"
#include "cflobdd/internal/exit_sets.h"
#include "cflobdd/internal/labelled.h"
#include "cflobdd/internal/pattern.h"
#include "cflobdd/internal/product.h"
#include "cflobdd/internal/reduce.h"

namespace cflobdd::internal::cfl {
namespace {

class Spine {
 public:
  explicit Spine(CflobddEngine& engine)
      : engine_(engine),
        store_(engine.store()),
        work_(engine.work()),
        stack_(work_.scratch.ids) {}

  // Only kExists has a pattern.
  template <Task kTask>
  [[gnu::always_inline]] Edge Solve(ShapeId shape, Edge f, Edge g,
                                    Pattern pattern = Pattern::kKeep) {
    if constexpr (kTask == Task::kExists) {
      if (pattern == Pattern::kKeep) return Solve<Task::kAnd>(shape, f, g);
    }
    if (Settle<kTask>(f, g)) return f;
    Edge negation = 0;
    if constexpr (kTask == Task::kXor) {
      negation = (f ^ g) & 1;
      f &= ~Edge{1};
      g &= ~Edge{1};
    }
    const Edge* known = work_.edges.Find({f, g, Tag<kTask>(pattern)});
    return (known ? *known : Afresh<kTask>(shape, f, g, pattern)) ^ negation;
  }

  // Only "no" is remembered, since the first "yes" ends the search.
  bool Meet(ShapeId shape, Edge f, Edge g) {
    if (Settle<Task::kAnd>(f, g)) return f != kFalseEdge;
    if (work_.edges.Find({f, g, kMeetTag})) return false;
    const Shape& parts = engine_.parts(shape);
    const StoredGrouping x = store_[GroupingOf(f, shape)];
    const StoredGrouping y = store_[GroupingOf(g, shape)];
    const PairsId pairs =
        Multiply(engine_, parts.a, {x.a, Deciding<Task::kAnd>(x, f)},
                 {y.a, Deciding<Task::kAnd>(y, g)})
            .pairs;
    const uint32_t count = work_.pairs.length(pairs);
    const auto meeting_pairs = [&]() -> uint32_t {
      engine_.CountWork(count);
      for (uint32_t i = 0; i < count; ++i) {
        const IndexPair pair = work_.pairs.at(pairs, i);
        if (Meet(parts.b, Follow(store_[x.list][pair.first], f),
                 Follow(store_[y.list][pair.second], g)))
          return 1;
      }
      return 0;
    };
    if (work_.RememberIfLong<uint32_t>(count, Memo::kSpineEnding, meeting_pairs,
                                       x.list, y.list, pairs, kMeetTag,
                                       2 * (f & 1) + (g & 1)) != 0)
      return true;
    work_.edges.Insert({f, g, kMeetTag}, kFalseEdge);
    return false;
  }

 private:
  // The edges that some middles lead to, after those that are equal have
  // merged. A constant has no list.
  struct Ending {
    MergedList list;
    Edge first;
  };

  template <Task kTask>
  static uint32_t Tag(Pattern pattern) {
    return kTask == Task::kAnd   ? kAndTag
           : kTask == Task::kXor ? kXorTag
                                 : kFirstArrayTag + Index(pattern);
  }

  [[gnu::always_inline]] Edge Follow(Connection connection, Edge caller) const {
    return store_.EdgeOf(connection.callee,
                         (caller & 1) ^ FirstTarget(connection.map));
  }

  template <Task kTask>
  [[gnu::noinline]] Edge Afresh(ShapeId shape, Edge f, Edge g,
                                Pattern pattern) {
    // Only a quantifier gets this far with the fork.
    if (shape == kLeafShape) return kTrueEdge;
    const Shape& parts = engine_.parts(shape);
    const StoredGrouping x = store_[GroupingOf(f, shape)];
    const StoredGrouping y = store_[GroupingOf(g, shape)];
    const PatternHalves halves =
        kTask == Task::kExists ? HalvesOf(engine_, pattern) : PatternHalves{};
    Edge result = 0;
    if (const ListId passing = store_.PassingList(shape, 2);
        y.list == passing && (f == kTrueEdge || x.list == passing)) {
      // Neither reads its B-part, so the A-callees continue the spine.
      result = Solve<kTask>(parts.a, store_.EdgeOf(x.a, f & 1),
                            store_.EdgeOf(y.a, g & 1), halves.a);
      if (result > kTrueEdge) {
        result = store_.EdgeOf(store_.OnlyA(shape, GroupingOf(result, parts.a)),
                               result & 1);
      }
    } else {
      const Product a = Multiply(engine_, parts.a, {x.a, Deciding<kTask>(x, f)},
                                 {y.a, Deciding<kTask>(y, g)});
      const size_t first = stack_.size();
      const auto solve_pairs = [&] {
        SolvePairs<kTask>(parts.b, f, g, x.list, y.list, a.pairs, halves.b);
      };
      if (halves.a == Pattern::kKeep) {
        const auto ending = work_.RememberIfLong<Ending>(
            work_.pairs.length(a.pairs), Memo::kSpineEnding,
            [&] {
              solve_pairs();
              return PopEnding(parts.b, first);
            },
            x.list, y.list, a.pairs, Tag<kTask>(halves.b),
            2 * (f & 1) + (g & 1));
        result = Finish(shape, a.grouping, ending);
      } else {
        solve_pairs();
        result = Bind(shape, a.grouping, halves.a, first);
      }
    }
    work_.edges.Insert({f, g, Tag<kTask>(pattern)}, result);
    return result;
  }

  // The middle that makes an AND false.
  template <Task kTask>
  uint32_t Deciding(const StoredGrouping& grouping, Edge f) const {
    return kTask == Task::kXor || f == kTrueEdge
               ? kNone
               : DecidedMiddle(engine_, grouping.list, f & 1);
  }

  // Pushes the result for each pair of middles.
  template <Task kTask>
  [[gnu::always_inline]] void SolvePairs(ShapeId shape, Edge f, Edge g,
                                         ListId x, ListId y, PairsId pairs,
                                         Pattern pattern) {
    constexpr size_t kAhead = 4;
    const size_t first = stack_.size(), count = work_.pairs.length(pairs);
    engine_.CountWork(count);
    stack_.resize(first + 2 * count);
    const Connection *x_list = store_[x].data(), *y_list = store_[y].data();
    Edge* operands = &stack_[first];
    for (IndexPair pair : work_.pairs[pairs]) {
      *operands++ = Follow(x_list[pair.first], f);
      *operands++ = Follow(y_list[pair.second], g);
    }
    const uint32_t tag = kTask == Task::kExists && pattern == Pattern::kKeep
                             ? kAndTag
                             : Tag<kTask>(pattern);
    for (size_t i = 0, fetched = 0; i < count; ++i) {
      for (; fetched < std::min(count, i + kAhead); ++fetched) {
        const auto [low, high] = std::minmax(stack_[first + 2 * fetched],
                                             stack_[first + 2 * fetched + 1]);
        work_.edges.Prefetch({low, high, tag});
        store_.Prefetch(low);
        store_.Prefetch(high);
      }
      const Edge result = Solve<kTask>(shape, stack_[first + 2 * i],
                                       stack_[first + 2 * i + 1], pattern);
      stack_[first + i] = result;
    }
    stack_.resize(first + count);
  }

  // Keeps the distinct edges on the stack from `first` on.
  [[gnu::always_inline]] Merge MergeEqual(size_t first) {
    const size_t count = stack_.size() - first;
    Buffer<uint32_t>& classes = work_.scratch.words;
    classes.resize(count);
    const uint32_t distinct =
        NumberInPlace(work_.scratch.distinct_labels,
                      absl::MakeSpan(&stack_[first], count), classes.data());
    stack_.resize(first + distinct);
    return MakeMerge(work_, classes, distinct);
  }

  [[gnu::always_inline]] Ending PopEnding(ShapeId shape, size_t first) {
    Ending ending = {{ListId{}, MergeEqual(first)}, stack_[first]};
    const uint32_t count = ending.list.middles.count;
    if (count > 1 || ending.first > kTrueEdge) {
      Buffer<Connection>& connections = work_.scratch.connections;
      connections.reserve(connections.size() + count);
      for (uint32_t m = 0; m < count; ++m) {
        const Edge edge = stack_[first + m];
        connections.end()[m] = {
            GroupingOf(edge, shape),
            BooleanMap((edge ^ ending.first) & 1, edge > kTrueEdge)};
      }
      ending.list.list = store_.InternList({connections.end(), count});
    }
    stack_.resize(first);
    return ending;
  }

  [[gnu::always_inline]] Edge Finish(ShapeId shape, GroupingId a,
                                     Ending ending) {
    if (ending.list.list == ListId{}) return ending.first;
    return store_.EdgeOf(Attach(engine_, shape, a, ending.list, 2),
                         ending.first & 1);
  }

  // Quantifies variables of the A-callee, whose edges it pops.
  Edge Bind(ShapeId shape, GroupingId a, Pattern pattern, size_t first) {
    const Shape& parts = engine_.parts(shape);
    const Merge merge = MergeEqual(first);
    const auto middle_of = [&](Edge edge) -> uint32_t {
      const Edge* found = std::find(&stack_[first], stack_.end(), edge);
      return found == stack_.end() ? kNone : found - &stack_[first];
    };
    const SpecialExits special = {middle_of(kTrueEdge), middle_of(kFalseEdge)};
    const Labelled sets = Abstract(
        engine_, parts.a, Reduce(engine_, parts.a, a, merge), pattern, special);
    const ExitSets middles(work_, merge.count);
    for (uint32_t exit = 0; exit < store_.exits(sets.grouping); ++exit) {
      Edge none = kTrueEdge;
      middles.ForEach(LabelAt(engine_, sets, exit), [&](uint32_t m) {
        none = Solve<Task::kAnd>(parts.b, none, stack_[first + m] ^ 1);
      });
      stack_.push_back(none ^ 1);
    }
    const Ending ending = PopEnding(parts.b, first + merge.count);
    stack_.resize(first);
    return Finish(shape, sets.grouping, ending);
  }

  CflobddEngine& engine_;
  GroupingStore& store_;
  Workspace& work_;
  Buffer<Edge>& stack_;
};

}  // namespace

Edge ApplyOnSpine(CflobddEngine& engine, BooleanOp op, Edge f, Edge g) {
  Spine spine(engine);
  return ApplyBy(
      op, f, g,
      [&](Edge x, Edge y) {
        return spine.Solve<Task::kAnd>(engine.top(), x, y);
      },
      [&](Edge x, Edge y) {
        return spine.Solve<Task::kXor>(engine.top(), x, y);
      });
}

bool MeetOnSpine(CflobddEngine& engine, Edge f, Edge g) {
  return Spine(engine).Meet(engine.top(), f, g);
}

Edge AndExistsOnSpine(CflobddEngine& engine, Edge f, Edge g, SetArgument& set) {
  const Pattern pattern{set.translation.Get(engine.collections(), [&] {
    return Index(PatternOf<Variable>(engine, engine.top(), 0, set.variables));
  })};
  return Spine(engine).Solve<Task::kExists>(engine.top(), f, g, pattern);
}

}  // namespace cflobdd::internal::cfl
