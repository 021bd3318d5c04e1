#include "base/internal/causes.h"

#include <string>
#include <utility>

#include "absl/strings/cord.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"

namespace cflobdd::internal {
namespace {

constexpr char kErrnoCause[] = "cflobdd/errno";
constexpr char kDivisionCause[] = "cflobdd/division_by_zero";
constexpr char kCrashCause[] = "cflobdd/crash";

absl::Status WithCause(absl::Status status, absl::string_view cause,
                       absl::string_view detail = "") {
  status.SetPayload(cause, absl::Cord(detail));
  return status;
}

}  // namespace

absl::Status WithErrno(absl::Status status, int number) {
  return WithCause(std::move(status), kErrnoCause, absl::StrCat(number));
}

std::optional<int> ErrnoOf(const absl::Status& status) {
  const auto digits = status.GetPayload(kErrnoCause);
  int number = 0;
  if (digits && absl::SimpleAtoi(std::string(*digits), &number)) return number;
  return std::nullopt;
}

absl::Status DivisionByZero(absl::string_view message) {
  return WithCause(absl::OutOfRangeError(message), kDivisionCause);
}

bool IsDivisionByZero(const absl::Status& status) {
  return status.GetPayload(kDivisionCause).has_value();
}

absl::Status Crash(absl::string_view message) {
  return WithCause(absl::AbortedError(message), kCrashCause);
}

bool IsCrash(const absl::Status& status) {
  return status.GetPayload(kCrashCause).has_value();
}

absl::Status WithMessage(const absl::Status& status,
                         absl::string_view message) {
  absl::Status reworded(status.code(), message);
  status.ForEachPayload([&](absl::string_view cause, const absl::Cord& detail) {
    reworded.SetPayload(cause, detail);
  });
  return reworded;
}

}  // namespace cflobdd::internal
