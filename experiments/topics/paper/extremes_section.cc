// The worst case and the best cases: the tight instances, and the families that
// separate CFLOBDDs from BDDs.

#include <cmath>

#include "absl/strings/str_cat.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/sections.h"
#include "experiments/internal/report/sections/summaries.h"

namespace cflobdd::report::internal {
namespace {

// Below this, the terms of lower order still bend the curves.
constexpr int kLeastFittedK = 10;

double KOf(const Rows& setting) { return setting[0]->Parameter("k"); }

// "k = 10..20", for settings in order.
std::string RangeOfK(const std::vector<Rows>& settings) {
  return absl::StrCat(
      "k = ", Format(KOf(settings.front())),
      settings.size() > 1 ? ".." + Format(KOf(settings.back())) : "");
}

std::vector<Rows> Finished(std::vector<Rows> settings, Column column) {
  std::erase_if(settings,
                [&](const Rows& s) { return std::isnan(Mean(s, column)); });
  return settings;
}

Figure TightSizes(const std::vector<Rows>& settings,
                  const std::vector<Rows>& fitted) {
  Figure figure = {
      "tight_sizes", "", NodesAxis(), {"CFLOBDD size", Scale::kLog}};
  std::vector<std::string> exponents;
  for (Column size : kSizes) {
    const std::vector<Point> points = AgainstNodes(settings, size);
    figure.series.push_back({NameOf(size), points});
    // A little below the data, so that both can be seen.
    figure.slopes.push_back({static_cast<int>(figure.series.size()),
                             Point{points[0].x, points[0].y / 5}});
    exponents.push_back(absl::StrCat(
        Format(FitPower(AgainstNodes(fitted, size))), " for ", NameOf(size)));
  }
  figure.caption =
      fitted.size() < 2
          ? absl::StrCat("At ", RangeOfK(settings), ", ",
                         Format(Mean(settings[0], kNodes)), " nodes give ",
                         Format(Mean(settings[0], kEdges)),
                         " edges. One instance is too few for a fit.")
          : absl::StrCat("Over ", RangeOfK(fitted),
                         " the fitted exponents are ", Enumerate(exponents),
                         ". The paper's bounds grow as |B| log |B|, |B|² and "
                         "|B|³.");
  if (fitted.size() >= 2) {
    figure.finding = absl::StrCat("In the worst case, over ", RangeOfK(fitted),
                                  ", the CFLOBDD grows as a power of the BDD's "
                                  "size |B|. The exponent is ",
                                  Enumerate(exponents), ".");
  }
  return figure;
}

Figure TightSlack(const std::vector<Rows>& settings) {
  Figure figure = {"tight_bounds", "", NodesAxis(), {"size / bound"}};
  std::vector<std::string> shares;
  for (Column size : kSizes) {
    Series series = {NameOf(size)};
    for (const Rows& rows : settings) {
      series.points.push_back(
          {Mean(rows, kNodes), Mean(rows, size) / Mean(rows, BoundOf(size))});
    }
    shares.push_back(
        absl::StrCat(Percent(series.points.back().y), " for ", NameOf(size)));
    figure.series.push_back(std::move(series));
  }
  figure.caption = absl::StrCat(
      "The share of each bound that is used, with the bounds summed exactly "
      "over the BDD's widths. At ",
      RangeOfK({settings.back()}), " it is ", Enumerate(shares), ".");
  return figure;
}

Figure TightStorage(const std::vector<Rows>& settings,
                    const std::vector<Rows>& fitted) {
  const Rows& last = settings.back();
  Figure figure = {
      "tight_storage",
      absl::StrCat("At ", RangeOfK({last}), ", ", Format(Mean(last, kEdges)),
                   " edges are stored in ", Format(Mean(last, kStoredBytes)),
                   " bytes, since groupings share their return maps."),
      NodesAxis(),
      {"edges or bytes", Scale::kLog},
      {{"edges", AgainstNodes(settings, kEdges), Style::kLine, 2},
       {"stored bytes", AgainstNodes(settings, kStoredBytes), Style::kLine,
        3}}};
  const Point edges = figure.series[0].points[0];
  const Point bytes = figure.series[1].points[0];
  figure.slopes = {{1, Point{bytes.x, bytes.y / 5}},
                   {3, Point{edges.x, edges.y * 5}}};
  if (const Fit fit = FitPower(AgainstNodes(fitted, kStoredBytes));
      !std::isnan(fit.slope)) {
    absl::StrAppend(&figure.caption, " Over ", RangeOfK(fitted),
                    " the fitted exponent of the bytes is ", Format(fit), ".");
  }
  return figure;
}

void WriteTight(const Rows& rows, Document& document) {
  document.Add(Paragraph{absl::StrCat(
      "The paper's tight instances, functions of 2ᵏ variables, are built to "
      "reach all three of its bounds.",
      BoundsNote(rows), UnfinishedNote(rows))});
  const std::vector<Rows> settings = Finished(BySetting(rows), kEdges);
  if (!settings.empty()) {
    std::vector<Rows> fitted = settings;
    std::erase_if(fitted, [](const Rows& s) { return KOf(s) < kLeastFittedK; });
    if (fitted.size() < 3) fitted = settings;
    Figure sizes = TightSizes(settings, fitted);
    sizes.caption += LeftOutNote(BySetting(rows));
    document.Add(std::move(sizes));
    document.Add(ExponentsTable("tight_exponents",
                                {{"tight, " + RangeOfK(fitted), fitted}}));
    document.Add(TightSlack(settings));
    if (!Finished(settings, kStoredBytes).empty()) {
      document.Add(TightStorage(settings, fitted));
    }
  }
  Table table = {"tight_sizes", "The tight instances and their bounds.", {"k"}};
  constexpr Column kColumns[] = {kNodes,      kGroupings,     kGroupingsBound,
                                 kVertices,   kVerticesBound, kEdges,
                                 kEdgesBound, kStoredBytes};
  for (Column column : kColumns) table.columns.push_back(NameOf(column));
  for (const Rows& setting : BySetting(rows)) {
    std::vector<Cell>& cells = table.rows.emplace_back();
    cells.push_back(NumberCell(KOf(setting)));
    for (Column column : kColumns) cells.push_back(MeanCell(setting, column));
  }
  document.Add(std::move(table));
}

// The smallest members of a family are not typical of it.
std::vector<Rows> UpperHalf(const std::vector<Rows>& settings) {
  const size_t skipped = settings.size() < 6 ? 0 : settings.size() / 2;
  return {settings.begin() + skipped, settings.end()};
}

// How one family grows with k.
struct Growth {
  explicit Growth(const Curve& curve)
      : with_cflobdd(Finished(curve.settings, kEdges)),
        with_bdd(Finished(curve.settings, kNodes)) {
    added_edges =
        FitLine(AgainstParameter(UpperHalf(with_cflobdd), "k", kEdges)).slope;
    std::vector<Point> nodes =
        AgainstParameter(UpperHalf(with_bdd), "k", kNodes);
    for (Point& point : nodes) point.y = std::log(point.y);
    nodes_factor = std::exp(FitLine(nodes).slope);
  }

