#ifndef CFLOBDD_BASE_INTERNAL_SUGGEST_H_
#define CFLOBDD_BASE_INTERNAL_SUGGEST_H_

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"

namespace cflobdd::internal {

// The error for a mistyped name, which suggests the nearest known one:
//   unknown route "aply"; did you mean "apply"?
absl::Status UnknownName(absl::string_view kind, absl::string_view name,
                         const std::vector<std::string>& known);

// The index of the name among the known ones, or else that error. `Result` may
// be an enum whose values are in the sequence of the names.
template <typename Result = size_t>
absl::StatusOr<Result> IndexOfName(absl::string_view kind,
                                   absl::string_view name,
                                   const std::vector<std::string>& known) {
  const auto found = std::find(known.begin(), known.end(), name);
  if (found == known.end()) return UnknownName(kind, name, known);
  return static_cast<Result>(found - known.begin());
}

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_SUGGEST_H_
