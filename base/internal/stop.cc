#include "base/internal/stop.h"

#include <algorithm>
#include <new>
#include <utility>

namespace cflobdd::internal {

void StopWith(absl::Status status) { throw Stop{std::move(status)}; }

void StopOutOfIds() {
  StopWith(absl::ResourceExhaustedError(
      "a table reached its limit of 2^32 entries"));
}

absl::Status CatchStop(absl::FunctionRef<void()> work) {
  try {
    work();
  } catch (Stop& stop) {
    return std::move(stop.status);
  } catch (const std::bad_alloc&) {
    return absl::ResourceExhaustedError(
        "the system has no more memory to give");
  }
  return absl::OkStatus();
}

void Pacer::Poll() {
  polled_steps_ = steps();
  countdown_ = kInterval;
  if (absl::Status status = budget_.CheckTime(); !status.ok()) StopWith(status);
}

void MemoryCharge::Settle() {
  const size_t bytes = std::max(needed_ - charged_, charged_ / 16);
  if (absl::Status status = budget_.Charge(bytes); !status.ok())
    StopWith(status);
  charged_ += bytes;
}

}  // namespace cflobdd::internal
