// Hash-consed groupings. Three things are interned, each in a flat array:
// return maps, whole lists of B-connections, and groupings, which are then just
// an A-callee and a list. That is why f_k's cubic number of edges takes
// near-linear storage.
//
// Most groupings are the only caller of their A-callee, or else the only user
// of their list. So a grouping remembers its first caller, a list remembers the
// first other grouping that uses it, and only the rest go into the hash table.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_GROUPING_STORE_H_
#define CFLOBDD_CFLOBDD_INTERNAL_GROUPING_STORE_H_

#include <cstdint>

#include "absl/container/inlined_vector.h"
#include "absl/types/span.h"
#include "base/decomposition.h"
#include "base/internal/array_table.h"
#include "base/internal/buffer.h"
#include "base/internal/engine.h"
#include "base/internal/hash_index.h"
#include "base/internal/live_set.h"
#include "base/internal/reached.h"
#include "base/internal/worker_thread.h"
#include "base/value.h"
#include "cflobdd/internal/edge.h"

namespace cflobdd::internal::cfl {

enum class GroupingId : uint32_t {};
enum class ListId : uint32_t {};
enum class MapId : uint32_t {};
enum class TupleId : uint32_t {};

inline constexpr GroupingId kFork{0};

// The grouping of a shape that has one exit. For the leaf it is the don't-care
// grouping.
constexpr GroupingId NoDistinction(ShapeId shape) {
  return GroupingId{Index(shape) + 1};
}

// Every store has the four return maps of a Boolean function's spine under
// these ids: 0, 1, then 0 1 and 1 0.
constexpr MapId BooleanMap(uint32_t first_target, bool has_both) {
  return MapId{0x8531u >> 4 * (2 * has_both + first_target) & 15};
}
constexpr uint32_t FirstTarget(MapId boolean_map) {
  return 0x108 >> Index(boolean_map) & 1;
}

// On a spine of this shape.
constexpr GroupingId GroupingOf(Edge edge, ShapeId shape) {
  return edge <= kTrueEdge ? NoDistinction(shape) : GroupingId{edge / 2 - 1};
}

struct Connection {
  GroupingId callee;
  MapId map;

  friend bool operator==(Connection, Connection) = default;
};

// A grouping of level 0 has no list, and `a` is its payload.
struct StoredGrouping {
  bool is_leaf() const { return list == ListId{}; }

  GroupingId a;
  ListId list;
  uint32_t exits;
  GroupingId first_caller = kFork;  // The fork calls nothing, so it means none.
};

// A Value in three words, with no padding to upset a hash.
struct PackedValue {
  static PackedValue Of(Value value) {
    return {value.is_real(), static_cast<uint32_t>(value.bits() >> 32),
            static_cast<uint32_t>(value.bits())};
  }
  Value value() const { return Value::FromBits(is_real != 0, Pack(high, low)); }

  friend bool operator==(PackedValue, PackedValue) = default;

  uint32_t is_real;
  uint32_t high;
  uint32_t low;
};

// A CFLOBDD is its head and its value tuple. For the roots of a CflobddEngine,
// use its own RootOf and HeadOf.
inline Root RootOf(GroupingId head, TupleId values) {
  return Root{Pack(Index(values), Index(head))};
}
inline GroupingId HeadOf(Root root) { return GroupingId{Index(root)}; }
inline TupleId TupleOf(Root root) {
  return static_cast<TupleId>(static_cast<uint64_t>(root) >> 32);
}

// Spans and references into the store are valid until the next thing is
// interned.
class GroupingStore {
 public:
  GroupingStore(const Decomposition& decomposition, Budget& budget);

