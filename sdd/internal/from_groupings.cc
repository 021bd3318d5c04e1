#include "sdd/internal/from_groupings.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "base/internal/array_table.h"
#include "base/internal/hash_index.h"
#include "base/internal/numbering.h"

namespace cflobdd::internal::sdd {
namespace {

using cfl::Connection;
using cfl::GroupingId;
using cfl::GroupingStore;
using cfl::kFork;
using cfl::ListId;
using cfl::StoredGrouping;

using Element = Sdd::Element;
using Link = Sdd::Link;

Link ConstantLink(bool value) {
  return {value ? Sdd::NodeId::kTrue : Sdd::NodeId::kFalse, 0};
}

// The listed exits, which ascend, or else all the others. Most sets are tiny or
// nearly full, and so both are short.
struct ExitSubset {
  absl::Span<const uint32_t> listed;
  bool is_complement = false;
};

// Finds the B-return edges that end at some exits.
class ReturnEdges {
 public:
  ReturnEdges(const GroupingStore& store, Budget& budget)
      : store_(store),
        checker_(budget),
        is_listed_(budget),
        lists_(budget),
        first_start_(budget),
        starts_(budget),
        edges_(budget) {
    lists_.Reset(0);
  }

  // Gives each as Pack(middle, exit of its callee), in ascending order.
  void Into(StoredGrouping grouping, absl::Span<const uint32_t> exits,
            Buffer<uint64_t>& found) {
    found.clear();
    if (16 * exits.size() >= grouping.exits)
      return Scan(grouping, exits, found);
    const uint64_t* const starts = StartsOf(grouping);
    for (uint32_t exit : exits) {
      found.append(
          {edges_.data() + starts[exit], starts[exit + 1] - starts[exit]});
    }
    checker_.CheckStop(found.size());
    if (exits.size() > 1) std::sort(found.begin(), found.end());
  }

 private:
  template <typename Visit>
  void ForEachEdge(ListId list, Visit visit) {
    uint32_t middle = 0;
    for (Connection connection : store_[list]) {
      const absl::Span<const uint32_t> targets = store_[connection.map];
      checker_.CheckStop(targets.size());
      for (uint32_t i = 0; i < targets.size(); ++i)
        visit(Pack(middle, i), targets[i]);
      ++middle;
    }
  }

  void Scan(StoredGrouping grouping, absl::Span<const uint32_t> exits,
            Buffer<uint64_t>& found) {
    is_listed_.clear();
    is_listed_.resize(grouping.exits, false);
    for (uint32_t exit : exits) is_listed_[exit] = true;
    ForEachEdge(grouping.list, [&](uint64_t edge, uint32_t target) {
      if (is_listed_[target]) found.push_back(edge);
    });
  }

  // Sorts the list's edges by their exits, once. Those of exit e then lie in
  // edges_ from result[e] to result[e + 1].
  const uint64_t* StartsOf(StoredGrouping grouping) {
    const uint32_t number = lists_.Number(grouping.list);
    if (number < first_start_.size())
      return starts_.data() + first_start_[number];
    first_start_.push_back(starts_.size());
    starts_.resize(starts_.size() + grouping.exits + 2, 0);
    uint64_t* const starts = starts_.data() + first_start_[number];
    starts[0] = edges_.size();
    ForEachEdge(grouping.list,
                [&](uint64_t, uint32_t target) { ++starts[target + 2]; });
    std::partial_sum(starts, starts_.end(), starts);
    edges_.resize(starts_.back());
    ForEachEdge(grouping.list, [&](uint64_t edge, uint32_t target) {
      edges_[starts[target + 1]++] = edge;
    });
    return starts;
  }

