// Writes DOT in which every node and edge has its position. Left to itself,
// Graphviz neither keeps a 0-branch on the left nor a grouping's vertices in
// their rows.

#ifndef CFLOBDD_DRAW_INTERNAL_CANVAS_H_
#define CFLOBDD_DRAW_INTERNAL_CANVAS_H_

#include <string>
#include <vector>

#include "absl/strings/string_view.h"

namespace cflobdd::internal::draw {

// In points, with y growing downwards.
struct Point {
  double x = 0;
  double y = 0;
};

// A chain of cubic Bézier segments.
class Curve {
 public:
  explicit Curve(Point start) : points_{start} {}

  Curve& LineTo(Point end);
  // An S that starts and ends horizontally.
  Curve& SweepTo(Point end);
  // A curve that heads for `corner`, and from there for `end`.
  Curve& BendTo(Point corner, Point end);

  const std::vector<Point>& points() const { return points_; }

 private:
  std::vector<Point> points_;
};

struct Stroke {
  std::string color = "#333333";
  bool dashed = false;
  // On the highlighted path, off it, or in a picture without one.
  enum class Emphasis { kStrong, kFaint, kPlain } emphasis = Emphasis::kPlain;
};

struct TextStyle {
  double size = 12;
  std::string color = "#222222";
  enum class Anchor { kLeft, kCenter, kRight } anchor = Anchor::kCenter;
};

// An estimate, on the generous side, for a text as a Canvas shows it.
double TextWidth(absl::string_view text, double size);

// Ids and attributes are ours, and are written as they are. Text is anyone's:
// control characters and invalid UTF-8 become U+FFFD, and the end of a long
// text "…".
class Canvas {
 public:
  // The space that an arrowhead takes beyond the end of its curve.
  static constexpr double kArrowLength = 6;

  // Later calls are relative to this point.
  void SetOrigin(Point origin) { origin_ = origin; }

  void Node(absl::string_view id, Point center, double width, double height,
            absl::string_view text, absl::string_view attributes);
  void Text(Point at, absl::string_view text, const TextStyle& style);
  void Edge(absl::string_view from, absl::string_view to, const Curve& curve,
            const Stroke& stroke);

  // A rounded box around the nodes that are added between these two.
  void BeginBox(absl::string_view id, Point top_left, Point bottom_right,
                absl::string_view fill);
  void EndBox();

  // The whole graph, with lines of text above it.
  std::string Finish(const std::vector<std::string>& heading) const;

 private:
  std::string Position(Point point) const;

  Point origin_;
  int texts_ = 0;
  std::string indent_ = "  ";
  std::string nodes_;
  std::string edges_;
  std::string strong_edges_;  // Drawn last, so on top.
};

}  // namespace cflobdd::internal::draw

#endif  // CFLOBDD_DRAW_INTERNAL_CANVAS_H_
