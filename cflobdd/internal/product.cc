#include "cflobdd/internal/product.h"

#include <algorithm>

#include "cflobdd/internal/reduce.h"

namespace cflobdd::internal {
namespace {

enum Line : uint32_t { kAlongFirst, kAlongSecond, kDiagonal };

[[gnu::noinline]] PairsId NewLine(Workspace& work, Line line, uint32_t length) {
  Buffer<IndexPair> pairs(work.lines.budget(), length);
  for (uint32_t i = 0; i < length; ++i) {
    pairs[i] = {line == kAlongSecond ? 0 : i, line == kAlongFirst ? 0 : i};
  }
  work.lines.resize(std::max(work.lines.size(), 3 * size_t{length} + 3),
                    PairsId{});
  return work.lines[3 * size_t{length} + line] = work.pairs.Intern(pairs);
}

// A product that is one of its operands.
Product Trivial(CflobddEngine& engine, GroupingId grouping, Line line) {
  Workspace& work = engine.work();
  const uint32_t length = engine.store().exits(grouping);
  const size_t i = 3 * size_t{length} + line;
  const bool known = i < work.lines.size() && work.lines[i] != PairsId{};
  return {grouping, known ? work.lines[i] : NewLine(work, line, length)};
}

// The B-connections of a product, and the pairs that its exits stand for.
struct ProductList {
  MergedList list;
  PairsId exits;
};

ProductList MultiplyLists(CflobddEngine& engine, ShapeId shape, Operand x,
                          Operand y, PairsId middles) {
  GroupingStore& store = engine.store();
  Workspace& work = engine.work();
  const StoredGrouping first = store[x.grouping];
  const StoredGrouping second = store[y.grouping];
  const ShapeId b_shape = engine.parts(shape).b;
  PairNumbering& exits = work.scratch.exit_pairs[Index(shape)];
  exits.Reset(first.exits, second.exits);
  const IndexPair decided =
      x.deciding != kNone ? IndexPair{x.deciding, 0} : IndexPair{0, y.deciding};
  const auto exit_for = [&](uint32_t i, uint32_t j) {
    return exits.Number(i == x.deciding || j == y.deciding ? decided
                                                           : IndexPair{i, j});
  };

  const size_t start = work.scratch.connections.size();
  const uint32_t count = work.pairs.length(middles);
  const uint32_t serial = work.NextSerial();
  engine.Step(count);
  for (uint32_t m = 0; m < count; ++m) {
    const IndexPair middle = work.pairs.at(middles, m);
    const Connection left = store[first.list][middle.first];
    const Connection right = store[second.list][middle.second];
    if (store.IsNoDistinction(left.callee) &&
        store.IsNoDistinction(right.callee)) {
      const uint32_t exit = exit_for(store[left.map][0], store[right.map][0]);
      work.scratch.connections.push_back(
          {left.callee, store.SingletonMap(exit)});
      continue;
    }
    const Product callee =
        Multiply(engine, b_shape,
                 {left.callee, PlaceInMap(engine, left.map, x.deciding)},
                 {right.callee, PlaceInMap(engine, right.map, y.deciding)});
    const absl::Span<const IndexPair> pairs = work.pairs[callee.pairs];
    const auto map = work.RememberIfLong<MapId>(
        pairs.size(), Memo::kProductMap,
        [&] {
          const uint32_t* left_returns = store[left.map].data();
          const uint32_t* right_returns = store[right.map].data();
          work.scratch.words.resize(pairs.size());
          uint32_t* out = work.scratch.words.data();
          for (IndexPair pair : pairs)
            *out++ =
                exit_for(left_returns[pair.first], right_returns[pair.second]);
          return store.InternMap(work.scratch.words);
        },
        serial, left.map, right.map, callee.pairs);
    work.scratch.connections.push_back({callee.grouping, map});
  }

  const PairsId exit_pairs = work.pairs.Intern(exits.keys());
  if (x.deciding != kNone || y.deciding != kNone)
    return {FinishList(engine, start), exit_pairs};
  // Without a deciding exit, distinct pairs of middles have distinct
  // connections.
  const ListId list =
      store.InternList({work.scratch.connections.data() + start, count});
  work.scratch.connections.resize(start);
  return {{list, {TempId{}, count}}, exit_pairs};
}

[[gnu::noinline]] Product MultiplyAfresh(CflobddEngine& engine, ShapeId shape,
                                         Operand x, Operand y) {
  GroupingStore& store = engine.store();
  Workspace& work = engine.work();
  const StoredGrouping first = store[x.grouping];
  const StoredGrouping second = store[y.grouping];
  const Product a =
      Multiply(engine, engine.parts(shape).a,
               {first.a, DecidedMiddle(engine, first.list, x.deciding)},
               {second.a, DecidedMiddle(engine, second.list, y.deciding)});
  const auto b = work.RememberIfLong<ProductList>(
      size_t{work.pairs.length(a.pairs)} + first.exits + second.exits,
      Memo::kProductList,
      [&] { return MultiplyLists(engine, shape, x, y, a.pairs); }, first.list,
      second.list, a.pairs, x.deciding, y.deciding);
  return {Attach(engine, shape, a.grouping, b.list, work.pairs.length(b.exits)),
          b.exits};
}

}  // namespace

Product Multiply(CflobddEngine& engine, ShapeId shape, Operand x, Operand y) {
  const GroupingStore& store = engine.store();
  if (store.IsNoDistinction(x.grouping))
    return Trivial(engine, x.deciding == 0 ? x.grouping : y.grouping,
                   kAlongSecond);
  if (store.IsNoDistinction(y.grouping))
    return Trivial(engine, y.deciding == 0 ? y.grouping : x.grouping,
                   kAlongFirst);
  if (x.grouping == y.grouping) {
    if (x.deciding == y.deciding || x.deciding == kNone ||
        y.deciding == kNone) {
      return Trivial(engine, x.grouping, kDiagonal);
    }
    // Both exits decide. This covers the fork, so the recursion ends here.
    if (store.exits(x.grouping) == 2)
      return Trivial(engine, NoDistinction(shape), kDiagonal);
  }
  return engine.work().products.FindOrCompute(
      {Index(x.grouping), Index(y.grouping), x.deciding, y.deciding},
      [&] { return MultiplyAfresh(engine, shape, x, y); });
}

uint32_t PlaceInMap(CflobddEngine& engine, MapId map, uint32_t exit) {
  if (exit == kNone) return kNone;
  const absl::Span<const uint32_t> targets = engine.store()[map];
  return engine.work().RememberIfLong<uint32_t>(
      targets.size(), Memo::kPlaceInMap,
      [&] {
        for (uint32_t i = 0; i < targets.size(); ++i) {
          if (targets[i] == exit) return i;
        }
        return kNone;
      },
      map, exit);
}

uint32_t DecidedMiddle(CflobddEngine& engine, ListId list, uint32_t exit) {
  if (exit == kNone) return kNone;
  const GroupingStore& store = engine.store();
  const absl::Span<const Connection> connections = store[list];
  return engine.work().RememberIfLong<uint32_t>(
      connections.size(), Memo::kDecidedMiddle,
      [&] {
        for (uint32_t m = 0; m < connections.size(); ++m) {
          if (store.IsNoDistinction(connections[m].callee) &&
              store[connections[m].map][0] == exit)
            return m;
        }
        return kNone;
      },
      list, exit);
}

}  // namespace cflobdd::internal
