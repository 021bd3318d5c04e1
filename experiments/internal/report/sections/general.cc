// The sections that suit any records: the overview, the provenance, and a study
// without a section of its own.

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/sections.h"
#include "experiments/internal/report/sections/summaries.h"

namespace cflobdd::report::internal {
namespace {

using ::cflobdd::internal::experiments::ColumnRule;
using ::cflobdd::internal::experiments::RuleOf;

// Longer lists of instances are left to records.csv.
constexpr size_t kMostTableRows = 1000;

// It has the usual sizes, and whatever else one of the records has.
Table Conflicts(const Dataset& data) {
  std::vector<Column> counts = WithFurtherSizes(
      {kNodes, kGroupings, kVertices, kEdges, kStoredBytes, kModels},
      data.conflicting);
  for (Column count : FurtherCounts(data.conflicting)) counts.push_back(count);
  const bool has_answers = std::ranges::any_of(
      data.conflicting, [](const Row* row) { return !AnswerOf(*row).empty(); });
  std::vector<std::string> columns = {"function", "method", "from"};
  for (Column column : counts) columns.push_back(NameOf(column));
  if (has_answers) columns.push_back("answer");
  return ListOfInstances(
      "conflicts",
      "The records that conflict. They may also differ in a field that is not "
      "shown.",
      data.conflicting, columns, [&](const Row& row) {
        std::vector cells = {TextCell(row.name), TextCell(MethodName(row)),
                             TextCell(data.paths[row.stored.source])};
        for (Column column : counts) {
          const ColumnRule* rule = RuleOf(column);
          const bool is_whole = rule == nullptr || rule->role != Role::kDecimal;
          cells.push_back(is_whole ? CountCell(row.Digits(column))
                                   : TextCell(row.Digits(column)));
        }
        if (has_answers) cells.push_back(TextCell(AnswerOf(row)));
        return cells;
      });
}

Table Outcomes(const Dataset& data) {
  Table table = {
      "outcomes",
      "The instances of each study, by outcome.",
      {"study", "instances", "OK", "memory limit", "time limit", "check failed",
       "conflict", "missing", "not tried", "unknown", "crashed"}};
  std::vector<Outcome> outcomes = {
      Outcome::kOk,          Outcome::kMemoryLimit, Outcome::kTimeLimit,
      Outcome::kCheckFailed, Outcome::kConflict,    Outcome::kMissing,
      Outcome::kNotTried,    Outcome::kUnknown,     Outcome::kCrashed};
  if (std::ranges::count(data.rows, Outcome::kError, &Row::outcome) > 0) {
    outcomes.push_back(Outcome::kError);
    table.columns.push_back("error");
  }
  for (const Rows& rows : ByStudy(data.rows)) {
    std::vector<Cell> cells = {TextCell(rows[0]->labels->study),
                               CountCell(rows.size())};
    for (Outcome outcome : outcomes) {
      cells.push_back(CountCell(std::count_if(
          rows.begin(), rows.end(),
          [&](const Row* row) { return row->outcome == outcome; })));
    }
    table.rows.push_back(std::move(cells));
  }
  return table;
}

Figure SizesFigure(const std::string& name, const Rows& rows) {
  Figure figure = {
      name,
      "",
      NodesAxis(),
      {FurtherSizes(rows).empty() ? "CFLOBDD size" : "size", Scale::kLog}};
  figure.slopes = {{1}, {2}, {3}};
  for (Column size :
       WithFurtherSizes({std::begin(kSizes), std::end(kSizes)}, rows)) {
    figure.series.push_back({NameOf(size), Scatter(rows, size), Style::kMarks});
  }
  const Rows cases = DistinctCases(rows);
  const Rows complete = Where(cases, [](const Row& row) {
    return std::isfinite(row.Get(kEdges) / row.Get(kNodes));
  });
  figure.caption = "The sizes of each instance, against its |B|.";
  if (complete.empty()) return figure;
  // An output of a circuit ignores most variables, but |B| counts those too.
  const bool of_files = std::ranges::none_of(
      rows, [](const Row* row) { return row->labels->file.empty(); });
  const std::vector<double> ratios =
      Ratios(complete, kEdges, of_files ? kReducedNodes : kNodes);
  std::string sizes = absl::StrCat(
      "Over ", CountOfFunctions(complete), of_files ? ", each by itself" : "",
      ", the CFLOBDD has ", Range(ratios), " edges for each node of the ",
      of_files ? "reduced" : "quasi-reduced", " BDD, with a median of ",
      Format(Quantile(ratios, 0.5)), ".");
  if (complete.size() < cases.size()) {
    absl::StrAppend(&sizes, " This leaves out ", cases.size() - complete.size(),
                    " that did not finish or have only one of the diagrams.");
  }
  figure.finding =
      absl::StrCat("Study ", Shorten(rows[0]->labels->study), ". ", sizes);
  absl::StrAppend(&figure.caption, " ", sizes);
  const std::vector<double> bytes =
      Ratios(cases, kStoredBytes, kBddStoredBytes);
  if (!bytes.empty()) {
    absl::StrAppend(&figure.caption,
                    " The CFLOBDD takes fewer bytes than the reduced BDD for ",
                    std::count_if(bytes.begin(), bytes.end(),
                                  [](double ratio) { return ratio < 1; }),
                    " of ", bytes.size(), ", and a median of ",
                    Format(Quantile(bytes, 0.5)), " times as many.");
  }
  return figure;
}

}  // namespace

std::vector<Section>& Sections() {
  static auto* const sections = new std::vector<Section>;
  return *sections;
}

std::vector<Chapter>& Chapters() {
  static auto* const chapters = new std::vector<Chapter>;
  return *chapters;
}

Table ListOfInstances(std::string name, std::string caption, const Rows& rows,
                      std::vector<std::string> columns,
                      absl::FunctionRef<std::vector<Cell>(const Row&)> cells) {
  Table table = {std::move(name), std::move(caption), std::move(columns)};
  if (rows.size() > kMostTableRows) {
    absl::StrAppend(&table.caption, " There are ", rows.size(),
                    ", and records.csv has every instance.");
  }
  for (size_t i = 0; i < std::min(rows.size(), kMostTableRows); ++i) {
    table.rows.push_back(cells(*rows[i]));
  }
  return table;
}

void WriteOverview(const Dataset& data, Document& document) {
  document.Add(Heading{1, "The records"});
  std::string counts = absl::StrCat("This report is computed from ",
                                    Plural(data.records, "record"), " of ",
                                    Plural(data.rows.size(), "instance"), ".");
  if (data.duplicates + data.superseded > 0) {
    absl::StrAppend(&counts, " It drops ", Plural(data.duplicates, "duplicate"),
                    ", and ", Plural(data.superseded, "record"),
                    " of a limit for an instance that another run finished.");
  }
  document.Add(Paragraph{counts + BoundsNote(data.rows)});
  if (!data.warnings.empty()) {
    document.set_caveat(absl::StrCat("Before you quote these, read the ",
                                     Plural(data.warnings.size(), "warning"),
                                     " under \"The records\".",
                                     UnfinishedNote(data.rows)));
  }
  document.Add(Outcomes(data));
  if (!data.warnings.empty()) document.Add(Paragraph{"Warnings:"});
  document.Add(List{data.warnings});
  document.Add(ListOfInstances(
      "unfinished", "The instances that are in no statistic.",
      Where(data.rows, [](const Row& row) { return !row.ok(); }),
      {"study", "function", "method", "outcome", "detail"}, [](const Row& row) {
        return std::vector{TextCell(row.labels->study), TextCell(row.name),
                           TextCell(MethodName(row)),
                           TextCell(NameOf(row.outcome)),
                           TextCell(row.Detail())};
      }));
  document.Add(Conflicts(data));
}

void WriteGlossary(Document& document) {
  document.Add(Heading{1, "Glossary"});
  // NOLINTBEGIN(bugprone-suspicious-missing-comma)
  document.Add(List{
      {"|B| is the number of nodes of a function's quasi-reduced BDD, leaves "
       "included. In that form of BDD, every path reads every variable.",
       "A grouping is a part of a CFLOBDD that reads a stretch of the "
       "variables, and that other groupings call like a procedure. Vertices "
       "and edges are counted over all groupings.",
       "Stored bytes are what the library holds for a diagram. Groupings share "
       "arrays, so this can be far less than the edges suggest.",
       "An instance is one function, measured by one method. Instances that "
       "differ only in their route, their study or the further kinds of "
       "diagram "
       "that they measure are one case.",
       "A setting is a family of functions with a value for each parameter, or "
       "a file. Its instances are its random samples, or the file's outputs.",
       "An exponent is the e in a fit of size = c·|B|ᵉ. A curve is a row of "
       "settings that differ in one parameter.",
       "A number after ± is half of a 95% confidence interval.",
       "Padding is the unused variables that fill a function up to the size "
       "that its decomposition needs, such as a power of two."}});
  // NOLINTEND(bugprone-suspicious-missing-comma)
}

void WriteProvenance(const Dataset& data, Document& document) {
  constexpr size_t kMostCommands = 20;
  document.Add(Heading{1, "Provenance"});
  std::map<std::string, std::map<std::string, uint64_t>> commands_by_build;
  Table table = {.name = "provenance",
                 .columns = {"commit", "dirty", "compiler", "build mode",
                             "processor", "command", "records"},
                 .only_csv = true};
  const bool has_studies = std::ranges::any_of(
      data.records_by_origin,
      [](const auto& entry) { return !entry.first.study_commit.empty(); });
  if (has_studies)
    table.columns.insert(table.columns.end(), {"study commit", "study dirty"});
  for (const auto& [origin, records] : data.records_by_origin) {
    table.rows.push_back(
        {TextCell(origin.commit), CountCell(origin.dirty ? 1 : 0),
         TextCell(origin.compiler), TextCell(origin.build_mode),
         TextCell(origin.processor), TextCell(origin.command),
         CountCell(records)});
    if (has_studies) {
      table.rows.back().insert(table.rows.back().end(),
                               {TextCell(origin.study_commit),
                                CountCell(origin.study_dirty ? 1 : 0)});
    }
    const auto known = [](const std::string& text, size_t most = 60) {
      return text.empty() ? "unknown" : Shorten(text, most);
    };
    commands_by_build[absl::StrCat(
        "Commit ", known(origin.commit),
        origin.dirty ? " with uncommitted changes" : "",
        origin.study_commit.empty()
            ? ""
            : "; commit of the study " + known(origin.study_commit),
        origin.study_dirty ? " with uncommitted changes" : "", "; compiler ",
        known(origin.compiler), "; build mode ", known(origin.build_mode),
        "; processor ", known(origin.processor), ":")]
                     [known(origin.command, 400)] += records;
  }
  for (const auto& [build, commands] : commands_by_build) {
    document.Add(Paragraph{build, /*is_verbatim=*/true});
    List list;
    for (const auto& [command, records] : commands) {
      if (list.items.size() == kMostCommands) {
        list.items.push_back(absl::StrCat(commands.size() - kMostCommands,
                                          " more, in tables/provenance.csv"));
        break;
      }
      list.items.push_back(
          absl::StrCat(Plural(records, "record"), " from: ", command));
    }
    document.Add(std::move(list));
  }
  document.Add(std::move(table));
}

void WriteGeneralSection(const Rows& rows, Document& document) {
  const std::string& study = rows[0]->labels->study;
  const std::string name = Identifier(Shorten(study));
  document.Add(Heading{1, absl::StrCat("Study: ", Shorten(study))});
  document.Add(Paragraph{absl::StrCat("This section covers ",
                                      Plural(rows.size(), "instance"), ".",
                                      BoundsNote(rows), UnfinishedNote(rows))});
  document.Add(SizesFigure(name + "_sizes", rows));

  const auto label = [](absl::string_view text, const Row& row) {
    if (row.labels->method.empty()) return std::string(text);
    return absl::StrCat(text, " (", row.labels->method, ")");
  };
  std::vector<Curve> curves;
  for (const Rows& method : ByMethod(rows)) {
    for (Curve& curve : Curves(method)) {
      curve.label = label(curve.label, *method[0]);
      curves.push_back(std::move(curve));
    }
  }
  document.Add(ExponentsTable(name + "_exponents", curves));
  for (Column size : WithFurtherSizes({kEdges}, rows)) {
    Table settings = {
        absl::StrCat(name, "_settings_", size == kEdges ? "" : size),
        absl::StrCat("The ", size == kEdges ? "CFLOBDD's edges" : size,
                     ", over the finished instances of each setting."),
        StatisticsColumns({"setting", "mean |B|"})};
    for (const Rows& method : ByMethod(rows)) {
      for (const Rows& setting : BySetting(method)) {
        if (setting.size() < 2) continue;
        settings.rows.push_back(StatisticsCells(
            {TextCell(label(SettingName(*setting[0]), *setting[0])),
             MeanCell(setting, kNodes)},
            setting, size));
      }
    }
    document.Add(std::move(settings));
  }

  const std::vector<Column> sizes = WithFurtherSizes(
      {kNodes, kReducedNodes, kGroupings, kVertices, kEdges, kStoredBytes},
      rows);
  std::vector<std::string> columns = {"function", "variables"};
  for (Column column : sizes) columns.push_back(NameOf(column));
  document.Add(ListOfInstances(name + "_instances", "The instances.", rows,
                               columns, [&](const Row& row) {
                                 std::vector cells = {
                                     TextCell(label(row.name, row)),
                                     CountCell(row.variables)};
                                 for (Column column : sizes) {
                                   cells.push_back(MeanCell({&row}, column));
                                 }
                                 return cells;
                               }));
}

}  // namespace cflobdd::report::internal
