// More kinds of cell, beside those of experiments/section.h.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_DOCUMENT_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_DOCUMENT_H_

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <string>

#include "absl/strings/string_view.h"
#include "base/internal/text.h"
#include "experiments/internal/report/data/words.h"
#include "experiments/internal/report/render/figure.h"

namespace cflobdd::report::internal {

Cell ExactCell(const std::optional<mpq_class>& number);
// With every digit, so that two settings never look alike.
Cell ParameterCell(double value);
// An exponent is shown with two places, and its margin is rounded up to them.
Cell ExponentCell(double exponent);
Cell ExponentMarginCell(double margin);

// The heading of the half-width of the previous column's 95% interval.
inline constexpr char kMarginColumn[] = "± 95%";

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_DOCUMENT_H_
