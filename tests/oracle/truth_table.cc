#include "tests/oracle/truth_table.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace cflobdd::oracle {
namespace {

using Words = std::vector<uint32_t>;

// The distinct blocks of this size among the words, and which each block is.
std::pair<std::vector<Words>, Words> Blocks(const Words& words, size_t size) {
  std::map<Words, uint32_t> numbers;
  std::pair<std::vector<Words>, Words> result;
  for (const uint32_t* start = words.data();
       start != words.data() + words.size(); start += size) {
    const auto [entry, is_new] =
        numbers.emplace(Words(start, start + size), numbers.size());
    if (is_new) result.first.push_back(entry->first);
    result.second.push_back(entry->second);
  }
  return result;
}

// A grouping is a partition of its span's assignments, classes in order of
// first use.
class GroupingCounter {
 public:
  GroupingCounter(const Decomposition& decomposition, Sizes& sizes)
      : decomposition_(decomposition), sizes_(sizes) {}

  // Returns the number of exits.
  uint64_t Add(ShapeId shape, const Words& labels) {
    const auto [exits, partition] = Blocks(labels, 1);
    if (!seen_.emplace(shape, partition).second) return exits.size();
    ++sizes_.groupings;
    if (shape == kLeafShape) return exits.size();
    const Shape& parts = decomposition_[shape];
    const auto [rows, row_numbers] =
        Blocks(partition, size_t{1} << decomposition_[parts.b].variables);
    Add(parts.a, row_numbers);
    sizes_.vertices += 1 + rows.size() + exits.size();
    sizes_.edges += 1 + 2 * rows.size();
    for (const Words& row : rows) {
      const uint64_t return_edges = Add(parts.b, row);
      sizes_.edges += return_edges;
    }
    return exits.size();
  }

 private:
  const Decomposition& decomposition_;
  Sizes& sizes_;
  std::set<std::pair<ShapeId, Words>> seen_;
};

}  // namespace

TruthTable TruthTable::Of(Variable variables,
                          const std::function<Value(uint32_t)>& value) {
  TruthTable table = {variables};
  for (uint32_t row = 0; row < uint32_t{1} << variables; ++row)
    table.rows.push_back(value(row));
  return table;
}

TruthTable TruthTable::Random(Variable variables, uint32_t values,
                              cflobdd::Random& random) {
  // Some variables are ignored, and the others hashed into few or many classes.
  const uint64_t read = random.Next() | random.Next() | random.Next();
  const uint64_t classes =
      2 + random.Below(uint64_t{1} << random.Below(variables + 2));
  const uint64_t salt = random.Next();
  return Of(variables, [&](uint32_t row) {
    return cflobdd::Random(salt + (row & read) % classes).Below(values);
  });
}

uint32_t TruthTable::With(uint32_t row, Variable variable, bool value) const {
  return Bit(row, variable) == value ? row : row ^ uint32_t {
    1
  } << (variables - 1 - variable);
}

bool TruthTable::Quantify(absl::Span<const Variable> set, uint32_t row,
                          bool all) const {
  if (set.empty()) return rows[row].IsTrue();
  const bool low = Quantify(set.subspan(1), With(row, set[0], false), all);
  return low != all ? low
                    : Quantify(set.subspan(1), With(row, set[0], true), all);
}

size_t TruthTable::Models() const {
  return std::count_if(rows.begin(), rows.end(),
                       [](Value value) { return value.IsTrue(); });
}

std::vector<Variable> TruthTable::Support() const {
  std::vector<Variable> support;
  for (Variable variable = 0; variable < variables; ++variable) {
    bool matters = false;
    for (uint32_t row = 0; row < rows.size(); ++row)
      matters |= rows[row] != rows[With(row, variable, true)];
    if (matters) support.push_back(variable);
  }
  return support;
}

Sizes SizesByDefinition(const TruthTable& table,
                        const Decomposition& decomposition) {
  const Variable span = decomposition.variables();
  std::map<std::pair<bool, uint64_t>, uint32_t> labels;
  Words padded;
  for (Value value : table.rows) {
    const uint32_t label =
        labels.emplace(std::pair(value.is_real(), value.bits()), labels.size())
            .first->second;
    padded.insert(padded.end(), size_t{1} << (span - table.variables), label);
  }
  Sizes sizes;
  for (Variable depth = 0; depth <= span; ++depth) {
    sizes.widths.push_back(
        Blocks(padded, size_t{1} << (span - depth)).first.size());
  }
  GroupingCounter(decomposition, sizes).Add(decomposition.top(), padded);
  return sizes;
}

}  // namespace cflobdd::oracle
