// Documents and tables as HTML, Markdown and CSV.

#include <algorithm>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "experiments/internal/report/render/escape.h"
#include "experiments/internal/report/render/layout.h"
#include "experiments/internal/report/render/render.h"

namespace cflobdd::report::internal {
namespace {

constexpr size_t kMostRowsOnScreen = 200;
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
th.group { text-align: center; }
td.number { white-space: nowrap; }
)";

std::string HtmlProse(const std::string& text) {
  return EscapeHtml(WithSeparators(text));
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
    for (const auto& [heading, first, columns] : AllGroups(table)) {
      absl::StrAppend(&out, first == 0 ? "<tr>" : "",
                      "<th class=\"group\" colspan=\"", columns, "\">",
                      EscapeHtml(heading), "</th>",
                      first + columns == table.columns.size() ? "</tr>\n" : "");
    }
    const auto add = [&](const char* tag, size_t i, const std::string& html) {
      absl::StrAppend(&out, i == 0 ? "<tr><" : "<", tag,
                      IsNumeric(table, i) ? " class=\"number\">" : ">", html,
                      "</", tag, ">");
    };
    for (size_t i = 0; i < table.columns.size(); ++i)
      add("th", i, EscapeHtml(table.columns[i]));
    out += "</tr></thead>\n<tbody>\n";
    for (const std::vector<Cell>& row : ShownRows(table, kMostRowsOnScreen)) {
      for (size_t i = 0; i < row.size(); ++i) {
        add("td", i,
            IsNumeric(table, i) ? HtmlProse(row[i].shown)
                                : EscapeHtml(row[i].shown));
      }
      out += "</tr>\n";
    }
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
    std::string rule;
    const std::vector<std::string> headings = FullHeadings(table);
    for (size_t i = 0; i < headings.size(); ++i) {
      absl::StrAppend(&out, "| ", EscapeMarkdown(headings[i]), " ");
      rule += IsNumeric(table, i) ? "|--:" : "|---";
    }
    absl::StrAppend(&out, "|\n", rule, "|\n");
    for (const std::vector<Cell>& row : ShownRows(table, kMostRowsOnScreen)) {
      for (const Cell& cell : row)
        absl::StrAppend(&out, "| ", EscapeMarkdown(cell.shown), " ");
      out += "|\n";
    }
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

std::string ToCsv(const Table& table) {
  std::string out = CsvHeader(FullHeadings(table));
  for (const std::vector<Cell>& row : table.rows) out += CsvLine(row);
  return table.last_row.empty() ? out : out + CsvLine(table.last_row);
}

static std::vector<std::string> CsvNames(
    const std::vector<std::string>& columns) {
  std::vector<std::string> names;
  for (const std::string& column : columns) {
    names.push_back(column == kMarginColumn && !names.empty()
                        ? names.back() + "_margin95"
                        : Identifier(column));
  }
  return names;
}

std::vector<std::string> CsvNames(const Table& table) {
  return CsvNames(FullHeadings(table));
}

std::string CsvHeader(const std::vector<std::string>& columns) {
  return absl::StrJoin(CsvNames(columns), ",") + "\n";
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
