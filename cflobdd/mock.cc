// Reading a mock: its form, its matched paths and its structural invariants.

#include "cflobdd/mock.h"

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/hash/hash.h"
#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "cflobdd/grouping.h"

namespace cflobdd {
namespace {

constexpr uint64_t kMaxSpan = uint64_t{1} << 31;

// Numbers keys from 0 in the order in which they first appear.
template <typename Key>
class Numbering {
 public:
  uint32_t operator()(Key key) {
    return numbers_.try_emplace(std::move(key), numbers_.size()).first->second;
  }

 private:
  absl::flat_hash_map<Key, uint32_t> numbers_;
};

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

class Copier {
 public:
  // The index of the grouping's copy.
  uint32_t Copy(Grouping grouping) {
    if (auto known = copies_.find(grouping); known != copies_.end()) {
      return known->second;
    }
    MockGrouping copy = {.exits = grouping.exits()};
    if (grouping.level() > 0) {
      copy.a.callee = Copy(grouping.a_callee());
      copy.a.returns.resize(grouping.a_callee().exits());
      std::iota(copy.a.returns.begin(), copy.a.returns.end(), 0);
    }
    copy.b.reserve(grouping.middles());
    for (uint32_t middle = 0; middle < grouping.middles(); ++middle) {
      const absl::Span<const uint32_t> returns = grouping.b_returns(middle);
      internal::Tick(returns.size());
      copy.b.push_back(
          {Copy(grouping.b_callee(middle)), {returns.begin(), returns.end()}});
    }
    groupings_.push_back(std::move(copy));
    return copies_[grouping] = static_cast<uint32_t>(groupings_.size() - 1);
  }

  std::vector<MockGrouping> Take() && { return std::move(groupings_); }

 private:
  absl::flat_hash_map<Grouping, uint32_t> copies_;
  std::vector<MockGrouping> groupings_;
};

// Follows the Matched-Path Principle: the call stack is the C++ one.
class Interpreter {
 public:
  // `edges` may be null.
  Interpreter(const MockCflobdd& mock, const Assignment& assignment,
              std::vector<PathEdge>* edges)
      : mock_(mock), assignment_(assignment), edges_(edges) {}

  absl::StatusOr<Value> Run() && {
    CFLOBDD_ASSIGN_OR_RETURN(const std::vector<Extent> extents,
                             ExtentsOf(mock_));
    if (assignment_.size() != extents.back().variables) {
      return absl::InvalidArgumentError(absl::StrCat(
          "the assignment has ", assignment_.size(),
          " variables, but the CFLOBDD reads ", extents.back().variables));
    }
    return mock_.values[Traverse(mock_.head()).index];
  }

 private:
  // Goes from a grouping's entry to the exit that it returns.
  Vertex Traverse(uint32_t id) {
    const MockGrouping& grouping = mock_.groupings[id];
    const Vertex entry = {id};
    if (!grouping.is_level_zero()) {
      const Vertex middle = Call(entry, grouping.a, Vertex::Kind::kMiddle);
      return Call(middle, grouping.b[middle.index], Vertex::Kind::kExit);
    }
    const bool bit = assignment_[next_variable_++];
    const Vertex exit = {id, Vertex::Kind::kExit, bit ? grouping.exits - 1 : 0};
    Follow({bit ? PathEdge::Kind::kOneBranch : PathEdge::Kind::kZeroBranch,
            entry, exit, entry});
    return exit;
  }

  Vertex Call(Vertex site, const MockConnection& connection,
              Vertex::Kind returns_to) {
    Follow({PathEdge::Kind::kCall, site, {connection.callee}, site});
    const Vertex exit = Traverse(connection.callee);
    const Vertex target = {site.grouping, returns_to,
                           connection.returns[exit.index]};
    Follow({PathEdge::Kind::kReturn, exit, target, site});
    return target;
  }

