// Whether some data is a mock at all, and which variables its groupings read.

#include "cflobdd/mock.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"

namespace cflobdd {
namespace {

constexpr uint64_t kMaxSpan = uint64_t{1} << 31;

template <typename... Text>
absl::Status Malformed(uint32_t grouping, const Text&... text) {
  return absl::InvalidArgumentError(
      absl::StrCat("not a mock-CFLOBDD: g", grouping, " ", text...));
}

// Checks that a connection of `caller` returns to its `targets` vertices.
absl::Status CheckConnection(const MockCflobdd& mock, uint32_t caller,
                             const MockConnection& connection, size_t targets,
                             absl::string_view target_name) {
  if (connection.callee >= caller) {
    return Malformed(caller, "calls g", connection.callee,
                     ", which does not come before it");
  }
  const uint32_t exits = mock.groupings[connection.callee].exits;
  if (connection.returns.size() != exits) {
    return Malformed(caller, "has ", connection.returns.size(),
                     " return edges for the ", exits, " exits of g",
                     connection.callee);
  }
  uint32_t last = 0;
  for (uint32_t target : connection.returns) last = std::max(last, target);
  if (last >= targets) {
    return Malformed(caller, "has a return edge to ", target_name, " ", last,
                     ", which it lacks");
  }
  return absl::OkStatus();
}

absl::Status CheckEdges(const MockCflobdd& mock, uint32_t id) {
  const MockGrouping& grouping = mock.groupings[id];
  if (grouping.is_level_zero()) {
    if (grouping == MockGrouping::Fork() ||
        grouping == MockGrouping::DontCare()) {
      return absl::OkStatus();
    }
    return Malformed(id,
                     "has no middles, but is neither the fork nor the "
                     "don't-care grouping");
  }
  CFLOBDD_RETURN_IF_ERROR(
      CheckConnection(mock, id, grouping.a, grouping.b.size(), "middle"));
  for (const MockConnection& connection : grouping.b) {
    CFLOBDD_RETURN_IF_ERROR(
        CheckConnection(mock, id, connection, grouping.exits, "exit"));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::vector<Extent>> ExtentsOf(const MockCflobdd& mock) {
  if (mock.groupings.empty()) {
    return absl::InvalidArgumentError("not a mock-CFLOBDD: it has no grouping");
  }
  std::vector<Extent> extents(mock.groupings.size());
  std::vector<uint32_t> shapes(mock.groupings.size());  // 0 at level 0.
  internal::HashMap<std::pair<uint32_t, uint32_t>, uint32_t> inner_shapes;
  for (uint32_t id = 0; id < mock.groupings.size(); ++id) {
    CFLOBDD_RETURN_IF_ERROR(CheckEdges(mock, id));
    const MockGrouping& grouping = mock.groupings[id];
    if (grouping.is_level_zero()) continue;
    const uint32_t a = grouping.a.callee;
    const uint32_t b = grouping.b.front().callee;
    for (const MockConnection& connection : grouping.b) {
      if (shapes[connection.callee] != shapes[b]) {
        return Malformed(id, "has B-callees of different shapes, g", b,
                         " and g", connection.callee);
      }
    }
    const int level = 1 + std::max(extents[a].level, extents[b].level);
    if (level > kMaxLevel) {
      return Malformed(id, "lies above the limit of ", kMaxLevel, " levels");
    }
    if (uint64_t{extents[a].variables} + extents[b].variables > kMaxSpan) {
      return Malformed(id, "reads more than the limit of 2^31 variables");
    }
    extents[id] = {extents[a].variables + extents[b].variables, level};
    shapes[id] =
        inner_shapes
            .try_emplace({shapes[a], shapes[b]}, 1 + inner_shapes.size())
            .first->second;
  }
  if (mock.values.size() != mock.groupings.back().exits) {
    return Malformed(mock.head(), "is the head and has ",
                     mock.groupings.back().exits, " exits, but there are ",
                     mock.values.size(), " values");
  }
  return extents;
}

absl::StatusOr<std::vector<ShapeId>> ShapesOf(
    const MockCflobdd& mock, const Decomposition& decomposition) {
  CFLOBDD_RETURN_IF_ERROR(ExtentsOf(mock).status());
  internal::HashMap<std::pair<ShapeId, ShapeId>, ShapeId> by_parts;
  for (size_t i = 1; i < decomposition.shape_count(); ++i) {
    const auto id = static_cast<ShapeId>(i);
    by_parts[{decomposition[id].a, decomposition[id].b}] = id;
  }
  std::vector<ShapeId> shapes(mock.groupings.size(), kLeafShape);
  for (uint32_t id = 0; id < mock.groupings.size(); ++id) {
    const MockGrouping& grouping = mock.groupings[id];
    if (grouping.is_level_zero()) continue;
    const auto shape = by_parts.find(
        {shapes[grouping.a.callee], shapes[grouping.b.front().callee]});
    if (shape == by_parts.end()) {
      return absl::InvalidArgumentError(absl::StrCat(
          "g", id, " splits its variables as the decomposition never does"));
    }
    shapes[id] = shape->second;
  }
  if (shapes.back() != decomposition.top()) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the head reads ", decomposition[shapes.back()].variables,
        " variables, but the decomposition spans ", decomposition.variables()));
  }
  return shapes;
}

}  // namespace cflobdd
