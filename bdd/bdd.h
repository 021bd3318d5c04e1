// Reduced, ordered, multi-terminal BDDs. base/diagram.h has their operations,
// and bdd/quasi_reduced.h the form that the paper measures.
//
// A node takes 16 bytes, plus a slot of 8 in a hash table unless it is the
// first parent of a child. A cache entry takes 16, or 20 for three operands.
// There are no complement edges.

#ifndef CFLOBDD_BDD_BDD_H_
#define CFLOBDD_BDD_BDD_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "base/diagram.h"

namespace cflobdd {
namespace internal::bdd {
class BddEngine;
}  // namespace internal::bdd

using BddManager = Manager<internal::bdd::BddEngine>;
using Bdd = Diagram<internal::bdd::BddEngine>;

extern template class Manager<internal::bdd::BddEngine>;
extern template class Diagram<internal::bdd::BddEngine>;
extern template class CubeEnumerator<internal::bdd::BddEngine>;

static_assert(DiagramManager<BddManager>);

// BDDs as plain data, for files and pictures. References count through `values`
// first and then through `nodes`, and a node refers only to earlier entries. A
// node's variable is a position in the manager's order.
struct BddGraph {
  struct Node {
    Variable variable;
    uint32_t low;
    uint32_t high;

    friend bool operator==(const Node&, const Node&) = default;
  };

  std::vector<Value> values;
  std::vector<Node> nodes;
  std::vector<uint32_t> roots;

  friend bool operator==(const BddGraph&, const BddGraph&) = default;
};

// The nodes that the functions reach, each once. The result depends on the
// functions alone, and not on how they were built. The time is linear in the
// nodes. Fails unless the handles are OK and of one manager.
absl::StatusOr<BddGraph> ToGraph(absl::Span<const Bdd> functions);

// The function of each root. The graph must be ordered, but need not be
// reduced. Any other is an InvalidArgument error. The time is linear.
absl::StatusOr<std::vector<Bdd>> FromGraph(const BddGraph& graph,
                                           const BddManager& manager);

}  // namespace cflobdd

#endif  // CFLOBDD_BDD_BDD_H_
