#ifndef CFLOBDD_BASE_ORDER_H_
#define CFLOBDD_BASE_ORDER_H_

#include <vector>

#include "absl/status/status.h"
#include "base/variable.h"

namespace cflobdd {

// Marks a position of an order that holds no variable of the function.
inline constexpr Variable kPadding = ~Variable{0};

// A variable order: element p is the function's variable that a diagram reads
// at position p, or kPadding. Positions past the end are padding too.
using Order = std::vector<Variable>;

// The order of declaration.
Order IdentityOrder(Variable variables);

// Checks that the order has each of the variables exactly once.
absl::Status ValidateOrder(const Order& order, Variable variables);

// The position of each variable. Requires a valid order.
std::vector<Variable> Positions(const Order& order);

// The renaming that takes a diagram in order `from` to order `to`. Requires
// valid orders of the same variables.
std::vector<Renaming> RenamingBetween(const Order& from, const Order& to);

}  // namespace cflobdd

#endif  // CFLOBDD_BASE_ORDER_H_
