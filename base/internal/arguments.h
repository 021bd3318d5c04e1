// Lists of variables as the engines get them: as positions, which are sorted,
// distinct and in range.
//
// An operation takes its list as a span, whether or not the user has prepared
// it. A prepared list never changes, so the table below recognises it by its
// address, and checks and translates it only once.

#ifndef CFLOBDD_BASE_INTERNAL_ARGUMENTS_H_
#define CFLOBDD_BASE_INTERNAL_ARGUMENTS_H_

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "absl/types/span.h"
#include "base/variable.h"

namespace cflobdd::internal {

class EngineBase;

// An engine's own form of an argument, such as the BDD of a set of variables.
// It is an id, and so lasts until the next collection.
class Translation {
 public:
  template <typename Translate>
  uint32_t Get(uint64_t collections, Translate translate) {
    if (collections_ != collections) {
      id_ = translate();
      collections_ = collections;
    }
    return id_;
  }

 private:
  std::optional<uint64_t> collections_;
  uint32_t id_ = 0;
};

// These constructors and functions stop if the list is not valid.

struct SetArgument {
  SetArgument(EngineBase& engine, absl::Span<const Variable> set);
  explicit SetArgument(std::vector<Variable> sorted_positions)
      : variables(std::move(sorted_positions)) {}

  std::vector<Variable> variables;
  Translation translation;
};

class RenamingArgument {
 public:
  RenamingArgument(EngineBase& engine, absl::Span<const Renaming> renaming);

  // Only those that move a variable.
  absl::Span<const Renaming> steps() const { return steps_; }
  Translation& translation() { return translation_; }

  Variable TargetOf(Variable variable) const {
    const Variable place = variable - first_;
    return place < targets_.size() ? targets_[place] : Search(variable);
  }

 private:
  Variable Search(Variable variable) const;

  std::vector<Renaming> steps_;
  // For the variables from `first_` on, unless most of them stay.
  std::vector<Variable> targets_;
  Variable first_ = 0;
  Translation translation_;
};

// The variables of a transition relation, each `from` a present one `to` the
// next.
struct TransitionArgument {
  TransitionArgument(EngineBase& engine, absl::Span<const Renaming> pairs);

  SetArgument present;
  SetArgument next;
  RenamingArgument to_next;
  RenamingArgument to_present;
};

Cube CheckedCube(EngineBase& engine, absl::Span<const Literal> cube);

// The places of a list's items in the manager's order of their variables, each
// of which may occur only once. `twice` ends the message for one that does not.
std::vector<uint32_t> SortedPlaces(EngineBase& engine,
                                   absl::Span<const Variable> variables,
                                   const char* twice);

// The lists that one manager has prepared.
template <typename Item, typename Argument>
class PreparedLists {
 public:
  void Add(const std::shared_ptr<const std::vector<Item>>& list) {
    if (entries_.size() >= next_purge_) {
      std::erase_if(entries_, [](const auto& entry) {
        return entry.second.list.expired();
      });
      next_purge_ = 2 * entries_.size() + 16;
    }
    entries_[list->data()] = {list, list->size(), std::nullopt};
  }

  // For when the positions have changed.
  void Forget() {
    for (auto& [address, entry] : entries_) entry.argument.reset();
  }

  // Calls use(Argument&) for the list, which need not be prepared.
  template <typename Use>
  auto With(EngineBase& engine, absl::Span<const Item> list, Use use) {
    if (const auto found = entries_.find(list.data());
        found != entries_.end() && found->second.size == list.size() &&
        !found->second.list.expired()) {
      std::optional<Argument>& argument = found->second.argument;
      if (!argument) argument.emplace(engine, list);
      return use(*argument);
    }
    Argument argument(engine, list);
    return use(argument);
  }

 private:
  struct Entry {
    std::weak_ptr<const std::vector<Item>> list;
    size_t size;
    std::optional<Argument> argument;
  };

  std::unordered_map<const Item*, Entry> entries_;
  size_t next_purge_ = 16;
};

// The part of a sorted list that lies before a variable.
template <typename Item, typename VariableOf>
size_t CountBefore(absl::Span<const Item> items, Variable end,
                   VariableOf variable_of) {
  return std::partition_point(items.begin(), items.end(),
                              [&](const Item& item) {
                                return std::invoke(variable_of, item) < end;
                              }) -
         items.begin();
}

// What a variable becomes under steps that are sorted by `from`.
inline Variable TargetAmong(absl::Span<const Renaming> steps,
                            Variable variable) {
  const size_t i = CountBefore(steps, variable, &Renaming::from);
  return i < steps.size() && steps[i].from == variable ? steps[i].to : variable;
}

}  // namespace cflobdd::internal

#endif  // CFLOBDD_BASE_INTERNAL_ARGUMENTS_H_
