#include "experiments/internal/report/document.h"

#include <charconv>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "experiments/internal/records/abbreviate.h"
#include "experiments/internal/records/utf8.h"

namespace cflobdd::internal::report {
namespace {

constexpr size_t kMostDigitsShown = 10;
constexpr char kDash[] = "–";

// Rounded to six places, without zeros at the end.
std::string Decimal(const mpq_class& number) {
  if (number.get_den() == 1) return number.get_str();
  const mpz_class millionths(abs(number) * 1'000'000 + mpq_class(1, 2));
  std::string text =
      absl::StrFormat("%s%s.%06d", number < 0 && millionths != 0 ? "-" : "",
                      mpz_class(millionths / 1'000'000).get_str(),
                      mpz_class(millionths % 1'000'000).get_ui());
  while (text.back() == '0') text.pop_back();
  if (text.back() == '.') text.pop_back();
  return text;
}

std::string TwoPlaces(double number) {
  if (!std::isfinite(number)) return kDash;
  return absl::StrFormat("%.2f", std::abs(number) < 0.005 ? 0 : number);
}

std::string UniqueName(absl::string_view wish, std::set<std::string>& taken) {
  const std::string stem = Identifier(wish).substr(0, 80);
  std::string name = stem;
  for (int i = 2; !taken.insert(name).second; ++i) {
    name = absl::StrCat(stem, "_", i);
  }
  return name;
}

}  // namespace

Cell TextCell(absl::string_view text) {
  return {Shorten(text), std::string(text)};
}

Cell CountCell(absl::string_view digits) {
  return {digits.empty() ? kDash : Abbreviate(digits, kMostDigitsShown),
          std::string(digits), true};
}

Cell CountCell(uint64_t count) { return CountCell(absl::StrCat(count)); }

Cell ExactCell(const std::optional<mpq_class>& number) {
  if (!number) return CountCell("");
  const mpz_class rounded(*number + mpq_class(1, 2));
  return {rounded < 1000 ? Format(number->get_d())
                         : Abbreviate(rounded.get_str(), kMostDigitsShown),
          Decimal(*number), true};
}

Cell NumberCell(double number) {
  if (!std::isfinite(number)) return CountCell("");
  return {Format(number), FormatExactly(number), true};
}

Cell ExponentCell(double exponent) {
  if (!std::isfinite(exponent)) return CountCell("");
  return {TwoPlaces(exponent), absl::StrFormat("%.6f", exponent), true};
}

Cell ExponentMarginCell(double margin) {
  Cell cell = ExponentCell(margin);
  // The tolerance keeps the rounding errors of a perfect fit at 0.00.
  cell.shown = TwoPlaces(std::ceil(margin * 100 - 1e-6) / 100);
  return cell;
}

void Document::Add(Heading heading) { blocks_.push_back(std::move(heading)); }

void Document::Add(Paragraph paragraph) {
  absl::StripAsciiWhitespace(&paragraph.text);
  if (!paragraph.text.empty()) blocks_.push_back(std::move(paragraph));
}

void Document::Add(List list) {
  if (!list.items.empty()) blocks_.push_back(std::move(list));
}

void Document::Add(Table table) {
  if (table.rows.empty()) return;
  table.name = UniqueName(table.name, table_names_);
  blocks_.push_back(std::move(table));
}

void Document::Add(Figure figure) {
  LayOut(figure);
  if (figure.series.empty()) return;
  absl::StripAsciiWhitespace(&figure.caption);
  figure.name = UniqueName(figure.name, figure_names_);
  blocks_.push_back(std::move(figure));
}

std::string Format(double number) {
  if (!std::isfinite(number)) return kDash;
  const double size = std::abs(number);
  if (size >= 999.5 && size < 1e10) return absl::StrFormat("%.0f", number);
  return absl::StrReplaceAll(
      absl::StrFormat("%.*g", size >= 100 && size < 999.5 ? 4 : 3, number),
      {{"e+", "e"}, {"e-0", "e-"}});
}

std::string FormatExactly(double number) {
  if (number == std::floor(number) && std::abs(number) < 1e15) {
    return absl::StrCat(static_cast<int64_t>(number));
  }
  char digits[32];
  return {digits, std::to_chars(digits, std::end(digits), number).ptr};
}

std::string Format(const Fit& fit) {
  if (!std::isfinite(fit.margin)) return TwoPlaces(fit.slope);
  return absl::StrCat(TwoPlaces(fit.slope), " ± ",
                      ExponentMarginCell(fit.margin).shown);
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

}  // namespace cflobdd::internal::report
