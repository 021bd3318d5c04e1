// Going down from nodes that are in the order of their leftmost paths, 0-branch
// first, meets the nodes of the next depth in that order too.

#include "convert/patch.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"

namespace cflobdd {
namespace {

using Layer = QuasiReducedBdd::Layer;

absl::Status CheckWithin(const QuasiReducedBdd& bdd, BddNode root,
                         Variable height) {
  if (root.depth > bdd.variables() ||
      root.index >= bdd.widths().width(root.depth)) {
    return absl::InvalidArgumentError(
        absl::StrCat("the BDD has no ", root.ToString()));
  }
  if (height > bdd.variables() - root.depth) {
    return absl::InvalidArgumentError(
        absl::StrCat("a patch of height ", height, " at depth ", root.depth,
                     " passes the BDD's leaves, at depth ", bdd.variables()));
  }
  return absl::OkStatus();
}

// The first layer at this depth or below.
const Layer* LayerFrom(const QuasiReducedBdd& bdd, Variable depth) {
  return std::partition_point(
      bdd.layers().begin(), bdd.layers().end(),
      [depth](const Layer& layer) { return layer.depth < depth; });
}

std::vector<uint32_t> Successors(const Layer& layer,
                                 const std::vector<uint32_t>& nodes) {
  constexpr size_t kFewNodes = 8;  // Searching these is quicker than hashing.
  internal::CheckStop(nodes.size());
  std::vector<uint32_t> successors;
  successors.reserve(2 * nodes.size());
  internal::HashSet<uint32_t> seen;
  if (nodes.size() > kFewNodes) seen.reserve(2 * nodes.size());
  for (uint32_t node : nodes) {
    for (uint32_t child : {layer.nodes[node].low, layer.nodes[node].high}) {
      const bool fresh =
          nodes.size() > kFewNodes
              ? seen.insert(child).second
              : std::count(successors.begin(), successors.end(), child) == 0;
      if (fresh) successors.push_back(child);
    }
  }
  return successors;
}

}  // namespace

std::string BddNode::ToString() const {
  return absl::StrCat("node ", index, " at depth ", depth);
}

absl::StatusOr<BddPatch> PatchOf(const QuasiReducedBdd& bdd, BddNode root,
                                 Variable height) {
  CFLOBDD_RETURN_IF_ERROR(CheckWithin(bdd, root, height));
  BddPatch patch;
  patch.nodes.push_back({root.index});
  const Layer* layer = LayerFrom(bdd, root.depth);
  for (Variable depth = root.depth; depth < root.depth + height; ++depth) {
    const bool read = layer != bdd.layers().end() && layer->depth == depth;
    patch.nodes.push_back(read ? Successors(*layer++, patch.leaves())
                               : patch.leaves());
  }
  return patch;
}

absl::StatusOr<std::vector<uint32_t>> PatchLeaves(const QuasiReducedBdd& bdd,
                                                  BddNode root,
                                                  Variable height) {
  CFLOBDD_RETURN_IF_ERROR(CheckWithin(bdd, root, height));
  std::vector<uint32_t> leaves = {root.index};
  const Layer* end = LayerFrom(bdd, root.depth + height);
  for (const Layer* layer = LayerFrom(bdd, root.depth); layer != end; ++layer) {
    leaves = Successors(*layer, leaves);
  }
  return leaves;
}

absl::StatusOr<std::vector<StratifiedNode>> Stratification(
    const QuasiReducedBdd& bdd, const Decomposition& decomposition,
    uint64_t max_size) {
  if (bdd.variables() != decomposition.variables()) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the BDD has ", bdd.variables(),
        " variables, but the decomposition spans ", decomposition.variables()));
  }
  std::vector<StratifiedNode> strata;
  // The spans at one depth are a B-part (at first the top), its A-part, that
  // one's A-part, and so on. Their own B-parts wait for later depths.
  std::vector<ShapeId> waiting = {decomposition.top()};
  std::vector<ShapeId> here;
  for (Variable depth = 0; depth < bdd.variables(); ++depth) {
    here.assign(1, waiting.back());
    waiting.pop_back();
    while (here.back() != kLeafShape) {
      waiting.push_back(decomposition[here.back()].b);
      here.push_back(decomposition[here.back()].a);
    }
    const uint64_t width = bdd.widths().width(depth);
    internal::CheckStop(width);
    if (strata.size() + width * here.size() > max_size) {
      return absl::ResourceExhaustedError(
          absl::StrCat("NS(B) has more than ", max_size, " elements"));
    }
    for (uint32_t index = 0; index < width; ++index) {
      for (auto shape = here.rbegin(); shape != here.rend(); ++shape) {
        strata.push_back({{depth, index}, *shape});
      }
    }
  }
  return strata;
}

}  // namespace cflobdd
