#include "cflobdd/internal/reduce.h"

namespace cflobdd::internal::cfl {
namespace {

[[gnu::always_inline]] inline MergedMap MergeMap(CflobddEngine& engine,
                                                 MapId map, Merge merge) {
  Workspace& work = engine.work();
  const absl::Span<const uint32_t> targets = engine.store()[map];
  const uint32_t* classes = work.temps[merge.classes].data();
  Buffer<uint32_t>& induced = work.scratch.words;
  DenseNumbering& distinct = work.scratch.dense;
  engine.CheckStop(targets.size());
  induced.resize(targets.size());
  distinct.Reset(merge.count);
  uint32_t* out = induced.data();
  for (uint32_t target : targets) *out++ = distinct.Number(classes[target]);
  return {engine.store().InternMap(distinct.keys()),
          MakeMerge(work, induced, distinct.size())};
}

MergedList ReduceList(CflobddEngine& engine, ShapeId shape, ListId list,
                      Merge merge) {
  GroupingStore& store = engine.store();
  Workspace& work = engine.work();
  const size_t first = work.scratch.connections.size();
  const size_t middles = store[list].size();
  engine.CountWork(middles);
  for (size_t m = 0; m < middles; ++m) {
    auto [callee, map] = store[list][m];
    if (store.IsNoDistinction(callee)) {
      map = store.SingletonMap(work.temps.at(merge.classes, store[map][0]));
    } else {
      const size_t length = store[map].size();
      const MergedMap merged = work.merged_maps.FindOrCompute(
          {Index(map), Index(merge.classes)},
          [&, map = map] { return MergeMap(engine, map, merge); });
      map = merged.map;
      if (merged.induced.count != length)
        callee = Reduce(engine, engine.parts(shape).b, callee, merged.induced);
    }
    work.scratch.connections.push_back({callee, map});
  }
  return FinishList(engine, first);
}

}  // namespace

MergedList FinishList(CflobddEngine& engine, size_t first) {
  Scratch& scratch = engine.work().scratch;
  HashNumbering<Connection>& distinct = scratch.distinct_connections;
  distinct.Reset(scratch.connections.size() - first);
  scratch.words.resize(scratch.connections.size() - first);
  const Connection* connection = scratch.connections.data() + first;
  for (uint32_t& middle : scratch.words)
    middle = distinct.Number(*connection++);
  scratch.connections.resize(first);
  return {engine.store().InternList(distinct.keys()),
          MakeMerge(engine.work(), scratch.words, distinct.size())};
}

GroupingId Reduce(CflobddEngine& engine, ShapeId shape, GroupingId grouping,
                  Merge merge) {
  if (merge.count == 1) return NoDistinction(shape);
  const StoredGrouping stored = engine.store()[grouping];
  if (merge.count == stored.exits) return grouping;
  if (engine.store().IsThinWrapper(shape, grouping))
    return engine.store().OnlyA(
        shape, Reduce(engine, engine.parts(shape).a, stored.a, merge));
  return engine.work().reductions.FindOrCompute(
      {Index(grouping), Index(merge.classes)}, [&] {
        const auto list = engine.work().RememberIfLong<MergedList>(
            engine.store()[stored.list].size() + stored.exits,
            Memo::kReducedList,
            [&] { return ReduceList(engine, shape, stored.list, merge); },
            stored.list, merge.classes);
        return Attach(engine, shape, stored.a, list, merge.count);
      });
}

}  // namespace cflobdd::internal::cfl
