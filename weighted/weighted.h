// Weighted BDDs and weighted CFLOBDDs. A function's value is one factor times
// the weights along its path, so parts that differ only by a factor are shared.
// docs/weighted.md introduces them.
//
//   const WeightedCflobddManager manager(2);
//   const WeightedDiagram f = manager.FromTable({2, 6, -1, -3});
//   absl::StatusOr<Number> total = f.SumOver({0, 1}).Evaluate({false, false});
//
// Budgets, garbage collection, threads and failed handles are as in
// base/diagram.h. A weight takes 48 bytes, and more if it is long or a sum. A
// BDD node takes 16, or 32 with a weight other than 0 and 1.

#ifndef CFLOBDD_WEIGHTED_WEIGHTED_H_
#define CFLOBDD_WEIGHTED_WEIGHTED_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/strings/string_view.h"
#include "absl/types/span.h"
#include "base/diagram.h"
#include "bdd/bdd.h"
#include "bdd/quasi_reduced.h"
#include "cflobdd/cflobdd.h"
#include "weighted/number.h"

namespace cflobdd {
namespace internal::weighted {
class WeightedEngine;
struct WeightedAccess;
}  // namespace internal::weighted

class WeightedDiagram;

enum class Structure { kBdd, kCflobdd };

// The weight that a terminal value stands for. An error becomes the result.
using WeightOfValue = absl::FunctionRef<absl::StatusOr<Number>(Value)>;

// Owns weighted diagrams of one structure, over one field.
//
// With Field::kFloat, a new weight within 2^-40 of a stored one, relative to
// that one's magnitude, is replaced by it. A sum is 0 only if one operand is
// that near to the negative of the other. So no weight becomes 0 for being
// small, but equal functions may get different handles.
class WeightedManager {
 public:
  WeightedManager(Structure structure, uint64_t variables, Field field,
                  const ManagerOptions& options = {});

  // Not OK if the options do not suit the variables. Every handle then fails.
  const absl::Status& status() const { return manager_.status(); }

  // Any number that is given to a manager must lie in its field. A manager of
  // floats rounds exact ones.
  WeightedDiagram Constant(const Number& value) const;
  // 1 where the variable is 1, and else 0.
  WeightedDiagram Projection(Variable variable) const;
  // 1 where all the literals hold, and else 0.
  WeightedDiagram FromCube(absl::Span<const Literal> cube) const;
  // From the values on all 2^n assignments, with variable 0 as the highest bit
  // of the index. It fails in a manager with an order.
  WeightedDiagram FromTable(absl::Span<const Number> table) const;

  // The same function from an unweighted diagram. By default each value is its
  // own weight. These fail unless the manager has every variable that the
  // function depends on. Between CFLOBDDs of one decomposition they work on the
  // groupings, and otherwise they go through a weighted BDD.
  WeightedDiagram From(const Bdd& function,
                       WeightOfValue weight_of = Number::Exactly) const;
  WeightedDiagram From(const QuasiReducedBdd& function,
                       WeightOfValue weight_of = Number::Exactly) const;
  WeightedDiagram From(const Cflobdd& function,
                       WeightOfValue weight_of = Number::Exactly) const;
  // The same from another weighted manager. From a BDD to a CFLOBDD this is Φ,
  // which does no arithmetic, and takes as long as ToCflobdd without weights.
  // The other way round the result can be exponentially larger. Both managers
  // must have the same order.
  WeightedDiagram From(const WeightedDiagram& function) const;

  // As for the unweighted managers. The live bytes leave out the weights.
  absl::StatusOr<ManagerStatistics> Statistics() const;
  void CollectGarbage() const;

  // What the manager was made with. These require status().ok().
  Structure structure() const;
  Field field() const;
  Variable variables() const;
  const Decomposition& decomposition() const;
  const std::shared_ptr<Budget>& budget() const;
  const Order& order() const;
  const std::vector<std::string>& names() const;

  // As for the unweighted managers. The order never changes.
  absl::StatusOr<Variable> PositionOf(Variable variable) const;
  absl::StatusOr<Variable> VariableNamed(absl::string_view name) const;

 private:
  friend WeightedDiagram;
  friend internal::weighted::WeightedAccess;
  explicit WeightedManager(Manager<internal::weighted::WeightedEngine> manager)
      : manager_(std::move(manager)) {}

  Manager<internal::weighted::WeightedEngine> manager_;
};

class WeightedBddManager : public WeightedManager {
 public:
  explicit WeightedBddManager(uint64_t variables,
                              Field field = Field::kRational,
                              const ManagerOptions& options = {})
      : WeightedManager(Structure::kBdd, variables, field, options) {}
};

class WeightedCflobddManager : public WeightedManager {
 public:
  explicit WeightedCflobddManager(uint64_t variables,
                                  Field field = Field::kRational,
                                  const ManagerOptions& options = {})
      : WeightedManager(Structure::kCflobdd, variables, field, options) {}
};

// A handle on a function from assignments to numbers. In the costs below, |f|
// is its nodes or edges, and each step is a few operations on weights.
class WeightedDiagram {
 public:
  // A failed handle, and one that has failed for this reason.
  WeightedDiagram() = default;
  explicit WeightedDiagram(absl::Status failure)
      : handle_(std::move(failure)) {}

