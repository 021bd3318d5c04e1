// Text that stays text. Each function but the one for CSV first makes its text
// printable.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_ESCAPE_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_ESCAPE_H_

#include <string>

#include "absl/strings/string_view.h"

namespace cflobdd::report::internal {

// Spells out control characters, marks that change the direction of writing,
// and bytes that are not UTF-8, like \x0a and \u202e.
std::string Printable(absl::string_view text);

// A whole field. What a spreadsheet would take for a formula gets an apostrophe
// in front.
std::string CsvField(absl::string_view text);

// A whole string literal, for a script that writes SVG without enhanced text.
std::string GnuplotString(absl::string_view text);

std::string EscapeHtml(absl::string_view text);

// For pdflatex with its default fonts. A character that they lack is given by
// its number, like <U+4E2D>. The words |B|, f_k, 2^k and 3^k are set as
// formulas.
std::string EscapeLatex(absl::string_view text);

// For text that does not start a line with a list's marker.
std::string EscapeMarkdown(absl::string_view text);

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_ESCAPE_H_
