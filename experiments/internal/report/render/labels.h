// Finds room for the labels of a plot's points.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_LABELS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_LABELS_H_

#include <string>
#include <vector>

#include "experiments/section.h"

namespace cflobdd::report::internal {

// The points are shares of the axes, from 0 to 1.
struct PlacedLabel {
  std::string text;
  Point centre;
  // A line joins the label to its point.
  Point line_from, line_to;
};

// For a figure that is laid out. It assumes the narrowest plot, which fills one
// of a paper's two columns.
std::vector<PlacedLabel> PlaceLabels(const Figure& figure);

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_LABELS_H_
