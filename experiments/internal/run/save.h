// What --save does.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RUN_SAVE_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RUN_SAVE_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/internal/run/plan.h"

namespace cflobdd::internal::experiments {

// Refuses, before any work is done, what could not be saved at the end.
absl::Status CheckSavable(const Plan& plan, const std::string& path,
                          const std::string& record_path, bool may_replace);
absl::Status CheckSavable(const Subject& subject, const Method& method,
                          const std::string& path);

// Writes the diagrams in the format of the path, and returns any warnings.
absl::StatusOr<std::vector<std::string>> SaveDiagrams(const DiagramFile& file,
                                                      const std::string& path);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RUN_SAVE_H_
