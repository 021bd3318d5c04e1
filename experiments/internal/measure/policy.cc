#include "experiments/internal/measure/policy.h"

#include <algorithm>
#include <memory>
#include <optional>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/time/clock.h"
#include "base/internal/causes.h"
#include "base/internal/macros.h"
#include "base/internal/process_memory.h"
#include "base/internal/stop.h"
#include "circuit/build.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/records/record_file.h"

namespace cflobdd::internal::experiments {
namespace {

// Reading and the total get this long, however short the limit is. So each
// output of a small file has its record.
constexpr absl::Duration kLeastTime = absl::Milliseconds(250);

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
    CFLOBDD_RETURN_IF_ERROR(receiver_.begin(measurer_->subject()));
    for (size_t function = 0; function < functions(); ++function) {
      if (receiver_.skips && receiver_.skips(function)) continue;
      if (function > 0) StartClock();
      CFLOBDD_RETURN_IF_ERROR(MeasureFunction(function));
    }
    return receiver_.save ? Limited([&] { return Save(); }) : absl::OkStatus();
  }

 private:
  size_t functions() const { return measurer_->subject().functions.size(); }

  void StartClock() {
    budget_->SetDeadline(
        std::min(absl::Now() + allowance_.time_limit, file_deadline_));
  }

  // Whether it is an outcome that more memory of this run would not change.
  bool IsFinal(const absl::Status& status) const {
    return absl::IsDeadlineExceeded(status) || absl::IsAborted(status) ||
           (absl::IsResourceExhausted(status) && shares_ == 1);
  }

  absl::Status Limited(absl::FunctionRef<absl::Status()> work) {
    const ProcessLimit limit(allowance_.max_memory, shares_);
    const BudgetScope scope(*budget_);
    const absl::Status status =
        ResultOrStop([&] { return CatchFailure(work); });
    process_refusals_ += limit.refusals();
    return status;
  }

  absl::Status Read() {
    Budget reading({.deadline = std::max(budget_->limits().deadline,
                                         absl::Now() + kLeastTime),
                    .cancel = allowance_.cancel});
    const absl::Status status = Limited([&] {
      const BudgetScope scope(reading);
      CFLOBDD_ASSIGN_OR_RETURN(measurer_, request_.read());
      return absl::OkStatus();
    });
    if (absl::IsDeadlineExceeded(status))
      CFLOBDD_RETURN_IF_ERROR(budget_->CheckTime());
    return status;
  }

  Findings NewFindings(size_t index, const Record::Function& function) const {
    Findings findings = {.function = index};
    findings.record =
        BlankRecord(function, method_,
                    measurer_ ? measurer_->subject().grammar : Grammar());
    return findings;
  }

  void RecordLimit(const absl::Status& limit, absl::string_view where,
                   Record& record) const {
    record.clear_order();

    // No limit may hide a failed check.
    if (record.outcome() == Record::CHECK_FAILED) return;
    Record::Timing& timing = *record.mutable_timing();
    if (absl::IsAborted(limit)) {
      record.set_outcome(IsCrash(limit) ? Record::CRASHED : Record::ERROR);
      return timing.set_limit(std::string(limit.message()));
    }
    const bool is_memory = absl::IsResourceExhausted(limit);
    record.set_outcome(is_memory ? Record::MEMORY_LIMIT : Record::TIME_LIMIT);
    timing.set_not_tried(WasNotTried(limit));
    const bool is_files = !is_memory && absl::Now() >= file_deadline_;
    timing.set_limit(absl::StrCat(
        where,
        is_files
            ? absl::StrFormat(
                  "the time limit of %.3f s for the whole file was reached",
                  absl::ToDoubleSeconds(allowance_.file_time_limit))
            : std::string(limit.message()),
        ". ",
        timing.not_tried() ? "To try it, pick it with --outputs"
        : is_memory        ? "Try a larger --max_memory"
        : is_files         ? "Try a longer --file_time_limit"
                           : "Try a longer --time_limit",
        measurer_ && !timing.not_tried() ? measurer_->Advice(record) : "",
        "."));
  }

  absl::Status RecordUnread(const absl::Status& limit) {
    Findings findings = NewFindings(0, request_.function);
    RecordLimit(limit,
                request_.function.family().empty() ? "while reading the input, "
                                                   : "while building it, ",
                findings.record);
    if (receiver_.unread && IsLimit(limit))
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
      measurer_->Drop();
      status = Attempt(function, /*alone=*/true, findings);
      // It may have stopped anywhere in the builders' own bookkeeping.
      if (!status.ok()) measurer_->Drop();
    }
    if (IsFinal(status)) {
      RecordLimit(status, "", findings.record);
    } else if (!status.ok()) {
      const std::string& name = is_prepared_ ? findings.record.function().name()
                                             : measurer_->subject().name;
      return {status.code(), absl::StrCat(name, ": ", status.message())};
    }
    Record::Timing& timing = *findings.record.mutable_timing();
    timing.set_total_seconds(absl::ToDoubleSeconds(absl::Now() - start));
    timing.set_peak_bytes(budget_->peak_memory());
    if (function + 1 == functions() && functions() > 1)
      CFLOBDD_RETURN_IF_ERROR(AddTotal(findings.record));
    receiver_.take(findings, functions());
    return absl::OkStatus();
  }

  absl::Status Attempt(size_t function, bool alone, Findings& findings) {
    findings = NewFindings(function, measurer_->subject().functions[function]);
    const size_t refusals = budget_->refusals() + process_refusals_;
    if (absl::Now() >= file_deadline_)
      CFLOBDD_RETURN_IF_ERROR(budget_->CheckTime());
    CFLOBDD_RETURN_IF_ERROR(Limited([&] {
      if (!is_prepared_) {
        CFLOBDD_RETURN_IF_ERROR(
            measurer_->Prepare({budget_, allowance_.max_memory,
                                receiver_.takes_diagrams || receiver_.save}));
      }
      is_prepared_ = true;
      return measurer_->Measure(alone, findings);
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

  absl::Status AddTotal(Record& record) {
    if (budget_->limits().deadline < absl::Now() + kLeastTime)
      budget_->SetDeadline(absl::Now() + kLeastTime);
    const absl::Status status =
        Limited([&] { return measurer_->AddTotal(record); });
    if (!IsFinal(status)) return status;
    AddNote(absl::IsResourceExhausted(status)
                ? "The outputs do not fit in memory together, so there is no "
                  "total."
                : "No time was left to count the total.",
            record);
    return absl::OkStatus();
  }

  absl::Status Save() {
    std::optional<DiagramFile> file;
    if (measurer_) {
      CFLOBDD_ASSIGN_OR_RETURN(file, measurer_->TakeDiagrams());
    }
    if (file) return receiver_.save(*file);
    return absl::ResourceExhaustedError(
        "the diagrams were not all built within the limits");
  }

  const Request& request_;
  const Method& method_;
  const Receiver& receiver_;
  const Allowance& allowance_;
  const size_t shares_;
  const std::shared_ptr<Budget> budget_;
  const absl::Time file_deadline_ = absl::Now() + allowance_.file_time_limit;
  size_t process_refusals_ = 0;
  std::unique_ptr<Measurer> measurer_;
  bool is_prepared_ = false;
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
    const BudgetScope scope(no_deadline);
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
  const BudgetScope scope(clock);
  return CatchStop(work);
}

}  // namespace cflobdd::internal::experiments
