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

// Pushes the product of the two B-callees for each pair of middles. Where
// neither reads anything it has no pairs, which stands for (0, 0).
void MultiplyCallees(CflobddEngine& engine, ShapeId shape, Operand x, Operand y,
                     PairsId middles) {
  const GroupingStore& store = engine.store();
  Workspace& work = engine.work();
  const ListId x_list = store[x.grouping].list, y_list = store[y.grouping].list;
  const uint32_t count = work.pairs.length(middles);
  engine.Step(count);
  for (uint32_t m = 0; m < count; ++m) {
    const IndexPair middle = work.pairs.at(middles, m);
    const Connection left = store[x_list][middle.first];
    const Connection right = store[y_list][middle.second];
    if (store.IsNoDistinction(left.callee) &&
        store.IsNoDistinction(right.callee)) {
      work.scratch.callees.push_back({left.callee, PairsId{}});
    } else {
      work.scratch.callees.push_back(
          Multiply(engine, shape,
                   {left.callee, PlaceInMap(engine, left.map, x.deciding)},
                   {right.callee, PlaceInMap(engine, right.map, y.deciding)}));
    }
  }
}

// Numbers the product's exits, and gives each callee its return map. Short maps
// are interned after the others, when their places have had time to be fetched.
void ConnectCallees(CflobddEngine& engine, Operand x, Operand y,
                    absl::Span<const IndexPair> middles, const Product* callees,
                    Connection* connections) {
  GroupingStore& store = engine.store();
  Workspace& work = engine.work();
  const Connection* x_list = store[store[x.grouping].list].data();
  const Connection* y_list = store[store[y.grouping].list].data();
  PairNumbering& exits = work.scratch.exit_pairs;
  exits.Reset(store.exits(x.grouping), store.exits(y.grouping));
  const IndexPair decided =
      x.deciding != kNone ? IndexPair{x.deciding, 0} : IndexPair{0, y.deciding};
  const auto number = [&](size_t m, absl::Span<const IndexPair> pairs,
                          uint32_t * targets) __attribute__((always_inline)) {
    exits.NumberAll(
        pairs, targets,
        [=, left = store[x_list[middles[m].first].map].data(),
         right = store[y_list[middles[m].second].map].data()](IndexPair pair) {
          const uint32_t i = left[pair.first], j = right[pair.second];
          const bool decides = (i == x.deciding) | (j == y.deciding);
          return IndexPair{decides ? decided.first : i,
                           decides ? decided.second : j};
        });
  };

  Buffer<uint32_t>& waiting = work.scratch.words;  // A hash, then the targets.
  waiting.clear();
  const uint32_t serial = work.NextSerial();
  for (size_t m = 0; m < middles.size(); ++m) {
    static constexpr IndexPair kOnlyExits = {0, 0};
    const auto pairs = callees[m].pairs == PairsId{}
                           ? absl::MakeConstSpan(&kOnlyExits, 1)
                           : work.pairs[callees[m].pairs];
    const size_t start = waiting.size();
    if (pairs.size() >= kWorthRemembering) engine.Poll(pairs.size());
    connections[m] = {callees[m].grouping, MapId{}};
    if (uint32_t target; pairs.size() == 1) {
      number(m, pairs, &target);
      connections[m].map = store.SingletonMap(target);
    } else if (pairs.size() < kWorthRemembering) {
      waiting.resize(start + 1 + pairs.size());
      number(m, pairs, &waiting[start + 1]);
      waiting[start] = store.ExpectMap({&waiting[start + 1], pairs.size()});
    } else {
      connections[m].map = work.Remember<MapId>(
          Memo::kProductMap,
          [&] {
            waiting.resize(start + pairs.size());
            number(m, pairs, &waiting[start]);
            return store.InternMap({&waiting[start], pairs.size()});
          },
          serial, x_list[middles[m].first].map, y_list[middles[m].second].map,
          callees[m].pairs);
      waiting.resize(start);
    }
  }
  for (size_t m = 0, next = 0; next < waiting.size(); ++m) {
    if (connections[m].map != MapId{}) continue;
    const uint32_t length = work.pairs.length(callees[m].pairs);
    connections[m].map =
        store.InternExpectedMap({&waiting[next + 1], length}, waiting[next]);
    next += 1 + length;
  }
}

ProductList MultiplyLists(CflobddEngine& engine, ShapeId shape, Operand x,
                          Operand y, PairsId middles) {
  Workspace& work = engine.work();
  Scratch& scratch = work.scratch;
  const size_t first_callee = scratch.callees.size(),
               start = scratch.connections.size();
  const uint32_t count = work.pairs.length(middles);
  MultiplyCallees(engine, engine.parts(shape).b, x, y, middles);
  scratch.connections.resize(start + count);
  ConnectCallees(engine, x, y, work.pairs[middles],
                 &scratch.callees[first_callee], &scratch.connections[start]);
  scratch.callees.resize(first_callee);

  const PairsId exits = work.pairs.Intern(scratch.exit_pairs.keys());
  if (x.deciding != kNone || y.deciding != kNone)
    return {FinishList(engine, start), exits};
  // Without a deciding exit, distinct pairs of middles have distinct
  // connections.
  const ListId list =
      engine.store().InternList({&scratch.connections[start], count});
  scratch.connections.resize(start);
  return {{list, {TempId{}, count}}, exits};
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
  GroupingStore& store = engine.store();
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
  if (store.IsThinWrapper(shape, x.grouping) &&
      store.IsThinWrapper(shape, y.grouping)) {
    const Product a = Multiply(engine, engine.parts(shape).a,
                               {store[x.grouping].a, x.deciding},
                               {store[y.grouping].a, y.deciding});
    return {store.OnlyA(shape, a.grouping), a.pairs};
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
        uint32_t place = kNone;
        for (uint32_t i = 0; i < targets.size(); ++i)
          place = targets[i] == exit ? i : place;
        return place;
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
