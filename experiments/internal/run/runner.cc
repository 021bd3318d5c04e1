#include "experiments/internal/run/runner.h"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "base/internal/files.h"
#include "base/internal/machine.h"
#include "base/internal/macros.h"
#include "base/internal/process_memory.h"
#include "base/internal/stop.h"
#include "base/internal/thread.h"
#include "experiments/internal/cli/build_info.h"
#include "experiments/internal/cli/command_line.h"
#include "experiments/internal/cli/terminal.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/policy.h"
#include "experiments/internal/run/crash_marks.h"
#include "experiments/internal/run/plan.h"
#include "experiments/internal/run/resume.h"
#include "experiments/internal/run/save.h"

namespace cflobdd::internal::experiments {
namespace {

// The outline of the sweep goes into the first records, up to this many bytes.
constexpr size_t kOutlineBytes = size_t{1} << 20;

// A job with less memory than this would only ever wait to run alone.
constexpr size_t kLeastShare = size_t{1} << 20;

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

Record::Provenance ProvenanceOf(const RunOptions& options) {
  const BuildInfo& build = GetBuildInfo();
  Record::Provenance provenance;
  provenance.set_commit(build.commit);
  provenance.set_dirty(build.dirty);
  provenance.set_study_commit(build.study_commit);
  provenance.set_study_dirty(build.study_dirty);
  provenance.set_compiler(build.compiler);
  provenance.set_build_mode(build.build_mode);
  provenance.set_processor(build.processor);
  provenance.set_command(options.command_line);
  provenance.set_function_code(options.function_code);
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
        provenance_(ProvenanceOf(options)),
        outline_bytes_(plan.outline().ByteSizeLong()),
        console_(options.program, options.format, turns_, options.max_memory) {}

  absl::StatusOr<Tally> Go();

 private:
  // One instance on its way.
  struct Task {
    size_t turn;
    size_t instance;
    // For each of its records that are out, whether the function is unfinished.
    std::vector<bool> unfinished;
    size_t parts = 0;  // How many records it has in all, if that is known.
    bool has_crash_record = false;
    bool has_begun = false;
  };

  absl::Status OpenJournal();
  std::vector<std::unique_ptr<Thread>> StartJobs();
  void Work();
  void Supervise(size_t jobs);
  void Complete(Task task);
  bool Replay(Task& task);
  bool HasCrashed(const Task& task);
  absl::Status Measure(Task& task);
  void RecordCrash(Task& task);
  absl::Status ExplainLimitToResume(const absl::Status& status) const;
  absl::Status Begin(const Subject& subject, const Method& method, Task& task);
  void Store(Record record, size_t part, size_t parts, Task& task);
  absl::Status Save(const DiagramFile& file, const Task& task);
  void Emit(Record record, Task& task);
  void Say(const Task& task, const std::string& message);
  // Ends the whole run, unless the status is OK.
  void Require(const absl::Status& status);

  const Plan& plan_;
  const RunOptions& options_;
  const size_t turns_;
  const Record::Provenance provenance_;
  const size_t outline_bytes_;
  Console console_;
  std::unique_ptr<Journal> journal_;
  std::optional<CrashMarks> marks_;
  std::optional<Policy> policy_;
  std::atomic<size_t> next_turn_ = 0;
  std::atomic<int> idle_cores_ = 0;  // Of jobs that have no instance.

  // Held while a record may get the outline, so that the first one in the file
  // has it.
  std::mutex outline_mutex_;
  size_t outline_bytes_written_ = 0;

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
    CFLOBDD_RETURN_IF_ERROR(OpenJournal());
    catcher.emplace();
  }
  std::vector<std::unique_ptr<Thread>> jobs = StartJobs();
  if (jobs.empty()) Work();
  Supervise(std::max<size_t>(jobs.size(), 1));
  jobs.clear();

