// The members of base/diagram.h, written once over an engine's primitives. They
// check the arguments, so an engine gets sets sorted, distinct and in range.
// Each library instantiates them in one source file.

#ifndef CFLOBDD_BASE_INTERNAL_DIAGRAM_IMPL_H_
#define CFLOBDD_BASE_INTERNAL_DIAGRAM_IMPL_H_

#include <algorithm>
#include <memory>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "base/diagram.h"
#include "base/internal/counts.h"
#include "base/internal/engine.h"
#include "base/internal/macros.h"
#include "base/internal/random.h"

namespace cflobdd {
namespace internal {

inline Value ValueOrStop(absl::StatusOr<Value> value) {
  if (!value.ok()) StopWith(value.status());
  return *value;
}

// Sorts items by their variable and drops repeats. Stops with `conflict` if two
// items for one variable differ.
template <typename Item, typename VariableOf, typename Same>
std::vector<Item> SortedSet(EngineBase& engine, absl::Span<const Item> items,
                            VariableOf variable_of, Same same,
                            const char* conflict) {
  std::vector<Item> sorted(items.begin(), items.end());
  std::sort(sorted.begin(), sorted.end(), [&](Item a, Item b) {
    engine.Step();
    return variable_of(a) < variable_of(b);
  });
  sorted.erase(std::unique(sorted.begin(), sorted.end(), same), sorted.end());
  for (size_t i = 0; i < sorted.size(); ++i) {
    engine.RequireVariable(variable_of(sorted[i]));
    if (i > 0 && variable_of(sorted[i - 1]) == variable_of(sorted[i])) {
      StopWith(absl::InvalidArgumentError(
          absl::StrCat("variable ", variable_of(sorted[i]), conflict)));
    }
  }
  return sorted;
}

inline std::vector<Variable> SortedSet(EngineBase& engine,
                                       absl::Span<const Variable> set) {
  return SortedSet(
      engine, set, [](Variable v) { return v; }, std::equal_to(), "");
}

inline Cube SortedSet(EngineBase& engine, absl::Span<const Literal> cube) {
  return SortedSet(
      engine, cube, [](Literal l) { return l.variable; }, std::equal_to(),
      " has both values in the cube");
}

inline std::vector<Renaming> SortedSet(EngineBase& engine,
                                       absl::Span<const Renaming> renaming) {
  std::vector<Renaming> sorted = SortedSet(
      engine, renaming, [](Renaming r) { return r.from; },
      [](Renaming a, Renaming b) { return a.from == b.from && a.to == b.to; },
      " is renamed twice");
  for (Renaming step : sorted) engine.RequireVariable(step.to);
  std::erase_if(sorted, [](Renaming r) { return r.from == r.to; });
  return sorted;
}

// Runs build(engine, f's root, g's root) as one operation.
template <typename Engine, typename BuildRoot>
Diagram<Engine> BuildFrom(const Diagram<Engine>& f, const Diagram<Engine>& g,
                          BuildRoot build) {
  if (absl::Status status = Access::Compatible(f, g); !status.ok())
    return Diagram<Engine>(status);
  return Access::Build(f, [&](Engine& engine) {
    return build(engine, Access::RootOf(f), Access::RootOf(g));
  });
}

}  // namespace internal

template <typename Engine>
Manager<Engine>::Manager(uint64_t variables, const ManagerOptions& options) {
  absl::StatusOr<Decomposition> decomposition = options.grammar.Over(variables);
  status_ =
      !decomposition.ok() ? decomposition.status() : internal::CatchStop([&] {
        engine_ = std::make_shared<Engine>(variables, *std::move(decomposition),
                                           options);
      });
}

template <typename Engine>
Diagram<Engine> Manager<Engine>::Constant(Value value) const {
  return internal::Access::Build(
      *this, [&](Engine& engine) { return engine.Constant(value); });
}

template <typename Engine>
Diagram<Engine> Manager<Engine>::Projection(Variable variable) const {
  return internal::Access::Build(*this, [&](Engine& engine) {
    engine.RequireVariable(variable);
    return engine.Projection(variable);
  });
}

template <typename Engine>
void Manager<Engine>::CollectGarbage() const {
  if (engine_ != nullptr) engine_->CollectAndShrink();
}

template <typename Engine>
Variable Manager<Engine>::variables() const {
  CFLOBDD_CHECK(status().ok());
  return engine_->variables();
}

template <typename Engine>
const Decomposition& Manager<Engine>::decomposition() const {
  CFLOBDD_CHECK(status().ok());
  return engine_->decomposition();
}

template <typename Engine>
const std::shared_ptr<Budget>& Manager<Engine>::budget() const {
  CFLOBDD_CHECK(status().ok());
  return engine_->shared_budget();
}

template <typename Engine>
Diagram<Engine>::Diagram(absl::Status failure) : failure_(std::move(failure)) {
  CFLOBDD_CHECK(!failure_.ok());
}

template <typename Engine>
Diagram<Engine>::Diagram(const Diagram& other)
    : engine_(other.engine_), slot_(other.slot_), failure_(other.failure_) {
  if (ok()) engine_->roots().Retain(slot_);
}

template <typename Engine>
Diagram<Engine>& Diagram<Engine>::operator=(Diagram other) noexcept {
  std::swap(engine_, other.engine_);
  std::swap(slot_, other.slot_);
  swap(failure_, other.failure_);
  return *this;
}

template <typename Engine>
Diagram<Engine>::~Diagram() {
  if (ok()) engine_->roots().Release(slot_);
}

template <typename Engine>
absl::Status Diagram<Engine>::status() const {
  if (ok() || !failure_.ok()) return failure_;
  return absl::FailedPreconditionError("the handle holds no diagram");
}

template <typename Engine>
bool Diagram<Engine>::operator==(const Diagram& other) const {
  const absl::StatusOr<bool> equal = Equals(other);
  if (!equal.ok())
    internal::Die(__FILE__, __LINE__, equal.status().ToString().c_str());
  return *equal;
}

template <typename Engine>
absl::StatusOr<bool> Diagram<Engine>::Equals(const Diagram& other) const {
  CFLOBDD_RETURN_IF_ERROR(internal::Access::Compatible(*this, other));
  return internal::Access::RootOf(*this) == internal::Access::RootOf(other);
}

template <typename Engine>
absl::StatusOr<bool> Diagram<Engine>::Implies(const Diagram& other) const {
  const Diagram counterexamples = Apply(BooleanOp::kFirstAndNot, other);
  CFLOBDD_RETURN_IF_ERROR(counterexamples.status());
  return counterexamples.AsConstant() == Value(0);
}

template <typename Engine>
std::optional<Value> Diagram<Engine>::AsConstant() const {
  if (!ok()) return std::nullopt;
  return engine_->AsConstant(internal::Access::RootOf(*this));
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::Apply(BooleanOp op,
                                       const Diagram& other) const {
  return internal::BuildFrom(
      *this, other,
      [op](Engine& engine, auto f, auto g) { return engine.Apply(op, f, g); });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::Apply(ArithmeticOp op,
                                       const Diagram& other) const {
  return Apply([op](Value a, Value b) { return Calculate(op, a, b); }, other);
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::Apply(BinaryFunction function,
                                       const Diagram& other) const {
  return internal::BuildFrom(*this, other, [&](Engine& engine, auto f, auto g) {
    return engine.Apply(
        [&](Value a, Value b) { return internal::ValueOrStop(function(a, b)); },
        f, g);
  });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::Map(UnaryFunction function) const {
  return internal::Access::Build(*this, [&](Engine& engine) {
    return engine.Map(
        [&](Value a) { return internal::ValueOrStop(function(a)); },
        internal::Access::RootOf(*this));
  });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::Not() const {
  return Apply(BooleanOp::kNor, *this);
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::IfThenElse(const Diagram& then,
                                            const Diagram& otherwise) const {
  if (absl::Status status = internal::Access::Compatible(*this, then);
      !status.ok())
    return Diagram(status);
  return internal::BuildFrom(
      then, otherwise, [&](Engine& engine, auto g, auto h) {
        return engine.IfThenElse(internal::Access::RootOf(*this), g, h);
      });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::Restrict(
    absl::Span<const Literal> cube) const {
  return internal::Access::Build(*this, [&](Engine& engine) {
    return engine.Restrict(internal::Access::RootOf(*this),
                           internal::SortedSet(engine, cube));
  });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::Exists(
    absl::Span<const Variable> variables) const {
  return internal::Access::Build(*this, [&](Engine& engine) {
    return engine.Quantify(internal::Quantifier::kExists,
                           internal::Access::RootOf(*this),
                           internal::SortedSet(engine, variables));
  });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::ForAll(
    absl::Span<const Variable> variables) const {
  return internal::Access::Build(*this, [&](Engine& engine) {
    return engine.Quantify(internal::Quantifier::kForAll,
                           internal::Access::RootOf(*this),
                           internal::SortedSet(engine, variables));
  });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::RelationalProduct(
    const Diagram& other, absl::Span<const Variable> variables) const {
  return internal::BuildFrom(*this, other, [&](Engine& engine, auto f, auto g) {
    return engine.RelationalProduct(f, g,
                                    internal::SortedSet(engine, variables));
  });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::Compose(Variable variable,
                                         const Diagram& replacement) const {
  return replacement.IfThenElse(Restrict({{variable, true}}),
                                Restrict({{variable, false}}));
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::Rename(
    absl::Span<const Renaming> renaming) const {
  return internal::Access::Build(*this, [&](Engine& engine) {
    return engine.Rename(internal::Access::RootOf(*this),
                         internal::SortedSet(engine, renaming));
  });
}

template <typename Engine>
absl::StatusOr<std::vector<Variable>> Diagram<Engine>::Support() const {
  return internal::Access::Query(*this, [&](Engine& engine) {
    return engine.Support(internal::Access::RootOf(*this));
  });
}

template <typename Engine>
absl::StatusOr<Value> Diagram<Engine>::Evaluate(
    const Assignment& assignment) const {
  if (ok() && assignment.size() != engine_->variables()) {
    return absl::InvalidArgumentError(
        absl::StrCat("the assignment has ", assignment.size(),
                     " variables, and the manager ", engine_->variables()));
  }
  return Evaluate([&](Variable variable) { return assignment[variable]; });
}

template <typename Engine>
absl::StatusOr<Value> Diagram<Engine>::Evaluate(
    absl::FunctionRef<bool(Variable)> assignment) const {
  return internal::Access::Query(*this, [&](Engine& engine) {
    return engine.Evaluate(internal::Access::RootOf(*this), assignment);
  });
}

template <typename Engine>
absl::StatusOr<mpz_class> Diagram<Engine>::CountModels() const {
  return internal::Access::Query(*this, [&](Engine& engine) {
    const internal::Watch watch(engine.budget());
    return engine.CountModels(internal::Access::RootOf(*this)).ToInteger();
  });
}

template <typename Engine>
absl::StatusOr<double> Diagram<Engine>::Log2Models() const {
  return internal::Access::Query(*this, [&](Engine& engine) {
    return engine.EstimateModels(internal::Access::RootOf(*this)).Log2();
  });
}

template <typename Engine>
absl::StatusOr<std::vector<ValueCount>> Diagram<Engine>::CountByValue() const {
  return internal::Access::Query(*this, [&](Engine& engine) {
    const internal::Watch watch(engine.budget());
    std::vector<ValueCount> counts;
    internal::MemoryCharge digits(engine.budget());
    for (const auto& [value, count] :
         engine.CountByValue(internal::Access::RootOf(*this))) {
      counts.push_back({value, count.ToInteger()});
      digits.Add(8 * mpz_size(counts.back().count.get_mpz_t()));
    }
    std::sort(counts.begin(), counts.end(), [](const auto& a, const auto& b) {
      return SortsBefore(a.value, b.value);
    });
    return counts;
  });
}

template <typename Engine>
absl::StatusOr<std::optional<Cube>> Diagram<Engine>::Witness() const {
  return Cubes().Next();
}

template <typename Engine>
absl::StatusOr<std::vector<Assignment>> Diagram<Engine>::Sample(
    size_t count, uint64_t seed) const {
  return internal::Access::Query(*this, [&](Engine& engine) {
    const internal::Root f = engine.ToBoolean(internal::Access::RootOf(*this));
    if (engine.AsConstant(f) == Value(0)) {
      internal::StopWith(
          absl::InvalidArgumentError("the function has no model to sample"));
    }
    const internal::Watch watch(engine.budget());
    const internal::MemoryCharge result(
        engine.budget(), std::min<size_t>(count, UINT32_MAX) *
                             (sizeof(Assignment) + engine.variables() / 8));
    // The engine overwrites the variables on each path, and the others stay
    // uniform.
    internal::Random random(seed);
    std::vector<Assignment> samples;
    while (samples.size() < count) {
      engine.Step();
      for (auto bit : samples.emplace_back(engine.variables())) {
        engine.Step();
        bit = random.Bit();
      }
    }
    engine.Sample(f, random, samples);
    return samples;
  });
}

template <typename Engine>
absl::StatusOr<std::optional<Cube>> CubeEnumerator<Engine>::Next() {
  return internal::Access::Query(
      function_, [&](Engine& engine) -> std::optional<Cube> {
        const internal::Root f =
            engine.ToBoolean(internal::Access::RootOf(function_));
        if (done_ || engine.AsConstant(f) == Value(0)) return std::nullopt;
        // Follow the prefix, and then take the 0-branch wherever it has models.
        Cube cube;
        std::vector<bool> untried;
        internal::MemoryCharge charge(engine.budget());
        engine.WalkToModel(f, [&](Variable variable, bool low_has_models,
                                  bool high_has_models) {
          const bool bit = cube.size() < prefix_.size()
                               ? prefix_[cube.size()].value
                               : !low_has_models;
          engine.Step();
          charge.Add(3 * sizeof(Literal));
          cube.push_back({variable, bit});
          untried.push_back(!bit && high_has_models);
          return bit;
        });
        while (!untried.empty() && !untried.back()) untried.pop_back();
        prefix_.assign(cube.begin(), cube.begin() + untried.size());
        done_ = prefix_.empty();
        if (!done_) prefix_.back().value = true;
        return cube;
      });
}

}  // namespace cflobdd

#endif  // CFLOBDD_BASE_INTERNAL_DIAGRAM_IMPL_H_
