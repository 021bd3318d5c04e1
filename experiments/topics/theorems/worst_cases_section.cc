// How bad the worst case is: in terms of the reduced BDD, in its constants, and
// in storage.

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/summaries.h"
#include "experiments/topics/theorems/sections.h"

namespace cflobdd::report::internal {
namespace {

// The members that have both diagrams.
Rows WithBoth(const Rows& rows, absl::string_view family) {
  return Where(PlainMembers(rows, family),
               [](const Row& row) { return row.Get(kNodes) > 0; });
}

double PerPower(const Row& row, Column size, Column base, int power) {
  return row.Get(size) / std::pow(row.Get(base), power);
}

// Over all studies of the report.
std::string ReducedBoundsNote(const Rows& all) {
  const Rows bounded = Where(all, [](const Row& row) {
    return !row.Digits(kEdges).empty() &&
           !row.Digits(kReducedEdgesBound).empty();
  });
  if (bounded.empty()) return "No function has both diagrams.";
  const Rows beyond = Where(bounded, [](const Row& row) {
    return Exceeds(row.Digits(kEdges), row.Digits(kReducedEdgesBound)) ||
           Exceeds(row.Digits(kGroupings), row.Digits(kReducedGroupingsBound));
  });
  return absl::StrCat(
      "Of ", CountOfFunctions(bounded), " in all studies, ",
      beyond.empty() ? "none exceeds the exact form of this bound."
                     : absl::StrCat(DistinctCases(beyond).size(),
                                    " broke the exact form of this bound, such "
                                    "as ",
                                    Shorten(beyond[0]->name), "."));
}

// The approach of one family's size to |B|^power / divisor, beside f_k's.
Figure ConstantFigure(const Rows& rows, const std::string& family, Column size,
                      int power, int divisor) {
  const std::string scaled =
      absl::StrCat(divisor, " × ", size, power == 2 ? " / |B|²" : " / |B|³");
  Figure figure = {
      absl::StrCat("theorems_constant_", size), "", NodesAxis(), {scaled}};
  std::vector<std::string> reached;
  Series limit = {"the limit", {}, Style::kDashed};
  for (const std::string& name : {family, std::string("tight")}) {
    const Rows members = WithBoth(rows, name);
    if (members.empty()) continue;
    Series& series = figure.series.emplace_back(Series{name});
    for (const Row* row : members) {
      series.points.push_back(
          {row->Get(kNodes), divisor * PerPower(*row, size, kNodes, power)});
      limit.points.push_back({row->Get(kNodes), 1});
    }
    reached.push_back(absl::StrCat(Percent(series.points.back().y), " for ",
                                   members.back()->name));
  }
  std::ranges::sort(limit.points, {}, &Point::x);
  figure.series.push_back(std::move(limit));
  figure.caption =
      absl::StrCat("As a share of |B|", power == 2 ? "²" : "³", " / ", divisor,
                   ", the ", size, " come to ", Enumerate(reached), ".");
  return figure;
}

}  // namespace

void WriteReducedBound(const Rows& rows, Document& document) {
  const Rows stretched = WithBoth(rows, "stretched");
  if (stretched.empty()) return;
  Figure figure = {
      "theorems_reduced",
      "The edges of stretched against its level. Its reduced BDD keeps its R "
      "nodes, so the growth is that of the bound's second term.",
      {"level h"},
      {"edges / R²"}};
  for (const Curve& curve : Curves(stretched, "level")) {
    Series& series = figure.series.emplace_back(Series{curve.label});
    for (const Rows& setting : curve.settings) {
      series.points.push_back(
          {setting[0]->Parameter("level"),
           PerPower(*setting[0], kEdges, kReducedNodes, 2)});
    }
  }
  ArgueThat(
      "a reduced BDD of R nodes gives O(R³ + R²h) edges in any tree of height "
      "h, without the paper's factor n³",
      ReducedBoundsNote(document.rows()), figure);

  Table table = {"theorems_reduced",
                 "The first term is needed by tight, and the second by "
                 "stretched. R is the size of the reduced BDD.",
                 {"function", "R", "edges", "bound", "edges / R³"}};
  for (const char* family : {"tight", "stretched"}) {
    for (const Row* row : WithBoth(rows, family)) {
      table.rows.push_back(
          {TextCell(row->name), CountCell(row->Digits(kReducedNodes)),
           CountCell(row->Digits(kEdges)),
           CountCell(row->Digits(kReducedEdgesBound)),
           NumberCell(PerPower(*row, kEdges, kReducedNodes, 3))});
    }
  }
  document.Add(Heading{2, "The bound from the reduced BDD"});
  document.Add(std::move(figure));
  document.Add(std::move(table));
}

void WriteConstants(const Rows& rows, Document& document) {
  if (WithBoth(rows, "tightest").empty() ||
      WithBoth(rows, "tightest_vertices").empty())
    return;
  Figure edges = ConstantFigure(rows, "tightest", kEdges, 3, 216);
  Figure vertices = ConstantFigure(rows, "tightest_vertices", kVertices, 2, 7);
  const std::string evidence = edges.caption;
  ArgueThat("the best constants are 1/216 for edges and 1/7 for vertices",
            evidence, edges);
  edges.caption = evidence;
  absl::StrAppend(&edges.finding, " ", vertices.caption);

  Table table = {"theorems_constants",
                 "The last two columns tend to at most 1.",
                 {"function", "|B|", "vertices", "edges", "7 vertices / |B|²",
                  "216 edges / |B|³"}};
  for (const char* family : {"tight", "tightest", "tightest_vertices"}) {
    for (const Row* row : WithBoth(rows, family)) {
      table.rows.push_back(
          {TextCell(row->name), CountCell(row->Digits(kNodes)),
           CountCell(row->Digits(kVertices)), CountCell(row->Digits(kEdges)),
           NumberCell(7 * PerPower(*row, kVertices, kNodes, 2)),
           NumberCell(216 * PerPower(*row, kEdges, kNodes, 3))});
    }
  }
  document.Add(Heading{2, "The best constants"});
  document.Add(std::move(edges));
  document.Add(std::move(vertices));
  document.Add(std::move(table));
}

void WriteStorage(const Rows& rows, Document& document) {
  const Rows unshared = WithBoth(rows, "unshared");
  if (unshared.empty()) return;
  const Row& largest = **std::ranges::max_element(
      unshared, {}, [](const Row* row) { return row->Get(kEdges); });
  Figure figure = {"theorems_storage",
                   "The stored bytes against the edges. Both families have "
                   "about 8ᵏ edges.",
                   {"CFLOBDD edges", Scale::kLog},
                   {"stored bytes", Scale::kLog},
                   {{"unshared"}, {"tight"}},
                   {{1}}};
  std::string evidence = absl::StrCat(
      "The ", Format(largest.Get(kEdges)), " edges of ", largest.name, " take ",
      Format(largest.Get(kStoredBytes)), " bytes");
  Rows shown = unshared;
  for (const Row* row : WithBoth(rows, "tight")) {
    if (row->Parameter("k") > largest.Parameter("k") + 4) continue;
    shown.push_back(row);
    if (row->Parameter("k") != largest.Parameter("k")) continue;
    absl::StrAppend(&evidence, ", and the ", Format(row->Get(kEdges)), " of ",
                    row->name, " take ", Format(row->Get(kStoredBytes)));
  }
  Table table = {"theorems_storage",
                 "The storage of unshared, beside that of f_k.",
                 {"function", "|B|", "edges", "stored bytes"}};
  for (const Row* row : shown) {
    figure.series[row->labels->family == "tight"].points.push_back(
        {row->Get(kEdges), row->Get(kStoredBytes)});
    table.rows.push_back({TextCell(row->name), CountCell(row->Digits(kNodes)),
                          CountCell(row->Digits(kEdges)),
                          CountCell(row->Digits(kStoredBytes))});
  }
  ArgueThat("storage can be cubic too, even if each return map is stored once",
            evidence + ".", figure);
  document.Add(Heading{2, "Storage can be cubic"});
  document.Add(std::move(figure));
  document.Add(std::move(table));
}

}  // namespace cflobdd::report::internal
