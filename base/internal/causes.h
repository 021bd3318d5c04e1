// Causes that a status's code does not tell apart. They travel as payloads, so
// that no code has to search a message for words.

#ifndef CFLOBDD_BASE_INTERNAL_CAUSES_H_
#define CFLOBDD_BASE_INTERNAL_CAUSES_H_

#include <optional>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace cflobdd::internal {

// The status, marked with the errno of the call that failed.
absl::Status WithErrno(absl::Status status, int number);
std::optional<int> ErrnoOf(const absl::Status& status);

// An OutOfRange error, as an overflow is too.
absl::Status DivisionByZero(absl::string_view message);
bool IsDivisionByZero(const absl::Status& status);

// An Aborted error for a user's code whose process has died.
absl::Status Crash(absl::string_view message);
bool IsCrash(const absl::Status& status);

// The same code and cause, with another message.
absl::Status WithMessage(const absl::Status& status, absl::string_view message);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_CAUSES_H_
