#include "experiments/internal/run/runner.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <memory>
#include <mutex>
#include <optional>
#include <shared_mutex>
#include <thread>
#include <vector>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "experiments/internal/cli/build_info.h"
#include "experiments/internal/measure/meter.h"
#include "experiments/internal/run/plan.h"
#include "experiments/internal/run/save.h"

namespace cflobdd::internal {
namespace {

// Set by a signal, or by a job that cannot write. A handler can reach no other.
std::atomic<bool> stop_requested = false;

// While one lives, a first signal sets `stop_requested`, and a second one
// kills.
class SignalCatcher {
 public:
  SignalCatcher() {
    struct sigaction action = {};
    action.sa_handler = [](int) { stop_requested = true; };
    action.sa_flags = SA_RESETHAND | SA_RESTART;
    sigaction(SIGINT, &action, &interrupt_);
    sigaction(SIGTERM, &action, &terminate_);
  }
  ~SignalCatcher() {
    sigaction(SIGINT, &interrupt_, nullptr);
    sigaction(SIGTERM, &terminate_, nullptr);
  }

 private:
  struct sigaction interrupt_;
  struct sigaction terminate_;
};

// Lets jobs work side by side, or one alone. While one waits to be alone, no
// other enters.
class Gate {
 public:
  std::shared_lock<std::shared_mutex> Together() {
    const std::lock_guard queue(queue_);
    return std::shared_lock(room_);
  }
  std::unique_lock<std::shared_mutex> Alone() {
    const std::lock_guard queue(queue_);
    return std::unique_lock(room_);
  }

 private:
  std::mutex queue_;
  std::shared_mutex room_;
};

Record::Provenance ProvenanceOf(const RunOptions& options) {
  const BuildInfo& build = GetBuildInfo();
  Record::Provenance provenance;
  provenance.set_commit(build.commit);
  provenance.set_dirty(build.dirty);
  provenance.set_compiler(build.compiler);
  provenance.set_build_mode(build.build_mode);
  provenance.set_processor(build.processor);
  provenance.set_command(options.command_line);
  provenance.set_shard(options.shard);
  provenance.set_shards(options.shards);
  return provenance;
}

class Run {
 public:
  Run(const Plan& plan, const RunOptions& options)
      : plan_(plan),
        options_(options),
        turns_((plan.size() + options.shards - 1 - options.shard) /
               options.shards),
        jobs_(std::min(options.jobs, turns_)),
        provenance_(ProvenanceOf(options)),
        console_(options.program, options.format, turns_) {}

  absl::StatusOr<Tally> Go();

 private:
  // One instance on its way.
  struct Task {
    size_t turn;
    size_t instance;
    // For each of its records that are out, whether it is that of a limit.
    std::vector<bool> past_limit;
  };

  absl::Status CheckResumable(const Record& record) const;
  void Work();
  void Supervise();
  void Complete(Task task);
  bool Replay(Task& task);
  absl::Status MeasureWithRetry(Task& task);
  absl::Status Measure(const Subject& subject, size_t shares, Task& task);
  absl::Status Save(Meter& meter, const Task& task);
  void Emit(const Record& record, Task& task);
  // Ends the whole run, unless the status is OK.
  void Require(const absl::Status& status);

  const Plan& plan_;
  const RunOptions& options_;
  const size_t turns_;
  const size_t jobs_;
  const Record::Provenance provenance_;
  Console console_;
  std::unique_ptr<Journal> journal_;
  Gate gate_;
  std::atomic<size_t> next_turn_ = 0;

