// A BDD is drawn depth by depth, with its nodes numbered n0, n1, ... from the
// root.

#ifndef CFLOBDD_DRAW_INTERNAL_BDD_PICTURE_H_
#define CFLOBDD_DRAW_INTERNAL_BDD_PICTURE_H_

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/variable.h"
#include "draw/internal/canvas.h"

namespace cflobdd::internal::draw {

// What a picture shows of a quasi-reduced BDD.
struct BddSketch {
  struct Node {
    std::array<uint32_t, 2> children = {};  // Among the nodes one depth down.
    std::array<std::string, 2> weights;     // Empty where none is shown.
    std::string value;                      // Of a leaf.
    std::vector<uint32_t> tags;             // The groupings that Φ maps it to.
  };

  // The variable at each depth, which is empty for padding.
  std::vector<std::string> names;
  // By depth, and last the leaves.
  std::vector<std::vector<Node>> nodes;
};

// Draws to the right of the origin and below it, and returns the far corner.
Point DrawNodes(const BddSketch& bdd,
                const std::optional<Assignment>& highlight, Canvas& canvas);

}  // namespace cflobdd::internal::draw

#endif  // CFLOBDD_DRAW_INTERNAL_BDD_PICTURE_H_
