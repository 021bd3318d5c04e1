// The members of base/diagram.h, written once over an engine's primitives.
// queries_impl.h has those that only ask. Each library instantiates them in one
// source file.

#ifndef CFLOBDD_BASE_INTERNAL_DIAGRAM_IMPL_H_
#define CFLOBDD_BASE_INTERNAL_DIAGRAM_IMPL_H_

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "base/diagram.h"
#include "base/internal/engine.h"
#include "base/internal/macros.h"
#include "base/internal/queries_impl.h"

namespace cflobdd {
namespace internal {

// Runs build(engine, f's root, g's root) as one operation.
template <typename Engine, typename BuildRoot>
Diagram<Engine> BuildFrom(const Diagram<Engine>& f, const Diagram<Engine>& g,
                          BuildRoot build) {
  if (absl::Status status = Access::Compatible(f, g); !status.ok())
    return Diagram<Engine>(status);
  return Access::Compute(f, [&](Engine& engine) {
    return build(engine, Access::RootOf(f), Access::RootOf(g));
  });
}

// Combines the values over each variable of the set, from the last one up. An
// engine without a quicker way takes a step for each.
template <typename Engine>
Diagram<Engine> Fold(Diagram<Engine> f, ArithmeticOp op,
                     absl::Span<const Variable> variables) {
  if constexpr (requires { &Engine::Fold; }) {
    return Access::Compute(f, [&](Engine& engine) {
      return engine.sets.With(engine, variables, [&](SetArgument& set) {
        return engine.Fold(op, Access::RootOf(f), set);
      });
    });
  } else {
    const auto sorted = Access::Query(f, [&](Engine& engine) {
      std::vector<Variable> in_order = SetArgument(engine, variables).variables;
      for (Variable& v : in_order) v = engine.layout().VariableAt(v);
      return in_order;
    });
    if (!sorted.ok()) return Diagram<Engine>(sorted.status());
    for (auto v = sorted->rbegin(); v != sorted->rend() && f.ok(); ++v) {
      const Diagram<Engine> folded =
          f.Restrict({{*v, false}}).Apply(op, f.Restrict({{*v, true}}));
      if (f.AsConstant() && f.AsConstant() == folded.AsConstant()) break;
      f = folded;
    }
    return f;
  }
}

template <typename Engine>
Diagram<Engine> Quantify(const Diagram<Engine>& f, Quantifier quantifier,
                         absl::Span<const Variable> variables) {
  return Access::Compute(f, [&](Engine& engine) {
    return engine.sets.With(engine, variables, [&](SetArgument& set) {
      return engine.Quantify(quantifier, Access::RootOf(f), set);
    });
  });
}

// The first model of f as a cube, in which the variables that its path
// skips are 0. `position_at` lists the `count` positions to give values.
template <typename Engine, typename PositionAt>
Root FirstModel(Engine& engine, Root f, size_t count, PositionAt position_at) {
  if (engine.AsConstant(f) == Value(0)) return f;
  const Cube path = engine.ListCubes(f, {}, 1).literals;
  Buffer<Literal> cube(engine.budget());
  cube.reserve(count);
  auto on_path = path.begin();
  for (size_t i = 0; i < count; ++i) {
    engine.CheckStop();
    const Variable variable = position_at(i);
    if (engine.layout().VariableAt(variable) == kPadding) continue;
    while (on_path != path.end() && on_path->variable < variable) ++on_path;
    cube.push_back({variable, on_path != path.end() &&
                                  *on_path == Literal{variable, true}});
  }
  return engine.FromCube(cube);
}

}  // namespace internal

template <typename Engine>
Manager<Engine>::Manager(uint64_t variables, const ManagerOptions& options) {
  absl::StatusOr<Decomposition> decomposition =
      internal::DecompositionFor(variables, options);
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
    return engine.Projection(engine.layout().PositionOf(variable));
  });
}

template <typename Engine>
Diagram<Engine> Manager<Engine>::FromCube(
    absl::Span<const Literal> cube) const {
  return internal::Access::Build(*this, [&](Engine& engine) {
    return engine.FromCube(internal::CheckedCube(engine, cube));
  });
}

template <typename Engine>
VariableSet Manager<Engine>::MakeSet(
    absl::Span<const Variable> variables) const {
  VariableSet set(variables);
  if (engine_ != nullptr) engine_->sets.Add(set.items_);
  return set;
}

template <typename Engine>
VariableMap Manager<Engine>::MakeMap(
    absl::Span<const Renaming> renaming) const {
  VariableMap map(renaming);
  if (engine_ != nullptr) {
    engine_->renamings.Add(map.items_);
    engine_->transitions.Add(map.items_);
  }
  return map;
}

template <typename Engine>
void Manager<Engine>::CollectGarbage() const {
  if (engine_ != nullptr) engine_->CollectAndShrink();
}

