#include "experiments/internal/report/sections/analysis.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "absl/strings/str_cat.h"

namespace cflobdd::report::internal {
namespace {

using ::cflobdd::internal::experiments::Route;

// A census numbers its functions, where other families draw samples.
Parameters SettingParameters(const Row& row) {
  Parameters parameters = ParametersOf(row);
  if (row.labels->family == "census") {
    std::erase_if(parameters, [](auto& p) { return p.first == "index"; });
  }
  return parameters;
}

bool Has(const Row& row, Column column, Route without) {
  const std::string& route = row.labels->route;
  return row.ok() ? !row.Digits(column).empty()
                  : route != NameOf(without) && route != NameOf(Route::kNone);
}

bool HasAll(const Rows& rows, Column column) {
  return !rows.empty() && std::all_of(rows.begin(), rows.end(), [&](auto* row) {
    return row->ok() && !row->Digits(column).empty();
  });
}

Point MeanPoint(double x, const Rows& rows, Column y) {
  if (!HasAll(rows, y)) return {x, kUnknown};
  const Summary summary = Summarize(DistributionOf(rows, y));
  return {x, summary.mean->get_d(), summary.margin.value_or(0).get_d()};
}

}  // namespace

using ::cflobdd::internal::FormatExactly;

bool Exceeds(absl::string_view a, absl::string_view b) {
  return !b.empty() && std::pair(a.size(), a) > std::pair(b.size(), b);
}

Column BoundOf(Column size) {
  if (size == kGroupings) return kGroupingsBound;
  return size == kVertices ? kVerticesBound : kEdgesBound;
}

std::vector<Column> FurtherSizes(const Rows& rows) {
  return ColumnsOf(rows, {Role::kSize});
}

std::vector<Column> FurtherCounts(const Rows& rows) {
  return ColumnsOf(rows, {Role::kCount, Role::kDecimal});
}

std::vector<Column> WithFurtherSizes(std::vector<Column> first,
                                     const Rows& rows) {
  for (Column size : FurtherSizes(rows)) first.push_back(size);
  return first;
}

Rows Where(const Rows& rows, Predicate keep) {
  Rows kept;
  for (const Row* row : rows) {
    if (keep(*row)) kept.push_back(row);
  }
  return kept;
}

Rows OfFamily(const Rows& rows, absl::string_view family) {
  return Where(rows,
               [&](const Row& row) { return row.labels->family == family; });
}

Rows OfDecomposition(const Rows& rows, absl::string_view decomposition) {
  return Where(rows, [&](const Row& row) {
    return row.labels->decomposition == decomposition;
  });
}

Rows WithBounds(const Rows& rows) {
  return Where(rows, [](const Row& row) {
    return !row.Digits(kEdges).empty() && !row.Digits(kEdgesBound).empty();
  });
}

std::vector<Rows> ByStudy(const Rows& rows) {
  return GroupBy(rows, [](const Row& row) {
    return absl::string_view(row.labels->study);
  });
}

std::vector<Rows> ByFamily(const Rows& rows) {
  return GroupBy(rows, [](const Row& row) { return row.labels->family; });
}

std::vector<Rows> ByFunction(const Rows& rows) {
  return GroupBy(rows, [](const Row& row) { return row.function; });
}

std::vector<Rows> ByMethod(const Rows& rows) {
  return GroupBy(rows, [](const Row& row) { return row.labels->method; });
}

Rows BestOfEach(const Rows& rows, Column column, Predicate keep) {
  const auto rank = [&](const Row* row) {
    const absl::string_view digits = row->Digits(column);
    return std::tuple(!row->ok(), digits.empty(), digits.size(), digits);
  };
  Rows best;
  for (const Rows& function : ByFunction(rows)) {
    const Rows kept = Where(function, keep);
    if (kept.empty()) return {};
    best.push_back(*std::min_element(
        kept.begin(), kept.end(),
        [&](const Row* a, const Row* b) { return rank(a) < rank(b); }));
  }
  return best;
}

Rows DistinctCases(const Rows& rows) {
  const auto worth = [](const Row* row) {
    return std::pair(row->ok(), row->stored.columns->size());
  };
  Rows distinct;
  for (const Rows& same : GroupBy(rows, [](const Row& row) {
         return std::pair(row.function, absl::string_view(row.labels->variant));
       })) {
    distinct.push_back(same.size() == 1
                           ? same[0]
                           : *std::ranges::max_element(same, {}, worth));
  }
  return distinct;
}

std::string CountOfFunctions(const Rows& rows) {
  const size_t functions = ByFunction(rows).size();
  const size_t cases = DistinctCases(rows).size();
  return absl::StrCat(Plural(functions, "function"),
                      cases == functions ? "" : " in " + Plural(cases, "case"));
}

std::string MethodName(const Row& row) {
  return row.labels->method.empty() ? "default" : row.labels->method;
}

// The parameter that takes the most values in one family's rows, or the first.
static std::string MostVaried(const Rows& family) {
  std::string best;
  size_t most = 0;
  for (const auto& [name, value] : SettingParameters(*family[0])) {
    std::set<double> values;
    for (const Row* row : family) values.insert(row->Parameter(name));
    if (values.size() <= most) continue;
    best = std::string(name);
    most = values.size();
  }
  return best;
}

std::vector<Curve> Curves(const Rows& rows, absl::string_view parameter) {
  std::vector<Curve> curves;
  for (const Rows& family : ByFamily(rows)) {
    if (family[0]->labels->family.empty()) continue;
    const std::string along =
        parameter.empty() ? MostVaried(family) : std::string(parameter);
    const auto others = [&](const Row& row) {
      Parameters parameters = SettingParameters(row);
      std::erase_if(parameters, [&](auto& p) { return p.first == along; });
      return parameters;
    };
    const std::vector<Rows> groups = GroupBy(family, others);
    for (const Rows& group : groups) {
      Curve curve = {family[0]->labels->family, BySetting(group)};
      for (const auto& [name, value] : others(*group[0])) {
        const auto differs = [name = name, value = value](const Rows& other) {
          return other[0]->Parameter(name) != value;
        };
        if (std::any_of(groups.begin(), groups.end(), differs)) {
          absl::StrAppend(&curve.label, " ", name, "=", FormatExactly(value));
        }
      }
      curves.push_back(std::move(curve));
    }
  }
  return curves;
}

Distribution DistributionOf(const Rows& rows, Column column) {
  Distribution distribution;
  mpz_class value;
  for (const Row* row : rows) {
    const absl::string_view digits = row->Digits(column);
    if (!row->ok() || digits.empty()) continue;
    value.set_str(std::string(digits), 10);
    ++distribution[value];
  }
  return distribution;
}

std::vector<Point> AgainstVariables(const std::vector<Rows>& settings,
                                    Column y) {
  std::vector<Point> points;
  for (const Rows& rows : settings)
    points.push_back({1.0 * rows[0]->variables, Mean(rows, y)});
  return points;
}

std::vector<Point> Scatter(const Rows& rows, Column y) {
  std::vector<Point> points;
  points.reserve(rows.size());
  for (const Row* row : rows) {
    points.push_back({row->Get(kNodes), row->Get(y)});
  }
  return points;
}

std::vector<double> Ratios(const Rows& rows, Column above, Column below) {
  std::vector<double> ratios;
  for (const Row* row : rows) {
    const double ratio = row->Get(above) / row->Get(below);
    if (std::isfinite(ratio)) ratios.push_back(ratio);
  }
  return ratios;
}

Rows BeyondBounds(const Rows& rows) {
  return Where(rows, [](const Row& row) {
    return std::any_of(std::begin(kSizes), std::end(kSizes), [&](Column size) {
      return Exceeds(row.Digits(size), row.Digits(BoundOf(size)));
    });
  });
}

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
                    "settings or too narrow a range of |B|.");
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

