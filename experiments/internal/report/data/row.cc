#include "experiments/internal/report/data/row.h"

#include <algorithm>
#include <functional>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "absl/types/span.h"
#include "base/decomposition.h"
#include "base/internal/stop.h"
#include "experiments/internal/records/instance_list.h"
#include "experiments/internal/records/names.h"
#include "experiments/internal/report/data/statistics.h"
#include "experiments/internal/report/data/words.h"

namespace cflobdd::internal::report {
namespace {

absl::string_view AfterCommas(absl::string_view text, size_t commas) {
  for (; commas > 0; --commas) text.remove_prefix(text.find(',') + 1);
  return text;
}

uint64_t Digest(const std::string& bytes) {
  return std::hash<std::string>()(bytes);
}

// 0 only for no bytes.
uint32_t ResultDigest(const std::string& bytes) {
  return bytes.empty() ? 0 : static_cast<uint32_t>(Digest(bytes)) | 1;
}

std::string FieldsOf(const Record& record) {
  std::string fields;
  for (Column column : AllColumns())
    absl::StrAppend(&fields, DigitsOf(column, record), ",");
  std::vector<std::string> details = {record.timing().limit()};
  for (const Record::Check& check : record.checks()) {
    if (check.result() != Record::Check::FAILED) continue;
    details.push_back(absl::StrCat(check.name(), ": ", check.detail()));
  }
  details.push_back(record.note());
  std::erase(details, "");
  return fields + absl::StrJoin(details, "; ");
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
    case Record::CHECK_FAILED:
      return Outcome::kCheckFailed;
    default:
      return Outcome::kUnknown;
  }
}

// "00: 1/2, 11: 1/2; 00: 7 shots, 11: 3 shots", with at most so many of each.
std::string OutcomesOf(const Record::Circuit& circuit, int most) {
  std::vector<std::string> lists;
  const auto add = [&](const auto& outcomes, auto describe) {
    if (outcomes.empty()) return;
    std::string& list = lists.emplace_back();
    for (int i = 0; i < std::min(outcomes.size(), most); ++i) {
      absl::StrAppend(&list, i == 0 ? "" : ", ", outcomes[i].bits(), ": ",
                      describe(outcomes[i]));
    }
    if (outcomes.size() > most)
      absl::StrAppend(&list, " and ", outcomes.size() - most, " more");
  };
  add(circuit.probabilities(), [](const Record::Circuit::Probability& p) {
    if (!p.exact().empty()) return p.exact();
    return p.log2() < -1000 ? absl::StrFormat("2^%.10g", p.log2())
                            : absl::StrFormat("%.10g", p.value());
  });
  add(circuit.counts(), [](const Record::Circuit::Count& count) {
    return Plural(count.shots(), "shot");
  });
  return absl::StrJoin(lists, "; ");
}

// With floats, two machines may round a circuit's probabilities differently.
std::string ExactAnswers(const Record::Circuit& circuit) {
  if (circuit.numbers() != "exact") return "";
  std::string answers = circuit.equivalent() ? "equivalent" : "exact";
  for (const auto& outcome : circuit.probabilities())
    absl::StrAppend(&answers, ",", outcome.bits(), "=", outcome.exact());
  for (const auto& outcome : circuit.counts())
    absl::StrAppend(&answers, ",", outcome.bits(), "=", outcome.shots());
  return answers;
}

decltype(Row::details) DetailsOf(const Record& record) {
  // The last bits of a logarithm can differ between two machines.
  const std::string models = record.models().empty() && record.has_log2_models()
                                 ? absl::StrFormat("%.4f", record.log2_models())
                                 : record.models();
  return {ResultDigest(record.bdd().SerializeAsString()),
          ResultDigest(record.cflobdd().SerializeAsString()),
          ResultDigest(record.weighted_bdd().SerializeAsString()),
          ResultDigest(record.weighted_cflobdd().SerializeAsString()),
          ResultDigest(models),
          ResultDigest(record.exact_weighted_count()),
          ResultDigest(record.multiplier()),
          ResultDigest(absl::StrJoin(record.order(), "\n")),
          ResultDigest(ExactAnswers(record.circuit()))};
}

}  // namespace

