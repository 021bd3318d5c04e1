#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_WARNINGS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_WARNINGS_H_

#include <cstdint>
#include <map>
#include <set>
#include <string>

#include "experiments/internal/report/data/dataset.h"

namespace cflobdd::report::internal {

// Warns of what the tables cannot show.
class Caveats {
 public:
  // Call this for every record.
  void Add(const Record& record);
  // Adds to the warnings of a dataset whose rows are complete.
  void Warn(Dataset& data) const;

 private:
  std::map<std::string, std::set<uint32_t>> versions_;
  std::set<std::string> skipped_;
  uint64_t records_with_skips_ = 0;
};

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_WARNINGS_H_
