// The members of base/diagram.h that ask about a function. diagram_impl.h has
// the others, and says how both are used.

#ifndef CFLOBDD_BASE_INTERNAL_QUERIES_IMPL_H_
#define CFLOBDD_BASE_INTERNAL_QUERIES_IMPL_H_

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "base/diagram.h"
#include "base/internal/counts.h"
#include "base/internal/engine.h"
#include "base/internal/macros.h"
#include "base/internal/odds.h"
#include "base/random.h"

namespace cflobdd {
namespace internal {

// An engine counts over all positions, so each that is padding doubles a count.
inline int64_t PaddingShift(const EngineBase& engine) {
  return -int64_t{engine.layout().padding()};
}

template <typename Number, typename Engine>
absl::StatusOr<Number> CountWeighted(const Diagram<Engine>& f,
                                     absl::Span<const Weight> weights) {
  return Access::Query(f, [&](Engine& engine) {
    const BudgetScope scope(engine.budget());
    const Odds<Number> odds(engine, weights);
    return odds.Count(engine.Share(engine.ToBoolean(Access::RootOf(f)), odds));
  });
}

}  // namespace internal

template <typename Engine>
absl::StatusOr<ManagerStatistics> Manager<Engine>::Statistics() const {
  return internal::Access::Query(*this, [](Engine& engine) {
    ManagerStatistics statistics = {.collections = engine.collections()};
    engine.AddStatistics(statistics);
    return statistics;
  });
}

template <typename Engine>
absl::StatusOr<Variable> Manager<Engine>::PositionOf(Variable variable) const {
  CFLOBDD_RETURN_IF_ERROR(status());
  return internal::ResultOrStop([&]() -> absl::StatusOr<Variable> {
    return engine_->layout().PositionOf(variable);
  });
}

template <typename Engine>
absl::StatusOr<Variable> Manager<Engine>::VariableNamed(
    absl::string_view name) const {
  CFLOBDD_RETURN_IF_ERROR(status());
  return internal::ResultOrStop([&]() -> absl::StatusOr<Variable> {
    return engine_->layout().Named(name);
  });
}

template <typename Engine>
absl::StatusOr<bool> Diagram<Engine>::Implies(const Diagram& other) const {
  CFLOBDD_RETURN_IF_ERROR(internal::Access::Compatible(*this, other));
  return internal::Access::Query(*this, [&](Engine& engine) {
    return engine.Implies(engine.ToBoolean(internal::Access::RootOf(*this)),
                          engine.ToBoolean(internal::Access::RootOf(other)));
  });
}

template <typename Engine>
absl::StatusOr<Variable> Diagram<Engine>::TopVariable() const {
  CFLOBDD_RETURN_IF_ERROR(status());
  const internal::Layout& layout = engine_->layout();
  return std::min(
      layout.VariableAt(engine_->TopVariable(internal::Access::RootOf(*this))),
      layout.variables());
}

template <typename Engine>
absl::StatusOr<uint64_t> Diagram<Engine>::CountNodes() const {
  return internal::Access::Query(*this, [&](Engine& engine) {
    return engine.CountNodes(internal::Access::RootOf(*this));
  });
}

template <typename Engine>
absl::StatusOr<mpz_class> Diagram<Engine>::CountModelsOver(
    absl::Span<const Variable> variables) const {
  return internal::Access::Query(*this, [&](Engine& engine) {
    return engine.sets.With(engine, variables, [&](internal::SetArgument& set) {
      const internal::BudgetScope scope(engine.budget());
      const int64_t others = engine.positions() - set.variables.size();
      return engine
          .CountModels(internal::ProjectOnto(
              engine, internal::Access::RootOf(*this), set.variables))
          .Shifted(-others)
          .ToInteger();
    });
  });
}

template <typename Engine>
absl::StatusOr<mpq_class> Diagram<Engine>::CountWeighted(
    absl::Span<const Weight> weights) const {
  return internal::CountWeighted<mpq_class>(*this, weights);
}

template <typename Engine>
absl::StatusOr<mpf_class> Diagram<Engine>::EstimateWeighted(
    absl::Span<const Weight> weights) const {
  return internal::CountWeighted<mpf_class>(*this, weights);
}

template <typename Engine>
absl::StatusOr<std::vector<Variable>> Diagram<Engine>::Support() const {
  return internal::Access::Query(*this, [&](Engine& engine) {
    std::vector<Variable> support =
        engine.Support(internal::Access::RootOf(*this));
    if (engine.layout().is_plain()) return support;
    for (Variable& v : support) v = engine.layout().VariableAt(v);
    std::sort(support.begin(), support.end());
    return support;
  });
}

template <typename Engine>
absl::StatusOr<Value> Diagram<Engine>::Evaluate(
    const Assignment& assignment) const {
  if (ok() && assignment.size() != engine_->layout().variables()) {
    return absl::InvalidArgumentError(absl::StrCat(
        "the assignment has ", assignment.size(),
        " variables, and the manager ", engine_->layout().variables()));
  }
  return Evaluate([&](Variable variable) { return assignment[variable]; });
}

template <typename Engine>
absl::StatusOr<Value> Diagram<Engine>::Evaluate(
    absl::FunctionRef<bool(Variable)> assignment) const {
  return internal::Access::Query(*this, [&](Engine& engine) {
    return engine.Evaluate(
        internal::Access::RootOf(*this), [&](Variable position) {
          const Variable variable = engine.layout().VariableAt(position);
          return variable != kPadding && assignment(variable);
        });
  });
}

template <typename Engine>
absl::StatusOr<mpz_class> Diagram<Engine>::CountModels() const {
  return internal::Access::Query(*this, [&](Engine& engine) {
    const internal::BudgetScope scope(engine.budget());
    return engine.CountModels(internal::Access::RootOf(*this))
        .Shifted(internal::PaddingShift(engine))
        .ToInteger();
  });
}

template <typename Engine>
absl::StatusOr<double> Diagram<Engine>::Log2Models() const {
  return internal::Access::Query(*this, [&](Engine& engine) {
    return engine.EstimateModels(internal::Access::RootOf(*this))
        .Shifted(internal::PaddingShift(engine))
        .Log2();
  });
}

template <typename Engine>
absl::StatusOr<std::vector<ValueCount>> Diagram<Engine>::CountByValue() const {
  return internal::Access::Query(*this, [&](Engine& engine) {
    const internal::BudgetScope scope(engine.budget());
    std::vector<ValueCount> counts;
    internal::MemoryCharge digits(engine.budget());
    for (const auto& [value, count] :
         engine.CountByValue(internal::Access::RootOf(*this))) {
      counts.push_back(
          {value, count.Shifted(internal::PaddingShift(engine)).ToInteger()});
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
    const internal::BudgetScope scope(engine.budget());
    const internal::MemoryCharge result(
        engine.budget(), std::min<size_t>(count, UINT32_MAX) *
                             (sizeof(Assignment) + engine.positions() / 8));
    // The engine overwrites the variables on each path, and the others stay
    // uniform.
    Random random(seed);
    std::vector<Assignment> samples;
    while (samples.size() < count) {
      engine.CountWork();
      for (auto bit : samples.emplace_back(engine.positions())) {
        engine.CountWork();
        bit = random.Bit();
      }
    }
    engine.Sample(f, random, samples);
    for (Assignment& sample : samples) engine.layout().SortByVariable(sample);
    return samples;
  });
}

template <typename Engine>
absl::Status CubeEnumerator<Engine>::Refill() {
  using internal::Access;
  constexpr size_t kLargestBatch = 1024;
  CFLOBDD_RETURN_IF_ERROR(function_.status());
  if (batch_.next_start && !batch_.next_start->empty() &&
      batch_.reorderings != Access::EngineOf(function_).reorderings()) {
    // The models that are left follow the start, or leave it by a 1.
    const Manager<Engine> manager = function_.manager();
    Diagram<Engine> left = manager.True();
    for (size_t i = batch_.next_start->size(); i-- > 0;) {
      const auto [variable, value] = (*batch_.next_start)[i];
      const Diagram<Engine> one = manager.Projection(variable);
      left = value ? one & left : one | left;
    }
    left &= function_;
    CFLOBDD_RETURN_IF_ERROR(left.status());
    function_ = std::move(left);
    batch_.next_start->clear();
  }
  const auto list = [&](Engine& engine) {
    const internal::Root f = engine.ToBoolean(Access::RootOf(function_));
    if (!batch_.next_start || engine.AsConstant(f) == Value(0))
      return internal::CubeBatch();
    internal::CubeBatch batch = engine.ListCubes(
        f, *batch_.next_start,
        std::clamp<size_t>(2 * taken_cubes_, 1, kLargestBatch));
    batch.reorderings = engine.reorderings();
    const auto translate = [&](std::vector<Literal>& literals) {
      for (Literal& literal : literals)
        literal.variable = engine.layout().VariableAt(literal.variable);
    };
    if (engine.layout().is_plain()) return batch;
    translate(batch.literals);
    if (batch.next_start) translate(*batch.next_start);
    return batch;
  };
  CFLOBDD_ASSIGN_OR_RETURN(batch_, Access::Query(function_, list));
  taken_cubes_ = taken_literals_ = 0;
  return absl::OkStatus();
}

template <typename Engine>
absl::StatusOr<std::optional<Cube>> CubeEnumerator<Engine>::Next() {
  if (taken_cubes_ == batch_.cubes.size()) {
    CFLOBDD_RETURN_IF_ERROR(Refill());
    if (batch_.cubes.empty()) return std::nullopt;
  }
  const auto [kept, added] = batch_.cubes[taken_cubes_++];
  const Literal* first = batch_.literals.data() + taken_literals_;
  taken_literals_ += added;
  last_.resize(kept + added);
  std::copy_n(first, added, last_.begin() + kept);
  return last_;
}

}  // namespace cflobdd

#endif  // CFLOBDD_BASE_INTERNAL_QUERIES_IMPL_H_
