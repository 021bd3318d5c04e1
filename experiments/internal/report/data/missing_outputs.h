// The rows for what is missing of files. A sweep knows a file only by its path,
// so the number of its outputs comes from whichever run got furthest.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_MISSING_OUTPUTS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_MISSING_OUTPUTS_H_

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "experiments/internal/report/data/coverage.h"
#include "experiments/internal/report/data/row.h"

namespace cflobdd::report::internal {

// The detail of a row that stands for no record.
inline constexpr char kNoRecord[] = "its sweep has no record of it";

class MissingOutputs {
 public:
  explicit MissingOutputs(RowStore& store) : store_(store) {}

  // Notes that a sweep asked for these outputs of a file, or for all if there
  // are none, and what came of it. `unread` is the record of a limit that
  // stopped the reading, or null.
  void Add(Labels asked, std::vector<std::string> outputs,
           const std::vector<Coverage::Part>& present, const Record* unread);

  // Adds a row for each output that no run has recorded. A file whose outputs
  // are not known gets one row.
  void AddRows();

 private:
  struct Progress {
    const Row* example = nullptr;
    uint32_t outputs = 0;
    std::set<uint32_t> recorded;
    std::optional<Record> unread;
  };

  void AddRow(const Labels* labels, const Progress& progress,
              const std::string& name, uint32_t part);

  RowStore& store_;
  std::map<std::pair<Labels, std::vector<std::string>>, Progress> requests_;
};

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_MISSING_OUTPUTS_H_
