#include "experiments/internal/report/render/layout.h"

#include <algorithm>

#include "absl/strings/str_cat.h"

namespace cflobdd::report::internal {

std::string CaptionOf(const Table& table, size_t most) {
  if (table.rows.size() <= most) return table.caption;
  return absl::StrCat(table.caption, " These are the first ", most, " of the ",
                      table.rows.size(), " rows in tables/", table.name,
                      ".csv.");
}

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

std::vector<std::vector<Cell>> ShownRows(const Table& table, size_t most) {
  const auto shown = static_cast<ptrdiff_t>(std::min(table.rows.size(), most));
  std::vector rows(table.rows.begin(), table.rows.begin() + shown);
  if (!table.last_row.empty()) rows.push_back(table.last_row);
  return rows;
}

std::vector<HeadingGroup> AllGroups(const Table& table) {
  std::vector<HeadingGroup> groups;
  if (table.groups.empty()) return groups;
  for (size_t i = 0; i < table.columns.size(); i += groups.back().columns) {
    const auto own = std::ranges::find(table.groups, i, &HeadingGroup::first);
    groups.push_back(own == table.groups.end() ? HeadingGroup{"", i, 1} : *own);
    groups.back().columns =
        std::clamp<size_t>(groups.back().columns, 1, table.columns.size() - i);
  }
  return groups;
}

std::vector<std::string> FullHeadings(const Table& table) {
  std::vector<std::string> headings = table.columns;
  for (const auto& [heading, first, columns] : AllGroups(table)) {
    for (size_t i = first; i < first + columns && !heading.empty(); ++i)
      headings[i].insert(0, heading + ": ");
  }
  return headings;
}

}  // namespace cflobdd::report::internal
