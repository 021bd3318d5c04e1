// An operation on two links finds the pairs of middles that their tables reach
// together, recurses on each pair, and makes a table of the results. That is
// the product and the reduction in one pass. A quantifier then joins the two
// halves of that table, for each of its variables in the block.
//
// Restricting and renaming only shuffle the assignments of each table, unless a
// renaming takes a block apart or moves it past another.

#include <algorithm>

#include "cflobdd/internal/chain/chain.h"

namespace cflobdd::internal::cfl {
namespace {

// A table, and the edge behind each of its middles.
struct Side {
  Edge At(uint32_t middle) const { return edges[middle] ^ negation; }

  Table table;
  const Edge* edges;
  Edge negation = 0;
};

// Calls visit(assignments, edge of x, edge of y) for each pair of middles.
template <typename Visit>
[[gnu::always_inline]] inline void ForEachPair(Side x, Side y, Visit visit) {
  for (Table open = kAllAssignments; open != 0;) {
    const uint32_t i = FirstDigit(x.table, open), j = FirstDigit(y.table, open);
    const Table both = Zeros(Unlike(x.table, i) | Unlike(y.table, j));
    open ^= both;
    visit(both, x.At(i), y.At(j));
  }
}

// An array with a few words for each block from `first` to `last`, which say
// what an operation does there. Nothing happens in the other blocks.
template <typename Entry>
class BlockPlan {
 public:
  // `more` tells it from other plans with the same entries.
  static TempId Intern(Workspace& work, uint32_t first,
                       absl::Span<const Entry> entries,
                       absl::Span<const Renaming> more = {}) {
    Buffer<uint32_t>& words = work.scratch.words;
    words.resize(kEntries + entries.size() * kWords);
    words[kFirst] = first;
    words[kEnd] = first + entries.size();
    std::memcpy(words.data() + kEntries, entries.data(),
                entries.size() * sizeof(Entry));
    for (Renaming step : more) words.append({step.from, step.to});
    return work.temps.Intern(words);
  }

  BlockPlan() = default;
  // It is valid until the next temporary array is made.
  BlockPlan(const Workspace& work, TempId id)
      : entries_(work.temps[id].data() + kEntries),
        first_(work.temps.at(id, kFirst)),
        end_(work.temps.at(id, kEnd)),
        tag_(kFirstArrayTag + Index(id)) {}

  uint32_t tag() const { return tag_; }
  uint32_t end() const { return end_; }
  // The block must lie before end().
  Entry At(uint32_t block, Entry otherwise) const {
    if (block >= first_) {
      std::memcpy(static_cast<void*>(&otherwise),
                  entries_ + (block - first_) * kWords, sizeof(Entry));
    }
    return otherwise;
  }

 private:
  enum Word { kFirst, kEnd, kEntries };
  // NOLINTNEXTLINE(bugprone-sizeof-expression): an entry may be one word.
  static constexpr size_t kWords = sizeof(Entry) / sizeof(uint32_t);

  const uint32_t* entries_ = nullptr;
  uint32_t first_ = 0, end_ = 0, tag_ = 0;
};

class Combination {
 public:
  // Each entry of `bound` has the bits of the block that kExists quantifies.
  Combination(EngineBase& engine, Workspace& work, LinkStore& links,
              BlockPlan<uint32_t> bound = {})
      : engine_(engine), cache_(work.edges), links_(links), bound_(bound) {}

  template <Task kTask>
  [[gnu::always_inline]] Edge Solve(Edge f, Edge g) {
    if (Settle<kTask>(f, g)) return f;
    Edge negation = 0;
    if constexpr (kTask == Task::kXor) {
      negation = (f ^ g) & 1;
      f &= ~Edge{1};
      g &= ~Edge{1};
    }
    const Edge* known = cache_.Find({f, g, Tag<kTask>()});
    return (known ? *known : Afresh<kTask>(f, g)) ^ negation;
  }
  [[gnu::always_inline]] Edge And(Edge f, Edge g) {
    return Solve<Task::kAnd>(f, g);
  }
  [[gnu::always_inline]] Edge Or(Edge f, Edge g) {
    return And(f ^ 1, g ^ 1) ^ 1;
  }

  // It makes no link, so the tables stay where they are.
  bool Meet(Edge f, Edge g) {
    if (Settle<Task::kAnd>(f, g)) return f != kFalseEdge;
    return cache_.FindOrCompute({f, g, kMeetTag}, [&]() -> Edge {
      engine_.CountWork();
      const uint32_t block = std::min(links_[f].block(), links_[g].block());
      bool meets = false;
      ForEachPair(SideOf(f, block), SideOf(g, block),
                  [&](Table, Edge x, Edge y) { meets = meets || Meet(x, y); });
      return meets;
    });
  }

 private:
  template <Task kTask>
  uint32_t Tag() const {
    return kTask == Task::kAnd   ? kAndTag
           : kTask == Task::kXor ? kXorTag
                                 : bound_.tag();
  }

