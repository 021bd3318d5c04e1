// CFLOBDDs as plain data with all their sharing, for files.

#ifndef CFLOBDD_CFLOBDD_GRAPH_H_
#define CFLOBDD_CFLOBDD_GRAPH_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "cflobdd/cflobdd.h"

namespace cflobdd {

// References to groupings count from the don't-care grouping (0) and the fork
// (1) on through `groupings`, and a grouping calls only earlier ones.
struct CflobddGraph {
  struct Connection {
    uint32_t callee;
    uint32_t return_map;

    friend bool operator==(Connection, Connection) = default;
  };
  struct Inner {
    uint32_t a_callee;
    uint32_t connection_list;

    friend bool operator==(Inner, Inner) = default;
  };
  struct Root {
    uint32_t head;
    std::vector<Value> values;

    friend bool operator==(const Root&, const Root&) = default;
  };

  std::vector<std::vector<uint32_t>> return_maps;
  std::vector<std::vector<Connection>> connection_lists;
  std::vector<Inner> groupings;
  std::vector<Root> roots;

  friend bool operator==(const CflobddGraph&, const CflobddGraph&) = default;
};

// What the functions reach, each array once. The result depends on the
// functions alone, and not on how they were built. The time is linear in what
// is stored. Fails unless the handles are OK and of one manager.
absl::StatusOr<CflobddGraph> ToGraph(absl::Span<const Cflobdd> functions);

// The function of each root. Refuses a graph that breaks a structural
// invariant, does not follow the manager's decomposition, or depends on its
// padding. The time is about linear in the graph.
absl::StatusOr<std::vector<Cflobdd>> FromGraph(const CflobddGraph& graph,
                                               const CflobddManager& manager);

}  // namespace cflobdd

#endif  // CFLOBDD_CFLOBDD_GRAPH_H_
