#include "experiments/internal/report/data/words.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <tuple>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "base/internal/macros.h"
#include "base/internal/text.h"
#include "experiments/internal/records/abbreviate.h"

namespace cflobdd::report::internal {
namespace {

constexpr size_t kMostDigitsShown = 10;

mpq_class PowerOfTen(int exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, std::abs(exponent));
  return exponent >= 0 ? mpq_class(power) : 1 / mpq_class(power);
}

mpz_class Rounded(const mpq_class& positive) {
  return mpz_class(positive + mpq_class(1, 2));
}

// The shortest decimal that gives the number back. So a mean of 192.55 is that
// again, and not the slightly smaller number that a double holds.
mpq_class AsDecimal(double number) {
  char text[32];
  const char* end =
      std::to_chars(text, std::end(text), number, std::chars_format::scientific)
          .ptr;
  const std::pair<std::string, std::string> parts =
      absl::StrSplit(absl::string_view(text, end - text), 'e');
  const std::string digits = absl::StrReplaceAll(parts.first, {{".", ""}});
  int exponent = 0;
  CFLOBDD_CHECK(absl::SimpleAtoi(parts.second, &exponent));
  const int places = static_cast<int>(digits.size()) - 1 - std::signbit(number);
  return mpz_class(digits, 10) * PowerOfTen(exponent - places);
}

}  // namespace

using ::cflobdd::internal::ConsumeCharacter;

std::string FormatExponent(double exponent) {
  if (!std::isfinite(exponent)) return kDash;
  return absl::StrFormat("%.2f", std::abs(exponent) < 0.005 ? 0 : exponent);
}

std::string FormatMargin(double margin) {
  // The tolerance keeps the rounding errors of a perfect fit at 0.00.
  return FormatExponent(std::ceil(margin * 100 - 1e-6) / 100);
}

std::string Percent(double share) {
  return std::isfinite(share) ? Format(100 * share) + "%" : kDash;
}

std::string Plural(uint64_t count, absl::string_view noun) {
  return absl::StrCat(count, " ", noun, count == 1 ? "" : "s");
}

std::string Enumerate(const std::vector<std::string>& items) {
  constexpr size_t kMost = 10;
  if (items.size() < 2) return absl::StrJoin(items, "");
  const size_t listed = std::min(items.size(), kMost) - 1;
  return absl::StrCat(
      absl::StrJoin(items.begin(), items.begin() + listed, ", "), " and ",
      items.size() > kMost ? absl::StrCat(items.size() - listed, " more")
                           : items.back());
}

std::string Shorten(absl::string_view text, size_t characters) {
  if (text.size() <= characters) return std::string(text);
  std::vector<size_t> starts;
  for (absl::string_view rest = text; !rest.empty(); ConsumeCharacter(rest)) {
    starts.push_back(text.size() - rest.size());
  }
  if (starts.size() <= characters) return std::string(text);
  return absl::StrCat(
      text.substr(0, starts[characters / 2]), "…",
      text.substr(starts[starts.size() - (characters - 1) / 2]));
}

bool NaturallyLess(absl::string_view a, absl::string_view b) {
  // A piece is one character, or a number without its leading zeros.
  const auto take = [](absl::string_view& text) {
    const size_t digits =
        std::min(text.find_first_not_of("0123456789"), text.size());
    absl::string_view piece = text.substr(0, std::max<size_t>(digits, 1));
    text.remove_prefix(piece.size());
    while (piece.size() > 1 && piece[0] == '0') piece.remove_prefix(1);
    return std::tuple(digits > 0 ? '0' : piece[0], piece.size(), piece);
  };
  absl::string_view rest_a = a, rest_b = b;
  while (!rest_a.empty() && !rest_b.empty()) {
    const auto first = take(rest_a), second = take(rest_b);
    if (first != second) return first < second;
  }
  return rest_a.size() == rest_b.size() ? a < b : rest_a.empty();
}

std::string Identifier(absl::string_view text) {
  std::string identifier;
  for (char c : absl::StrReplaceAll(text, {{"|B|", "nodes"}, {"/", " per "}})) {
    if (absl::ascii_isalnum(c)) {
      identifier += absl::ascii_tolower(c);
    } else if (!identifier.empty() && identifier.back() != '_') {
      identifier += '_';
    }
  }
  if (identifier.ends_with('_')) identifier.pop_back();
  return identifier.empty() ? "unnamed" : identifier;
}

}  // namespace cflobdd::report::internal

namespace cflobdd::report {

std::string Format(const mpq_class& number) {
  if (number == 0) return "0";
  if (number < 0) return "-" + Format(mpq_class(-number));
  if (number >= internal::PowerOfTen(internal::kMostDigitsShown))
    return cflobdd::internal::experiments::Abbreviate(
        mpz_class(number).get_str(), internal::kMostDigitsShown);
  if (internal::Rounded(number) >= 1000)
    return cflobdd::internal::experiments::Abbreviate(
        internal::Rounded(number).get_str(), internal::kMostDigitsShown);
  int places = 1;
  while (number * internal::PowerOfTen(places) < 100) ++places;
  const mpq_class rounded =
      internal::Rounded(number * internal::PowerOfTen(places)) /
      internal::PowerOfTen(places);
  return absl::StrReplaceAll(absl::StrFormat("%.4g", rounded.get_d()),
                             {{"e-0", "e-"}});
}

std::string Format(double number) {
  return std::isfinite(number) ? Format(internal::AsDecimal(number))
                               : internal::kDash;
}

std::string Format(const Fit& fit) {
  if (!std::isfinite(fit.margin)) return internal::FormatExponent(fit.slope);
  return absl::StrCat(internal::FormatExponent(fit.slope), " ± ",
                      internal::FormatMargin(fit.margin));
}

}  // namespace cflobdd::report
