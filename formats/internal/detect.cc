#include "formats/internal/detect.h"

#include <algorithm>
#include <iterator>

#include "absl/strings/match.h"
#include "formats/internal/compression.h"

namespace cflobdd::internal::formats {
namespace {

// The format whose files can start with this line.
std::optional<Format> FormatOfLine(const Words& words) {
  const absl::string_view first = words[0];
  const absl::string_view second = words.size() > 1 ? words[1] : "";
  if (IsAnyOf(first, {"aag", "aig"}) && ParseNatural(second))
    return Format::kAiger;
  if (IsAnyOf(first, {"p"}) &&
      IsAnyOf(second, {"cnf", "pcnf", "wcnf", "wpcnf", "pwcnf"}))
    return Format::kCnf;
  if (IsAnyOf(first, {".model", ".inputs", ".outputs", ".names"}))
    return Format::kBlif;
  if (IsAnyOf(first, {".i", ".o", ".p", ".type", ".ilb", ".ob", ".mv"}))
    return Format::kPla;
  if (IsDddmpKeyword(first)) return Format::kDddmp;
  const size_t open = first.find('(');
  if (IsAnyOf(first.substr(0, open), {"input", "output"}) &&
      (open != first.npos || absl::StartsWith(second, "("))) {
    return Format::kBench;
  }
  return std::nullopt;
}

// BuDDy's files have no signature, only numbers in a certain shape.
bool StartsLikeBuddy(const Words& first, const Words& second) {
  if (first == Words{"0", "0", "0"} || first == Words{"0", "0", "1"})
    return second.empty();
  return first.size() == 2 && ParseNatural(first[0]) && !second.empty() &&
         ParseNatural(first[1]) == second.size() &&
         std::ranges::count(second, "0") == 1 &&
         std::ranges::all_of(second, [&](absl::string_view word) {
           return ParseNatural(word).value_or(second.size()) < second.size();
         });
}

}  // namespace

std::optional<Format> FormatNamed(absl::string_view name) {
  if (IsAnyOf(name, {"aag", "aig"})) return Format::kAiger;
  if (IsAnyOf(name, {"dimacs", "pcnf"})) return Format::kCnf;
  if (IsAnyOf(name, {"eblif"})) return Format::kBlif;
  if (IsAnyOf(name, {"bdd", "add"})) return Format::kDddmp;
  for (size_t i = 0; i < std::size(kFormatNames); ++i) {
    if (absl::EqualsIgnoreCase(name, kFormatNames[i]))
      return static_cast<Format>(i);
  }
  return std::nullopt;
}

std::optional<Format> FormatOfExtension(absl::string_view path) {
  path = WithoutPacking(path);
  const size_t dot = path.rfind('.');
  return dot == path.npos ? std::nullopt : FormatNamed(path.substr(dot + 1));
}

std::optional<Format> FormatOfContent(Source& source) {
  if (absl::StartsWith(source.content(), kSavedSignature))
    return Format::kSaved;
  const auto next_line = [&] {
    Words words;
    while (source.NextWords(words) && absl::StrContains("#cC", words[0][0]))
      continue;
    return words;
  };
  const Words first = next_line();
  std::optional<Format> format =
      first.empty() ? std::nullopt : FormatOfLine(first);
  if (!format || format == Format::kBlif) {
    // A PLA may start with a title, or with `.model`.
    const Words second = next_line();
    if (!second.empty() && FormatOfLine(second) == Format::kPla &&
        (!format || IsAnyOf(first[0], {".model"})))
      format = Format::kPla;
    if (StartsLikeBuddy(first, second)) format = Format::kBuddy;
  }
  // `.bdd` is DDDMP's extension too, but its files never start with a number.
  if (!format && !first.empty() && ParseNatural(first[0]) &&
      FormatOfExtension(source.name()) == Format::kDddmp)
    format = Format::kBuddy;
  source.Rewind();
  return format;
}

bool IsDddmpKeyword(absl::string_view word) {
  return IsAnyOf(
      word,
      {".add", ".auxids", ".bdd", ".dd", ".ids", ".mode", ".nnodes", ".nroots",
       ".nsuppvars", ".nvars", ".orderedvarnames", ".permids", ".rootids",
       ".rootnames", ".suppvarnames", ".varinfo", ".varnames", ".ver"});
}

}  // namespace cflobdd::internal::formats
