// The path that an assignment takes through a mock.

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "cflobdd/mock.h"

namespace cflobdd {
namespace {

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

}  // namespace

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

}  // namespace cflobdd
