#ifndef CFLOBDD_TESTS_ORACLE_MESSAGE_H_
#define CFLOBDD_TESTS_ORACLE_MESSAGE_H_

#include <string>

#include "absl/status/status.h"

namespace cflobdd {

// The message of an error, as a string that matchers accept.
inline std::string Message(const absl::Status& status) {
  return std::string(status.message());
}

}  // namespace cflobdd

#endif  // CFLOBDD_TESTS_ORACLE_MESSAGE_H_
