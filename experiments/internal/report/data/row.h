// What a report keeps of a record: about 300 bytes, with every count exact.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_ROW_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_ROW_H_

#include <array>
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

namespace cflobdd::internal::report {

// In rising order of what it says about an instance.
enum class Outcome : uint8_t {
  kMissing,  // Its sweep has it, but no record does.
  kUnknown,  // An outcome that a later release has added.
  kNotTried,
  kCrashed,
  kMemoryLimit,
  kTimeLimit,
  kOk,
  kCheckFailed,
  kConflict,  // Two records of the instance disagree.
};

// "OK", "MEMORY_LIMIT".
std::string NameOf(Outcome outcome);

// What many rows have in common.
struct Kind {
  auto operator<=>(const Kind&) const = default;

  std::string study, file, family;
  std::vector<std::string> parameter_names;
  std::optional<uint64_t> seed;
  // The whole method, as its departures from the default: "order=reverse".
  std::string method;
  // Parts of it, with the defaults filled in.
  std::string route, order, decomposition, minimize, also;
  // For a quantum circuit. Otherwise these are empty.
  std::string diagram, numbers, equivalent_to;
  // The method without the route and `also`, which change no diagram.
  std::string variant;
};

// It depends only on what was asked for, and not on how the run went.
Kind KindOf(const Record& record);

// A digest of a given order. The first release wrote none, so there it comes
// from the recorded order, and is empty if a limit came before that.
std::string OrderDigestOf(const Record& record);

using Parameters = std::vector<std::pair<absl::string_view, double>>;

// One instance: a function under a method, in a study.
struct Row {
  bool ok() const { return outcome == Outcome::kOk; }

  // The count in decimal, or nothing if the record does not have it.
  absl::string_view Digits(Column column) const;
  // The same as a number. Unknown if it is absent or the outcome is not OK.
  double Get(Column column) const;
  // The limit that was hit, the checks that failed, and the record's note.
  absl::string_view Detail() const;

  Parameters AllParameters() const;
  // Unknown if there is no such parameter.
  double Parameter(absl::string_view parameter) const;

  const Kind* kind;
  absl::string_view name;
  // The digits of each column and then the detail, with commas between them.
  absl::string_view fields;
  const double* parameter_values;
  // Equal for the rows of one function, whatever their method.
  uint64_t function;
  std::optional<uint64_t> sample;
  uint32_t variables;
  // Which output of its file it is, and which file of records it came from.
  uint32_t part, source;
  // Digests of what the columns leave out, one for each diagram and for each
  // other result. 0 when absent.
  std::array<uint32_t, 9> details;
  // A quantum circuit's verdicts, and its first probabilities and counts.
  std::optional<bool> equivalent, equivalent_as_measured;
  absl::string_view outcomes;
  Outcome outcome;
  bool ran_out_of_steps;
};

using Rows = std::vector<const Row*>;

// Owns rows, and what they point into. A row never moves.
class RowStore {
 public:
  Row& Add(const Record& record, uint32_t source = 0);
  // A copy without any counts.
  Row& AddBlank(const Row& like, Outcome outcome, absl::string_view detail);
  // Makes the row stand for another function, which is known only by its name.
  void Rename(Row& row, const std::string& name);
  void SetDetail(Row& row, Outcome outcome, absl::string_view detail);
  const Kind* Intern(Kind kind) {
    return &*kinds_.insert(std::move(kind)).first;
  }

  std::deque<Row>& rows() { return rows_; }
  const std::set<Kind>& kinds() const { return kinds_; }

 private:
  absl::string_view Keep(const std::string& text);
  const double* KeepParameters(const Record::Function& function);

  std::set<Kind> kinds_;
  std::deque<Row> rows_;
  std::pmr::monotonic_buffer_resource arena_;
};

}  // namespace cflobdd::internal::report

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_REPORT_DATA_ROW_H_
