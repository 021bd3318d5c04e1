#include "families/define.h"

#include <algorithm>
#include <utility>

#include "base/internal/macros.h"
#include "base/internal/stop.h"
#include "base/internal/transfer.h"
#include "bdd/internal/engine.h"

namespace cflobdd {
namespace {

using internal::BudgetScope;
using internal::CatchStop;
using internal::CheckStop;
using internal::MemoryCharge;
using internal::StopWith;

void AddBddFromLayers(Definition& definition) {
  definition.bdd = [layers = definition.layers,
                    variables =
                        definition.variables](const BddManager& manager) {
    if (!manager.status().ok()) return Bdd(manager.status());
    const absl::StatusOr<QuasiReducedBdd> layered =
        layers(variables, manager.budget());
    if (!layered.ok()) return Bdd(layered.status());
    return internal::BuildByNumber(manager, [&](const BddManager& plain) {
      return layered->ToBdd(plain);
    });
  };
}

// Runs work(charge), in which memory can be charged to the budget.
template <typename Work>
absl::Status WithCharge(Budget& budget, Work work) {
  return CatchStop([&] {
    const BudgetScope scope(budget);
    MemoryCharge charge(budget);
    work(charge);
  });
}

// One if-then-else for each node of the rule, from the leaves up.
Cflobdd ApplyLayers(Variable variables, Random random, const LayerRule& rule,
                    const CflobddManager& manager) {
  if (!manager.status().ok()) return Cflobdd(manager.status());
  std::vector<Cflobdd> below;
  const absl::Status status =
      WithCharge(*manager.budget(), [&](MemoryCharge& charge) {
        std::vector<std::vector<Children>> layers(variables);
        for (Variable depth = 0; depth < variables; ++depth) {
          charge.Add(rule.width(depth) * sizeof(Children));
          layers[depth].reserve(rule.width(depth));
          for (uint32_t i = 0; i < rule.width(depth); ++i) {
            CheckStop();
            layers[depth].push_back(rule.children(depth, i, random));
          }
        }
        charge.Add(2 * sizeof(Cflobdd) * rule.width(variables));
        below.reserve(rule.width(variables));
        for (uint32_t i = 0; i < rule.width(variables); ++i) {
          below.push_back(manager.Constant(rule.value(i, random)));
          if (!below.back().ok()) StopWith(below.back().status());
        }
        for (Variable depth = variables; depth-- > 0;) {
          const Cflobdd variable = manager.Projection(depth);
          std::vector<Cflobdd> above;
          for (const auto [low, high] : layers[depth]) {
            if (std::max(low, high) >= below.size())
              StopWith(absl::InvalidArgumentError(
                  "a child lies past the next layer"));
            above.push_back(variable.IfThenElse(below[high], below[low]));
            if (!above.back().ok()) StopWith(above.back().status());
          }
          below = std::move(above);
        }
      });
  if (!status.ok()) return Cflobdd(status);
  return below.empty()
             ? Cflobdd(absl::InvalidArgumentError("the first layer is empty"))
             : below[0];
}

}  // namespace

Definition ByAutomaton(Variable variables, Variable period,
                       std::function<uint32_t(uint32_t, Variable, bool)> next,
                       std::function<Value(uint32_t)> value) {
  Definition definition = {.variables = variables};
  definition.cflobdd = [=](const CflobddManager& manager) {
    return FromAutomaton({.period = period,
                          .variables = variables,
                          .next = next,
                          .value = value},
                         manager);
  };
  definition.layers =
      [=](Variable span,
          std::shared_ptr<Budget> budget) -> absl::StatusOr<QuasiReducedBdd> {
    if (period == 0)
      return absl::InvalidArgumentError("the period must be at least 1");
    LayerBuilder builder(span, std::move(budget));
    uint32_t states = 1;
    for (Variable depth = 0; depth < variables && builder.status().ok();
         ++depth) {
      builder.AddLayer(depth, states, [&](uint32_t state) {
        const Children children = {next(state, depth % period, false),
                                   next(state, depth % period, true)};
        states = std::max({states, children.low + 1, children.high + 1});
        return children;
      });
    }
    std::vector<Value> values;
    for (uint32_t state = 0; state < states; ++state)
      values.push_back(value(state));
    return std::move(builder).Finish(values);
  };
  AddBddFromLayers(definition);
  return definition;
}

Definition ByLayers(Variable variables, Random random, LayerRule rule) {
  Definition definition = {.variables = variables};
  definition.cflobdd = [=](const CflobddManager& manager) {
    return ApplyLayers(variables, random, rule, manager);
  };
  definition.layers =
      [=](Variable span,
          std::shared_ptr<Budget> budget) -> absl::StatusOr<QuasiReducedBdd> {
    if (budget == nullptr) budget = std::make_shared<Budget>();
    Random draws = random;
    LayerBuilder builder(span, budget);
    for (Variable depth = 0; depth < variables && builder.status().ok();
         ++depth) {
      builder.AddLayer(depth, rule.width(depth), [&](uint32_t i) {
        return rule.children(depth, i, draws);
      });
    }
    absl::StatusOr<QuasiReducedBdd> bdd;
    CFLOBDD_RETURN_IF_ERROR(builder.status());
    CFLOBDD_RETURN_IF_ERROR(WithCharge(*budget, [&](MemoryCharge& charge) {
      charge.Add(rule.width(variables) * sizeof(Value));
      std::vector<Value> values(rule.width(variables));
      for (uint32_t i = 0; i < values.size(); ++i)
        values[i] = rule.value(i, draws);
      bdd = std::move(builder).Finish(values);
    }));
    return bdd;
  };
  AddBddFromLayers(definition);
  return definition;
}

}  // namespace cflobdd
