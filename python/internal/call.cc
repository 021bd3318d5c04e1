#include "python/internal/call.h"

#include <pthread.h>

#include <algorithm>
#include <ctime>
#include <stdexcept>
#include <thread>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/str_cat.h"
#include "absl/time/clock.h"
#include "base/internal/machine.h"
#include "base/internal/process_memory.h"
#include "base/internal/stop.h"
#include "base/internal/text.h"
#include "python/internal/casters.h"
#include "python/internal/exceptions.h"

namespace cflobdd::python {
namespace {

constexpr std::chrono::milliseconds kShortWork(5);
constexpr std::chrono::milliseconds kNap(1);
constexpr std::chrono::milliseconds kBetweenSignalChecks(100);
// A call may overtake those that have waited for less than this.
constexpr std::chrono::milliseconds kPatience(5);

const std::shared_ptr<Budget>& CommonBudget() {
  static const auto* const budget =
      new std::shared_ptr<Budget>(std::make_shared<Budget>(Limits{
          .max_memory = internal::DefaultMaxMemory(internal::AllowedMemory()),
          .poll = Call::Poll}));
  return *budget;
}

// As Python exits, it unwinds the stack of any daemon thread that asks for the
// GIL. Our destructors would then run without it, so the thread sleeps instead.
// `step` must not throw.
void OrSleepAtExit(absl::FunctionRef<void()> step) {
  absl::Cleanup sleep = [] {
    while (true) std::this_thread::sleep_for(std::chrono::hours(1));
  };
  step();
  std::move(sleep).Cancel();
}

// It may be a few milliseconds late. A circuit asks at each gate, and would
// take a quarter longer with the exact clock.
Clock::time_point RoughTime() {
#ifdef CLOCK_MONOTONIC_COARSE
  timespec now;
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return Clock::time_point(std::chrono::seconds(now.tv_sec) +
                           std::chrono::nanoseconds(now.tv_nsec));
#else
  return Clock::now();
#endif
}

// The forks between the program's start and this process.
int Forks() {
  static int forks = (pthread_atfork(nullptr, nullptr, [] { ++forks; }), 0);
  return forks;
}

// The lowest address of the thread's stack, or 0 if the system does not say.
uintptr_t StackEnd() {
  void* end = nullptr;
#ifdef __linux__
  if (pthread_attr_t about; pthread_getattr_np(pthread_self(), &about) == 0) {
    size_t size = 0;
    pthread_attr_getstack(&about, &end, &size);
    pthread_attr_destroy(&about);
  }
#endif
  return reinterpret_cast<uintptr_t>(end);
}

void RunSignalHandlers() {
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

}  // namespace

std::shared_ptr<Owner> MakeOwner(std::optional<size_t> max_memory,
                                 std::optional<double> seconds) {
  auto owner = std::make_shared<Owner>(Owner{.budget = CommonBudget()});
  if (max_memory || seconds) {
    Limits limits = owner->budget->limits();
    limits.max_memory = max_memory.value_or(limits.max_memory);
    owner->budget = std::make_shared<Budget>(limits);
  }
  if (seconds) owner->time_limit = absl::Seconds(*seconds);
  return owner;
}

void Drop(Held* held) {
  if (held->owner != nullptr && held->owner->is_in_use) {
    held->next_orphan = std::exchange(held->owner->orphans, held);
  } else {
    delete held;
  }
}

void Raise(const absl::Status& status) {
  py::object type = py::module_::import("builtins").attr(ExceptionFor(status));
  const std::optional<int> number = internal::ErrnoOf(status);
  if (number) type = py::type::of(type(*number, ""));
  const py::object error = type(internal::RepairUtf8(status.message()));
  if (number) error.attr("errno") = *number;
  PyErr_SetObject(type.ptr(), error.ptr());
  throw py::error_already_set();
}

void RequireStack(int level) {
  thread_local const uintptr_t end = StackEnd();
  const size_t needed = (640 << 10) + 1792 * level;  // By measurement.
  if (reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) - end < needed) {
    internal::StopWith(absl::AbortedError(
        absl::StrCat("the thread needs a stack of more than ",
                     FormatBytes(needed), "; see threading.stack_size")));
  }
}

Call::Call(Owners owners) : owners_(std::move(owners)) {
  if (owners_.empty()) owners_.push_back(MakeOwner({}, {}));
  // A fork leaves all other threads behind, wherever they were.
  for (const auto& owner : owners_) {
    if (owner->forks == Forks()) continue;
    if (owner->is_in_use)
      throw std::runtime_error(
          "the manager was at work when the process forked");
    owner->forks = Forks();
    owner->wanted_since.reset();
  }
  if (std::any_of(owners_.begin(), owners_.end(), [](const auto& owner) {
        return owner->is_in_use || owner->wanted_since;
      }))
    WaitForTurn();
  for (const auto& owner : owners_) owner->is_in_use = true;
  current_ = this;
}

Call::~Call() {
  current_ = outer_;
  for (const auto& owner : owners_) {
    while (Held* orphan = owner->orphans) {
      owner->orphans = orphan->next_orphan;
      delete orphan;
    }
    owner->is_in_use = false;
  }
}

void Call::WaitForTurn() {
  const Clock::time_point start = Clock::now();
  const auto is_taken = [&](const std::shared_ptr<Owner>& owner) {
    return owner->is_in_use || (outer_ == nullptr && owner->wanted_since &&
                                *owner->wanted_since + kPatience < start);
  };
  const absl::Cleanup withdraw = [&] {
    for (const auto& owner : owners_) {
      if (owner->wanted_since == start) owner->wanted_since.reset();
    }
  };
  while (std::any_of(owners_.begin(), owners_.end(), is_taken)) {
    // Waiting here, with other turns in hand, might never end.
    if (outer_ != nullptr)
      throw std::runtime_error("a callback used a manager that is at work");
    for (const auto& owner : owners_)
      owner->wanted_since =
          std::min(start, owner->wanted_since.value_or(start));
    LetOthersRun();
    std::this_thread::sleep_for(kNap);
    TakeGil();
    RunSignalHandlers();
  }
}

void Call::Run(absl::FunctionRef<void()> work) {
  for (const auto& owner : owners_) {
    if (owner->time_limit)
      owner->budget->SetDeadline(absl::Now() + *owner->time_limit);
  }
  absl::Status status;
  {
    const internal::BudgetScope scope(*owner()->budget);
    const internal::ProcessLimit limit(owner()->budget->limits().max_memory,
                                       /*threads=*/1,
                                       internal::ProcessLimit::Counts::kGrowth);
    is_running_ = true;
    const absl::Cleanup end = [this] { is_running_ = false; };
    try {
      status = internal::CatchStop([&] {
        for (const auto& owner : owners_) RequireStack(owner->level);
        work();
      });
    } catch (const std::length_error&) {
      status = absl::ResourceExhaustedError("the result would be too long");
    } catch (const std::exception&) {
      exception_ = std::current_exception();
    }
  }
  TakeGil();
  if (exception_) std::rethrow_exception(exception_);
  if (!status.ok()) Raise(status);
}

absl::Status Call::Poll() {
  Call* const call = current_;
  if (call == nullptr || !call->is_running_) return absl::OkStatus();
  if (call->exception_) return absl::CancelledError("cancelled");
  const Clock::time_point now = RoughTime();
  if (!call->next_pause_) call->next_pause_ = now + kShortWork;
  if (now < *call->next_pause_) return absl::OkStatus();
  const absl::Status status = call->InPython(RunSignalHandlers);
  call->LetOthersRun();
  call->next_pause_ = RoughTime() + kBetweenSignalChecks;
  return status;
}

void Call::LetOthersRun() {
  if (without_gil_ == nullptr) without_gil_ = PyEval_SaveThread();
}

void Call::TakeGil() {
  if (PyThreadState* state = std::exchange(without_gil_, nullptr))
    OrSleepAtExit([state] { PyEval_RestoreThread(state); });
}

absl::Status Call::InPython(absl::FunctionRef<void()> work) {
  const internal::ProcessLimit lifted;
  TakeGil();
  try {
    if (!exception_) work();
  } catch (const std::exception&) {
    exception_ = std::current_exception();
  }
  return exception_ ? absl::CancelledError("cancelled") : absl::OkStatus();
}

absl::StatusOr<Value> Call::CallBack(const py::function& function,
                                     absl::Span<const Value> operands) {
  Value value;
  const absl::Status status = InPython([&] {
    const py::tuple arguments(operands.size());
    for (size_t i = 0; i < operands.size(); ++i) arguments[i] = operands[i];
    PyObject* result = nullptr;
    OrSleepAtExit(
        [&] { result = PyObject_CallObject(function.ptr(), arguments.ptr()); });
    value = Steal(result).cast<Value>();
  });
  if (!status.ok()) return status;
  return value;
}

}  // namespace cflobdd::python
