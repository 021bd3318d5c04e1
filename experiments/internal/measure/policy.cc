#include "experiments/internal/measure/policy.h"

#include <algorithm>
#include <memory>
#include <optional>

#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "base/internal/macros.h"
#include "base/internal/process_memory.h"
#include "base/internal/stop.h"
#include "experiments/internal/measure/collection.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/simulation.h"
#include "experiments/internal/measure/steps.h"
#include "experiments/internal/records/record_file.h"

namespace cflobdd::internal {
namespace {

// What building and converting a BDD takes at least, for each variable that it
// reads.
constexpr size_t kBddBytesPerVariable = 128;

// Reading and the total get this long, however short the limit is. So each
// output of a small file has its record.
constexpr absl::Duration kLeastTime = absl::Milliseconds(250);

// "Try a larger --max_memory, or another order, such as --order=dfs."
std::string Advice(const absl::Status& limit, const Method& method,
                   const Record& record, bool measures_midway) {
  std::string advice = absl::IsResourceExhausted(limit)
                           ? "Try a larger --max_memory"
                           : "Try a longer --time_limit";
  const Record::Function& function = record.function();
  if (!function.file().empty() && !function.has_file_crc32())
    return advice + ".";
  if (method.simulation) {
    if (method.simulation->numbers() == "exact")
      advice += ", or --numbers=float";
    if (measures_midway && method.simulation->most_likely() > 0) {
      advice +=
          ". The most likely outcomes need every branch of the measurements "
          "midway, while --shots=1000 with --most_likely=0 follows only a few";
    }
    return advice + ".";
  }
  if (record.timing().not_tried()) return "To try it, pick it with --outputs.";
  if (method.check && record.timing().check_seconds() > 0)
    return advice + ", or leave out --check.";
  if (method.counts_steps() && record.timing().order_seconds() > 0)
    return advice + ", or fewer --sift_steps.";
  return absl::StrCat(
      advice, ", or another order, such as --order=",
      NameOf(method.ordering == Ordering::kDepthFirst ? Ordering::kFile
                                                      : Ordering::kDepthFirst),
      ".");
}

// One pass over one subject, with one share of the memory. If there are several
// shares, a lack of memory ends it with that error.
class Pass {
 public:
  Pass(const Request& request, const Receiver& receiver,
       const Allowance& allowance, size_t shares)
      : request_(request),
        method_(*request.method),
        receiver_(receiver),
        allowance_(allowance),
        shares_(shares),
        budget_(std::make_shared<Budget>(
            Limits{.max_memory = allowance.max_memory / shares,
                   .cancel = allowance.cancel,
                   .idle_cores = allowance.idle_cores})) {}

  absl::Status Run() && {
    StartClock();
    if (const absl::Status status = Read(); !status.ok())
      return IsFinal(status) ? RecordUnread(status) : status;
    CFLOBDD_RETURN_IF_ERROR(receiver_.begin(subject_));
    for (size_t function = 0; function < functions(); ++function) {
      if (receiver_.skips && receiver_.skips(function)) continue;
      if (function > 0) StartClock();
      CFLOBDD_RETURN_IF_ERROR(MeasureFunction(function));
    }
    return receiver_.save ? Limited([&] { return Save(); }) : absl::OkStatus();
  }

 private:
  size_t functions() const { return subject_.functions.size(); }

  void StartClock() {
    budget_->SetDeadline(absl::Now() + allowance_.time_limit);
  }

  // Whether it is a limit that more memory of this run would not lift.
  bool IsFinal(const absl::Status& status) const {
    return absl::IsDeadlineExceeded(status) ||
           (absl::IsResourceExhausted(status) && shares_ == 1);
  }

  absl::Status Limited(absl::FunctionRef<absl::Status()> work) {
    const ProcessLimit limit(allowance_.max_memory, shares_);
    const Watch watch(*budget_);
    const absl::Status status = ResultOrStop(work);
    process_refusals_ += limit.refusals();
    return status;
  }

