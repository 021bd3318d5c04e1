#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_SECTIONS_DATA_FILES_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_SECTIONS_DATA_FILES_H_

#include "absl/status/status.h"
#include "experiments/internal/report/data/dataset.h"
#include "experiments/internal/report/render/output_directory.h"

namespace cflobdd::report::internal {

// Writes the CSV files that cover all studies, a line at a time: records.csv
// with every instance, and summary.csv and timing.csv with every setting.
absl::Status WriteDataFiles(const Dataset& data, OutputDirectory& directory);

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_SECTIONS_DATA_FILES_H_
