#include "base/internal/suggest.h"

#include <algorithm>
#include <numeric>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/strip.h"

namespace cflobdd::internal {
namespace {

constexpr size_t kMostNamesListed = 16;

size_t EditDistance(absl::string_view a, absl::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 0; j < b.size(); ++j) {
      const size_t replaced =
          diagonal + (absl::ascii_tolower(letter) != absl::ascii_tolower(b[j]));
      diagonal = row[j + 1];
      row[j + 1] = std::min({replaced, row[j] + 1, diagonal + 1});
    }
  }
  return row.back();
}

}  // namespace

absl::Status UnknownName(absl::string_view kind, absl::string_view name,
                         const std::vector<std::string>& known) {
  std::string message =
      absl::StrCat("unknown ", kind, " \"", absl::Utf8SafeCEscape(name), "\"");
  const absl::string_view stem = absl::StripPrefix(name, "--");
  const std::string* nearest = nullptr;
  size_t least = name.size() / 2 + 2;
  for (const std::string& candidate : known) {
    size_t distance = EditDistance(name, candidate);
    // A word that is left out, as in "--memory", counts as two slips.
    if (distance > 2 && stem.size() >= 3 && absl::StrContains(candidate, stem))
      distance = 2;
    if (distance < least) {
      least = distance;
      nearest = &candidate;
    }
  }
  if (nearest != nullptr) {
    absl::StrAppend(&message, "; did you mean \"", *nearest, "\"?");
  } else if (!known.empty() && known.size() <= kMostNamesListed) {
    absl::StrAppend(&message, "; choose from ", absl::StrJoin(known, ", "));
  }
  return absl::InvalidArgumentError(message);
}

}  // namespace cflobdd::internal
