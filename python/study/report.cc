// A report as `aggregate` writes it, and its tables, figures and fits as data.

#include "experiments/internal/report/report.h"

#include <cmath>
#include <iostream>

#include "absl/flags/declare.h"
#include "absl/flags/flag.h"
#include "base/internal/macros.h"
#include "experiments/internal/report/render/render.h"
#include "experiments/internal/report/sections/analysis.h"
#include "python/study/commands.h"

ABSL_DECLARE_FLAG(std::vector<std::string>, group_by);

namespace cflobdd::python {
namespace {

using JsonItems = std::vector<std::string>;

std::string PointsAsJson(const std::vector<report::Point>& points) {
  JsonItems items;
  for (const auto& [x, y, margin] : points) {
    if (!std::isfinite(x) || !std::isfinite(y)) continue;
    items.push_back(JsonList({JsonNumber(x), JsonNumber(y),
                              JsonNumber(std::isfinite(margin) ? margin : 0)}));
  }
  return JsonList(items);
}

// A count may be too long for a reader of JSON, so it is a text after a #.
std::string CellsAsJson(const std::vector<report::Cell>& cells) {
  JsonItems items;
  for (const report::Cell& cell : cells)
    items.push_back(JsonText((cell.is_number ? "#" : "'") + cell.exact));
  return JsonList(items);
}

std::string TableAsJson(const report::Table& table) {
  JsonItems columns, rows;
  for (const std::string& name : report::internal::CsvNames(table))
    columns.push_back(JsonText(name));
  for (const auto& row : table.rows) rows.push_back(CellsAsJson(row));
  if (!table.last_row.empty()) rows.push_back(CellsAsJson(table.last_row));
  return JsonList({JsonText(table.name), JsonText(table.caption),
                   JsonList(columns), JsonList(rows)});
}

std::string FigureAsJson(const report::Figure& figure) {
  JsonItems series;
  for (const report::Series& each : figure.series) {
    if (each.style == report::Style::kSlope) continue;
    series.push_back(
        JsonList({JsonText(each.label), PointsAsJson(each.points)}));
  }
  return JsonList({JsonText(figure.name), JsonText(figure.caption),
                   JsonText(figure.x.label), JsonText(figure.y.label),
                   JsonList(series)});
}

// For the rows of one study and method, as in a table of exponents.
void AddFits(const report::Rows& rows, JsonItems& fits) {
  namespace analysis = report::internal;
  const std::vector<report::Column> sizes = analysis::WithFurtherSizes(
      {std::begin(analysis::kSizes), std::end(analysis::kSizes)}, rows);
  for (const analysis::Curve& curve : analysis::Curves(rows)) {
    for (report::Column size : sizes) {
      const auto points = report::AgainstNodes(curve.settings, size);
      const report::Fit fit = report::FitPower(points);
      if (std::isnan(fit.slope)) continue;
      fits.push_back(JsonList({JsonText(rows[0]->labels->study),
                               JsonText(analysis::MethodName(*rows[0])),
                               JsonText(curve.label), JsonText(size),
                               JsonNumber(fit.slope), JsonNumber(fit.margin),
                               PointsAsJson(points)}));
    }
  }
}

std::string DocumentAsJson(const report::Document& document) {
  JsonItems tables, figures, fits;
  for (const report::Document::Block& block : document.blocks()) {
    if (const auto* table = std::get_if<report::Table>(&block))
      tables.push_back(TableAsJson(*table));
    if (const auto* figure = std::get_if<report::Figure>(&block))
      figures.push_back(FigureAsJson(*figure));
  }
  for (const report::Rows& study : report::internal::ByStudy(document.rows())) {
    for (const report::Rows& rows : report::internal::ByMethod(study))
      AddFits(rows, fits);
  }
  return JsonList({JsonList(tables), JsonList(figures), JsonList(fits)});
}

}  // namespace

absl::StatusOr<std::string> ReportForPython(const StudyRequest& request) {
  std::string data;
  CFLOBDD_RETURN_IF_ERROR(report::internal::WriteReport(
      {.record_paths = request.All("file"),
       .directory = request.First("directory"),
       .group_by = absl::GetFlag(FLAGS_group_by),
       .progress = &std::cerr,
       .inspect = [&](const report::Document& document) {
         data = DocumentAsJson(document);
       }}));
  return data;
}

}  // namespace cflobdd::python
