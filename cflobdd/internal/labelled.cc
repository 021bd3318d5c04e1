#include "cflobdd/internal/labelled.h"

#include <algorithm>
#include <functional>

#include "base/internal/hash_map.h"
#include "cflobdd/internal/product.h"

namespace cflobdd::internal::cfl {
namespace {

// Halves the range of labels, so that n branches cost log n passes over the
// result. The label kNone marks where the selector is out of range.
Labelled SelectAmong(CflobddEngine& engine, Labelled selector, uint32_t begin,
                     uint32_t end, BranchOf branch) {
  if (engine.store().IsNoDistinction(selector.grouping)) {
    const uint32_t label = LabelAt(engine, selector, 0);
    return label == kNone ? selector : branch(label);
  }
  if (end - begin == 1) {
    return Combine(
        engine, selector, branch(begin),
        [](uint32_t chosen, uint32_t label) {
          return chosen == kNone ? kNone : label;
        },
        /*deciding=*/kNone);
  }
  const auto part = [&](uint32_t from, uint32_t to) {
    const Labelled narrowed =
        Relabel(engine, selector.grouping, [&](uint32_t exit) {
          const uint32_t label = LabelAt(engine, selector, exit);
          return label >= from && label < to ? label : kNone;
        });
    return SelectAmong(engine, narrowed, from, to, branch);
  };
  const uint32_t middle = begin + (end - begin) / 2;
  const Labelled low = part(begin, middle);
  return Combine(engine, low, part(middle, end),
                 [](uint32_t a, uint32_t b) { return std::min(a, b); });
}

}  // namespace

Labelled Uniform(CflobddEngine& engine, ShapeId shape, uint32_t label) {
  return {NoDistinction(shape), engine.work().temps.Intern({label})};
}

Labelled Decision(CflobddEngine& engine, uint32_t low, uint32_t high) {
  if (low == high) return Uniform(engine, kLeafShape, low);
  return {kFork, engine.work().temps.Intern({low, high})};
}

Labelled WithOwnExits(CflobddEngine& engine, GroupingId grouping) {
  const uint32_t count = engine.store().exits(grouping);
  return {
      grouping,
      engine.work().RememberIfLong<TempId>(
          count, Memo::kOwnExits,
          [&] { return InternLabels(engine, count, std::identity()); }, count)};
}

Labelled Truth(CflobddEngine& engine, Root f) {
  return Relabel(engine, engine.HeadOf(f), [&](uint32_t exit) -> uint32_t {
    return engine.store()[TupleOf(f)][exit].value().IsTrue();
  });
}

// A return map is one-to-one, so nothing merges.
Labelled Returned(CflobddEngine& engine, Labelled callee, MapId map) {
  const uint32_t count = engine.work().temps.length(callee.labels);
  const auto labels = [&] {
    return InternLabels(engine, count, [&](uint32_t exit) {
      return engine.store()[map][LabelAt(engine, callee, exit)];
    });
  };
  return {callee.grouping,
          engine.work().RememberIfLong<TempId>(count, Memo::kReturnedLabels,
                                               labels, callee.labels, map)};
}

Labelled Combine(CflobddEngine& engine, Labelled f, Labelled g,
                 absl::FunctionRef<uint32_t(uint32_t, uint32_t)> op,
                 std::optional<uint32_t> deciding) {
  const uint32_t deciding_exit =
      deciding ? ExitWithLabel(engine, f, *deciding) : kNone;
  const Product product = Multiply(engine, engine.store().shape(f.grouping),
                                   {f.grouping, deciding_exit}, {g.grouping});
  return Relabel(engine, product.grouping, [&](uint32_t exit) {
    const IndexPair pair = engine.work().pairs.at(product.pairs, exit);
    return op(LabelAt(engine, f, pair.first), LabelAt(engine, g, pair.second));
  });
}

Tail MakeTail(CflobddEngine& engine, TempId head_labels, BranchOf branch) {
  Workspace& work = engine.work();
  Scratch& scratch = work.scratch;
  const size_t first_branch = scratch.branches.size();
  const uint32_t count = work.temps.length(head_labels);
  for (uint32_t m = 0; m < count; ++m)
    scratch.branches.push_back(branch(work.temps.at(head_labels, m)));

  HashNumbering<uint32_t>& exits = scratch.distinct_labels;
  exits.Reset(count);
  HashMap<TempId, MapId> long_maps;
  const size_t first = scratch.connections.size();
  for (uint32_t m = 0; m < count; ++m) {
    const auto [callee, labels] = scratch.branches[first_branch + m];
    const uint32_t length = work.temps.length(labels);
    MapId short_map{};
    MapId& map = length < kWorthRemembering ? short_map : long_maps[labels];
    if (map == MapId{}) {
      engine.CountWork(length);
      scratch.words.resize(length);
      uint32_t* target = scratch.words.data();
      for (uint32_t label : work.temps[labels]) *target++ = exits.Number(label);
      map = engine.store().InternMap(scratch.words);
    }
    scratch.connections.push_back({callee, map});
  }
  scratch.branches.resize(first_branch);
  return {FinishList(engine, first), work.temps.Intern(exits.keys())};
}

Labelled Attach(CflobddEngine& engine, ShapeId shape, GroupingId head,
                Tail tail) {
  return {Attach(engine, shape, head, tail.list,
                 engine.work().temps.length(tail.labels)),
          tail.labels};
}

Labelled Assemble(CflobddEngine& engine, ShapeId shape, Labelled head,
                  BranchOf branch) {
  return Attach(engine, shape, head.grouping,
                MakeTail(engine, head.labels, branch));
}

Labelled Select(CflobddEngine& engine, Labelled selector, uint32_t count,
                BranchOf branch) {
  return SelectAmong(engine, selector, 0, count, branch);
}

uint32_t LabelOf(CflobddEngine& engine, Value value) {
  const PackedValue packed = PackedValue::Of(value);
  return Index(
      engine.work().temps.Intern({packed.is_real, packed.high, packed.low}));
}

Value ValueOf(CflobddEngine& engine, uint32_t label) {
  const absl::Span<const uint32_t> words = engine.work().temps[TempId{label}];
  return PackedValue{words[0], words[1], words[2]}.value();
}

Labelled Open(CflobddEngine& engine, Root root) {
  return Relabel(engine, engine.HeadOf(root), [&](uint32_t exit) {
    return LabelOf(engine, engine.store()[TupleOf(root)][exit].value());
  });
}

Root Close(CflobddEngine& engine, Labelled f) {
  Buffer<PackedValue> values(engine.budget());
  for (uint32_t label : engine.work().temps[f.labels])
    values.push_back(PackedValue::Of(ValueOf(engine, label)));
  return engine.RootOf(f.grouping, engine.store().InternTuple(values));
}

Root CloseOver(CflobddEngine& engine, Labelled f, Root source) {
  Buffer<PackedValue> values(engine.budget());
  for (uint32_t exit : engine.work().temps[f.labels])
    values.push_back(engine.store()[TupleOf(source)][exit]);
  return engine.RootOf(f.grouping, engine.store().InternTuple(values));
}

}  // namespace cflobdd::internal::cfl
