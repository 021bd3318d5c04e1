// What the formats share in how they show a document.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_LAYOUT_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_LAYOUT_H_

#include <cstddef>
#include <string>
#include <variant>
#include <vector>

#include "experiments/section.h"

namespace cflobdd::report::internal {

// The caption, and where to find the rows past the first `most`.
std::string CaptionOf(const Table& table, size_t most);

// Puts commas into each whole number of five digits or more that stands as a
// word of its own. So a number within a name stays as it is.
std::string WithSeparators(std::string text);

inline bool IsNumeric(const Table& table, size_t column) {
  return table.rows[0][column].is_number;
}

// The first `most` rows, and then the table's `last_row`.
std::vector<std::vector<Cell>> ShownRows(const Table& table, size_t most);

// The table's groups, with one without a heading for each other column. Empty
// if it has none.
std::vector<HeadingGroup> AllGroups(const Table& table);
// For a format with one line of headings: each after that of its group.
std::vector<std::string> FullHeadings(const Table& table);

// A writer has a call operator for each kind of block.
template <typename Writer>
void WriteBlocks(const Document& document, Writer& writer) {
  for (const Document::Block& block : document.blocks()) {
    const Table* table = std::get_if<Table>(&block);
    if (table == nullptr || !table->only_csv) std::visit(writer, block);
  }
}

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_RENDER_LAYOUT_H_
