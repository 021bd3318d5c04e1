// Variables, and what is made of them.

#ifndef CFLOBDD_BASE_VARIABLE_H_
#define CFLOBDD_BASE_VARIABLE_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "absl/types/span.h"

namespace cflobdd {

// A variable's number, or a position at which diagrams read one. The two are
// the same unless a manager has been given an order.
using Variable = uint32_t;

// The most variables that a function may declare: level 30.
inline constexpr Variable kMaxVariables = Variable{1} << 30;

struct Literal {
  Variable variable;
  bool value;

  friend bool operator==(Literal, Literal) = default;
};

// A conjunction of literals.
using Cube = std::vector<Literal>;

// A value for each variable.
using Assignment = std::vector<bool>;

// One step of a simultaneous renaming.
struct Renaming {
  Variable from;
  Variable to;
};

template <typename Engine>
class Manager;

// A list that a manager's MakeSet or MakeMap has prepared. It never changes, is
// cheap to copy, and converts to a span. To any other manager it is a plain
// list.
template <typename Item>
class Prepared {
 public:
  using value_type = Item;

  // The empty list.
  Prepared() = default;

  // The items, as they were given.
  const Item* data() const { return items_ ? items_->data() : nullptr; }
  size_t size() const { return items_ ? items_->size() : 0; }
  bool empty() const { return size() == 0; }
  const Item* begin() const { return data(); }
  const Item* end() const { return data() + size(); }

 private:
  template <typename Engine>
  friend class Manager;

  explicit Prepared(absl::Span<const Item> items)
      : items_(std::make_shared<const std::vector<Item>>(items.begin(),
                                                         items.end())) {}

  std::shared_ptr<const std::vector<Item>> items_;
};

using VariableSet = Prepared<Variable>;
using VariableMap = Prepared<Renaming>;

}  // namespace cflobdd

#endif  // CFLOBDD_BASE_VARIABLE_H_
