// The interface that BDDs and CFLOBDDs share. Use it through the names in
// bdd/bdd.h and cflobdd/cflobdd.h:
//
//   CflobddManager manager(3);
//   Cflobdd f = manager.Projection(0) & ~manager.Projection(2);
//   absl::StatusOr<mpz_class> models = f.CountModels();

#ifndef CFLOBDD_BASE_DIAGRAM_H_
#define CFLOBDD_BASE_DIAGRAM_H_

#include <gmpxx.h>

#include <concepts>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "base/budget.h"
#include "base/decomposition.h"
#include "base/value.h"
#include "base/variable.h"

namespace cflobdd {
namespace internal {
struct Access;
}  // namespace internal

template <typename Engine>
class Diagram;
template <typename Engine>
class CubeEnumerator;

// A user's operator on terminals. It must depend on its arguments alone, and
// must not use the manager. An error that it returns becomes the result.
using UnaryFunction = absl::FunctionRef<absl::StatusOr<Value>(Value)>;
using BinaryFunction = absl::FunctionRef<absl::StatusOr<Value>(Value, Value)>;

// How many assignments give one value.
struct ValueCount {
  Value value;
  mpz_class count;

  friend bool operator==(const ValueCount&, const ValueCount&) = default;
};

struct ManagerOptions {
  // Managers may share a budget. Without one there is no limit.
  std::shared_ptr<Budget> budget;
  // How a CFLOBDD splits its variables. For a BDD it decides only the padding
  // that the quasi-reduced form has.
  Grammar grammar;
  // Garbage is collected when storage has at least doubled, but not below this
  // size. 0 collects before every operation.
  size_t min_bytes_to_collect = size_t{1} << 20;
};

// Owns diagrams over a fixed number of variables. A copy refers to the same
// diagrams, which live until the last manager or handle is gone. A manager and
// its handles belong to one thread at a time; other managers are independent.
template <typename Engine>
class Manager {
 public:
  using Handle = Diagram<Engine>;

  explicit Manager(uint64_t variables, const ManagerOptions& options = {});

  // Not OK if the grammar cannot span the variables. Every handle then fails.
  const absl::Status& status() const { return status_; }

  Handle Constant(Value value) const;
  Handle False() const { return Constant(0); }
  Handle True() const { return Constant(1); }
  // The function whose value is that of one variable.
  Handle Projection(Variable variable) const;

  // Frees everything that no handle reaches, and the caches.
  void CollectGarbage() const;

  // These three require status().ok().
  Variable variables() const;
  const Decomposition& decomposition() const;
  const std::shared_ptr<Budget>& budget() const;

 private:
  friend Handle;
  friend internal::Access;
  Manager(std::shared_ptr<Engine> engine, absl::Status status)
      : engine_(std::move(engine)), status_(std::move(status)) {}

  std::shared_ptr<Engine> engine_;
  absl::Status status_;
};

// A handle on a function from assignments to values: cheap to copy, and safe to
// keep for any length of time.
//
// An operation that fails returns a failed handle, and leaves the manager and
// all other handles as they were. A failed operand fails the result in the same
// way, so one check at the end of a computation is enough. Operands from two
// managers are an InvalidArgument error.
//
// Boolean operations read every value other than zero as true, and give the
// integers 0 and 1. A model is an assignment whose value is true.
template <typename Engine>
class Diagram {
 public:
  // A failed handle.
  Diagram() = default;
  // A handle that has failed for this reason, which must not be OK.
  explicit Diagram(absl::Status failure);

  Diagram(const Diagram& other);
  Diagram(Diagram&& other) noexcept = default;
  Diagram& operator=(Diagram other) noexcept;
  ~Diagram();

  bool ok() const { return engine_ != nullptr; }
  absl::Status status() const;
  Manager<Engine> manager() const { return {engine_, status()}; }

  // Whether two handles are the same function, in constant time. A failed
  // handle or a second manager leaves no right answer, and aborts the program;
  // Equals returns an error instead.
  bool operator==(const Diagram& other) const;
  absl::StatusOr<bool> Equals(const Diagram& other) const;
  // Whether every model of this function is a model of the other.
  absl::StatusOr<bool> Implies(const Diagram& other) const;
  // The value of a constant function. Empty for any other, and after a failure.
  std::optional<Value> AsConstant() const;

  Diagram Apply(BooleanOp op, const Diagram& other) const;
  Diagram Apply(ArithmeticOp op, const Diagram& other) const;
  Diagram Apply(BinaryFunction function, const Diagram& other) const;
  Diagram Map(UnaryFunction function) const;
  Diagram Not() const;
  // The value of `then` on this function's models, else that of `otherwise`.
  Diagram IfThenElse(const Diagram& then, const Diagram& otherwise) const;

