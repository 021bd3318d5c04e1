// Each record shrinks to a row as it is read. The rows are then sorted, which
// brings those of one instance together and makes the report independent of
// how the records were spread over files.

#include "experiments/internal/report/dataset.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <tuple>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/types/span.h"
#include "base/internal/macros.h"
#include "experiments/internal/records/record_file.h"
#include "experiments/internal/report/coverage.h"
#include "experiments/internal/report/document.h"
#include "experiments/internal/report/statistics.h"

namespace cflobdd::internal::report {
namespace {

constexpr int kMeasures = static_cast<int>(Measure::kMicroseconds) + 1;

// By study, digest and number of instances.
using Sweeps =
    std::map<std::tuple<std::string, std::string, uint64_t>, Coverage>;

absl::string_view AfterCommas(absl::string_view text, int commas) {
  for (; commas > 0; --commas) text.remove_prefix(text.find(',') + 1);
  return text;
}

uint64_t Digest(const std::string& bytes) {
  return std::hash<std::string>()(bytes);
}

// Never 0.
uint32_t ResultDigest(const std::string& bytes) {
  return static_cast<uint32_t>(Digest(bytes)) | 1;
}

// What makes a record unusable although it parses, or nothing.
std::string Flaw(const Record& record) {
  if (record.outcome() == Record::OUTCOME_UNSPECIFIED ||
      !Record::Outcome_IsValid(record.outcome())) {
    return "has no known outcome";
  }
  for (const std::string* count :
       {&record.cflobdd().vertices(), &record.cflobdd().edges(),
        &record.bounds().groupings(), &record.bounds().vertices(),
        &record.bounds().edges(), &record.models()}) {
    if (!std::all_of(count->begin(), count->end(), absl::ascii_isdigit) ||
        (count->size() > 1 && count->front() == '0')) {
      return absl::StrCat("has the count \"", Shorten(*count),
                          "\", which is not a decimal integer");
    }
  }
  for (const Record::Parameter& parameter : record.function().parameters()) {
    if (!std::isfinite(parameter.value())) {
      return "has a parameter that is not a finite number";
    }
  }
  const Record::Place& place = record.place();
  if (place.instances() > 0 && place.instance() >= place.instances()) {
    return "lies outside its sweep";
  }
  return "";
}

Kind KindOf(const Record& record) {
  const Record::Function& function = record.function();
  const Record::Method& method = record.method();
  Kind kind = {record.study(), function.file(), function.family()};
  for (const Record::Parameter& parameter : function.parameters()) {
    kind.parameter_names.push_back(parameter.name());
  }
  if (function.has_seed()) kind.seed = function.seed();
  const auto setting = [&](const char* name, const std::string& value,
                           const std::string& usual = "") {
    if (value.empty() || value == usual) return usual;
    absl::StrAppend(&kind.method, kind.method.empty() ? "" : " ", name, "=",
                    value);
    return value;
  };
  kind.order = setting("order", method.order(), "file");
  kind.decomposition =
      setting("decomposition", method.decomposition(), "balanced");
  kind.route = setting("route", method.route(), "convert");
  kind.minimize = setting("minimize", method.minimize(), "edges");
  setting("sift_steps", absl::StrCat(method.sift_steps()), "0");
  setting("project", method.project() ? "true" : "");
  setting("input_format", method.input_format());
  setting("grammar", method.grammar());
  if (method.order() == "given") {
    // Two given orders are two methods, and only the orders tell them apart.
    setting("order_digest", absl::StrCat(absl::Hex(ResultDigest(
                                absl::StrJoin(record.order(), "\n")))));
  }
  return kind;
}

// In the order of Measure.
std::string FieldsOf(const Record& record) {
  const auto digits = [](uint64_t count) {
    return count == 0 ? "" : absl::StrCat(count);
  };
  const Record::Bdd& bdd = record.bdd();
  const Record::Cflobdd& cflobdd = record.cflobdd();
  const double seconds = record.timing().total_seconds();
  std::vector<std::string> details = {record.timing().limit()};
  for (const Record::Check& check : record.checks()) {
    if (check.result() != Record::Check::FAILED) continue;
    details.push_back(absl::StrCat(check.name(), ": ", check.detail()));
  }
  details.push_back(record.note());
  std::erase(details, "");
  const std::string fields[kMeasures + 1] = {
      digits(bdd.nodes()),
      digits(cflobdd.groupings()),
      cflobdd.vertices(),
      cflobdd.edges(),
      digits(cflobdd.stored_bytes()),
      digits(bdd.reduced_nodes()),
      digits(bdd.stored_bytes()),
      record.bounds().groupings(),
      record.bounds().vertices(),
      record.bounds().edges(),
      record.models(),
      digits(bdd.widths().empty() ? 0 : bdd.widths().rbegin()->width()),
      seconds > 0 && seconds < 1e12 ? absl::StrCat(std::llround(seconds * 1e6))
                                    : "",
      absl::StrJoin(details, "; ")};
  return absl::StrJoin(fields, ",");
}

Outcome OutcomeOf(const Record& record) {
  switch (record.outcome()) {
    case Record::OK:
      return Outcome::kOk;
    case Record::MEMORY_LIMIT:
      return Outcome::kMemoryLimit;
    case Record::TIME_LIMIT:
      return Outcome::kTimeLimit;
    default:
      return Outcome::kCheckFailed;
  }
}

absl::string_view Keep(const std::string& text, Dataset& data) {
  char* copy = static_cast<char*>(data.arena.allocate(text.size(), 1));
  return {copy, text.copy(copy, text.size())};
}

// The samples of a setting follow each other, and share one copy.
const double* KeepParameters(const Record::Function& function, Dataset& data) {
  std::vector<double> values;
  for (const Record::Parameter& parameter : function.parameters()) {
    values.push_back(parameter.value());
  }
  if (!data.storage.empty()) {
    const Row& last = data.storage.back();
    if (values == absl::MakeConstSpan(last.parameter_values,
                                      last.kind->parameter_names.size())) {
      return last.parameter_values;
    }
  }
  double* copy = std::pmr::polymorphic_allocator<double>(&data.arena)
                     .allocate(values.size());
  std::copy(values.begin(), values.end(), copy);
  return copy;
}

void AddRow(const Record& record, uint32_t source, Dataset& data) {
  const Record::Function& function = record.function();
  Row row = {.kind = &*data.kinds.insert(KindOf(record)).first,
             .name = Keep(function.name(), data),
             .fields = Keep(FieldsOf(record), data),
             .parameter_values = KeepParameters(function, data),
             .function = Digest(function.SerializeAsString()),
             .variables = function.variables(),
             .part = record.place().part(),
             .source = source,
             .outcome = OutcomeOf(record)};
  if (function.has_sample()) row.sample = function.sample();
  // A limit can strike anywhere, so what such a record holds is not compared.
  if (row.outcome >= Outcome::kOk) {
    if (record.has_bdd()) {
      row.results[0] = ResultDigest(record.bdd().SerializeAsString() +
                                    record.bounds().SerializeAsString());
    }
    if (record.has_cflobdd()) {
      row.results[1] = ResultDigest(record.cflobdd().SerializeAsString());
    }
    // The last bits of a logarithm can differ between two machines.
    row.results[2] = ResultDigest(
        absl::StrFormat("%s,%.4f,%s", record.models(),
                        record.models().empty() ? record.log2_models() : 0,
                        absl::StrJoin(record.order(), "\n")));
  }
  data.storage.push_back(row);
}

// Warns of what the tables cannot show.
class Caveats {
 public:
  void Add(const Record& record) {
    if (const Record::Function& function = record.function();
        function.has_file_crc32())
      versions_[function.file()].insert(function.file_crc32());
    bool has_skips = false;
    for (const Record::Check& check : record.checks()) {
      if (check.result() != Record::Check::SKIPPED) continue;
      skipped_.insert(check.name());
      has_skips = true;
    }
    records_with_skips_ += has_skips;
  }

