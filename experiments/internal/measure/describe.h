// From the libraries' results to the fields of a record.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_DESCRIBE_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_DESCRIBE_H_

#include <string>

#include "absl/status/status.h"
#include "absl/time/clock.h"
#include "bdd/quasi_reduced.h"
#include "cflobdd/cflobdd.h"
#include "convert/check_result.h"
#include "experiments/record.pb.h"

namespace cflobdd::internal::experiments {

Record::Size Describe(const PaperSize& size);
Record::Bdd Describe(const BddSize& size);
Record::Cflobdd Describe(const CflobddSize& size);

// A failed check also sets the outcome.
void AddCheck(const CheckResult& result, Record& record);

void AddNote(const std::string& note, Record& record);

// Makes an error Aborted, which gives the outcome ERROR, unless it is a limit
// or a cancellation. The message then says whose code has failed.
absl::Status Blame(absl::string_view whose, const absl::Status& status);

// Encoding a record cannot be stopped, so this says beforehand whether the
// process has the memory for it.
absl::Status AdmitEncoding(const Record& record);

// The fields of Record::Timing that a stopwatch can add to.
enum Phase {
  kBddSeconds,
  kOrderSeconds,
  kConvertSeconds,
  kApplySeconds,
  kCountSeconds,
  kCheckSeconds,
};

// Adds the time for which it lives to one phase of the record.
class Stopwatch {
 public:
  Stopwatch(Record& record, Phase phase)
      : timing_(*record.mutable_timing()), phase_(phase) {}
  ~Stopwatch();

 private:
  Record::Timing& timing_;
  Phase phase_;
  absl::Time start_ = absl::Now();
};

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_DESCRIBE_H_
