// Made-up records, and a fixture that aggregates them.

#ifndef CFLOBDD_TESTS_EXPERIMENTS_REPORT_FIXTURE_H_
#define CFLOBDD_TESTS_EXPERIMENTS_REPORT_FIXTURE_H_

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "experiments/internal/records/record_file.h"
#include "experiments/internal/report/report.h"
#include "experiments/topics/reports.h"
#include "gtest/gtest.h"

namespace cflobdd::report::internal {

using ::cflobdd::internal::experiments::Encode;
using ::cflobdd::internal::experiments::EncodingOfPath;

namespace fs = std::filesystem;
using Records = std::vector<Record>;

// A finished instance of a family.
inline Record Make(
    const std::string& study, const std::string& family,
    const std::vector<std::pair<std::string, double>>& parameters,
    uint64_t nodes, const absl::AlphaNum& edges) {
  Record record;
  record.set_schema_version(1);
  record.set_study(study);
  record.set_outcome(Record::OK);
  Record::Function& function = *record.mutable_function();
  function.set_name(family);
  function.set_family(family);
  for (const auto& [name, value] : parameters) {
    absl::StrAppend(function.mutable_name(), ":", name, "=", value);
    Record::Parameter& parameter = *function.add_parameters();
    parameter.set_name(name);
    parameter.set_value(value);
    if (name == "variables") function.set_variables(value);
  }
  if (nodes > 0) record.mutable_bdd()->set_nodes(nodes);
  record.mutable_cflobdd()->set_groupings(3);
  record.mutable_cflobdd()->set_vertices("5");
  record.mutable_cflobdd()->set_edges(std::string(edges.Piece()));
  return record;
}

inline Record Sample(double density, int sample, int edges) {
  Record record = Make("random_functions", "cnf",
                       {{"variables", 20}, {"density", density}}, 10, edges);
  record.mutable_function()->set_sample(sample);
  return record;
}

inline Record AtLimit(Record record) {
  record.set_outcome(Record::MEMORY_LIMIT);
  record.clear_cflobdd();
  return record;
}

// The twelve instances of one sweep, from a run in three shards.
inline Records Sweep() {
  Records records;
  for (int i = 0; i < 12; ++i) {
    const int setting = 1 + i / 4;
    Record& record = records.emplace_back(Sample(setting, i % 4, 10 * i));
    record.mutable_place()->set_sweep("abc");
    record.mutable_place()->set_instance(i);
    record.mutable_place()->set_instances(12);
    record.mutable_place()->set_parts(1);
    record.mutable_provenance()->set_shard(i % 3);
    record.mutable_provenance()->set_shards(3);
  }
  return records;
}

class ReportTest : public testing::Test {
 protected:
  ReportTest() {
    fs::remove_all(root_);
    fs::create_directories(root_);
  }

  // Writes each list to a file, in the two encodings by turns, and aggregates.
  absl::Status Try(const std::vector<Records>& files,
                   const std::vector<std::string>& group_by = {}) {
    std::ostringstream progress;
    ReportOptions options = {{}, root_ / "out", group_by, &progress};
    for (const Records& records : files) {
      const size_t i = options.record_paths.size();
      const std::string path =
          root_ / absl::StrCat(i, i % 2 ? ".jsonl" : ".binpb");
      std::ofstream file(path);
      for (const Record& record : records) {
        file << Encode(record, *EncodingOfPath(path));
      }
      file << tail_;
      options.record_paths.push_back(path);
    }
    AddTopicReports();
    const absl::Status status = WriteReport(options);
    said_ = progress.str();
    return status;
  }

  void Aggregate(const std::vector<Records>& files,
                 const std::vector<std::string>& group_by = {}) {
    const absl::Status status = Try(files, group_by);
    ASSERT_TRUE(status.ok()) << status;
  }

  std::string Refusal(const Records& records,
                      const std::vector<std::string>& group_by = {}) {
    return std::string(Try({records}, group_by).message());
  }

  std::string File(const std::string& name) {
    std::ostringstream text;
    text << std::ifstream(root_ / "out" / name).rdbuf();
    return text.str();
  }

  // The given column of a table whose fields need no quotes.
  std::vector<std::string> Column(const std::string& table,
                                  const std::string& column) {
    std::vector<std::string> values, header;
    const std::string text = File("tables/" + table + ".csv");
    for (absl::string_view line :
         absl::StrSplit(text, '\n', absl::SkipEmpty())) {
      const std::vector<std::string> fields = absl::StrSplit(line, ',');
      if (header.empty()) {
        header = fields;
      } else {
        // From the right, since the first field may be a name with a comma.
        values.push_back(
            fields.rbegin()[std::find(header.rbegin(), header.rend(), column) -
                            header.rbegin()]);
      }
    }
    return values;
  }

  const fs::path root_ = fs::path(testing::TempDir()) / "report";
  std::string tail_, said_;
};

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_TESTS_EXPERIMENTS_REPORT_FIXTURE_H_
