#include "experiments/internal/report/render/escape.h"

#include <cstring>
#include <map>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_replace.h"
#include "base/internal/text.h"

namespace cflobdd::report::internal {
namespace {

bool IsInvisible(char32_t c) {
  return c < 0x20 || (c >= 0x7f && c < 0xa0) || (c >= 0x2028 && c <= 0x202e) ||
         (c >= 0x2066 && c <= 0x2069) || c == 0xfffe || c == 0xffff;
}

const std::map<char32_t, const char*>& LatexSpellings() {
  static const auto* const spellings = new std::map<char32_t, const char*>{
      {'#', "\\#"},
      {'$', "\\$"},
      {'%', "\\%"},
      {'&', "\\&"},
      {'_', "\\_"},
      {'{', "\\{"},
      {'}', "\\}"},
      {'\\', "\\textbackslash{}"},
      {'^', "\\textasciicircum{}"},
      {'~', "\\textasciitilde{}"},
      {'<', "\\textless{}"},
      {'>', "\\textgreater{}"},
      {'|', "\\textbar{}"},
      {'"', "\\texttt{\\char34}"},
      // These would join a neighbour in a ligature, or be taken for the
      // argument of a line break before them.
      {'`', "{}`{}"},
      {'\'', "'{}"},
      {'-', "-{}"},
      {'[', "{[}"},
      {']', "{]}"},
      {'*', "{*}"},
      {U'±', "$\\pm$"},
      {U'²', "$^2$"},
      {U'³', "$^3$"},
      {U'ᵉ', "$^e$"},
      {U'ᵏ', "$^k$"},
      {U'·', "$\\cdot$"},
      {U'×', "$\\times$"},
      {U'÷', "$\\div$"},
      {U'Φ', "$\\Phi$"},
      {U'–', "--"},
      {U'…', "\\dots{}"},
      {U'≤', "$\\le$"},
      {U'≥', "$\\ge$"}};
  return *spellings;
}

// The letters of Latin-1 that TeX's default fonts can compose.
bool IsAccentedLetter(char32_t c) {
  return c >= U'À' && c <= U'ÿ' && c != U'Ð' && c != U'ð' && c != U'Þ' &&
         c != U'þ';
}

// One of the paper's symbols, if it stands as a word of its own. Else null.
const char* SymbolAt(const std::string& text, size_t at) {
  const auto is_in_name = [](char c) {
    return absl::ascii_isalnum(c) || c == '_';
  };
  if (at > 0 && is_in_name(text[at - 1])) return nullptr;
  for (const char* symbol : {"|B|", "f_k", "2^k", "3^k"}) {
    const size_t length = std::strlen(symbol);
    if (text.compare(at, length, symbol) == 0 && !is_in_name(text[at + length]))
      return symbol;
  }
  return nullptr;
}

}  // namespace

using ::cflobdd::internal::ConsumeCharacter;
using ::cflobdd::internal::RepairUtf8;

std::string Printable(absl::string_view text) {
  const std::string valid = RepairUtf8(text);
  std::string printable;
  for (absl::string_view rest = valid; !rest.empty();) {
    const char* start = rest.data();
    const uint32_t c = *ConsumeCharacter(rest);
    if (!IsInvisible(c)) {
      printable.append(start, rest.data());
    } else if (c < 0x80) {
      printable += absl::StrFormat("\\x%02x", c);
    } else {
      printable += absl::StrFormat("\\u%04x", c);
    }
  }
  return printable;
}

std::string CsvField(absl::string_view text) {
  std::string field = absl::StrReplaceAll(text, {{{"\0", 1}, "\\x00"}});
  const absl::string_view start = absl::StripLeadingAsciiWhitespace(field);
  if (!field.empty() &&
      (absl::ascii_iscntrl(field[0]) || start.find_first_of("=+-@") == 0)) {
    field.insert(0, "'");
  }
  // Some spreadsheets also split at semicolons and tabs.
  if (field.find_first_of("\",;\t\r\n") == field.npos) return field;
  return absl::StrCat("\"", absl::StrReplaceAll(field, {{"\"", "\"\""}}), "\"");
}

std::string GnuplotString(absl::string_view text) {
  // The SVG terminal escapes its text, except for these two.
  const std::string safe_in_xml = absl::StrReplaceAll(
      Printable(text), {{"&#x", "&#x26;#x"}, {"]]>", "]]&#x3e;"}});
  // Gnuplot decodes octal only after it has looked for backquotes and macros.
  // Its releases disagree on octal with a leading 0, so a quote gets a
  // backslash.
  return absl::StrCat(
      "\"",
      absl::StrReplaceAll(
          safe_in_xml,
          {{"\"", "\\\""}, {"`", "\\140"}, {"\\", "\\134"}, {"@", "\\100"}}),
      "\"");
}

std::string EscapeHtml(absl::string_view text) {
  return absl::StrReplaceAll(Printable(text), {{"&", "&amp;"},
                                               {"<", "&lt;"},
                                               {">", "&gt;"},
                                               {"\"", "&quot;"},
                                               {"'", "&#39;"}});
}

std::string EscapeLatex(absl::string_view text) {
  const std::string printable = Printable(text);
  std::string escaped;
  for (absl::string_view rest = printable; !rest.empty();) {
    const char* start = rest.data();
    if (const char* symbol = SymbolAt(printable, start - printable.data())) {
      absl::StrAppend(&escaped, "$", symbol, "$");
      rest.remove_prefix(std::strlen(symbol));
      continue;
    }
    const char32_t c = *ConsumeCharacter(rest);
    if (auto found = LatexSpellings().find(c);
        found != LatexSpellings().end()) {
      escaped += found->second;
    } else if (c < 0x80 || IsAccentedLetter(c)) {
      escaped.append(start, rest.data());
    } else {
      escaped += absl::StrFormat("\\textless{}U+%04X\\textgreater{}",
                                 static_cast<uint32_t>(c));
    }
  }
  return escaped;
}

std::string EscapeMarkdown(absl::string_view text) {
  const std::string printable = Printable(text);
  std::string escaped;
  for (size_t i = 0; i < printable.size(); ++i) {
    const char c = printable[i];
    const bool inside_word = i > 0 && absl::ascii_isalnum(printable[i - 1]) &&
                             absl::ascii_isalnum(printable[i + 1]);
    if (absl::StrContains("<>&", c)) {
      escaped += EscapeHtml({&c, 1});
      continue;
    }
    if (absl::StrContains("\\`*[]|#~$", c) || (c == '_' && !inside_word)) {
      escaped += '\\';
    }
    escaped += c;
  }
  return escaped;
}

}  // namespace cflobdd::report::internal
