// Turns records into rows, which take about 300 bytes, with every count exact.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_ROW_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_ROW_H_

#include <cstdint>
#include <deque>
#include <memory_resource>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/string_view.h"
#include "experiments/internal/records/columns.h"
#include "experiments/record.pb.h"
#include "experiments/section.h"

namespace cflobdd::report::internal {

using ::cflobdd::internal::experiments::Role;

inline constexpr Column kLeaves = "leaves";
inline constexpr Column kMicroseconds = "microseconds";

inline std::string NameOf(Column column) { return std::string(column); }
// "OK", "MEMORY_LIMIT".
std::string NameOf(Outcome outcome);

using Parameters = std::vector<std::pair<absl::string_view, double>>;
Parameters ParametersOf(const Row& row);

// A flag of a topic, as a part of the method. Labels::method names it unless
// its value is empty or the usual one.
struct MethodSetting {
  std::string flag;
  std::string (*value)(const Record::Method& method);
  std::string usual;
};
void AddMethodSetting(MethodSetting setting);

// The columns with one of these roles that some of the rows have. Those without
// a rule are sizes, and come last.
std::vector<Column> ColumnsOf(const Rows& rows,
                              std::initializer_list<Role> roles);

// The texts of its answer columns, as in "00: 1/2; not equivalent".
std::string AnswerOf(const Row& row);

// It depends only on what was asked for, and not on how the run went.
Labels LabelsOf(const Record& record);

// A digest of a given order. The first release wrote none, so there it comes
// from the recorded order, and is empty if a limit came before that.
std::string OrderDigestOf(const Record& record);

// Owns rows, and what they point into. A row never moves.
class RowStore {
 public:
  Row& Add(const Record& record, uint32_t source = 0);
  // A copy without any counts.
  Row& AddBlank(const Row& like, Outcome outcome, absl::string_view detail);
  // Makes the row stand for another function, which is known only by its name.
  void Rename(Row& row, const std::string& name);
  void SetDetail(Row& row, Outcome outcome, absl::string_view detail);
  const Labels* Intern(Labels labels) {
    return &*labels_.insert(std::move(labels)).first;
  }

  std::deque<Row>& rows() { return rows_; }
  const std::set<Labels>& labels() const { return labels_; }

 private:
  absl::string_view Keep(const std::string& text);
  void KeepFields(const Record& record, Row& row);
  const double* KeepParameters(const Record::Function& function);

  std::set<Labels> labels_;
  std::set<std::string> column_names_;
  std::set<std::vector<Column>> column_lists_;
  std::deque<Row> rows_;
  std::pmr::monotonic_buffer_resource arena_;
};

}  // namespace cflobdd::report::internal

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_ROW_H_
