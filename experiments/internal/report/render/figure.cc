#include "experiments/internal/report/render/figure.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "absl/strings/str_cat.h"
#include "experiments/internal/report/data/words.h"

namespace cflobdd::report::internal {
namespace {

constexpr size_t kMostSeries = 14;
// TeX's memory holds a few thousand marks.
constexpr size_t kMostPoints = 3000;
constexpr size_t kMostLabels = 60, kLongestLabel = 16;

bool CanShow(const Axis& axis, double value) {
  // Far enough from a double's limits to leave room for the axis.
  return axis.scale == Scale::kLog ? value > 1e-100 && value < 1e100
                                   : std::abs(value) < 1e100;
}

// Keeps `most` evenly spaced items, the first and the last among them.
template <typename Item>
void Thin(std::vector<Item>& items, size_t most) {
  if (items.size() <= most) return;
  std::vector<Item> kept;
  for (size_t i = 0; i < most; ++i) {
    kept.push_back(std::move(items[i * (items.size() - 1) / (most - 1)]));
  }
  items = std::move(kept);
}

void KeepWhatIsReadable(Figure& figure) {
  for (Series& series : figure.series) {
    std::vector<Point>& points = series.points;
    std::erase_if(points, [&](const Point& point) {
      return !CanShow(figure.x, point.x) || !CanShow(figure.y, point.y);
    });
    const auto place = [](const Point& p) { return std::tie(p.x, p.y); };
    std::sort(points.begin(), points.end(),
              [&](auto& a, auto& b) { return place(a) < place(b); });
    points.erase(
        std::unique(points.begin(), points.end(),
                    [&](auto& a, auto& b) { return place(a) == place(b); }),
        points.end());
    for (Point& point : points) {
      if (!std::isfinite(point.margin)) point.margin = 0;
    }
    series.label = Shorten(series.label, 36);
  }
  std::erase_if(figure.series, [](auto& s) { return s.points.empty(); });
  if (figure.series.size() > kMostSeries) {
    std::vector<std::string> left_out;
    for (const Series& series : figure.series) left_out.push_back(series.label);
    const size_t all = left_out.size();
    Thin(figure.series, kMostSeries);
    for (const Series& series : figure.series)
      left_out.erase(std::find(left_out.begin(), left_out.end(), series.label));
    absl::StrAppend(&figure.caption, " The plot shows ", kMostSeries, " of ",
                    all, " series, and leaves out ", Enumerate(left_out), ".");
  }
  size_t before = 0, after = 0;
  for (Series& series : figure.series) {
    before += series.points.size();
    Thin(series.points, kMostPoints / figure.series.size());
    after += series.points.size();
  }
  if (after < before) {
    absl::StrAppend(&figure.caption, " The plot shows ", after, " of ", before,
                    " distinct points.");
  }
}

void KeepReadableLabels(Figure& figure) {
  if (figure.labels.size() > kMostLabels) {
    figure.labels.clear();
    figure.caption += " There are too many points to label.";
  }
  std::erase_if(figure.labels, [&](const PointLabel& label) {
    return !CanShow(figure.x, label.point.x) ||
           !CanShow(figure.y, label.point.y);
  });
  for (PointLabel& label : figure.labels)
    label.text = Shorten(label.text, kLongestLabel);
}

void SpanLogarithmically(Axis& axis, double least, double most) {
  // An axis needs room for two ticks, and TeX cannot draw one that is narrow
  // and far from the origin.
  const double narrowest = 0.8 + 0.02 * std::abs(std::log10(most));
  const double decades = std::log10(most) - std::log10(least);
  const double room =
      std::pow(10, std::max(0.04 * decades, (narrowest - decades) / 2));
  axis.low = least / room;
  axis.high = most * room;
  axis.powers = decades > 2.5 || (decades > 2 && most > 1e5);
  const int stride = 1 + static_cast<int>(decades / 9);
  for (int power = static_cast<int>(std::floor(std::log10(axis.low)));
       std::pow(10, power) <= axis.high; ++power) {
    for (int digit : {1, 2, 5}) {
      const double tick = digit * std::pow(10, power);
      if (axis.powers && (digit != 1 || power % stride != 0)) continue;
      if (tick >= axis.low && tick <= axis.high) axis.ticks.push_back(tick);
    }
  }
}

void SpanLinearly(Axis& axis, double least, double most, bool whole_numbers) {
  const double span = std::max(most - least, std::abs(most) / 4);
  const double room = std::max(span / 25, least == most ? 1.0 : 0.0);
  axis.low = least - room;
  axis.high = most + room;
  const double wanted = (axis.high - axis.low) / 9;
  const double power = std::pow(10, std::floor(std::log10(wanted)));
  double step = 10 * power;
  for (int digit : {5, 2, 1}) {
    if (digit * power >= wanted) step = digit * power;
  }
  if (whole_numbers) step = std::max(step, 1.0);
  for (int64_t i = std::llround(std::ceil(axis.low / step));
       static_cast<double>(i) * step <= axis.high; ++i) {
    axis.ticks.push_back(static_cast<double>(i) * step);
  }
}

void Span(Axis& axis, const std::vector<double>& values) {
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  if (axis.scale == Scale::kLog) {
    SpanLogarithmically(axis, *least, *most);
  } else {
    SpanLinearly(axis, *least, *most,
                 std::all_of(values.begin(), values.end(),
                             [](double v) { return v == std::floor(v); }));
  }
  axis.label = Shorten(axis.label);
}

// The part of the reference line that lies within the axes, if any does.
void AddSlope(const Slope& slope, const Point& through, Figure& figure) {
  const auto x_at = [&](double y) {
    return through.x * std::pow(y / through.y, 1.0 / slope.exponent);
  };
  const auto point_at = [&](double x) {
    return Point{x, through.y * std::pow(x / through.x, slope.exponent)};
  };
  // Just inside, so that rounding cannot push an end out of the plot.
  const double left = std::max(x_at(figure.y.low), figure.x.low) * 1.001;
  const double right = std::min(x_at(figure.y.high), figure.x.high) / 1.001;
  if (!(left < right)) return;
  figure.series.push_back({absl::StrCat("slope ", slope.exponent),
                           {point_at(left), point_at(right)},
                           Style::kSlope,
                           slope.exponent - 1});
}

}  // namespace

void LayOut(Figure& figure) {
  KeepWhatIsReadable(figure);
  if (figure.series.empty()) return;
  KeepReadableLabels(figure);
  std::vector<double> xs, ys;
  Point leftmost = figure.series[0].points[0];
  bool has_bars = false;
  for (size_t i = 0; i < figure.series.size(); ++i) {
    Series& series = figure.series[i];
    if (!series.look) series.look = static_cast<int>(i);
    has_bars |= series.style == Style::kBars;
    if (series.points[0].x < leftmost.x) leftmost = series.points[0];
    for (const Point& point : series.points) {
      xs.push_back(point.x);
      for (double y :
           {point.y - point.margin, point.y, point.y + point.margin}) {
        if (CanShow(figure.y, y)) ys.push_back(y);
      }
    }
  }
  // Sizes on a linear axis are compared from zero.
  if (figure.y.scale == Scale::kLinear) ys.push_back(0);
  if (figure.has_diagonal && figure.x.scale == figure.y.scale) {
    xs.insert(xs.end(), ys.begin(), ys.end());
    ys = xs;
  } else {
    figure.has_diagonal = false;
  }
  Span(figure.x, xs);
  Span(figure.y, ys);
  if (has_bars && figure.y.scale == Scale::kLinear) figure.y.low = 0;
  for (const Slope& slope : figure.slopes) {
    AddSlope(slope, slope.through.value_or(leftmost), figure);
  }
}

const char* ColourOf(const Series& series) {
  // The first seven are Okabe and Ito's, for readers who confuse red and green.
  static constexpr const char* kColours[] = {
      "0072B2", "D55E00", "009E73", "CC79A7", "E69F00",
      "56B4E9", "000000", "882255", "999933", "332288"};
  if (series.style == Style::kSlope) return "777777";
  return kColours[*series.look % std::size(kColours)];
}

double LowEnd(const Point& point, const Axis& y) {
  return std::max(point.y - point.margin, y.low);
}

double HighEnd(const Point& point, const Axis& y) {
  return std::min(point.y + point.margin, y.high);
}

bool HasErrorBars(const Series& series) {
  return series.style == Style::kLine &&
         std::any_of(series.points.begin(), series.points.end(),
                     [](const Point& point) { return point.margin > 0; });
}

}  // namespace cflobdd::report::internal