  const StoredGrouping& operator[](GroupingId id) const {
    return groupings_[Index(id)];
  }
  absl::Span<const Connection> operator[](ListId id) const {
    return lists_[id];
  }
  absl::Span<const uint32_t> operator[](MapId id) const { return maps_[id]; }
  absl::Span<const PackedValue> operator[](TupleId id) const {
    return tuples_[id];
  }
  ShapeId shape(GroupingId id) const { return shapes_[Index(id)]; }
  uint32_t exits(GroupingId id) const { return (*this)[id].exits; }
  // Whether the grouping has one exit. Needs no memory access.
  bool IsNoDistinction(GroupingId id) const {
    return Index(id) - 1 < shape_count_;
  }
  // For a grouping with at most two exits.
  Edge EdgeOf(GroupingId id, uint32_t first_value) const {
    return (IsNoDistinction(id) ? 0 : 2 * Index(id) + 2) + first_value;
  }
  // Every grouping's id is below this.
  size_t size() const { return groupings_.size(); }
  size_t bytes() const;

  MapId InternMap(absl::Span<const uint32_t> targets) {
    return targets.size() == 1 ? SingletonMap(targets[0])
                               : maps_.Intern(targets);
  }
  MapId SingletonMap(uint32_t target) {
    if (target < singletons_.size() && singletons_[target] != MapId{})
      return singletons_[target];
    return NewSingletonMap(target);
  }
  MapId IdentityMap(uint32_t size);
  ListId InternList(absl::Span<const Connection> connections) {
    return lists_.Intern(connections);
  }
  TupleId InternTuple(absl::Span<const PackedValue> values) {
    return tuples_.Intern(values);
  }

  // A further grouping of level 0, for diagrams that have more than two. The
  // store keeps the payload, and does not look into it.
  GroupingId InternLeaf(uint32_t payload, uint32_t exits);

  // The parts must satisfy the structural invariants.
  [[gnu::always_inline]] GroupingId InternGrouping(ShapeId shape, GroupingId a,
                                                   ListId list,
                                                   uint32_t exits) {
    const GroupingId first = (*this)[a].first_caller;
    if (first == kFork) {
      const GroupingId id = Append(shape, {a, list, exits});
      return groupings_[Index(a)].first_caller = id;
    }
    if ((*this)[first].list == list) return first;
    const GroupingId user{lists_.note(list)};
    if (user == kFork) {
      const GroupingId id = Append(shape, {a, list, exits});
      lists_.SetNote(list, Index(id));
      return id;
    }
    if ((*this)[user].a == a) return user;
    return GroupingId{index_.FindOrAdd(
        Hash(a, list),
        [&](uint32_t id) {
          return groupings_[id].a == a && groupings_[id].list == list;
        },
        [&] {
          return Index(Append(shape, {a, list, exits}));
        })};
  }

  // Says that InternGrouping will soon be asked for this one.
  [[gnu::always_inline]] void Prefetch(GroupingId a, ListId list) const {
    if ((*this)[a].first_caller != kFork) index_.Prefetch(Hash(a, list));
  }

  [[gnu::always_inline]] void Prefetch(Edge edge) const {
    __builtin_prefetch(groupings_.data() + edge / 2 - 1);
  }

  // The B-connections that read nothing and lead from middle i to exit i.
  ListId PassingList(ShapeId shape, uint32_t middles) {
    const size_t place = PassingPlace(shape, middles);
    return place < passing_lists_.size() && passing_lists_[place] != ListId{}
               ? passing_lists_[place]
               : NewPassingList(shape, middles);
  }
  // Whether the grouping has few exits and reads only its A-part, as padding
  // and unused variables make many do. Operations can pass straight through
  // those.
  bool IsThinWrapper(ShapeId shape, GroupingId id) {
    const StoredGrouping grouping = (*this)[id];
    return grouping.exits <= kMostExitsOfThin &&
           grouping.list == PassingList(shape, grouping.exits);
  }
  // The grouping that reads only its A-part, as `a` does; and only its B-part.
  GroupingId OnlyA(ShapeId shape, GroupingId a) {
    return InternGrouping(shape, a, PassingList(shape, exits(a)), exits(a));
  }
  GroupingId OnlyB(ShapeId shape, GroupingId b);

