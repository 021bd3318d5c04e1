// Each label in turn takes the best of some places around its point, given all
// the others. A few rounds of that settle them.

#include "experiments/internal/report/render/labels.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cflobdd::report::internal {
namespace {

// In TeX's points.
constexpr double kSide = 160;
constexpr double kCharacterWidth = 3.4, kLabelHeight = 6.2, kMarkRadius = 2;

constexpr int kDirections = 24, kRounds = 6;
constexpr double kGaps[] = {0.5, 4, 8, 13, 19, 26, 34, 44};

struct Box {
  Point centre;
  double half_width, half_height;
};

struct Placement {
  Point point;
  Box box;
  Point line_from, line_to;
};

double ShareOf(const Axis& axis, double value) {
  return axis.scale == Scale::kLog
             ? std::log(value / axis.low) / std::log(axis.high / axis.low)
             : (value - axis.low) / (axis.high - axis.low);
}

double Overlap(const Box& a, const Box& b) {
  const double across =
      a.half_width + b.half_width - std::abs(a.centre.x - b.centre.x);
  const double up =
      a.half_height + b.half_height - std::abs(a.centre.y - b.centre.y);
  return across > 0 && up > 0 ? 1 + std::min(across, up) : 0;
}

// How much of a label's line lies in a box, as a share.
double Crossing(const Placement& placement, const Box& box) {
  constexpr int kSamples = 8;
  const auto &from = placement.line_from, &to = placement.line_to;
  double hits = 0;
  for (int i = 0; i <= kSamples; ++i) {
    const Point sample = {std::lerp(from.x, to.x, 1.0 * i / kSamples),
                          std::lerp(from.y, to.y, 1.0 * i / kSamples)};
    hits += Overlap({sample, 0, 0}, box) > 0;
  }
  return hits / kSamples;
}

Placement Moved(Placement placement, int direction, double gap) {
  const double angle = 2 * std::numbers::pi * direction / kDirections;
  const double dx = std::cos(angle), dy = std::sin(angle);
  const auto at = [&](double distance) {
    return Point{placement.point.x + distance * dx,
                 placement.point.y + distance * dy};
  };
  Box& box = placement.box;
  const double to_edge = 1 / std::max(std::abs(dx) / box.half_width,
                                      std::abs(dy) / box.half_height);
  placement.line_from = at(kMarkRadius);
  placement.line_to = at(kMarkRadius + gap);
  box.centre = at(kMarkRadius + gap + to_edge);
  return placement;
}

double Clutter(const Placement& own, size_t index,
               const std::vector<Placement>& all, bool has_diagonal) {
  const Box& box = own.box;
  double clutter = 100 * (std::max(0.0, std::abs(box.centre.x - kSide / 2) +
                                            box.half_width - kSide / 2) +
                          std::max(0.0, std::abs(box.centre.y - kSide / 2) +
                                            box.half_height - kSide / 2));
  if (has_diagonal &&
      std::abs(box.centre.x - box.centre.y) < box.half_width + box.half_height)
    clutter += 20;
  for (size_t i = 0; i < all.size(); ++i) {
    if (i == index) continue;
    const Box mark = {all[i].point, kMarkRadius, kMarkRadius};
    clutter += 40 * (Overlap(box, all[i].box) + Overlap(box, mark)) +
               100 * (Crossing(own, all[i].box) + Crossing(all[i], box) +
                      Crossing(own, mark));
  }
  return clutter;
}

}  // namespace

std::vector<PlacedLabel> PlaceLabels(const Figure& figure) {
  std::vector<Placement> all;
  for (const PointLabel& label : figure.labels) {
    const Point point = {kSide * ShareOf(figure.x, label.point.x),
                         kSide * ShareOf(figure.y, label.point.y)};
    const double width =
        kCharacterWidth * static_cast<double>(label.text.size());
    all.push_back(
        {point, {point, width / 2 + 1, kLabelHeight / 2}, point, point});
  }
  for (int round = 0; round < kRounds; ++round) {
    for (size_t i = 0; i < all.size(); ++i) {
      double least = HUGE_VAL;
      for (double gap : kGaps) {
        for (int direction = 0; direction < kDirections && gap < least;
             ++direction) {
          const Placement moved = Moved(all[i], direction, gap);
          const double cost = gap + Clutter(moved, i, all, figure.has_diagonal);
          if (cost >= least) continue;
          least = cost;
          all[i] = moved;
        }
      }
    }
  }
  std::vector<PlacedLabel> placed;
  const auto share = [](Point p) { return Point{p.x / kSide, p.y / kSide}; };
  for (size_t i = 0; i < all.size(); ++i) {
    placed.push_back({figure.labels[i].text, share(all[i].box.centre),
                      share(all[i].line_from), share(all[i].line_to)});
  }
  return placed;
}

}  // namespace cflobdd::report::internal
