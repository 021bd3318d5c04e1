// Statistics for groups of instances, by the keys that the user asks for.

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "base/internal/macros.h"
#include "base/internal/suggest.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/sections.h"
#include "experiments/internal/report/sections/summaries.h"

namespace cflobdd::report::internal {
namespace {

using ::cflobdd::internal::FormatExactly;
using ::cflobdd::internal::UnknownName;

// The value of a key: a number, or else text.
using KeyValue = std::pair<std::optional<double>, std::string>;

const std::vector<std::string>& FieldKeys() {
  static const auto* const keys = new std::vector<std::string>{
      "study",  "family", "file",  "name",          "variables", "seed",
      "sample", "route",  "order", "decomposition", "method",    "outcome"};
  return *keys;
}

// Nothing if the row lacks the key.
std::optional<KeyValue> ValueOf(const Row& row, const std::string& key) {
  const auto text = [](absl::string_view value) {
    return KeyValue(std::nullopt, value);
  };
  const auto whole =
      [](std::optional<uint64_t> value) -> std::optional<KeyValue> {
    if (!value) return std::nullopt;
    return KeyValue(static_cast<double>(*value), absl::StrCat(*value));
  };
  if (const double value = row.Parameter(key); !std::isnan(value)) {
    return KeyValue(value, FormatExactly(value));
  }
  if (key == "study") return text(row.labels->study);
  if (key == "family") return text(row.labels->family);
  if (key == "file") return text(row.labels->file);
  if (key == "name") return text(row.name);
  if (key == "variables") return whole(row.variables);
  if (key == "seed") return whole(row.labels->seed);
  if (key == "sample") return whole(row.sample);
  if (key == "route") return text(row.labels->route);
  if (key == "order") return text(row.labels->order);
  if (key == "decomposition") return text(row.labels->decomposition);
  if (key == "method") return text(MethodName(row));
  if (key == "outcome") return text(NameOf(row.outcome));
  return std::nullopt;
}

absl::Status CheckKeys(const std::vector<std::string>& keys,
                       const Dataset& data) {
  std::set<std::string> known(FieldKeys().begin(), FieldKeys().end());
  for (const Labels& labels : data.store.labels()) {
    known.insert(labels.parameter_names.begin(), labels.parameter_names.end());
  }
  for (const std::string& key : keys) {
    if (!known.contains(key)) {
      return UnknownName("key to group by", key, {known.begin(), known.end()});
    }
  }
  return absl::OkStatus();
}

using Groups = std::map<std::vector<KeyValue>, Rows>;

// A curve for each value of all keys but the last.
std::vector<Curve> CurvesOf(const Groups& groups,
                            const std::vector<std::string>& keys) {
  std::vector<Curve> curves;
  for (const auto& [values, rows] : groups) {
    std::vector<std::string> words;
    for (size_t i = 0; i + 1 < keys.size(); ++i) {
      words.push_back(values[i].first
                          ? absl::StrCat(keys[i], "=", values[i].second)
                          : values[i].second);
    }
    const std::string label = words.empty() ? "all" : absl::StrJoin(words, " ");
    if (curves.empty() || curves.back().label != label)
      curves.push_back({label});
    curves.back().settings.push_back(rows);
  }
  return curves;
}

// The mean edges against the last key, if that is a number.
Figure GroupsFigure(const std::vector<Curve>& curves, const std::string& key) {
  Figure figure = {"groups", "", {key}, {"mean CFLOBDD edges", Scale::kLog}};
  std::vector<double> means;
  std::vector<std::string> exponents;
  std::vector<Rows> groups;
  for (const Curve& curve : curves) {
    groups.insert(groups.end(), curve.settings.begin(), curve.settings.end());
    std::vector<Point> points = AgainstNodes(curve.settings, kEdges);
    for (size_t i = 0; i < points.size(); ++i) {
      points[i].x =
          ValueOf(*curve.settings[i][0], key)->first.value_or(kUnknown);
      means.push_back(points[i].y);
    }
    if (const Fit fit = FitPower(points); !std::isnan(fit.slope)) {
      exponents.push_back(
          absl::StrCat(Format(fit), " (", Shorten(curve.label), ")"));
    }
    figure.series.push_back({curve.label, std::move(points)});
  }
  figure.caption = absl::StrCat(
      "Means with their 95% intervals. A group's mean is ", Range(means),
      " edges.",
      exponents.empty()
          ? ""
          : absl::StrCat(" Fitted as a power of ", Shorten(key),
                         ", the exponent is ", Enumerate(exponents), "."),
      LeftOutNote(groups, "group"));
  return figure;
}

}  // namespace

absl::Status WriteGroupsSection(const std::vector<std::string>& keys,
                                const Dataset& data, Document& document) {
  CFLOBDD_RETURN_IF_ERROR(CheckKeys(keys, data));
  Groups groups;
  Rows grouped;
  for (const Row* row : data.rows) {
    std::vector<KeyValue> values;
    for (const std::string& key : keys) {
      if (auto value = ValueOf(*row, key)) values.push_back(*std::move(value));
    }
    if (values.size() < keys.size()) continue;
    groups[values].push_back(row);
    grouped.push_back(row);
  }
  if (groups.empty()) {
    return absl::InvalidArgumentError(
        absl::StrCat("no record has all of ", Enumerate(keys), " to group by"));
  }
  const bool mixed = std::any_of(groups.begin(), groups.end(), [](auto& group) {
    return GroupBy(group.second, [](const Row& row) {
             return std::tie(row.labels->study, row.labels->family,
                             row.labels->method);
           }).size() > 1;
  });
  document.Add(Heading{1, "Groups by " + Shorten(Enumerate(keys))});
  document.Add(Paragraph{absl::StrCat(
      "Of ", Plural(data.rows.size(), "instance"), ", ", grouped.size(),
      " have these keys, in ", Plural(groups.size(), "group"), ".",
      mixed ? " Some groups mix studies, families or methods, which the keys "
              "study, family and method would keep apart."
            : "",
      UnfinishedNote(grouped))});
  const std::vector<Curve> curves = CurvesOf(groups, keys);
  document.Add(GroupsFigure(curves, keys.back()));
  document.Add(ExponentsTable("groups_exponents", curves));
  for (Column column : WithFurtherSizes(
           {kNodes, kGroupings, kVertices, kEdges, kStoredBytes}, grouped)) {
    Table table = {"groups_" + NameOf(column),
                   absl::StrCat("The ", NameOf(column),
                                " of each group's finished instances."),
                   StatisticsColumns(keys)};
    for (const auto& [values, rows] : groups) {
      std::vector<Cell> cells;
      for (const auto& [number, text] : values) {
        cells.push_back(number ? Cell{text, text, true} : TextCell(text));
      }
      table.rows.push_back(StatisticsCells(cells, rows, column));
    }
    document.Add(std::move(table));
  }
  return absl::OkStatus();
}

}  // namespace cflobdd::report::internal
