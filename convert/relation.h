// The relation ▷ (Definition 4.2) and the mapping Φ (Definition 4.9), computed
// from their definitions. They share nothing with the converter, which they
// check.
//
//   Diagrams diagrams = {bdd, *ToMock(cflobdd), manager.decomposition()};
//   absl::StatusOr<Relation> relation = Relate(diagrams);
//   absl::StatusOr<Phi> phi = PhiOf(diagrams, *relation);

#ifndef CFLOBDD_CONVERT_RELATION_H_
#define CFLOBDD_CONVERT_RELATION_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "base/decomposition.h"
#include "bdd/quasi_reduced.h"
#include "cflobdd/mock.h"
#include "convert/patch.h"

namespace cflobdd {

// The paper's B and C. Groupings are named by their indices in the mock.
struct Diagrams {
  QuasiReducedBdd bdd;
  MockCflobdd cflobdd;
  Decomposition decomposition;
};

// n ▷ g holds if a partial assignment leads to the node n in B, and to the
// entry of the grouping g in C.
struct Relation {
  static constexpr uint32_t kNone = ~uint32_t{0};

  // Where an assignment to a grouping's variables ends, in C and in B.
  struct Ending {
    uint32_t exit;
    // The index of a leaf of the node's patch, among the nodes of its depth.
    uint32_t leaf;
    // The leftmost such assignment: an ending of the A-callee's pair, then one
    // of `b_pair`. At level 0, `a_ending` is the variable's value.
    uint32_t a_ending;
    uint32_t b_pair = kNone;
    uint32_t b_ending = kNone;
  };

  struct Pair {
    BddNode node;
    uint32_t grouping;
    ShapeId shape;
    // All of them, in the order of their leftmost assignments.
    std::vector<Ending> endings;
    // The pair of the same node and the A-callee, above level 0.
    uint32_t a_pair = kNone;
    // The pair whose call first led here, and for a B-call, the ending of its
    // A-callee's pair that came before.
    uint32_t caller = kNone;
    uint32_t after_ending = kNone;
  };

  // Whether node ▷ grouping.
  bool Holds(BddNode node, uint32_t grouping) const;

  // The leftmost partial assignment that witnesses pairs[pair].
  Assignment Witness(uint32_t pair) const;
  // The leftmost assignment to the variables of that pair's grouping that has
  // this ending.
  Assignment PathTo(uint32_t pair, uint32_t ending) const;

  // The first is the root with the head.
  std::vector<Pair> pairs;
};

// Walks B and C together. C may be any mock that follows the decomposition,
// even one of another function. A step is a return edge followed or 4 bytes
// held; more than `max_steps` are a ResourceExhausted error.
absl::StatusOr<Relation> Relate(const Diagrams& diagrams,
                                uint64_t max_steps = uint64_t{1} << 28);

// The mapping from NS(B) to the groupings of C.
struct Phi {
  struct Entry {
    StratifiedNode from;
    uint32_t grouping;

    friend auto operator<=>(const Entry&, const Entry&) = default;
  };

  // Φ(node, shape), or nothing outside NS(B).
  std::optional<uint32_t> At(BddNode node, ShapeId shape) const;
  // The nodes that map to a grouping, ascending.
  std::vector<BddNode> Preimage(uint32_t grouping) const;

  // Ascending.
  std::vector<Entry> entries;
};

// Maps each (u, l) of NS(B) to the grouping g of that shape with u ▷ g. Fails
// if there is not exactly one.
absl::StatusOr<Phi> PhiOf(const Diagrams& diagrams, const Relation& relation);

// 3/4-depth duplication (Section 3.1) among the groupings of one level.
struct Duplication {
  struct Copies {
    BddNode node;
    // The distinct middle vertices that stand for the node.
    uint64_t middles;

    friend bool operator==(const Copies&, const Copies&) = default;
  };

  // Every node at the middle depth of a span of this level, ascending.
  std::vector<Copies> nodes;
  // The largest of their counts, which is 1 if nothing is duplicated.
  uint64_t most = 0;
};

// One for each level from 0 up. Level 0 has no middles, so the first is empty.
// Requires that the relation came from these diagrams.
std::vector<Duplication> DuplicationByLevel(const Diagrams& diagrams,
                                            const Relation& relation);

}  // namespace cflobdd

#endif  // CFLOBDD_CONVERT_RELATION_H_
