// Status propagation for what comes from outside, and a hard stop for our own
// bugs.

#ifndef CFLOBDD_BASE_INTERNAL_MACROS_H_
#define CFLOBDD_BASE_INTERNAL_MACROS_H_

#include <utility>

#include "absl/status/status.h"

namespace cflobdd::internal {

// Prints the message and aborts.
[[noreturn]] void Die(const char* file, int line, const char* message);

}  // namespace cflobdd::internal

#define CFLOBDD_CHECK(condition)                                \
  do {                                                          \
    if (!(condition)) [[unlikely]] {                            \
      ::cflobdd::internal::Die(__FILE__, __LINE__, #condition); \
    }                                                           \
  } while (false)

#define CFLOBDD_RETURN_IF_ERROR(expression)                   \
  do {                                                        \
    if (absl::Status failure = (expression); !failure.ok()) { \
      return failure;                                         \
    }                                                         \
  } while (false)

#define CFLOBDD_PASTE_INNER(a, b) a##b
#define CFLOBDD_PASTE(a, b) CFLOBDD_PASTE_INNER(a, b)

#define CFLOBDD_ASSIGN_OR_RETURN(target, expression)                       \
  CFLOBDD_ASSIGN_OR_RETURN_INNER(CFLOBDD_PASTE(result_, __LINE__), target, \
                                 expression)

#define CFLOBDD_ASSIGN_OR_RETURN_INNER(result, target, expression) \
  auto result = (expression);                                      \
  if (!result.ok()) return result.status();                        \
  target = *std::move(result)

#endif  // CFLOBDD_BASE_INTERNAL_MACROS_H_
