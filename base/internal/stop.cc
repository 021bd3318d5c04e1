#include "base/internal/stop.h"

#include <algorithm>
#include <exception>
#include <new>
#include <string>
#include <utility>

#include "base/internal/process_memory.h"

namespace cflobdd::internal {

void StopWith(absl::Status status) { throw Stop{std::move(status)}; }

void StopOutOfIds() {
  StopWith(absl::ResourceExhaustedError("a table has used up its 32-bit ids"));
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

absl::Status CatchFailure(absl::FunctionRef<absl::Status()> work) {
  try {
    return work();
  } catch (const Stop&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& failure) {
    return absl::AbortedError(std::string("an exception was thrown: ") +
                              failure.what());
  } catch (...) {
    return absl::AbortedError("an exception was thrown");
  }
}

void StopChecker::CheckNow() {
  checked_steps_ = steps();
  countdown_ = kInterval;
  if (Unstoppable::is_active()) return;
  absl::Status status = budget_.CheckTime();
  // A manager that is made inside a BudgetScope may have no budget of its own.
  if (const Budget* outer = BudgetScope::budget(); outer && outer != &budget_)
    status.Update(outer->CheckTime());
  status.Update(ProcessLimit::Check());
  if (!status.ok()) StopWith(status);
}

void MemoryCharge::Settle(size_t needed) {
  const size_t bytes = std::max(needed - charged_, charged_ / 16);
  if (absl::Status status = budget_.Charge(bytes); !status.ok())
    StopWith(status);
  charged_ += bytes;
}

}  // namespace cflobdd::internal
