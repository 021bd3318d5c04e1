#ifndef CFLOBDD_BASE_INTERNAL_SUGGEST_H_
#define CFLOBDD_BASE_INTERNAL_SUGGEST_H_

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"

namespace cflobdd::internal {

// The error for a mistyped name, which suggests the nearest known one:
//   unknown route "aply"; did you mean "apply"?
absl::Status UnknownName(absl::string_view kind, absl::string_view name,
                         const std::vector<std::string>& known);

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_SUGGEST_H_