  std::mutex mutex_;  // Guards the rest.
  std::condition_variable job_ended_;
  size_t ended_jobs_ = 0;
  Tally tally_;
  absl::Status failure_;
};

absl::StatusOr<Tally> Run::Go() {
  stop_requested = false;
  std::optional<SignalCatcher> catcher;
  if (!options_.out.empty()) {
    CFLOBDD_ASSIGN_OR_RETURN(journal_,
                             Journal::Open(options_.out, options_.existing,
                                           [&](const Record& record) {
                                             return CheckResumable(record);
                                           }));
    catcher.emplace();
  }
  std::vector<std::jthread> jobs;
  for (size_t job = 0; job < jobs_; ++job)
    jobs.emplace_back([this] { Work(); });
  Supervise();
  jobs.clear();

  if (journal_ && stop_requested) failure_.Update(journal_->Sync());
  CFLOBDD_RETURN_IF_ERROR(failure_);
  if (stop_requested)
    return absl::CancelledError(
        absl::StrCat("interrupted; to go on, repeat the command with --resume",
                     options_.existing == Journal::Existing::kOverwrite
                         ? " in place of --overwrite"
                         : ""));
  // A shard with nothing to do leaves an empty file, and a bad input none.
  if (journal_ && (tally_.records > 0 || tally_.bad_inputs == 0))
    CFLOBDD_RETURN_IF_ERROR(journal_->Finish());
  return tally_;
}

absl::Status Run::CheckResumable(const Record& record) const {
  const Record::Place& place = record.place();
  if (place.sweep() != plan_.digest() || place.instance() >= plan_.size()) {
    return absl::FailedPreconditionError(
        absl::StrCat("it is from another sweep, that of `",
                     record.provenance().command(), "`"));
  }
  if (record.provenance().shard() != options_.shard ||
      record.provenance().shards() != options_.shards) {
    return absl::FailedPreconditionError(
        absl::StrCat("it is from --shard=", record.provenance().shard(), "/",
                     record.provenance().shards()));
  }
  if (!plan_.IsFile(place.instance()) || place.part() > 0)
    return absl::OkStatus();
  if (record.function().file() == "-")
    return absl::FailedPreconditionError("its input was standard input");
  CFLOBDD_ASSIGN_OR_RETURN(const Subject subject,
                           plan_.SubjectOf(place.instance()));
  if (subject.functions[0].file_crc32() == record.function().file_crc32())
    return absl::OkStatus();
  return absl::FailedPreconditionError(
      absl::StrCat(subject.name, " has changed since it was measured"));
}

void Run::Work() {
  for (size_t turn; !stop_requested && (turn = next_turn_++) < turns_;) {
    Complete(
        {.turn = turn, .instance = options_.shard + turn * options_.shards});
  }
  const std::lock_guard lock(mutex_);
  ++ended_jobs_;
  job_ended_.notify_one();
}

void Run::Supervise() {
  const auto all_end_soon = [&] {
    std::unique_lock lock(mutex_);
    return job_ended_.wait_for(lock, std::chrono::milliseconds(500),
                               [&] { return ended_jobs_ == jobs_; });
  };
  while (!all_end_soon()) {
    console_.DrawProgress();
    if (journal_) Require(journal_->Sync());
  }
}

void Run::Complete(Task task) {
  const bool was_resumed = Replay(task) && options_.save.empty();
  if (!was_resumed) {
    const absl::Status status = MeasureWithRetry(task);
    if (stop_requested) return;
    if (!status.ok()) {
      Require(console_.Say(task.turn, std::string(status.message())));
      const std::lock_guard lock(mutex_);
      ++tally_.bad_inputs;
    }
  }
  Require(console_.EndTurn(task.turn, was_resumed));
}

// Shows what an earlier run left of the instance, and says whether that is all.
bool Run::Replay(Task& task) {
  if (!journal_) return false;
  const absl::StatusOr<std::vector<Record>> records =
      journal_->Resumed(task.instance);
  Require(records.status());
  if (!records.ok() || records->empty()) return false;
  for (const Record& record : *records) Emit(record, task);
  return task.past_limit.size() == records->back().place().parts();
}

absl::Status Run::MeasureWithRetry(Task& task) {
  auto together = gate_.Together();
  CFLOBDD_ASSIGN_OR_RETURN(const Subject subject,
                           plan_.SubjectOf(task.instance));
  if (!options_.save.empty())
    CFLOBDD_RETURN_IF_ERROR(CheckSavable(subject, plan_.method(task.instance)));
  for (const std::string& warning : subject.warnings)
    Require(console_.Say(task.turn, "warning: " + warning));
  const absl::Status status = Measure(subject, jobs_, task);
  if (jobs_ == 1 || !absl::IsResourceExhausted(status)) return status;
  together.unlock();
  const auto alone = gate_.Alone();
  return Measure(subject, 1, task);
}

// Outputs whose records are out already are built again, for the total.
absl::Status Run::Measure(const Subject& subject, size_t shares, Task& task) {
  const Resources resources = {.max_memory = options_.max_memory,
                               .shares = shares,
                               .time_limit = options_.time_limit,
                               .cancel = &stop_requested};
  CFLOBDD_ASSIGN_OR_RETURN(
      Meter meter,
      Meter::Create(subject, plan_.method(task.instance), resources));
  for (uint32_t part = 0; !meter.done(); ++part) {
    const bool is_out = part < task.past_limit.size();
    if (is_out && task.past_limit[part]) {
      meter.Skip();
      continue;
    }
    CFLOBDD_ASSIGN_OR_RETURN(Measurement measured, meter.Next());
    if (is_out) continue;
    Record& record = measured.record;
    record.set_study(plan_.study());
    *record.mutable_provenance() = provenance_;
    Record::Place& place = *record.mutable_place();
    place.set_sweep(plan_.digest());
    place.set_instance(task.instance);
    place.set_instances(plan_.size());
    place.set_part(part);
    place.set_parts(subject.functions.size());
    if (journal_) Require(journal_->Append(record));
    Emit(record, task);
  }
  return options_.save.empty() ? absl::OkStatus() : Save(meter, task);
}

absl::Status Run::Save(Meter& meter, const Task& task) {
  const absl::StatusOr<std::vector<std::string>> warnings =
      SaveDiagrams(meter, options_.save);
  if (IsLimit(warnings.status())) {
    Require(console_.Say(task.turn,
                         absl::StrCat(options_.save, " was not written: ",
                                      warnings.status().message())));
    const std::lock_guard lock(mutex_);
    ++tally_.past_limits;
    return absl::OkStatus();
  }
  CFLOBDD_RETURN_IF_ERROR(warnings.status());
  for (const std::string& warning : *warnings)
    Require(console_.Say(task.turn, "warning: " + warning));
  return absl::OkStatus();
}

void Run::Emit(const Record& record, Task& task) {
  task.past_limit.push_back(record.outcome() == Record::MEMORY_LIMIT ||
                            record.outcome() == Record::TIME_LIMIT);
  Require(console_.Show(task.turn, record));
  const std::lock_guard lock(mutex_);
  ++tally_.records;
  tally_.past_limits += task.past_limit.back();
  tally_.failed_checks += record.outcome() == Record::CHECK_FAILED;
}

void Run::Require(const absl::Status& status) {
  if (status.ok()) return;
  const std::lock_guard lock(mutex_);
  failure_.Update(status);
  stop_requested = true;
}

}  // namespace

int Tally::ExitStatus() const {
  return failed_checks > 0 ? 4 : bad_inputs > 0 ? 1 : past_limits > 0 ? 3 : 0;
}

Tally& Tally::operator+=(const Tally& other) {
  records += other.records;
  past_limits += other.past_limits;
  failed_checks += other.failed_checks;
  bad_inputs += other.bad_inputs;
  return *this;
}

absl::StatusOr<Tally> RunSweep(const Sweep& sweep, const RunOptions& options) {
  CFLOBDD_ASSIGN_OR_RETURN(const Plan plan, Plan::Of(sweep));
  if (!options.save.empty()) {
    CFLOBDD_RETURN_IF_ERROR(
        CheckSavable(plan, options.save, options.out,
                     options.existing == Journal::Existing::kOverwrite));
  }
  return Run(plan, options).Go();
}

}  // namespace cflobdd::internal
