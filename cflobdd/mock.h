// Mock-CFLOBDDs (Definition 2.2): CFLOBDDs as plain data, which need not keep
// the structural invariants. This is the paper's f_1:
//
//   MockCflobdd f1 = {
//       .groupings = {MockGrouping::Fork(),      // g0
//                     MockGrouping::DontCare(),  // g1
//                     {.exits = 2,
//                      .a = {0, {0, 1}},
//                      .b = {{1, {0}}, {0, {1, 0}}}}},
//       .values = {5, 7}};
//
// Indices count from 0, where the paper's count from 1.

#ifndef CFLOBDD_CFLOBDD_MOCK_H_
#define CFLOBDD_CFLOBDD_MOCK_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "cflobdd/cflobdd.h"

namespace cflobdd {

// A call edge and its return edges.
struct MockConnection {
  // An index into the mock's groupings, below that of the caller.
  uint32_t callee = 0;
  // The return tuple: where each exit of the callee leads in the caller.
  std::vector<uint32_t> returns;

  friend bool operator==(const MockConnection&,
                         const MockConnection&) = default;
};

struct MockGrouping {
  static MockGrouping DontCare() { return {.exits = 1}; }
  static MockGrouping Fork() { return {.exits = 2}; }

  bool is_level_zero() const { return b.empty(); }

  uint32_t exits = 1;
  // Returns to the middles. Empty at level 0.
  MockConnection a;
  // One for each middle; they return to the exits.
  std::vector<MockConnection> b;

  friend bool operator==(const MockGrouping&, const MockGrouping&) = default;
};

struct MockCflobdd {
  uint32_t head() const { return static_cast<uint32_t>(groupings.size() - 1); }

  // Callees come before their callers, and the head is last.
  std::vector<MockGrouping> groupings;
  // The value tuple: one for each exit of the head.
  std::vector<Value> values;

  friend bool operator==(const MockCflobdd&, const MockCflobdd&) = default;
};

// How many variables a grouping reads, and its level.
struct Extent {
  Variable variables = 1;
  int level = 0;
};

// The extent of each grouping. Fails unless the data is a mock-CFLOBDD at all:
// every edge has a target, and the B-callees of a grouping have one shape. The
// other functions that take a mock fail in the same way.
absl::StatusOr<std::vector<Extent>> ExtentsOf(const MockCflobdd& mock);

// The shape of each grouping. Fails unless the mock follows the decomposition.
absl::StatusOr<std::vector<ShapeId>> ShapesOf(
    const MockCflobdd& mock, const Decomposition& decomposition);

// About how much memory a mock takes: 4 bytes an edge, and 64 a vertex.
mpz_class MockBytes(const PaperSize& size);

// A CFLOBDD with nothing shared but its groupings, which are numbered as a
// left-to-right walk finishes them. It is a ResourceExhausted error if that
// would take more than `max_bytes`.
absl::StatusOr<MockCflobdd> ToMock(const Cflobdd& function,
                                   uint64_t max_bytes = uint64_t{1} << 30);

// The CFLOBDD of a mock's function, found without enumerating assignments. The
// mock must follow the manager's decomposition and not depend on its padding.
// The result can be exponentially larger than the mock.
Cflobdd MakeCanonical(const MockCflobdd& mock, const CflobddManager& manager);

// Matched paths.

struct Vertex {
  enum class Kind { kEntry, kMiddle, kExit };

  uint32_t grouping = 0;
  Kind kind = Kind::kEntry;
  uint32_t index = 0;

  friend bool operator==(Vertex, Vertex) = default;
};

struct PathEdge {
  enum class Kind { kZeroBranch, kOneBranch, kCall, kReturn };

  Kind kind;
  Vertex from;
  Vertex to;
  // For a call, and the return that matches it: the vertex that made the call.
  // For a branch it is `from`.
  Vertex call_site;

  friend bool operator==(const PathEdge&, const PathEdge&) = default;
};

struct MatchedPath {
  // From the head's entry to one of its exits. The value edge is not included.
  std::vector<PathEdge> edges;
  Value value;
};

// The path of an assignment, or just the value at its end. Both check the whole
// mock first. They fail unless the assignment covers exactly what the head
// reads, padding included.
absl::StatusOr<MatchedPath> TraceMatchedPath(const MockCflobdd& mock,
                                             const Assignment& assignment);
absl::StatusOr<Value> Evaluate(const MockCflobdd& mock,
                               const Assignment& assignment);

// The structural invariants (Definition A.1).

// Invariant 5 only says that 1 to 4 hold of the head.
enum class Invariant {
  k1,   // The A-return tuple is the identity.
  k2a,  // A B-return tuple has no repetition.
  k2b,  // B-return tuples reach new exits in order, and in the end all of them.
  k3,   // No two groupings are equal.
  k4,   // No two B-connections of one grouping are equal.
  k6,   // No two exits of the head have the same value.
};

// The paper's number: "1", "2a", ...
absl::string_view InvariantName(Invariant invariant);

struct Violation {
  Invariant invariant;
  uint32_t grouping;
  // The middle whose B-connection is at fault, if one is.
  std::optional<uint32_t> middle;
  // "invariant 2a fails at middle 1 of g2: two return edges lead to exit 0"
  std::string message;
};

// Where the mock is not a CFLOBDD, in the order of its groupings. The time is
// linear in its edges.
absl::StatusOr<std::vector<Violation>> FindViolations(const MockCflobdd& mock);

// Folding, which uses neither apply nor a BDD.

// A decision tree that reads variables in ascending order. It may skip
// variables and share subtrees. References count through `values` first and
// then through `nodes`; a node refers only to earlier entries, and the last
// entry is the root.
struct DecisionTree {
  struct Node {
    Variable variable;
    uint32_t low;
    uint32_t high;
  };

  std::vector<Value> values;
  std::vector<Node> nodes;
};

// The CFLOBDD of the tree's function. Fails if the tree is not as described, or
// reads a variable that the manager lacks.
Cflobdd FoldDecisionTree(const DecisionTree& tree,
                         const CflobddManager& manager);

// The same for a truth table, which must have 2^n rows for the manager's n
// variables. Variable 0 is the most significant bit of a row's index, so the
// rows are the tree's leaves in order.
Cflobdd FoldTruthTable(absl::Span<const Value> table,
                       const CflobddManager& manager);

}  // namespace cflobdd

#endif  // CFLOBDD_CFLOBDD_MOCK_H_