template <typename Engine>
Variable Manager<Engine>::variables() const {
  CFLOBDD_CHECK(status().ok());
  return engine_->layout().variables();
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
const Order& Manager<Engine>::order() const {
  CFLOBDD_CHECK(status().ok());
  return engine_->layout().order();
}

template <typename Engine>
const std::vector<std::string>& Manager<Engine>::names() const {
  CFLOBDD_CHECK(status().ok());
  return engine_->layout().names();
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
uint64_t Diagram<Engine>::Serial() const {
  return ok() ? engine_->roots().Serial(slot_) : 0;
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
Diagram<Engine> Diagram<Engine>::Simplify(const Diagram& care) const {
  return internal::BuildFrom(*this, care, [](Engine& engine, auto f, auto g) {
    g = engine.ToBoolean(g);
    return engine.AsConstant(g) == Value(0) ? g : engine.Simplify(f, g);
  });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::Restrict(
    absl::Span<const Literal> cube) const {
  return internal::Access::Build(*this, [&](Engine& engine) {
    return engine.Restrict(internal::Access::RootOf(*this),
                           internal::CheckedCube(engine, cube));
  });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::Cofactor(bool value) const {
  return internal::Access::Build(*this, [&](Engine& engine) {
    const internal::Root f = internal::Access::RootOf(*this);
    return engine.AsConstant(f) ? f : engine.Cofactor(f, value);
  });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::Exists(
    absl::Span<const Variable> variables) const {
  return internal::Quantify(*this, internal::Quantifier::kExists, variables);
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::ForAll(
    absl::Span<const Variable> variables) const {
  return internal::Quantify(*this, internal::Quantifier::kForAll, variables);
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::SumOver(
    absl::Span<const Variable> variables) const {
  return internal::Fold(*this, ArithmeticOp::kPlus, variables);
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::MinOver(
    absl::Span<const Variable> variables) const {
  return internal::Fold(*this, ArithmeticOp::kMin, variables);
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::MaxOver(
    absl::Span<const Variable> variables) const {
  return internal::Fold(*this, ArithmeticOp::kMax, variables);
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::RelationalProduct(
    const Diagram& other, absl::Span<const Variable> variables) const {
  return internal::BuildFrom(*this, other, [&](Engine& engine, auto f, auto g) {
    return engine.sets.With(engine, variables, [&](internal::SetArgument& set) {
      return engine.RelationalProduct(f, g, set);
    });
  });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::Image(const Diagram& relation,
                                       absl::Span<const Renaming> pairs) const {
  return internal::BuildFrom(
      *this, relation, [&](Engine& engine, auto states, auto steps) {
        return engine.transitions.With(engine, pairs, [&](auto& sides) {
          return engine.Rename(
              engine.RelationalProduct(states, steps, sides.present),
              sides.to_present);
        });
      });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::Preimage(
    const Diagram& relation, absl::Span<const Renaming> pairs) const {
  return internal::BuildFrom(
      *this, relation, [&](Engine& engine, auto states, auto steps) {
        return engine.transitions.With(engine, pairs, [&](auto& sides) {
          return engine.RelationalProduct(engine.Rename(states, sides.to_next),
                                          steps, sides.next);
        });
      });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::Compose(Variable variable,
                                         const Diagram& replacement) const {
  return replacement.IfThenElse(Restrict({{variable, true}}),
                                Restrict({{variable, false}}));
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::ComposeAll(
    absl::Span<const std::pair<Variable, Diagram>> replacements) const {
  std::vector<Variable> variables;
  for (const auto& [variable, function] : replacements) {
    if (absl::Status status = internal::Access::Compatible(*this, function);
        !status.ok())
      return Diagram(status);
    variables.push_back(variable);
  }
  return internal::Access::Compute(*this, [&](Engine& engine) {
    internal::Buffer<internal::Replacement> sorted(engine.budget());
    for (uint32_t place :
         internal::SortedPlaces(engine, variables, " is replaced twice")) {
      sorted.push_back({engine.layout().PositionOf(variables[place]),
                        engine.ToBoolean(internal::Access::RootOf(
                            replacements[place].second))});
    }
    const internal::Root f = internal::Access::RootOf(*this);
    return sorted.empty() ? f : engine.Compose(f, sorted);
  });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::Rename(
    absl::Span<const Renaming> renaming) const {
  return internal::Access::Compute(*this, [&](Engine& engine) {
    return engine.renamings.With(engine, renaming, [&](auto& checked) {
      return engine.Rename(internal::Access::RootOf(*this), checked);
    });
  });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::OneModel() const {
  return internal::Access::Build(*this, [&](Engine& engine) {
    return internal::FirstModel(
        engine, engine.ToBoolean(internal::Access::RootOf(*this)),
        engine.positions(), [](Variable position) { return position; });
  });
}

template <typename Engine>
Diagram<Engine> Diagram<Engine>::OneModelOver(
    absl::Span<const Variable> variables) const {
  return internal::Access::Build(*this, [&](Engine& engine) {
    return engine.sets.With(engine, variables, [&](internal::SetArgument& set) {
      return internal::FirstModel(
          engine, engine.ToBoolean(internal::Access::RootOf(*this)),
          set.variables.size(), [&](size_t i) { return set.variables[i]; });
    });
  });
}

}  // namespace cflobdd

#endif  // CFLOBDD_BASE_INTERNAL_DIAGRAM_IMPL_H_
