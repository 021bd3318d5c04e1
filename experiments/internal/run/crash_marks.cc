#include "experiments/internal/run/crash_marks.h"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>

#include "base/internal/file_update.h"
#include "base/internal/files.h"
#include "base/internal/process_memory.h"

namespace cflobdd::internal::experiments {

CrashMarks::CrashMarks(const std::string& record_path, const std::string& run,
                       bool resumes)
    : path_(HiddenBeside(record_path, "running")),
      header_bytes_(run.size()),
      descriptor_(open(path_.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC,
                       0666)) {
  if (descriptor_ < 0) return;
  if (TryToLock(descriptor_)) {
    if (resumes) ReadDeaths(run);
    if (!slots_.empty() ||
        (ftruncate(descriptor_, 0) == 0 &&
         lseek(descriptor_, 0, SEEK_SET) == 0 && WriteAll(descriptor_, run)))
      return;
    unlink(path_.c_str());
  }
  close(descriptor_);
  descriptor_ = -1;
}

CrashMarks::~CrashMarks() {
  if (descriptor_ < 0) return;
  if (slot_of_.empty()) unlink(path_.c_str());
  close(descriptor_);
}

void CrashMarks::ReadDeaths(const std::string& run) {
  std::string header(run.size(), '\0');
  if (read(descriptor_, header.data(), header.size()) < 0 || header != run)
    return;
  for (Slot slot; read(descriptor_, &slot, sizeof slot) == sizeof slot;) {
    const size_t place = slots_.size();
    slots_.push_back({slot.instance, slot.deaths + slot.is_marked, 0});
    if (slots_[place].deaths > 0) {
      slot_of_[slot.instance] = place;
      Write(place);
    } else {
      free_slots_.push_back(place);
    }
  }
}

uint32_t CrashMarks::DeathsAt(uint64_t instance) {
  const std::lock_guard lock(mutex_);
  const auto found = slot_of_.find(instance);
  return found == slot_of_.end() ? 0 : slots_[found->second].deaths;
}

void CrashMarks::Mark(uint64_t instance) {
  const ProcessLimit lifted;
  const std::lock_guard lock(mutex_);
  if (!slot_of_.contains(instance)) {
    if (free_slots_.empty()) {
      free_slots_.push_back(slots_.size());
      slots_.emplace_back();
    }
    slot_of_[instance] = free_slots_.back();
    free_slots_.pop_back();
  }
  const size_t place = slot_of_[instance];
  slots_[place] = {instance, slots_[place].deaths, 1};
  Write(place);
}

void CrashMarks::Clear(uint64_t instance, bool is_recorded) {
  const std::lock_guard lock(mutex_);
  const auto found = slot_of_.find(instance);
  if (found == slot_of_.end()) return;
  const size_t place = found->second;
  slots_[place].is_marked = 0;
  if (is_recorded || slots_[place].deaths == 0) {
    slots_[place] = {};
    free_slots_.push_back(place);
    slot_of_.erase(found);
  }
  Write(place);
}

void CrashMarks::Write(size_t slot) {
  // The journal reports a full disk.
  [[maybe_unused]] const ssize_t written =
      pwrite(descriptor_, &slots_[slot], sizeof(Slot),
             static_cast<off_t>(header_bytes_ + slot * sizeof(Slot)));
}

namespace {

thread_local const std::string* measured_name = nullptr;

void ReportCrash(int signal) {
  if (measured_name != nullptr) {
    WriteAll(STDERR_FILENO, "The program has crashed while measuring ");
    WriteAll(STDERR_FILENO, *measured_name);
    WriteAll(STDERR_FILENO,
             ". The records in --out are safe. With --resume, an instance that "
             "crashes twice is recorded as CRASHED, and the run goes on.\n");
  }
  raise(signal);
}

}  // namespace

CrashNotice::CrashNotice(const std::string& name) { measured_name = &name; }

CrashNotice::~CrashNotice() { measured_name = nullptr; }

void CrashNotice::Install() {
  struct sigaction action = {};
  action.sa_handler = ReportCrash;
  action.sa_flags = SA_RESETHAND;
  for (int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT})
    sigaction(signal, &action, nullptr);
}

}  // namespace cflobdd::internal::experiments
