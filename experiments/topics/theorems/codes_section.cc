// Linear codes under padding, under higher trees, and after searches.

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/summaries.h"
#include "experiments/topics/theorems/sections.h"

namespace cflobdd::report::internal {
namespace {

constexpr char kTrinomial[] = "trinomial_code";

struct Variant {
  const char* label;
  const char* order;
  const char* decomposition = "balanced";

  Rows Of(const Rows& setting) const {
    return BestOfEach(setting, kEdges, [&](const Row& row) {
      return HasOrder(row, order) && row.labels->decomposition == decomposition;
    });
  }
};

constexpr Variant kDeclared = {"balanced", "file"};
constexpr Variant kPaddings[] = {
    kDeclared, {"pad_code2", "pad_code2"}, {"pad_code16", "pad_code16"}};
constexpr Variant kTrees[] = {kDeclared,
                              {"staircase", "file", "staircase"},
                              {"linear", "file", "linear"}};
constexpr Variant kSearches[] = {kDeclared,
                                 {"sift_cflobdd", "sift_cflobdd"},
                                 {"anneal_ranks", "anneal_ranks"},
                                 {"searched tree", "file", "search"}};

// The settings that were measured under the last of the variants.
std::vector<Rows> SettingsFor(const Rows& rows,
                              absl::Span<const Variant> variants) {
  std::vector<Rows> settings = BySetting(rows);
  std::erase_if(settings, [&](const Rows& setting) {
    return variants.back().Of(setting).empty();
  });
  return settings;
}

Table EdgesTable(std::string name, std::string caption, const Rows& rows,
                 absl::Span<const Variant> variants) {
  Table table = {std::move(name),
                 std::move(caption) +
                     " The rank bound is that of the declared order under the "
                     "balanced tree, so other columns may lie below it.",
                 {"function", "|B|", "rank bound"}};
  for (const Variant& variant : variants)
    table.columns.push_back(variant.label);
  for (const Rows& setting : SettingsFor(rows, variants)) {
    std::vector<Cell> cells = {TextCell(SettingName(*setting[0])),
                               MeanCell(kDeclared.Of(setting), kNodes),
                               MeanCell(kDeclared.Of(setting), "rank bound")};
    for (const Variant& variant : variants)
      cells.push_back(MeanCell(variant.Of(setting), kEdges));
    table.rows.push_back(std::move(cells));
  }
  return table;
}

// Plots one family's edges against the |B| of the balanced tree without
// padding. Returns the slopes between the two largest, since the curves bend.
std::string AddCurves(const Rows& members, absl::Span<const Variant> variants,
                      const std::string& prefix, Style style, Figure& figure) {
  std::vector<std::string> slopes;
  int look = 0;
  for (const Variant& variant : variants) {
    std::vector<Point> points;
    for (const Rows& setting : SettingsFor(members, variants)) {
      const Point point = {Mean(kDeclared.Of(setting), kNodes),
                           Mean(variant.Of(setting), kEdges)};
      if (std::isfinite(point.x + point.y)) points.push_back(point);
    }
    std::ranges::sort(points, {}, &Point::x);
    if (points.size() >= 2) {
      slopes.push_back(absl::StrCat(
          FormatExponent(FitPower({points.end() - 2, points.end()}).slope),
          " under ", variant.label));
    }
    figure.series.push_back(
        {prefix + variant.label, std::move(points), style, look++});
  }
  return Enumerate(slopes);
}

Figure CodeFigure(std::string name, std::string caption) {
  return {std::move(name),
          std::move(caption),
          NodesAxis(),
          {"CFLOBDD edges", Scale::kLog},
          {},
          {{1}, {2}, {3}}};
}

}  // namespace

void WriteCodes(const Rows& rows, Document& document) {
  const Rows trinomial = OfFamily(rows, kTrinomial);
  if (trinomial.empty()) return;
  document.Add(Heading{2, "A code that stays nearly cubic, even with padding"});

  Figure heights = CodeFigure(
      "theorems_heights",
      "The edges of trinomial_code against |B|, in trees of height log n, "
      "about √(2n), and n.");
  if (const std::string slopes =
          AddCurves(trinomial, kTrees, "", Style::kLine, heights);
      !slopes.empty()) {
    ArgueThat(
        "an explicit code is nearly cubic in every order, even with padding, "
        "and that the tree's height decides between the exponents 3, 2 and 1",
        absl::StrCat("Between the two largest members of ", kTrinomial,
                     ", the exponent is ", slopes, "."),
        heights);
  }
  document.Add(std::move(heights));
  document.Add(EdgesTable("theorems_heights",
                          "The edges in each tree. The rank bound is a lower "
                          "bound for the balanced one.",
                          trinomial, kTrees));

  Figure padding = CodeFigure(
      "theorems_padding",
      "The edges against |B| without the padding. The orders pad_code2 and "
      "pad_code16 spread the variables over 2 and 16 times as many positions, "
      "so that few spans are long in both parts.");
  for (const auto& [family, prefix, style] :
       {std::tuple("banded_code", "banded, ", Style::kDashed),
        {kTrinomial, "trinomial, ", Style::kLine}}) {
    const std::string slopes =
        AddCurves(OfFamily(rows, family), kPaddings, prefix, style, padding);
    if (slopes.empty()) continue;
    absl::StrAppend(&padding.caption, " The last slope of ", family, " is ",
                    slopes, ".");
  }
  document.Add(std::move(padding));
  document.Add(EdgesTable("theorems_padding",
                          "The edges without and with padding.", rows,
                          kPaddings));
  document.Add(EdgesTable(
      "theorems_searches",
      "The edges after searches that try to refute the result. A searched "
      "tree may have any height, and a high one escapes the bound.",
      trinomial, kSearches));
}

}  // namespace cflobdd::report::internal