  std::vector<Rows> with_cflobdd, with_bdd;
  // For each step of k.
  double added_edges, nodes_factor;
};

Table SeparationSizes(const Rows& rows, const std::vector<Curve>& curves) {
  Table table = {"separation_sizes",
                 "|B| and the CFLOBDD's edges. A dash is a diagram that was "
                 "not built.",
                 {"k"}};
  std::map<double, std::vector<Rows>> by_k;
  for (const Row* row : rows) by_k[row->Parameter("k")].resize(curves.size());
  for (size_t i = 0; i < curves.size(); ++i) {
    table.columns.push_back(Shorten(curves[i].label) + " |B|");
    table.columns.push_back(Shorten(curves[i].label) + " edges");
    for (const Rows& setting : curves[i].settings) {
      by_k[KOf(setting)][i] = setting;
    }
  }
  for (const auto& [k, settings] : by_k) {
    std::vector<Cell>& cells = table.rows.emplace_back();
    cells.push_back(NumberCell(k));
    for (const Rows& setting : settings) {
      cells.push_back(MeanCell(setting, kNodes));
      cells.push_back(MeanCell(setting, kEdges));
    }
  }
  return table;
}

void WriteSeparation(const Rows& rows, Document& document) {
  const Rows without_bdd = Where(rows, [](const Row& row) {
    return row.ok() && row.Digits(kNodes).empty();
  });
  document.Add(Paragraph{absl::StrCat(
      "These families have 2ᵏ variables, and so at least 2ᵏ nodes in a "
      "quasi-reduced BDD, while a CFLOBDD can use one grouping for many spans.",
      without_bdd.empty() ? ""
                          : absl::StrCat(" For ", without_bdd.size(), " of ",
                                         Plural(rows.size(), "instance"),
                                         " only the CFLOBDD was built."),
      UnfinishedNote(rows))});

  const Axis k_axis = {"k (2ᵏ variables)"};
  Figure both = {"separation_sizes", "", k_axis, {"size", Scale::kLog}};
  Figure edges = {"separation_edges", "", k_axis, {"CFLOBDD edges"}};
  Table table = {"separation_growth",
                 "Growth for each step of k, fitted over the upper half of a "
                 "family's instances if it has six or more.",
                 {"family", "largest k", "edges there", "edges added",
                  "largest k with BDD", "|B| there", "factor on |B|"}};
  std::vector<double> factors, last_edges;
  std::vector<std::string> steps;
  const std::vector<Curve> curves = Curves(rows, "k");
  for (const Curve& curve : curves) {
    const Growth growth(curve);
    if (growth.with_cflobdd.empty()) continue;
    const int look = static_cast<int>(edges.series.size());
    const auto points = AgainstParameter(curve.settings, "k", kEdges);
    both.series.push_back({curve.label + " |B|",
                           AgainstParameter(curve.settings, "k", kNodes),
                           Style::kDashed, look});
    both.series.push_back({curve.label + " edges", points, Style::kLine, look});
    edges.series.push_back({curve.label, points});
    const Rows& last = growth.with_cflobdd.back();
    const Rows last_bdd =
        growth.with_bdd.empty() ? Rows() : growth.with_bdd.back();
    table.rows.push_back(
        {TextCell(curve.label), NumberCell(KOf(last)), MeanCell(last, kEdges),
         NumberCell(growth.added_edges),
         NumberCell(last_bdd.empty() ? kUnknown : KOf(last_bdd)),
         MeanCell(last_bdd, kNodes), NumberCell(growth.nodes_factor)});
    last_edges.push_back(Mean(last, kEdges));
    if (!std::isnan(growth.nodes_factor))
      factors.push_back(growth.nodes_factor);
    if (!std::isnan(growth.added_edges)) {
      steps.push_back(absl::StrCat(Format(growth.added_edges), " for ",
                                   Shorten(curve.label)));
    }
  }
  both.caption = absl::StrCat(
      factors.empty() ? ""
                      : absl::StrCat("Each step of k multiplies |B| by ",
                                     Range(factors), ". "),
      "At its largest finished k, a family's CFLOBDD has ", Range(last_edges),
      " edges.", LeftOutNote(BySetting(rows)));
  document.Add(std::move(both));
  if (!steps.empty()) {
    edges.caption = absl::StrCat(
        "The same edges on a linear scale. Each step of k adds ",
        Enumerate(steps), ". These are slopes, fitted as in the table below.");
    edges.finding = absl::StrCat(
        "In the best cases, the edges that each step of k adds are ",
        Enumerate(steps), ".");
    document.Add(std::move(edges));
  }
  document.Add(std::move(table));
  document.Add(SeparationSizes(rows, curves));
}

}  // namespace

using ::cflobdd::internal::experiments::kFileOrder;

Section RandomSection();  // In random_section.cc.

void AddPaperReport() {
  Sections().push_back({.title = "The worst case: tight instances",
                        .takes =
                            [](const Row& row) {
                              return IsOf(row, "tight_instances") &&
                                     HasBdd(row) && HasCflobdd(row) &&
                                     row.labels->family == "tight" &&
                                     row.Parameter("k") >= 0;
                            },
                        .write = WriteTight,
                        .is_exclusive = true});
  Sections().push_back(
      {.title = "The best case: exponential separation",
       .takes =
           [](const Row& row) {
             return IsOf(row, "separation") && HasCflobdd(row) &&
                    !row.labels->family.empty() && row.Parameter("k") >= 0 &&
                    HasOrder(row, kFileOrder) && IsBalanced(row);
           },
       .write = WriteSeparation,
       // The large instances take another route.
       .compares_methods = true,
       .is_exclusive = true});
  Sections().push_back(RandomSection());
}

}  // namespace cflobdd::report::internal
