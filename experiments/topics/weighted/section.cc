// The paper's claim that its bounds carry over to weighted diagrams, and what
// weights save and cost.

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/sections.h"
#include "experiments/internal/report/sections/summaries.h"

namespace cflobdd::report::internal {
namespace {

constexpr Column kWeightedNodes = "weighted nodes";
constexpr Column kWeightedGroupings = "weighted groupings";
constexpr Column kWeightedVertices = "weighted vertices";
constexpr Column kWeightedEdges = "weighted edges";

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
  figure.finding = BoundsNote(rows, "weighted");
  for (const Curve& curve : Curves(rows)) {
    const std::vector<Point> points =
        AgainstWeightedNodes(curve, kWeightedEdges);
    figure.series.push_back({curve.label, points});
    if (const Fit fit = FitPower(points);
        curve.settings[0][0]->labels->family == "tight" &&
        !std::isnan(fit.slope))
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

void WriteWeighted(const Rows& rows, Document& document) {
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

using ::cflobdd::internal::experiments::AddColumns;
using ::cflobdd::internal::experiments::Positive;

void AddWeightedReport() {
  using R = const Record&;
  AddColumns(
      {"weighted BDD",
       {{kWeightedNodes, [](R r) { return Positive(r.weighted_bdd().nodes()); },
         Role::kSize},
        {"weighted groupings bound",
         [](R r) { return r.weighted_bounds().groupings(); }},
        {"weighted vertices bound",
         [](R r) { return r.weighted_bounds().vertices(); }},
        {"weighted edges bound",
         [](R r) { return r.weighted_bounds().edges(); }}},
       [](R r) { return r.weighted_bdd().SerializeAsString(); }});
  AddColumns(
      {"weighted CFLOBDD",
       {{kWeightedGroupings,
         [](R r) { return Positive(r.weighted_cflobdd().groupings()); },
         Role::kSize},
        {kWeightedVertices, [](R r) { return r.weighted_cflobdd().vertices(); },
         Role::kSize},
        {kWeightedEdges, [](R r) { return r.weighted_cflobdd().edges(); },
         Role::kSize}},
       [](R r) {
         return cflobdd::internal::experiments::Comparable(
             r.weighted_cflobdd());
       }});
  Sections().push_back({.title = "Weighted diagrams",
                        .takes =
                            [](const Row& row) {
                              return IsOf(row, "weighted", "weighted") &&
                                     HasBdd(row) && HasCflobdd(row) &&
                                     !row.labels->family.empty();
                            },
                        .write = WriteWeighted,
                        .is_exclusive = true});
}

}  // namespace cflobdd::report::internal