  // Fixes the cube's variables.
  Diagram Restrict(absl::Span<const Literal> cube) const;
  Diagram Exists(absl::Span<const Variable> variables) const;
  Diagram ForAll(absl::Span<const Variable> variables) const;
  // (*this & other).Exists(variables).
  Diagram RelationalProduct(const Diagram& other,
                            absl::Span<const Variable> variables) const;
  // Puts the truth value of `replacement` in the place of a variable.
  Diagram Compose(Variable variable, const Diagram& replacement) const;
  // Replaces variables by others, all at once. Targets may be in any order, and
  // may coincide.
  Diagram Rename(absl::Span<const Renaming> renaming) const;

  // The variables that the function depends on, ascending.
  absl::StatusOr<std::vector<Variable>> Support() const;
  // The value on an assignment to all of the manager's variables.
  absl::StatusOr<Value> Evaluate(const Assignment& assignment) const;
  // The same, asking only for the variables that the path reads.
  absl::StatusOr<Value> Evaluate(
      absl::FunctionRef<bool(Variable)> assignment) const;

  // Counts are over the manager's variables. Padding adds no factor.
  absl::StatusOr<mpz_class> CountModels() const;
  // For counts too long to write down: rounded, and -infinity for no model.
  absl::StatusOr<double> Log2Models() const;
  // One entry for each value that the function takes, ascending.
  absl::StatusOr<std::vector<ValueCount>> CountByValue() const;

  // The first of Cubes(), or nothing if there is no model.
  absl::StatusOr<std::optional<Cube>> Witness() const;
  // Disjoint cubes that cover the models, found one at a time. They are the
  // paths of the reduced BDD, 0-branches first, for either kind of diagram.
  CubeEnumerator<Engine> Cubes() const { return CubeEnumerator<Engine>(*this); }
  // Independent and exactly uniform models. Fails if there is no model.
  absl::StatusOr<std::vector<Assignment>> Sample(size_t count,
                                                 uint64_t seed) const;

  friend Diagram operator~(const Diagram& f) { return f.Not(); }
  friend Diagram operator&(const Diagram& f, const Diagram& g) {
    return f.Apply(BooleanOp::kAnd, g);
  }
  friend Diagram operator|(const Diagram& f, const Diagram& g) {
    return f.Apply(BooleanOp::kOr, g);
  }
  friend Diagram operator^(const Diagram& f, const Diagram& g) {
    return f.Apply(BooleanOp::kXor, g);
  }
  friend Diagram operator+(const Diagram& f, const Diagram& g) {
    return f.Apply(ArithmeticOp::kPlus, g);
  }
  friend Diagram operator-(const Diagram& f, const Diagram& g) {
    return f.Apply(ArithmeticOp::kMinus, g);
  }
  friend Diagram operator*(const Diagram& f, const Diagram& g) {
    return f.Apply(ArithmeticOp::kTimes, g);
  }
  friend Diagram operator/(const Diagram& f, const Diagram& g) {
    return f.Apply(ArithmeticOp::kDivide, g);
  }
  Diagram& operator&=(const Diagram& other) { return *this = *this & other; }
  Diagram& operator|=(const Diagram& other) { return *this = *this | other; }
  Diagram& operator^=(const Diagram& other) { return *this = *this ^ other; }
  Diagram& operator+=(const Diagram& other) { return *this = *this + other; }

 private:
  friend internal::Access;

  std::shared_ptr<Engine> engine_;  // Null after a failure.
  uint32_t slot_ = 0;               // In the engine's table of roots.
  absl::Status failure_;
};

// Finds the cubes of a function one at a time. The manager may be used between
// calls.
template <typename Engine>
class CubeEnumerator {
 public:
  explicit CubeEnumerator(Diagram<Engine> function)
      : function_(std::move(function)) {}

  // The next cube, or nothing after the last. A failed call can be repeated.
  absl::StatusOr<std::optional<Cube>> Next();

 private:
  Diagram<Engine> function_;
  Cube prefix_;  // How the next cube starts.
  bool done_ = false;
};

// What generic code may ask of a manager and its handles.
template <typename M>
concept DiagramManager = std::regular<typename M::Handle> &&
    requires(const M manager, const typename M::Handle f, Variable variable,
             Value value, std::vector<Variable> set, Cube cube,
             std::vector<Renaming> renaming) {
  { manager.variables() } -> std::same_as<Variable>;
  { manager.Constant(value) } -> std::same_as<typename M::Handle>;
  { manager.Projection(variable) } -> std::same_as<typename M::Handle>;
  { f.Apply(BooleanOp::kAnd, f) } -> std::same_as<typename M::Handle>;
  { f.Apply(ArithmeticOp::kPlus, f) } -> std::same_as<typename M::Handle>;
  { f.IfThenElse(f, f) } -> std::same_as<typename M::Handle>;
  { f.Restrict(cube) } -> std::same_as<typename M::Handle>;
  { f.Exists(set) } -> std::same_as<typename M::Handle>;
  { f.Compose(variable, f) } -> std::same_as<typename M::Handle>;
  { f.Rename(renaming) } -> std::same_as<typename M::Handle>;
  { f.CountModels() } -> std::same_as<absl::StatusOr<mpz_class>>;
  { f.status() } -> std::same_as<absl::Status>;
};

}  // namespace cflobdd

#endif  // CFLOBDD_BASE_DIAGRAM_H_
