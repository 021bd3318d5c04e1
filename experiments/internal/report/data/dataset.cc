// Each record shrinks to a row as it is read. Rows are then added for what the
// sweeps lack, and the rows of each instance are merged.

#include "experiments/internal/report/data/dataset.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "experiments/internal/records/record_file.h"
#include "experiments/internal/report/data/merge.h"
#include "experiments/internal/report/data/sweeps.h"
#include "experiments/internal/report/data/warnings.h"
#include "experiments/internal/report/data/words.h"

namespace cflobdd::internal::report {
namespace {

// No reader accepts a file with more.
constexpr uint32_t kMostOutputs = 1 << 28;

// What makes a record unusable although it parses, or nothing.
std::string Flaw(const Record& record) {
  if (record.outcome() == Record::OUTCOME_UNSPECIFIED)
    return "has no known outcome";
  std::vector<std::string> counts = {record.total().cflobdd().vertices(),
                                     record.total().cflobdd().edges()};
  for (Column column : AllColumns()) {
    if (column != Column::kWeightedCount &&
        column != Column::kMultipliedWeightedCount)
      counts.push_back(DigitsOf(column, record));
  }
  if ((record.weighted_count() + record.multiplied_weighted_count())
          .find_first_not_of("0123456789.e+-") != std::string::npos)
    return "has a weighted count that is not a number";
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
      data.totals.push_back({data.store.Intern(KindOf(record)),
                             record.place().parts(), record.total()});
    }
    const Record::Provenance& made = record.provenance();
    ++data.records_by_origin[{made.commit(), made.dirty(), made.compiler(),
                              made.build_mode(), made.processor(),
                              made.command()}];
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

}  // namespace cflobdd::internal::report