bool HasBdd(const Row& row) { return Has(row, kNodes, Route::kApply); }
bool HasCflobdd(const Row& row) { return Has(row, kEdges, Route::kBdd); }

}  // namespace cflobdd::report::internal

namespace cflobdd::report {

std::vector<Rows> BySetting(const Rows& rows) {
  return internal::GroupBy(rows, [](const Row& row) {
    const Labels& labels = *row.labels;
    return std::tuple(
        absl::string_view(labels.family), absl::string_view(labels.file),
        internal::SettingParameters(row),
        labels.family.empty() && labels.file.empty() ? row.variables : 0);
  });
}

std::string SettingName(const Row& row) {
  if (!row.labels->file.empty()) return row.labels->file;
  if (row.labels->family.empty() && row.outcome == Outcome::kMissing &&
      row.variables == 0)
    return "unknown";
  if (row.labels->family.empty())
    return internal::Plural(row.variables, "variable");
  std::string name = row.labels->family;
  const char* separator = ":";
  for (const auto& [parameter, value] : internal::SettingParameters(row)) {
    absl::StrAppend(&name, separator, parameter, "=",
                    cflobdd::internal::FormatExactly(value));
    separator = ",";
  }
  return name;
}

double Mean(const Rows& rows, Column column) {
  double sum = 0;
  for (const Row* row : rows) sum += row->Get(column);
  return rows.empty() ? kUnknown : sum / static_cast<double>(rows.size());
}

std::vector<Point> AgainstNodes(const std::vector<Rows>& settings, Column y) {
  std::vector<Point> points;
  for (const Rows& rows : settings) {
    points.push_back(internal::MeanPoint(Mean(rows, kNodes), rows, y));
  }
  return points;
}

std::vector<Point> AgainstParameter(const std::vector<Rows>& settings,
                                    absl::string_view parameter, Column y) {
  std::vector<Point> points;
  for (const Rows& rows : settings) {
    points.push_back(
        internal::MeanPoint(rows[0]->Parameter(parameter), rows, y));
  }
  return points;
}

Cell MeanCell(const Rows& rows, Column column) {
  for (const Row* row : rows) {
    if (row->ok()) continue;
    constexpr const char* kWords[] = {
        "missing", "unknown", "not tried", "crashed", "error",
        "limit",   "limit",   "",          "failed",  "conflict"};
    return {kWords[static_cast<int>(row->outcome)], "", true};
  }
  if (!internal::HasAll(rows, column)) return CountCell("");
  return internal::ExactCell(
      internal::Summarize(internal::DistributionOf(rows, column)).mean);
}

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
