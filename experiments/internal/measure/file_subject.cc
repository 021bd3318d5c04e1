#include <algorithm>
#include <memory>
#include <numeric>
#include <type_traits>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "base/internal/macros.h"
#include "base/internal/suggest.h"
#include "convert/convert.h"
#include "experiments/internal/measure/orders.h"
#include "experiments/internal/measure/rebuild.h"
#include "experiments/internal/measure/subject.h"
#include "formats/build.h"
#include "formats/depth_first.h"

namespace cflobdd::internal {
namespace {

using Indices = std::vector<size_t>;

// Gives the subject a generic lambda for both kinds of manager.
template <typename Start>
void BuildWith(Subject& subject, Start start) {
  subject.bdds = start;
  subject.cflobdds = start;
}

Subject OfCircuit(const std::shared_ptr<const Netlist>& netlist,
                  const Indices& outputs) {
  Subject subject = {
      .variables = netlist->inputs(),
      .variable_name =
          [=](Variable input) { return netlist->input_name(input); },
      .has_names = true,
      .depth_first_order = [=] { return DepthFirstOrder(*netlist, outputs); }};
  BuildWith(subject, [=]<typename M>(const M& manager, const Order& order) {
    const auto builder =
        std::make_shared<CircuitBuilder<M>>(*netlist, manager, order, outputs);
    return Builder<M>{.build =
                          [=](size_t i, bool alone) {
                            return alone ? builder->BuildAlone(outputs[i])
                                         : builder->Build(outputs[i]);
                          },
                      .forget = [=] { builder->Forget(); }};
  });
  return subject;
}

// The formula is built and quantified over all its variables, in their declared
// order. The result then moves to the manager of the shown ones.
Subject OfProjection(const std::shared_ptr<const Netlist>& formula,
                     const std::vector<Variable>& shown) {
  // For each variable up to the last shown one, its number among those.
  const auto kept =
      std::make_shared<Order>(shown.empty() ? 0 : shown.back() + 1, kPadding);
  for (Variable i = 0; i < shown.size(); ++i) (*kept)[shown[i]] = i;
  const auto is_shown = [kept](Variable input) {
    return input < kept->size() && (*kept)[input] != kPadding;
  };
  Subject subject = {.variables = static_cast<Variable>(shown.size()),
                     .variable_name =
                         [=](Variable variable) {
                           return formula->input_name(shown[variable]);
                         },
                     .has_names = true,
                     .depth_first_order =
                         [=] {
                           Order order;
                           for (Variable input : DepthFirstOrder(*formula)) {
                             if (is_shown(input))
                               order.push_back((*kept)[input]);
                           }
                           return order;
                         }};
  BuildWith(subject, [=]<typename M>(const M& manager, const Order& order) {
    return Builder<M>{.build = [=](size_t, bool) {
      const auto whole = BuildOutputs(
          *formula, M(formula->inputs(), {.budget = manager.budget()}))[0];
      absl::StatusOr<std::vector<Variable>> hidden = whole.Support();
      if (!hidden.ok()) return typename M::Handle(hidden.status());
      std::erase_if(*hidden, is_shown);
      return Rebuild(whole.Exists(*hidden), *kept, manager, order);
    }};
  });
  return subject;
}

// One root of a graph, in a manager that suits the file.
template <typename M, typename Graph>
typename M::Handle Load(const Graph& graph, size_t root, const M& manager,
                        std::vector<typename M::Handle>& loaded) {
  if (loaded.empty()) {
    auto functions = FromGraph(graph, manager);
    if (!functions.ok()) return typename M::Handle(functions.status());
    loaded = *std::move(functions);
  }
  return loaded[root];
}

// Uses the file's own kind of diagram and its own order where it can.
template <typename M>
class DiagramLoader {
 public:
  DiagramLoader(std::shared_ptr<const DiagramFile> file, M manager, Order order)
      : file_(std::move(file)),
        manager_(std::move(manager)),
        order_(std::move(order)) {}

