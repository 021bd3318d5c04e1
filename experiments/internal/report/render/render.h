// A document, a table or a figure in each format. A table's files are
// tables/NAME.csv and .tex, and a figure's are figures/NAME.gp, .svg and .tex.
// Both also have a NAME.float.tex.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_RENDER_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_RENDER_H_

#include <map>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/internal/report/render/document.h"

namespace cflobdd::report::internal {

// The SVG of each figure by its name, or none if gnuplot is missing.
using Pictures = std::map<std::string, std::string>;

// One page that needs no other file.
std::string ToHtml(const Document& document, const Pictures& pictures);

// It refers to the figures' SVG files.
std::string ToMarkdown(const Document& document, const Pictures& pictures);

// An article that inputs the tables' and the figures' files.
std::string ToLatex(const Document& document);
// A tabular for booktabs.
std::string ToLatex(const Table& table);
// A tikzpicture for pgfplots, with its data, as wide as the line that it is in.
std::string ToLatex(const Figure& figure);

// The same two as floats, with their captions and labels.
std::string ToLatexFloat(const Table& table);
std::string ToLatexFloat(const Figure& figure);

// A script with its data, which writes SVG to standard output.
std::string ToGnuplot(const Figure& figure);

// What gnuplot makes of that script, or NotFound if there is no gnuplot.
absl::StatusOr<std::string> ToSvg(const Figure& figure);

std::string ToCsv(const Table& table);
// The names that its columns have there.
std::vector<std::string> CsvNames(const Table& table);
std::string CsvHeader(const std::vector<std::string>& columns);
std::string CsvLine(const std::vector<Cell>& cells);

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_RENDER_H_
