// A plot, with every decision made here so that gnuplot and pgfplots draw the
// same picture.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_FIGURE_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_FIGURE_H_

#include <optional>
#include <string>
#include <vector>

#include "experiments/internal/report/data/statistics.h"
#include "experiments/section.h"

namespace cflobdd::report::internal {

// Drops what cannot be drawn, thins out what would not be readable and says so
// in the caption, chooses the axes, and turns the slopes into series.
void LayOut(Figure& figure);

// Six hexadecimal digits.
const char* ColourOf(const Series& series);

// The ends of a point's error bar, within the axis.
double LowEnd(const Point& point, const Axis& y);
double HighEnd(const Point& point, const Axis& y);

bool HasErrorBars(const Series& series);

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_FIGURE_H_
