// The paper's question about SDDs: is there a vtree on which they stay
// polynomial in the BDD, and can still be exponentially smaller?

#include <algorithm>
#include <cmath>

#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/sections.h"
#include "experiments/internal/report/sections/summaries.h"

namespace cflobdd::report::internal {
namespace {

using ::cflobdd::internal::experiments::AddColumns;
using ::cflobdd::internal::experiments::CountIf;

constexpr Column kSddSize = "SDD size";
constexpr Column kVsSddSize = "VS-SDD size";
constexpr Column kUncompressedSddSize = "uncompressed SDD size";
constexpr Column kSideBySide[] = {kEdges, kSddSize, kVsSddSize,
                                  kUncompressedSddSize};

template <auto kHas, auto kGet>
void AddSddColumns(const char* kind, Column nodes, Column size) {
  using R = const Record&;
  AddColumns(
      {kind,
       {{nodes, [](R r) { return CountIf((r.*kHas)(), (r.*kGet)().nodes()); },
         Role::kSize},
        {size, [](R r) { return CountIf((r.*kHas)(), (r.*kGet)().size()); },
         Role::kSize}}});
}

// The most left turns on a path from the top of the row's vtree.
double LeftDepth(const Row& row) {
  const absl::StatusOr<Grammar> grammar =
      Grammar::Named(row.labels->decomposition);
  const absl::StatusOr<Decomposition> vtree =
      grammar.ok() ? grammar->Over(row.variables) : grammar.status();
  if (!vtree.ok()) return kUnknown;
  std::vector<int> depths = {0};
  while (depths.size() < vtree->shape_count()) {
    const Shape& shape = (*vtree)[static_cast<ShapeId>(depths.size())];
    depths.push_back(std::max(1 + depths[static_cast<size_t>(shape.a)],
                              depths[static_cast<size_t>(shape.b)]));
  }
  return depths.back();
}

Figure TagsFigure(const Rows& tags) {
  Figure figure = {"sdd_tags",
                   "The family tags on the balanced vtree. Marks on a line are "
                   "the SDD, and the dashes the uncompressed SDD.",
                   NodesAxis(),
                   {"elements", Scale::kLog}};
  std::vector<std::string> exponents;
  int look = 0;
  for (const Curve& curve : Curves(OfDecomposition(tags, "balanced"), "k")) {
    const std::string letters =
        Format(curve.settings[0][0]->Parameter("letters")) + " letters";
    const std::vector<Point> points = AgainstNodes(curve.settings, kSddSize);
    figure.series.push_back({letters, points, Style::kLine, look});
    figure.series.push_back({letters + ", uncompressed",
                             AgainstNodes(curve.settings, kUncompressedSddSize),
                             Style::kDashed, look++});
    // The family gains its layers in steps, which would spoil a fit to all.
    const std::vector<Point> finished = DistinctPoints(points);
    if (finished.size() < 2) continue;
    const double slope =
        FitPower({finished.rbegin()[1], finished.back()}).slope;
    if (!std::isnan(slope))
      exponents.push_back(FormatExponent(slope) + " with " + letters);
  }
  if (exponents.empty()) return figure;
  ArgueThat(
      "SDDs can be superpolynomial in the BDD, unless their tree has few left "
      "turns",
      absl::StrCat(
          "On the balanced vtree, the SDD of the family tags grows with |B|, "
          "between the two largest sizes that finished, with the exponent ",
          Enumerate(exponents), "."),
      figure);
  return figure;
}

Figure LeftDepthFigure(const Rows& tags) {
  Figure figure = {"sdd_left_depth",
                   "The SDD of the family tags on several vtrees. The left "
                   "depth is the most left turns on a path from the top.",
                   {"left depth of the vtree"},
                   {"elements of the SDD", Scale::kLog}};
  for (const Rows& setting : BySetting(tags)) {
    Series series = {SettingName(*setting[0])};
    for (const Rows& method : ByMethod(setting))
      series.points.push_back({LeftDepth(*method[0]), Mean(method, kSddSize)});
    std::erase_if(series.points, [](Point p) { return std::isnan(p.x); });
    std::sort(series.points.begin(), series.points.end(),
              [](Point a, Point b) { return a.x < b.x; });
    if (series.points.size() > 1) figure.series.push_back(std::move(series));
  }
  return figure;
}

// One family on one vtree, against its variables.
Figure WinFigure(const Rows& rows, const std::string& family,
                 const std::string& vtree, absl::string_view if_it_wins = "") {
  Figure figure = {"sdd_" + family,
                   "",
                   {"variables"},
                   {"nodes, edges or elements", Scale::kLog}};
  const std::vector<Rows> settings =
      BySetting(OfDecomposition(OfFamily(rows, family), vtree));
  for (Column size : {kNodes, kEdges, kSddSize})
    figure.series.push_back({NameOf(size), AgainstVariables(settings, size)});
  figure.caption = absl::StrCat("The family ", family,
                                " was built on the vtree ", vtree, ".");
  for (auto last = settings.rbegin(); last != settings.rend(); ++last) {
    if (std::isnan(Mean(*last, kSddSize))) continue;
    absl::StrAppend(&figure.caption, " With ", (*last)[0]->variables,
                    " variables, the BDD has ", Format(Mean(*last, kNodes)),
                    " nodes, the CFLOBDD ", Format(Mean(*last, kEdges)),
                    " edges, and the SDD ", Format(Mean(*last, kSddSize)),
                    " elements.");
    if (!if_it_wins.empty() &&
        Mean(*last, kSddSize) < Mean(*last, kReducedNodes))
      figure.finding = absl::StrCat(if_it_wins, " ", figure.caption);
    break;
  }
  return figure;
}

Figure CompressionFigure(const Rows& others) {
  Figure figure = {"sdd_compression",
                   "What compression does to the size on the balanced vtree, "
                   "for all families but tags. Below 1 it saves.",
                   NodesAxis(),
                   {"SDD / uncompressed SDD", Scale::kLog}};
  std::vector<double> ratios;
  for (const Rows& family : ByFamily(others)) {
    Series series = {Shorten(family[0]->labels->family), {}, Style::kMarks};
    for (const Row* row : family) {
      const double ratio = row->Get(kSddSize) / row->Get(kUncompressedSddSize);
      if (!std::isfinite(ratio)) continue;
      series.points.push_back({row->Get(kNodes), ratio});
      ratios.push_back(ratio);
    }
    figure.series.push_back(std::move(series));
  }
  if (ratios.empty()) return figure;
  figure.finding = absl::StrCat(
      "On ", Plural(ratios.size(), "function"),
      " not designed against it, compression multiplies the SDD's size by at "
      "most ",
      Format(Quantile(ratios, 1)), ".", UnfinishedNote(others));
  figure.caption += " " + figure.finding;
  return figure;
}

Table SddExponents(const Rows& balanced) {
  std::vector<std::string> headings;
  for (Column size : kSideBySide) headings.push_back(NameOf(size));
  return FitsTable("sdd_exponents",
                   "The exponent e in a fit of size = c·|B|ᵉ, on the balanced "
                   "vtree. The edges are the CFLOBDD's.",
                   Curves(balanced), headings,
                   [](const Curve& curve, size_t i) {
                     return AgainstNodes(curve.settings, kSideBySide[i]);
                   });
}

Table SddSizes(const Rows& rows) {
  Table table = {"sdd_sizes",
                 "All kinds side by side. For samples these are means.",
                 {"setting", "vtree", "|B|"}};
  for (Column size : kSideBySide) table.columns.push_back(NameOf(size));
  for (const Rows& setting : BySetting(rows)) {
    for (const Rows& method : ByMethod(setting)) {
      std::vector<Cell> cells = {TextCell(SettingName(*method[0])),
                                 TextCell(method[0]->labels->decomposition),
                                 MeanCell(method, kNodes)};
      for (Column size : kSideBySide) cells.push_back(MeanCell(method, size));
      table.rows.push_back(std::move(cells));
    }
  }
  return table;
}

void WriteSdds(const Rows& all, Document& document) {
  const Rows rows = DistinctCases(all);
  document.Add(Paragraph{absl::StrCat(
      "A sentential decision diagram (SDD) also splits its variables by a "
      "tree, its vtree. Its size is the number of its elements. The usual SDD "
      "is compressed, and the VS-SDD also shares nodes among places of one "
      "shape. This project argues, without outside review, that both are "
      "superpolynomial in |B| on the balanced vtree, but polynomial on a vtree "
      "with few left turns, and that the uncompressed SDD is always at most "
      "cubic.",
      UnfinishedNote(rows))});
  const Rows tags = OfFamily(rows, "tags");
  const Rows balanced = OfDecomposition(rows, "balanced");
  document.Add(TagsFigure(tags));
  document.Add(LeftDepthFigure(tags));
  document.Add(WinFigure(rows, "lookup", "balanced"));
  document.Add(WinFigure(rows, "generalized_hwb", "left2",
                         "Two left turns are enough to beat the BDD."));
  document.Add(CompressionFigure(Where(
      balanced, [](const Row& row) { return row.labels->family != "tags"; })));
  document.Add(SddExponents(balanced));
  document.Add(SddSizes(rows));
}

}  // namespace

using ::cflobdd::internal::experiments::kFileOrder;

void AddSddReport() {
  AddSddColumns<&Record::has_sdd, &Record::sdd>("SDD", "SDD nodes", kSddSize);
  AddSddColumns<&Record::has_vs_sdd, &Record::vs_sdd>("VS-SDD", "VS-SDD nodes",
                                                      kVsSddSize);
  AddSddColumns<&Record::has_uncompressed_sdd, &Record::uncompressed_sdd>(
      "uncompressed SDD", "uncompressed SDD nodes", kUncompressedSddSize);
  Sections().push_back({.title = "Sentential decision diagrams",
                        .takes =
                            [](const Row& row) {
                              return IsOf(row, "sdd", "sdd") && HasBdd(row) &&
                                     HasCflobdd(row) &&
                                     HasOrder(row, kFileOrder) &&
                                     !row.labels->family.empty();
                            },
                        .write = WriteSdds,
                        .compares_methods = true,
                        .is_exclusive = true});
}

}  // namespace cflobdd::report::internal
