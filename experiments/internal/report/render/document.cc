#include "experiments/internal/report/render/document.h"

#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "base/internal/text.h"

namespace cflobdd::report::internal {
namespace {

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

std::string UniqueName(absl::string_view wish, std::set<std::string>& taken) {
  const std::string stem = Identifier(wish).substr(0, 80);
  std::string name = stem;
  for (int i = 2; !taken.insert(name).second; ++i) {
    name = absl::StrCat(stem, "_", i);
  }
  return name;
}

void SayWhatIsPlotted(Figure& figure) {
  if (figure.caption.find(" against ") < figure.caption.find(". ") ||
      figure.x.label.empty() || figure.y.label.empty())
    return;
  figure.caption = absl::StrCat(figure.y.label, " against ", figure.x.label,
                                ". ", figure.caption);
  figure.caption[0] = absl::ascii_toupper(figure.caption[0]);
}

}  // namespace

using ::cflobdd::internal::FormatExactly;

Cell ExactCell(const std::optional<mpq_class>& number) {
  if (!number) return CountCell("");
  return {Format(*number), Decimal(*number), true};
}

Cell ParameterCell(double value) {
  if (!std::isfinite(value)) return CountCell("");
  return {FormatExactly(value), FormatExactly(value), true};
}

Cell ExponentCell(double exponent) {
  if (!std::isfinite(exponent)) return CountCell("");
  return {FormatExponent(exponent), absl::StrFormat("%.6f", exponent), true};
}

Cell ExponentMarginCell(double margin) {
  Cell cell = ExponentCell(margin);
  cell.shown = FormatMargin(margin);
  return cell;
}

}  // namespace cflobdd::report::internal

namespace cflobdd::report {

Cell TextCell(absl::string_view text) {
  return {internal::Shorten(text), std::string(text)};
}

Cell CountCell(absl::string_view digits) {
  return {digits.empty() ? internal::kDash
                         : Format(mpq_class(std::string(digits), 10)),
          std::string(digits), true};
}

Cell CountCell(uint64_t count) { return CountCell(absl::StrCat(count)); }

Cell NumberCell(double number) {
  if (!std::isfinite(number)) return CountCell("");
  return {Format(number), cflobdd::internal::FormatExactly(number), true};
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
  table.name = internal::UniqueName(table.name, table_names_);
  blocks_.push_back(std::move(table));
}

void Document::Add(Figure figure) {
  internal::LayOut(figure);
  if (figure.series.empty()) return;
  internal::SayWhatIsPlotted(figure);
  absl::StripAsciiWhitespace(&figure.caption);
  figure.name = internal::UniqueName(figure.name, figure_names_);
  blocks_.push_back(std::move(figure));
}

}  // namespace cflobdd::report
