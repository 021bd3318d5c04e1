// Questions that follow matched paths: values, models and the support. A callee
// with one exit is never entered, so unused variables cost nothing.

#include <algorithm>

#include "cflobdd/internal/engine.h"

namespace cflobdd::internal {
namespace {

Variable MiddleOf(const CflobddEngine& engine, GroupingId grouping,
                  Variable offset) {
  return offset +
         engine.parts(engine.parts(engine.store().shape(grouping)).a).variables;
}

uint32_t ExitReached(CflobddEngine& engine, GroupingId grouping,
                     Variable offset,
                     absl::FunctionRef<bool(Variable)> assignment) {
  const GroupingStore& store = engine.store();
  if (store.IsNoDistinction(grouping)) return 0;
  if (grouping == kFork) return assignment(offset);
  engine.Step();
  const uint32_t middle =
      ExitReached(engine, store[grouping].a, offset, assignment);
  const Connection connection = store[store[grouping].list][middle];
  return store[connection.map]
              [ExitReached(engine, connection.callee,
                           MiddleOf(engine, grouping, offset), assignment)];
}

// Walks to one of the wanted exits, given as a temporary array of 0 and 1.
class Walk {
 public:
  Walk(CflobddEngine& engine, BranchChooser choose)
      : engine_(engine),
        store_(engine.store()),
        work_(engine.work()),
        choose_(choose) {}

  uint32_t ToWantedExit(GroupingId grouping, Variable offset, TempId wanted) {
    if (store_.IsNoDistinction(grouping)) return 0;
    if (grouping == kFork)
      return choose_(offset, work_.temps.at(wanted, 0) != 0,
                     work_.temps.at(wanted, 1) != 0);
    engine_.Step();
    const StoredGrouping stored = store_[grouping];
    const uint32_t middle =
        ToWantedExit(stored.a, offset, WantedMiddles(stored.list, wanted));
    const Connection connection = store_[stored.list][middle];
    return store_[connection.map][ToWantedExit(
        connection.callee, MiddleOf(engine_, grouping, offset),
        WantedExits(connection.map, wanted))];
  }

 private:
  static constexpr TempId kNoneWanted{0};

  TempId WantedExits(MapId map, TempId wanted) {
    return work_.RememberIfLong<TempId>(
        store_[map].size(), Memo::kWantedExits,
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
          engine_.Step(store_[list].size());
          Buffer<uint32_t> flags(engine_.budget());
          for (Connection connection : store_[list])
            flags.push_back(WantedExits(connection.map, wanted) != kNoneWanted);
          return work_.temps.Intern(flags);
        },
        list, wanted);
  }

  CflobddEngine& engine_;
  const GroupingStore& store_;
  Workspace& work_;
  BranchChooser choose_;
};

template <typename T>
void SortUnique(Buffer<T>& items) {
  std::sort(items.begin(), items.end());
  items.resize(std::unique(items.begin(), items.end()) - items.begin());
}

// Adds the variables at which some path through these groupings, all of one
// span and with several exits, meets a fork. In a canonical diagram the
// function depends on exactly those.
void AddForks(CflobddEngine& engine, Buffer<GroupingId> groupings,
              Variable offset, Buffer<Variable>& support) {
  if (groupings.empty()) return;
  if (groupings[0] == kFork) return support.push_back(offset);
  const GroupingStore& store = engine.store();
  engine.Step(groupings.size());
  SortUnique(groupings);
  Buffer<GroupingId> a_callees(engine.budget());
  Buffer<ListId> lists(engine.budget());
  for (GroupingId grouping : groupings) {
    if (!store.IsNoDistinction(store[grouping].a))
      a_callees.push_back(store[grouping].a);
    lists.push_back(store[grouping].list);
  }
  AddForks(engine, std::move(a_callees), offset, support);
  SortUnique(lists);
  Buffer<GroupingId> b_callees(engine.budget());
  for (ListId list : lists) {
    engine.Step(store[list].size());
    for (Connection connection : store[list]) {
      if (!store.IsNoDistinction(connection.callee))
        b_callees.push_back(connection.callee);
    }
  }
  AddForks(engine, std::move(b_callees), MiddleOf(engine, groupings[0], offset),
           support);
}

}  // namespace

std::optional<Value> CflobddEngine::AsConstant(Root f) const {
  if (!store_.IsNoDistinction(HeadOf(f))) return std::nullopt;
  return store_[TupleOf(f)][0].value();
}

Value CflobddEngine::Evaluate(Root f,
                              absl::FunctionRef<bool(Variable)> assignment) {
  return store_[TupleOf(f)][ExitReached(*this, HeadOf(f), 0, assignment)]
      .value();
}

std::vector<Variable> CflobddEngine::Support(Root f) {
  Buffer<Variable> support(budget());
  if (!AsConstant(f))
    AddForks(*this, Buffer<GroupingId>(budget(), 1, HeadOf(f)), 0, support);
  const MemoryCharge copy(budget(), support.bytes());
  return {support.begin(), support.end()};
}

void CflobddEngine::WalkToModel(Root f, BranchChooser choose) {
  const bool first_is_true = store_[TupleOf(f)][0].value().IsTrue();
  Walk(*this, choose)
      .ToWantedExit(HeadOf(f), 0,
                    work_.temps.Intern({first_is_true, !first_is_true}));
}

}  // namespace cflobdd::internal
