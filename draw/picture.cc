// A BDD is drawn depth by depth, with the nodes in the order of their leftmost
// paths and numbered n0, n1, ... from the root. internal/grouping_picture.cc
// draws CFLOBDDs, and internal/graphviz.cc renders.

#include "draw/picture.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "base/internal/macros.h"
#include "draw/internal/canvas.h"
#include "draw/internal/grouping_picture.h"

namespace cflobdd {
namespace {

using internal::Canvas;
using internal::Point;
using internal::Stroke;
using internal::TextStyle;

constexpr Variable kMaxHighlightedVariables = 1 << 16;
// A heading names the variables if there are no more than this.
constexpr size_t kMaxListedVariables = 16;

absl::Status LimitEdges(absl::string_view diagram, const mpz_class& edges,
                        absl::string_view other,
                        const PictureOptions& options) {
  if (edges <= options.max_edges) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat(
      "the ", diagram, " has ", edges.get_str(),
      " edges, and a picture of more than ", options.max_edges,
      " is too large to read: draw a smaller instance, another variable order "
      "or only the ",
      other, ", or raise max_edges"));
}

// The extents of a mock that is valid and small enough.
absl::StatusOr<std::vector<Extent>> DrawableExtents(
    const MockCflobdd& mock, const PictureOptions& options) {
  uint64_t edges = 0;
  for (const MockGrouping& grouping : mock.groupings) {
    if (grouping.is_level_zero()) continue;
    edges += 1 + grouping.a.returns.size();
    for (const MockConnection& b : grouping.b) edges += 1 + b.returns.size();
  }
  CFLOBDD_RETURN_IF_ERROR(LimitEdges("CFLOBDD", edges, "BDD", options));
  return ExtentsOf(mock);
}

// Empty for padding.
std::string NameOf(Variable position, const PictureOptions& options) {
  const std::vector<std::string>& names = options.variable_names;
  if (names.empty()) return absl::StrCat("x", position);
  return position < names.size() ? names[position] : "";
}

// The assignment to highlight, if any, extended to all that a diagram reads.
absl::StatusOr<std::optional<Assignment>> Highlight(
    Variable variables, const PictureOptions& options) {
  if (!options.highlight) return std::nullopt;
  if (variables > kMaxHighlightedVariables) {
    return absl::InvalidArgumentError(
        absl::StrCat("cannot highlight a path over ", variables,
                     " variables; the limit is ", kMaxHighlightedVariables));
  }
  size_t named = options.variable_names.size();
  while (named > 0 && options.variable_names[named - 1].empty()) --named;
  Assignment assignment = *options.highlight;
  if (assignment.size() < named || assignment.size() > variables) {
    return absl::InvalidArgumentError(
        absl::StrCat("the assignment to highlight has ", assignment.size(),
                     " values, but there are ", named > 0 ? named : variables,
                     " variables"));
  }
  assignment.resize(variables);
  return assignment;
}

// The title, and the highlighted assignment with its value.
std::vector<std::string> Heading(const PictureOptions& options,
                                 std::optional<Value> value) {
  std::vector<std::string> lines;
  if (!options.title.empty()) lines.push_back(options.title);
  if (!value) return lines;
  const Assignment& assignment = *options.highlight;
  const bool listed = assignment.size() <= kMaxListedVariables;
  std::vector<std::string> parts;
  for (Variable i = 0; i < assignment.size(); ++i) {
    const std::string name = NameOf(i, options);
    if (name.empty()) continue;
    parts.push_back(
        absl::StrCat(listed ? name + "=" : "", assignment[i] ? 1 : 0));
  }
  lines.push_back(absl::StrCat("in bold, the path to ", value->ToString(), ": ",
                               absl::StrJoin(parts, listed ? ", " : "")));
  return lines;
}

class BddPainter {
 public:
  BddPainter(const QuasiReducedBdd& bdd, const PictureOptions& options)
      : bdd_(bdd), options_(options), first_{0} {
    for (Variable depth = 0; depth <= bdd.variables(); ++depth) {
      first_.push_back(first_.back() + bdd.widths().width(depth));
    }
    tags_.resize(first_.back());
  }

  std::string Name(Variable depth, uint32_t index) const {
    return absl::StrCat("n", first_[depth] + index);
  }

  void Tag(Variable depth, uint32_t index, uint32_t grouping) {
    tags_[first_[depth] + index].push_back(grouping);
  }

