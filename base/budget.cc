#include "base/budget.h"

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/time/clock.h"
#include "base/internal/process_memory.h"

namespace cflobdd {

Budget::Budget(Limits limits) : limits_(limits), started_(absl::Now()) {}

void Budget::SetDeadline(absl::Time deadline) {
  limits_.deadline = deadline;
  started_ = absl::Now();
}

absl::Status Budget::CheckTime() const {
  if (limits_.cancel != nullptr &&
      limits_.cancel->load(std::memory_order_relaxed)) {
    return absl::CancelledError("cancelled");
  }
  if (limits_.poll != nullptr) {
    if (absl::Status status = limits_.poll(); !status.ok()) return status;
  }
  if (limits_.deadline == absl::InfiniteFuture()) return absl::OkStatus();
  const absl::Time now = absl::Now();
  if (now < limits_.deadline) return absl::OkStatus();
  return absl::DeadlineExceededError(
      absl::StrFormat("the time limit of %.3f s was reached after %.3f s",
                      absl::ToDoubleSeconds(limits_.deadline - started_),
                      absl::ToDoubleSeconds(now - started_)));
}

absl::Status Budget::Charge(size_t bytes) {
  size_t used = used_memory();
  do {
    if (used > limits_.max_memory || bytes > limits_.max_memory - used) {
      refusals_.fetch_add(1, std::memory_order_relaxed);
      return absl::ResourceExhaustedError(
          absl::StrCat("the memory limit of ", FormatBytes(limits_.max_memory),
                       " was reached: ", FormatBytes(used), " in use, and ",
                       FormatBytes(bytes), " more needed"));
    }
  } while (!used_.compare_exchange_weak(used, used + bytes,
                                        std::memory_order_relaxed));
  if (absl::Status status = internal::ProcessLimit::Admit(bytes);
      !status.ok()) {
    Release(bytes);
    return status;
  }
  NotePeak(used + bytes);
  return absl::OkStatus();
}

void Budget::ChargeRegardless(size_t bytes) {
  NotePeak(used_.fetch_add(bytes, std::memory_order_relaxed) + bytes);
}

void Budget::Release(size_t bytes) {
  used_.fetch_sub(bytes, std::memory_order_relaxed);
}

void Budget::NotePeak(size_t used) {
  if (used > peak_memory()) peak_.store(used, std::memory_order_relaxed);
}

bool IsLimit(const absl::Status& status) {
  return absl::IsResourceExhausted(status) || absl::IsDeadlineExceeded(status);
}

std::string FormatBytes(uint64_t bytes) {
  if (bytes < 1024) return absl::StrCat(bytes, " B");
  double amount = static_cast<double>(bytes) / 1024;
  const char* unit = "KMGTPE";
  for (; amount >= 1024; ++unit) amount /= 1024;
  return absl::StrFormat("%.*f %ciB", amount < 99.95 ? 1 : 0, amount, *unit);
}

}  // namespace cflobdd
