#include "base/internal/process_memory.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "absl/strings/str_cat.h"
#include "base/budget.h"

namespace cflobdd::internal {
namespace {

constexpr size_t kNoLimit = std::numeric_limits<size_t>::max();

// Asking the system takes about 2 µs, so it is done no more often than this.
constexpr size_t kBytesBetweenChecks = size_t{256} << 10;
constexpr std::chrono::microseconds kTimeBetweenPolls(500);

thread_local ProcessLimit* current = nullptr;

// The programs promise 1.1 times the limit plus 32 MiB. Part of that margin is
// for the program itself. The rest is held back, for the marks of a garbage
// collection and for growth between two polls.
size_t Ceiling(size_t max_memory) {
  return max_memory + max_memory / 25 + (size_t{20} << 20);
}

// 0 on a system without /proc. Budgets still apply there.
size_t ResidentBytes() {
  static const int statm = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  static const size_t page = sysconf(_SC_PAGESIZE);
  char text[128] = {};
  if (statm < 0 || pread(statm, text, sizeof(text) - 1, 0) <= 0) return 0;
  char* after_first = nullptr;
  std::strtoull(text, &after_first, 10);
  return std::strtoull(after_first, nullptr, 10) * page;
}

void ReturnFreeMemory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

}  // namespace

ProcessLimit::ProcessLimit(size_t max_memory, size_t threads)
    : outer_(
          std::exchange(current, max_memory < kNoLimit / 2 ? this : nullptr)),
      max_memory_(max_memory),
      threads_(threads) {}

ProcessLimit::~ProcessLimit() { current = outer_; }

absl::Status ProcessLimit::Admit(size_t bytes) {
  if (current == nullptr) return absl::OkStatus();
  if (bytes < kBytesBetweenChecks &&
      (current->unchecked_bytes_ += bytes) < kBytesBetweenChecks)
    return absl::OkStatus();
  return current->Check(bytes);
}

absl::Status ProcessLimit::Poll() {
  if (current == nullptr) return absl::OkStatus();
  const auto now = std::chrono::steady_clock::now();
  if (now < current->next_poll_) return absl::OkStatus();
  current->next_poll_ = now + kTimeBetweenPolls;
  return current->Check(0);
}

size_t ProcessLimit::Room() {
  if (current == nullptr) return kNoLimit;
  const size_t ceiling = Ceiling(current->max_memory_);
  return (ceiling - std::min(ceiling, ResidentBytes())) / current->threads_;
}

ProcessLimit::Terms ProcessLimit::Current() {
  if (current == nullptr) return {kNoLimit, 1};
  return {current->max_memory_, current->threads_};
}

absl::Status ProcessLimit::Check(size_t bytes) {
  unchecked_bytes_ = 0;
  if (bytes < Room()) return absl::OkStatus();
  ReturnFreeMemory();
  if (bytes < Room()) return absl::OkStatus();
  ++refusals_;
  return absl::ResourceExhaustedError(absl::StrCat(
      "the memory limit of ", FormatBytes(max_memory_),
      " was reached: the process holds ", FormatBytes(ResidentBytes()),
      bytes == 0 ? ""
                 : absl::StrCat(", and needs ", FormatBytes(bytes), " more")));
}

void KeepLittleFreeMemory() {
#ifdef __GLIBC__
  // Left alone, glibc raises these to 32 and 64 MiB for each thread.
  mallopt(M_MMAP_THRESHOLD, 1 << 20);
  mallopt(M_TRIM_THRESHOLD, 4 << 20);
#endif
}

}  // namespace cflobdd::internal
