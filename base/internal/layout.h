// A manager's variables: their names, and the position at which each is read.
//
// Users speak of variables, and engines only of positions. In the order
// {2, kPadding, 0, 1}, variable 2 is read at position 0, and nothing at
// position 1. A manager that was never given an order is *plain*: each variable
// is its own position, and no list is kept.

#ifndef CFLOBDD_BASE_INTERNAL_LAYOUT_H_
#define CFLOBDD_BASE_INTERNAL_LAYOUT_H_

#include <string>
#include <vector>

#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "base/internal/hash_map.h"
#include "base/order.h"
#include "base/variable.h"

namespace cflobdd::internal {

// Every method stops if its arguments are not valid, and then changes nothing.
class Layout {
 public:
  // The order and the names may each be empty.
  Layout(Variable variables, Order order, std::vector<std::string> names);

  Variable variables() const { return variables_; }
  // The variables, and the padding that the order places.
  Variable positions() const { return variables_ + padding(); }
  Variable padding() const { return gaps_.size(); }
  bool is_plain() const { return order_.empty(); }
  const Order& order() const { return order_; }
  const std::vector<std::string>& names() const { return names_; }

  Variable PositionOf(Variable variable) const {
    if (variable >= variables_) [[unlikely]]
      RefuseVariable(variable);
    return is_plain() ? variable : positions_[variable];
  }
  // It is kPadding for a position without a variable, however large.
  Variable VariableAt(Variable position) const {
    if (position >= positions()) return kPadding;
    return is_plain() ? position : order_[position];
  }
  // Stops unless a variable is read there.
  void RequirePosition(Variable position) const {
    if (VariableAt(position) == kPadding) [[unlikely]]
      RefusePosition(position);
  }
  // How many variables are read before this position.
  Variable VariablesBefore(Variable position) const;
  // From one value for each position to one for each variable.
  void SortByVariable(Assignment& assignment) const;

  // Without names, the variables are called x0, x1, and so on.
  std::string NameOf(Variable variable) const;
  Variable Named(absl::string_view name) const;

  // Where the variables at these positions lie in another manager. They are
  // matched by name if both have names, and else by number.
  std::vector<Renaming> MovesTo(const Layout& other,
                                absl::Span<const Variable> positions) const;
  // Whether both have the same order, and number their names alike. Nothing
  // then moves.
  bool AgreesWith(const Layout& other) const;

  void SetOrder(Order order);
  // New variables follow the last one, and use up any padding there. They are
  // named as NameOf would, unless `names` has one for each.
  Variable PositionsAfterAdding(Variable count) const;
  void Add(Variable count, absl::Span<const std::string> names);

 private:
  [[noreturn]] void RefuseVariable(Variable variable) const;
  [[noreturn]] void RefusePosition(Variable position) const;
  bool MatchesByName(const Layout& other) const;
  // The position after the last variable.
  Variable End() const;

  Variable variables_;
  Order order_;
  std::vector<Variable> positions_;  // By variable.
  std::vector<Variable> gaps_;       // The positions of padding, ascending.
  std::vector<std::string> names_;
  // The first `indexed_` names. One that several variables have gives kPadding.
  mutable HashMap<std::string, Variable> numbers_;
  mutable Variable indexed_ = 0;
};

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_LAYOUT_H_
