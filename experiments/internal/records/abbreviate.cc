#include "experiments/internal/records/abbreviate.h"

#include <algorithm>

#include "absl/strings/str_cat.h"

namespace cflobdd::internal::experiments {
namespace {

// Rounds half up. Requires 0 < `digits` <= `decimal.size()`.
std::string Scientific(absl::string_view decimal, size_t digits) {
  int leading = 0;
  for (char digit : decimal.substr(0, digits)) {
    leading = 10 * leading + (digit - '0');
  }
  if (digits < decimal.size() && decimal[digits] >= '5') ++leading;
  const std::string rounded = absl::StrCat(leading);
  const size_t carry = rounded.size() > digits ? 1 : 0;
  return absl::StrCat(rounded.substr(0, 1), digits > 1 ? "." : "",
                      rounded.substr(1, digits - 1), "e",
                      decimal.size() - 1 + carry);
}

}  // namespace

std::string Abbreviate(absl::string_view decimal, size_t width) {
  // Nothing is shorter than three digits.
  if (decimal.size() <= std::max<size_t>(width, 3)) return std::string(decimal);
  for (size_t digits = 3;; --digits) {
    std::string text = Scientific(decimal, digits);
    if (text.size() <= width || digits == 1) return text;
  }
}

}  // namespace cflobdd::internal::experiments