  // Draws to the right of the origin and below it, and returns the far corner.
  Point Draw(const std::optional<Assignment>& highlight, Canvas& canvas) {
    const double width = Place();
    std::optional<uint32_t> on_path;
    if (highlight) on_path = 0;
    for (Variable depth = 0; depth <= bdd_.variables(); ++depth) {
      const uint64_t nodes = first_[depth + 1] - first_[depth];
      for (uint32_t index = 0; index < nodes; ++index) {
        DrawNode(depth, index, on_path == index, canvas);
      }
      if (depth == bdd_.variables()) break;
      const std::string name = NameOf(depth, options_);
      canvas.Text({-12, At(depth, 0).y}, name.empty() ? "padding" : name,
                  {.color = name.empty() ? "#999999" : "#222222",
                   .anchor = TextStyle::Anchor::kRight});
      for (uint32_t index = 0; index < nodes; ++index) {
        for (bool bit : {false, true}) {
          Stroke stroke = {.dashed = !bit};
          if (on_path == index && (*highlight)[depth] == bit) {
            stroke = {kRed, !bit, Stroke::Emphasis::kStrong};
          }
          DrawBranch(depth, index, bit, stroke, canvas);
        }
      }
      if (on_path) on_path = Child(depth, *on_path, (*highlight)[depth]);
    }
    return {width, centers_.back().y + kRadius};
  }

 private:
  static constexpr double kRadius = 14;
  static constexpr double kTagWidth = 23;
  static constexpr char kRed[] = "#d11a1a";

  uint32_t Child(Variable depth, uint32_t index, bool bit) const {
    const Children children = bdd_.children(depth, index);
    return bit ? children.high : children.low;
  }

  Point At(Variable depth, uint32_t index) const {
    return centers_[first_[depth] + index];
  }

  double Width(Variable depth, uint32_t index) const {
    if (depth < bdd_.variables()) return 2 * kRadius;
    return std::max(
        2 * kRadius,
        internal::TextWidth(bdd_.values()[index].ToString(), 11) + 8);
  }

