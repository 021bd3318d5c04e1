// A report before it has a format. Every string in it is plain Unicode text and
// never markup, so a user's name and our own prose take the same path through
// each format's one escaping function.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DOCUMENT_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DOCUMENT_H_

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "absl/strings/string_view.h"
#include "experiments/internal/report/figure.h"

namespace cflobdd::internal::report {

struct Cell {
  // For people, and for CSV with every digit.
  std::string shown, exact;
  bool is_number = false;
};

// A number that is absent or unknown is shown as a dash.
Cell TextCell(absl::string_view text);
Cell CountCell(absl::string_view digits);
Cell CountCell(uint64_t count);
Cell ExactCell(const std::optional<mpq_class>& number);
Cell NumberCell(double number);
// An exponent is shown with two places, and its margin is rounded up to them.
Cell ExponentCell(double exponent);
Cell ExponentMarginCell(double margin);

// The heading of the half-width of the previous column's 95% interval.
inline constexpr char kMarginColumn[] = "± 95%";

struct Table {
  // Of its files.
  std::string name;
  std::string caption;
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;
  // Whether it is only written as CSV, and not shown.
  bool only_csv = false;
};

struct Heading {
  // 1 for a section, 2 for a part of one.
  int level;
  std::string text;
};

struct Paragraph {
  std::string text;
};

struct List {
  std::vector<std::string> items;
};

class Document {
 public:
  using Block = std::variant<Heading, Paragraph, List, Table, Figure>;

  explicit Document(std::string title) : title_(std::move(title)) {}

  // Empty ones are left out. Tables and figures get names that are unique and
  // safe for files, and figures are laid out.
  void Add(Heading heading);
  void Add(Paragraph paragraph);
  void Add(List list);
  void Add(Table table);
  void Add(Figure figure);

  const std::string& title() const { return title_; }
  const std::vector<Block>& blocks() const { return blocks_; }

 private:
  std::string title_;
  std::vector<Block> blocks_;
  std::set<std::string> table_names_, figure_names_;
};

// Words and numbers for prose.

// Three digits, or all up to ten before the point: "0.0312", "1294", "1.15e18".
std::string Format(double number);
// As few digits as give the number back: "0.1", "65535".
std::string FormatExactly(double number);
// "2.00 ± 0.01".
std::string Format(const Fit& fit);
// "12.5%".
std::string Percent(double share);
// "1 record", "2 records".
std::string Plural(uint64_t count, absl::string_view noun);
// "a, b and c". A long list ends with "and 7 more".
std::string Enumerate(const std::vector<std::string>& items);
// `text` with its middle left out, if it has more characters than this.
std::string Shorten(absl::string_view text, size_t characters = 60);
// Lower-case letters, digits and underscores: "mean |B|" is "mean_nodes".
std::string Identifier(absl::string_view text);

}  // namespace cflobdd::internal::report

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DOCUMENT_H_
