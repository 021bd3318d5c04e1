#include "cflobdd/internal/product.h"

#include <algorithm>

#include "cflobdd/internal/reduce.h"

namespace cflobdd::internal::cfl {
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

std::array<uint32_t, 4> KeyOf(Operand x, Operand y) {
  return {Index(x.grouping), Index(y.grouping), x.deciding, y.deciding};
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
  Buffer<Operand>& operands = work.scratch.operands;
  const size_t first = operands.size();
  const uint32_t count = work.pairs.length(middles);
  engine.CountWork(count);
  operands.resize(first + 2 * size_t{count});
  {
    const Connection* x_list = store[store[x.grouping].list].data();
    const Connection* y_list = store[store[y.grouping].list].data();
    Operand* out = &operands[first];
    for (IndexPair middle : work.pairs[middles]) {
      const Connection left = x_list[middle.first];
      const Connection right = y_list[middle.second];
      const Operand l =
          *out++ = {left.callee, PlaceInMap(engine, left.map, x.deciding)};
      const Operand r =
          *out++ = {right.callee, PlaceInMap(engine, right.map, y.deciding)};
      work.products.Prefetch(KeyOf(l, r));
    }
  }
  for (size_t i = first; i < first + 2 * size_t{count}; i += 2) {
    const Operand left = operands[i], right = operands[i + 1];
    if (store.IsNoDistinction(left.grouping) &&
        store.IsNoDistinction(right.grouping)) {
      work.scratch.callees.push_back({left.grouping, PairsId{}});
    } else {
      work.scratch.callees.push_back(Multiply(engine, shape, left, right));
    }
  }
  operands.resize(first);
}

// Numbers the product's exits, and gives each callee its return map. Many
// middles need the same map, so the latest ones are kept at hand.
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
  const auto number = [&](MapId x_map, MapId y_map,
                          absl::Span<const IndexPair> pairs, uint32_t * targets)
      __attribute__((always_inline)) {
    exits.NumberAll(
        pairs, targets,
        [=, left = store[x_map].data(),
         right = store[y_map].data()](IndexPair pair) {
          const uint32_t i = left[pair.first], j = right[pair.second];
          // All ones if the pair decides. A branch on that would be a guess.
          const uint32_t decides =
              -uint32_t{((i == x.deciding) | (j == y.deciding)) != 0};
          return IndexPair{i ^ ((i ^ decided.first) & decides),
                           j ^ ((j ^ decided.second) & decides)};
        });
  };

  const uint32_t serial = work.NextSerial();
  for (size_t m = 0; m < middles.size(); ++m) {
    const MapId x_map = x_list[middles[m].first].map;
    const MapId y_map = y_list[middles[m].second].map;
    const Product callee = callees[m];
    const RecentMaps::Key key = {serial, x_map, y_map, callee.pairs};
    RecentMaps::Entry& recent = work.scratch.recent_maps.PlaceOf(key);
    if (recent.key == key) {
      connections[m] = {callee.grouping, recent.map};
      continue;
    }
    static constexpr IndexPair kOnlyExits = {0, 0};
    const auto pairs = callee.pairs == PairsId{}
                           ? absl::MakeConstSpan(&kOnlyExits, 1)
                           : work.pairs[callee.pairs];
    MapId map;
    if (uint32_t targets[kWorthRemembering]; pairs.size() == 1) {
      number(x_map, y_map, pairs.first(1), targets);
      map = store.SingletonMap(targets[0]);
    } else if (pairs.size() < kWorthRemembering) {
      number(x_map, y_map, pairs, targets);
      map = store.InternMap({targets, pairs.size()});
    } else {
      engine.CheckStop(pairs.size());
      map = work.Remember<MapId>(
          Memo::kProductMap,
          [&] {
            work.scratch.words.resize(pairs.size());
            number(x_map, y_map, pairs, work.scratch.words.data());
            return store.InternMap(work.scratch.words);
          },
          serial, x_map, y_map, callee.pairs);
    }
    recent = {key, map};
    connections[m] = {callee.grouping, map};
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
  if (store.IsThinWrapper(shape, x.grouping) &&
      store.IsThinWrapper(shape, y.grouping)) {
    const Product a = Multiply(engine, engine.parts(shape).a,
                               {store[x.grouping].a, x.deciding},
                               {store[y.grouping].a, y.deciding});
    return {store.OnlyA(shape, a.grouping), a.pairs};
  }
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
  const Product product = {
      Attach(engine, shape, a.grouping, b.list, work.pairs.length(b.exits)),
      b.exits};
  work.products.Insert(KeyOf(x, y), product);
  return product;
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
  if (const Product* known = engine.work().products.Find(KeyOf(x, y)))
    return *known;
  return MultiplyAfresh(engine, shape, x, y);
}

uint32_t PlaceInLongMap(CflobddEngine& engine, MapId map, uint32_t exit) {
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

}  // namespace cflobdd::internal::cfl
