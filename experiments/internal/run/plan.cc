#include "experiments/internal/run/plan.h"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "base/internal/macros.h"
#include "formats/read.h"
#include "google/protobuf/io/tokenizer.h"
#include "google/protobuf/text_format.h"

namespace cflobdd::internal {
namespace {

namespace fs = std::filesystem;

class FirstError : public google::protobuf::io::ErrorCollector {
 public:
  void AddError(int line, int /*column*/, const std::string& message) override {
    if (text.empty()) text = absl::StrCat(line + 1, ": ", message);
  }

  std::string text;
};

// 64-bit FNV-1a over a list of texts. Stored records hold its value.
class Fingerprint {
 public:
  void Add(const absl::AlphaNum& text) {
    for (unsigned char byte : absl::StrCat(text.size(), ":", text)) {
      state_ = (state_ ^ byte) * 0x100000001b3;
    }
  }
  uint64_t value() const { return state_; }

 private:
  uint64_t state_ = 0xcbf29ce484222325;
};

uint64_t FingerprintOf(const Method& method) {
  Fingerprint fingerprint;
  fingerprint.Add(
      Describe(method, method.grammar.value_or(Grammar())).SerializeAsString());
  fingerprint.Add(method.check);
  for (const auto* names : {&method.order_names, &method.outputs}) {
    fingerprint.Add(names->size());
    for (const std::string& name : *names) fingerprint.Add(name);
  }
  return fingerprint.value();
}

// A file itself, or the files of known formats in and below a directory.
absl::StatusOr<std::vector<std::string>> FilesAt(const std::string& path) {
  std::error_code error;
  if (!fs::is_directory(path, error)) return std::vector{path};
  std::vector<std::string> files;
  for (fs::recursive_directory_iterator entry(path, error), end;
       !error && entry != end; entry.increment(error)) {
    std::error_code unreadable;  // Reading the file reports it.
    if (HasKnownExtension(entry->path().string()) &&
        !entry->is_directory(unreadable))
      files.push_back(entry->path());
  }
  if (error)
    return absl::InvalidArgumentError(
        absl::StrCat(path, ": cannot list: ", error.message()));
  if (files.empty())
    return absl::InvalidArgumentError(absl::StrCat(
        path,
        ": no file in this directory has the extension of a known format"));
  std::sort(files.begin(), files.end());
  return files;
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

absl::StatusOr<Plan> Plan::Of(const Sweep& sweep) {
  Plan plan;
  plan.study_ = sweep.study().empty() ? "measure" : sweep.study();
  for (const Sweep::Part& part : sweep.part()) {
    CFLOBDD_ASSIGN_OR_RETURN(std::vector<Method> methods, MethodsOf(part));
    const size_t first_source = plan.sources_.size();
    CFLOBDD_RETURN_IF_ERROR(plan.AddSources(part));
    for (const std::string& path : part.file()) {
      if (std::error_code error;
          methods.size() > 1 && (path == "-" || fs::is_fifo(path, error))) {
        return absl::InvalidArgumentError(
            absl::StrCat(path,
                         " can be read only once, so it takes one order and "
                         "one decomposition"));
      }
    }
    for (Method& method : methods) {
      CFLOBDD_RETURN_IF_ERROR(
          plan.AddInstances(first_source, std::move(method)));
    }
  }
  plan.digest_ = plan.Digest();
  return plan;
}

absl::Status Plan::AddSources(const Sweep::Part& part) {
  if (part.family().empty() && part.expr().empty() && part.file().empty()) {
    return absl::InvalidArgumentError(
        "a part of the sweep has no family, file or expr");
  }
  if (part.file().empty() && (!part.outputs().empty() || part.project() ||
                              !part.input_format().empty())) {
    return absl::InvalidArgumentError(
        "outputs, project and input_format are for files, and there is none");
  }
  if (part.has_samples() && part.samples() == 0)
    return absl::InvalidArgumentError("samples must be at least 1");
  for (const std::string& family : part.family()) {
    CFLOBDD_ASSIGN_OR_RETURN(
        const std::vector<Member> members,
        ParseMembers(family, part.has_seed() ? part.seed() : 1,
                     part.has_samples() ? part.samples() : 1));
    sources_.insert(sources_.end(), members.begin(), members.end());
  }
  for (const std::string& text : part.expr()) {
    CFLOBDD_RETURN_IF_ERROR(ParseExpression(text).status());
    sources_.emplace_back(Expression{text});
  }
  for (const std::string& path : part.file()) {
    CFLOBDD_ASSIGN_OR_RETURN(const std::vector<std::string> files,
                             FilesAt(path));
    for (const std::string& file : files) sources_.emplace_back(File{file});
  }
  return absl::OkStatus();
}

absl::Status Plan::AddInstances(size_t first_source, Method method) {
  for (size_t source = first_source; source < sources_.size(); ++source) {
    if (const Member* member = std::get_if<Member>(&sources_[source])) {
      CFLOBDD_ASSIGN_OR_RETURN(const Definition definition, member->Define());
      if (const absl::Status fits = method.grammar.value_or(Grammar())
                                        .Over(definition.variables)
                                        .status();
          !fits.ok()) {
        return absl::InvalidArgumentError(
            absl::StrCat(member->name(), ": ", fits.message()));
      }
    }
    instances_.push_back({source, methods_.size()});
  }
  methods_.push_back(std::move(method));
  return absl::OkStatus();
}

std::string Plan::Digest() const {
  std::vector<uint64_t> methods;
  for (const Method& method : methods_)
    methods.push_back(FingerprintOf(method));
  Fingerprint fingerprint;
  fingerprint.Add(study_);
  for (const Instance& instance : instances_) {
    const Source& source = sources_[instance.source];
    fingerprint.Add(methods[instance.method]);
    if (const auto* member = std::get_if<Member>(&source))
      fingerprint.Add("family " + member->name());
    if (const auto* expression = std::get_if<Expression>(&source))
      fingerprint.Add("expr " + expression->text);
    if (const auto* file = std::get_if<File>(&source))
      fingerprint.Add("file " + file->path);
  }
  return absl::StrFormat("%016x", fingerprint.value());
}

bool Plan::IsFile(size_t instance) const {
  return std::holds_alternative<File>(sources_[instances_[instance].source]);
}

absl::StatusOr<Subject> Plan::SubjectOf(size_t instance) const {
  const Source& source = sources_[instances_[instance].source];
  if (const auto* member = std::get_if<Member>(&source))
    return FamilySubject(*member);
  if (const auto* expression = std::get_if<Expression>(&source))
    return ExpressionSubject(expression->text);
  return FileSubject(std::get<File>(source).path, method(instance));
}

}  // namespace cflobdd::internal
