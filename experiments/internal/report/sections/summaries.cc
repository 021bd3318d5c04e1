#include "experiments/internal/report/sections/summaries.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "experiments/internal/report/data/statistics.h"

namespace cflobdd::report::internal {

std::vector<std::string> StatisticsColumns(std::vector<std::string> first) {
  first.insert(first.end(), {"count", "unfinished", "mean", kMarginColumn,
                             "deviation", "min", "median", "max"});
  return first;
}

std::vector<Cell> StatisticsCells(std::vector<Cell> first, const Rows& rows,
                                  Column column) {
  const Summary summary = Summarize(DistributionOf(rows, column));
  const uint64_t unfinished = std::count_if(
      rows.begin(), rows.end(), [](const Row* row) { return !row->ok(); });
  first.insert(first.end(),
               {CountCell(summary.count), CountCell(unfinished),
                ExactCell(summary.mean), ExactCell(summary.margin),
                ExactCell(summary.deviation), ExactCell(summary.least),
                ExactCell(summary.median), ExactCell(summary.most)});
  return first;
}

Table ExponentsTable(std::string name, const std::vector<Curve>& curves) {
  Table table = {
      std::move(name),
      "The exponent e of each size in a fit of c·|B|ᵉ, with one "
      "point for each setting. Settings with equal sizes count once.",
      {"functions", "points", "from |B|", "to |B|"}};
  std::vector<Rows> settings;
  Rows all;
  for (const Curve& curve : curves) {
    for (const Rows& setting : curve.settings) {
      settings.push_back(setting);
      all.insert(all.end(), setting.begin(), setting.end());
    }
  }
  const std::vector<Column> sizes =
      WithFurtherSizes({std::begin(kSizes), std::end(kSizes)}, all);
  for (Column size : sizes)
    table.columns.insert(table.columns.end(), {NameOf(size), kMarginColumn});
  for (const Curve& curve : curves) {
    std::vector<Cell> fits;
    std::vector<double> nodes;  // Of the edges' fit, or else of the last one.
    for (Column size : sizes) {
      const std::vector<Point> points = AgainstNodes(curve.settings, size);
      const Fit fit = FitPower(points);
      const bool is_further = std::ranges::count(kSizes, size) == 0;
      fits.insert(fits.end(),
                  {ExponentCell(fit.slope), ExponentMarginCell(fit.margin)});
      if (std::isnan(fit.slope) || (is_further && !nodes.empty())) continue;
      nodes.clear();
      for (const Point& point : DistinctPoints(points)) {
        if (point.x > 0 && point.y > 0) nodes.push_back(point.x);
      }
    }
    if (nodes.empty()) continue;
    fits.insert(fits.begin(), {TextCell(curve.label), CountCell(nodes.size()),
                               NumberCell(Quantile(nodes, 0)),
                               NumberCell(Quantile(nodes, 1))});
    table.rows.push_back(std::move(fits));
  }
  table.caption += LeftOutNote(settings);
  if (const size_t unfitted = curves.size() - table.rows.size(); unfitted > 0) {
    absl::StrAppend(&table.caption, " There is no row for ",
                    Plural(unfitted, "curve"),
                    " over which |B| does not grow by half.");
  }
  return table;
}

Table FitsTable(
    std::string name, std::string caption, const std::vector<Curve>& curves,
    const std::vector<std::string>& headings,
    absl::FunctionRef<std::vector<Point>(const Curve&, size_t)> points_of) {
  Table table = {std::move(name), std::move(caption), {"functions"}};
  for (const std::string& heading : headings)
    table.columns.insert(table.columns.end(), {heading, kMarginColumn});
  for (const Curve& curve : curves) {
    if (curve.settings.size() < 2) continue;
    std::vector<Cell> cells = {TextCell(curve.label)};
    for (size_t i = 0; i < headings.size(); ++i) {
      const Fit fit = FitPower(points_of(curve, i));
      cells.insert(cells.end(),
                   {ExponentCell(fit.slope), ExponentMarginCell(fit.margin)});
    }
    table.rows.push_back(std::move(cells));
  }
  return table;
}

std::string Range(const std::vector<double>& values,
                  std::string (*format)(double)) {
  const std::string least = format(Quantile(values, 0));
  const std::string most = format(Quantile(values, 1));
  return least == most ? least : absl::StrCat("between ", least, " and ", most);
}

std::string BytesAgainst(const std::vector<double>& ratios,
                         absl::string_view than) {
  return absl::StrCat(
      Format(GeometricMean(ratios)), " times the bytes of ", than,
      " in the geometric mean, and fewer on ",
      std::ranges::count_if(ratios, [](double ratio) { return ratio < 1; }),
      " of ", Plural(ratios.size(), "circuit"));
}

bool IsBuiltIn(const Row& row) {
  return row.labels->file.starts_with("builtin/");
}

std::string BuiltInNote(size_t circuits, const std::vector<double>& of_files) {
  if (of_files.size() == circuits) return "";
  if (of_files.empty())
    return " We wrote all these circuits ourselves, so they need not be "
           "typical.";
  return absl::StrCat(" Without the built-in circuits, it takes ",
                      BytesAgainst(of_files, "the BDD"), ".");
}

void CompareVariants(
    const std::vector<Curve>& curves, const std::vector<std::string>& variants,
    absl::FunctionRef<std::vector<Point>(const Curve&, const std::string&)>
        points_of,
    Figure& figure) {
  figure.y = {"CFLOBDD edges", Scale::kLog};
  figure.slopes = {{1}, {2}, {3}};
  std::vector<std::string> findings;
  std::set<std::string> unfitted;
  for (const std::string& variant : variants) {
    Series series = {variant, {}, Style::kMarks};
    const Curve* steepest = nullptr;
    Fit most;
    for (const Curve& curve : curves) {
      const std::vector<Point> points = points_of(curve, variant);
      series.points.insert(series.points.end(), points.begin(), points.end());
      const Fit fit = FitPower(points);
      if (std::isnan(fit.margin)) {
        if (fit.points > 0) unfitted.insert(curve.label);
        continue;
      }
      if (steepest == nullptr || fit.slope > most.slope) {
        steepest = &curve;
        most = fit;
      }
    }
    figure.series.push_back(std::move(series));
    if (steepest != nullptr) {
      findings.push_back(absl::StrCat(Format(most), " under ", variant, " (",
                                      Shorten(steepest->label), ")"));
    }
  }
  figure.caption +=
      findings.empty()
          ? " No family has the three sizes that a fit with an interval needs."
          : absl::StrCat(" The largest exponent fitted to a family is ",
                         Enumerate(findings), ".");
  if (!findings.empty() && !unfitted.empty()) {
    absl::StrAppend(&figure.caption, " This leaves out ",
                    Plural(unfitted.size(), "curve"),
                    " that, under some method, had fewer than three finished "
                    "settings or too narrow a range of |B|: ",
                    Shorten(absl::StrJoin(unfitted, "; "), 200), ".");
  }
}

void ArgueThat(absl::string_view claim, absl::string_view evidence,
               Figure& figure) {
  absl::StrAppend(&figure.caption, " ", evidence);
  figure.finding =
      absl::StrCat("This project argues, without outside review, that ", claim,
                   ". ", evidence);
}

std::string UnfinishedNote(const Rows& rows) {
  const Rows unfinished = Where(rows, [](const Row& row) { return !row.ok(); });
  if (unfinished.empty()) return "";
  return absl::StrCat(
      " Of ", Plural(rows.size(), "instance"), ", ", unfinished.size(),
      " did not finish or cannot be trusted, such as ",
      Shorten(unfinished[0]->name),
      ". A setting with such an instance has no mean in the plots and fits.");
}

std::string LeftOutNote(const std::vector<Rows>& groups,
                        absl::string_view noun) {
  const auto count =
      std::count_if(groups.begin(), groups.end(), [](const Rows& rows) {
        return std::any_of(rows.begin(), rows.end(),
                           [](const Row* row) { return !row->ok(); });
      });
  if (count == 0) return "";
  return absl::StrCat(" This leaves out ", Plural(count, noun),
                      " with an unfinished instance.");
}

std::string BoundsNote(const Rows& rows) {
  const Rows bounded = WithBounds(rows);
  if (bounded.empty()) return "";
  const Rows beyond = BeyondBounds(rows);
  return absl::StrCat(
      " Of ", CountOfFunctions(bounded), " with both diagrams, ",
      beyond.empty()
          ? "none exceeds its bounds."
          : absl::StrCat(DistinctCases(beyond).size(),
                         " broke a bound, such as ", Shorten(beyond[0]->name),
                         " (", Shorten(MethodName(*beyond[0])), ")."));
}

std::string BoundsNote(const Rows& rows, const std::string& kind) {
  const auto digits = [&](const Row& row, Column size) {
    return row.Digits(absl::StrCat(kind, " ", size));
  };
  const Rows bounded = Where(DistinctCases(rows), [&](const Row& row) {
    return !digits(row, kEdges).empty() && !digits(row, kEdgesBound).empty();
  });
  const size_t beyond =
      DistinctCases(Where(rows, [&](const Row& row) {
        return std::ranges::any_of(kSizes, [&](Column size) {
          return Exceeds(digits(row, size), digits(row, BoundOf(size)));
        });
      })).size();
  if (bounded.empty()) return "";
  return absl::StrCat("Of ", Plural(bounded.size(), kind + " CFLOBDD"), ", ",
                      beyond == 0 ? "none" : absl::StrCat(beyond),
                      beyond > 1 ? " exceed" : " exceeds",
                      " the bounds that follow from the ", kind, " BDD.");
}

}  // namespace cflobdd::report::internal

namespace cflobdd::report {

Table MeansTable(std::string name, const std::string& caption, const Rows& rows,
                 const std::vector<Column>& columns) {
  Table table = {
      std::move(name), caption + " For samples these are means.", {"setting"}};
  for (Column column : columns)
    table.columns.push_back(internal::NameOf(column));
  for (const Rows& setting : BySetting(rows)) {
    table.rows.push_back({TextCell(SettingName(*setting[0]))});
    for (Column column : columns)
      table.rows.back().push_back(MeanCell(setting, column));
  }
  return table;
}

}  // namespace cflobdd::report
