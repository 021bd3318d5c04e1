// The section on the results beyond the paper, and its first part: what one
// operation can cost.

#include <cmath>

#include "absl/strings/str_cat.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/sections.h"
#include "experiments/internal/report/sections/summaries.h"
#include "experiments/topics/theorems/sections.h"

namespace cflobdd::report::internal {
namespace {

double DataBits(const Row& row) {
  return row.Parameter("levels") * row.Parameter("bits");
}

void WriteFragile(const Rows& rows, Document& document) {
  const Rows members = PlainMembers(rows, "fragile");
  Figure figure = {"theorems_fragile",
                   "The edges of fragile against its data bits m, before and "
                   "after its last variable z is fixed to 0.",
                   {"data bits m"},
                   {"CFLOBDD edges", Scale::kLog},
                   {{"f", {}, Style::kMarks}, {"z = 0", {}, Style::kMarks}}};
  Table table = {
      "theorems_fragile",
      "The function f before and after the restriction. Where that would not "
      "fit "
      "in any memory, the table has the time for building f, counting its "
      "models and deciding two implications.",
      {"levels", "bits", "variables", "edges of f", "milliseconds",
       "groupings with z = 0", "edges with z = 0"}};
  Point largest;
  for (const Rows& pair : GroupBy(members, [](const Row& row) {
         return std::pair(row.Parameter("levels"), row.Parameter("bits"));
       })) {
    const auto where_restricted = [&](double value) {
      return Where(pair, [&](const Row& row) {
        return row.Parameter("restricted") == value;
      });
    };
    const Rows before = where_restricted(0), after = where_restricted(1);
    const Rows without_bdd =
        Where(before, [](const Row& row) { return !HasBdd(row); });
    table.rows.push_back(
        {NumberCell(pair[0]->Parameter("levels")),
         NumberCell(pair[0]->Parameter("bits")), CountCell(pair[0]->variables),
         MeanCell(before, kEdges),
         NumberCell(Mean(without_bdd, kMicroseconds) / 1000),
         MeanCell(after, kGroupings), MeanCell(after, kEdges)});
    const Point edges = {Mean(before, kEdges), Mean(after, kEdges)};
    if (std::isnan(edges.x + edges.y)) continue;
    figure.series[0].points.push_back({DataBits(*pair[0]), edges.x});
    figure.series[1].points.push_back({DataBits(*pair[0]), edges.y});
    if (edges.y > largest.y) largest = edges;
  }
  if (members.empty()) return;
  document.Add(Heading{2, "One operation can be exponential"});
  if (largest.y > 0) {
    ArgueThat(
        "one restriction or AND can make a CFLOBDD exponentially larger",
        absl::StrCat("Fixing one variable of fragile takes it from ",
                     Format(largest.x), " edges to ", Format(largest.y), "."),
        figure);
  }
  document.Add(std::move(figure));
  document.Add(std::move(table));
}

void WriteTheorems(const Rows& rows, Document& document) {
  document.Add(Paragraph{absl::StrCat(
      "The project's manual argues for five results that the paper does not "
      "have. Nobody outside the project has reviewed them. The figures here "
      "are measurements, which agree with the arguments but prove nothing.",
      UnfinishedNote(rows))});
  for (const auto write : {WriteFragile, WriteReducedBound, WriteConstants,
                           WriteStorage, WriteCodes})
    write(rows, document);
}

}  // namespace

Rows PlainMembers(const Rows& rows, absl::string_view family) {
  return Where(OfFamily(rows, family), [](const Row& row) {
    return row.ok() && !row.Digits(kEdges).empty() && IsBalanced(row) &&
           HasOrder(row, ::cflobdd::internal::experiments::kFileOrder);
  });
}

void AddTheoremsReport() {
  using R = const Record&;
  ::cflobdd::internal::experiments::AddColumns(
      {"reduced bounds",
       {{kReducedGroupingsBound,
         [](R r) { return r.reduced_bounds().groupings(); }},
        {kReducedEdgesBound, [](R r) { return r.reduced_bounds().edges(); }}}});
  Sections().push_back({.title = "Five results beyond the paper",
                        .takes =
                            [](const Row& row) {
                              return IsOf(row, "theorems") &&
                                     !row.labels->family.empty();
                            },
                        .write = WriteTheorems,
                        .compares_methods = true,
                        .is_exclusive = true});
}

}  // namespace cflobdd::report::internal
