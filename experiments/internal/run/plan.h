// A sweep spelled out as a list of instances: for each part, each method, and
// under it each function or file.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RUN_PLAN_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RUN_PLAN_H_

#include <cstddef>
#include <string>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "experiments/internal/measure/method.h"
#include "experiments/internal/measure/subject.h"
#include "experiments/sweep.pb.h"
#include "families/family.h"

namespace cflobdd::internal {

// Reads a sweep in text format. Errors begin with `source` and the line.
absl::StatusOr<Sweep> ParseSweep(absl::string_view text,
                                 absl::string_view source);

class Plan {
 public:
  // Finds every fault that shows without opening the files to measure.
  static absl::StatusOr<Plan> Of(const Sweep& sweep);

  const std::string& study() const { return study_; }
  // Changes with the study, the functions and the methods, and with no limit.
  const std::string& digest() const { return digest_; }
  size_t size() const { return instances_.size(); }

  const Method& method(size_t instance) const {
    return methods_[instances_[instance].method];
  }
  bool IsFile(size_t instance) const;
  // Reads the file, if the instance is one.
  absl::StatusOr<Subject> SubjectOf(size_t instance) const;

 private:
  struct File {
    std::string path;
  };
  struct Expression {
    std::string text;
  };
  using Source = std::variant<Member, Expression, File>;
  struct Instance {
    size_t source;
    size_t method;
  };

  Plan() = default;

  absl::Status AddSources(const Sweep::Part& part);
  absl::Status AddInstances(size_t first_source, Method method);
  std::string Digest() const;

  std::string study_;
  std::string digest_;
  std::vector<Source> sources_;
  std::vector<Method> methods_;
  std::vector<Instance> instances_;
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RUN_PLAN_H_
