// Small entries do not make a small matrix. On n qubits, Grover's diffusion is
// within 2^(1-n) of the identity in each entry, and yet it negates one vector.
// So floats are judged by the operator norm, which is the most that a matrix
// stretches any vector.

#include "quantum/internal/closeness.h"

#include <cmath>
#include <vector>

#include "base/order.h"
#include "quantum/internal/branches.h"
#include "weighted/internal/access.h"

namespace cflobdd::internal::quantum {
namespace {

using weighted::WeightedAccess;
using weighted::WeightedEngine;

constexpr double kMostDistance = 1e-9;

// The function must not be zero.
double Log2OfLargest(const WeightedDiagram& f) {
  return ValueOrStop(f.Evaluate(ValueOrStop(f.Largest()))).Log2Magnitude();
}

// Two bounds on the norm are tried. One is the root of the sum of all squares.
// The other is the geometric mean of the largest sum of magnitudes in a row and
// in a column.
bool HasBoundWithin(const WeightedDiagram& f, double log2_most) {
  if (ValueOrStop(f.SquaredNorm()).Log2Magnitude() <= 2 * log2_most)
    return true;
  const WeightedDiagram magnitudes =
      WeightedAccess::Build(f.manager(), [&](WeightedEngine& engine) {
        return engine.Magnitude(WeightedAccess::RootOf(f));
      });
  std::vector<Variable> rows, columns;
  for (Variable v = 0; v < f.manager().variables(); ++v)
    (v % 2 == 0 ? rows : columns).push_back(v);
  return Log2OfLargest(magnitudes.SumOver(rows)) +
             Log2OfLargest(magnitudes.SumOver(columns)) <=
         2 * log2_most;
}

// `expected` has the entry 1 in its first row and column.
bool IsPhaseTimes(const WeightedDiagram& unitary,
                  const WeightedDiagram& expected) {
  const Number phase =
      ValueOrStop(unitary.Evaluate([](Variable) { return false; }));
  // Rounding lets the length drift a little, but a large drift is no phase.
  if (std::abs(phase.Log2Magnitude()) > 1e-3) return false;
  const WeightedDiagram turned = OkOrStop(phase * expected);
  if (unitary == turned) return true;
  if (unitary.manager().field() != Field::kFloat) return false;
  const double log2_most = std::log2(kMostDistance);
  const WeightedDiagram error = unitary - turned;
  if (ValueOrStop(error.Factor()).IsZero()) return true;
  // The norm is at least the largest entry, which is quick to find.
  return Log2OfLargest(error) <= log2_most && HasBoundWithin(error, log2_most);
}

// For each qubit of the result, where it comes from if the matrix is a
// permutation. Each probe gives one bit of all those numbers.
Order SourcesOf(const QubitSpace& space, const WeightedDiagram& unitary) {
  Order sources(space.qubits());
  for (Variable bit = 1; bit < space.qubits(); bit *= 2) {
    Cube column;
    for (Variable qubit = 0; qubit < space.qubits(); ++qubit)
      column.push_back({2 * qubit + 1, (qubit & bit) != 0});
    const Assignment entry = ValueOrStop(unitary.Restrict(column).Largest());
    for (Variable qubit = 0; qubit < space.qubits(); ++qubit)
      sources[qubit] |= entry[size_t{2} * qubit] ? bit : 0;
  }
  return sources;
}

}  // namespace

bool IsIdentityUpToPhase(const QubitSpace& space,
                         const WeightedDiagram& unitary) {
  return IsPhaseTimes(unitary, OkOrStop(space.Identity().diagram()));
}

bool IsPermutationUpToPhase(const QubitSpace& space,
                            const WeightedDiagram& unitary) {
  const Order sources = SourcesOf(space, unitary);
  if (!ValidateOrder(sources, space.qubits()).ok()) return false;
  if (sources == IdentityOrder(space.qubits()))
    return IsIdentityUpToPhase(space, unitary);
  const WeightedManager& manager = space.manager();
  WeightedDiagram permutation = manager.Constant(1);
  for (Variable qubit = space.qubits(); qubit-- > 0;) {
    const auto both = [&](bool value) {
      return manager.FromCube(
          {{2 * qubit, value}, {2 * sources[qubit] + 1, value}});
    };
    permutation = OkOrStop(permutation * (both(false) + both(true)));
  }
  return IsPhaseTimes(unitary, permutation);
}

}  // namespace cflobdd::internal::quantum
