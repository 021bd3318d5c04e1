// The kinds of diagram that can be measured. Each is one file in kinds/, which
// defines the function that is named after it: bdd.cc defines BddKind().

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_KIND_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_KIND_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "experiments/internal/measure/workbench.h"

namespace cflobdd::internal {

struct DiagramKind {
  // What --also calls it.
  std::string name;
  // Builds the function's diagram within the workbench's budget, and puts its
  // sizes into the record.
  absl::Status (*measure)(Workbench& bench, Findings& findings);
};

const std::vector<DiagramKind>& DiagramKinds();
std::vector<std::string> DiagramKindNames();

}  // namespace cflobdd::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_KIND_H_