  // Centres each depth on one axis, and returns the width with all tags.
  double Place() {
    double y = 0;
    double left = 0;
    double right = 0;
    double breadth_above = 0;
    for (Variable depth = 0; depth <= bdd_.variables(); ++depth) {
      const auto nodes = static_cast<uint32_t>(bdd_.widths().width(depth));
      double shape = 0;
      double tags = 0;
      for (uint32_t index = 0; index < nodes; ++index) {
        shape = std::max(shape, Width(depth, index));
        tags = std::max(tags, kTagWidth * tags_[first_[depth] + index].size());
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

  void DrawNode(Variable depth, uint32_t index, bool on_path,
                Canvas& canvas) const {
    const bool leaf = depth == bdd_.variables();
    const std::string name = Name(depth, index);
    Point at = At(depth, index);
    canvas.Node(
        name, at, Width(depth, index), 2 * kRadius,
        leaf ? bdd_.values()[index].ToString() : name,
        absl::StrCat(
            leaf ? "shape=box" : "shape=circle, fixedsize=shape",
            on_path ? absl::StrCat(", penwidth=2, color=\"", kRed, "\"") : ""));
    at.x += kRadius + 3 - kTagWidth / 2;
    for (uint32_t grouping : tags_[first_[depth] + index]) {
      at.x += kTagWidth;
      canvas.Node(absl::StrCat(name, "_phi_g", grouping), at, kTagWidth - 2, 14,
                  absl::StrCat("g", grouping),
                  absl::StrCat("shape=box, fontsize=9, color=\"#777777\", "
                               "penwidth=0.6, fillcolor=\"",
                               internal::GroupingFill(grouping), "\""));
    }
  }

  void DrawBranch(Variable depth, uint32_t index, bool bit,
                  const Stroke& stroke, Canvas& canvas) const {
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
        depth + 1 < bdd_.variables()
            ? kRadius / length
            : 1 / std::max(2 * dx / Width(depth + 1, child), dy / kRadius);
    const double share = inside + (Canvas::kArrowLength + 1) / length;
    canvas.Edge(Name(depth, index), Name(depth + 1, child),
                internal::Curve(from).BendTo(
                    corner, {std::lerp(to.x, corner.x, share),
                             std::lerp(to.y, corner.y, share)}),
                stroke);
  }

  const QuasiReducedBdd& bdd_;
  const PictureOptions& options_;
  std::vector<uint64_t> first_;  // The number of the first node at each depth.
  // These two are by number.
  std::vector<std::vector<uint32_t>> tags_;
  std::vector<Point> centers_;
};

using Notes = std::vector<std::vector<std::string>>;

// Draws the mock, and returns the value of the highlighted path.
absl::StatusOr<std::optional<Value>> DrawMock(const MockCflobdd& mock,
                                              absl::Span<const Extent> extents,
                                              const Notes& notes,
                                              const PictureOptions& options,
                                              Canvas& canvas) {
  CFLOBDD_ASSIGN_OR_RETURN(const std::optional<Assignment> highlight,
                           Highlight(extents.back().variables, options));
  if (!highlight) {
    internal::DrawGroupings(mock, extents, notes, nullptr, canvas);
    return std::nullopt;
  }
  CFLOBDD_ASSIGN_OR_RETURN(const MatchedPath path,
                           TraceMatchedPath(mock, *highlight));
  internal::DrawGroupings(mock, extents, notes, &path, canvas);
  return path.value;
}

}  // namespace

absl::Status CheckDrawable(const QuasiReducedBdd& bdd,
                           const PictureOptions& options) {
  const mpz_class inner_nodes = bdd.widths().nodes() - bdd.values().size();
  return LimitEdges("BDD", 2 * inner_nodes, "CFLOBDD", options);
}

absl::Status CheckDrawable(const Cflobdd& function,
                           const PictureOptions& options) {
  CFLOBDD_ASSIGN_OR_RETURN(const CflobddSize size, SizeOf(function));
  return LimitEdges("CFLOBDD", size.total.edges, "BDD", options);
}

absl::StatusOr<std::string> DrawBdd(const QuasiReducedBdd& bdd,
                                    const PictureOptions& options) {
  CFLOBDD_RETURN_IF_ERROR(CheckDrawable(bdd, options));
  CFLOBDD_ASSIGN_OR_RETURN(const std::optional<Assignment> highlight,
                           Highlight(bdd.variables(), options));
  Canvas canvas;
  BddPainter(bdd, options).Draw(highlight, canvas);
  std::optional<Value> value;
  if (highlight) {
    value = bdd.Evaluate([&](Variable v) { return (*highlight)[v]; });
  }
  return canvas.Finish(Heading(options, value));
}

absl::StatusOr<std::string> DrawCflobdd(const MockCflobdd& mock,
                                        const PictureOptions& options) {
  CFLOBDD_ASSIGN_OR_RETURN(const std::vector<Extent> extents,
                           DrawableExtents(mock, options));
  Canvas canvas;
  CFLOBDD_ASSIGN_OR_RETURN(
      const std::optional<Value> value,
      DrawMock(mock, extents, Notes(extents.size()), options, canvas));
  return canvas.Finish(Heading(options, value));
}

absl::StatusOr<std::string> DrawCflobdd(const Cflobdd& function,
                                        const PictureOptions& options) {
  CFLOBDD_RETURN_IF_ERROR(CheckDrawable(function, options));
  CFLOBDD_ASSIGN_OR_RETURN(const MockCflobdd mock, ToMock(function));
  return DrawCflobdd(mock, options);
}

absl::StatusOr<std::string> DrawSideBySide(const QuasiReducedBdd& bdd,
                                           const MockCflobdd& mock,
                                           absl::Span<const PhiArrow> phi,
                                           const PictureOptions& options) {
  CFLOBDD_RETURN_IF_ERROR(CheckDrawable(bdd, options));
  CFLOBDD_ASSIGN_OR_RETURN(const std::vector<Extent> extents,
                           DrawableExtents(mock, options));
  if (bdd.variables() != extents.back().variables) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the BDD has ", bdd.variables(), " variables, but the CFLOBDD reads ",
        extents.back().variables));
  }
  CFLOBDD_ASSIGN_OR_RETURN(const std::optional<Assignment> highlight,
                           Highlight(bdd.variables(), options));

  constexpr size_t kNoteLength = 12;  // A line this long takes no more names.
  BddPainter painter(bdd, options);
  Notes preimages(extents.size());
  for (const auto [depth, index, grouping] : phi) {
    if (depth >= bdd.variables() || index >= bdd.widths().width(depth) ||
        grouping >= extents.size()) {
      return absl::InvalidArgumentError(
          absl::StrCat("Phi maps node ", index, " at depth ", depth, " to g",
                       grouping, ", but the diagrams lack one of them"));
    }
    painter.Tag(depth, index, grouping);
    std::vector<std::string>& lines = preimages[grouping];
    if (lines.empty() || lines.back().size() >= kNoteLength) {
      lines.emplace_back();
    }
    absl::StrAppend(&lines.back(), lines.back().empty() ? "" : " ",
                    painter.Name(depth, index));
  }

  Canvas canvas;
  const Point corner = painter.Draw(highlight, canvas);
  canvas.SetOrigin({corner.x + 44, -8});
  CFLOBDD_ASSIGN_OR_RETURN(const std::optional<Value> value,
                           DrawMock(mock, extents, preimages, options, canvas));
  std::vector<std::string> heading = Heading(options, value);
  heading.push_back("Φ maps each node to the groupings in its tags");
  return canvas.Finish(heading);
}

}  // namespace cflobdd