  typename M::Handle Build(size_t root) {
    const bool same_order = Trimmed(order_) == Trimmed(file_->order);
    const ManagerOptions options = {.budget = manager_.budget(),
                                    .grammar = file_->grammar};
    if constexpr (std::is_same_v<M, BddManager>) {
      if (same_order && file_->bdds)
        return Load(*file_->bdds, root, manager_, bdds_);
    } else if (same_order && file_->cflobdds &&
               manager_.decomposition() ==
                   *file_->grammar.Over(file_->positions())) {
      return Load(*file_->cflobdds, root, manager_, cflobdds_);
    }
    if (file_->bdds) {
      return Rebuild(Load(*file_->bdds, root,
                          BddManager(file_->positions(), options), bdds_),
                     file_->order, manager_, order_);
    }
    return Rebuild(Load(*file_->cflobdds, root,
                        CflobddManager(file_->positions(), options), cflobdds_),
                   file_->order, manager_, order_);
  }

  void Forget() {
    bdds_.clear();
    cflobdds_.clear();
  }

 private:
  std::shared_ptr<const DiagramFile> file_;
  M manager_;
  Order order_;
  std::vector<Bdd> bdds_;
  std::vector<Cflobdd> cflobdds_;
};

Subject OfDiagrams(const std::shared_ptr<const DiagramFile>& file,
                   const Indices& roots) {
  Subject subject = {
      .variables = file->variables,
      .variable_name =
          [=](Variable variable) { return file->variable_name(variable); },
      .has_names = !file->variable_names.empty(),
      .order = file->order,
      .grammar = file->grammar,
      .prefers_cflobdd = !file->bdds};
  BuildWith(subject, [=]<typename M>(const M& manager, const Order& order) {
    const auto loader =
        std::make_shared<DiagramLoader<M>>(file, manager, order);
    return Builder<M>{.build =
                          [=](size_t i, bool alone) {
                            const auto function = loader->Build(roots[i]);
                            if (alone) loader->Forget();
                            return function;
                          },
                      .forget = [=] { loader->Forget(); }};
  });
  return subject;
}

// The outputs with the wanted labels, in the file's order. A flag splits a
// label at its commas, so neighbours that make up a label are joined again.
absl::StatusOr<Indices> Pick(const std::vector<std::string>& labels,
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
  Indices picked;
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
       std::get<Netlist>(input.content).outputs())
    names.push_back(output.name);
  return names;
}

}  // namespace

absl::StatusOr<Subject> ExpressionSubject(const std::string& expression) {
  CFLOBDD_ASSIGN_OR_RETURN(Netlist netlist, ParseExpression(expression));
  Subject subject =
      OfCircuit(std::make_shared<Netlist>(std::move(netlist)), {0});
  subject.name = expression;
  Record::Function& function = subject.functions.emplace_back();
  function.set_name(expression);
  function.set_variables(subject.variables);
  function.set_expression(expression);
  return subject;
}

absl::StatusOr<Subject> FileSubject(const std::string& path,
                                    const Method& method) {
  CFLOBDD_ASSIGN_OR_RETURN(Input input, ReadFile(path, method.read));
  const std::vector<std::string> names = OutputNames(input);
  // A report tells functions apart by name, and outputs may share theirs.
  const std::vector<std::string> labels = Distinct(names);
  const absl::StatusOr<Indices> picked = Pick(labels, method.outputs);
  if (!picked.ok())
    return absl::InvalidArgumentError(
        absl::StrCat(path, ": ", picked.status().message()));

  Subject subject;
  if (auto* file = std::get_if<DiagramFile>(&input.content)) {
    subject =
        OfDiagrams(std::make_shared<DiagramFile>(std::move(*file)), *picked);
  } else {
    const auto netlist =
        std::make_shared<Netlist>(std::get<Netlist>(std::move(input.content)));
    subject = input.shown ? OfProjection(netlist, *input.shown)
                          : OfCircuit(netlist, *picked);
  }
  subject.name = path;
  subject.warnings = std::move(input.warnings);

  for (size_t output : *picked) {
    Record::Function& function = subject.functions.emplace_back();
    function.set_name(absl::StrCat(path, ":", labels[output]));
    function.set_variables(subject.variables);
    function.set_file(path);
    function.set_file_crc32(input.crc32);
    function.set_output(names[output]);
  }
  return subject;
}

}  // namespace cflobdd::internal
