#include "base/internal/stop.h"

#include <algorithm>
#include <new>
#include <utility>

#include "base/internal/process_memory.h"

namespace cflobdd::internal {

void StopWith(absl::Status status) { throw Stop{std::move(status)}; }

void StopOutOfIds() {
  StopWith(absl::ResourceExhaustedError(
      "a table reached its limit of 2^32 entries"));
}

absl::Status OutOfSystemMemory() {
  return absl::ResourceExhaustedError("the system has no more memory to give");
}

absl::Status CatchStop(absl::FunctionRef<void()> work) {
  try {
    work();
  } catch (Stop& stop) {
    return std::move(stop.status);
  } catch (AllocationRefused& refused) {
    return std::move(refused.status);
  } catch (const std::bad_alloc&) {
    return OutOfSystemMemory();
  }
  return absl::OkStatus();
}

void Pacer::Poll() {
  polled_steps_ = steps();
  countdown_ = kInterval;
  absl::Status status = budget_.CheckTime();
  // A manager that is made inside watched work may have no budget of its own.
  if (const Budget* outer = Watch::budget(); outer && outer != &budget_)
    status.Update(outer->CheckTime());
  status.Update(ProcessLimit::Poll());
  if (!status.ok()) StopWith(status);
}

void MemoryCharge::Settle(size_t needed) {
  const size_t bytes = std::max(needed - charged_, charged_ / 16);
  if (absl::Status status = budget_.Charge(bytes); !status.ok())
    StopWith(status);
  charged_ += bytes;
}

}  // namespace cflobdd::internal
