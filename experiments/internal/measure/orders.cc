#include "experiments/internal/measure/orders.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "base/internal/hash_map.h"
#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "base/internal/suggest.h"
#include "circuit/depth_first.h"
#include "experiments/internal/measure/describe.h"
#include "experiments/internal/measure/registry.h"

namespace cflobdd::internal::experiments {

absl::StatusOr<Order> GivenOrder(const Functions& subject, const Method& method,
                                 const std::shared_ptr<Budget>&) {
  const std::vector<std::string> labels = VariableLabels(subject);
  HashMap<absl::string_view, Variable> variables;
  variables.reserve(labels.size());
  for (Variable variable = 0; variable < labels.size(); ++variable) {
    CheckStop();
    variables[labels[variable]] = variable;
  }

  Order order;
  std::vector<bool> placed(labels.size());
  for (size_t line = 0; line < method.order_names.size(); ++line) {
    const auto refuse = [&](absl::string_view cause) {
      return absl::InvalidArgumentError(
          absl::StrCat(method.order_file, ":", line + 1, ": ", cause));
    };
    CheckStop();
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

Order Trimmed(Order order) {
  while (!order.empty() && order.back() == kPadding) order.pop_back();
  // Padding sorts last, so a sorted order has none left.
  return std::is_sorted(order.begin(), order.end()) ? Order() : order;
}

Order Unpadded(Order order, Variable variables) {
  if (order.empty()) return IdentityOrder(variables);
  std::erase(order, kPadding);
  return order;
}

absl::StatusOr<SharedOrder> FindSharedOrder(
    const Functions& subject, const Method& method,
    const std::shared_ptr<Budget>& budget) {
  if (method.order_name() != kFileOrder &&
      subject.variables > kMaxOrderedVariables) {
    return absl::InvalidArgumentError(
        absl::StrCat("past the limit of ", kMaxOrderedVariables,
                     " variables, --order must be file"));
  }
  SharedOrder shared = {.order = subject.order};
  for (const Ordering* ordering : method.orderings) {
    shared.grammar.reset();
    if (ordering->start) {
      CFLOBDD_ASSIGN_OR_RETURN(shared.order,
                               ordering->start(subject, method, budget));
    } else if (!ordering->keeps_padding) {
      const size_t length = shared.order.size();
      shared.order = Unpadded(std::move(shared.order), subject.variables);
      if (shared.order.size() != length) shared.bdds.clear();
    }
    if (ordering->search) break;
    if (ordering->improve)
      CFLOBDD_RETURN_IF_ERROR(
          ordering->improve(subject, method, budget, shared));
    shared.is_chosen = true;
  }
  return shared;
}

absl::StatusOr<Order> DeclaredOrder(const Functions& subject, const Method&,
                                    const std::shared_ptr<Budget>&) {
  return subject.order;
}

absl::StatusOr<Order> ReversedOrder(const Functions& subject, const Method&,
                                    const std::shared_ptr<Budget>&) {
  Order order = Unpadded(subject.order, subject.variables);
  std::ranges::reverse(order);
  return order;
}

absl::StatusOr<Order> WalkedOrder(const Functions& subject, const Method&,
                                  const std::shared_ptr<Budget>&) {
  const Definition* definition = subject.definition();
  Order order = definition && definition->depth_first_order
                    ? definition->depth_first_order()
                    : subject.OrderFromGates(DepthFirstOrder);
  if (order.empty()) return Unpadded(subject.order, subject.variables);
  CFLOBDD_RETURN_IF_ERROR(
      Blame("its family", ValidateOrder(order, subject.variables)));
  return order;
}

std::vector<std::string> Distinct(std::vector<std::string> names,
                                  const std::vector<std::string>& reserved) {
  HashSet<absl::string_view> taken(reserved.begin(), reserved.end());
  taken.reserve(names.size() + reserved.size());
  for (size_t i = 0; i < names.size(); ++i) {
    CheckStop();
    while (!taken.insert(names[i]).second) absl::StrAppend(&names[i], "#", i);
  }
  return names;
}

std::vector<std::string> VariableLabels(const Functions& subject) {
  std::vector<std::string> labels;
  labels.reserve(subject.variables);
  for (Variable variable = 0; variable < subject.variables; ++variable) {
    CheckStop();
    std::string label(
        absl::StripAsciiWhitespace(subject.VariableName(variable)));
    std::replace_if(label.begin(), label.end(), absl::ascii_iscntrl, ' ');
    labels.push_back(std::move(label));
  }
  if (!subject.has_names()) return labels;
  return Distinct(std::move(labels), {"", "-"});
}

}  // namespace cflobdd::internal::experiments
