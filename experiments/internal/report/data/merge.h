// Makes a report independent of how often an instance was run, and of how its
// records were spread over files.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_MERGE_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_MERGE_H_

#include <vector>

#include "experiments/internal/report/data/dataset.h"

namespace cflobdd::report::internal {

// Fills `rows` and `conflicting` from the store, and counts what it drops.
void MergeInstances(Dataset& data);

// Sorts them. Drops repeats, and a total of fewer outputs than another run of
// the same request reached.
void MergeTotals(std::vector<Total>& totals);

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_MERGE_H_
