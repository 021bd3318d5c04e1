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

namespace cflobdd::internal::report {
namespace {

using enum Column;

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
  const bool has_circuits = std::ranges::any_of(
      data.rows, [](const Row* row) { return !row->kind->diagram.empty(); });
  std::set<std::string> parameters;
  for (const Kind& kind : data.store.kinds()) {
    parameters.insert(kind.parameter_names.begin(), kind.parameter_names.end());
  }
  std::vector<std::string> columns = {
      "study",  "function", "family", "file",          "variables", "seed",
      "sample", "route",    "order",  "decomposition", "method",    "outcome"};
  for (Column column : counts) columns.push_back(NameOf(column));
  for (const std::string& name : parameters) {
    columns.push_back("parameter " + name);
  }
  if (has_circuits) {
    columns.insert(columns.end(),
                   {"equivalent", "equivalent as measured", "outcomes"});
  }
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
    const Kind& kind = *row->kind;
    line.clear();
    for (absl::string_view text : std::initializer_list<absl::string_view>{
             kind.study, row->name, kind.family, kind.file}) {
      add(CsvField(text));
    }
    add_optional(row->variables);
    add_optional(kind.seed);
    add_optional(row->sample);
    for (const std::string* text :
         {&kind.route, &kind.order, &kind.decomposition, &kind.method}) {
      add(CsvField(*text));
    }
    add(NameOf(row->outcome));
    for (Column column : counts) add(row->Digits(column));
    for (const std::string& name : parameters) {
      const double value = row->Parameter(name);
      add(std::isnan(value) ? "" : FormatExactly(value));
    }
    if (has_circuits) {
      for (const auto verdict : {row->equivalent, row->equivalent_as_measured})
        add(!verdict ? "" : *verdict ? "true" : "false");
      add(CsvField(row->outcomes));
    }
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
              {TextCell(row.kind->study), TextCell(MethodName(row)),
               TextCell(SettingName(row)),
               TextCell(Identifier(NameOf(column)))},
              setting, column));
        }
      }
    }
  }
  return Close(file, name);
}

}  // namespace

absl::Status WriteDataFiles(const Dataset& data, OutputDirectory& directory) {
  CFLOBDD_RETURN_IF_ERROR(WriteInstances(data, directory));
  CFLOBDD_RETURN_IF_ERROR(WriteSummary(
      data, "summary.csv",
      WithFurtherSizes({kNodes, kGroupings, kVertices, kEdges, kStoredBytes},
                       data.rows),
      directory));
  // Times are kept apart, so that the other files are the same for every run.
  return WriteSummary(data, "timing.csv", {kMicroseconds}, directory);
}

}  // namespace cflobdd::internal::report
