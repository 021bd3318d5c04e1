// Questions that follow matched paths: values, models and the support. A callee
// with one exit is never entered, so unused variables cost nothing.

#include <algorithm>

#include "base/internal/cubes.h"
#include "cflobdd/internal/engine.h"

namespace cflobdd::internal::cfl {
namespace {

uint32_t ExitReached(CflobddEngine& engine, GroupingId grouping,
                     Variable offset,
                     absl::FunctionRef<bool(Variable)> assignment) {
  const GroupingStore& store = engine.store();
  if (store.IsNoDistinction(grouping)) return 0;
  if (grouping == kFork) return assignment(offset);
  engine.CountWork();
  const uint32_t middle =
      ExitReached(engine, store[grouping].a, offset, assignment);
  const Connection connection = store[store[grouping].list][middle];
  return store[connection.map][ExitReached(
      engine, connection.callee, engine.MiddleOf(store.shape(grouping), offset),
      assignment)];
}

// The matched paths to the true exit, for ListCubes. Each grouping on the way
// has its wanted exits, as a temporary array of 0 and 1. The calls that are yet
// to return are a linked list, so that a place can be come back to.
class Paths {
 public:
  struct Place : Fork {
    uint32_t call = kNone;  // The innermost one.
    uint32_t calls = 0;     // How many had been made.
  };

  Paths(CflobddEngine& engine, Root f)
      : engine_(engine),
        store_(engine.store()),
        work_(engine.work()),
        root_(f),
        calls_(engine.budget()) {}

  Place Start() {
    if (store_.IsNoDistinction(engine_.HeadOf(root_))) return {};
    const bool first_is_true = engine_.FirstValue(root_);
    return FirstFork(engine_.HeadOf(root_), 0,
                     work_.temps.Intern({first_is_true, !first_is_true}),
                     kNone);
  }

  Place Follow(const Place& place, bool bit) {
    calls_.resize(place.calls);
    uint32_t exit = bit;
    for (uint32_t at = place.call; at != kNone;) {
      const Call call = calls_[at];
      at = call.caller;
      if (call.list == ListId{}) {
        exit = store_[call.map][exit];
        continue;
      }
      const Connection next = store_[call.list][exit];
      if (!store_.IsNoDistinction(next.callee)) {
        return FirstFork(next.callee, call.middle,
                         WantedExits(next.map, call.wanted),
                         Push({.caller = at, .map = next.map}));
      }
      exit = store_[next.map][0];
    }
    return {};
  }

 private:
  static constexpr TempId kNoneWanted{0};

  // The call of a B-callee has only the first two.
  struct Call {
    uint32_t caller;
    MapId map;
    ListId list;
    Variable middle;
    TempId wanted;
  };

  uint32_t Push(Call call) {
    if (calls_.size() == kNone) StopOutOfIds();
    calls_.push_back(call);
    return calls_.size() - 1;
  }

  Place FirstFork(GroupingId grouping, Variable offset, TempId wanted,
                  uint32_t call) {
    while (grouping != kFork) {
      const StoredGrouping stored = store_[grouping];
      const Variable middle = engine_.MiddleOf(store_.shape(grouping), offset);
      if (store_.IsNoDistinction(stored.a)) {
        // The only B-callee has the same exits as its caller.
        grouping = store_[stored.list][0].callee;
        offset = middle;
        continue;
      }
      call = Push({call, MapId{}, stored.list, middle, wanted});
      grouping = stored.a;
      wanted = WantedMiddles(stored.list, wanted);
    }
    const uint32_t* flags = work_.temps[wanted].data();
    return {{offset, flags[0] | flags[1] << 1},
            call,
            static_cast<uint32_t>(calls_.size())};
  }

  TempId WantedExits(MapId map, TempId wanted) {
    return work_.Remember<TempId>(
        Memo::kWantedExits,
        [&] {
          Buffer<uint32_t>& flags = work_.scratch.words;
          flags.clear();
          for (uint32_t exit : store_[map])
            flags.push_back(work_.temps.at(wanted, exit));
          return std::count(flags.begin(), flags.end(), 1) > 0
                     ? work_.temps.Intern(flags)
                     : kNoneWanted;
        },
        map, wanted);
  }

