// All that the policy knows of what it measures. steps.h has the measurer of
// functions, and a topic may bring one for another kind of subject.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_MEASURER_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_MEASURER_H_

#include <any>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "base/order.h"
#include "bdd/quasi_reduced.h"
#include "cflobdd/cflobdd.h"
#include "experiments/record.pb.h"
#include "formats/saved.h"

namespace cflobdd::internal::experiments {

// What one instance of a sweep holds. It gets a record for each function.
struct Subject {
  // For messages.
  std::string name;
  std::vector<Record::Function> functions;
  std::vector<std::string> warnings;
  // The default decomposition.
  Grammar grammar;
};

// What is known of one function so far. Each step adds to it. A handle that was
// not built is a failed one.
struct Findings {
  size_t function = 0;  // Its index in the subject.
  Record record;
  Order order;  // Empty for the order of declaration.
  Bdd bdd;
  std::optional<QuasiReducedBdd> layered;
  Cflobdd cflobdd;
  // With the route `both`, the one that was not converted.
  Cflobdd by_apply;
  // What further kinds of diagram have left for --save, by their names.
  std::map<std::string, std::any> others;
};

// What the policy allows.
struct Terms {
  std::shared_ptr<Budget> budget;
  // For all jobs together.
  size_t max_memory;
  // Whether anyone will look at the diagrams, and not only at the records.
  bool needs_diagrams;
};

// Any method may stop at a limit.
class Measurer {
 public:
  virtual ~Measurer() = default;

  virtual const Subject& subject() const = 0;

  // Comes before Measure. Fails if the method does not suit the subject.
  virtual absl::Status Prepare(const Terms& terms) = 0;
  // Keeps what it has found even if it fails. If `alone`, it keeps nothing for
  // the functions yet to come.
  virtual absl::Status Measure(bool alone, Findings& findings) = 0;
  // What else to try after a limit: ", or fewer --sift_steps".
  virtual std::string Advice(const Record& record) const = 0;

  // The rest is for subjects of several functions, and for --save.

  // Frees what is kept of the finished functions, so there will be no total.
  virtual void Drop() {}
  virtual absl::Status AddTotal(Record& /*record*/) { return absl::OkStatus(); }
  // Ends the measuring. Gives nothing unless every diagram is there.
  virtual absl::StatusOr<std::optional<DiagramFile>> TakeDiagrams() {
    return std::nullopt;
  }
};

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_MEASURER_H_
