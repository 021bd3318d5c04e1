#include "weighted/weighted.h"

#include "absl/strings/str_cat.h"
#include "base/internal/diagram_impl.h"
#include "cflobdd/internal/inventory.h"
#include "weighted/internal/access.h"
#include "weighted/internal/layers.h"

namespace cflobdd {

using internal::Root;
using internal::cfl::HeadOf;
using internal::weighted::FactorOf;
using internal::weighted::kOneWeight;
using internal::weighted::kZeroWeight;
using internal::weighted::LocalMap;
using internal::weighted::WeightedAccess;
using internal::weighted::WeightedEngine;

// Weighted handles keep their roots just as the unweighted ones do, and need
// only these of their members.
template Diagram<WeightedEngine>::Diagram(absl::Status);
template Diagram<WeightedEngine>::Diagram(const Diagram&);
template Diagram<WeightedEngine>& Diagram<WeightedEngine>::operator=(
    Diagram) noexcept;
template Diagram<WeightedEngine>::~Diagram();
template absl::Status Diagram<WeightedEngine>::status() const;
template bool Diagram<WeightedEngine>::operator==(const Diagram&) const;
template absl::StatusOr<bool> Diagram<WeightedEngine>::Equals(
    const Diagram&) const;
template uint64_t Diagram<WeightedEngine>::Serial() const;

namespace {

Manager<WeightedEngine> NewManager(Structure structure, uint64_t variables,
                                   Field field, const ManagerOptions& options) {
  const absl::StatusOr<Decomposition> tree =
      internal::DecompositionFor(variables, options);
  std::shared_ptr<WeightedEngine> engine;
  const absl::Status status =
      !tree.ok() ? tree.status() : internal::CatchStop([&] {
        if (structure == Structure::kBdd) {
          engine = std::make_shared<internal::weighted::NodeEngine>(
              field, variables, *tree, options);
        } else {
          engine = std::make_shared<internal::weighted::GroupingEngine>(
              field, variables, *tree, options);
        }
      });
  return internal::Access::MakeView<Manager<WeightedEngine>>(engine, status);
}

// Runs build(engine, f's root), or asks a question in the same way.
WeightedDiagram BuildOn(const WeightedDiagram& f,
                        absl::FunctionRef<Root(WeightedEngine&, Root)> build) {
  return WeightedAccess::Build(f.manager(), [&](WeightedEngine& engine) {
    return build(engine, WeightedAccess::RootOf(f));
  });
}

template <typename Ask>
auto AskAbout(const WeightedDiagram& f, Ask ask) {
  return WeightedAccess::Query(f.manager(), [&](WeightedEngine& engine) {
    return ask(engine, WeightedAccess::RootOf(f));
  });
}

WeightedDiagram Combine(const WeightedDiagram& f, const WeightedDiagram& g,
                        Root (WeightedEngine::*operation)(Root, Root)) {
  if (absl::Status status = WeightedAccess::Compatible(f, g); !status.ok())
    return WeightedDiagram(status);
  return BuildOn(f, [&](WeightedEngine& engine, Root root) {
    return (engine.*operation)(root, WeightedAccess::RootOf(g));
  });
}

// Applies, at each literal, the first or the second of two maps by its value.
Root MapByLiterals(WeightedEngine& engine, Root f,
                   absl::Span<const Literal> cube, std::array<bool, 4> if_false,
                   std::array<bool, 4> if_true) {
  internal::Buffer<LocalMap> maps(engine.budget());
  for (const Literal literal : internal::CheckedCube(engine, cube)) {
    maps.push_back({literal.variable});
    for (size_t i = 0; i < 4; ++i) {
      maps.back().entries[i] =
          (literal.value ? if_true : if_false)[i] ? kOneWeight : kZeroWeight;
    }
  }
  return engine.Transform(f, maps);
}

void RequireStructure(const WeightedEngine& engine, Structure structure) {
  if (StructureOf(engine) == structure) return;
  internal::StopWith(absl::InvalidArgumentError(
      absl::StrCat("the diagram is not a weighted ",
                   structure == Structure::kBdd ? "BDD" : "CFLOBDD")));
}

}  // namespace

WeightedManager::WeightedManager(Structure structure, uint64_t variables,
                                 Field field, const ManagerOptions& options)
    : manager_(NewManager(structure, variables, field, options)) {}

WeightedDiagram WeightedManager::Constant(const Number& value) const {
  return WeightedAccess::Build(*this, [&](WeightedEngine& engine) {
    return engine.Constant(engine.weights().Intern(value));
  });
}

WeightedDiagram WeightedManager::Projection(Variable variable) const {
  return FromCube({{variable, true}});
}

WeightedDiagram WeightedManager::FromCube(
    absl::Span<const Literal> cube) const {
  return WeightedAccess::Build(*this, [&](WeightedEngine& engine) {
    return MapByLiterals(engine, engine.One(), cube,
                         {true, false, false, false},
                         {false, false, false, true});
  });
}

absl::StatusOr<ManagerStatistics> WeightedManager::Statistics() const {
  return WeightedAccess::Query(
      *this, [](WeightedEngine& engine) { return engine.Statistics(); });
}

void WeightedManager::CollectGarbage() const { manager_.CollectGarbage(); }

Structure WeightedManager::structure() const {
  CFLOBDD_CHECK(status().ok());
  return StructureOf(WeightedAccess::EngineOf(*this));
}

Field WeightedManager::field() const {
  CFLOBDD_CHECK(status().ok());
  return WeightedAccess::EngineOf(*this).weights().field();
}

Variable WeightedManager::variables() const { return manager_.variables(); }

const Decomposition& WeightedManager::decomposition() const {
  return manager_.decomposition();
}

const std::shared_ptr<Budget>& WeightedManager::budget() const {
  return manager_.budget();
}

const Order& WeightedManager::order() const { return manager_.order(); }

const std::vector<std::string>& WeightedManager::names() const {
  return manager_.names();
}

absl::StatusOr<Variable> WeightedManager::PositionOf(Variable variable) const {
  return manager_.PositionOf(variable);
}

absl::StatusOr<Variable> WeightedManager::VariableNamed(
    absl::string_view name) const {
  return manager_.VariableNamed(name);
}

std::optional<Number> WeightedDiagram::AsConstant() const {
  if (!ok()) return std::nullopt;
  WeightedEngine& engine = WeightedAccess::EngineOf(*this);
  const std::optional<internal::weighted::WeightId> value =
      engine.AsConstant(WeightedAccess::RootOf(*this));
  if (!value) return std::nullopt;
  return engine.weights()[*value];
}

absl::StatusOr<Number> WeightedDiagram::Factor() const {
  return AskAbout(*this, [](WeightedEngine& engine, Root f) {
    return engine.weights()[FactorOf(f)];
  });
}

WeightedDiagram WeightedDiagram::WithoutFactor() const {
  return BuildOn(*this, [](WeightedEngine&, Root f) {
    if (FactorOf(f) == kZeroWeight) return f;
    return internal::weighted::Term{kOneWeight, internal::Index(f)}.root();
  });
}

WeightedDiagram WeightedDiagram::Plus(const WeightedDiagram& other) const {
  return Combine(*this, other, &WeightedEngine::Sum);
}

WeightedDiagram WeightedDiagram::Times(const WeightedDiagram& other) const {
  return Combine(*this, other, &WeightedEngine::Product);
}

WeightedDiagram WeightedDiagram::Scale(const Number& factor) const {
  return BuildOn(*this, [&](WeightedEngine& engine, Root f) {
    return engine.Scale(f, engine.weights().Intern(factor));
  });
}

WeightedDiagram WeightedDiagram::Conjugate() const {
  return BuildOn(*this, [](WeightedEngine& engine, Root f) {
    return engine.Conjugate(f);
  });
}

WeightedDiagram WeightedDiagram::Restrict(
    absl::Span<const Literal> cube) const {
  return BuildOn(*this, [&](WeightedEngine& engine, Root f) {
    return MapByLiterals(engine, f, cube, {true, false, true, false},
                         {false, true, false, true});
  });
}

WeightedDiagram WeightedDiagram::SumOver(
    absl::Span<const Variable> variables) const {
  return BuildOn(*this, [&](WeightedEngine& engine, Root f) {
    const internal::SetArgument set(engine, variables);
    internal::Buffer<LocalMap> maps(engine.budget());
    for (Variable variable : set.variables)
      maps.push_back(
          {variable, {kOneWeight, kOneWeight, kOneWeight, kOneWeight}});
    return engine.Transform(f, maps);
  });
}

absl::StatusOr<Number> WeightedDiagram::Evaluate(
    const Assignment& assignment) const {
  if (ok() && assignment.size() != manager().variables()) {
    return absl::InvalidArgumentError(
        absl::StrCat("the assignment has ", assignment.size(),
                     " variables, and the manager ", manager().variables()));
  }
  return Evaluate([&](Variable variable) { return assignment[variable]; });
}

absl::StatusOr<Number> WeightedDiagram::Evaluate(
    absl::FunctionRef<bool(Variable)> assignment) const {
  return AskAbout(*this, [&](WeightedEngine& engine, Root f) {
    return engine.Evaluate(f, [&](Variable position) {
      const Variable variable = engine.layout().VariableAt(position);
      return variable != kPadding && assignment(variable);
    });
  });
}

absl::StatusOr<Number> WeightedDiagram::SquaredNorm() const {
  return AskAbout(*this, [](WeightedEngine& engine, Root f) {
    const Number norm =
        engine.MeanSquare(f) * Number::PowerOfTwo(engine.layout().variables());
    return engine.weights().field() == Field::kFloat ? norm.Rounded() : norm;
  });
}

absl::StatusOr<std::vector<Assignment>> WeightedDiagram::Sample(
    size_t count, uint64_t seed) const {
  return AskAbout(*this, [&](WeightedEngine& engine, Root f) {
    if (FactorOf(f) == kZeroWeight) {
      internal::StopWith(absl::FailedPreconditionError(
          "the function is 0 everywhere, so there is nothing to sample"));
    }
    const size_t each = sizeof(Assignment) + engine.positions() / 8 + 32;
    if (count > (size_t{1} << 50) / each) throw std::bad_alloc();
    const internal::MemoryCharge charge(engine.budget(), count * each);
    std::vector<Assignment> samples(count, Assignment(engine.positions()));
    Random random(seed);
    engine.Sample(f, random, samples);
    for (Assignment& sample : samples) engine.layout().SortByVariable(sample);
    return samples;
  });
}

absl::StatusOr<Number> WeightedDiagram::Mean() const {
  return AskAbout(*this, [](WeightedEngine& engine, Root f) {
    return engine.weights()[engine.Mean(f)];
  });
}

absl::StatusOr<Assignment> WeightedDiagram::Largest() const {
  return AskAbout(*this, [](WeightedEngine& engine, Root f) {
    Assignment assignment(engine.positions());
    if (FactorOf(f) != kZeroWeight) engine.FindLargest(f, assignment);
    engine.layout().SortByVariable(assignment);
    return assignment;
  });
}

absl::StatusOr<uint64_t> WeightedDiagram::CountNodes() const {
  return AskAbout(*this, [](WeightedEngine& engine, Root f) {
    return engine.CountNodes({f});
  });
}

absl::StatusOr<BddSize> BddSizeOf(const WeightedDiagram& function) {
  return AskAbout(function, [](WeightedEngine& engine, Root f) {
    RequireStructure(engine, Structure::kBdd);
    const ManagerStatistics stored = engine.Count({f});
    return BddSize{internal::weighted::WeightedLayers(
                       AsNodes(engine), internal::weighted::Edge::Of(f).target)
                       .Widths(),
                   stored.live_nodes, stored.live_bytes};
  });
}

absl::StatusOr<CflobddSize> CflobddSizeOf(const WeightedDiagram& function) {
  return AskAbout(function, [](WeightedEngine& engine, Root f) {
    RequireStructure(engine, Structure::kCflobdd);
    const auto& store = AsGroupings(engine).store();
    CflobddSize size = SizeOf(TakeInventory(engine, store, {HeadOf(f)}));
    size.shared_edges += store.exits(HeadOf(f));
    return size;
  });
}

}  // namespace cflobdd
