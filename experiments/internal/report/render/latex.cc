// Documents and tables as LaTeX. plots.cc has the figures.

#include <algorithm>
#include <cmath>

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "experiments/internal/report/render/escape.h"
#include "experiments/internal/report/render/layout.h"
#include "experiments/internal/report/render/render.h"

namespace cflobdd::report::internal {
namespace {

constexpr size_t kMostRowsOnPaper = 54;
// Of about this many characters, a table fills one of a paper's two columns.
constexpr size_t kCharactersInAColumn = 52;

constexpr char kPreamble[] = R"(\documentclass[a4paper,10pt]{article}
\usepackage[margin=22mm]{geometry}
\usepackage{booktabs,float,graphicx,pgfplots}
\pgfplotsset{compat=1.16}
\setlength{\belowcaptionskip}{4pt}
\sloppy
\raggedbottom
\renewcommand{\labelitemi}{$\bullet$}
% Shrinks what is wider than the page.
\newsavebox{\content}
\newcommand{\fit}[1]{\sbox{\content}{#1}%
  \ifdim\wd\content>\linewidth\resizebox{\linewidth}{!}{\usebox{\content}}%
  \else\usebox{\content}\fi}
\date{}
\author{}
)";

// Whether it shows a number alone, such as "-1.5" or "2.50e12".
bool ShowsNumber(const Cell& cell) {
  double ignored;
  return cell.is_number &&
         cell.shown.find_first_not_of("0123456789.e-") == std::string::npos &&
         absl::SimpleAtod(cell.shown, &ignored);
}

size_t PlacesOf(const std::string& number) {
  const size_t point = number.find('.');
  return point == std::string::npos ? 0 : number.size() - point - 1;
}

// As exactly as it is known, unless the cell's two texts say different things.
double PreciseValue(const Cell& cell) {
  double shown = 0, exact = 0;
  return absl::SimpleAtod(cell.shown, &shown) &&
                 absl::SimpleAtod(cell.exact, &exact) &&
                 std::abs(exact - shown) <= std::abs(shown) / 200
             ? exact
             : shown;
}

std::string Scientific(const Cell& cell) {
  const std::string text = absl::StrContains(cell.shown, 'e')
                               ? cell.shown
                               : absl::StrFormat("%.2e", PreciseValue(cell));
  double mantissa = 0;
  int64_t exponent = 0;
  const size_t e = text.find('e');
  if (!absl::SimpleAtod(text.substr(0, e), &mantissa) || mantissa == 0 ||
      !absl::SimpleAtoi(text.substr(e + 1), &exponent))
    return cell.shown;
  return absl::StrFormat("$%.2f \\times 10^{%d}$", mantissa, exponent);
}

// With separators, and with words such as 1.15e18 as formulas.
std::string LatexProse(const std::string& text) {
  std::vector<std::string> words = absl::StrSplit(WithSeparators(text), ' ');
  for (std::string& word : words) {
    const size_t end = word.find_last_not_of(".,") + 1;
    const Cell number = {word.substr(0, end), "", true};
    const bool is_power =
        end > 5 && word[1] == '.' && word[4] == 'e' && ShowsNumber(number);
    word = is_power ? Scientific(number) + word.substr(end) : EscapeLatex(word);
  }
  return absl::StrJoin(words, " ");
}

std::string Fixed(const Cell& cell, size_t places) {
  std::string text = PlacesOf(cell.shown) == places
                         ? cell.shown
                         : absl::StrFormat("%.*f", static_cast<int>(places),
                                           PreciseValue(cell));
  const size_t sign = text[0] == '-';
  for (size_t at = std::min(text.find('.'), text.size()); at > sign + 3;)
    text.insert(at -= 3, ",");
  return sign == 1 ? "$-$" + text.substr(1) : text;
}

// All numbers of a column get the same places, or all a power of ten.
std::vector<std::string> LatexColumn(const std::vector<std::vector<Cell>>& rows,
                                     size_t column) {
  bool is_scientific = false;
  size_t places = 0;
  for (const std::vector<Cell>& row : rows) {
    if (!ShowsNumber(row[column])) continue;
    is_scientific |= absl::StrContains(row[column].shown, 'e');
    places = std::max(places, PlacesOf(row[column].shown));
  }
  std::vector<std::string> texts;
  for (const std::vector<Cell>& row : rows) {
    const Cell& cell = row[column];
    texts.push_back(!ShowsNumber(cell) ? EscapeLatex(cell.shown)
                    : is_scientific    ? Scientific(cell)
                                       : Fixed(cell, places));
  }
  return texts;
}

std::string LatexHead(const Table& table) {
  std::vector<std::string> groups, headings;
  std::string rules;
  for (const auto& [heading, first, columns] : AllGroups(table)) {
    groups.push_back(absl::StrCat("\\multicolumn{", columns, "}{c}{",
                                  EscapeLatex(heading), "}"));
    if (heading.empty()) continue;
    absl::StrAppend(&rules, "\\cmidrule(lr){", first + 1, "-", first + columns,
                    "}");
  }
  for (const std::string& heading : table.columns)
    headings.push_back(EscapeLatex(heading));
  return absl::StrCat(absl::StrJoin(groups, " & "),
                      groups.empty() ? "" : " \\\\\n" + rules + "\n",
                      absl::StrJoin(headings, " & "), " \\\\\n");
}

std::string Tabular(const Table& table) {
  const std::vector<std::vector<Cell>> rows =
      ShownRows(table, kMostRowsOnPaper);
  std::string out = "\\begin{tabular}{";
  std::vector<std::string> lines(rows.size());
  for (size_t column = 0; column < table.columns.size(); ++column) {
    out += IsNumeric(table, column) ? 'r' : 'l';
    const std::vector<std::string> texts = LatexColumn(rows, column);
    for (size_t i = 0; i < rows.size(); ++i)
      absl::StrAppend(&lines[i], column == 0 ? "" : " & ", texts[i]);
  }
  if (!table.last_row.empty()) lines.back().insert(0, "\\midrule\n");
  // A paper may take the table without its caption.
  if (table.rows.size() > kMostRowsOnPaper) {
    lines.insert(
        lines.begin() + kMostRowsOnPaper,
        absl::StrCat("\\multicolumn{", table.columns.size(), "}{l}{and ",
                     Plural(table.rows.size() - kMostRowsOnPaper, "more row"),
                     "}"));
  }
  return absl::StrCat(out, "}\n\\toprule\n", LatexHead(table), "\\midrule\n",
                      absl::StrJoin(lines, " \\\\\n"),
                      " \\\\\n\\bottomrule\n\\end{tabular}%\n");
}

bool IsWide(const Table& table) {
  size_t characters = 0;
  for (size_t column = 0; column < table.columns.size(); ++column) {
    size_t widest = table.columns[column].size();
    for (const std::vector<Cell>& row : table.rows)
      widest = std::max(widest, row[column].shown.size() + 2);
    characters += widest + 2;
  }
  return characters > kCharactersInAColumn;
}

struct LatexWriter {
  void operator()(const Heading& heading) {
    absl::StrAppend(&out,
                    heading.level == 1 ? "\n\\section{" : "\n\\subsection{",
                    EscapeLatex(heading.text), "}\n");
  }