  // The tuples of Boolean functions, which collecting never moves.
  TupleId BooleanTuple(bool first_value, bool has_both) const {
    return boolean_tuples_[2 * has_both + first_value];
  }
  bool IsBoolean(TupleId id) const { return id <= boolean_tuples_[3]; }
  bool HasBothTruthValues(TupleId id) const {
    return IsBoolean(id) && id >= boolean_tuples_[2];
  }

  Reached Reachable(absl::Span<const GroupingId> heads) const {
    return Reachable(heads, [](GroupingId) {});
  }
  // The same, which also visits each of them once.
  template <typename Visit>
  Reached Reachable(absl::Span<const GroupingId> heads, Visit visit) const;
  SeenSet NoListSeen() const { return SeenSet(lists_.bound()); }
  SeenSet NoMapSeen() const { return SeenSet(maps_.bound()); }

  // Keeps what the roots reach, and moves the roots along.
  void Collect(RootTable& roots);
  void Collect(absl::Span<Root* const> roots);
  void shrink_to_fit();
  // Exchanges all with the other store but the address of the decomposition.
  void TakeFrom(GroupingStore& other);

 private:
  // What some groupings reach.
  struct Marks {
    LiveSet groupings;
    LiveSet lists;
    LiveSet maps;
  };

  static constexpr uint32_t kMostExitsOfThin = 16;

  static size_t PassingPlace(ShapeId shape, uint32_t middles) {
    return middles <= kMostExitsOfThin
               ? size_t{Index(shape)} * kMostExitsOfThin + middles - 1
               : kNone;
  }

  static uint32_t Hash(GroupingId a, ListId list) {
    return FinishHash(Mix(0, Pack(Index(a), Index(list))));
  }

  GroupingId Append(ShapeId shape, StoredGrouping grouping) {
    if (groupings_.size() == kNone / 2) [[unlikely]]
      StopOutOfIds();
    shapes_.reserve(groupings_.size() + 1);
    groupings_.push_back(grouping);
    shapes_.push_back(shape);
    return static_cast<GroupingId>(groupings_.size() - 1);
  }

  MapId NewSingletonMap(uint32_t target);
  ListId NewPassingList(ShapeId shape, uint32_t middles);
  // Only the groupings of the result are sealed.
  Marks MarkReachable(absl::Span<const GroupingId> heads) const;
  void CompactGroupings(const Marks& marks);

  const Decomposition* decomposition_;
  uint32_t shape_count_;
  Buffer<StoredGrouping> groupings_;  // Each after its callees.
  Buffer<ShapeId> shapes_;
  HashIndex index_;
  ArrayTable<ListId, Connection> lists_;
  Buffer<ListId> passing_lists_;  // A short cut, with 0 for unknown.
  // During a conversion, another thread may use the two members for maps.
  alignas(kCacheLine) ArrayTable<MapId, uint32_t> maps_;
  Buffer<MapId> singletons_;  // Such a short cut too.
  ArrayTable<TupleId, PackedValue> tuples_;
  TupleId boolean_tuples_[4];
};

template <typename Visit>
Reached GroupingStore::Reachable(absl::Span<const GroupingId> heads,
                                 Visit visit) const {
  absl::InlinedVector<uint32_t, 1> ids;
  for (GroupingId head : heads) ids.push_back(Index(head));
  SeenSet lists = NoListSeen();
  return {ids, [&](uint32_t id, auto add) {
            visit(GroupingId{id});
            const StoredGrouping& grouping = groupings_[id];
            if (grouping.is_leaf()) return;
            add(Index(grouping.a));
            if (!lists.Insert(Index(grouping.list))) return;
            for (Connection connection : lists_[grouping.list])
              add(Index(connection.callee));
          }};
}

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_GROUPING_STORE_H_
