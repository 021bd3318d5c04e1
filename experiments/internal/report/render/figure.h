// A plot, with every decision made here so that gnuplot and pgfplots draw the
// same picture.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_FIGURE_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_FIGURE_H_

#include <optional>
#include <string>
#include <vector>

#include "experiments/internal/report/data/statistics.h"

namespace cflobdd::internal::report {

enum class Scale { kLinear, kLog };

struct Axis {
  std::string label;
  Scale scale = Scale::kLinear;

  // Set by LayOut.
  double low = 0, high = 0;
  std::vector<double> ticks;
  // Whether the ticks are powers of ten, to be written as such.
  bool powers = false;
};

enum class Style {
  kLine,    // Marks on a line, with error bars for points that have a margin.
  kMarks,   // A scatter plot.
  kDashed,  // A line without marks, for a bound or a comparison.
  kBars,
  kSlope,  // A grey reference line, which LayOut makes.
};

struct Series {
  std::string label;
  std::vector<Point> points;
  Style style = Style::kLine;
  // Chooses the colour and the mark, or the dashes of a reference line. The
  // default is the series' position.
  std::optional<int> look;
};

// A reference line y = c·x^exponent, on logarithmic axes.
struct Slope {
  int exponent;
  // The default is the leftmost point of the data.
  std::optional<Point> through;
};

struct Figure {
  // Of its files.
  std::string name;
  // A sentence or two, computed from the data.
  std::string caption;
  Axis x, y;
  std::vector<Series> series;
  std::vector<Slope> slopes;
  // If it is set, the report opens with this sentence and a link to the figure.
  std::string finding;
};

// Drops what cannot be drawn, thins out what would not be readable and says so
// in the caption, chooses the axes, and turns the slopes into series.
void LayOut(Figure& figure);

// Six hexadecimal digits.
const char* ColourOf(const Series& series);

// The ends of a point's error bar, within the axis.
double LowEnd(const Point& point, const Axis& y);
double HighEnd(const Point& point, const Axis& y);

bool HasErrorBars(const Series& series);

}  // namespace cflobdd::internal::report

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_FIGURE_H_