std::string NameOf(Outcome outcome) {
  static constexpr const char* kNames[] = {
      "MISSING",    "UNKNOWN", "NOT_TRIED",    "CRASHED", "MEMORY_LIMIT",
      "TIME_LIMIT", "OK",      "CHECK_FAILED", "CONFLICT"};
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

Kind KindOf(const Record& record) {
  const Record::Function& function = record.function();
  const Record::Method& method = record.method();
  Kind kind = {record.study(), function.file(), function.family()};
  for (const Record::Parameter& parameter : function.parameters())
    kind.parameter_names.push_back(parameter.name());
  if (function.has_seed()) kind.seed = function.seed();
  const auto setting = [&](absl::string_view name, const std::string& value,
                           const std::string& usual = "") {
    if (value.empty() || value == usual) return usual;
    absl::StrAppend(&kind.method, kind.method.empty() ? "" : " ", name, "=",
                    value);
    if (name != "route" && name != "also")
      absl::StrAppend(&kind.variant, " ", name, "=", value);
    return value;
  };
  static const auto* const usual = new Kind{.route = NameOf(Route::kConvert),
                                            .order = NameOf(Ordering::kFile),
                                            .decomposition = Grammar().name()};
  kind.order = setting("order", method.order(), usual->order);
  kind.decomposition =
      setting("decomposition", method.decomposition(), usual->decomposition);
  kind.route = setting("route", method.route(), usual->route);
  kind.also = setting("also", absl::StrJoin(method.also(), ","));
  kind.minimize = setting("minimize", method.minimize(), "edges");
  setting("sift_steps", absl::StrCat(method.sift_steps()), "0");
  setting("project", method.project() ? "true" : "");
  setting("weights", method.weights() ? "true" : "");
  setting("top", method.top());
  setting("input_format", method.input_format());
  setting("grammar", method.grammar());
  if (method.has_simulation()) {
    const Record::Simulation& run = method.simulation();
    kind.diagram = setting("diagram", run.diagram());
    kind.numbers = setting("numbers", run.numbers(), "auto");
    setting("probability", run.probability_digest());
    setting("most_likely", absl::StrCat(run.most_likely()), "0");
    setting("shots", absl::StrCat(run.shots()), "0");
    setting("seed", absl::StrCat(run.seed()), "0");
    kind.equivalent_to = setting("equivalent_to", run.equivalent_to());
  }
  if (kind.order == NameOf(Ordering::kGiven))
    setting("order_digest", OrderDigestOf(record));
  return kind;
}

absl::string_view Row::Digits(Column column) const {
  const absl::string_view rest =
      AfterCommas(fields, static_cast<size_t>(column));
  return rest.substr(0, rest.find(','));
}

double Row::Get(Column column) const {
  double value;
  return ok() && absl::SimpleAtod(Digits(column), &value) ? value : kUnknown;
}

absl::string_view Row::Detail() const {
  return AfterCommas(fields, AllColumns().size());
}

Parameters Row::AllParameters() const {
  Parameters parameters;
  for (const std::string& parameter : kind->parameter_names)
    parameters.emplace_back(parameter, parameter_values[parameters.size()]);
  return parameters;
}

double Row::Parameter(absl::string_view parameter) const {
  for (size_t i = 0; i < kind->parameter_names.size(); ++i) {
    if (kind->parameter_names[i] == parameter) return parameter_values[i];
  }
  return kUnknown;
}

Row& RowStore::Add(const Record& record, uint32_t source) {
  Tick(64);
  const Record::Function& function = record.function();
  Row row = {.kind = Intern(KindOf(record)),
             .name = Keep(function.name()),
             .fields = Keep(FieldsOf(record)),
             .parameter_values = KeepParameters(function),
             .function = Digest(function.SerializeAsString()),
             .variables = function.variables(),
             .part = record.place().part(),
             .source = source,
             .outcome = OutcomeOf(record),
             .ran_out_of_steps = record.ran_out_of_steps()};
  if (function.has_sample()) row.sample = function.sample();
  // A limit can strike anywhere, so what such a record holds is not compared.
  if (row.outcome >= Outcome::kOk) row.details = DetailsOf(record);
  constexpr int kMostOutcomes = 32;
  const Record::Circuit& circuit = record.circuit();
  if (circuit.has_equivalent()) row.equivalent = circuit.equivalent();
  if (circuit.has_equivalent_as_measured())
    row.equivalent_as_measured = circuit.equivalent_as_measured();
  if (record.has_circuit())
    row.outcomes = Keep(OutcomesOf(circuit, kMostOutcomes));
  return rows_.emplace_back(row);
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
  row.fields =
      Keep(absl::StrCat(std::string(AllColumns().size(), ','), detail));
  row.ran_out_of_steps = false;
  row.details = {};
  row.equivalent = row.equivalent_as_measured = std::nullopt;
  row.outcomes = "";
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
    if (values == absl::MakeConstSpan(last.parameter_values,
                                      last.kind->parameter_names.size()))
      return last.parameter_values;
  }
  double* copy =
      std::pmr::polymorphic_allocator<double>(&arena_).allocate(values.size());
  std::copy(values.begin(), values.end(), copy);
  return copy;
}

}  // namespace cflobdd::internal::report
