// A controlled gate is the matrix where the controls hold, plus the identity
// elsewhere. Writing it as I + P(U - I) would be shorter, but U - I has entries
// such as exp(iπ/2^500) - 1, by which exact numbers cannot divide.

#include "quantum/internal/gates.h"

#include <algorithm>
#include <array>

#include "absl/container/inlined_vector.h"
#include "base/internal/arguments.h"
#include "weighted/internal/access.h"

namespace cflobdd::internal::quantum {
namespace {

using cfl::Connection;
using cfl::GroupingId;
using cfl::GroupingStore;
using cfl::HeadOf;
using weighted::FactorOf;
using weighted::GroupingEngine;
using weighted::kOneWeight;
using weighted::kZeroVector;
using weighted::kZeroWeight;
using weighted::Linear;
using weighted::LinearAlgebra;
using weighted::LinearOperation;
using weighted::LocalMap;
using weighted::Term;
using weighted::UnitVector;
using weighted::WeightedEngine;
using weighted::WeightId;

using Entries = std::array<WeightId, 4>;

// The variables of a gate in ascending order, with the target among them.
struct PlacedGate {
  absl::InlinedVector<Literal, 5> literals;
  Variable target;
  Entries entries;
};

Entries Projector(bool value) {
  return {value ? kZeroWeight : kOneWeight, kZeroWeight, kZeroWeight,
          value ? kOneWeight : kZeroWeight};
}

Root ApplyToNodes(WeightedEngine& engine, Root f, const PlacedGate& gate) {
  absl::InlinedVector<LocalMap, 5> maps, projectors;
  for (const auto [variable, value] : gate.literals) {
    maps.push_back(
        {variable, variable == gate.target ? gate.entries : Projector(value)});
    if (variable != gate.target) projectors.push_back(maps.back());
  }
  const Root where_they_hold = engine.Transform(f, maps);
  if (projectors.empty()) return where_they_hold;
  const Root minus_one = engine.Constant(engine.weights().Intern(-1));
  const Root elsewhere =
      engine.Sum(engine.One(), engine.Transform(minus_one, projectors));
  return engine.Sum(where_they_hold, engine.Product(f, elsewhere));
}

class GroupingGate {
 public:
  explicit GroupingGate(GroupingEngine& engine)
      : engine_(engine), store_(engine.store()), algebra_(engine.algebra()) {}

  Root Run(Root f, const PlacedGate& gate) {
    const Part whole =
        PartOf(gate, engine_.decomposition().top(), 0, gate.literals);
    return engine_.Scale(Apply(HeadOf(f), whole).head().root(), FactorOf(f));
  }

 private:
  // What a gate has within a span, wherever that lies: 0 for nothing. At a leaf
  // it is a control's value or the four entries. Above, it is the two parts,
  // and whether the first has the target.
  using Part = LinearAlgebra::WordsId;

  Part PartOf(const PlacedGate& gate, ShapeId shape, Variable start,
              absl::Span<const Literal> literals) {
    if (literals.empty()) return {};
    if (shape == kLeafShape) {
      if (start != gate.target)
        return algebra_.words().Intern({literals[0].value});
      const auto [a, b, c, d] = gate.entries;
      return algebra_.words().Intern({Index(a), Index(b), Index(c), Index(d)});
    }
    const Shape& parts = engine_.parts(shape);
    const Variable middle = start + engine_.parts(parts.a).variables;
    const size_t in_a = CountBefore(literals, middle, &Literal::variable);
    return algebra_.words().Intern(
        {Index(PartOf(gate, parts.a, start, literals.first(in_a))),
         Index(PartOf(gate, parts.b, middle, literals.subspan(in_a))),
         start <= gate.target && gate.target < middle});
  }

  uint32_t Word(Part part, uint32_t i) const {
    return algebra_.words().at(part, i);
  }

  // For a part with only controls. The key is twice the exit, plus 1 where they
  // all hold.
  Linear Mark(GroupingId x, Part part) {
    if (part == Part{})
      return algebra_.WithKeys(x, [](uint32_t exit) { return 2 * exit + 1; });
    return algebra_.Remember(
        LinearOperation::kControls, Index(x), Index(part), [&] {
          if (store_[x].is_leaf()) {
            return algebra_.Decide([&](bool value) {
              const Term path = algebra_.Follow(x, value);
              return algebra_.Times(
                  path.factor,
                  UnitVector(2 * path.target + (value == Word(part, 0))));
            });
          }
          return algebra_.Join(
              store_.shape(x), Mark(store_[x].a, Part{Word(part, 0)}),
              [&](uint32_t key) {
                const Connection b = algebra_.ConnectionAt(x, key / 2);
                if (key % 2 == 0 || Word(part, 1) == 0) {
                  return algebra_.WithKeys(b.callee, [&](uint32_t exit) {
                    return 2 * store_[b.map][exit] + key % 2;
                  });
                }
                return algebra_.Substitute(
                    Mark(b.callee, Part{Word(part, 1)}), [&](uint32_t end) {
                      return UnitVector(2 * store_[b.map][end / 2] + end % 2);
                    });
              });
        });
  }