  void Follow(const PathEdge& edge) {
    if (edges_ != nullptr) edges_->push_back(edge);
  }

  const MockCflobdd& mock_;
  const Assignment& assignment_;
  std::vector<PathEdge>* edges_;
  Variable next_variable_ = 0;
};

// Equality of groupings is by structure, so the validator numbers the classes
// of equal connections and of equal groupings from the bottom up.
class Validator {
 public:
  explicit Validator(const MockCflobdd& mock) : mock_(mock) {}

  std::vector<Violation> Run() && {
    for (id_ = 0; id_ < mock_.groupings.size(); ++id_) {
      const MockGrouping& grouping = mock_.groupings[id_];
      if (!grouping.is_level_zero()) {
        CheckAReturns(grouping);
        CheckBReturns(grouping);
      }
      CheckDistinct(grouping);
    }
    id_ = mock_.head();
    CheckValues();
    return std::move(violations_);
  }

 private:
  void CheckAReturns(const MockGrouping& grouping) {
    const std::vector<uint32_t>& returns = grouping.a.returns;
    if (returns.size() != grouping.b.size()) {
      Report(Invariant::k1, std::nullopt, "it has ", grouping.b.size(),
             " middles, but its A-callee has ", returns.size(), " exits");
      return;
    }
    for (uint32_t exit = 0; exit < returns.size(); ++exit) {
      if (returns[exit] == exit) continue;
      Report(Invariant::k1, std::nullopt, "exit ", exit,
             " of its A-callee returns to middle ", returns[exit]);
      return;
    }
  }

  void CheckBReturns(const MockGrouping& grouping) {
    uint32_t reached = 0;  // One more than the highest exit so far.
    for (uint32_t middle = 0; middle < grouping.b.size(); ++middle) {
      const std::vector<uint32_t>& returns = grouping.b[middle].returns;
      if (const std::optional<uint32_t> exit = Repeated(returns)) {
        Report(Invariant::k2a, middle, "two return edges lead to exit ", *exit);
      }
      bool compact = true;
      for (uint32_t exit : returns) {
        if (exit > reached && std::exchange(compact, false)) {
          Report(Invariant::k2b, middle, "it reaches exit ", exit,
                 " before exit ", reached);
        }
        reached = std::max(reached, exit + 1);
      }
    }
    if (reached < grouping.exits) {
      Report(Invariant::k2b, std::nullopt, "no return edge leads to exit ",
             reached);
    }
  }

  std::optional<uint32_t> Repeated(const std::vector<uint32_t>& returns) {
    const uint32_t last = *std::max_element(returns.begin(), returns.end());
    if (last >= marks_.size()) marks_.resize(size_t{last} + 1);
    std::optional<uint32_t> repeated;
    for (uint32_t exit : returns) {
      if (marks_[exit] && !repeated) repeated = exit;
      marks_[exit] = true;
    }
    for (uint32_t exit : returns) marks_[exit] = false;
    return repeated;
  }

  void CheckDistinct(const MockGrouping& grouping) {
    std::vector<uint32_t> structure = {grouping.exits};
    if (!grouping.is_level_zero()) structure.push_back(ClassOf(grouping.a));
    absl::flat_hash_map<uint32_t, uint32_t> first_middle;
    for (uint32_t middle = 0; middle < grouping.b.size(); ++middle) {
      structure.push_back(ClassOf(grouping.b[middle]));
      const auto [first, fresh] =
          first_middle.try_emplace(structure.back(), middle);
      if (!fresh) {
        Report(Invariant::k4, middle, "its B-connection equals that of middle ",
               first->second);
      }
    }
    const auto [first, fresh] =
        first_with_structure_.try_emplace(std::move(structure), id_);
    if (!fresh) {
      Report(Invariant::k3, std::nullopt, "it equals g", first->second);
    }
    first_equal_.push_back(first->second);
  }

