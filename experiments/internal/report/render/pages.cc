// Documents and tables as HTML, Markdown, LaTeX and CSV.

#include <algorithm>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "experiments/internal/report/render/escape.h"
#include "experiments/internal/report/render/render.h"

namespace cflobdd::report::internal {
namespace {

constexpr size_t kMostRowsOnScreen = 200;
constexpr size_t kMostRowsOnPaper = 54;
constexpr size_t kMostRowsUnfolded = 12;

constexpr char kNoPicture[] = "(There is no plot, since gnuplot is missing.) ";

constexpr char kStyleSheet[] = R"(
body { font: 16px/1.5 system-ui, sans-serif; color: #1b1b1b; background: #fff;
       max-width: 56rem; margin: 2rem auto; padding: 0 1rem;
       overflow-wrap: break-word; }
h2 { margin-top: 2.5rem; border-bottom: 1px solid #ccc; }
a { color: #0060a0; }
nav ul { columns: 2; }
figure { margin: 1.8rem 0; }
figcaption { font-size: 0.92rem; color: #333; margin: 0.4rem 0; }
img { display: block; max-width: 100%; margin: auto; }
summary { cursor: pointer; color: #0060a0; font-size: 0.92rem; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; margin: auto; font-size: 0.86rem;
        border-top: 2px solid; border-bottom: 2px solid;
        font-variant-numeric: tabular-nums; }
th, td { padding: 0.1rem 0.55rem; text-align: left; }
th { border-bottom: 1px solid; vertical-align: bottom; }
tbody tr:nth-child(even) { background: #f4f4f4; }
.number { text-align: right; }
td.number { white-space: nowrap; }
)";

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

// The caption, and where to find the rows past the first `most`.
std::string CaptionOf(const Table& table, size_t most) {
  if (table.rows.size() <= most) return table.caption;
  return absl::StrCat(table.caption, " These are the first ", most, " of the ",
                      table.rows.size(), " rows in tables/", table.name,
                      ".csv.");
}

// Puts commas into each whole number of five digits or more that stands as a
// word of its own. So a number within a name stays as it is.
std::string WithSeparators(std::string text) {
  for (size_t begin = 0; begin < text.size(); ++begin) {
    if (begin > 0 && text[begin - 1] != ' ') continue;
    const size_t end =
        std::min(text.find_first_not_of("0123456789", begin), text.size());
    const std::string after = text.substr(end, 2);
    const bool ends_word = after.empty() || after[0] == ' ' || after == "." ||
                           after == ". " || after == ", ";
    if (!ends_word || end - begin < 5 || text[begin] == '0') continue;
    for (size_t at = end; at > begin + 3;) text.insert(at -= 3, ",");
  }
  return text;
}

std::string HtmlProse(const std::string& text) {
  return EscapeHtml(WithSeparators(text));
}

bool IsNumeric(const Table& table, size_t column) {
  return table.rows[0][column].is_number;
}

// Calls `line` with the headings, and then with each of the first `most` rows.
template <typename Line>
void ForEachLine(const Table& table, size_t most, Line line) {
  line(table.columns, /*is_head=*/true);
  for (size_t i = 0; i < std::min(table.rows.size(), most); ++i) {
    std::vector<std::string> texts;
    for (const Cell& cell : table.rows[i]) texts.push_back(cell.shown);
    line(texts, /*is_head=*/false);
  }
}

// Each writer has a call operator for each kind of block.
template <typename Writer>
void WriteBlocks(const Document& document, Writer& writer) {
  for (const Document::Block& block : document.blocks()) {
    const Table* table = std::get_if<Table>(&block);
    if (table == nullptr || !table->only_csv) std::visit(writer, block);
  }
}

struct HtmlWriter {
  void operator()(const Heading& heading) {
    const std::string text = EscapeHtml(heading.text);
    if (heading.level > 1)
      return absl::StrAppend(&out, "<h3>", text, "</h3>\n");
    const std::string id = absl::StrCat("section", ++sections);
    absl::StrAppend(&out, "<h2 id=\"", id, "\">", text, "</h2>\n");
    absl::StrAppend(&contents, "<li><a href=\"#", id, "\">", text,
                    "</a></li>\n");
  }

  void operator()(const Paragraph& paragraph) {
    absl::StrAppend(&out, "<p>",
                    paragraph.is_verbatim ? EscapeHtml(paragraph.text)
                                          : HtmlProse(paragraph.text),
                    "</p>\n");
  }

  void operator()(const List& list) {
    out += "<ul>\n";
    for (const std::string& item : list.items) {
      absl::StrAppend(&out, "<li>", EscapeHtml(item), "</li>\n");
    }
    out += "</ul>\n";
  }

  void operator()(const Table& table) {
    const bool folds = table.rows.size() > kMostRowsUnfolded;
    absl::StrAppend(&out, "<figure>\n<figcaption><b>Table ", ++tables, ".</b> ",
                    HtmlProse(CaptionOf(table, kMostRowsOnScreen)),
                    "</figcaption>\n");
    if (folds) {
      absl::StrAppend(&out, "<details><summary>Show ",
                      std::min(table.rows.size(), kMostRowsOnScreen),
                      " rows</summary>\n");
    }
    out += "<div class=\"scroll\"><table>\n<thead>";
    ForEachLine(table, kMostRowsOnScreen, [&](auto& texts, bool is_head) {
      const char* tag = is_head ? "th" : "td";
      out += "<tr>";
      for (size_t i = 0; i < texts.size(); ++i) {
        absl::StrAppend(&out, "<", tag,
                        IsNumeric(table, i) ? " class=\"number\">" : ">",
                        IsNumeric(table, i) && !is_head ? HtmlProse(texts[i])
                                                        : EscapeHtml(texts[i]),
                        "</", tag, ">");
      }
      out += is_head ? "</tr></thead>\n<tbody>\n" : "</tr>\n";
    });
    absl::StrAppend(&out, "</tbody>\n</table></div>\n",
                    folds ? "</details>\n" : "", "</figure>\n");
  }

  void operator()(const Figure& figure) {
    absl::StrAppend(&out, "<figure id=\"", figure.name, "\">\n");
    const auto picture = pictures.find(figure.name);
    if (picture != pictures.end()) {
      absl::StrAppend(&out, "<img alt=\"", EscapeHtml(figure.y.label),
                      " against ", EscapeHtml(figure.x.label),
                      "\" src=\"data:image/svg+xml;base64,",
                      absl::Base64Escape(picture->second), "\">\n");
    }
    absl::StrAppend(&out, "<figcaption><b>Figure ", ++figures, ".</b> ",
                    picture == pictures.end() ? kNoPicture : "",
                    HtmlProse(figure.caption), "</figcaption>\n</figure>\n");
    if (figure.finding.empty()) return;
    absl::StrAppend(&findings, "<li>", HtmlProse(figure.finding),
                    " <a href=\"#", figure.name, "\">Figure ", figures,
                    "</a></li>\n");
  }

  const Pictures& pictures;
  std::string out, contents, findings;
  int sections = 0, tables = 0, figures = 0;
};

struct MarkdownWriter {
  void operator()(const Heading& heading) {
    absl::StrAppend(&out, "\n", std::string(heading.level + 1, '#'), " ",
                    EscapeMarkdown(heading.text), "\n");
  }

  void operator()(const Paragraph& paragraph) {
    absl::StrAppend(&out, "\n", EscapeMarkdown(paragraph.text), "\n");
  }

  void operator()(const List& list) {
    out += "\n";
    for (const std::string& item : list.items) {
      absl::StrAppend(&out, "- ", EscapeMarkdown(item), "\n");
    }
  }

  void operator()(const Table& table) {
    absl::StrAppend(&out, "\n**Table ", ++tables, ".** ",
                    EscapeMarkdown(CaptionOf(table, kMostRowsOnScreen)),
                    "\n\n");
    ForEachLine(table, kMostRowsOnScreen, [&](auto& texts, bool is_head) {
      std::string rule;
      for (size_t i = 0; i < texts.size(); ++i) {
        absl::StrAppend(&out, "| ", EscapeMarkdown(texts[i]), " ");
        rule += IsNumeric(table, i) ? "|--:" : "|---";
      }
      absl::StrAppend(&out, "|\n", is_head ? rule + "|\n" : "");
    });
  }

  void operator()(const Figure& figure) {
    const bool drawn = pictures.contains(figure.name);
    if (drawn) {
      absl::StrAppend(&out, "\n![", EscapeMarkdown(figure.y.label), " against ",
                      EscapeMarkdown(figure.x.label), "](figures/", figure.name,
                      ".svg)\n");
    }
    absl::StrAppend(&out, "\n**Figure ", ++figures, ".** ",
                    drawn ? "" : kNoPicture, EscapeMarkdown(figure.caption),
                    "\n");
    if (figure.finding.empty()) return;
    absl::StrAppend(&findings, "- ", EscapeMarkdown(figure.finding),
                    " (Figure ", figures, ")\n");
  }

  const Pictures& pictures;
  std::string out, findings;
  int tables = 0, figures = 0;
};

struct LatexWriter {
  void operator()(const Heading& heading) {
    absl::StrAppend(&out,
                    heading.level == 1 ? "\n\\section{" : "\n\\subsection{",
                    EscapeLatex(heading.text), "}\n");
  }

  void operator()(const Paragraph& paragraph) {
    absl::StrAppend(&out, "\n", EscapeLatex(paragraph.text), "\n");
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
                    EscapeLatex(CaptionOf(table, kMostRowsOnPaper)),
                    "}\n\\small\n\\fit{\\input{tables/", table.name,
                    ".tex}}\n\\end{table}\n");
  }

  void operator()(const Figure& figure) {
    absl::StrAppend(&out, "\n\\begin{figure}[H]\n\\centering\n",
                    "\\fit{\\input{figures/", figure.name,
                    ".tex}}\n\\caption[]{", EscapeLatex(figure.caption),
                    "}\n\\end{figure}\n");
    ++figures;
    if (figure.finding.empty()) return;
    absl::StrAppend(&findings, "\\item ", EscapeLatex(figure.finding),
                    " (Figure~", figures, ")\n");
  }

  std::string out, findings;
  int figures = 0;
};

}  // namespace

std::string ToHtml(const Document& document, const Pictures& pictures) {
  HtmlWriter writer{pictures};
  WriteBlocks(document, writer);
  const std::string title = EscapeHtml(document.title());
  return absl::StrCat(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width\">\n<title>",
      title, "</title>\n<style>", kStyleSheet,
      "</style>\n</head>\n<body>\n<h1>", title, "</h1>\n",
      writer.findings.empty()
          ? ""
          : absl::StrCat("<h2>Findings</h2>\n<ul>\n", writer.findings,
                         "</ul>\n",
                         document.caveat().empty()
                             ? ""
                             : absl::StrCat("<p>", HtmlProse(document.caveat()),
                                            "</p>\n")),
      "<h2>Contents</h2>\n<nav><ul>\n", writer.contents, "</ul></nav>\n",
      writer.out, "</body>\n</html>\n");
}

std::string ToMarkdown(const Document& document, const Pictures& pictures) {
  MarkdownWriter writer{pictures};
  WriteBlocks(document, writer);
  std::string page = absl::StrCat("# ", EscapeMarkdown(document.title()), "\n");
  if (!writer.findings.empty()) {
    absl::StrAppend(&page, "\n## Findings\n\n", writer.findings);
    if (!document.caveat().empty())
      absl::StrAppend(&page, "\n", EscapeMarkdown(document.caveat()), "\n");
  }
  return page + writer.out;
}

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
  std::string out =
      absl::StrCat("% ", EscapeLatex(CaptionOf(table, kMostRowsOnPaper)),
                   "\n\\begin{tabular}{");
  for (size_t i = 0; i < table.columns.size(); ++i) {
    out += IsNumeric(table, i) ? 'r' : 'l';
  }
  out += "}\n\\toprule\n";
  ForEachLine(table, kMostRowsOnPaper, [&](auto& texts, bool is_head) {
    for (size_t i = 0; i < texts.size(); ++i) {
      absl::StrAppend(&out, i == 0 ? "" : " & ", EscapeLatex(texts[i]));
    }
    out += is_head ? " \\\\\n\\midrule\n" : " \\\\\n";
  });
  // A paper may take the table without its caption.
  if (table.rows.size() > kMostRowsOnPaper) {
    absl::StrAppend(&out, "\\multicolumn{", table.columns.size(), "}{l}{and ",
                    Plural(table.rows.size() - kMostRowsOnPaper, "more row"),
                    "} \\\\\n");
  }
  return out + "\\bottomrule\n\\end{tabular}%\n";
}

std::string ToCsv(const Table& table) {
  std::string out = CsvHeader(table.columns);
  for (const std::vector<Cell>& row : table.rows) out += CsvLine(row);
  return out;
}

std::string CsvHeader(const std::vector<std::string>& columns) {
  std::vector<std::string> names;
  for (const std::string& column : columns) {
    names.push_back(column == kMarginColumn && !names.empty()
                        ? names.back() + "_margin95"
                        : Identifier(column));
  }
  return absl::StrJoin(names, ",") + "\n";
}

std::string CsvLine(const std::vector<Cell>& cells) {
  std::string line;
  for (const Cell& cell : cells) {
    absl::StrAppend(&line, cell.is_number ? cell.exact : CsvField(cell.exact),
                    ",");
  }
  line.back() = '\n';
  return line;
}

}  // namespace cflobdd::report::internal
