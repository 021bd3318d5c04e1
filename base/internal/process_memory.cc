#include "base/internal/process_memory.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>
#include <utility>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "absl/strings/str_cat.h"
#include "base/budget.h"
#include "base/internal/stop.h"

namespace cflobdd::internal {
namespace {

constexpr size_t kNoLimit = std::numeric_limits<size_t>::max();

// Asking the system takes about 2 µs, so it is done no more often than this.
constexpr size_t kBytesBetweenChecks = size_t{256} << 10;
constexpr std::chrono::microseconds kTimeBetweenPolls(500);

constexpr size_t kSmallestThrown = size_t{256} << 10;
constexpr size_t kSmallestThrownInTests = 256;

// Addresses that are kept free for the small allocations between two checks.
constexpr size_t kSpareAddresses = size_t{4} << 20;

thread_local ProcessLimit* current = nullptr;
thread_local ForcedRefusal* forced = nullptr;

// The programs promise 1.1 times the limit plus 32 MiB. Part of that margin is
// for the program itself. The rest is held back, for the marks of a garbage
// collection and for growth between two polls.
size_t Ceiling(size_t max_memory, ProcessLimit::Counts counts) {
  const size_t mebibytes = counts == ProcessLimit::Counts::kResident ? 20 : 8;
  return max_memory + max_memory / 25 + (mebibytes << 20);
}

struct Residence {
  size_t bytes = 0;
  size_t bytes_of_files = 0;
};

// All 0 on a system without /proc. Budgets still apply there.
Residence ReadResidence(int statm) {
  static const size_t page = sysconf(_SC_PAGESIZE);
  char text[128] = {};
  if (statm < 0 || pread(statm, text, sizeof(text) - 1, 0) <= 0) return {};
  char* rest = nullptr;
  std::strtoull(text, &rest, 10);
  const size_t pages = std::strtoull(rest, &rest, 10);
  return {pages * page, std::strtoull(rest, nullptr, 10) * page};
}

void ReturnFreeMemory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

// A thread makes a page resident by a fault.
int64_t FaultsOfOtherThreads() {
  rusage all = {}, own = {};
#ifdef RUSAGE_THREAD
  getrusage(RUSAGE_SELF, &all);
  getrusage(RUSAGE_THREAD, &own);
#endif
  return all.ru_minflt - own.ru_minflt;
}

// Whether `ulimit -v` and `ulimit -d` leave room for so many bytes, and more.
bool HasAddressesFor(size_t bytes) {
  const auto is_limited = [](int resource) {
    rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  };
  if (!is_limited(RLIMIT_AS) && !is_limited(RLIMIT_DATA)) return true;
  void* probe = mmap(nullptr, bytes + kSpareAddresses, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return probe != MAP_FAILED && munmap(probe, bytes + kSpareAddresses) == 0;
}

}  // namespace

ProcessLimit::ProcessLimit(size_t max_memory, size_t threads, Counts counts)
    : outer_(
          std::exchange(current, max_memory < kNoLimit / 2 ? this : nullptr)),
      max_memory_(max_memory),
      threads_(threads),
      counts_(counts) {}

ProcessLimit::~ProcessLimit() { current = outer_; }

absl::Status ProcessLimit::Admit(size_t bytes) {
  if (current == nullptr) return absl::OkStatus();
  if (forced != nullptr && forced->RefusesNext())
    return current->Check(kNoLimit);
  if (bytes < kBytesBetweenChecks &&
      (current->unchecked_bytes_ += bytes) < kBytesBetweenChecks)
    return absl::OkStatus();
  return current->Check(bytes);
}

absl::Status ProcessLimit::Check() {
  if (current == nullptr) return absl::OkStatus();
  if (forced != nullptr && std::exchange(forced->refuses_at_poll_, false))
    return current->Check(kNoLimit);
  const auto now = std::chrono::steady_clock::now();
  // Short work is not worth a look.
  if (current->next_poll_ == decltype(now)())
    current->next_poll_ = now + kTimeBetweenPolls;
  if (now < current->next_poll_ &&
      current->unchecked_bytes_ < kBytesBetweenChecks)
    return absl::OkStatus();
  current->next_poll_ = now + kTimeBetweenPolls;
  return current->Check(0);
}

size_t ProcessLimit::Room() {
  if (current == nullptr) return kNoLimit;
  const size_t ceiling = Ceiling(current->max_memory_, current->counts_);
  return (ceiling - std::min(ceiling, current->Held())) / current->threads_;
}

void* ProcessLimit::Allocate(size_t bytes) {
  if (ProcessLimit* const limit = current) {
    if (bytes >=
            (forced == nullptr ? kSmallestThrown : kSmallestThrownInTests) &&
        std::uncaught_exceptions() == 0) {
      if (absl::Status status = Admit(bytes); !status.ok())
        throw AllocationRefused(std::move(status));
    } else if (forced != nullptr && forced->RefusesNext()) {
      forced->refuses_at_poll_ = true;
      BudgetScope::Hurry();
    } else if ((limit->unchecked_bytes_ += bytes) >= kBytesBetweenChecks) {
      BudgetScope::Hurry();
    }
  }
  void* memory = std::malloc(std::max<size_t>(bytes, 1));
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

ProcessLimit::Terms ProcessLimit::Current() {
  if (current == nullptr) return {kNoLimit, 1};
  return {current->max_memory_, current->threads_};
}

size_t ProcessLimit::Held() {
  if (counts_ == Counts::kResident) {
    static const int statm = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    return ReadResidence(statm).bytes;
  }
  // The system counts only for the whole process. So a stretch of time is left
  // out if another thread has taken memory in it.
  const Sample now = {static_cast<int64_t>(PrivateBytesOf(getpid())),
                      FaultsOfOtherThreads()};
  if (last_sample_ &&
      last_sample_->faults_of_other_threads == now.faults_of_other_threads)
    growth_ += now.private_bytes - last_sample_->private_bytes;
  last_sample_ = now;
  return std::max<int64_t>(growth_, 0);
}

absl::Status ProcessLimit::Check(size_t bytes) {
  unchecked_bytes_ = 0;
  bool fits = bytes < Room();
  if (!fits) {
    ReturnFreeMemory();
    fits = bytes < Room();
  }
  if (fits && HasAddressesFor(bytes)) return absl::OkStatus();
  ++refusals_;
  const ProcessLimit lifted;
  if (fits) return OutOfSystemMemory();
  return absl::ResourceExhaustedError(absl::StrCat(
      "the memory limit of ", FormatBytes(max_memory_), " was reached: the ",
      counts_ == Counts::kResident ? "process" : "call", " holds ",
      FormatBytes(Held()),
      bytes == 0 ? ""
                 : absl::StrCat(", and needs ", FormatBytes(bytes), " more")));
}

ForcedRefusal::ForcedRefusal(uint64_t granted, bool lasts)
    : granted_(granted), lasts_(lasts) {
  forced = this;
}

ForcedRefusal::~ForcedRefusal() { forced = nullptr; }

bool ForcedRefusal::RefusesNext() {
  ++requests_;
  return lasts_ ? requests_ > granted_ : requests_ == granted_ + 1;
}

size_t PrivateBytesOf(int process) {
  char path[32];
  std::snprintf(path, sizeof path, "/proc/%d/statm", process);
  const int statm = open(path, O_RDONLY | O_CLOEXEC);
  if (statm < 0) return 0;
  const Residence residence = ReadResidence(statm);
  close(statm);
  return residence.bytes - std::min(residence.bytes, residence.bytes_of_files);
}

void KeepLittleFreeMemory() {
#ifdef __GLIBC__
  // Left alone, glibc raises these to 32 and 64 MiB for each thread.
  mallopt(M_MMAP_THRESHOLD, 1 << 20);
  mallopt(M_TRIM_THRESHOLD, 4 << 20);
#endif
}

}  // namespace cflobdd::internal
