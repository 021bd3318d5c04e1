// The parts of a BDD that groupings stand for: patches (Definition 4.4) and the
// node stratification (Definition 4.8).

#ifndef CFLOBDD_CONVERT_PATCH_H_
#define CFLOBDD_CONVERT_PATCH_H_

#include <compare>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "base/decomposition.h"
#include "bdd/quasi_reduced.h"

namespace cflobdd {

// A node of a quasi-reduced BDD.
struct BddNode {
  Variable depth = 0;
  uint32_t index = 0;

  // "node 1 at depth 4"
  std::string ToString() const;

  friend auto operator<=>(BddNode, BddNode) = default;
};

struct BddPatch {
  // Element i holds the indices of the patch's nodes i depths below its root,
  // in the order of their leftmost paths from that root. The edges are the
  // BDD's.
  std::vector<std::vector<uint32_t>> nodes;

  const std::vector<uint32_t>& leaves() const { return nodes.back(); }
};

// BDDpatch(root, height). Fails unless it lies within the BDD.
absl::StatusOr<BddPatch> PatchOf(const QuasiReducedBdd& bdd, BddNode root,
                                 Variable height);

// Its leaves alone, at no cost for variables that the function ignores.
absl::StatusOr<std::vector<uint32_t>> PatchLeaves(const QuasiReducedBdd& bdd,
                                                  BddNode root,
                                                  Variable height);

// An element (u, l) of NS(B). The shape takes the place of the level l, and in
// the balanced decomposition it is that number.
struct StratifiedNode {
  BddNode node;
  ShapeId shape = kLeafShape;

  friend auto operator<=>(StratifiedNode, StratifiedNode) = default;
};

// NS(B), ascending: each node with the shape of every span of the
// decomposition's tree that starts at its depth. Fails unless the two have the
// same variables, and with ResourceExhausted past `max_size` elements.
absl::StatusOr<std::vector<StratifiedNode>> Stratification(
    const QuasiReducedBdd& bdd, const Decomposition& decomposition,
    uint64_t max_size = uint64_t{1} << 26);

}  // namespace cflobdd

#endif  // CFLOBDD_CONVERT_PATCH_H_