  if (journal_ && stop_requested) failure_.Update(journal_->Sync());
  if (journal_ && !failure_.ok()) return journal_->Abandon(failure_);
  CFLOBDD_RETURN_IF_ERROR(failure_);
  if (stop_requested)
    return absl::CancelledError(
        absl::StrCat("interrupted; to go on, repeat the command with --resume",
                     options_.existing == Journal::Existing::kOverwrite
                         ? " in place of --overwrite"
                         : ""));
  // A shard with nothing to do leaves an empty file, and a bad input none.
  if (journal_ && (tally_.records > 0 || tally_.bad_inputs == 0)) {
    if (const absl::Status status = journal_->Finish(); !status.ok())
      return journal_->Abandon(status);
  }
  return tally_;
}

absl::Status Run::OpenJournal() {
  if (turns_ > options_.max_memory / Journal::kBytesPerRecord &&
      turns_ > kLeastShare / Journal::kBytesPerRecord) {
    return absl::ResourceExhaustedError(absl::StrCat(
        "keeping ", turns_, " records in order takes ",
        FormatBytes(turns_ * Journal::kBytesPerRecord),
        ", which is past the memory limit. Try a larger --max_memory, or split "
        "the sweep with --shard."));
  }
  KeepLittleFreeMemory();
  absl::StatusOr<std::unique_ptr<Journal>> journal;
  CFLOBDD_RETURN_IF_ERROR(
      ExplainLimitToResume(Confine(options_.max_memory, [&] {
        journal = Journal::Open(
            options_.out, options_.existing, [&](const Record& record) {
              return CheckResumable(record, plan_, options_);
            });
      })));
  CFLOBDD_RETURN_IF_ERROR(ExplainLimitToResume(journal.status()));
  journal_ = *std::move(journal);
  marks_.emplace(options_.out,
                 absl::StrCat(plan_.digest(), " ", options_.shard, "/",
                              options_.shards, "\n"),
                 options_.existing == Journal::Existing::kResume);
  return absl::OkStatus();
}

absl::Status Run::ExplainLimitToResume(const absl::Status& status) const {
  if (!absl::IsResourceExhausted(status)) return status;
  return absl::ResourceExhaustedError(
      absl::StrCat(options_.out, ": cannot resume: ", status.message(),
                   ". Try a larger --max_memory."));
}

// Starts as many as the system allows, which may be none.
std::vector<std::unique_ptr<Thread>> Run::StartJobs() {
  const size_t wanted =
      std::min({options_.jobs, turns_,
                std::max<size_t>(options_.max_memory / kLeastShare, 1)});
  const size_t threads =
      std::min(options_.jobs, AllowedThreads(options_.max_memory));
  const size_t allowed = std::min(wanted, threads);
  // The jobs wait for this lock, since their shares depend on their number.
  const std::lock_guard lock(mutex_);
  std::vector<std::unique_ptr<Thread>> jobs;
  while (jobs.size() < allowed) {
    std::unique_ptr<Thread> job = Thread::Start([this] { Work(); });
    if (job == nullptr) break;
    jobs.push_back(std::move(job));
  }
  const size_t running = std::max<size_t>(jobs.size(), 1);
  if (running < wanted) {
    PrintMessage(
        options_.program,
        absl::StrCat("warning: the limits of this process (see "
                     "`ulimit -a`) leave room for fewer threads, so it "
                     "runs ",
                     running, " of ", wanted, " jobs"));
  }
  // A job borrows at most one core.
  idle_cores_ = std::min(threads - std::min(threads, running), running);
  policy_.emplace(
      Allowance{options_.max_memory, options_.time_limit, &stop_requested,
                &idle_cores_, options_.file_time_limit},
      running);
  return jobs;
}

void Run::Work() {
  { const std::lock_guard started(mutex_); }
  for (size_t turn; !stop_requested && (turn = next_turn_++) < turns_;) {
    while (!console_.AwaitRoom(turn) && !stop_requested) continue;
    const size_t instance = options_.shard + turn * options_.shards;
    Require(CatchStop([&] { Complete({.turn = turn, .instance = instance}); }));
    if (marks_) marks_->Clear(instance, /*is_recorded=*/!stop_requested);
  }
  ++idle_cores_;
  const std::lock_guard lock(mutex_);
  ++ended_jobs_;
  job_ended_.notify_one();
}

void Run::Supervise(size_t jobs) {
  const auto all_end_soon = [&] {
    std::unique_lock lock(mutex_);
    return job_ended_.wait_for(lock, std::chrono::milliseconds(500),
                               [&] { return ended_jobs_ == jobs; });
  };
  while (!all_end_soon()) {
    if (options_.watcher) {
      options_.watcher(console_.Progress());
    } else {
      console_.DrawProgress();
    }
    if (journal_) Require(journal_->Sync());
  }
}

void Run::Complete(Task task) {
  const bool was_resumed = Replay(task) && options_.save.empty();
  if (stop_requested) return;
  if (!was_resumed && HasCrashed(task)) {
    RecordCrash(task);
  } else if (!was_resumed) {
    const absl::Status status = Measure(task);
    if (stop_requested) return;
    if (!status.ok()) {
      Say(task, IsLimit(status)
                    ? absl::StrCat(options_.save,
                                   " was not written: ", status.message())
                    : std::string(status.message()));
      const std::lock_guard lock(mutex_);
      ++(IsLimit(status) ? tally_.past_limits : tally_.bad_inputs);
    }
  }
  Require(console_.EndTurn(task.turn, was_resumed));
}

// Shows what an earlier run left of the instance, and says whether that is all.
bool Run::Replay(Task& task) {
  if (!journal_ || !journal_->HasResumed(task.instance)) return false;
  // Records may be large, and so they share the memory as measuring does.
  Require(ExplainLimitToResume(policy_->Share([&] {
    return journal_->ForEachResumed(
        task.instance, task.unfinished.size(), [&](Record record) {
          if (options_.format != Format::kNone) {
            if (absl::Status fits = AdmitEncoding(record); !fits.ok())
              StopWith(std::move(fits));
          }
          const ProcessLimit lifted;
          task.parts = record.place().parts();
          task.has_crash_record |= record.outcome() == Record::CRASHED;
          Emit(std::move(record), task);
        });
  })));
  return task.parts > 0 && task.unfinished.size() == task.parts;
}

bool Run::HasCrashed(const Task& task) {
  return task.has_crash_record ||
         (marks_ && marks_->DeathsAt(task.instance) >= 2);
}

// The input is not read again, since that may be what kills. So these records
// name a file, and not its outputs.
void Run::RecordCrash(Task& task) {
  const Request request = plan_[task.instance];
  Record record = BlankRecord(request.function, *request.method);
  record.set_outcome(Record::CRASHED);
  record.mutable_timing()->set_limit(
      "the process died twice while it measured this. If the system killed it "
      "for its memory, try a smaller --max_memory in a new run.");
  const size_t parts = std::max<size_t>(task.parts, 1);
  while (task.unfinished.size() < parts)
    Store(record, task.unfinished.size(), parts, task);
  if (options_.save.empty()) return;
  Say(task, options_.save + " was not written: the process died twice");
  const std::lock_guard lock(mutex_);
  ++tally_.crashed;
}

// Outputs whose records are out already are built again, for the total.
absl::Status Run::Measure(Task& task) {
  Request request = plan_[task.instance];
  const CrashNotice notice(request.function.name());
  if (marks_) {
    request.runs_alone = marks_->DeathsAt(task.instance) > 0;
    // Reading begins once the instance has its turn at the memory.
    request.read = [&, read = std::move(request.read)] {
      marks_->Mark(task.instance);
      return read();
    };
  }
  Receiver receiver = {
      .begin =
          [&](const Subject& s) { return Begin(s, *request.method, task); },
      .skips =
          [&](size_t part) {
            return part < task.unfinished.size() && task.unfinished[part];
          },
      .take =
          [&](Findings& findings, size_t parts) {
            if (findings.function == task.unfinished.size())
              Store(std::move(findings.record), findings.function, parts, task);
          },
      .unread =
          [&](const absl::Status& limit) {
            if (!options_.watcher)
              Say(task,
                  absl::StrCat(request.function.name(), ": ", limit.message()));
            const std::lock_guard lock(mutex_);
            tally_.past_limits += !task.unfinished.empty();
          },
      .takes_diagrams = false};
  if (!options_.save.empty())
    receiver.save = [&](const DiagramFile& file) { return Save(file, task); };
  return policy_->Measure(request, receiver);
}

absl::Status Run::Begin(const Subject& subject, const Method& method,
                        Task& task) {
  if (std::exchange(task.has_begun, true)) return absl::OkStatus();
  if (!options_.save.empty())
    CFLOBDD_RETURN_IF_ERROR(CheckSavable(subject, method, options_.save));
  for (const std::string& warning : subject.warnings)
    Say(task, "warning: " + warning);
  return absl::OkStatus();
}

void Run::Store(Record record, size_t part, size_t parts, Task& task) {
  record.set_study(plan_.study());
  *record.mutable_provenance() = provenance_;
  Record::Place& place = *record.mutable_place();
  place.set_sweep(plan_.digest());
  place.set_instance(task.instance);
  place.set_instances(plan_.size());
  place.set_part(part);
  place.set_parts(parts);
  std::unique_lock lock(outline_mutex_);
  const bool is_first = outline_bytes_written_ == 0;
  if (is_first || outline_bytes_written_ + outline_bytes_ <= kOutlineBytes) {
    *record.mutable_provenance()->mutable_outline() = plan_.outline();
    outline_bytes_written_ += outline_bytes_;
  }
  if (!is_first) lock.unlock();
  // A table repairs the little that it shows.
  if (journal_ || options_.format == Format::kJsonLines) RepairNames(record);
  if (journal_) Require(journal_->Append(record));
  Emit(std::move(record), task);
}

absl::Status Run::Save(const DiagramFile& file, const Task& task) {
  CFLOBDD_ASSIGN_OR_RETURN(const std::vector<std::string> warnings,
                           SaveDiagrams(file, options_.save));
  for (const std::string& warning : warnings) Say(task, "warning: " + warning);
  return absl::OkStatus();
}

void Run::Emit(Record record, Task& task) {
  const bool failed_check = record.outcome() == Record::CHECK_FAILED;
  task.unfinished.push_back(record.outcome() != Record::OK && !failed_check);
  const bool crashed = record.outcome() == Record::CRASHED;
  const bool is_error = record.outcome() == Record::ERROR;
  // A table has the message in it.
  if (is_error && options_.format != Format::kTable && !options_.watcher)
    Say(task,
        absl::StrCat(record.function().name(), ": ", record.timing().limit()));
  Require(console_.Show(task.turn, std::move(record)));
  const std::lock_guard lock(mutex_);
  ++tally_.records;
  tally_.past_limits += task.unfinished.back() && !crashed && !is_error;
  tally_.crashed += crashed;
  tally_.errors += is_error;
  tally_.failed_checks += failed_check;
}

void Run::Say(const Task& task, const std::string& message) {
  Require(console_.Say(task.turn, message));
}

void Run::Require(const absl::Status& status) {
  if (status.ok()) return;
  const std::lock_guard lock(mutex_);
  failure_.Update(status);
  stop_requested = true;
}

// What --dry_run adds to making the plan.
absl::Status CheckInputs(const Plan& plan) {
  for (const Record::Outline::Part& part : plan.outline().part()) {
    for (const Record::Function& function : part.function()) {
      const std::string& path = function.file();
      if (!path.empty() && path != "-" && access(path.c_str(), R_OK) != 0)
        return FileError(path, "read");
    }
  }
  return absl::OkStatus();
}

}  // namespace

