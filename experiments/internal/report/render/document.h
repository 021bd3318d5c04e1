// A report before it has a format. Every string in it is plain Unicode text and
// never markup, so a user's name and our own prose take the same path through
// each format's one escaping function.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_DOCUMENT_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_DOCUMENT_H_

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "absl/strings/string_view.h"
#include "base/internal/text.h"
#include "experiments/internal/report/data/words.h"
#include "experiments/internal/report/render/figure.h"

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
// With every digit, so that two settings never look alike.
Cell ParameterCell(double value);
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
  // Whether its digits are part of names, and must get no separators.
  bool is_verbatim = false;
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
  // What a reader of the findings alone must know.
  const std::string& caveat() const { return caveat_; }
  void set_caveat(std::string caveat) { caveat_ = std::move(caveat); }
  const std::vector<Block>& blocks() const { return blocks_; }

 private:
  std::string title_, caveat_;
  std::vector<Block> blocks_;
  std::set<std::string> table_names_, figure_names_;
};

}  // namespace cflobdd::internal::report

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_DOCUMENT_H_
