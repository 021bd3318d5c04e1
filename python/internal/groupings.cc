// A CFLOBDD's groupings, and mock-CFLOBDDs.

#include <tuple>

#include "base/internal/engine.h"
#include "base/internal/hash_map.h"
#include "cflobdd/grouping.h"
#include "cflobdd/mock.h"
#include "draw/picture.h"
#include "python/internal/module.h"

namespace cflobdd::python {
namespace {

using internal::ValueOrStop;

// A copy that shares what the manager shares, with the numbers of a mock.
struct GroupingTable : InCapsule {
  struct Entry {
    bool operator==(const Entry&) const = default;

    ShapeId shape;
    uint32_t exits;
    uint32_t a_callee = 0;
    uint32_t connections = 0;
  };
  // For each middle, its callee and its return map.
  using Connections = std::vector<std::pair<uint32_t, uint32_t>>;

  const Connections& ConnectionsOf(uint32_t grouping) const {
    return connections[entries.at(grouping).connections];
  }

  std::vector<Shape> shapes;
  std::vector<Entry> entries;
  std::vector<Connections> connections = {{}};  // The first is for level 0.
  std::vector<std::vector<uint32_t>> return_maps;
};

class TableWriter {
 public:
  explicit TableWriter(GroupingTable& table) : table_(table) {}

  uint32_t Add(Grouping grouping) {
    if (auto known = groupings_.find(grouping); known != groupings_.end())
      return known->second;
    GroupingTable::Entry entry = {grouping.shape(), grouping.exits()};
    if (grouping.level() > 0) {
      entry.a_callee = Add(grouping.a_callee());
      entry.connections = AddConnections(grouping);
    }
    table_.entries.push_back(entry);
    return groupings_[grouping] = table_.entries.size() - 1;
  }

 private:
  uint32_t AddConnections(Grouping grouping) {
    const uint32_t id = grouping.connections_id();
    if (auto known = connections_.find(id); known != connections_.end())
      return known->second;
    GroupingTable::Connections list;
    for (uint32_t middle = 0; middle < grouping.middles(); ++middle) {
      internal::CheckStop();
      const uint32_t callee = Add(grouping.b_callee(middle));
      list.emplace_back(callee, AddReturnMap(grouping.b_returns(middle)));
    }
    table_.connections.push_back(std::move(list));
    return connections_[id] = table_.connections.size() - 1;
  }

  uint32_t AddReturnMap(absl::Span<const uint32_t> returns) {
    const auto [entry, is_new] = return_maps_.try_emplace(
        std::pair(returns.data(), returns.size()), table_.return_maps.size());
    if (is_new) table_.return_maps.emplace_back(returns.begin(), returns.end());
    return entry->second;
  }

  GroupingTable& table_;
  internal::HashMap<Grouping, uint32_t> groupings_;
  internal::HashMap<uint32_t, uint32_t> connections_;
  internal::HashMap<std::pair<const uint32_t*, size_t>, uint32_t> return_maps_;
};

auto CopyGroupings(const Cflobdd& f) {
  ValueOrStop(SizeOf(f));  // It stores them within the limits.
  GroupingTable table;
  const Decomposition decomposition = f.manager().decomposition();
  for (size_t shape = 0; shape < decomposition.shape_count(); ++shape)
    table.shapes.push_back(decomposition[static_cast<ShapeId>(shape)]);
  const uint32_t count = TableWriter(table).Add(Grouping::HeadOf(f)) + 1;
  return std::tuple(std::move(table), count, ValueTuple(f));
}

void DefTables(Module& m) {
  m.Def("groupings", CopyGroupings);
  m.Def("same_groupings", [](const GroupingTable& a, const GroupingTable& b) {
    return a.shapes == b.shapes && a.entries == b.entries &&
           a.connections == b.connections && a.return_maps == b.return_maps;
  });
  m.Def("describe_grouping", [](const GroupingTable& table, uint32_t number) {
    const GroupingTable::Entry& entry = table.entries.at(number);
    const auto id = static_cast<size_t>(entry.shape);
    return std::tuple(table.shapes[id].level, id, table.shapes[id].variables,
                      table.ConnectionsOf(number).size(), entry.exits,
                      entry.a_callee);
  });
  m.Def("b_callees", [](const GroupingTable& table, uint32_t number) {
    std::vector<uint32_t> callees;
    for (const auto& [callee, return_map] : table.ConnectionsOf(number))
      callees.push_back(callee);
    return callees;
  });
  m.Def("b_returns", [](const GroupingTable& table, uint32_t number,
                        uint32_t middle) {
    return table.return_maps[table.ConnectionsOf(number).at(middle).second];
  });
}

// A mock as Python's lists and tuples.
using PlainConnection = std::pair<uint32_t, std::vector<uint32_t>>;
using PlainGrouping =
    std::tuple<uint32_t, PlainConnection, std::vector<PlainConnection>>;
using PlainMock = std::pair<std::vector<PlainGrouping>, std::vector<Value>>;

MockCflobdd FromPlain(const PlainMock& plain) {
  MockCflobdd mock = {.values = plain.second};
  for (const auto& [exits, a, b] : plain.first) {
    mock.groupings.push_back({exits, {a.first, a.second}});
    for (const auto& [callee, returns] : b)
      mock.groupings.back().b.push_back({callee, returns});
  }
  return mock;
}

PlainMock ToPlain(const Cflobdd& f) {
  // Python's lists take up to ten times as much.
  constexpr uint64_t kMostBytes = uint64_t{1} << 28;
  MockCflobdd mock = ValueOrStop(ToMock(f, kMostBytes));
  PlainMock plain = {{}, mock.values};
  for (MockGrouping& grouping : mock.groupings) {
    std::vector<PlainConnection> b;
    b.reserve(grouping.b.size());
    for (MockConnection& connection : grouping.b)
      b.emplace_back(connection.callee, std::move(connection.returns));
    plain.first.emplace_back(
        grouping.exits, PlainConnection(grouping.a.callee, grouping.a.returns),
        std::move(b));
  }
  return plain;
}

// Work on a mock recurses once for each level.
MockCflobdd Checked(const PlainMock& plain) {
  MockCflobdd mock = FromPlain(plain);
  RequireStack(ValueOrStop(ExtentsOf(mock)).back().level);
  return mock;
}

void DefMocks(Module& m) {
  m.Def("to_mock", ToPlain);
  m.Def("from_mock", [](const CflobddManager& manager, const PlainMock& mock) {
    return MakeCanonical(Checked(mock), manager);
  });
  m.Def("violations", [](const Workspace&, const PlainMock& mock) {
    std::vector<
        std::tuple<std::string, uint32_t, std::optional<uint32_t>, std::string>>
        found;
    for (const Violation& each : ValueOrStop(FindViolations(Checked(mock)))) {
      found.emplace_back(std::string(InvariantName(each.invariant)),
                         each.grouping, each.middle, each.message);
    }
    return found;
  });
  m.Def("evaluate_mock", [](const Workspace&, const PlainMock& mock,
                            const Assignment& assignment) {
    return Evaluate(Checked(mock), assignment);
  });
  m.Def("mock_to_dot",
        [](const Workspace&, const PlainMock& mock, const std::string& title,
           const std::optional<Assignment>& highlight, uint64_t max_edges) {
          return DrawCflobdd(Checked(mock), {title, {}, highlight, max_edges});
        });
}

}  // namespace

void DefGroupings(Module& m) {
  DefTables(m);
  DefMocks(m);
}

}  // namespace cflobdd::python