  const GroupingStore& store_;
  StopChecker checker_;
  Buffer<bool> is_listed_;
  HashNumbering<ListId> lists_;
  Buffer<uint64_t> first_start_;
  Buffer<uint64_t> starts_;
  Buffer<uint64_t> edges_;
};

class SddBuilder {
 public:
  SddBuilder(const CflobddEngine& engine, SddStore& result)
      : store_(engine.store()),
        result_(result),
        checker_(engine.budget()),
        return_edges_(store_, engine.budget()),
        key_(engine.budget()),
        keys_(engine.budget()),
        memos_(engine.budget()),
        memo_index_(engine.budget()),
        node_index_(engine.budget()) {
    for (int level = 0; level <= result.vtree.level(); ++level)
      scratch_.emplace_back(engine.budget());
  }

  // Whether a path through the grouping ends in the set.
  Link Build(GroupingId grouping, ExitSubset set) {
    const uint32_t exits = store_.exits(grouping);
    if (set.listed.empty()) return ConstantLink(set.is_complement);
    if (set.listed.size() == exits) return ConstantLink(!set.is_complement);
    if (grouping == kFork) {
      return {(set.listed[0] == 1) != set.is_complement
                  ? Sdd::NodeId::kPositive
                  : Sdd::NodeId::kNegative,
              0};
    }
    Scratch& scratch = scratch_[result_.vtree[store_.shape(grouping)].level];
    if (2 * set.listed.size() + (set.listed[0] != 0) > exits)
      set = Turned(set, exits, scratch.turned);
    const uint32_t memo = MemoOf(grouping, set);
    if (Index(memos_[memo].result.node) == kNone) {
      const Link result = Decide(grouping, set, scratch);
      memos_[memo].result = result;
    }
    return memos_[memo].result;
  }

 private:
  struct Branch {
    friend auto operator<=>(const Branch&, const Branch&) = default;

    Link sub;
    uint32_t middle;
  };

  // Callees have lower levels, so one for each level is enough.
  struct Scratch {
    explicit Scratch(Budget& budget)
        : turned(budget),
          edges(budget),
          part(budget),
          touched(budget),
          branches(budget),
          elements(budget) {}

    Buffer<uint32_t> turned;
    Buffer<uint64_t> edges;
    Buffer<uint32_t> part;     // Some exits of a callee.
    Buffer<uint32_t> touched;  // The middles with an edge to a listed exit.
    Buffer<Branch> branches;   // One for each of those.
    Buffer<Element> elements;
  };

  struct Memo {
    uint64_t key;  // Where it starts in keys_.
    Link result;
  };

  // The same set, written the other way.
  static ExitSubset Turned(ExitSubset set, uint32_t exits,
                           Buffer<uint32_t>& others) {
    others.clear();
    for (uint32_t exit = 0; exit < exits; ++exit) {
      if (!set.listed.empty() && set.listed[0] == exit) {
        set.listed.remove_prefix(1);
      } else {
        others.push_back(exit);
      }
    }
    return {others, !set.is_complement};
  }

  uint32_t MemoOf(GroupingId grouping, ExitSubset set) {
    checker_.CheckStop(set.listed.size());
    key_.clear();
    key_.push_back(Index(grouping));
    key_.push_back(2 * set.listed.size() + set.is_complement);
    key_.append(set.listed);
    return memo_index_.FindOrAdd(
        HashItems<uint32_t>(key_),
        [&](uint32_t memo) {
          const uint32_t* const known = keys_.data() + memos_[memo].key;
          return known[1] == key_[1] && SameItems<uint32_t>(known, key_);
        },
        [&] {
          if (memos_.size() == kNone) StopOutOfIds();
          memos_.push_back({keys_.size(), {Sdd::NodeId{kNone}, 0}});
          keys_.append(key_);
          return memos_.size() - 1;
        });
  }