  bool ok() const { return handle_.ok(); }
  absl::Status status() const { return handle_.status(); }
  WeightedManager manager() const { return WeightedManager(handle_.manager()); }

  // In constant time. With exact weights, equal functions are always equal
  // handles. As in base/diagram.h, == aborts where Equals gives an error.
  bool operator==(const WeightedDiagram& other) const {
    return handle_ == other.handle_;
  }
  absl::StatusOr<bool> Equals(const WeightedDiagram& other) const {
    return handle_.Equals(other.handle_);
  }
  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, const WeightedDiagram& f) {
    return Hash::combine(std::move(hash), f.handle_);
  }

  // The value of a constant function. Empty for any other, and after a failure.
  std::optional<Number> AsConstant() const;
  // The factor at the top, in constant time. It is the function's first value
  // other than 0, counting in binary, or else 0.
  absl::StatusOr<Number> Factor() const;
  // The function divided by that factor, unless it is 0, in constant time.
  WeightedDiagram WithoutFactor() const;

  // The sum at each assignment. It takes a step for each pair of nodes and each
  // ratio of their weights, so the result can be exponentially larger than
  // both operands.
  WeightedDiagram Plus(const WeightedDiagram& other) const;
  // The product at each assignment. It costs |f|·|g|.
  WeightedDiagram Times(const WeightedDiagram& other) const;
  // The function times a number, in one step.
  WeightedDiagram Scale(const Number& factor) const;
  // The complex conjugate of each value. It costs |f|.
  WeightedDiagram Conjugate() const;
  // The function with each of the cube's variables fixed to its value there.
  WeightedDiagram Restrict(absl::Span<const Literal> cube) const;
  // The sum over all values of these variables. It costs a Plus at each node
  // that reads one.
  WeightedDiagram SumOver(absl::Span<const Variable> variables) const;

  // The value on an assignment to all of the manager's variables.
  absl::StatusOr<Number> Evaluate(const Assignment& assignment) const;
  // The same, asking only for the variables that the path reads.
  absl::StatusOr<Number> Evaluate(
      absl::FunctionRef<bool(Variable)> assignment) const;
  // The sum of |f(x)|² over all assignments x. It costs |f|.
  absl::StatusOr<Number> SquaredNorm() const;
  // Independent assignments, each drawn in proportion to |f(x)|². Every choice
  // on the way has the precision of a double. Fails for the zero function.
  absl::StatusOr<std::vector<Assignment>> Sample(size_t count,
                                                 uint64_t seed) const;
  // The mean of f(x) over all assignments. It costs as much as SumOver, but
  // needs no list of the variables.
  absl::StatusOr<Number> Mean() const;
  // An assignment with the largest |f(x)|, as far as doubles can tell. It costs
  // |f|.
  absl::StatusOr<Assignment> Largest() const;
  // The nodes and leaves of the reduced BDD, or the groupings. It costs |f|.
  absl::StatusOr<uint64_t> CountNodes() const;

  friend WeightedDiagram operator+(const WeightedDiagram& f,
                                   const WeightedDiagram& g) {
    return f.Plus(g);
  }
  friend WeightedDiagram operator-(const WeightedDiagram& f,
                                   const WeightedDiagram& g) {
    return f.Plus(g.Scale(-1));
  }
  friend WeightedDiagram operator*(const WeightedDiagram& f,
                                   const WeightedDiagram& g) {
    return f.Times(g);
  }
  friend WeightedDiagram operator*(const Number& factor,
                                   const WeightedDiagram& f) {
    return f.Scale(factor);
  }

 private:
  friend internal::weighted::WeightedAccess;
  friend std::hash<WeightedDiagram>;
  explicit WeightedDiagram(Diagram<internal::weighted::WeightedEngine> handle)
      : handle_(std::move(handle)) {}

  Diagram<internal::weighted::WeightedEngine> handle_;
};

// The paper's sizes, counted as without weights. The zero function is a node at
// each depth where it occurs. Each fails for a diagram of the other structure.
absl::StatusOr<BddSize> BddSizeOf(const WeightedDiagram& function);
absl::StatusOr<CflobddSize> CflobddSizeOf(const WeightedDiagram& function);

// The terminal value that stands for a weight. An error becomes the result.
using ValueOfWeight = absl::FunctionRef<absl::StatusOr<Value>(const Number&)>;
inline absl::StatusOr<Value> OwnValue(const Number& weight) {
  return weight.ToValue();
}

// The unweighted diagram, which can be exponentially larger. By default, every
// value must be one that Number::ToValue accepts.
Bdd ToBdd(const WeightedDiagram& function, const BddManager& manager,
          ValueOfWeight value_of = OwnValue);
Cflobdd ToCflobdd(const WeightedDiagram& function,
                  const CflobddManager& manager,
                  ValueOfWeight value_of = OwnValue);

}  // namespace cflobdd

template <>
struct std::hash<cflobdd::WeightedDiagram> {
  size_t operator()(const cflobdd::WeightedDiagram& f) const {
    return std::hash<decltype(f.handle_)>()(f.handle_);
  }
};

#endif  // CFLOBDD_WEIGHTED_WEIGHTED_H_