  // A function that reads nothing of the block has one middle there.
  Side SideOf(const Edge& f, uint32_t block) const {
    const Link link = links_[f];
    return link.block() == block
               ? Side{link.table(), link.edges().data(), f & 1}
               : Side{0, &f};
  }

  template <Task kTask>
  [[gnu::noinline]] Edge Afresh(const Edge f, const Edge g) {
    const uint32_t block = std::min(links_[f].block(), links_[g].block());
    if (kTask == Task::kExists && block >= bound_.end()) return And(f, g);
    struct Pair {
      Table assignments;
      Edge f, g;
    } pairs[kTableSize];
    Pair* end = pairs;
    ForEachPair(
        SideOf(f, block), SideOf(g, block), [&](Table both, Edge x, Edge y) {
          *end++ = {both, x, y};
          cache_.Prefetch({std::min(x, y), std::max(x, y), Tag<kTask>()});
          links_.Prefetch(x);
          links_.Prefetch(y);
        });
    engine_.CountWork(end - pairs);

    const uint32_t bits = kTask == Task::kExists ? bound_.At(block, 0) : 0;
    Draft draft;
    Table satisfied = 0;  // Whatever the other pairs give.
    for (const Pair* pair = pairs; pair != end; ++pair) {
      const Edge edge = (pair->assignments & ~satisfied) == 0
                            ? kTrueEdge
                            : Solve<kTask>(pair->f, pair->g);
      if (bits != 0 && edge == kTrueEdge)
        satisfied |= Spread(pair->assignments, bits);
      draft.Add(pair->assignments, edge);
    }
    for (uint32_t left = bits; left != 0 && draft.middles > 1; left &= left - 1)
      Join(draft, left & -left);
    const Edge result = links_.Intern(block, draft);
    cache_.Insert({f, g, Tag<kTask>()}, result);
    return result;
  }

  // With all that differ from them only in these bits.
  static Table Spread(Table assignments, uint32_t bits) {
    for (; bits != 0; bits &= bits - 1) {
      assignments = Cofactor(assignments, bits & -bits, false) |
                    Cofactor(assignments, bits & -bits, true);
    }
    return assignments;
  }

  void Join(Draft& draft, uint32_t bit) {
    const Draft given = draft;
    draft.table = draft.middles = 0;
    ForEachPair({Cofactor(given.table, bit, false), given.edges},
                {Cofactor(given.table, bit, true), given.edges},
                [&](Table both, Edge x, Edge y) { draft.Add(both, Or(x, y)); });
  }

  EngineBase& engine_;
  Cache<3, Edge>& cache_;
  LinkStore& links_;
  const BlockPlan<uint32_t> bound_;
};

// What becomes of a block's tables: the block that they go to, or kNone if the
// variables part, and the sources for Gather.
struct Shuffle {
  Table sources;
  uint64_t block;
};

class Substitution {
 public:
  // There is no renaming if variables are only fixed.
  Substitution(EngineBase& engine, Workspace& work, Chain& chain, TempId plan,
               const RenamingArgument* renaming)
      : engine_(engine),
        cache_(work.edges),
        chain_(chain),
        links_(chain.links()),
        combination_(engine, work, links_),
        plan_(work, plan),
        renaming_(renaming) {}

  [[gnu::always_inline]] Edge Substitute(Edge f) {
    if (f <= kTrueEdge) return f;
    const Edge* known = cache_.Find({f & ~Edge{1}, 0, plan_.tag()});
    return (known ? *known : Afresh(f & ~Edge{1})) ^ (f & 1);
  }

 private:
  [[gnu::noinline]] Edge Afresh(Edge f) {
    const Link link = links_[f];
    const uint32_t block = link.block();
    if (block >= plan_.end()) return f;
    const Table table = link.table();
    Edge edges[kTableSize];
    for (uint32_t m = 0; m < link.middles(); ++m) {
      edges[m] = link.edges()[m];
      cache_.Prefetch({edges[m] & ~Edge{1}, 0, plan_.tag()});
      links_.Prefetch(edges[m]);
    }
    engine_.CountWork(link.middles());

    const auto [sources, target] = plan_.At(block, {kIdentityTable, block});
    Draft draft;
    uint32_t next_block = kNone;
    const Table shuffled =
        sources == kIdentityTable ? table : Gather(table, sources);
    for (Table open = kAllAssignments; open != 0;) {
      const uint32_t middle = FirstDigit(shuffled, open);
      const Table same = Zeros(Unlike(shuffled, middle));
      open ^= same;
      const Edge edge = Substitute(edges[middle]);
      next_block = std::min(next_block, links_[edge].block());
      draft.Add(same, edge);
    }
    const Edge result =
        target < next_block
            ? links_.Intern(target, draft)
            : Decide(draft.table, draft.edges, target == kNone ? block : target,
                     /*renames=*/target == kNone);
    cache_.Insert({f, 0, plan_.tag()}, result);
    return result;
  }

