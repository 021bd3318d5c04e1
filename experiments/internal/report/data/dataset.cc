// Each record shrinks to a row as it is read. Rows are then added for what the
// sweeps lack, and the rows of each instance are merged.

#include "experiments/internal/report/data/dataset.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "experiments/internal/records/record_file.h"
#include "experiments/internal/report/data/merge.h"
#include "experiments/internal/report/data/sweeps.h"
#include "experiments/internal/report/data/warnings.h"
#include "experiments/internal/report/data/words.h"

namespace cflobdd::report::internal {
namespace {

using ::cflobdd::internal::experiments::ColumnGroup;
using ::cflobdd::internal::experiments::ColumnGroups;
using ::cflobdd::internal::experiments::ColumnRule;
using ::cflobdd::internal::experiments::RecordReader;

// No reader accepts a file with more.
constexpr uint32_t kMostOutputs = 1 << 28;

// What makes a record unusable although it parses, or nothing.
std::string Flaw(const Record& record) {
  if (record.outcome() == Record::OUTCOME_UNSPECIFIED)
    return "has no known outcome";
  std::vector<std::string> counts = {record.total().cflobdd().vertices(),
                                     record.total().cflobdd().edges()};
  for (const ColumnGroup& group : ColumnGroups()) {
    for (const ColumnRule& rule : group.columns) {
      if (rule.role == Role::kText || rule.role == Role::kAnswer ||
          rule.role == Role::kWarning)
        continue;
      std::string text = rule.text(record);
      if (rule.role == Role::kDecimal &&
          text.find_first_not_of("0123456789.e+-") != text.npos)
        return absl::StrCat("has a ", rule.name, " that is not a number");
      if (rule.role != Role::kDecimal && !text.empty())
        counts.push_back(std::move(text));
    }
  }
  std::set<std::string> names;
  for (const Record::NamedSize& size : record.sizes()) {
    if (size.name().empty() || size.name()[0] == '\n' ||
        !names.insert(size.name()).second)
      return "has a size without a name of its own";
    counts.push_back(size.value());
  }
  for (const std::string& count : counts) {
    if (!std::all_of(count.begin(), count.end(), absl::ascii_isdigit) ||
        (count.size() > 1 && count.front() == '0')) {
      return absl::StrCat("has the count \"", Shorten(count),
                          "\", which is not a decimal integer");
    }
  }
  for (const Record::Parameter& parameter : record.function().parameters()) {
    if (!std::isfinite(parameter.value()))
      return "has a parameter that is not a finite number";
  }
  const Record::Place& place = record.place();
  if ((place.instances() > 0 && place.instance() >= place.instances()) ||
      place.parts() > kMostOutputs)
    return "lies outside its sweep";
  return "";
}

absl::Status ReadFile(uint32_t source, Dataset& data, Sweeps& sweeps,
                      Caveats& caveats) {
  const std::string& path = data.paths[source];
  CFLOBDD_ASSIGN_OR_RETURN(
      RecordReader reader,
      RecordReader::Open(path, RecordReader::UnendedLine::kWhole));
  Record record;
  for (uint64_t number = 1;; ++number, ++data.records) {
    CFLOBDD_ASSIGN_OR_RETURN(const bool found, reader.Next(record));
    if (!found) break;
    if (const std::string flaw = Flaw(record); !flaw.empty()) {
      return absl::InvalidArgumentError(
          absl::StrCat(path, ": record ", number, " ", flaw));
    }
    sweeps.Add(record, source);
    caveats.Add(record);
    if (record.has_total()) {
      data.totals.push_back({data.store.Intern(LabelsOf(record)),
                             record.place().parts(), record.total()});
    }
    const Record::Provenance& made = record.provenance();
    ++data.records_by_origin[{made.commit(), made.dirty(), made.compiler(),
                              made.build_mode(), made.processor(),
                              made.command(), made.study_commit(),
                              made.study_dirty(), made.function_code()}];
  }
  if (reader.torn()) {
    data.warnings.push_back(absl::StrCat("The last record of ", path,
                                         " is torn, and was left out."));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::unique_ptr<Dataset>> ReadDataset(
    const std::vector<std::string>& paths) {
  auto data = std::make_unique<Dataset>();
  data->paths = paths;
  Caveats caveats;
  {
    Sweeps sweeps(data->store);
    for (uint32_t source = 0; source < paths.size(); ++source)
      CFLOBDD_RETURN_IF_ERROR(ReadFile(source, *data, sweeps, caveats));
    if (data->records == 0) {
      return absl::InvalidArgumentError(
          absl::StrCat("no records in ", Enumerate(paths)));
    }
    CFLOBDD_RETURN_IF_ERROR(sweeps.AddWhatIsMissing(data->warnings));
  }
  MergeInstances(*data);
  MergeTotals(data->totals);
  caveats.Warn(*data);
  return data;
}

}  // namespace cflobdd::report::internal
