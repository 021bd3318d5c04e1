// Random functions, and the census of all small ones. Stored records name these
// by their parameters, so the order of the draws must never change.

#include <algorithm>
#include <array>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "base/internal/stop.h"
#include "families/define.h"

namespace cflobdd {
namespace {

// A full decision tree.
Definition ByTruthTable(Variable variables, Random random,
                        std::function<Value(uint32_t row, Random&)> value) {
  return ByLayers(variables, random,
                  {.width = [](Variable depth) { return uint32_t{1} << depth; },
                   .children =
                       [](Variable, uint32_t i, Random&) {
                         return Children{2 * i, 2 * i + 1};
                       },
                   .value = std::move(value)});
}

Definition Uniform(const Member& member) {
  const uint32_t values = member.whole("values");
  const double bias = member.real("bias");
  return ByTruthTable(
      member.whole("variables"), RandomFor(member),
      [=](uint32_t, Random& random) {
        // Every value other than 0 has the odds `bias` to 1 - `bias` against
        // it.
        const double others = bias * (values - 1);
        return Value(random.Fraction() * (others + (1 - bias)) < others
                         ? 1 + random.Below(values - 1)
                         : 0);
      });
}

absl::StatusOr<Definition> Census(const Member& member) {
  const Variable variables = member.whole("variables");
  const uint32_t table = member.whole("index");
  if (table >> (1 << variables) != 0) {
    return absl::InvalidArgumentError(
        absl::StrCat("census: there are only ", 1 << (1 << variables),
                     " functions of ", variables, " variables"));
  }
  return ByTruthTable(variables, Random(0), [table](uint32_t row, Random&) {
    return Value(table >> row & 1);
  });
}

using Clause = std::array<Literal, 3>;

// Those whose first variable comes last are first, so that a BDD grows at its
// top.
std::vector<Clause> DrawClauses(size_t count, Variable variables,
                                Random random) {
  std::vector<Clause> clauses(count);
  for (Clause& clause : clauses) {
    internal::CheckStop();
    for (auto literal = clause.begin(); literal != clause.end();) {
      *literal = {static_cast<Variable>(random.Below(variables)), random.Bit()};
      if (std::none_of(clause.begin(), literal, [&](Literal l) {
            return l.variable == literal->variable;
          }))
        ++literal;
    }
    std::sort(clause.begin(), clause.end(),
              [](Literal a, Literal b) { return a.variable < b.variable; });
  }
  std::stable_sort(clauses.begin(), clauses.end(),
                   internal::Stoppable([](const Clause& a, const Clause& b) {
                     return a[0].variable > b[0].variable;
                   }));
  return clauses;
}

Definition Cnf(const Member& member) {
  const Variable variables = member.whole("variables");
  const auto count =
      static_cast<size_t>(std::llround(member.real("density") * variables));
  return ByOperations(
      variables, [=, start = RandomFor(member)](const auto& manager) {
        auto formula = manager.True();
        for (const Clause& clause : DrawClauses(count, variables, start)) {
          if (!formula.ok()) break;
          auto any = manager.False();
          for (Literal l : clause)
            any = any.Apply(l.value ? BooleanOp::kOr : BooleanOp::kImpliedBy,
                            manager.Projection(l.variable));
          formula &= any;
        }
        return formula;
      });
}

// Towards the leaves a reduced BDD must narrow, which the reduction sees to.
Definition Layered(const Member& member) {
  const Variable variables = member.whole("variables");
  const uint32_t width = member.whole("width");
  const auto width_at = [=](Variable depth) {
    return depth == 0 ? 1 : depth == variables ? 2 : width;
  };
  return ByLayers(
      variables, RandomFor(member),
      {.width = width_at,
       .children =
           [=](Variable depth, uint32_t, Random& random) {
             const auto draw = [&] {
               return static_cast<uint32_t>(random.Below(width_at(depth + 1)));
             };
             return Children{draw(), draw()};
           },
       .value = [](uint32_t leaf, Random&) { return Value(leaf); }});
}

}  // namespace

std::vector<Family> RandomFamilies() {
  return {
      {.name = "uniform",
       .summary = "A random truth table over the values 0 to values - 1. "
                  "Against 0, each other value has the odds bias to 1 - bias.",
       .parameters = {{"variables", 0, 24},
                      {"bias", 0, 1, 0.5, false},
                      {"values", 2, 1 << 30, 2}},
       .define = Uniform,
       .is_random = true},
      {.name = "census",
       .summary = "The Boolean function whose truth table is the bits of "
                  "index, low bit first.",
       .parameters = {{"variables", 0, 4}, {"index", 0, 65535}},
       .define = Census},
      {.name = "cnf",
       .summary = "Random 3-CNF with density * variables clauses, each over "
                  "three distinct variables.",
       .parameters = {{"variables", 3, 65536}, {"density", 0, 64, 4.26, false}},
       .define = Cnf,
       .is_random = true},
      {.name = "layered",
       .summary = "A BDD with `width` nodes at each depth, whose children are "
                  "drawn at random, then reduced.",
       .parameters = {{"variables", 1, 1 << 20}, {"width", 1, 1 << 24, 64}},
       .define = Layered,
       .is_random = true},
  };
}

}  // namespace cflobdd
