#include "experiments/internal/run/plan.h"

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "base/internal/suggest.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/internal/measure/steps.h"
#include "experiments/internal/run/folder.h"
#include "google/protobuf/io/tokenizer.h"
#include "google/protobuf/stubs/common.h"
#include "google/protobuf/text_format.h"

namespace cflobdd::internal::experiments {
namespace {

using families::FamilyNamedBy;
using families::ParseAxes;
using families::PointAt;

namespace fs = std::filesystem;

class FirstError : public google::protobuf::io::ErrorCollector {
 public:
#if GOOGLE_PROTOBUF_VERSION >= 4022000
  void RecordError(int line, int /*column*/,
                   absl::string_view message) override {
#else
  void AddError(int line, int /*column*/, const std::string& message) override {
#endif
    if (text.empty()) text = absl::StrCat(line + 1, ": ", message);
  }

  std::string text;
};

// The digest of the order is left out, because the records of the first release
// had none, and their sweeps must keep their digests.
uint64_t FingerprintOf(const Method& method) {
  Record::Method described = Describe(method);
  described.clear_order_digest();
  Fingerprint fingerprint;
  fingerprint.Add(described.SerializeAsString());
  fingerprint.Add(method.check);
  for (const auto* names : {&method.order_names, &method.outputs}) {
    fingerprint.Add(names->size());
    for (const std::string& name : *names) fingerprint.Add(name);
  }
  return fingerprint.value();
}

bool CanBeReadAgain(const std::string& path) {
  std::error_code error;
  return path != "-" && !fs::is_fifo(path, error);
}

absl::Status CheckPart(const Sweep::Part& part, size_t methods) {
  if (part.family().empty() && part.expr().empty() && part.file().empty()) {
    return absl::InvalidArgumentError(
        "a part of the sweep has no family, file or expr");
  }
  if (part.file().empty() &&
      (!part.outputs().empty() || part.project() || part.weights() ||
       !part.top().empty() || !part.input_format().empty())) {
    return absl::InvalidArgumentError(
        "outputs, project, weights, top and input_format are for files, and "
        "there is none");
  }
  if (part.has_samples() && part.samples() == 0)
    return absl::InvalidArgumentError("samples must be at least 1");
  for (const std::string& path : part.file()) {
    if (methods == 1 || CanBeReadAgain(path)) continue;
    return absl::InvalidArgumentError(
        absl::StrCat(path,
                     " can be read only once, so it takes one order and one "
                     "decomposition"));
  }
  return absl::OkStatus();
}

const std::vector<Family>& FamiliesOf(const Method& method) {
  return method.subject_kind ? method.subject_kind->families
                             : Registered().topics.families;
}

absl::StatusOr<Member> MemberOf(const Record::Function& function,
                                const Method& method) {
  std::vector<double> values;
  for (const Record::Parameter& parameter : function.parameters())
    values.push_back(parameter.value());
  return Member::Create(*Find(FamiliesOf(method), function.family()),
                        std::move(values), function.seed(), function.sample());
}

// Checks each member. One whose code throws gets its own record of that later.
absl::Status DescribeFamily(const std::string& text, const Method& method,
                            Record::Outline::Part& outline) {
  const Family* family = Find(FamiliesOf(method), FamilyNamedBy(text));
  if (family == nullptr)
    return UnknownName("family", FamilyNamedBy(text),
                       NamesOf(FamiliesOf(method)));
  uint64_t seed = outline.seed();
  CFLOBDD_ASSIGN_OR_RETURN(
      const Axes axes,
      ParseAxes({family->name, family->parameters, family->is_random}, text,
                seed, outline.samples()));
  Record::Outline::Family& described = *outline.add_described_family();
  described.set_is_random(family->is_random);
  if (const auto supplier = Registered().suppliers.find(family->name);
      supplier != Registered().suppliers.end()) {
    for (const Record::Label& label : supplier->second.labels)
      *described.add_labels() = label;
  }
  for (const Parameter& parameter : family->parameters) {
    Record::Parameter& entry = *described.add_parameters();
    entry.set_name(parameter.name);
    entry.set_value(parameter.default_value.value_or(0));
  }
  for (size_t i = 0; i < CountPoints(axes); ++i) {
    std::vector<double> values = PointAt(axes, i);
    const auto sample = static_cast<uint64_t>(values.back());
    values.pop_back();
    Variable variables = 0;
    const absl::Status status = CatchFailure([&] {
      CFLOBDD_ASSIGN_OR_RETURN(
          const Member member,
          Member::Create(*family, std::move(values), seed, sample));
      CFLOBDD_ASSIGN_OR_RETURN(const Definition definition, member.Define());
      variables = definition.variables;
      return absl::OkStatus();
    });
    if (!absl::IsAborted(status)) CFLOBDD_RETURN_IF_ERROR(status);
    if (i == 0 || *described.variables().rbegin() != variables) {
      described.add_variables(variables);
      described.add_run_lengths(0);
    }
    ++*described.mutable_run_lengths()->rbegin();
  }
  return absl::OkStatus();
}

absl::StatusOr<std::unique_ptr<Measurer>> ReadSubject(
    const Record::Function& function, const Method& method) {
  std::optional<Member> member;
  if (!function.family().empty()) {
    CFLOBDD_ASSIGN_OR_RETURN(member, MemberOf(function, method));
  }
  if (method.subject_kind)
    return method.subject_kind->read(function, member ? &*member : nullptr,
                                     method);
  CFLOBDD_ASSIGN_OR_RETURN(Functions subject,
                           member ? FamilyFunctions(*member, function)
                           : function.file().empty()
                               ? ExpressionFunctions(function.expression())
                               : FileFunctions(function.file(), method));
  return MeasurerOf(std::move(subject), method);
}

absl::StatusOr<Record::Outline::Part> OutlineOf(
    const Sweep::Part& part, const std::vector<Method>& methods,
    std::vector<std::string>& warnings) {
  CFLOBDD_RETURN_IF_ERROR(CheckPart(part, methods.size()));
  Record::Outline::Part outline;
  for (const Method& method : methods) *outline.add_method() = Describe(method);
  *outline.mutable_family() = part.family();
  outline.set_seed(part.has_seed() ? part.seed() : 1);
  outline.set_samples(part.has_samples() ? part.samples() : 1);
  // Another kind of subject has one record, whatever its outputs.
  if (!methods[0].subject_kind) *outline.mutable_outputs() = part.outputs();
  for (const std::string& text : part.family())
    CFLOBDD_RETURN_IF_ERROR(DescribeFamily(text, methods[0], outline));
  for (const std::string& text : part.expr()) {
    CFLOBDD_ASSIGN_OR_RETURN(const Functions subject,
                             ExpressionFunctions(text));
    *outline.add_function() = subject.functions[0];
  }
  const SubjectKind* kind = methods[0].subject_kind;
  for (const std::string& path : part.file()) {
    CFLOBDD_ASSIGN_OR_RETURN(
        const std::vector<std::string> files,
        methods[0].has_functions() && BuiltInCircuit(path)
            ? std::vector{path}
            : FilesAt(path, kind ? kind->extension : "", warnings));
    for (const std::string& file : files) {
      Record::Function& function = *outline.add_function();
      function.set_name(file);
      function.set_file(file);
    }
  }
  return outline;
}

}  // namespace

absl::StatusOr<Sweep> ParseSweep(absl::string_view text,
                                 absl::string_view source) {
  FirstError error;
  google::protobuf::TextFormat::Parser parser;
  parser.RecordErrorsTo(&error);
  Sweep sweep;
  if (!parser.ParseFromString(std::string(text), &sweep)) {
    return absl::InvalidArgumentError(absl::StrCat(source, ":", error.text));
  }
  if (sweep.part().empty())
    return absl::InvalidArgumentError(
        absl::StrCat(source, ": the sweep has no part"));
  return sweep;
}

absl::StatusOr<Plan> Plan::Of(const Sweep& sweep, size_t max_memory) {
  absl::StatusOr<Plan> plan;
  const absl::Status stopped = Confine(max_memory, [&] { plan = Make(sweep); });
  if (stopped.ok()) return plan;
  return absl::Status(
      stopped.code(),
      absl::StrCat("while planning the sweep, ", stopped.message(),
                   ". Try a larger --max_memory."));
}

absl::StatusOr<Plan> Plan::Make(const Sweep& sweep) {
  std::vector<Method> all_methods;
  Record::Outline outline;
  std::vector<std::string> warnings;
  for (const Sweep::Part& part : sweep.part()) {
    CFLOBDD_ASSIGN_OR_RETURN(std::vector<Method> methods, MethodsOf(part));
    CFLOBDD_ASSIGN_OR_RETURN(*outline.add_part(),
                             OutlineOf(part, methods, warnings));
    std::move(methods.begin(), methods.end(), std::back_inserter(all_methods));
  }
  CFLOBDD_ASSIGN_OR_RETURN(InstanceList instances,
                           InstanceList::Of(std::move(outline)));
  Plan plan(sweep.study().empty() ? "measure" : sweep.study(),
            std::move(all_methods), std::move(instances));
  plan.warnings_ = std::move(warnings);
  CFLOBDD_RETURN_IF_ERROR(plan.Survey());
  return plan;
}

absl::Status Plan::Survey() {
  std::vector<uint64_t> methods;
  for (const Method& method : methods_)
    methods.push_back(FingerprintOf(method));
  Fingerprint fingerprint;
  fingerprint.Add(study_);
  for (size_t i = 0; i < size(); ++i) {
    const Instance instance = instances_[i];
    fingerprint.Add(methods[instance.method_number]);
    const std::string& name = instance.function.name();
    if (instance.function.family().empty()) {
      fingerprint.Add((instance.is_file() ? "file " : "expr ") + name);
      continue;
    }
    fingerprint.Add("family " + name);
    const absl::Status fits = methods_[instance.method_number]
                                  .grammar.value_or(Grammar())
                                  .Over(instance.function.variables())
                                  .status();
    if (!fits.ok())
      return absl::InvalidArgumentError(
          absl::StrCat(name, ": ", fits.message()));
  }
  digest_ = fingerprint.ToHex();
  return absl::OkStatus();
}

Request Plan::operator[](size_t index) const {
  const Instance instance = instances_[index];
  const Method& method = methods_[instance.method_number];
  return {.function = instance.function,
          .method = &method,
          .read = [function = instance.function,
                   &method] { return ReadSubject(function, method); },
          .can_be_read_again =
              !instance.is_file() || CanBeReadAgain(instance.function.file())};
}

}  // namespace cflobdd::internal::experiments
