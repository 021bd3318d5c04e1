#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_SIMULATION_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_SIMULATION_H_

#include "absl/status/status.h"
#include "experiments/internal/measure/workbench.h"

namespace cflobdd::internal {

// In place of the usual steps: simulates the subject's quantum circuit, or
// compares its two.
absl::Status RunCircuit(const Workbench& bench, Record& record);

// Whether it is a circuit whose run may split into branches.
bool MeasuresMidway(const Subject& subject);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_SIMULATION_H_
