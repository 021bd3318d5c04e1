#include "reorder/dynamic.h"

#include <algorithm>
#include <vector>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "reorder/internal/auto_sifter.h"
#include "reorder/internal/rearrange.h"

namespace cflobdd {
namespace {

using internal::Access;
using internal::Layout;
using internal::OkOrStop;
using internal::reorder::AutoSifter;
using internal::reorder::Ties;

template <typename Engine>
AutoSifter<Engine>& SifterOf(Engine& engine) {
  return AutoSifter<Engine>::Of(engine);
}

// Runs change(engine), which may stop. If memory is short, it is tried again
// without the caches.
template <typename M, typename Change>
absl::Status Changing(const M& manager, Change change) {
  CFLOBDD_RETURN_IF_ERROR(manager.status());
  auto& engine = Access::EngineOf(manager);
  CFLOBDD_RETURN_IF_ERROR(engine.CheckIdle());
  CFLOBDD_RETURN_IF_ERROR(engine.budget().CheckTime());
  const auto attempt = [&] {
    const internal::BudgetScope scope(engine.budget());
    return internal::CatchStop([&] { change(engine); });
  };
  absl::Status status = attempt();
  if (!absl::IsResourceExhausted(status)) return status;
  const size_t used = engine.budget().used_memory();
  engine.CollectAndShrink();
  return engine.budget().used_memory() < used - used / 8 ? attempt() : status;
}

template <typename... Parts>
[[noreturn]] void RefuseChange(const Parts&... parts) {
  internal::StopWith(absl::InvalidArgumentError(absl::StrCat(parts...)));
}

void RequireTiesKept(const Order& order, const Ties& ties) {
  Variable last = kPadding;
  for (Variable variable : order) {
    if (variable == kPadding) continue;
    if (const auto tie = ties.find(variable);
        tie != ties.end() && tie->second != last) {
      RefuseChange("variable ", variable, " is tied to variable ", tie->second,
                   ", and must follow it");
    }
    last = variable;
  }
}

// The variable that is read next, or kPadding.
Variable Successor(const Layout& layout, Variable variable) {
  Variable position = layout.PositionOf(variable) + 1;
  while (position < layout.positions() &&
         layout.VariableAt(position) == kPadding)
    ++position;
  return layout.VariableAt(position);
}

// The order with the variables gathered at the first of them.
Order Gathered(Order order, absl::Span<const Variable> variables) {
  const internal::HashSet<Variable> moved(variables.begin(), variables.end());
  Order sequence;
  for (Variable variable : order) {
    if (variable == variables[0]) {
      sequence.insert(sequence.end(), variables.begin(), variables.end());
    } else if (variable != kPadding && !moved.contains(variable)) {
      sequence.push_back(variable);
    }
  }
  auto next = sequence.begin();
  for (Variable& variable : order) {
    if (variable != kPadding) variable = *next++;
  }
  return order;
}

}  // namespace

template <DiagramManager M>
absl::Status Reorder(const M& manager, const Order& order) {
  return Changing(manager, [&](auto& engine) {
    const Layout& layout = engine.layout();
    if (order == layout.order()) return;
    const Order listed =
        order.empty() ? IdentityOrder(layout.variables()) : order;
    OkOrStop(ValidateOrder(listed, layout.variables()));
    OkOrStop(engine.grammar().Over(listed.size()).status());
    RequireTiesKept(listed, SifterOf(engine).ties());
    internal::reorder::PutInOrder(engine, listed);
  });
}

template <DiagramManager M>
absl::Status Sift(const M& manager) {
  CFLOBDD_RETURN_IF_ERROR(manager.status());
  auto& engine = Access::EngineOf(manager);
  CFLOBDD_RETURN_IF_ERROR(engine.CheckIdle());
  CFLOBDD_RETURN_IF_ERROR(engine.budget().CheckTime());
  return SifterOf(engine).Sift(internal::reorder::Thoroughness::kFull);
}

template <DiagramManager M>
absl::Status SiftAutomatically(const M& manager, const AutoSifting& options) {
  return Changing(manager,
                  [&](auto& engine) { SifterOf(engine).Configure(options); });
}

template <DiagramManager M>
SiftingHistory SiftingHistoryOf(const M& manager) {
  if (!manager.status().ok() || !Access::EngineOf(manager).supervisor)
    return {};
  return SifterOf(Access::EngineOf(manager)).history();
}

template <DiagramManager M>
absl::Status Tie(const M& manager, absl::Span<const Variable> variables) {
  return Changing(manager, [&](auto& engine) {
    const Layout& layout = engine.layout();
    internal::SortedPlaces(engine, variables, " is listed twice");
    if (variables.size() < 2) return;
    Ties& ties = SifterOf(engine).ties();
    bool are_neighbours = true;
    for (size_t i = 0; i < variables.size(); ++i) {
      const Variable next = Successor(layout, variables[i]);
      if (ties.contains(variables[i]) || ties.contains(next))
        RefuseChange("variable ", variables[i], " is tied already");
      are_neighbours &= i + 1 == variables.size() || next == variables[i + 1];
    }
    ties.reserve(ties.size() + variables.size());
    if (!are_neighbours) {
      internal::reorder::PutInOrder(
          engine, Gathered(internal::reorder::ListedOrder(engine), variables));
    }
    for (size_t i = 1; i < variables.size(); ++i)
      ties[variables[i]] = variables[i - 1];
  });
}

template <DiagramManager M>
absl::StatusOr<Variable> AddVariables(const M& manager, uint64_t count,
                                      absl::Span<const std::string> names) {
  CFLOBDD_RETURN_IF_ERROR(Changing(manager, [&](auto& engine) {
    if (count > kMaxVariables - engine.layout().variables()) {
      RefuseChange(count, " more variables would pass the limit of 2^30");
    }
    internal::reorder::Grow(engine, count, names);
  }));
  return manager.variables() - count;
}

#define CFLOBDD_INSTANTIATE(M)                                           \
  template absl::Status Reorder(const M&, const Order&);                 \
  template absl::Status Sift(const M&);                                  \
  template absl::Status SiftAutomatically(const M&, const AutoSifting&); \
  template SiftingHistory SiftingHistoryOf(const M&);                    \
  template absl::Status Tie(const M&, absl::Span<const Variable>);       \
  template absl::StatusOr<Variable> AddVariables(                        \
      const M&, uint64_t, absl::Span<const std::string>)

CFLOBDD_INSTANTIATE(BddManager);
CFLOBDD_INSTANTIATE(CflobddManager);
#undef CFLOBDD_INSTANTIATE

}  // namespace cflobdd
