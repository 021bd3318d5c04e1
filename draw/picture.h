// Pictures of diagrams in the paper's style, as Graphviz DOT. The DOT fixes
// every position, and `dot -Tsvg`, `-Tpng` or `-Tpdf` renders it.

#ifndef CFLOBDD_DRAW_PICTURE_H_
#define CFLOBDD_DRAW_PICTURE_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "bdd/quasi_reduced.h"
#include "cflobdd/cflobdd.h"
#include "cflobdd/mock.h"
#include "weighted/weighted.h"

namespace cflobdd {

struct PictureOptions {
  // Any text, as are the names. A very long one is cut short.
  std::string title;
  // By position. Positions past the end, and empty names, are padding. Without
  // any names, a handle is drawn with those of its manager, and anything else
  // with x0, x1, ...
  std::vector<std::string> variable_names;
  // Shows the path of this assignment, by position. It must reach the last
  // named variable, and the rest is read as 0.
  std::optional<Assignment> highlight;
  // A BDD or a CFLOBDD with more edges is refused as too large to read.
  uint64_t max_edges = 500;
};

// The names of a manager's variables by position, for PictureOptions.
template <typename M>
std::vector<std::string> NamesByPosition(const M& manager) {
  if (manager.order().empty()) return manager.names();
  std::vector<std::string> names;
  for (Variable v : manager.order()) {
    names.push_back(v == kPadding             ? ""
                    : manager.names().empty() ? "x" + std::to_string(v)
                                              : manager.names()[v]);
  }
  return names;
}

// One value of Φ: a BDD node, and the index of a grouping in the mock.
struct PhiArrow {
  Variable depth;
  uint32_t index;
  uint32_t grouping;
};

// An InvalidArgument error with advice if the diagram is too large to read. The
// functions below ask this themselves; ask first to save computing Φ in vain.
absl::Status CheckDrawable(const QuasiReducedBdd& bdd,
                           const PictureOptions& options = {});
absl::Status CheckDrawable(const Cflobdd& function,
                           const PictureOptions& options = {});

// Circles for nodes, squares for leaves, and dashes for 0-branches.
absl::StatusOr<std::string> DrawBdd(const QuasiReducedBdd& bdd,
                                    const PictureOptions& options = {});

// A column for each level and a box for each grouping, with its entry, middles
// and exits from top to bottom. A call edge and its dashed return edges have
// one colour.
absl::StatusOr<std::string> DrawCflobdd(const MockCflobdd& mock,
                                        const PictureOptions& options = {});
absl::StatusOr<std::string> DrawCflobdd(const Cflobdd& function,
                                        const PictureOptions& options = {});

// Both. Each node is tagged with the groupings that Φ maps it to, and each
// grouping lists its preimage.
absl::StatusOr<std::string> DrawSideBySide(const QuasiReducedBdd& bdd,
                                           const MockCflobdd& mock,
                                           absl::Span<const PhiArrow> phi,
                                           const PictureOptions& options = {});

// A weighted BDD or CFLOBDD, or one of each for the same function. A branch of
// a BDD without a number has the weight 1. Long weights are rounded, after "≈".
absl::StatusOr<std::string> DrawWeighted(const WeightedDiagram& function,
                                         const PictureOptions& options = {});
absl::StatusOr<std::string> DrawSideBySide(const WeightedDiagram& bdd,
                                           const WeightedDiagram& cflobdd,
                                           const PictureOptions& options = {});

// The SVG of a picture. This runs Graphviz's `dot` without a shell, and is a
// NotFound error if that is not on the PATH.
absl::StatusOr<std::string> RenderSvg(absl::string_view dot);

// Writes DOT to a path that ends in .dot or .gv, or SVG to one that ends in
// .svg. The file is whole or absent.
absl::Status WritePicture(const std::string& path, absl::string_view dot);

}  // namespace cflobdd

#endif  // CFLOBDD_DRAW_PICTURE_H_
