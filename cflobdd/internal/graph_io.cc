#include "cflobdd/internal/graph_io.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/hash_map.h"
#include "base/internal/numbering.h"

namespace cflobdd::internal::cfl {
namespace {

// Numbers everything depth first, A-callees first.
class Exporter {
 public:
  Exporter(EngineBase& engine, const GroupingStore& store,
           absl::Span<const GroupingId> leaves, CflobddGraph& graph)
      : engine_(engine),
        store_(store),
        graph_(graph),
        charge_(engine.budget()) {
    for (GroupingId grouping : leaves)
      groupings_.try_emplace(grouping, groupings_.size());
  }

  uint32_t Export(GroupingId id) {
    if (const auto known = groupings_.find(id); known != groupings_.end())
      return known->second;
    engine_.CountWork();
    charge_.Add(kBytesPerEntry);
    const uint32_t a_callee = Export(store_[id].a);
    const uint32_t list = Export(store_[id].list);
    graph_.groupings.push_back({a_callee, list});
    return groupings_.try_emplace(id, groupings_.size()).first->second;
  }

 private:
  static constexpr size_t kBytesPerEntry = 64;

  uint32_t Export(ListId id) {
    if (const auto known = lists_.find(id); known != lists_.end())
      return known->second;
    charge_.Add(kBytesPerEntry + store_[id].size() * sizeof(Connection));
    std::vector<CflobddGraph::Connection> list;
    list.reserve(store_[id].size());
    for (Connection connection : store_[id])
      list.push_back({Export(connection.callee), Export(connection.map)});
    graph_.connection_lists.push_back(std::move(list));
    return lists_.try_emplace(id, lists_.size()).first->second;
  }

  uint32_t Export(MapId id) {
    const auto [entry, is_new] = maps_.try_emplace(id, maps_.size());
    if (is_new) {
      charge_.Add(kBytesPerEntry + store_[id].size() * sizeof(uint32_t));
      graph_.return_maps.emplace_back(store_[id].begin(), store_[id].end());
    }
    return entry->second;
  }

  EngineBase& engine_;
  const GroupingStore& store_;
  CflobddGraph& graph_;
  MemoryCharge charge_;
  HashMap<GroupingId, uint32_t> groupings_;
  HashMap<ListId, uint32_t> lists_;
  HashMap<MapId, uint32_t> maps_;
};

// Checks and interns each shared array once. Invariant 1 holds by construction,
// since a graph has no A-return maps.
class Importer {
 public:
  Importer(EngineBase& engine, GroupingStore& store,
           absl::Span<const GroupingId> leaves, const CflobddGraph& graph)
      : engine_(engine),
        store_(store),
        graph_(graph),
        groupings_(engine.budget()),
        lists_(engine.budget(), graph.connection_lists.size(), {}),
        maps_(engine.budget(), graph.return_maps.size(), {}),
        connections_(engine.budget()),
        exits_(engine.budget()) {
    groupings_.append(leaves);
    for (size_t s = 1; s < engine.decomposition().shape_count(); ++s) {
      const auto shape = static_cast<ShapeId>(s);
      const Shape& parts = engine.decomposition()[shape];
      shapes_[{parts.a, parts.b}] = shape;
    }
  }

  Buffer<GroupingId> Run() && {
    for (const CflobddGraph::Inner& inner : graph_.groupings) {
      engine_.CountWork();
      const GroupingId a = Callee(inner.a_callee);
      const List list = ImportList(inner.connection_list);
      const absl::Span<const Connection> connections = store_[list.id];
      Require(
          connections.size() == store_.exits(a),
          "breaks invariant 1: its middles do not match its A-callee's exits");
      const auto shape =
          shapes_.find({store_.shape(a), store_.shape(connections[0].callee)});
      Require(shape != shapes_.end(), "does not follow the decomposition");
      groupings_.push_back(
          store_.InternGrouping(shape->second, a, list.id, list.exits));
    }
    Buffer<GroupingId> sorted(engine_.budget());
    sorted.append(groupings_);
    std::sort(sorted.begin(), sorted.end());
    if (std::adjacent_find(sorted.begin(), sorted.end()) != sorted.end()) {
      RefuseGraph("the graph breaks invariant 3: it has two equal groupings");
    }
    for (const CflobddGraph::Root& root : graph_.roots) {
      if (root.head >= groupings_.size())
        RefuseGraph("a root's head does not exist");
      if (store_.shape(groupings_[root.head]) != engine_.decomposition().top())
        RefuseGraph("a root's head does not span the decomposition");
    }
    return std::move(groupings_);
  }