  absl::Status Read() {
    Budget reading({.deadline = std::max(budget_->limits().deadline,
                                         absl::Now() + kLeastTime),
                    .cancel = allowance_.cancel});
    const absl::Status status = Limited([&] {
      const Watch watch(reading);
      CFLOBDD_ASSIGN_OR_RETURN(subject_, request_.read());
      return absl::OkStatus();
    });
    return absl::IsDeadlineExceeded(status) ? budget_->CheckTime() : status;
  }

  Findings NewFindings(size_t index, const Record::Function& function) const {
    Findings findings = {.function = index};
    findings.record = BlankRecord(function, method_, subject_.grammar);
    return findings;
  }

  void RecordLimit(const absl::Status& limit, absl::string_view where,
                   Record& record) const {
    record.clear_order();
    if (record.has_circuit()) record.mutable_circuit()->clear_counts();
    // No limit may hide a failed check.
    if (record.outcome() == Record::CHECK_FAILED) return;
    record.set_outcome(absl::IsResourceExhausted(limit) ? Record::MEMORY_LIMIT
                                                        : Record::TIME_LIMIT);
    Record::Timing& timing = *record.mutable_timing();
    timing.set_not_tried(WasNotTried(limit));
    timing.set_limit(
        absl::StrCat(where, limit.message(), ". ",
                     Advice(limit, method_, record, MeasuresMidway(subject_))));
  }

  absl::Status RecordUnread(const absl::Status& limit) {
    Findings findings = NewFindings(0, request_.function);
    RecordLimit(limit, "while reading the input, ", findings.record);
    if (receiver_.unread)
      receiver_.unread({limit.code(), findings.record.timing().limit()});
    receiver_.take(findings, 1);
    return receiver_.save ? Save() : absl::OkStatus();
  }

  absl::Status MeasureFunction(size_t function) {
    const absl::Time start = absl::Now();
    Findings findings;
    absl::Status status = Attempt(function, /*alone=*/false, findings);
    if (absl::IsResourceExhausted(status) && IsFinal(status) &&
        functions() > 1 && !WasNotTried(status)) {
      findings = {};
      DropEverything();
      status = Attempt(function, /*alone=*/true, findings);
      // It may have stopped anywhere in the builders' own bookkeeping.
      if (!status.ok()) DropEverything();
    }
    if (IsFinal(status)) {
      RecordLimit(status, "", findings.record);
    } else if (!status.ok()) {
      const std::string& name =
          bench_ ? findings.record.function().name() : subject_.name;
      return {status.code(), absl::StrCat(name, ": ", status.message())};
    }
    Record::Timing& timing = *findings.record.mutable_timing();
    timing.set_total_seconds(absl::ToDoubleSeconds(absl::Now() - start));
    timing.set_peak_bytes(budget_->peak_memory());
    if (function + 1 == functions() && functions() > 1 && !method_.searches())
      CFLOBDD_RETURN_IF_ERROR(AddTotal(findings.record));
    receiver_.take(findings, functions());
    return absl::OkStatus();
  }

  absl::Status Attempt(size_t function, bool alone, Findings& findings) {
    findings = NewFindings(function, subject_.functions[function]);
    const size_t refusals = budget_->refusals() + process_refusals_;
    CFLOBDD_RETURN_IF_ERROR(Limited([&] {
      if (!bench_) CFLOBDD_RETURN_IF_ERROR(SetUpWorkbench());
      bench_->thrift().alone = alone;
      CFLOBDD_RETURN_IF_ERROR(RunSteps(*bench_, findings));
      if (kept_) kept_->Add(findings);
      return absl::OkStatus();
    }));
    // A check that was skipped for want of memory might run with all of it.
    if (shares_ > 1 && HasSkippedCheck(findings.record) &&
        budget_->refusals() + process_refusals_ > refusals)
      return absl::ResourceExhaustedError("the checks need more memory");
    return absl::OkStatus();
  }

  static bool HasSkippedCheck(const Record& record) {
    return std::any_of(record.checks().begin(), record.checks().end(),
                       [](const Record::Check& check) {
                         return check.result() == Record::Check::SKIPPED;
                       });
  }

