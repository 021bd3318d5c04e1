// What the limits cover, and what is tried when one is reached. All measuring
// comes through here.
//
// Time. Each function has the whole time limit, and the first one's clock
// starts before its file is read and an order for all is found. A total or a
// saved file gets what the last function has left. All that also ends at the
// limit for the whole file.
//
// Memory. Each job has an equal share. Then:
//
//  1. A subject that outgrows its share waits until the other jobs have
//     finished theirs, and starts again with all the memory. So the records do
//     not depend on the number of jobs.
//  2. A function that does not fit beside the others of its subject is tried
//     again with those dropped. There is then no total.
//  3. Only after that is it recorded as past the memory limit.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_POLICY_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_POLICY_H_

#include <atomic>
#include <cstddef>
#include <functional>
#include <limits>
#include <memory>
#include <mutex>
#include <shared_mutex>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/time/time.h"
#include "experiments/internal/measure/measurer.h"
#include "experiments/internal/measure/method.h"
#include "formats/saved.h"

namespace cflobdd::internal::experiments {

struct Allowance {
  // For all jobs together.
  size_t max_memory = std::numeric_limits<size_t>::max();
  // For each function.
  absl::Duration time_limit = absl::InfiniteDuration();
  const std::atomic<bool>* cancel = nullptr;
  // Cores that no job uses, which any job may borrow.
  std::atomic<int>* idle_cores = nullptr;
  // For all functions of a subject together.
  absl::Duration file_time_limit = absl::InfiniteDuration();
};

// One subject to measure.
struct Request {
  // What its one record names, if it cannot be read within the limits.
  Record::Function function;
  const Method* method;
  std::function<absl::StatusOr<std::unique_ptr<Measurer>>()> read;
  // Standard input and pipes cannot.
  bool can_be_read_again = true;
  // Whether the other jobs wait meanwhile, whatever memory it needs.
  bool runs_alone = false;
};

// Where the results go. After a new start, the calls begin again too.
struct Receiver {
  // An error refuses the subject.
  std::function<absl::Status(const Subject&)> begin;
  // Whether to leave a function out, and so out of the total. May be empty.
  std::function<bool(size_t function)> skips;
  // Gets each function in turn, whatever its outcome, and their number.
  std::function<void(Findings&, size_t functions)> take;
  // Hears that the subject could not be read within the limits, before `take`
  // gets the record of that. May be empty.
  std::function<void(const absl::Status&)> unread;
  // Gets all the diagrams at the end, within the limits. May be empty.
  std::function<absl::Status(const DiagramFile&)> save;
  // Whether `take` looks at the diagrams, and not only at the record.
  bool takes_diagrams = true;
};

// Threads may share one, up to `jobs` at a time.
class Policy {
 public:
  explicit Policy(const Allowance& allowance, size_t jobs = 1);

  // A limit that a function reaches is an outcome of its record, and so is an
  // exception or an Aborted error. The error that is returned is a bad input, a
  // cancellation, or a limit that kept `save` from its work.
  absl::Status Measure(const Request& request, const Receiver& receiver);

  // Runs other work under rule 1. It must be able to start again.
  absl::Status Share(absl::FunctionRef<absl::Status()> work);

 private:
  // Calls attempt(shares) beside the other jobs, and if need be alone.
  absl::Status InRoom(bool is_alone,
                      absl::FunctionRef<absl::Status(size_t)> attempt);

  Allowance allowance_;
  size_t jobs_;
  // Jobs share the room, or one has it alone. While one waits for that, it
  // holds the door, so that no other enters.
  std::mutex door_;
  std::shared_mutex room_;
};

// A record with the outcome OK, and nothing measured yet. `usual` is as for
// Describe.
Record BlankRecord(const Record::Function& function, const Method& method,
                   const Grammar& usual = {});

// Runs other work within limits, and says if they stopped it.
absl::Status Confine(size_t max_memory, absl::FunctionRef<void()> work);
absl::Status Confine(size_t max_memory, Budget& clock,
                     absl::FunctionRef<void()> work);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_POLICY_H_
