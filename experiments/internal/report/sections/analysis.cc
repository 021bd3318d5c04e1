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

}  // namespace cflobdd::report
