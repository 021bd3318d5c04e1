// The paper's claim that its bounds carry over to weighted diagrams, and what
// weights save and cost.

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/sections.h"

namespace cflobdd::internal::report {
namespace {

using enum Column;

std::vector<Point> AgainstWeightedNodes(const Curve& curve, Column size) {
  std::vector<Point> points;
  for (const Rows& setting : curve.settings)
    points.push_back({Mean(setting, kWeightedNodes), Mean(setting, size)});
  return points;
}

Figure WeightedBoundFigure(const Rows& rows) {
  Figure figure = {"weighted_bound",
                   "The weighted CFLOBDD against the weighted BDD.",
                   {"nodes of the weighted BDD", Scale::kLog},
                   {"edges of the weighted CFLOBDD", Scale::kLog}};
  figure.slopes = {{1}, {3}};
  figure.finding = WeightedBoundsNote(rows);
  for (const Curve& curve : Curves(rows)) {
    const std::vector<Point> points =
        AgainstWeightedNodes(curve, kWeightedEdges);
    figure.series.push_back({curve.label, points});
    if (const Fit fit = FitPower(points);
        curve.settings[0][0]->kind->family == "tight" && !std::isnan(fit.slope))
      absl::StrAppend(&figure.finding, " On f_k the edges have the exponent ",
                      Format(fit), ".");
  }
  figure.caption += " " + figure.finding;
  return figure;
}

// Above 1, weights save.
Figure SavingFigure(const std::string& name, absl::string_view what,
                    const Rows& rows, Column without, Column with) {
  Figure figure = {
      name,
      "",
      {"variables", Scale::kLog},
      {absl::StrCat(NameOf(without), " / ", NameOf(with)), Scale::kLog}};
  std::vector<std::pair<double, std::string>> savings;
  for (const Curve& curve : Curves(rows)) {
    Series series = {curve.label};
    for (const Rows& setting : curve.settings) {
      const double saving = Mean(setting, without) / Mean(setting, with);
      if (!std::isfinite(saving)) continue;
      series.points.push_back({1.0 * setting[0]->variables, saving});
      savings.emplace_back(saving, SettingName(*setting[0]));
    }
    if (series.points.size() > 1 &&
        series.points.front().x == series.points.back().x)
      series.style = Style::kMarks;
    figure.series.push_back(std::move(series));
  }
  if (savings.empty()) return figure;
  const auto [least, most] =
      std::minmax_element(savings.begin(), savings.end());
  figure.caption = absl::StrCat(
      what,
      " without weights, divided by those with them. Above 1, weights save. "
      "The most is ",
      Format(most->first), " (", Shorten(most->second), "), and the least ",
      Format(least->first), " (", Shorten(least->second), ").");
  return figure;
}

Table WeightedExponents(const Rows& rows) {
  static constexpr Column kFitted[] = {kWeightedGroupings, kWeightedVertices,
                                       kWeightedEdges};
  return FitsTable(
      "weighted_exponents",
      "The exponent e in a fit of the weighted CFLOBDD's size to c·|B|ᵉ, "
      "where B is the weighted BDD.",
      Curves(rows), {"groupings", "vertices", "edges"},
      [](const Curve& curve, size_t i) {
        return AgainstWeightedNodes(curve, kFitted[i]);
      });
}

void WriteWeighted(const Rows& rows, const Dataset&, Document& document) {
  document.Add(Paragraph{absl::StrCat(
      "In a weighted diagram, a function's value is the product of the weights "
      "on its path, so parts that differ by a factor are shared. The paper "
      "says, without proof, that its bounds carry over. Here each function is "
      "measured with exact weights, and without any.",
      UnfinishedNote(rows))});
  document.Add(WeightedBoundFigure(rows));
  document.Add(SavingFigure("weighted_nodes", "The BDD's nodes", rows, kNodes,
                            kWeightedNodes));
  document.Add(SavingFigure("weighted_edges", "The CFLOBDD's edges", rows,
                            kEdges, kWeightedEdges));
  document.Add(WeightedExponents(rows));
  document.Add(MeansTable("weighted_sizes", "All four kinds of diagram.", rows,
                          {kNodes, kWeightedNodes, kGroupings,
                           kWeightedGroupings, kEdges, kWeightedEdges}));
}

}  // namespace

std::string WeightedBoundsNote(const Rows& rows) {
  const Rows bounded = Where(DistinctCases(rows), [](const Row& row) {
    return !row.Digits(kWeightedEdges).empty() &&
           !row.Digits(kWeightedEdgesBound).empty();
  });
  const size_t beyond =
      DistinctCases(Where(rows, [](const Row& row) {
        const auto passes = [&](Column size, Column bound) {
          return Exceeds(row.Digits(size), row.Digits(bound));
        };
        return passes(kWeightedGroupings, kWeightedGroupingsBound) ||
               passes(kWeightedVertices, kWeightedVerticesBound) ||
               passes(kWeightedEdges, kWeightedEdgesBound);
      })).size();
  if (bounded.empty()) return "";
  return absl::StrCat("Of ", Plural(bounded.size(), "weighted CFLOBDD"), ", ",
                      beyond == 0 ? "none" : absl::StrCat(beyond),
                      beyond > 1 ? " exceed" : " exceeds",
                      " the bounds that follow from the weighted BDD.");
}

Section WeightedSection() {
  return {.study = "weighted",
          .title = "Weighted diagrams",
          .takes = [](const Row& row) { return !row.kind->family.empty(); },
          .also = "weighted",
          .write = WriteWeighted};
}

}  // namespace cflobdd::internal::report