  void Warn(Dataset& data) const {
    for (const auto& [file, versions] : versions_) {
      if (versions.size() == 1) continue;
      data.warnings.push_back(
          absl::StrCat(Shorten(file), " was measured with ", versions.size(),
                       " different contents, and its statistics mix them."));
    }
    if (skipped_.empty()) return;
    data.warnings.push_back(absl::StrCat(
        "Checks were skipped in ", Plural(records_with_skips_, "record"),
        ", among them ", Shorten(*skipped_.begin()), "."));
  }

 private:
  std::map<std::string, std::set<uint32_t>> versions_;
  std::set<std::string> skipped_;
  uint64_t records_with_skips_ = 0;
};

absl::Status ReadFile(uint32_t source, Dataset& data, Sweeps& sweeps,
                      Caveats& caveats) {
  const std::string& path = data.paths[source];
  CFLOBDD_ASSIGN_OR_RETURN(
      RecordReader reader,
      RecordReader::Open(path, RecordReader::UnendedLine::kWhole));
  Record record;
  for (uint64_t number = 1;; ++number) {
    CFLOBDD_ASSIGN_OR_RETURN(const bool found, reader.Next(record));
    if (!found) break;
    if (const std::string flaw = Flaw(record); !flaw.empty()) {
      return absl::InvalidArgumentError(
          absl::StrCat(path, ": record ", number, " ", flaw));
    }
    AddRow(record, source, data);
    caveats.Add(record);
    const Record::Provenance& made = record.provenance();
    ++data.records_by_origin[{made.commit(), made.dirty(), made.compiler(),
                              made.build_mode(), made.processor(),
                              made.command()}];
    if (const Record::Place& place = record.place(); place.instances() > 0) {
      sweeps
          .try_emplace({record.study(), place.sweep(), place.instances()},
                       place.instances())
          .first->second.Add(place.instance(), place.part(), place.parts(),
                             made.shards());
    }
  }
  if (reader.torn()) {
    data.warnings.push_back(absl::StrCat("The last record of ", path,
                                         " is torn, and was left out."));
  }
  return absl::OkStatus();
}

// Orders rows by what they measured. Two of one instance are equivalent.
std::partial_ordering CompareInstances(const Row& a, const Row& b) {
  const auto before = [](const Kind& kind) {
    return std::tie(kind.study, kind.file, kind.family, kind.parameter_names);
  };
  const auto after = [](const Row& row) {
    return std::tuple(row.kind->seed, row.sample,
                      std::string_view(row.name.data(), row.name.size()),
                      row.function, std::string_view(row.kind->method));
  };
  if (a.kind != b.kind) {
    const auto order = before(*a.kind) <=> before(*b.kind);
    if (order != 0) return order;
  }
  for (size_t i = 0; i < a.kind->parameter_names.size(); ++i) {
    const auto order = a.parameter_values[i] <=> b.parameter_values[i];
    if (order != 0) return order;
  }
  return after(a) <=> after(b);
}

// Whether two of the rows differ in a part that both have. A run with more
// memory can have a BDD that another lacks.
bool Disagree(absl::Span<Row* const> rows) {
  for (size_t part = 0; part < std::size(rows[0]->results); ++part) {
    uint32_t seen = 0;
    for (const Row* row : rows) {
      if (row->results[part] == 0) continue;
      if (seen != 0 && seen != row->results[part]) return true;
      seen = row->results[part];
    }
  }
  return false;
}

// Makes one row stand for all those of an instance.
void AddInstance(absl::Span<Row* const> rows, Dataset& data) {
  const auto worth = [](const Row* row) {
    return std::tuple(row->outcome, row->results[0] != 0, row->results[1] != 0);
  };
  const Row* best = *std::max_element(
      rows.begin(), rows.end(),
      [&](const Row* a, const Row* b) { return worth(a) < worth(b); });
  if (Disagree(rows)) {
    data.conflicting.insert(data.conflicting.end(), rows.begin(), rows.end());
    Row& conflict = data.storage.emplace_back(*best);
    conflict.outcome = Outcome::kConflict;
    conflict.fields =
        Keep(std::string(kMeasures, ',') + "its records disagree", data);
    data.rows.push_back(&conflict);
    return;
  }
  data.rows.push_back(best);
  for (const Row* row : rows) {
    if (row == best) continue;
    const bool superseded =
        row->outcome < Outcome::kOk && best->outcome >= Outcome::kOk;
    ++(superseded ? data.superseded : data.duplicates);
  }
}

void MergeInstances(Dataset& data) {
  std::vector<Row*> rows;
  for (Row& row : data.storage) rows.push_back(&row);
  std::stable_sort(rows.begin(), rows.end(), [](const Row* a, const Row* b) {
    return CompareInstances(*a, *b) < 0;
  });
  for (size_t first = 0, last = 0; first < rows.size(); first = last) {
    while (last < rows.size() &&
           CompareInstances(*rows[first], *rows[last]) == 0) {
      ++last;
    }
    AddInstance(absl::MakeSpan(&rows[first], last - first), data);
  }
  // The outputs of a file go back into the file's order.
  std::stable_sort(data.rows.begin(), data.rows.end(),
                   [](const Row* a, const Row* b) {
                     return std::tie(a->kind->study, a->kind->file, a->part) <
                            std::tie(b->kind->study, b->kind->file, b->part);
                   });
}

void WarnOfCommits(Dataset& data) {
  std::set<std::string> commits;
  bool dirty = false;
  for (const auto& [origin, records] : data.records_by_origin) {
    commits.insert(origin.commit);
    dirty |= origin.dirty;
  }
  if (commits.size() > 1) {
    std::vector<std::string> names;
    for (const std::string& commit : commits) {
      names.push_back(commit.empty() ? "unknown" : Shorten(commit, 40));
    }
    data.warnings.push_back(absl::StrCat(
        "The records come from mixed commits: ", Enumerate(names), "."));
  }
  if (dirty) {
    data.warnings.push_back(
        "Some records come from a build with uncommitted changes.");
  }
}

void WarnOfOutcomes(Dataset& data) {
  std::map<Outcome, Rows> rows;
  for (const Row* row : data.rows) {
    if (!row->ok()) rows[row->outcome].push_back(row);
  }
  const std::map<Outcome, const char*> verbs = {
      {Outcome::kMemoryLimit, " hit the memory limit"},
      {Outcome::kTimeLimit, " hit the time limit"},
      {Outcome::kCheckFailed, " failed a check"},
      {Outcome::kConflict, " had conflicting results"}};
  for (const auto& [outcome, affected] : rows) {
    data.warnings.push_back(
        absl::StrCat(Plural(affected.size(), "instance"), verbs.at(outcome),
                     affected.size() == 1 ? ": " : ", among them ",
                     Shorten(affected[0]->name), "."));
  }
}

}  // namespace

std::string NameOf(Measure measure) {
  static constexpr const char* kNames[kMeasures] = {"|B|",
                                                    "groupings",
                                                    "vertices",
                                                    "edges",
                                                    "stored bytes",
                                                    "reduced nodes",
                                                    "BDD stored bytes",
                                                    "groupings bound",
                                                    "vertices bound",
                                                    "edges bound",
                                                    "models",
                                                    "leaves",
                                                    "microseconds"};
  return kNames[static_cast<int>(measure)];
}

std::string NameOf(Outcome outcome) {
  static constexpr const char* kNames[] = {"MEMORY_LIMIT", "TIME_LIMIT", "OK",
                                           "CHECK_FAILED", "CONFLICT"};
  return kNames[static_cast<int>(outcome)];
}

absl::string_view Row::Digits(Measure measure) const {
  const absl::string_view rest = AfterCommas(fields, static_cast<int>(measure));
  return rest.substr(0, rest.find(','));
}

double Row::Get(Measure measure) const {
  double value;
  return ok() && absl::SimpleAtod(Digits(measure), &value) ? value : kUnknown;
}

absl::string_view Row::Detail() const { return AfterCommas(fields, kMeasures); }

Parameters Row::AllParameters() const {
  Parameters parameters;
  for (const std::string& parameter : kind->parameter_names) {
    parameters.emplace_back(parameter, parameter_values[parameters.size()]);
  }
  return parameters;
}

double Row::Parameter(absl::string_view parameter) const {
  for (size_t i = 0; i < kind->parameter_names.size(); ++i) {
    if (kind->parameter_names[i] == parameter) return parameter_values[i];
  }
  return kUnknown;
}

absl::StatusOr<std::unique_ptr<Dataset>> ReadDataset(
    const std::vector<std::string>& paths) {
  auto data = std::make_unique<Dataset>();
  data->paths = paths;
  Sweeps sweeps;
  Caveats caveats;
  for (uint32_t source = 0; source < paths.size(); ++source) {
    CFLOBDD_RETURN_IF_ERROR(ReadFile(source, *data, sweeps, caveats));
  }
  data->records = data->storage.size();
  if (data->records == 0) {
    return absl::InvalidArgumentError(
        absl::StrCat("no records in ", Enumerate(paths)));
  }
  for (auto& [sweep, coverage] : sweeps) {
    const auto& [study, digest, instances] = sweep;
    if (const std::string gaps = coverage.Gaps(); !gaps.empty()) {
      data->warnings.push_back(absl::StrCat("Sweep ", Shorten(digest), " of ",
                                            Shorten(study), " ", gaps, "."));
    }
  }
  sweeps.clear();
  MergeInstances(*data);
  WarnOfCommits(*data);
  WarnOfOutcomes(*data);
  caveats.Warn(*data);
  return data;
}

}  // namespace cflobdd::internal::report
