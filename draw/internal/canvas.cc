#include "draw/internal/canvas.h"

#include <cmath>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "base/internal/stop.h"
#include "base/internal/text.h"

namespace cflobdd::internal::draw {
namespace {

constexpr double kPointsPerInch = 72;
constexpr size_t kMaxCharacters = 200;

Point Between(Point from, Point to, double share) {
  return {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

std::string Inches(double points) {
  return absl::StrFormat("%.2f", points / kPointsPerInch);
}

bool IsPrintable(char32_t c) {
  return c >= 0x20 && (c < 0x7f || c >= 0xa0) && c != 0xfffe && c != 0xffff;
}

// The characters that are shown for a text.
std::vector<absl::string_view> Characters(absl::string_view text) {
  std::vector<absl::string_view> characters;
  while (!text.empty() && characters.size() < kMaxCharacters) {
    const absl::string_view before = text;
    characters.push_back(IsPrintable(ConsumeCharacter(text).value_or(0))
                             ? before.substr(0, before.size() - text.size())
                             : "\uFFFD");
  }
  if (!text.empty()) characters.back() = "…";
  return characters;
}

std::string Escape(absl::string_view text) {
  std::string escaped;
  for (absl::string_view character : Characters(text)) {
    if (character == "\"" || character == "\\") escaped += '\\';
    // Graphviz reads entities even outside HTML labels.
    absl::StrAppend(&escaped, character == "&" ? "&amp;" : character);
  }
  return escaped;
}

}  // namespace

Curve& Curve::LineTo(Point end) {
  return BendTo(Between(points_.back(), end, 0.5), end);
}

Curve& Curve::SweepTo(Point end) {
  const Point start = points_.back();
  const double middle = (start.x + end.x) / 2;
  points_.insert(points_.end(), {{middle, start.y}, {middle, end.y}, end});
  return *this;
}

Curve& Curve::BendTo(Point corner, Point end) {
  points_.insert(points_.end(), {Between(points_.back(), corner, 2.0 / 3),
                                 Between(end, corner, 2.0 / 3), end});
  return *this;
}

double TextWidth(absl::string_view text, double size) {
  double ems = 0;
  for (absl::string_view character : Characters(text)) {
    ems += character.size() > 2 ? 1 : 0.65;
  }
  return ems * size;
}

std::string Canvas::Position(Point point) const {
  return absl::StrFormat("%.1f,%.1f", origin_.x + point.x,
                         -origin_.y - point.y);
}

void Canvas::Node(absl::string_view id, Point center, double width,
                  double height, absl::string_view text,
                  absl::string_view attributes) {
  CheckStop();
  absl::StrAppend(&nodes_, indent_, id, " [label=\"", Escape(text),
                  "\", pos=\"", Position(center), "\", width=", Inches(width),
                  ", height=", Inches(height), ", ", attributes, "];\n");
}

void Canvas::Text(Point at, absl::string_view text, const TextStyle& style) {
  const double width = TextWidth(text, style.size);
  absl::string_view justify;
  if (style.anchor == TextStyle::Anchor::kLeft) {
    at.x += width / 2;
    justify = "\\l";
  } else if (style.anchor == TextStyle::Anchor::kRight) {
    at.x -= width / 2;
    justify = "\\r";
  }
  CheckStop();
  absl::StrAppend(
      &nodes_, indent_, "text", texts_++, " [label=\"", Escape(text), justify,
      "\", pos=\"", Position(at), "\", width=", Inches(width),
      ", height=0, shape=plaintext, style=solid, fontsize=", style.size,
      ", fontcolor=\"", style.color, "\"];\n");
}

void Canvas::Edge(absl::string_view from, absl::string_view to,
                  const Curve& curve, const Stroke& stroke) {
  const Point end = curve.points().back();
  const Point before = curve.points()[curve.points().size() - 2];
  const double step = std::hypot(end.x - before.x, end.y - before.y);
  std::string position = absl::StrCat(
      "e,", Position(Between(before, end, 1 + kArrowLength / step)));
  for (Point point : curve.points()) {
    absl::StrAppend(&position, " ", Position(point));
  }
  const bool strong = stroke.emphasis == Stroke::Emphasis::kStrong;
  const bool faint = stroke.emphasis == Stroke::Emphasis::kFaint;
  CheckStop();
  absl::StrAppend(strong ? &strong_edges_ : &edges_, "  ", from, " -> ", to,
                  " [color=\"", stroke.color, faint ? "60" : "", "\"",
                  stroke.dashed ? ", style=dashed" : "",
                  strong ? ", penwidth=2.6" : "", ", pos=\"", position,
                  "\"];\n");
}

void Canvas::BeginBox(absl::string_view id, Point top_left, Point bottom_right,
                      absl::string_view fill) {
  CheckStop();
  nodes_ += absl::StrFormat(
      "  subgraph cluster_%s {\n"
      "    graph [label=\"\", bb=\"%s,%s\", style=\"rounded,filled\", "
      "color=\"#777777\", fillcolor=\"%s\"];\n",
      id, Position({top_left.x, bottom_right.y}),
      Position({bottom_right.x, top_left.y}), fill);
  indent_ = "    ";
}

void Canvas::EndBox() {
  nodes_ += "  }\n";
  indent_ = "  ";
}

std::string Canvas::Finish(const std::vector<std::string>& heading) const {
  std::string label;
  for (const std::string& line : heading) {
    absl::StrAppend(&label, Escape(line), "\\n");
  }
  if (!label.empty()) label += " ";  // A blank line above the picture.
  return absl::StrCat(
      "digraph picture {\n"
      "  graph [layout=nop2, outputorder=edgesfirst, bgcolor=white, pad=0.2, "
      "fontname=Helvetica, fontsize=14, labelloc=t, label=\"",
      label,
      "\"];\n"
      "  node [fontname=Helvetica, fontsize=11, margin=0, style=filled, "
      "fillcolor=white];\n"
      "  edge [arrowsize=0.6, penwidth=1.1];\n",
      nodes_, edges_, strong_edges_, "}\n");
}

}  // namespace cflobdd::internal::draw
