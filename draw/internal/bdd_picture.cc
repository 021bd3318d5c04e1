#include "draw/internal/bdd_picture.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "draw/internal/grouping_picture.h"

namespace cflobdd::internal::draw {
namespace {

class BddPainter {
 public:
  BddPainter(const BddSketch& bdd, Canvas& canvas)
      : bdd_(bdd), canvas_(canvas), first_{0} {
    for (const std::vector<BddSketch::Node>& nodes : bdd.nodes)
      first_.push_back(first_.back() + nodes.size());
  }

  Point Draw(const std::optional<Assignment>& highlight) {
    const double width = Place();
    std::optional<uint32_t> on_path;
    if (highlight) on_path = 0;
    for (Variable depth = 0; depth <= leaves(); ++depth) {
      const uint64_t nodes = first_[depth + 1] - first_[depth];
      for (uint32_t index = 0; index < nodes; ++index) {
        DrawNode(depth, index, on_path == index);
      }
      if (depth == leaves()) break;
      const std::string& name = bdd_.names[depth];
      canvas_.Text({-12, At(depth, 0).y}, name.empty() ? "padding" : name,
                   {.color = name.empty() ? "#999999" : "#222222",
                    .anchor = TextStyle::Anchor::kRight});
      for (uint32_t index = 0; index < nodes; ++index) {
        for (bool bit : {false, true}) {
          Stroke stroke = {.dashed = !bit};
          if (on_path == index && (*highlight)[depth] == bit) {
            stroke = {kRed, !bit, Stroke::Emphasis::kStrong};
          }
          DrawBranch(depth, index, bit, stroke);
        }
      }
      if (on_path) on_path = Child(depth, *on_path, (*highlight)[depth]);
    }
    return {width, centers_.back().y + kRadius};
  }

 private:
  static constexpr double kRadius = 14;
  static constexpr double kTagWidth = 23;
  static constexpr double kWeightSize = 10;
  static constexpr char kRed[] = "#d11a1a";

  Variable leaves() const { return bdd_.names.size(); }

  std::string Name(Variable depth, uint32_t index) const {
    return absl::StrCat("n", first_[depth] + index);
  }

  uint32_t Child(Variable depth, uint32_t index, bool bit) const {
    return bdd_.nodes[depth][index].children[bit];
  }

  Point At(Variable depth, uint32_t index) const {
    return centers_[first_[depth] + index];
  }

  double Width(Variable depth, uint32_t index) const {
    if (depth < leaves()) return 2 * kRadius;
    return std::max(2 * kRadius,
                    TextWidth(bdd_.nodes[depth][index].value, 11) + 8);
  }

  // Centres each depth on one axis, and returns the width with all tags.
  double Place() {
    double y = 0;
    double left = 0;
    double right = 0;
    double breadth_above = 0;
    for (Variable depth = 0; depth <= leaves(); ++depth) {
      const auto nodes = static_cast<uint32_t>(bdd_.nodes[depth].size());
      double shape = 0;
      double tags = 0;
      for (uint32_t index = 0; index < nodes; ++index) {
        shape = std::max(shape, Width(depth, index));
        tags = std::max(tags, kTagWidth * bdd_.nodes[depth][index].tags.size());
        for (const std::string& weight : bdd_.nodes[depth][index].weights)
          tags = std::max(tags, TextWidth(weight, kWeightSize));
      }
      const double pitch = std::max(64.0, shape + tags + 20);
      const double breadth = pitch * (nodes - 1);
      // Broad depths lie farther apart, which keeps their edges steep.
      if (depth > 0) y += std::max(62.0, std::max(breadth, breadth_above) / 5);
      breadth_above = breadth;
      for (uint32_t index = 0; index < nodes; ++index) {
        centers_.push_back({pitch * index - breadth / 2, y});
      }
      left = std::max(left, (breadth + shape) / 2);
      right = std::max(right, (breadth + shape) / 2 + tags);
    }
    for (Point& center : centers_) center.x += left;
    return left + right;
  }

  void DrawNode(Variable depth, uint32_t index, bool on_path) const {
    const bool leaf = depth == leaves();
    const std::string name = Name(depth, index);
    Point at = At(depth, index);
    canvas_.Node(
        name, at, Width(depth, index), 2 * kRadius,
        leaf ? bdd_.nodes[depth][index].value : name,
        absl::StrCat(
            leaf ? "shape=box" : "shape=circle, fixedsize=shape",
            on_path ? absl::StrCat(", penwidth=2, color=\"", kRed, "\"") : ""));
    at.x += kRadius + 3 - kTagWidth / 2;
    for (uint32_t grouping : bdd_.nodes[depth][index].tags) {
      at.x += kTagWidth;
      canvas_.Node(absl::StrCat(name, "_phi_g", grouping), at, kTagWidth - 2,
                   14, absl::StrCat("g", grouping),
                   absl::StrCat("shape=box, fontsize=9, color=\"#777777\", "
                                "penwidth=0.6, fillcolor=\"",
                                GroupingFill(grouping), "\""));
    }
  }

  void DrawBranch(Variable depth, uint32_t index, bool bit,
                  const Stroke& stroke) const {
    const uint32_t child = Child(depth, index, bit);
    const Point from = At(depth, index);
    const Point to = At(depth + 1, child);
    Point corner = {(from.x + to.x) / 2, (from.y + to.y) / 2};
    if (child == Child(depth, index, !bit)) {
      // The two branches of a don't-care node bow apart.
      const double bow =
          (bit ? 13 : -13) / std::hypot(to.x - from.x, to.y - from.y);
      corner.x += bow * (to.y - from.y);
      corner.y -= bow * (to.x - from.x);
    }
    const double dx = std::abs(corner.x - to.x);
    const double dy = std::abs(corner.y - to.y);
    const double length = std::hypot(dx, dy);
    // The share of the way from the child to the corner that the child covers.
    const double inside =
        depth + 1 < leaves()
            ? kRadius / length
            : 1 / std::max(2 * dx / Width(depth + 1, child), dy / kRadius);
    const double share = inside + (Canvas::kArrowLength + 1) / length;
    canvas_.Edge(Name(depth, index), Name(depth + 1, child),
                 Curve(from).BendTo(corner, {std::lerp(to.x, corner.x, share),
                                             std::lerp(to.y, corner.y, share)}),
                 stroke);
    const std::string& weight = bdd_.nodes[depth][index].weights[bit];
    if (weight.empty()) return;
    canvas_.Text(
        {std::lerp(from.x, corner.x, 0.8) + (bit ? 4 : -4),
         std::lerp(from.y, corner.y, 0.8)},
        weight,
        {.size = kWeightSize,
         .color = "#1f3fae",
         .anchor = bit ? TextStyle::Anchor::kLeft : TextStyle::Anchor::kRight});
  }

  const BddSketch& bdd_;
  Canvas& canvas_;
  std::vector<uint64_t> first_;  // The number of the first node at each depth.
  std::vector<Point> centers_;   // By number.
};

}  // namespace

Point DrawNodes(const BddSketch& bdd,
                const std::optional<Assignment>& highlight, Canvas& canvas) {
  return BddPainter(bdd, canvas).Draw(highlight);
}

}  // namespace cflobdd::internal::draw