  // For a part with the target. The keys are the exits.
  Linear Apply(GroupingId x, Part part) {
    return algebra_.Remember(
        LinearOperation::kGate, Index(x), Index(part), [&] {
          if (store_[x].is_leaf()) {
            return algebra_.MapLeaf(
                x, {WeightId{Word(part, 0)}, WeightId{Word(part, 1)},
                    WeightId{Word(part, 2)}, WeightId{Word(part, 3)}});
          }
          const Part a{Word(part, 0)}, b{Word(part, 1)};
          return Word(part, 2) == 1 ? WithTargetInA(x, a, b)
                                    : WithTargetInB(x, a, b);
        });
  }

  Linear WithTargetInB(GroupingId x, Part in_a, Part in_b) {
    return algebra_.Join(
        store_.shape(x), Mark(store_[x].a, in_a), [&](uint32_t key) {
          const Connection b = algebra_.ConnectionAt(x, key / 2);
          return key % 2 == 0 ? algebra_.Returned(b)
                              : algebra_.Returned(Apply(b.callee, in_b), b.map);
        });
  }

  Linear WithTargetInA(GroupingId x, Part in_a, Part in_b) {
    const Linear applied = Apply(store_[x].a, in_a);
    if (in_b == Part{}) {
      return algebra_.Join(store_.shape(x), applied, [&](uint32_t middle) {
        return algebra_.Returned(algebra_.ConnectionAt(x, middle));
      });
    }
    // The controls come later, so the A-part carries both results along.
    const Linear without = algebra_.WithKeys(
        store_[x].a, [](uint32_t middle) { return 2 * middle; });
    const Linear with = algebra_.Substitute(
        applied, [](uint32_t middle) { return UnitVector(2 * middle + 1); });
    return algebra_.Join(
        store_.shape(x), algebra_.Add(without, with), [&](uint32_t key) {
          const Connection b = algebra_.ConnectionAt(x, key / 2);
          return algebra_.Substitute(Mark(b.callee, in_b), [&](uint32_t end) {
            return end % 2 == key % 2 ? UnitVector(store_[b.map][end / 2])
                                      : kZeroVector;
          });
        });
  }

  GroupingEngine& engine_;
  GroupingStore& store_;
  LinearAlgebra& algebra_;
};

PlacedGate Place(WeightedEngine& engine, const QubitMatrix& matrix,
                 Variable target, absl::Span<const Literal> controls) {
  PlacedGate gate = {{controls.begin(), controls.end()}, target};
  gate.literals.push_back({target, true});
  std::sort(gate.literals.begin(), gate.literals.end(),
            [](Literal a, Literal b) { return a.variable < b.variable; });
  engine.RequirePosition(gate.literals.back().variable);
  for (size_t i = 1; i < gate.literals.size(); ++i) {
    if (gate.literals[i - 1].variable == gate.literals[i].variable)
      StopWith(absl::InvalidArgumentError("a gate is given one qubit twice"));
  }
  for (size_t i = 0; i < 4; ++i)
    gate.entries[i] = engine.weights().Intern(matrix[i]);
  // A phase treats its controls and its target alike, and is cheapest with the
  // target last.
  const auto [a, b, c, d] = gate.entries;
  if (a == kOneWeight && b == kZeroWeight && c == kZeroWeight &&
      gate.literals.back().value)
    gate.target = gate.literals.back().variable;
  return gate;
}

}  // namespace

using weighted::WeightedAccess;

WeightedDiagram ApplyGate(const WeightedDiagram& f, const QubitMatrix& matrix,
                          Variable target, absl::Span<const Literal> controls) {
  return WeightedAccess::Build(f.manager(), [&](WeightedEngine& engine) {
    const PlacedGate gate = Place(engine, matrix, target, controls);
    const Root root = WeightedAccess::RootOf(f);
    if (FactorOf(root) == kZeroWeight) return root;
    return StructureOf(engine) == Structure::kBdd
               ? ApplyToNodes(engine, root, gate)
               : GroupingGate(AsGroupings(engine)).Run(root, gate);
  });
}

}  // namespace cflobdd::internal::quantum