  Link Decide(GroupingId id, ExitSubset set, Scratch& scratch) {
    const StoredGrouping grouping = store_[id];
    const ShapeId shape = store_.shape(id);
    FindSubs(grouping, set, result_.vtree[result_.vtree[shape].a].variables,
             scratch);
    // That of every middle that is not touched.
    const Link usual = ConstantLink(set.is_complement);
    Buffer<Branch>& branches = scratch.branches;
    if (store_.IsNoDistinction(grouping.a)) return branches[0].sub;
    if (std::all_of(branches.begin(), branches.end(),
                    [](const Branch& b) { return IsConstant(b.sub); }))
      return Build(grouping.a, {scratch.touched, set.is_complement});

    scratch.elements.clear();
    if (result_.form != SddForm::kUncompressed) {
      Compress(grouping.a, usual, scratch);
    } else {
      const Branch* next = branches.begin();
      for (uint32_t m = 0; m < store_.exits(grouping.a); ++m) {
        const bool is_touched = next != branches.end() && next->middle == m;
        scratch.elements.push_back(
            {Build(grouping.a, {{&m, 1}}), is_touched ? next++->sub : usual});
      }
    }
    if (scratch.elements.size() == 1) return scratch.elements[0].sub;
    return {Intern(shape, scratch.elements), 0};
  }

  void FindSubs(StoredGrouping grouping, ExitSubset set, Variable shift,
                Scratch& scratch) {
    return_edges_.Into(grouping, set.listed, scratch.edges);
    scratch.touched.clear();
    scratch.branches.clear();
    const uint64_t* const end = scratch.edges.end();
    for (const uint64_t* edge = scratch.edges.begin(); edge != end;) {
      const uint32_t middle = *edge >> 32;
      scratch.part.clear();
      for (; edge != end && *edge >> 32 == middle; ++edge)
        scratch.part.push_back(static_cast<uint32_t>(*edge));
      const Link sub = Build(store_[grouping.list][middle].callee,
                             {scratch.part, set.is_complement});
      scratch.touched.push_back(middle);
      scratch.branches.push_back({Shifted(sub, shift), middle});
    }
  }

  // Makes one element for each distinct sub, in the order of the subs.
  void Compress(GroupingId a, Link usual, Scratch& scratch) {
    Buffer<Element>& elements = scratch.elements;
    if (scratch.touched.size() < store_.exits(a))
      elements.push_back({Build(a, {scratch.touched, true}), usual});
    std::sort(scratch.branches.begin(), scratch.branches.end());
    const Branch* const end = scratch.branches.end();
    for (const Branch* branch = scratch.branches.begin(); branch != end;) {
      const Link sub = branch->sub;
      scratch.part.clear();
      for (; branch != end && branch->sub == sub; ++branch)
        scratch.part.push_back(branch->middle);
      elements.push_back({Build(a, {scratch.part}), sub});
    }
    // Only the usual sub can be out of place, and only after the other
    // constant.
    if (elements.size() > 1 && elements[1].sub < elements[0].sub)
      std::swap(elements[0], elements[1]);
  }

  Sdd::NodeId Intern(ShapeId shape, absl::Span<const Element> elements) {
    checker_.CheckStop(elements.size());
    return Sdd::NodeId{node_index_.FindOrAdd(
        FinishHash(Mix(0, Pack(Index(shape), HashItems(elements)))),
        [&](uint32_t id) {
          return result_.ShapeOf(Sdd::NodeId{id}) == shape &&
                 result_.ElementsOf(Sdd::NodeId{id}) == elements;
        },
        [&] { return Index(result_.Add(shape, elements)); })};
  }

  const GroupingStore& store_;
  SddStore& result_;
  StopChecker checker_;
  ReturnEdges return_edges_;
  std::vector<Scratch> scratch_;
  Buffer<uint32_t> key_;
  Buffer<uint32_t> keys_;
  Buffer<Memo> memos_;
  HashIndex memo_index_;
  HashIndex node_index_;
};

}  // namespace

void FillFromGroupings(CflobddEngine& engine, Root function, SddStore& store) {
  const GroupingId head = engine.HeadOf(function);
  const uint32_t first_exit = 0;
  store.root =
      SddBuilder(engine, store)
          .Build(head, {{&first_exit, 1}, !engine.FirstValue(function)});
}

}  // namespace cflobdd::internal::sdd
