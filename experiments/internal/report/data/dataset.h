// The rows of some files of records, with each instance once.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_DATASET_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_DATASET_H_

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/internal/report/data/row.h"

namespace cflobdd::report::internal {

// The records that one command made with one build.
struct Origin {
  auto operator<=>(const Origin&) const = default;

  std::string commit;
  bool dirty;
  std::string compiler, build_mode, processor, command;
  // Of a user's own program.
  std::string study_commit;
  bool study_dirty;
  // Of a function from Python.
  std::string function_code;
};

// The outputs of a file together.
struct Total {
  const Labels* labels;
  uint32_t asked_outputs;
  Record::Total counts;
};

struct Dataset {
  // One for each instance, ordered by study, file, family, parameters and
  // sample, whatever the order of the records. An instance that a sweep lacks
  // has one too.
  Rows rows;
  // Every record of the instances whose outcome is kConflict.
  Rows conflicting;
  std::vector<Total> totals;
  std::vector<std::string> paths;
  std::map<Origin, uint64_t> records_by_origin;
  uint64_t records = 0;
  uint64_t duplicates = 0;
  // Records of a limit, for an instance that another record has finished.
  uint64_t superseded = 0;
  // Torn files, missing shards, mixed commits, conflicts and limits, in
  // sentences.
  std::vector<std::string> warnings;

  RowStore store;
};

absl::StatusOr<std::unique_ptr<Dataset>> ReadDataset(
    const std::vector<std::string>& paths);

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_DATASET_H_
