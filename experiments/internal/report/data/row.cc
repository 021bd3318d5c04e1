#include "experiments/internal/report/data/row.h"

#include <algorithm>
#include <functional>

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/types/span.h"
#include "base/decomposition.h"
#include "base/internal/stop.h"
#include "experiments/internal/records/instance_list.h"
#include "experiments/internal/records/names.h"
#include "experiments/internal/report/data/statistics.h"

namespace cflobdd::report::internal {
namespace {

// No column's name starts like this.
constexpr char kRestOf[] = "\nrest of ";

std::vector<MethodSetting>& MethodSettings() {
  static auto* const settings = new std::vector<MethodSetting>;
  return *settings;
}

absl::string_view AfterFields(absl::string_view text, size_t fields) {
  for (; fields > 0; --fields) text.remove_prefix(text.find('\0') + 1);
  return text;
}

uint64_t Digest(const std::string& bytes) {
  return std::hash<std::string>()(bytes);
}

// A member is known by its name and parameters, since an old outline does not
// give its variables.
uint64_t IdentityOf(Record::Function function) {
  if (!function.family().empty()) function.clear_variables();
  return Digest(function.SerializeAsString());
}

std::string DetailOf(const Record& record) {
  std::vector<std::string> details = {record.timing().limit()};
  for (const Record::Check& check : record.checks()) {
    if (check.result() != Record::Check::FAILED) continue;
    details.push_back(absl::StrCat(check.name(), ": ", check.detail()));
  }
  details.push_back(record.note());
  std::erase(details, "");
  return absl::StrJoin(details, "; ");
}

Outcome OutcomeOf(const Record& record) {
  switch (record.outcome()) {
    case Record::OK:
      return Outcome::kOk;
    case Record::MEMORY_LIMIT:
      return record.timing().not_tried() ? Outcome::kNotTried
                                         : Outcome::kMemoryLimit;
    case Record::TIME_LIMIT:
      return Outcome::kTimeLimit;
    case Record::CRASHED:
      return Outcome::kCrashed;
    case Record::ERROR:
      return Outcome::kError;
    case Record::CHECK_FAILED:
      return Outcome::kCheckFailed;
    default:
      return Outcome::kUnknown;
  }
}

}  // namespace

using ::cflobdd::internal::CheckStop;
using ::cflobdd::internal::experiments::ColumnGroup;
using ::cflobdd::internal::experiments::ColumnGroups;
using ::cflobdd::internal::experiments::ColumnOf;
using ::cflobdd::internal::experiments::ColumnRule;
using ::cflobdd::internal::experiments::Fingerprint;
using ::cflobdd::internal::experiments::kFileOrder;
using ::cflobdd::internal::experiments::kGivenOrder;

std::string NameOf(Outcome outcome) {
  static constexpr const char* kNames[] = {
      "MISSING",      "UNKNOWN",    "NOT_TRIED", "CRASHED",      "ERROR",
      "MEMORY_LIMIT", "TIME_LIMIT", "OK",        "CHECK_FAILED", "CONFLICT"};
  return kNames[static_cast<int>(outcome)];
}

std::string OrderDigestOf(const Record& record) {
  const Record::Method& method = record.method();
  if (!method.order_digest().empty() || record.order().empty())
    return method.order_digest();
  // A record lists the padding at the end, which an order file need not.
  const absl::StatusOr<Grammar> grammar =
      Grammar::Named(method.decomposition());
  const absl::StatusOr<Decomposition> usual =
      grammar.ok() ? grammar->Over(record.function().variables())
                   : grammar.status();
  int length = record.order_size();
  if (!usual.ok() || std::cmp_equal(usual->variables(), length)) {
    while (length > 0 && record.order(length - 1) == "-") --length;
  }
  Fingerprint digest;
  for (int i = 0; i < length; ++i) digest.Add(record.order(i));
  return digest.ToHex();
}

Labels LabelsOf(const Record& record) {
  const Record::Function& function = record.function();
  const Record::Method& method = record.method();
  Labels labels = {record.study(), function.file(), function.family()};
  for (const Record::Parameter& parameter : function.parameters())
    labels.parameter_names.push_back(parameter.name());
  if (function.has_seed()) labels.seed = function.seed();
  const auto setting = [&](absl::string_view name, const std::string& value,
                           const std::string& usual = "") {
    if (value.empty() || value == usual) return usual;
    absl::StrAppend(&labels.method, labels.method.empty() ? "" : " ", name, "=",
                    value);
    if (name != "route" && name != "also")
      absl::StrAppend(&labels.variant, " ", name, "=", value);
    return value;
  };
  static const auto* const balanced = new std::string(Grammar().name());
  labels.order = setting("order", method.order(), kFileOrder);
  labels.decomposition =
      setting("decomposition", method.decomposition(), *balanced);
  labels.route = setting("route", method.route(), "convert");
  labels.also = setting("also", absl::StrJoin(method.also(), ","));
  for (const auto& [flag, value_of, its_usual] : MethodSettings()) {
    if (std::string value = setting(flag, value_of(method), its_usual);
        !value.empty())
      labels.settings.emplace_back(flag, std::move(value));
  }
  setting("project", method.project() ? "true" : "");
  setting("weights", method.weights() ? "true" : "");
  setting("top", method.top());
  setting("input_format", method.input_format());
  setting("grammar", method.grammar());
  if (labels.order == kGivenOrder || !method.order_digest().empty())
    setting("order_digest", OrderDigestOf(record));
  return labels;
}

Parameters ParametersOf(const Row& row) {
  Parameters parameters;
  for (const std::string& name : row.labels->parameter_names)
    parameters.emplace_back(name,
                            row.stored.parameter_values[parameters.size()]);
  return parameters;
}

void AddMethodSetting(MethodSetting setting) {
  MethodSettings().push_back(std::move(setting));
}

std::vector<Column> ColumnsOf(const Rows& rows,
                              std::initializer_list<Role> roles) {
  std::set<const std::vector<Column>*> lists;
  for (const Row* row : rows) lists.insert(row->stored.columns);
  std::set<Column> present;
  for (const auto* list : lists) present.insert(list->begin(), list->end());
  std::vector<Column> columns;
  for (const ColumnGroup& group : ColumnGroups()) {
    for (const ColumnRule& rule : group.columns) {
      if (present.erase(rule.name) > 0 &&
          std::ranges::count(roles, rule.role) > 0)
        columns.push_back(rule.name);
    }
  }
  if (std::ranges::count(roles, Role::kSize) == 0) return columns;
  for (Column column : present) {
    if (!absl::StartsWith(column, kRestOf)) columns.push_back(column);
  }
  return columns;
}

std::string AnswerOf(const Row& row) {
  std::vector<std::string> parts;
  for (const ColumnGroup& group : ColumnGroups()) {
    for (const ColumnRule& rule : group.columns) {
      const std::string text(rule.role == Role::kAnswer ? row.Digits(rule.name)
                                                        : "");
      if (text.empty()) continue;
      parts.push_back(text == "true"    ? NameOf(rule.name)
                      : text == "false" ? "not " + NameOf(rule.name)
                                        : text);
    }
  }
  return absl::StrJoin(parts, "; ");
}

Row& RowStore::Add(const Record& record, uint32_t source) {
  CheckStop(64);
  const Record::Function& function = record.function();
  Row row = {.labels = Intern(LabelsOf(record)),
             .name = Keep(function.name()),
             .function = IdentityOf(function),
             .variables = function.variables(),
             .outcome = OutcomeOf(record),
             .stored = {.parameter_values = KeepParameters(function),
                        .part = record.place().part(),
                        .source = source}};
  if (function.has_sample()) row.sample = function.sample();
  KeepFields(record, row);
  return rows_.emplace_back(row);
}

// The rest of a group becomes one more column, which holds its digest.
void RowStore::KeepFields(const Record& record, Row& row) {
  std::vector<Column> columns;
  std::string fields;
  const auto add = [&](Column column, std::string text) {
    std::ranges::replace(text, '\0', ' ');
    columns.push_back(column);
    fields.append(text).push_back('\0');
  };
  for (const ColumnGroup& group : ColumnGroups()) {
    for (const ColumnRule& rule : group.columns) {
      if (std::string text = rule.text(record); !text.empty())
        add(rule.name, std::move(text));
    }
    // A limit can strike anywhere, so what such a record holds is not compared.
    if (group.rest == nullptr || row.outcome < Outcome::kOk) continue;
    if (const std::string rest = group.rest(record); !rest.empty()) {
      add(*column_names_.insert(kRestOf + group.name).first,
          absl::StrCat(absl::Hex(static_cast<uint32_t>(Digest(rest)))));
    }
  }
  for (const Record::NamedSize& size : record.sizes())
    add(*column_names_.insert(ColumnOf(size)).first, size.value());
  row.stored.columns = &*column_lists_.insert(std::move(columns)).first;
  row.stored.fields = Keep(fields + DetailOf(record));
}

Row& RowStore::AddBlank(const Row& like, Outcome outcome,
                        absl::string_view detail) {
  Row& row = rows_.emplace_back(like);
  SetDetail(row, outcome, detail);
  return row;
}

void RowStore::Rename(Row& row, const std::string& name) {
  row.name = Keep(name);
  row.function = Digest(name);
  row.sample.reset();
}

void RowStore::SetDetail(Row& row, Outcome outcome, absl::string_view detail) {
  row.outcome = outcome;
  row.stored.columns = &*column_lists_.emplace().first;
  row.stored.fields = Keep(std::string(detail));
}

absl::string_view RowStore::Keep(const std::string& text) {
  char* copy = static_cast<char*>(arena_.allocate(text.size(), 1));
  return {copy, text.copy(copy, text.size())};
}

// The samples of a setting follow each other, and share one copy.
const double* RowStore::KeepParameters(const Record::Function& function) {
  std::vector<double> values;
  for (const Record::Parameter& parameter : function.parameters())
    values.push_back(parameter.value());
  if (!rows_.empty()) {
    const Row& last = rows_.back();
    if (values == absl::MakeConstSpan(last.stored.parameter_values,
                                      last.labels->parameter_names.size()))
      return last.stored.parameter_values;
  }
  double* copy =
      std::pmr::polymorphic_allocator<double>(&arena_).allocate(values.size());
  std::copy(values.begin(), values.end(), copy);
  return copy;
}

}  // namespace cflobdd::report::internal

namespace cflobdd::report {

std::string Labels::Setting(absl::string_view flag) const {
  for (const auto& [name, value] : settings) {
    if (name == flag) return value;
  }
  return "";
}

absl::string_view Row::Digits(Column column) const {
  const auto found = std::ranges::find(*stored.columns, column);
  if (found == stored.columns->end()) return "";
  const absl::string_view rest =
      internal::AfterFields(stored.fields, found - stored.columns->begin());
  return rest.substr(0, rest.find('\0'));
}

double Row::Get(Column column) const {
  double value;
  return ok() && absl::SimpleAtod(Digits(column), &value) ? value : kUnknown;
}

absl::string_view Row::Detail() const {
  return internal::AfterFields(stored.fields, stored.columns->size());
}

double Row::Parameter(absl::string_view parameter) const {
  for (size_t i = 0; i < labels->parameter_names.size(); ++i) {
    if (labels->parameter_names[i] == parameter)
      return stored.parameter_values[i];
  }
  return kUnknown;
}

}  // namespace cflobdd::report
