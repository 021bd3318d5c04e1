#include "base/order.h"

#include <algorithm>
#include <numeric>

#include "absl/strings/str_cat.h"

namespace cflobdd {

Order IdentityOrder(Variable variables) {
  Order order(variables);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

absl::Status ValidateOrder(const Order& order, Variable variables) {
  const auto error = [](Variable variable, const char* fault) {
    return absl::InvalidArgumentError(
        absl::StrCat("variable ", variable, " of the order ", fault));
  };
  std::vector<bool> seen(variables);
  for (Variable variable : order) {
    if (variable == kPadding) continue;
    if (variable >= variables) return error(variable, "does not exist");
    if (seen[variable]) return error(variable, "appears twice");
    seen[variable] = true;
  }
  const auto missing = std::find(seen.begin(), seen.end(), false);
  if (missing != seen.end()) return error(missing - seen.begin(), "is missing");
  return absl::OkStatus();
}

std::vector<Variable> Positions(const Order& order) {
  std::vector<Variable> positions(
      order.size() - std::count(order.begin(), order.end(), kPadding));
  for (Variable position = 0; position < order.size(); ++position) {
    if (order[position] != kPadding) positions[order[position]] = position;
  }
  return positions;
}

std::vector<Renaming> RenamingBetween(const Order& from, const Order& to) {
  const std::vector<Variable> targets = Positions(to);
  std::vector<Renaming> renaming;
  for (Variable position = 0; position < from.size(); ++position) {
    if (from[position] != kPadding && targets[from[position]] != position) {
      renaming.push_back({position, targets[from[position]]});
    }
  }
  return renaming;
}

}  // namespace cflobdd
