// The part of the order study that is about the banded code, whose CFLOBDD
// stays nearly cubic in every order.

#include "experiments/topics/orders/codes_section.h"

#include <cmath>

#include "absl/strings/str_cat.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/summaries.h"

namespace cflobdd::report::internal {
namespace {

using ::cflobdd::internal::experiments::kFileOrder;

constexpr char kCode[] = "banded_code";

Rows RowsInOrder(const Rows& rows, absl::string_view order, Column least) {
  return BestOfEach(rows, least,
                    [&](const Row& row) { return HasOrder(row, order); });
}

// A size in some order, against |B| in the declared one.
std::vector<Point> AgainstDeclaredNodes(const Rows& rows,
                                        absl::string_view order, Column size) {
  std::vector<Point> points;
  for (const Rows& setting : BySetting(rows)) {
    const Point point = {Mean(RowsInOrder(setting, kFileOrder, size), kNodes),
                         Mean(RowsInOrder(setting, order, size), size)};
    if (std::isfinite(point.x + point.y)) points.push_back(point);
  }
  return points;
}

Figure SurvivalFigure(const Rows& rows) {
  Figure figure = {"orders_survival",
                   "The edges in the declared order (dashed), and after "
                   "sift_cflobdd (marks), against |B| in the declared order.",
                   {"|B| in file order", Scale::kLog},
                   {"CFLOBDD edges", Scale::kLog}};
  int look = 0;
  std::vector<std::string> findings;
  for (const std::string family : {"tight", "layered", kCode}) {
    const Rows members = Where(OfFamily(rows, family), [&](const Row& row) {
      return family == "tight" || row.variables == 128;
    });
    const std::vector<Point> given =
        AgainstDeclaredNodes(members, kFileOrder, kEdges);
    const std::vector<Point> sifted =
        AgainstDeclaredNodes(members, "sift_cflobdd", kEdges);
    figure.series.push_back({family + ", file", given, Style::kDashed, look});
    figure.series.push_back(
        {family + ", sifted", sifted, Style::kMarks, look++});
    if (std::isnan(FitPower(given).slope + FitPower(sifted).slope)) continue;
    findings.push_back(
        absl::StrCat("from ", FormatExponent(FitPower(given).slope), " to ",
                     FormatExponent(FitPower(sifted).slope), " for ", family));
  }
  figure.slopes = {{2}, {3}};
  figure.caption += " The two random families have 128 variables.";
  if (!findings.empty()) {
    ArgueThat(
        "without padding, a free variable order cannot lower the exponent 3 of "
        "the worst case",
        absl::StrCat(
            "Searching for a good order takes the exponent of the edges ",
            Enumerate(findings), "."),
        figure);
  }
  return figure;
}

// The slope over the last two steps, since one step is mostly noise.
double LocalSlope(const std::vector<Rows>& settings, size_t last, Column size) {
  if (last < 2) return kUnknown;
  const auto growth = [&](Column column) {
    return std::log(Mean(settings[last], column) /
                    Mean(settings[last - 2], column));
  };
  return growth(size) / growth(kNodes);
}

void WriteLocalSlopes(const Rows& declared, Document& document) {
  Figure figure = {
      "orders_code_slopes",
      "How fast the banded code's CFLOBDD grows with |B|, from two "
      "settings of the band earlier to each one. A span can reach "
      "the slope 3 only if the band is at most about a sixteenth of the "
      "variables.",
      {"band"},
      {"local slope"}};
  Table table = {
      "orders_code_sizes",
      "The banded code in its declared order. The rank bound is a "
      "lower bound on the edges. For samples these are means.",
      {"setting", "|B|", "edges", "local slope", "rank bound", "stored bytes"}};
  for (const Curve& curve : Curves(declared, "band")) {
    Series edges = {curve.label + ", edges"};
    Series bytes = {curve.label + ", bytes"};
    for (size_t i = 0; i < curve.settings.size(); ++i) {
      const Rows& setting = curve.settings[i];
      const double band = setting[0]->Parameter("band");
      edges.points.push_back({band, LocalSlope(curve.settings, i, kEdges)});
      bytes.points.push_back(
          {band, LocalSlope(curve.settings, i, kStoredBytes)});
      table.rows.push_back(
          {TextCell(SettingName(*setting[0])), MeanCell(setting, kNodes),
           MeanCell(setting, kEdges), ExponentCell(edges.points.back().y),
           MeanCell(setting, kRankBound), MeanCell(setting, kStoredBytes)});
    }
    figure.series.insert(figure.series.end(), {edges, bytes});
  }
  document.Add(std::move(figure));
  document.Add(std::move(table));
}

void WriteRankBounds(const Rows& rows, Document& document) {
  Table table = {
      "orders_ranks",
      "The rank bound in the declared order, and the least that "
      "anneal_ranks found. For samples these are means.",
      {"setting", "file", "anneal_ranks", "gain", "least / 8^(band - 1)"}};
  std::vector<double> gains;
  for (const Rows& setting : BySetting(rows)) {
    const Rows given = RowsInOrder(setting, kFileOrder, kRankBound);
    const Rows annealed = RowsInOrder(setting, "anneal_ranks", kRankBound);
    const double before = Mean(given, kRankBound);
    const double after = Mean(annealed, kRankBound);
    if (std::isfinite(before / after)) gains.push_back(before / after);
    table.rows.push_back(
        {TextCell(SettingName(*setting[0])), MeanCell(given, kRankBound),
         MeanCell(annealed, kRankBound), NumberCell(before / after),
         NumberCell(std::fmin(before, after) /
                    std::pow(8, setting[0]->Parameter("band") - 1))});
  }
  document.Add(Paragraph{absl::StrCat(
      "The ranks of a linear code's columns give a lower bound on its "
      "CFLOBDD's edges in any order, with no diagram. This project argues, "
      "without outside review, that with the band s and at least 64s variables "
      "the bound stays near 8^(s - 1) in every order, while the BDD's width is "
      "at most 2^s + 1. The order anneal_ranks tries to refute that.",
      gains.empty()
          ? ""
          : absl::StrCat(" Over ", Plural(gains.size(), "setting"),
                         ", it divides the bound by ", Range(gains), "."),
      UnfinishedNote(rows))});
  document.Add(std::move(table));
}

}  // namespace

using ::cflobdd::internal::experiments::Route;

void WriteBandedCode(const Rows& rows, Document& document) {
  const Rows code = OfFamily(rows, kCode);
  if (code.empty()) return;
  document.Add(SurvivalFigure(rows));
  WriteLocalSlopes(
      Where(code, [](const Row& row) { return HasOrder(row, kFileOrder); }),
      document);
}

Section RanksSection() {
  return {
      .title = "A lower bound for every order",
      .takes =
          [](const Row& row) {
            return IsOf(row, "orders") && row.labels->family == kCode &&
                   IsBalanced(row) &&
                   row.labels->route == NameOf(Route::kNone) &&
                   (HasOrder(row, kFileOrder) || HasOrder(row, "anneal_ranks"));
          },
      .write = WriteRankBounds,
      .compares_methods = true,
      .is_exclusive = true};
}

}  // namespace cflobdd::report::internal