  // Builds a table's function from operations, one variable at a time.
  Edge Decide(Table table, const Edge* edges, uint32_t block, bool renames) {
    for (uint32_t i = 0; i < kTableVariables; ++i) {
      const Table low = Cofactor(table, BitOf(i), false);
      const Table high = Cofactor(table, BitOf(i), true);
      if (low == high) continue;
      const Variable variable = chain_.blocks()[block].begin + i;
      const Edge x =
          chain_.Projection(renames ? renaming_->TargetOf(variable) : variable);
      const Edge if_high =
          combination_.And(x, Decide(high, edges, block, renames));
      return combination_.Or(
          if_high, combination_.And(x ^ 1, Decide(low, edges, block, renames)));
    }
    return edges[DigitAt(table, 0)];
  }

  EngineBase& engine_;
  Cache<3, Edge>& cache_;
  Chain& chain_;
  LinkStore& links_;
  Combination combination_;
  const BlockPlan<Shuffle> plan_;
  const RenamingArgument* renaming_;
};

Shuffle ShuffleOf(const Chain& chain, uint32_t block,
                  const RenamingArgument& renaming) {
  const ChainBlock& from = chain.blocks()[block];
  Shuffle shuffle = {0, chain.BlockOf(renaming.TargetOf(from.begin))};
  const Variable begin = chain.blocks()[shuffle.block].begin;
  for (uint32_t i = 0; i < kTableVariables; ++i) {
    uint32_t place = i;
    if (i < from.variables) {
      const Variable target = renaming.TargetOf(from.begin + i);
      if (chain.BlockOf(target) != shuffle.block)
        return {kIdentityTable, kNone};
      place = target - begin;
    }
    shuffle.sources |= WithBit(BitOf(place)) * BitOf(i);
  }
  return shuffle;
}

}  // namespace

Edge Chain::Projection(Variable variable) {
  const uint32_t block = BlockOf(variable);
  return links_.Intern(block, {WithBit(BitOf(variable - blocks_[block].begin)),
                               2,
                               {kFalseEdge, kTrueEdge}});
}

Edge Chain::Apply(EngineBase& engine, Workspace& work, BooleanOp op, Edge f,
                  Edge g) {
  Combination combination(engine, work, links_);
  return ApplyBy(
      op, f, g, [&](Edge x, Edge y) { return combination.And(x, y); },
      [&](Edge x, Edge y) { return combination.Solve<Task::kXor>(x, y); });
}

bool Chain::Meet(EngineBase& engine, Workspace& work, Edge f, Edge g) {
  return Combination(engine, work, links_).Meet(f, g);
}

Edge Chain::FromCube(EngineBase& engine, Workspace& work,
                     absl::Span<const Literal> cube) {
  Combination combination(engine, work, links_);
  Edge all = kTrueEdge;
  for (size_t i = cube.size(); i-- > 0;)
    all = combination.And(all, Projection(cube[i].variable) ^ !cube[i].value);
  return all;
}

Edge Chain::AndExists(EngineBase& engine, Workspace& work, Edge f, Edge g,
                      SetArgument& set) {
  const TempId plan{set.translation.Get(engine.collections(), [&] {
    const uint32_t first =
        set.variables.empty() ? 0 : BlockOf(set.variables[0]);
    Buffer<uint32_t> bits(engine.budget(), 1, 0);
    for (Variable variable : set.variables) {
      const uint32_t block = BlockOf(variable);
      bits.resize(block - first + 1, 0);
      bits.back() |= BitOf(variable - blocks_[block].begin);
    }
    return Index(BlockPlan<uint32_t>::Intern(work, first, bits));
  })};
  return Combination(engine, work, links_, {work, plan})
      .Solve<Task::kExists>(f, g);
}

Edge Chain::Restrict(EngineBase& engine, Workspace& work, Edge f,
                     absl::Span<const Literal> cube) {
  if (cube.empty()) return f;
  const uint32_t first = BlockOf(cube[0].variable);
  Buffer<Shuffle> shuffles(engine.budget());
  for (const auto [variable, value] : cube) {
    const uint32_t block = BlockOf(variable);
    while (first + shuffles.size() <= block)
      shuffles.push_back({kIdentityTable, first + shuffles.size()});
    Table& sources = shuffles.back().sources;
    sources = Cofactor(sources, BitOf(variable - blocks_[block].begin), value);
  }
  const TempId plan = BlockPlan<Shuffle>::Intern(work, first, shuffles);
  return Substitution(engine, work, *this, plan, nullptr).Substitute(f);
}

Edge Chain::Rename(EngineBase& engine, Workspace& work, Edge f,
                   RenamingArgument& renaming) {
  const absl::Span<const Renaming> steps = renaming.steps();
  if (steps.empty()) return f;
  const TempId plan{renaming.translation().Get(engine.collections(), [&] {
    const uint32_t first = BlockOf(steps.front().from);
    Buffer<Shuffle> shuffles(engine.budget());
    for (uint32_t block = first; block <= BlockOf(steps.back().from); ++block)
      shuffles.push_back(ShuffleOf(*this, block, renaming));
    return Index(BlockPlan<Shuffle>::Intern(work, first, shuffles, steps));
  })};
  return Substitution(engine, work, *this, plan, &renaming).Substitute(f);
}

}  // namespace cflobdd::internal::cfl
