#include "base/internal/arguments.h"

#include <functional>
#include <numeric>

#include "absl/strings/str_cat.h"
#include "base/internal/engine.h"

namespace cflobdd::internal {
namespace {

[[noreturn]] void Refuse(Variable variable, const char* fault) {
  StopWith(
      absl::InvalidArgumentError(absl::StrCat("variable ", variable, fault)));
}

// Sorts items by their variable's position and drops repeats. Stops with
// `conflict` if two items for one variable differ.
template <typename Item, typename VariableOf, typename Same = std::equal_to<>>
std::vector<Item> Sorted(EngineBase& engine, absl::Span<const Item> items,
                         VariableOf variable_of, const char* conflict,
                         Same same = {}) {
  const Layout& layout = engine.layout();
  // A single item is never compared, and must exist too.
  if (items.size() == 1) layout.PositionOf(variable_of(items[0]));
  std::vector<Item> sorted(items.begin(), items.end());
  const auto before = [&](Item a, Item b) {
    engine.CheckStop();
    return layout.PositionOf(variable_of(a)) <
           layout.PositionOf(variable_of(b));
  };
  if (!std::is_sorted(sorted.begin(), sorted.end(), before))
    std::sort(sorted.begin(), sorted.end(), before);
  sorted.erase(std::unique(sorted.begin(), sorted.end(), same), sorted.end());
  for (size_t i = 1; i < sorted.size(); ++i) {
    if (variable_of(sorted[i - 1]) == variable_of(sorted[i]))
      Refuse(variable_of(sorted[i]), conflict);
  }
  return sorted;
}

std::vector<Variable> Side(absl::Span<const Renaming> pairs,
                           Variable Renaming::*side) {
  std::vector<Variable> variables;
  variables.reserve(pairs.size());
  for (Renaming pair : pairs) variables.push_back(pair.*side);
  return variables;
}

std::vector<Renaming> Reversed(absl::Span<const Renaming> pairs) {
  std::vector<Renaming> reversed;
  reversed.reserve(pairs.size());
  for (Renaming pair : pairs) reversed.push_back({pair.to, pair.from});
  return reversed;
}

}  // namespace

SetArgument::SetArgument(EngineBase& engine, absl::Span<const Variable> set)
    : variables(Sorted(engine, set, std::identity(), "")) {
  for (Variable& variable : variables)
    variable = engine.layout().PositionOf(variable);
}

RenamingArgument::RenamingArgument(EngineBase& engine,
                                   absl::Span<const Renaming> renaming)
    : steps_(Sorted(
          engine, renaming, [](Renaming r) { return r.from; },
          " is renamed twice",
          [](Renaming a, Renaming b) {
            return a.from == b.from && a.to == b.to;
          })) {
  const Layout& layout = engine.layout();
  for (Renaming& step : steps_)
    step = {layout.PositionOf(step.from), layout.PositionOf(step.to)};
  std::erase_if(steps_, [](Renaming r) { return r.from == r.to; });
  if (steps_.empty()) return;
  first_ = steps_.front().from;
  const size_t range = steps_.back().from - first_ + 1;
  if (range > 4 * steps_.size() + 256) return;
  targets_.resize(range);
  std::iota(targets_.begin(), targets_.end(), first_);
  for (Renaming step : steps_) targets_[step.from - first_] = step.to;
}

Variable RenamingArgument::Search(Variable variable) const {
  return targets_.empty() ? TargetAmong(steps_, variable) : variable;
}

TransitionArgument::TransitionArgument(EngineBase& engine,
                                       absl::Span<const Renaming> pairs)
    : present(engine, Side(pairs, &Renaming::from)),
      next(engine, Side(pairs, &Renaming::to)),
      to_next(engine, pairs),
      to_present(engine, Reversed(pairs)) {
  std::vector<Variable> both;
  std::set_intersection(present.variables.begin(), present.variables.end(),
                        next.variables.begin(), next.variables.end(),
                        std::back_inserter(both));
  if (!both.empty()) {
    Refuse(engine.layout().VariableAt(both[0]),
           " is both a present and a next variable");
  }
}

Cube CheckedCube(EngineBase& engine, absl::Span<const Literal> cube) {
  Cube sorted = Sorted(
      engine, cube, [](Literal literal) { return literal.variable; },
      " has both values in the cube");
  for (Literal& literal : sorted)
    literal.variable = engine.layout().PositionOf(literal.variable);
  return sorted;
}

std::vector<uint32_t> SortedPlaces(EngineBase& engine,
                                   absl::Span<const Variable> variables,
                                   const char* twice) {
  std::vector<uint32_t> places(variables.size());
  std::iota(places.begin(), places.end(), 0);
  return Sorted<uint32_t>(
      engine, places, [&](uint32_t place) { return variables[place]; }, twice);
}

}  // namespace cflobdd::internal
