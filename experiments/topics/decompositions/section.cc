// The paper's second open question: do the sizes stay polynomial when a span of
// variables is split in other ways than in half?

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/sections.h"
#include "experiments/internal/report/sections/summaries.h"

namespace cflobdd::report::internal {
namespace {

// Those that the rows have, in the order of the manual.
std::vector<std::string> DecompositionsOf(const Rows& rows) {
  std::vector<std::string> names = Grammar::Names();
  std::erase_if(names, [&](const std::string& name) {
    return std::none_of(rows.begin(), rows.end(), [&](const Row* row) {
      return row->labels->decomposition == name;
    });
  });
  return names;
}

// A row for each function of the setting, or none.
Rows Under(const Rows& setting, absl::string_view decomposition) {
  return BestOfEach(setting, kEdges, [&](const Row& row) {
    return row.labels->decomposition == decomposition;
  });
}

std::vector<Rows> Under(std::vector<Rows> settings,
                        absl::string_view decomposition) {
  for (Rows& setting : settings) setting = Under(setting, decomposition);
  std::erase(settings, Rows());
  return settings;
}

Figure EdgesFigure(const Rows& rows, const std::vector<Curve>& curves) {
  Figure figure = {"decompositions_edges",
                   "Each setting under each decomposition.", NodesAxis()};
  CompareVariants(
      curves, DecompositionsOf(rows),
      [](const Curve& curve, const std::string& decomposition) {
        return AgainstNodes(Under(curve.settings, decomposition), kEdges);
      },
      figure);
  figure.caption += LeftOutNote(BySetting(rows));
  if (const std::string bounds = BoundsNote(rows); !bounds.empty())
    figure.finding =
        "The bounds were also tried under other decompositions." + bounds;
  return figure;
}

Figure LinearFigure(const Rows& rows) {
  const Rows boolean =
      Where(DistinctCases(OfDecomposition(rows, "linear")), [](const Row& row) {
        return !(row.Get(kLeaves) > 2) && !(row.Parameter("values") > 2);
      });
  Figure figure = {
      "decompositions_linear", "", NodesAxis(), {"edges / |B| under linear"}};
  for (const Curve& curve : Curves(boolean)) {
    std::vector<Point> points = AgainstNodes(curve.settings, kEdges);
    for (Point& point : points) point = {point.x, point.y / point.x};
    figure.series.push_back({curve.label, points});
  }
  const std::vector<double> ratios = Ratios(boolean, kEdges, kNodes);
  std::vector<double> nodes;
  for (const Point& point : Scatter(boolean, kEdges)) nodes.push_back(point.x);
  figure.caption = absl::StrCat(
      "How closely the linear decomposition tracks the BDD. Over ",
      Plural(ratios.size(), "function"), " of two values, with |B| ",
      Range(nodes), ", it has ", Range(ratios), " edges for each node, and ",
      Range(Ratios(boolean, kGroupings, kNodes)), " groupings.");
  return figure;
}

// Edges against the bits of a summand. Each bit takes `group` variables.
std::vector<Point> AgainstBits(const Rows& rows, absl::string_view family,
                               int group, absl::string_view decomposition) {
  std::vector<Point> points;
  for (const Rows& setting :
       Under(BySetting(OfFamily(rows, family)), decomposition)) {
    const Point point = {setting[0]->variables / static_cast<double>(group),
                         Mean(setting, kEdges)};
    if (point.x >= 1 && point.y > 0) points.push_back(point);
  }
  return points;
}

// The edges that twice as many bits add. A single bit has no carry, so it is
// left out if there are enough others.
double PerDoubling(std::vector<Point> points) {
  if (points.size() > 2 && points[0].x == 1) points.erase(points.begin());
  for (Point& point : points) point.x = std::log2(point.x);
  return FitLine(points).slope;
}

Figure AdditionFigure(const Rows& rows) {
  const std::vector<Point> balanced =
      AgainstBits(rows, "addition", 4, "balanced");
  const std::vector<Point> ternary =
      AgainstBits(rows, "addition3", 3, "ternary");
  const std::vector<Point> misaligned =
      AgainstBits(rows, "addition3", 3, "balanced");
  Figure figure = {"decompositions_addition",
                   "Addition with an unused fourth variable for each bit "
                   "(addition), and without it (addition3).",
                   {"bits of a summand", Scale::kLog},
                   {"CFLOBDD edges"}};
  if (ternary.empty()) return figure;
  figure.series = {{"addition, balanced", balanced},
                   {"addition3, ternary", ternary},
                   {"addition3, balanced", misaligned}};
  const double before = PerDoubling(balanced), after = PerDoubling(ternary);
  if (before > 0 && after > 0) {
    absl::StrAppend(&figure.caption, " Twice the bits add ", Format(after),
                    " edges under ternary and ", Format(before),
                    " for addition under balanced, so ternary grows ",
                    Percent(std::abs(after / before - 1)),
                    after <= before ? " more slowly" : " faster",
                    ", on three quarters of the variables.");
  }
  for (auto point = ternary.rbegin(); point != ternary.rend(); ++point) {
    const auto same =
        std::find_if(misaligned.begin(), misaligned.end(),
                     [&](const Point& p) { return p.x == point->x; });
    if (same == misaligned.end()) continue;
    absl::StrAppend(&figure.caption, " At ", Format(point->x),
                    " bits, addition3 has ", Format(point->y),
                    " edges under ternary and ", Format(same->y),
                    " under balanced.");
    break;
  }
  return figure;
}

Table Bounds(const Rows& rows) {
  Table table = {"decompositions_bounds",
                 "How many instances exceed a generalised bound, and the "
                 "largest share of each bound that one uses.",
                 {"decomposition", "instances", "beyond a bound"}};
  for (Column size : kSizes) table.columns.push_back(NameOf(size) + " / bound");
  for (const std::string& decomposition : DecompositionsOf(rows)) {
    const Rows members =
        DistinctCases(WithBounds(OfDecomposition(rows, decomposition)));
    std::vector<Cell> cells = {TextCell(decomposition),
                               CountCell(members.size()),
                               CountCell(BeyondBounds(members).size())};
    for (Column size : kSizes) {
      cells.push_back(
          NumberCell(Quantile(Ratios(members, size, BoundOf(size)), 1)));
    }
    table.rows.push_back(std::move(cells));
  }
  return table;
}

Table Exponents(const Rows& rows, const std::vector<Curve>& curves) {
  const std::vector<std::string> decompositions = DecompositionsOf(rows);
  return FitsTable(
      "decompositions_exponents",
      "The exponent e in a fit of edges = c·|B|ᵉ under each decomposition.",
      curves, decompositions, [&](const Curve& curve, size_t i) {
        return AgainstNodes(Under(curve.settings, decompositions[i]), kEdges);
      });
}

Table Sizes(const Rows& rows) {
  Table table = {"decompositions_sizes",
                 "|B| under balanced, and the CFLOBDD's edges under each "
                 "decomposition. For samples these are means.",
                 {"setting", "samples", "|B|"}};
  const std::vector<std::string> decompositions = DecompositionsOf(rows);
  table.columns.insert(table.columns.end(), decompositions.begin(),
                       decompositions.end());
  for (const Rows& setting : BySetting(rows)) {
    std::vector<Cell> cells = {TextCell(SettingName(*setting[0])),
                               CountCell(ByFunction(setting).size()),
                               MeanCell(Under(setting, "balanced"), kNodes)};
    for (const std::string& decomposition : decompositions) {
      cells.push_back(MeanCell(Under(setting, decomposition), kEdges));
    }
    table.rows.push_back(std::move(cells));
  }
  return table;
}

void WriteDecompositions(const Rows& rows, Document& document) {
  document.Add(Paragraph{absl::StrCat(
      "The paper splits every span of variables in half, and claims without "
      "proof that other decompositions stay polynomial too. Here the same "
      "functions are measured under each, with |B| taken over the variables "
      "that the decomposition spans.",
      BoundsNote(rows),
      " Measurements can refute the claim, but cannot prove it.",
      UnfinishedNote(rows))});
  const std::vector<Curve> curves = Curves(rows);
  document.Add(EdgesFigure(rows, curves));
  document.Add(Bounds(rows));
  document.Add(LinearFigure(rows));
  document.Add(AdditionFigure(rows));
  document.Add(Exponents(rows, curves));
  document.Add(Sizes(rows));
}

}  // namespace

using ::cflobdd::internal::experiments::kFileOrder;

void AddDecompositionsReport() {
  Sections().push_back({.title = "Other decompositions",
                        .takes =
                            [](const Row& row) {
                              return IsOf(row, "decompositions") &&
                                     HasCflobdd(row) &&
                                     HasOrder(row, kFileOrder) &&
                                     !DecompositionsOf({&row}).empty();
                            },
                        .write = WriteDecompositions,
                        .compares_methods = true,
                        .is_exclusive = true});
}

}  // namespace cflobdd::report::internal
