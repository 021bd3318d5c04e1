// Which of Python's exceptions fits a status.

#ifndef CFLOBDD_PYTHON_INTERNAL_EXCEPTIONS_H_
#define CFLOBDD_PYTHON_INTERNAL_EXCEPTIONS_H_

#include "absl/status/status.h"
#include "base/internal/causes.h"

namespace cflobdd::python {

// Its name in the module `builtins`. If the status has an errno, Python picks
// the kind of OSError by that.
inline const char* ExceptionFor(const absl::Status& status) {
  if (internal::ErrnoOf(status)) return "OSError";
  switch (status.code()) {
    case absl::StatusCode::kResourceExhausted:
      return "MemoryError";
    case absl::StatusCode::kDeadlineExceeded:
      return "TimeoutError";
    case absl::StatusCode::kAborted:
      return "RecursionError";
    case absl::StatusCode::kNotFound:
      return "FileNotFoundError";
    case absl::StatusCode::kAlreadyExists:
      return "FileExistsError";
    case absl::StatusCode::kCancelled:
      return "InterruptedError";
    case absl::StatusCode::kOutOfRange:
      return internal::IsDivisionByZero(status) ? "ZeroDivisionError"
                                                : "OverflowError";
    default:
      return "ValueError";
  }
}

}  // namespace cflobdd::python

#endif  // CFLOBDD_PYTHON_INTERNAL_EXCEPTIONS_H_