  TempId WantedMiddles(ListId list, TempId wanted) {
    return work_.Remember<TempId>(
        Memo::kWantedMiddles,
        [&] {
          engine_.CountWork(store_[list].size());
          Buffer<uint32_t>& flags = work_.scratch.members;
          flags.clear();
          for (Connection connection : store_[list])
            flags.push_back(WantedExits(connection.map, wanted) != kNoneWanted);
          return work_.temps.Intern(flags);
        },
        list, wanted);
  }

  CflobddEngine& engine_;
  const GroupingStore& store_;
  Workspace& work_;
  Root root_;
  Buffer<Call> calls_;
};

// Sorts the ids from `first` on, and drops repeats.
void SortUnique(Buffer<uint32_t>& ids, size_t first) {
  if (ids.size() - first <= 1) return;
  std::sort(ids.begin() + first, ids.end());
  ids.resize(std::unique(ids.begin() + first, ids.end()) - ids.begin());
}

// Pops the scratch ids from `first` on, which are groupings of one span with
// several exits. Adds the variables at which some path through them meets a
// fork. In a canonical diagram the function depends on exactly those.
void AddForks(CflobddEngine& engine, ShapeId shape, Variable offset,
              size_t first, Buffer<Variable>& support) {
  const GroupingStore& store = engine.store();
  Buffer<uint32_t>& ids = engine.work().scratch.ids;
  if (shape == kLeafShape) {
    support.push_back(offset);
    return ids.resize(first);
  }
  engine.CheckStop(ids.size() - first);
  SortUnique(ids, first);
  const auto add = [&](GroupingId callee) {
    if (!store.IsNoDistinction(callee)) ids.push_back(Index(callee));
  };
  size_t end = ids.size();
  for (size_t i = first; i < end; ++i) {
    const StoredGrouping& grouping = store[GroupingId{ids[i]}];
    add(grouping.a);
    ids[i] = Index(grouping.list);
  }
  const Shape& parts = engine.parts(shape);
  if (ids.size() > end) AddForks(engine, parts.a, offset, end, support);
  SortUnique(ids, first);
  end = ids.size();
  for (size_t i = first; i < end; ++i) {
    engine.CheckStop(store[ListId{ids[i]}].size());
    for (Connection connection : store[ListId{ids[i]}]) add(connection.callee);
  }
  if (ids.size() > end)
    AddForks(engine, parts.b, engine.MiddleOf(shape, offset), end, support);
  ids.resize(first);
}

}  // namespace

std::optional<Value> CflobddEngine::AsConstant(Root f) const {
  if (store_[TupleOf(f)].size() > 1) return std::nullopt;
  return store_[TupleOf(f)][0].value();
}

Value CflobddEngine::Evaluate(Root f,
                              absl::FunctionRef<bool(Variable)> assignment) {
  if (IsShort(f)) return chain_->Evaluate(EdgeOf(f), assignment);
  return store_[TupleOf(f)][ExitReached(*this, HeadOf(f), 0, assignment)]
      .value();
}

Variable CflobddEngine::FirstRead(GroupingId grouping) const {
  Variable offset = 0;
  while (grouping != kFork) {
    const StoredGrouping& stored = store_[grouping];
    if (store_.IsNoDistinction(stored.a)) {
      offset = MiddleOf(store_.shape(grouping), offset);
      grouping = store_[stored.list][0].callee;
    } else {
      grouping = stored.a;
    }
  }
  return offset;
}

Variable CflobddEngine::TopVariable(Root f) const {
  if (IsShort(f)) return chain_->TopVariable(EdgeOf(f));
  return AsConstant(f) ? positions() : FirstRead(cfl::HeadOf(f));
}

std::vector<Variable> CflobddEngine::Support(Root f) {
  if (AsConstant(f)) return {};
  if (IsShort(f)) return chain_->Support(*this, EdgeOf(f));
  Buffer<Variable>& support = work_.scratch.words;
  support.clear();
  work_.scratch.ids.push_back(Index(HeadOf(f)));
  AddForks(*this, top(), 0, work_.scratch.ids.size() - 1, support);
  const MemoryCharge copy(budget(), support.bytes());
  return {support.begin(), support.end()};
}

CubeBatch CflobddEngine::ListCubes(Root f, const Cube& start,
                                   size_t most_cubes) {
  return internal::ListCubes(*this, Paths(*this, f), start, most_cubes);
}

}  // namespace cflobdd::internal::cfl