 private:
  struct List {
    ListId id;  // 0 until it is imported.
    uint32_t exits;
  };
  struct Map {
    MapId id;
    uint32_t last_list = kNone;  // Where its exits were last checked.
  };

  void Require(bool holds, const char* fault) const {
    if (!holds)
      RefuseGraph(absl::StrCat("grouping ", groupings_.size(), " ", fault));
  }

  GroupingId Callee(uint32_t reference) const {
    Require(reference < groupings_.size(),
            "calls a grouping that does not come before it");
    return groupings_[reference];
  }

  List ImportList(uint32_t index) {
    Require(index < lists_.size(),
            "has a list of B-connections that does not exist");
    if (lists_[index].id != ListId{}) return lists_[index];
    uint32_t exits = 0;
    connections_.Reset(graph_.connection_lists[index].size());
    for (const auto& [reference, map] : graph_.connection_lists[index]) {
      const GroupingId callee = Callee(reference);
      Require(map < maps_.size(), "has a return map that does not exist");
      const std::vector<uint32_t>& targets = graph_.return_maps[map];
      Require(targets.size() == store_.exits(callee),
              "has a return map that does not match its callee's exits");
      if (std::exchange(maps_[map].last_list, index) != index) {
        engine_.CountWork(targets.size());
        for (uint32_t target : targets) {
          Require(
              target <= exits,
              "breaks invariant 2b: its exits are not in order of first use");
          exits += target == exits;
        }
      }
      if (maps_[map].id == MapId{}) maps_[map].id = ImportMap(targets, exits);
      const uint32_t count = connections_.size();
      Require(connections_.Number({callee, maps_[map].id}) == count,
              "breaks invariant 4: two B-connections are equal");
      Require(
          store_.shape(callee) == store_.shape(connections_.keys()[0].callee),
          "has B-callees of different shapes");
    }
    Require(exits > 0, "has no B-connection");
    return lists_[index] = {store_.InternList(connections_.keys()), exits};
  }

  MapId ImportMap(const std::vector<uint32_t>& targets, uint32_t exits) {
    exits_.Reset(exits);
    for (uint32_t target : targets) exits_.Number(target);
    Require(exits_.size() == targets.size(),
            "breaks invariant 2a: a return map repeats an exit");
    return store_.InternMap(targets);
  }

  EngineBase& engine_;
  GroupingStore& store_;
  const CflobddGraph& graph_;
  HashMap<std::pair<ShapeId, ShapeId>, ShapeId> shapes_;
  Buffer<GroupingId> groupings_;
  Buffer<List> lists_;
  Buffer<Map> maps_;
  HashNumbering<Connection> connections_;
  DenseNumbering exits_;
};

}  // namespace

CflobddGraph ExportGroupings(EngineBase& engine, const GroupingStore& store,
                             absl::Span<const GroupingId> leaves,
                             absl::Span<const GroupingId> heads) {
  CflobddGraph graph;
  Exporter exporter(engine, store, leaves, graph);
  for (GroupingId head : heads) graph.roots.push_back({exporter.Export(head)});
  return graph;
}

Buffer<GroupingId> ImportGroupings(EngineBase& engine, GroupingStore& store,
                                   absl::Span<const GroupingId> leaves,
                                   const CflobddGraph& graph) {
  return Importer(engine, store, leaves, graph).Run();
}

void RefuseGraph(absl::string_view cause) {
  StopWith(absl::InvalidArgumentError(cause));
}

}  // namespace cflobdd::internal::cfl
