#include "experiments/internal/report/sections/data_files.h"

#include <algorithm>
#include <cmath>
#include <fstream>

#include "absl/strings/str_cat.h"
#include "base/internal/files.h"
#include "base/internal/macros.h"
#include "experiments/internal/report/render/escape.h"
#include "experiments/internal/report/render/render.h"
#include "experiments/internal/report/sections/analysis.h"
#include "experiments/internal/report/sections/summaries.h"

namespace cflobdd::report::internal {
namespace {

using ::cflobdd::internal::FileError;
using ::cflobdd::internal::FormatExactly;
using ::cflobdd::internal::experiments::ColumnGroup;
using ::cflobdd::internal::experiments::ColumnGroups;
using ::cflobdd::internal::experiments::ColumnRule;

absl::Status Close(std::ofstream& file, const std::string& name) {
  file.close();
  return file ? absl::OkStatus() : FileError(name, "write");
}

// A line for each instance, with a column for each parameter that any has.
absl::Status WriteInstances(const Dataset& data, OutputDirectory& directory) {
  std::vector<Column> counts = WithFurtherSizes(
      {kNodes, kReducedNodes, kBddStoredBytes, kGroupings, kVertices, kEdges,
       kStoredBytes, kGroupingsBound, kVerticesBound, kEdgesBound, kModels},
      data.rows);
  for (Column count : FurtherCounts(data.rows)) counts.push_back(count);
  // If one answer of a group is there, all get a column.
  const std::vector<Column> given = ColumnsOf(data.rows, {Role::kAnswer});
  std::vector<Column> answers;
  for (const ColumnGroup& group : ColumnGroups()) {
    if (std::ranges::find_first_of(group.columns, given, {},
                                   &ColumnRule::name) == group.columns.end())
      continue;
    for (const ColumnRule& rule : group.columns) {
      if (rule.role == Role::kAnswer) answers.push_back(rule.name);
    }
  }
  std::set<std::string> parameters;
  for (const Labels& labels : data.store.labels()) {
    parameters.insert(labels.parameter_names.begin(),
                      labels.parameter_names.end());
  }
  std::vector<std::string> columns = {
      "study",  "function", "family", "file",          "variables", "seed",
      "sample", "route",    "order",  "decomposition", "method",    "outcome"};
  for (Column column : counts) columns.push_back(NameOf(column));
  for (const std::string& name : parameters) {
    columns.push_back("parameter " + name);
  }
  for (Column column : answers) columns.push_back(NameOf(column));
  columns.push_back("detail");

  std::ofstream file(directory.Add("records.csv"), std::ios::binary);
  file << CsvHeader(columns);
  std::string line;
  const auto add = [&](absl::string_view field) {
    absl::StrAppend(&line, field, ",");
  };
  const auto add_optional = [&](const std::optional<uint64_t>& number) {
    add(number ? absl::StrCat(*number) : "");
  };
  for (const Row* row : data.rows) {
    const Labels& labels = *row->labels;
    line.clear();
    for (absl::string_view text : std::initializer_list<absl::string_view>{
             labels.study, row->name, labels.family, labels.file}) {
      add(CsvField(text));
    }
    add_optional(row->variables);
    add_optional(labels.seed);
    add_optional(row->sample);
    for (const std::string* text : {&labels.route, &labels.order,
                                    &labels.decomposition, &labels.method}) {
      add(CsvField(*text));
    }
    add(NameOf(row->outcome));
    for (Column column : counts) add(row->Digits(column));
    for (const std::string& name : parameters) {
      const double value = row->Parameter(name);
      add(std::isnan(value) ? "" : FormatExactly(value));
    }
    for (Column column : answers) add(CsvField(row->Digits(column)));
    file << line << CsvField(row->Detail()) << '\n';
  }
  return Close(file, "records.csv");
}

// A line for each study, method, setting and measure.
absl::Status WriteSummary(const Dataset& data, const std::string& name,
                          const std::vector<Column>& columns,
                          OutputDirectory& directory) {
  std::ofstream file(directory.Add(name), std::ios::binary);
  file << CsvHeader(
      StatisticsColumns({"study", "method", "setting", "measure"}));
  for (const Rows& study : ByStudy(data.rows)) {
    for (const Rows& method : ByMethod(study)) {
      for (const Rows& setting : BySetting(method)) {
        const Row& row = *setting[0];
        for (Column column : columns) {
          file << CsvLine(StatisticsCells(
              {TextCell(row.labels->study), TextCell(MethodName(row)),
               TextCell(SettingName(row)),
               TextCell(Identifier(NameOf(column)))},
              setting, column));
        }
      }
    }
  }
  return Close(file, name);
}

// A line for each file with several outputs, under each method.
absl::Status WriteTotals(const Dataset& data, OutputDirectory& directory) {
  if (data.totals.empty()) return absl::OkStatus();
  Table table = {
      "totals",
      "The finished outputs of each file together, with what they share "
      "counted once. A file has no row if it has one output, if each output "
      "has an order of its own, or if the outputs did not fit together.",
      {"study", "file", "method", "outputs", "outputs asked for",
       "reduced nodes", "BDD stored bytes", "groupings", "vertices", "edges",
       "stored bytes"}};
  const auto positive = [](uint64_t count) {
    return count == 0 ? CountCell("") : CountCell(count);
  };
  for (const auto& [labels, asked, total] : data.totals) {
    const Record::Cflobdd& cflobdd = total.cflobdd();
    table.rows.push_back(
        {TextCell(labels->study), TextCell(labels->file),
         TextCell(MethodName({.labels = labels})), CountCell(total.outputs()),
         CountCell(asked), positive(total.reduced_nodes()),
         positive(total.bdd_stored_bytes()), positive(cflobdd.groupings()),
         CountCell(cflobdd.vertices()), CountCell(cflobdd.edges()),
         positive(cflobdd.stored_bytes())});
  }
  CFLOBDD_RETURN_IF_ERROR(directory.Write("tables/totals.tex", ToLatex(table)));
  return directory.Write("tables/totals.csv", ToCsv(table));
}

}  // namespace

absl::Status WriteDataFiles(const Dataset& data, OutputDirectory& directory) {
  CFLOBDD_RETURN_IF_ERROR(WriteInstances(data, directory));
  CFLOBDD_RETURN_IF_ERROR(WriteTotals(data, directory));
  CFLOBDD_RETURN_IF_ERROR(WriteSummary(
      data, "summary.csv",
      WithFurtherSizes({kNodes, kGroupings, kVertices, kEdges, kStoredBytes},
                       data.rows),
      directory));
  // Times are kept apart, so that the other files are the same for every run.
  return WriteSummary(data, "timing.csv", {kMicroseconds}, directory);
}

}  // namespace cflobdd::report::internal