  void operator()(const Paragraph& paragraph) {
    absl::StrAppend(&out, "\n",
                    paragraph.is_verbatim ? EscapeLatex(paragraph.text)
                                          : LatexProse(paragraph.text),
                    "\n");
  }

  void operator()(const List& list) {
    out += "\n\\begin{itemize}\n";
    for (const std::string& item : list.items) {
      absl::StrAppend(&out, "\\item ", EscapeLatex(item), "\n");
    }
    out += "\\end{itemize}\n";
  }

  void operator()(const Table& table) {
    absl::StrAppend(&out, "\n\\begin{table}[H]\n\\centering\n\\caption[]{",
                    LatexProse(CaptionOf(table, kMostRowsOnPaper)),
                    "}\\label{tab:", table.name,
                    "}\n\\small\n\\fit{\\input{tables/", table.name,
                    ".tex}}\n\\end{table}\n");
  }

  void operator()(const Figure& figure) {
    absl::StrAppend(&out, "\n\\begin{figure}[H]\n\\centering\n",
                    "\\input{figures/", figure.name, ".tex}\n\\caption[]{",
                    LatexProse(figure.caption), "}\\label{fig:", figure.name,
                    "}\n\\end{figure}\n");
    ++figures;
    if (figure.finding.empty()) return;
    absl::StrAppend(&findings, "\\item ", LatexProse(figure.finding),
                    " (Figure~", figures, ")\n");
  }

  std::string out, findings;
  int figures = 0;
};

}  // namespace

std::string ToLatex(const Document& document) {
  LatexWriter writer;
  WriteBlocks(document, writer);
  return absl::StrCat(
      kPreamble, "\\title{", EscapeLatex(document.title()),
      "\\vspace{-3em}}\n\\begin{document}\n\\maketitle\n",
      writer.findings.empty()
          ? ""
          : absl::StrCat("\n\\section*{Findings}\n\\begin{itemize}\n",
                         writer.findings, "\\end{itemize}\n",
                         EscapeLatex(document.caveat()), "\n"),
      writer.out, "\n\\end{document}\n");
}

std::string ToLatex(const Table& table) {
  return absl::StrCat("% ", LatexProse(CaptionOf(table, kMostRowsOnPaper)),
                      "\n", Tabular(table));
}

std::string ToLatexFloat(const Table& table) {
  const char* kind = IsWide(table) ? "table*" : "table";
  return absl::StrCat(
      "\\begin{", kind,
      "}[tp]\n\\centering\\setlength{\\belowcaptionskip}{4pt}\n\\caption{",
      LatexProse(CaptionOf(table, kMostRowsOnPaper)),
      "}\\label{tab:", table.name,
      "}\n\\small\\setlength{\\tabcolsep}{4pt}\n"
      "% It shrinks only if it is wider than the line.\n"
      "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%"
      "\n",
      Tabular(table), "}\n\\end{", kind, "}\n");
}

std::string ToLatexFloat(const Figure& figure) {
  return absl::StrCat("\\begin{figure}[tp]\n\\centering\n", ToLatex(figure),
                      "\\caption{", LatexProse(figure.caption),
                      "}\\label{fig:", figure.name, "}\n\\end{figure}\n");
}

}  // namespace cflobdd::report::internal
