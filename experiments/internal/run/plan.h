// A sweep spelled out as a list of instances: for each part, each method, and
// under it each function or file.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RUN_PLAN_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RUN_PLAN_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "experiments/internal/measure/method.h"
#include "experiments/internal/measure/policy.h"
#include "experiments/internal/records/instance_list.h"
#include "experiments/sweep.pb.h"

namespace cflobdd::internal::experiments {

// Reads a sweep in text format. Errors begin with `source` and the line.
absl::StatusOr<Sweep> ParseSweep(absl::string_view text,
                                 absl::string_view source);

class Plan {
 public:
  // Finds every fault that shows without opening the files to measure. Fails if
  // the plan itself, with its order files, does not fit in `max_memory`.
  static absl::StatusOr<Plan> Of(const Sweep& sweep,
                                 size_t max_memory = Allowance().max_memory);

  const std::string& study() const { return study_; }
  // Changes with the study, the functions and the methods, and with no limit.
  const std::string& digest() const { return digest_; }
  const Record::Outline& outline() const { return instances_.outline(); }
  size_t size() const { return instances_.size(); }
  // What was left out of the directories.
  const std::vector<std::string>& warnings() const { return warnings_; }

  // The plan must outlive the request.
  Request operator[](size_t instance) const;

 private:
  Plan(std::string study, std::vector<Method> methods, InstanceList instances)
      : study_(std::move(study)),
        methods_(std::move(methods)),
        instances_(std::move(instances)) {}

  static absl::StatusOr<Plan> Make(const Sweep& sweep);
  // Checks each instance, and sets the digest.
  absl::Status Survey();

  std::string study_;
  std::string digest_;
  std::vector<Method> methods_;
  InstanceList instances_;
  std::vector<std::string> warnings_;
};

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RUN_PLAN_H_
