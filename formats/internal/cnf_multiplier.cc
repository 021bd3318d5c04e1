// A multiplier may be written like a weight, or as `2**3`. One that cannot be
// read, or two that differ, give a warning and no multiplier.

#include "formats/internal/cnf_multiplier.h"

#include <algorithm>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/strip.h"
#include "base/internal/long_numbers.h"
#include "formats/internal/cnf_weights.h"

namespace cflobdd::internal::formats {
namespace {

constexpr size_t kMostMultiplierBits = size_t{1} << 24;

std::optional<mpz_class> ParseLongNatural(absl::string_view word) {
  if (absl::ConsumePrefix(&word, "2**") || absl::ConsumePrefix(&word, "2^")) {
    const std::optional<uint64_t> exponent = ParseNatural(word);
    if (!exponent || *exponent > kMostMultiplierBits) return std::nullopt;
    RequireRoomForBits(*exponent);
    return mpz_class(1) << *exponent;
  }
  if (word.empty() || word.size() > kMostMultiplierBits / 4 ||
      !std::ranges::all_of(word, absl::ascii_isdigit))
    return std::nullopt;
  RequireRoomForBits(32 * word.size());
  return mpz_class(std::string(word), 10);
}

// A weight, or else "2**5" or a fraction with more digits than a weight may
// have.
std::optional<mpq_class> ParseMultiplier(absl::string_view word) {
  if (std::optional<mpq_class> weight = ParseWeight(word)) return weight;
  const int sign = absl::ConsumePrefix(&word, "-") ? -1 : 1;
  const size_t slash = word.find('/');
  const auto above = ParseLongNatural(word.substr(0, slash));
  const auto below =
      ParseLongNatural(slash == word.npos ? "1" : word.substr(slash + 1));
  if (!above || !below || *below == 0) return std::nullopt;
  return mpq_class(mpq_class(sign * *above) / *below);
}

}  // namespace

bool CnfMultiplier::IsMultiplierLine(const Words& words) {
  return words.size() >= 4 && IsAnyOf(words[0], {"c"}) &&
         IsAnyOf(words[1], {"must"}) && IsAnyOf(words[2], {"multiply"}) &&
         IsAnyOf(words[3], {"by"});
}

void CnfMultiplier::Read(const Words& words) {
  if (is_spoiled_) return;
  std::optional<mpq_class> value;
  if (words.size() == 5 || (words.size() == 6 && words[5] == "0"))
    value = ParseMultiplier(words[4]);
  is_spoiled_ = !value || (value_ && *value_ != *value);
  if (is_spoiled_) {
    source_.Warn(value ? "this multiplier differs from the earlier one"
                       : "this multiplier is not like 8, 2**3, 0.1 or 1/10",
                 ", so there is no multiplied count");
  }
  value_ = is_spoiled_ ? std::nullopt : value;
}

}  // namespace cflobdd::internal::formats
