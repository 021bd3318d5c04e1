// One call from Python into the libraries: whose turn it is, who holds the
// interpreter's lock (the GIL), and how Ctrl-C gets through.

#ifndef CFLOBDD_PYTHON_INTERNAL_CALL_H_
#define CFLOBDD_PYTHON_INTERNAL_CALL_H_

#include <pybind11/pybind11.h>

#include <chrono>
#include <exception>
#include <memory>
#include <optional>

#include "absl/container/inlined_vector.h"
#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/time/time.h"
#include "base/budget.h"
#include "base/value.h"

namespace cflobdd::python {

namespace py = pybind11;

using Clock = std::chrono::steady_clock;

struct Owner;

// A C++ object that Python refers to.
struct Held {
  virtual ~Held() = default;

  std::shared_ptr<Owner> owner;  // Null if any thread may use the object.
  Held* next_orphan = nullptr;
};

// What a manager and its handles have in common. One call uses them at a time.
// The GIL guards these fields.
struct Owner {
  std::shared_ptr<Budget> budget;
  std::optional<absl::Duration> time_limit;  // Of each call.

  int level = 0;  // Of the decomposition. Operations recurse that deep.

  bool is_in_use = false;
  int forks = 0;  // How many the process had behind it at the last call.
  // When the call that has waited longest for its turn began.
  std::optional<Clock::time_point> wanted_since;
  // Objects that Python dropped during a call. Their destructors would disturb
  // it, so they run at its end.
  Held* orphans = nullptr;
};

using Owners = absl::InlinedVector<std::shared_ptr<Owner>, 4>;

// Owners without a limit of their own share most of the machine's memory.
std::shared_ptr<Owner> MakeOwner(std::optional<size_t> max_memory,
                                 std::optional<double> seconds);

// Deletes the object, now or once its owner is free.
void Drop(Held* held);

// Throws the Python exception that fits a status.
[[noreturn]] void Raise(const absl::Status& status);

// Stops unless the thread has the stack for a decomposition of this level.
void RequireStack(int level);

// While one lives, its thread alone uses these owners' objects.
class Call {
 public:
  // Waits until all are free.
  explicit Call(Owners owners);
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call();

  // The thread's innermost call.
  static Call& Current() { return *current_; }
  // The first one. What the call makes belongs to it.
  const std::shared_ptr<Owner>& owner() const { return owners_[0]; }

  // Runs work that touches no Python object, and raises what stopped it. Work
  // that ends within five milliseconds keeps the GIL, since getting it back
  // from a busy thread takes as long.
  void Run(absl::FunctionRef<void()> work);

  // The rest is for that work. This one is for Limits::poll.
  static absl::Status Poll();
  // Gives up the GIL at once, before waiting for a file or a program.
  void LetOthersRun();
  // Calls an operator that was written in Python.
  absl::StatusOr<Value> CallBack(const py::function& function,
                                 absl::Span<const Value> operands);

 private:
  void WaitForTurn();
  void TakeGil();
  // Runs the work with the GIL. An exception of its is kept for Run to raise.
  absl::Status InPython(absl::FunctionRef<void()> work);

  static inline thread_local Call* current_ = nullptr;

  Owners owners_;
  Call* outer_ = current_;
  bool is_running_ = false;
  PyThreadState* without_gil_ = nullptr;
  std::optional<Clock::time_point> next_pause_;
  std::exception_ptr exception_;
};

}  // namespace cflobdd::python

#endif  // CFLOBDD_PYTHON_INTERNAL_CALL_H_
