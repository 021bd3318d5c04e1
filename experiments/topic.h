// What a topic can bring to a program. experiments/experiment.h makes the
// program, and examples/programs/my_study.cc has each part.
//
// The functions here are called from several threads at once. If one throws or
// returns an error, the function that was being measured gets the outcome ERROR
// and the run goes on. A ResourceExhausted or DeadlineExceeded error, such as a
// spent budget gives, becomes MEMORY_LIMIT or TIME_LIMIT.

#ifndef CFLOBDD_EXPERIMENTS_TOPIC_H_
#define CFLOBDD_EXPERIMENTS_TOPIC_H_

#include <gmpxx.h>

#include <any>
#include <functional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "base/order.h"
#include "bdd/bdd.h"
#include "bdd/quasi_reduced.h"
#include "cflobdd/cflobdd.h"
#include "convert/check_result.h"
#include "experiments/record.pb.h"
#include "experiments/section.h"
#include "families/family.h"

namespace cflobdd {

// One function while it is being measured. Only the library derives from this.
class Trial {
 public:
  virtual ~Trial() = default;

  // The function's diagrams, which are built if they are not there yet. Their
  // variables are the positions of the order, padding included.
  virtual absl::StatusOr<QuasiReducedBdd> ToLayers() = 0;
  virtual Bdd ToBdd() = 0;
  virtual Cflobdd ToCflobdd() = 0;
  // Whether ToLayers would return at once.
  virtual bool has_layers() const = 0;

  // The variable at each position. Empty for the order of declaration.
  virtual const Order& order() const = 0;
  // For managers of your own. A long loop should also give up when
  // `budget->CheckTime()` fails, since nothing else can stop it.
  virtual ManagerOptions options() const = 0;
  // Whether --check was given.
  virtual bool is_checking() const = 0;
  // The kind of diagram may keep anything here for the next output of the same
  // file. It starts empty, and is emptied when memory is short.
  virtual std::any& state() = 0;

  // What is known so far, starting with `function` and `method`.
  virtual Record& record() = 0;
  // The name must be among the `sizes` of the kind, and the size at least 0.
  virtual void SetSize(absl::string_view name, const mpz_class& size) = 0;
  // Each check needs a name of its own. A failed one sets the outcome.
  virtual void AddCheck(const CheckResult& result) = 0;
};

struct DiagramKind {
  // What --also calls it.
  std::string name;
  // The names of its columns, such as "tree leaves".
  std::vector<std::string> sizes;
  std::function<absl::Status(Trial&)> measure;
};

// What --sweep=NAME runs, unless there is a file of that name.
struct NamedSweep {
  std::string name;
  // In the text format of sweep.proto.
  std::string text;
};

struct Topic {
  // families/define.h helps to write them.
  std::vector<Family> families;
  std::vector<DiagramKind> kinds;
  // With --check, each is called for each function, and calls AddCheck.
  std::vector<std::function<absl::Status(Trial&)>> checks;
  std::vector<report::Section> sections;
  std::vector<NamedSweep> sweeps;
};

}  // namespace cflobdd

#endif  // CFLOBDD_EXPERIMENTS_TOPIC_H_