  uint32_t ClassOf(const MockConnection& connection) {
    internal::Tick(connection.returns.size());
    return connection_classes_(
        {first_equal_[connection.callee], connection.returns});
  }

  void CheckValues() {
    absl::flat_hash_map<Value, uint32_t> first_exit;
    for (uint32_t exit = 0; exit < mock_.values.size(); ++exit) {
      const auto [first, fresh] =
          first_exit.try_emplace(mock_.values[exit], exit);
      if (!fresh) {
        Report(Invariant::k6, std::nullopt, "exits ", first->second, " and ",
               exit, " both have the value ", first->first.ToString());
      }
    }
  }

  template <typename... Text>
  void Report(Invariant invariant, std::optional<uint32_t> middle,
              const Text&... text) {
    violations_.push_back(
        {invariant, id_, middle,
         absl::StrCat("invariant ", InvariantName(invariant), " fails at ",
                      middle ? absl::StrCat("middle ", *middle, " of ") : "",
                      "g", id_, ": ", text...)});
  }

  const MockCflobdd& mock_;
  uint32_t id_ = 0;  // The grouping in hand.
  std::vector<bool> marks_;
  Numbering<std::pair<uint32_t, absl::Span<const uint32_t>>>
      connection_classes_;
  std::unordered_map<std::vector<uint32_t>, uint32_t,
                     absl::Hash<std::vector<uint32_t>>>
      first_with_structure_;
  std::vector<uint32_t> first_equal_;  // By grouping.
  std::vector<Violation> violations_;
};

}  // namespace

absl::StatusOr<std::vector<Extent>> ExtentsOf(const MockCflobdd& mock) {
  if (mock.groupings.empty()) {
    return absl::InvalidArgumentError("not a mock-CFLOBDD: it has no grouping");
  }
  std::vector<Extent> extents(mock.groupings.size());
  std::vector<uint32_t> shapes(mock.groupings.size());  // 0 at level 0.
  Numbering<std::pair<uint32_t, uint32_t>> inner_shapes;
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
    shapes[id] = 1 + inner_shapes({shapes[a], shapes[b]});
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
  absl::flat_hash_map<std::pair<ShapeId, ShapeId>, ShapeId> by_parts;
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

mpz_class MockBytes(const PaperSize& size) {
  return 4 * size.edges + 64 * size.vertices;
}

absl::StatusOr<MockCflobdd> ToMock(const Cflobdd& function,
                                   uint64_t max_bytes) {
  CFLOBDD_ASSIGN_OR_RETURN(const CflobddSize size, SizeOf(function));
  if (MockBytes(size.total) > max_bytes) {
    return absl::ResourceExhaustedError(
        absl::StrCat("a mock of ", size.total.edges.get_str(),
                     " edges would take more than ", FormatBytes(max_bytes)));
  }
  Copier copier;
  copier.Copy(Grouping::HeadOf(function));
  return MockCflobdd{std::move(copier).Take(), ValueTuple(function)};
}

absl::StatusOr<MatchedPath> TraceMatchedPath(const MockCflobdd& mock,
                                             const Assignment& assignment) {
  MatchedPath path;
  CFLOBDD_ASSIGN_OR_RETURN(path.value,
                           Interpreter(mock, assignment, &path.edges).Run());
  return path;
}

absl::StatusOr<Value> Evaluate(const MockCflobdd& mock,
                               const Assignment& assignment) {
  return Interpreter(mock, assignment, nullptr).Run();
}

absl::string_view InvariantName(Invariant invariant) {
  constexpr const char* kNames[] = {"1", "2a", "2b", "3", "4", "6"};
  return kNames[static_cast<int>(invariant)];
}

absl::StatusOr<std::vector<Violation>> FindViolations(const MockCflobdd& mock) {
  CFLOBDD_RETURN_IF_ERROR(ExtentsOf(mock).status());
  return Validator(mock).Run();
}

}  // namespace cflobdd
