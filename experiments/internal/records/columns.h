// What tables, CSV files and fits can show of a record. Columns come in groups,
// one for each diagram or other result, and topics add theirs.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_COLUMNS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_COLUMNS_H_

#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/strings/string_view.h"
#include "experiments/record.pb.h"

namespace cflobdd::internal::experiments {

// Where a column is shown.
enum class Role {
  kNamed,    // Only where code asks for it by name.
  kText,     // The same, but it need not be a number.
  kSize,     // Wherever sizes are, with statistics, fits and plots.
  kCount,    // Beside the models.
  kDecimal,  // The same, but it need not be a whole number.
  kAnswer,   // As text. "true" and "false" say whether its name applies.
  kWarning,  // Its name is a warning about the instances that have any text.
};

struct ColumnRule {
  absl::string_view name;
  // A count in decimal, or other text. Empty if the record does not have it.
  std::string (*text)(const Record& record);
  Role role = Role::kNamed;
  // Whether two records of one instance must agree in it.
  bool is_repeatable = true;
};

struct ColumnGroup {
  std::string name;
  std::vector<ColumnRule> columns;
  // What the columns leave out, and two records must also agree in. May be
  // null.
  std::string (*rest)(const Record& record) = nullptr;
};

// Those of the BDD, the CFLOBDD and the models, and then those that were added.
const std::vector<ColumnGroup>& ColumnGroups();
void AddColumns(ColumnGroup group);

// Null if no group has it. A size in Record::sizes needs no rule.
const ColumnRule* RuleOf(absl::string_view column);

// Visits the sizes of further kinds of diagram that the record has.
void ForEachFurtherSize(
    const Record& record,
    absl::FunctionRef<void(absl::string_view name, const std::string& digits)>
        visit);

// The column for an entry of Record::sizes. It has the entry's name, unless a
// later release has given that to a column of its own.
std::string ColumnOf(const Record::NamedSize& size);

// For a group's `rest`: all that the records of every release have.
std::string Comparable(Record::Cflobdd size);

// For rules: a count that may be absent, and one that is never 0 if present.
std::string CountIf(bool present, uint64_t count);
inline std::string Positive(uint64_t count) {
  return CountIf(count > 0, count);
}

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_RECORDS_COLUMNS_H_