int Tally::ExitStatus() const {
  if (failed_checks > 0) return 4;
  if (bad_inputs + errors > 0) return 1;
  return past_limits + crashed > 0 ? 3 : 0;
}

Tally& Tally::operator+=(const Tally& other) {
  records += other.records;
  past_limits += other.past_limits;
  crashed += other.crashed;
  failed_checks += other.failed_checks;
  bad_inputs += other.bad_inputs;
  errors += other.errors;
  return *this;
}

absl::StatusOr<Tally> RunSweep(const Sweep& sweep, const RunOptions& options) {
  CFLOBDD_ASSIGN_OR_RETURN(const Plan plan,
                           Plan::Of(sweep, options.max_memory));
  for (const std::string& warning : plan.warnings())
    PrintMessage(options.program, "warning: " + warning);
  if (!options.save.empty()) {
    CFLOBDD_RETURN_IF_ERROR(
        CheckSavable(plan, options.save, options.out,
                     options.existing == Journal::Existing::kOverwrite));
  }
  if (!options.out.empty() || !options.save.empty())
    OutliveReader(options.program);
  if (!options.dry_run) return Run(plan, options).Go();
  CFLOBDD_RETURN_IF_ERROR(CheckInputs(plan));
  return Tally();
}

}  // namespace cflobdd::internal::experiments
