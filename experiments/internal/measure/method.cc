#include "experiments/internal/measure/method.h"

#include <algorithm>
#include <filesystem>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_split.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "base/internal/suggest.h"
#include "base/internal/text.h"
#include "experiments/internal/measure/orders.h"
#include "experiments/internal/measure/registry.h"
#include "experiments/internal/records/instance_list.h"
#include "google/protobuf/descriptor.h"

namespace cflobdd::internal::experiments {
namespace {

absl::Status ReadOrderFile(const std::string& path, Method& method) {
  static const auto* const given = new Ordering{kGivenOrder, GivenOrder};
  method.orderings = {given};
  method.order_file = path;
  CFLOBDD_ASSIGN_OR_RETURN(const std::string text,
                           ReadTextFile(method.order_file));
  Fingerprint digest;
  for (absl::string_view line : absl::StrSplit(text, '\n')) {
    CheckStop();
    line = absl::StripAsciiWhitespace(line);
    method.order_names.emplace_back(line);
    if (!line.empty()) digest.Add(line);
  }
  method.order_digest = digest.ToHex();
  return absl::OkStatus();
}

// A file's name may have a + too, so a file that exists is taken whole.
absl::Status SetOrder(const std::string& order, Method& method) {
  const std::vector<Ordering>& known = Registered().orderings;
  const size_t plus = order.rfind('+');
  const std::string last = order.substr(plus + 1);
  const Ordering* ordering = Find(known, last);
  if (std::error_code error;
      absl::StartsWith(order, "@") &&
      (!ordering || std::filesystem::exists(order.substr(1), error)))
    return ReadOrderFile(order.substr(1), method);
  if (!ordering) return UnknownName("order", last, NamesOf(known));
  if (plus != std::string::npos) {
    CFLOBDD_RETURN_IF_ERROR(SetOrder(order.substr(0, plus), method));
    if (ordering->start) {
      return absl::InvalidArgumentError(absl::StrCat(
          "the order ", last, " is no search, so it cannot follow a +"));
    }
    if (method.searches() && !ordering->search) {
      return absl::InvalidArgumentError(absl::StrCat(
          "the search ", last,
          " gives all outputs one order, so it cannot "
          "follow ",
          method.orderings.back()->name, ", which gives each its own"));
    }
  }
  method.orderings.push_back(ordering);
  return absl::OkStatus();
}

absl::Status SetDecomposition(const std::string& name, Method& method) {
  if (absl::StartsWith(name, "@")) {
    const std::string path = name.substr(1);
    CFLOBDD_ASSIGN_OR_RETURN(const std::string text, ReadTextFile(path));
    CFLOBDD_ASSIGN_OR_RETURN(method.grammar, Grammar::Parse(text, path));
    return absl::OkStatus();
  }
  if (const absl::StatusOr<Grammar> grammar = Grammar::Named(name);
      grammar.ok()) {
    method.grammar = *grammar;
    return absl::OkStatus();
  }
  std::vector<std::string> names = Grammar::Names();
  for (const GrammarSearch& search : Registered().grammar_searches) {
    if (!method.has_functions()) break;
    names.push_back(search.name);
    if (search.name == name) method.grammar_search = &search;
  }
  return method.grammar_search ? absl::OkStatus()
                               : UnknownName("decomposition", name, names);
}

// Each message in a part stands for a kind of subject.
absl::Status SetSubjectKind(const Sweep::Part& part, Method& method) {
  std::vector<const google::protobuf::FieldDescriptor*> fields;
  part.GetReflection()->ListFields(part, &fields);
  for (const auto* field : fields) {
    if (field->message_type() == nullptr) continue;
    const std::string name(field->name());
    const std::vector<SubjectKind>& kinds = Registered().subject_kinds;
    const auto kind = std::ranges::find(kinds, name, &SubjectKind::field);
    if (kind == kinds.end())
      return absl::InvalidArgumentError(
          absl::StrCat("no topic of this program takes ", name));
    if (method.subject_kind != nullptr) {
      return absl::InvalidArgumentError(
          absl::StrCat("a part takes ", method.subject_kind->field, " or ",
                       name, ", but not both"));
    }
    method.subject_kind = &*kind;
    CFLOBDD_RETURN_IF_ERROR(kind->describe(part, method));
  }
  return absl::OkStatus();
}

// All that the methods of a part have in common.
absl::StatusOr<Method> CommonMethod(const Sweep::Part& part) {
  Method method = {.check = part.check(),
                   .read = {.format = part.input_format(),
                            .project = part.project(),
                            .weights = part.weights(),
                            .top = part.top()},
                   .outputs = {part.outputs().begin(), part.outputs().end()},
                   .part = std::make_shared<Sweep::Part>(part)};
  CFLOBDD_RETURN_IF_ERROR(SetSubjectKind(part, method));
  if (!part.route().empty()) {
    CFLOBDD_ASSIGN_OR_RETURN(
        method.route, IndexOfName<Route>("route", part.route(), RouteNames()));
  }
  for (const std::string& kind : part.also()) {
    if (method.has_functions()) {
      CFLOBDD_RETURN_IF_ERROR(IndexOfName("kind of diagram", kind,
                                          NamesOf(Registered().topics.kinds))
                                  .status());
    }
    const std::vector<std::string> kinds = method.Kinds();
    if (std::count(kinds.begin(), kinds.end(), kind) == 0)
      method.also.push_back(kind);
  }
  std::sort(method.also.begin(), method.also.end());
  if (!part.input_format().empty()) {
    CFLOBDD_RETURN_IF_ERROR(
        IndexOfName("input format", part.input_format(), FormatNames())
            .status());
  }
  return method;
}

}  // namespace

absl::StatusOr<std::vector<Method>> MethodsOf(const Sweep::Part& part) {
  CFLOBDD_ASSIGN_OR_RETURN(const Method common, CommonMethod(part));
  std::vector<Method> methods;
  for (int o = 0; o < std::max(1, part.order_size()); ++o) {
    Method ordered = common;
    CFLOBDD_RETURN_IF_ERROR(
        SetOrder(o < part.order_size() ? part.order(o) : kFileOrder, ordered));
    for (int d = 0; d < std::max(1, part.decomposition_size()); ++d) {
      Method& method = methods.emplace_back(ordered);
      if (d < part.decomposition_size())
        CFLOBDD_RETURN_IF_ERROR(
            SetDecomposition(part.decomposition(d), method));
      for (const MethodFlagSet& flags : Registered().method_flags)
        CFLOBDD_RETURN_IF_ERROR(flags.describe(part, method));
    }
  }
  return methods;
}

bool Method::searches() const { return orderings.back()->search != nullptr; }

bool Method::has_functions() const {
  return subject_kind == nullptr || subject_kind->gives_function;
}

std::string Method::order_name() const {
  return absl::StrJoin(orderings, "+",
                       [](std::string* text, const Ordering* ordering) {
                         *text += ordering->name;
                       });
}

std::vector<std::string> Method::Kinds() const {
  std::vector<std::string> kinds;
  if (BuildsBdd(route)) kinds.push_back("bdd");
  if (BuildsCflobdd(route)) kinds.push_back("cflobdd");
  kinds.insert(kinds.end(), also.begin(), also.end());
  return kinds;
}

Record::Method Describe(const Method& method, const Grammar& usual) {
  const Grammar& grammar = method.grammar ? *method.grammar : usual;
  Record::Method described = method.described;
  described.set_route(NameOf(method.route));
  for (const std::string& kind : method.also) described.add_also(kind);
  described.set_order(method.order_name());
  described.set_order_digest(method.order_digest);
  described.set_decomposition(
      method.grammar_search ? method.grammar_search->name : grammar.name());
  if (described.decomposition() == "custom")
    described.set_grammar(grammar.Over(0)->ToGrammarText());
  described.set_project(method.read.project);
  described.set_weights(method.read.weights);
  described.set_top(RepairUtf8(method.read.top));
  described.set_input_format(method.read.format);
  return described;
}

}  // namespace cflobdd::internal::experiments