  absl::Status SetUpWorkbench() {
    CFLOBDD_ASSIGN_OR_RETURN(bench_,
                             Workbench::Create(subject_, method_, budget_));
    bench_->thrift().without_bdd =
        subject_.prefers_cflobdd() && method_.route == Route::kConvert &&
        !method_.searches() &&
        subject_.variables > allowance_.max_memory / kBddBytesPerVariable;
    bench_->thrift().may_drop_layers =
        !receiver_.takes_diagrams && !receiver_.save && functions() == 1;
    // Functions in orders of their own have nothing to share.
    if (!dropped_ && (!method_.searches() || functions() == 1))
      kept_.emplace(*bench_);
    return absl::OkStatus();
  }

  void DropEverything() {
    dropped_ = true;
    kept_.reset();
    if (bench_) bench_->Clear();
  }

  absl::Status AddTotal(Record& record) {
    if (budget_->limits().deadline < absl::Now() + kLeastTime)
      budget_->SetDeadline(absl::Now() + kLeastTime);
    const absl::Status status = Limited([&] {
      if (dropped_) return absl::ResourceExhaustedError("they were dropped");
      if (!kept_ || kept_->size() == 0) return absl::OkStatus();
      CFLOBDD_ASSIGN_OR_RETURN(*record.mutable_total(), kept_->Total());
      return absl::OkStatus();
    });
    if (!IsFinal(status)) return status;
    AddNote(absl::IsResourceExhausted(status)
                ? "The outputs do not fit in memory together, so there is no "
                  "total."
                : "No time was left to count the total.",
            record);
    return absl::OkStatus();
  }

  absl::Status Save() {
    if (!kept_ || kept_->size() < functions()) {
      return absl::ResourceExhaustedError(
          "the diagrams were not all built within the limits");
    }
    CFLOBDD_ASSIGN_OR_RETURN(const DiagramFile file, kept_->ToFile());
    kept_.reset();
    bench_.reset();
    return receiver_.save(file);
  }

  const Request& request_;
  const Method& method_;
  const Receiver& receiver_;
  const Allowance& allowance_;
  const size_t shares_;
  const std::shared_ptr<Budget> budget_;
  size_t process_refusals_ = 0;
  Subject subject_;
  std::unique_ptr<Workbench> bench_;
  std::optional<Collection> kept_;
  bool dropped_ = false;
};

}  // namespace

Policy::Policy(const Allowance& allowance, size_t jobs)
    : allowance_(allowance), jobs_(jobs) {
  KeepLittleFreeMemory();
}

absl::Status Policy::Measure(const Request& request, const Receiver& receiver) {
  return InRoom(request.runs_alone || !request.can_be_read_again,
                [&](size_t shares) {
                  return Pass(request, receiver, allowance_, shares).Run();
                });
}

absl::Status Policy::Share(absl::FunctionRef<absl::Status()> work) {
  return InRoom(/*is_alone=*/false, [&](size_t shares) {
    Budget no_deadline;
    const ProcessLimit limit(allowance_.max_memory, shares);
    const Watch watch(no_deadline);
    return ResultOrStop(work);
  });
}

absl::Status Policy::InRoom(bool is_alone,
                            absl::FunctionRef<absl::Status(size_t)> attempt) {
  if (jobs_ > 1 && !is_alone) {
    std::unique_lock door(door_);
    const std::shared_lock together(room_);
    door.unlock();
    const absl::Status status = attempt(jobs_);
    if (!absl::IsResourceExhausted(status)) return status;
  }
  std::unique_lock door(door_);
  const std::lock_guard alone(room_);
  door.unlock();
  return attempt(1);
}

Record BlankRecord(const Record::Function& function, const Method& method,
                   const Grammar& usual) {
  Record record;
  record.set_schema_version(kSchemaVersion);
  record.set_outcome(Record::OK);
  *record.mutable_function() = function;
  *record.mutable_method() = Describe(method, usual);
  return record;
}

absl::Status Confine(size_t max_memory, absl::FunctionRef<void()> work) {
  Budget no_deadline;
  return Confine(max_memory, no_deadline, work);
}

absl::Status Confine(size_t max_memory, Budget& clock,
                     absl::FunctionRef<void()> work) {
  const ProcessLimit limit(max_memory);
  const Watch watch(clock);
  return CatchStop(work);
}

}  // namespace cflobdd::internal
