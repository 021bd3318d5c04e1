#include "experiments/internal/measure/orders.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "base/internal/suggest.h"
#include "reorder/rank_bound.h"

namespace cflobdd::internal {
namespace {

absl::StatusOr<Order> GivenOrder(const Subject& subject, const Method& method) {
  const std::vector<std::string> labels = VariableLabels(subject);
  HashMap<absl::string_view, Variable> variables;
  variables.reserve(labels.size());
  for (Variable variable = 0; variable < labels.size(); ++variable) {
    Tick();
    variables[labels[variable]] = variable;
  }

  Order order;
  std::vector<bool> placed(labels.size());
  for (size_t line = 0; line < method.order_names.size(); ++line) {
    const auto refuse = [&](absl::string_view cause) {
      return absl::InvalidArgumentError(
          absl::StrCat(method.order_file, ":", line + 1, ": ", cause));
    };
    Tick();
    const std::string& name = method.order_names[line];
    if (name == "-") order.push_back(kPadding);
    if (name == "-" || name.empty()) continue;
    const auto found = variables.find(name);
    const std::optional<Variable> variable =
        found != variables.end() ? found->second
                                 : subject.NumberedVariable(name);
    if (!variable)
      return refuse(UnknownName("variable", name, labels).message());
    if (placed[*variable])
      return refuse(
          absl::StrCat("the variable \"", name, "\" is listed twice"));
    placed[*variable] = true;
    order.push_back(*variable);
  }
  if (const auto missing = std::find(placed.begin(), placed.end(), false);
      missing != placed.end()) {
    return absl::InvalidArgumentError(
        absl::StrCat(method.order_file, ": the variable \"",
                     labels[missing - placed.begin()], "\" is missing"));
  }
  return order;
}

}  // namespace

Order Trimmed(Order order) {
  while (!order.empty() && order.back() == kPadding) order.pop_back();
  // Padding sorts last, so a sorted order has none left.
  return std::is_sorted(order.begin(), order.end()) ? Order() : order;
}

absl::StatusOr<Order> StartingOrder(const Subject& subject,
                                    const Method& method,
                                    const std::shared_ptr<Budget>& budget) {
  if (method.ordering == Ordering::kFile) return subject.order;
  if (subject.variables > kMaxOrderedVariables) {
    return absl::InvalidArgumentError(
        absl::StrCat("past the limit of ", kMaxOrderedVariables,
                     " variables, --order must be file"));
  }
  if (method.ordering == Ordering::kGiven) return GivenOrder(subject, method);
  if (method.ordering == Ordering::kAnnealRanks) {
    if (!subject.is_linear_code()) {
      return absl::InvalidArgumentError(
          "--order=anneal_ranks needs a linear code, such as banded_code");
    }
    return AnnealRanks(subject.definition()->check_matrix(),
                       {.grammar = method.grammar.value_or(subject.grammar),
                        .budget = budget,
                        .steps = method.sift_steps});
  }
  if (method.ordering == Ordering::kDepthFirst) {
    if (Order order = subject.DepthFirstOrder(); !order.empty()) return order;
  }
  Order order =
      subject.order.empty() ? IdentityOrder(subject.variables) : subject.order;
  // This search must not end worse than it began, so it keeps the padding.
  if (method.ordering != Ordering::kSiftCflobdd) std::erase(order, kPadding);
  if (method.ordering == Ordering::kReverse)
    std::reverse(order.begin(), order.end());
  return order;
}

absl::StatusOr<Reordered> Search(const QuasiReducedBdd& bdd, Variable variables,
                                 const Order& start, const Method& method,
                                 SearchOptions options) {
  const auto search = method.counts_steps()                   ? SiftCflobdd
                      : method.ordering == Ordering::kSiftBdd ? SiftBdd
                      : method.ordering == Ordering::kExhaustiveBdd
                          ? BestBddOrder
                          : BestCflobddOrder;
  options.measure = method.minimize;
  options.steps = method.sift_steps;
  if (method.ordering == Ordering::kSiftVariables)
    options.moves = Moves::kVariables;
  if (method.ordering == Ordering::kSiftPadding)
    options.moves = Moves::kPadding;
  CFLOBDD_ASSIGN_OR_RETURN(Reordered found, search(bdd, variables, options));
  for (Variable& variable : found.order) {
    if (variable == kPadding) continue;
    // An order leaves out its last padding.
    if (variable >= (start.empty() ? variables : start.size())) {
      variable = kPadding;
    } else if (!start.empty()) {
      variable = start[variable];
    }
  }
  return found;
}

std::vector<std::string> Distinct(std::vector<std::string> names,
                                  const std::vector<std::string>& reserved) {
  HashSet<absl::string_view> taken(reserved.begin(), reserved.end());
  taken.reserve(names.size() + reserved.size());
  for (size_t i = 0; i < names.size(); ++i) {
    Tick();
    while (!taken.insert(names[i]).second) absl::StrAppend(&names[i], "#", i);
  }
  return names;
}

std::vector<std::string> VariableLabels(const Subject& subject) {
  std::vector<std::string> labels;
  labels.reserve(subject.variables);
  for (Variable variable = 0; variable < subject.variables; ++variable) {
    Tick();
    std::string label(
        absl::StripAsciiWhitespace(subject.VariableName(variable)));
    std::replace_if(label.begin(), label.end(), absl::ascii_iscntrl, ' ');
    labels.push_back(std::move(label));
  }
  if (!subject.has_names()) return labels;
  return Distinct(std::move(labels), {"", "-"});
}

}  // namespace cflobdd::internal
