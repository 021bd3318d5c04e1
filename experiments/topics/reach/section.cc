// Sets of reachable states: the answers, the sizes against the depth, and which
// diagram is smaller.

#include <cmath>
#include <filesystem>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/sections.h"
#include "experiments/internal/report/sections/summaries.h"

namespace cflobdd::report::internal {
namespace {

using ::cflobdd::internal::experiments::AddColumns;
using ::cflobdd::internal::experiments::CountIf;
using ::cflobdd::internal::experiments::Positive;

constexpr Column kStates = "reachable states";
constexpr Column kDepth = "depth of the states";
constexpr Column kVerdicts = "bad states";
constexpr Column kLargestNodes = "largest set's reduced nodes";
constexpr Column kLargestEdges = "largest set's edges";
constexpr Column kSteps = "bytes by depth";
constexpr size_t kMostPlots = 24;

bool IsSearch(const Row& row) { return !row.labels->Setting("reach").empty(); }

std::string ShortName(const Row& row) {
  return Shorten(std::filesystem::path(row.labels->file).filename().string());
}

std::string VerdictsOf(const Record& record) {
  return absl::StrJoin(
      (record.has_reach() ? record.reach() : record.reach_so_far()).bad(), ", ",
      [](std::string* text, const auto& bad) {
        absl::StrAppend(
            text, bad.name(), ": ",
            bad.reached() ? absl::StrCat("depth ", bad.depth()) : "never");
      });
}

// For each step its depth, and the bytes of the two diagrams or else 0.
std::string StepsOf(const Record& record) {
  return absl::StrJoin(
      record.reach().steps(), " ", [](std::string* text, const auto& set) {
        absl::StrAppend(text, set.depth(), " ", set.bdd_stored_bytes(), " ",
                        set.cflobdd().stored_bytes());
      });
}

Figure GrowthFigure(const Row& row) {
  Figure figure = {
      "reach_" + ShortName(row),
      absl::StrCat("The bytes of the states of ", ShortName(row),
                   " that lie within a depth, against that depth. Each set is "
                   "in the order that the search had then."),
      {"depth"},
      {"stored bytes", Scale::kLog},
      {{"BDD"}, {"CFLOBDD"}}};
  std::vector<double> numbers;
  for (absl::string_view word : absl::StrSplit(row.Digits(kSteps), ' ')) {
    if (double number; absl::SimpleAtod(word, &number))
      numbers.push_back(number);
  }
  for (size_t i = 0; i + 2 < numbers.size(); i += 3) {
    for (size_t kind = 0; kind < 2; ++kind) {
      if (const double bytes = numbers[i + 1 + kind]; bytes > 0)
        figure.series[kind].points.push_back({numbers[i], bytes});
    }
  }
  return figure;
}

// For the rows that have the three methods of the study of circuits.
void WriteWhichIsSmaller(const Rows& rows, Document& document) {
  Table table = {
      "reach_comparison",
      "The final sets. The BDD is in the order found for it. The "
      "CFLOBDD's bytes are in that order, in its own, and in its own "
      "with its own tree.",
      {"circuit", "latches", "states", "BDD nodes", "BDD bytes",
       "CFLOBDD bytes", "own order", "own order and tree"}};
  Figure figure = {.name = "reach_comparison",
                   .x = {"bytes of the BDD", Scale::kLog},
                   .y = {"bytes of the CFLOBDD", Scale::kLog},
                   .series = {{"", {}, Style::kMarks}},
                   .has_diagonal = true};
  std::vector<double> in_bdd_order, in_own_order, with_tree, of_files;
  for (const Rows& circuit : ByFunction(rows)) {
    const auto under = [&](const char* order, const char* decomposition) {
      return BestOfEach(circuit, kStoredBytes, [&](const Row& row) {
        return HasOrder(row, order) &&
               row.labels->decomposition == decomposition;
      });
    };
    const Rows bdd = under("dynamic_bdd", "balanced"),
               order = under("dynamic_cflobdd", "balanced"),
               tree = under("dynamic_cflobdd", "search");
    const Point point = {Mean(bdd, kBddStoredBytes), Mean(tree, kStoredBytes)};
    if (std::isnan(point.x + point.y + Mean(order, kStoredBytes))) continue;
    table.rows.push_back(
        {TextCell(ShortName(*bdd[0])), CountCell(bdd[0]->variables),
         MeanCell(bdd, kModels), MeanCell(bdd, kReducedNodes),
         MeanCell(bdd, kBddStoredBytes), MeanCell(bdd, kStoredBytes),
         MeanCell(order, kStoredBytes), MeanCell(tree, kStoredBytes)});
    figure.series[0].points.push_back(point);
    figure.labels.push_back({ShortName(*bdd[0]), point});
    in_bdd_order.push_back(Mean(bdd, kStoredBytes) / point.x);
    in_own_order.push_back(Mean(order, kStoredBytes) / point.x);
    with_tree.push_back(point.y / point.x);
    if (!IsBuiltIn(*bdd[0])) of_files.push_back(with_tree.back());
  }
  if (table.rows.empty()) return;
  figure.finding = absl::StrCat(
      "On sets of reachable states, the CFLOBDD with its own order and tree "
      "takes ",
      BytesAgainst(with_tree, "the BDD"), ".",
      BuiltInNote(with_tree.size(), of_files));
  figure.caption = absl::StrCat(
      "The bytes of each set's CFLOBDD against those of its BDD. ",
      figure.finding, " Over all sets, under the balanced tree it takes ",
      BytesAgainst(in_own_order, "the BDD"), ". In the BDD's order it takes ",
      BytesAgainst(in_bdd_order, "the BDD"), ".");
  document.Add(std::move(table));
  document.Add(std::move(figure));
}

void WriteSearches(const Rows& rows, Document& document) {
  document.Add(Paragraph{absl::StrCat(
      "A state is a value for each latch of a circuit. The depth is the most "
      "steps that a reachable state needs. The set of those states is a "
      "function of the latches, and the sizes here are its own.",
      UnfinishedNote(rows))});
  WriteWhichIsSmaller(rows, document);
  constexpr Column kShown[] = {kStates,       kDepth, kReducedNodes,
                               kLargestNodes, kEdges, kLargestEdges};
  document.Add(ListOfInstances(
      "reach_searches",
      "Each search, with its final set and the largest one that it saw. The "
      "latter is in the order that the search had then.",
      rows,
      {"circuit", "method", "states", "depth", "reduced nodes",
       "largest's nodes", "edges", "largest's edges", "bad states"},
      [&](const Row& row) {
        std::vector cells = {TextCell(row.name), TextCell(MethodName(row))};
        for (Column column : kShown) cells.push_back(MeanCell({&row}, column));
        cells.push_back(TextCell(Shorten(row.Digits(kVerdicts), 200)));
        return cells;
      }));
  const std::vector<Rows> circuits = ByFunction(
      Where(rows, [](const Row& row) { return row.Get(kDepth) > 0; }));
  if (circuits.size() > kMostPlots) {
    document.Add(Paragraph{
        absl::StrCat("Only the first ", kMostPlots, " circuits get a plot.")});
  }
  for (size_t i = 0; i < std::min(circuits.size(), kMostPlots); ++i) {
    const Rows with_both = Where(circuits[i], [](const Row& row) {
      return HasBdd(row) && HasCflobdd(row);
    });
    document.Add(
        GrowthFigure(*(with_both.empty() ? circuits[i] : with_both)[0]));
  }
}

}  // namespace

void AddReachReport() {
  AddMethodSetting({"reach", [](const Record::Method& method) -> std::string {
                      return method.reach() ? "true" : "";
                    }});
  AddMethodSetting({"outputs", [](const Record::Method& method) {
                      return absl::StrJoin(method.bad_outputs(), ",");
                    }});
  using R = const Record&;
  AddColumns(
      {"reachable states",
       {{kStates, [](R r) { return r.reach().states(); }, Role::kCount},
        {kDepth, [](R r) { return CountIf(r.has_reach(), r.reach().depth()); },
         Role::kCount},
        {kVerdicts, VerdictsOf, Role::kAnswer},
        {kLargestNodes,
         [](R r) { return Positive(r.reach().largest().reduced_nodes()); },
         Role::kCount},
        {kLargestEdges,
         [](R r) { return r.reach().largest().cflobdd().edges(); },
         Role::kCount},
        {kSteps, StepsOf, Role::kText}}});
  Sections().push_back({.title = "Sets of reachable states",
                        .takes = IsSearch,
                        .write = WriteSearches,
                        .compares_methods = true,
                        .is_exclusive = true});
}

}  // namespace cflobdd::report::internal
