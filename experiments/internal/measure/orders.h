// What the values of --order mean for a subject. An empty order is that of
// declaration.

#ifndef CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_ORDERS_H_
#define CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_ORDERS_H_

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "base/order.h"
#include "experiments/internal/measure/functions.h"
#include "experiments/internal/measure/method.h"

namespace cflobdd::internal::experiments {

// A record lists its order, so more variables than this keep the declared one.
inline constexpr Variable kMaxOrderedVariables = Variable{1} << 22;

// Without its last padding, and empty if what is left is the declared order.
Order Trimmed(Order order);

// Every variable in the sequence of an order, without any padding.
Order Unpadded(Order order, Variable variables);

// The order in which all functions of a subject are first built.
struct SharedOrder {
  Order order;
  // Whether the user has named it as the start of a search.
  bool is_chosen = false;
  // The functions in that order, if finding it has built them.
  std::vector<Bdd> bdds;
  // For a search that counts its steps.
  std::optional<bool> ran_out_of_steps;
  // If the search has done the work of Method::grammar_search too.
  std::optional<Grammar> grammar;
};

// Runs the method's orderings, up to any search for a single function.
absl::StatusOr<SharedOrder> FindSharedOrder(
    const Functions& subject, const Method& method,
    const std::shared_ptr<Budget>& budget);

// A search that improves it. It gets an order without padding.
using OrderImprovement = absl::Status(const Functions& subject,
                                      const Method& method,
                                      const std::shared_ptr<Budget>& budget,
                                      SharedOrder& shared);

// The starts of the orders that need no search.
using OrderStart = absl::StatusOr<Order>(const Functions& subject,
                                         const Method& method,
                                         const std::shared_ptr<Budget>& budget);
OrderStart DeclaredOrder, ReversedOrder, WalkedOrder, GivenOrder;

// The names, with `#` and the index added to any that is reserved or came
// before.
std::vector<std::string> Distinct(
    std::vector<std::string> names,
    const std::vector<std::string>& reserved = {});

// A line of an order file for each variable. It is the variable's name, with
// `#` and its index added if the name alone would not read back.
std::vector<std::string> VariableLabels(const Functions& subject);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_INTERNAL_MEASURE_ORDERS_H_
