#include "experiments/internal/measure/functions.h"

#include <algorithm>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/strip.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "base/internal/suggest.h"
#include "experiments/internal/measure/orders.h"
#include "experiments/internal/measure/registry.h"

namespace cflobdd::internal::experiments {
namespace {

// The outputs with the wanted labels, in the file's order. A flag splits a
// label at its commas, so neighbours that make up a label are joined again.
absl::StatusOr<std::vector<size_t>> Pick(
    const std::vector<std::string>& labels,
    const std::vector<std::string>& wanted) {
  if (labels.empty())
    return absl::InvalidArgumentError("there is no output to measure");
  std::vector<bool> is_picked(labels.size(), wanted.empty());
  for (auto next = wanted.begin(); next != wanted.end();) {
    const auto first = next;
    auto found = labels.end();
    while (found == labels.end() && next != wanted.end())
      found = std::find(labels.begin(), labels.end(),
                        absl::StrJoin(first, ++next, ","));
    if (found == labels.end()) return UnknownName("output", *first, labels);
    is_picked[found - labels.begin()] = true;
  }
  std::vector<size_t> picked;
  for (size_t i = 0; i < labels.size(); ++i) {
    if (is_picked[i]) picked.push_back(i);
  }
  return picked;
}

std::vector<std::string> OutputNames(const Input& input) {
  if (const auto* file = std::get_if<DiagramFile>(&input.content))
    return file->names;
  std::vector<std::string> names;
  for (const Netlist::Output& output :
       std::get<Netlist>(input.content).outputs()) {
    CheckStop();
    names.push_back(output.name);
  }
  return names;
}

void SetContent(Input input, Functions& subject) {
  if (auto* file = std::get_if<DiagramFile>(&input.content)) {
    subject.variables = file->variables;
    subject.order = file->order;
    subject.grammar = file->grammar;
    subject.content = std::move(*file);
    return;
  }
  Netlist& netlist = std::get<Netlist>(input.content);
  subject.is_cnf = input.format == "cnf";
  subject.weights = std::move(input.weights);
  subject.multiplier = std::move(input.multiplier);
  if (!input.shown) {
    subject.variables = netlist.inputs();
    subject.content = std::move(netlist);
    return;
  }
  const std::vector<Variable>& shown = *input.shown;
  Order numbers(shown.empty() ? 0 : shown.back() + 1, kPadding);
  for (Variable i = 0; i < shown.size(); ++i) numbers[shown[i]] = i;
  subject.variables = shown.size();
  Projection projection = {std::move(netlist), shown, std::move(numbers)};
  if (subject.weights) {
    std::erase_if(*subject.weights, [&](const Weight& weight) {
      return !projection.Shows(weight.variable);
    });
    for (Weight& weight : *subject.weights)
      weight.variable = projection.numbers[weight.variable];
  }
  subject.content = std::move(projection);
}

}  // namespace

std::string Functions::VariableName(Variable variable) const {
  if (const auto* netlist = std::get_if<Netlist>(&content))
    return netlist->input_name(variable);
  if (const auto* projection = std::get_if<Projection>(&content))
    return projection->formula.input_name(projection->shown[variable]);
  if (const auto* file = std::get_if<DiagramFile>(&content))
    return file->variable_name(variable);
  return absl::StrCat("x", variable);
}

std::optional<Variable> Functions::NumberedVariable(
    absl::string_view name) const {
  Variable number = 0;
  if (!is_cnf || !absl::ConsumePrefix(&name, "x") ||
      !absl::SimpleAtoi(name, &number) || name != absl::StrCat(number))
    return std::nullopt;
  const Variable input = number - 1;
  if (const auto* projection = std::get_if<Projection>(&content)) {
    if (projection->Shows(input)) return projection->numbers[input];
  } else if (input < variables) {
    return input;
  }
  return std::nullopt;
}

bool Functions::has_names() const {
  const auto* file = std::get_if<DiagramFile>(&content);
  return file ? !file->variable_names.empty() : definition() == nullptr;
}

Order Functions::OrderFromGates(
    Order (*read_off)(const Netlist&, absl::Span<const size_t>)) const {
  if (const auto* netlist = std::get_if<Netlist>(&content))
    return read_off(*netlist, roots);
  Order walk;
  if (const auto* projection = std::get_if<Projection>(&content)) {
    for (Variable input : read_off(projection->formula, {})) {
      if (projection->Shows(input)) walk.push_back(projection->numbers[input]);
    }
  }
  return walk;
}

bool Functions::prefers_cflobdd() const {
  const auto* file = std::get_if<DiagramFile>(&content);
  return file ? !file->bdds : definition() && definition()->is_best_case;
}

absl::StatusOr<Functions> FamilyFunctions(const Member& member,
                                          const Record::Function& function) {
  Functions subject = {{function.name(), {function}}};
  if (const auto supplier = Registered().suppliers.find(function.family());
      supplier != Registered().suppliers.end()) {
    CFLOBDD_ASSIGN_OR_RETURN(DiagramFile file, supplier->second.supply(member));
    SetContent({.content = std::move(file)}, subject);
    subject.functions[0].set_variables(subject.variables);
    return subject;
  }
  CFLOBDD_ASSIGN_OR_RETURN(Definition definition, member.Define());
  subject.variables = definition.variables;
  subject.content = std::move(definition);
  return subject;
}

absl::StatusOr<Functions> ExpressionFunctions(const std::string& expression) {
  CFLOBDD_ASSIGN_OR_RETURN(Netlist netlist, ParseExpression(expression));
  Functions subject = {{expression}};
  SetContent({.content = std::move(netlist)}, subject);
  Record::Function& function = subject.functions.emplace_back();
  function.set_name(expression);
  function.set_variables(subject.variables);
  function.set_expression(expression);
  return subject;
}

absl::StatusOr<Functions> FileFunctions(const std::string& path,
                                        const Method& method) {
  CircuitMaker* const make = BuiltInCircuit(path);
  CFLOBDD_ASSIGN_OR_RETURN(Input input, make ? Input{.content = make()}
                                             : ReadFile(path, method.read));
  if (const auto* file = std::get_if<DiagramFile>(&input.content);
      file && !file->bdds && !file->cflobdds) {
    return absl::InvalidArgumentError(
        absl::StrCat(path,
                     ": it holds only weighted diagrams, which the library's "
                     "LoadWeighted opens"));
  }
  const std::vector<std::string> names = OutputNames(input);
  // A report tells functions apart by name, and outputs may share theirs.
  const std::vector<std::string> labels = Distinct(names);
  absl::StatusOr<std::vector<size_t>> picked = Pick(labels, method.outputs);
  if (!picked.ok())
    return absl::InvalidArgumentError(
        absl::StrCat(path, ": ", picked.status().message()));

  const uint32_t crc32 = input.crc32;
  Functions subject = {{.name = path, .warnings = input.warnings}};
  subject.roots = *std::move(picked);
  SetContent(std::move(input), subject);
  subject.functions.reserve(subject.roots.size());
  for (size_t output : subject.roots) {
    CheckStop();
    Record::Function& function = subject.functions.emplace_back();
    function.set_name(absl::StrCat(path, ":", labels[output]));
    function.set_variables(subject.variables);
    function.set_file(path);
    function.set_file_crc32(crc32);
    function.set_output(names[output]);
  }
  return subject;
}

}  // namespace cflobdd::internal::experiments
