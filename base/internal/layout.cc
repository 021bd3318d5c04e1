#include "base/internal/layout.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/strip.h"
#include "base/internal/stop.h"

namespace cflobdd::internal {
namespace {

template <typename... Parts>
[[noreturn]] void RefuseLayout(const Parts&... parts) {
  StopWith(absl::InvalidArgumentError(absl::StrCat(parts...)));
}

void RequireNames(size_t names, Variable variables) {
  if (names != 0 && names != variables)
    RefuseLayout("there are ", names, " names for ", variables, " variables");
}

// Makes room for more items, so that adding them cannot fail.
template <typename T>
void ReserveMore(std::vector<T>& items, size_t more) {
  if (items.size() + more > items.capacity())
    items.reserve(std::max(items.size() + more, 2 * items.size()));
}

}  // namespace

Layout::Layout(Variable variables, Order order, std::vector<std::string> names)
    : variables_(variables), names_(std::move(names)) {
  RequireNames(names_.size(), variables);
  SetOrder(std::move(order));
}

Variable Layout::VariablesBefore(Variable position) const {
  position = std::min(position, positions());
  return position - (std::ranges::lower_bound(gaps_, position) - gaps_.begin());
}

void Layout::SortByVariable(Assignment& assignment) const {
  if (is_plain()) return;
  Assignment sorted(variables_);
  for (Variable v = 0; v < variables_; ++v)
    sorted[v] = assignment[positions_[v]];
  assignment.swap(sorted);
}

std::string Layout::NameOf(Variable variable) const {
  return names_.empty() ? absl::StrCat("x", variable) : names_[variable];
}

Variable Layout::Named(absl::string_view name) const {
  for (; indexed_ < names_.size(); ++indexed_) {
    CheckStop();
    const auto [entry, is_new] =
        numbers_.try_emplace(names_[indexed_], indexed_);
    if (!is_new) entry->second = kPadding;
  }
  if (const auto found = numbers_.find(std::string(name));
      found != numbers_.end()) {
    if (found->second == kPadding)
      RefuseLayout("several variables are called '", name, "'");
    return found->second;
  }
  Variable number = 0;
  if (!names_.empty() ||
      !absl::SimpleAtoi(absl::StripPrefix(name, "x"), &number) ||
      number >= variables_ || name != NameOf(number)) {
    RefuseLayout("there is no variable '", name, "' among the manager's ",
                 variables_);
  }
  return number;
}

bool Layout::MatchesByName(const Layout& other) const {
  return !names_.empty() && !other.names_.empty() && names_ != other.names_;
}

std::vector<Renaming> Layout::MovesTo(
    const Layout& other, absl::Span<const Variable> positions) const {
  const bool by_name = MatchesByName(other);
  std::vector<Renaming> moves;
  for (Variable position : positions) {
    Variable variable = VariableAt(position);
    // Asking both refuses a name that either has twice.
    if (by_name) variable = other.Named(names_[Named(names_[variable])]);
    moves.push_back({position, other.PositionOf(variable)});
  }
  return moves;
}

bool Layout::AgreesWith(const Layout& other) const {
  return order_ == other.order_ && !MatchesByName(other);
}

void Layout::SetOrder(Order order) {
  if (!order.empty()) {
    if (absl::Status valid = ValidateOrder(order, variables_); !valid.ok())
      StopWith(valid);
  }
  if (order.size() == variables_ && std::ranges::is_sorted(order)) order = {};
  std::vector<Variable> positions = Positions(order);
  std::vector<Variable> gaps;
  for (Variable position = 0; position < order.size(); ++position) {
    if (order[position] == kPadding) gaps.push_back(position);
  }
  order_ = std::move(order);
  positions_ = std::move(positions);
  gaps_ = std::move(gaps);
}

Variable Layout::End() const {
  Variable end = positions();
  while (end > 0 && VariableAt(end - 1) == kPadding) --end;
  return end;
}

Variable Layout::PositionsAfterAdding(Variable count) const {
  return std::max(positions(), End() + count);
}

void Layout::Add(Variable count, absl::Span<const std::string> names) {
  RequireNames(names.size(), count);
  std::vector<std::string> added;
  if (!names_.empty() || !names.empty()) {
    const auto first_unnamed = static_cast<Variable>(names_.size());
    const Variable end = names.empty() ? variables_ + count : variables_;
    added.reserve(variables_ + count - first_unnamed);
    for (Variable v = first_unnamed; v < end; ++v) {
      CheckStop();
      added.push_back(absl::StrCat("x", v));
    }
    added.insert(added.end(), names.begin(), names.end());
    ReserveMore(names_, added.size());
  }
  const bool had_padding = !gaps_.empty();
  if (!is_plain()) {
    ReserveMore(order_, count);
    ReserveMore(positions_, count);
    const Variable end = End();
    order_.resize(PositionsAfterAdding(count));
    for (Variable i = 0; i < count; ++i) {
      order_[end + i] = variables_ + i;
      positions_.push_back(end + i);
    }
    gaps_.erase(std::ranges::lower_bound(gaps_, end),
                std::ranges::lower_bound(gaps_, end + count));
  }
  std::ranges::move(added, std::back_inserter(names_));
  variables_ += count;
  if (had_padding && gaps_.empty() && std::ranges::is_sorted(order_))
    SetOrder({});
}

void Layout::RefuseVariable(Variable variable) const {
  RefuseLayout("there is no variable ", variable, " among the manager's ",
               variables_);
}

void Layout::RefusePosition(Variable position) const {
  if (is_plain()) RefuseVariable(position);
  RefuseLayout("the function depends on position ", position,
               ", where the manager reads no variable");
}

}  // namespace cflobdd::internal
