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
#include "base/budget.h"
#include "base/decomposition.h"
#include "base/order.h"
#include "base/value.h"
#include "base/variable.h"

namespace cflobdd {
namespace internal {
struct Access;

// Some cubes in a row, each as the end in which it differs from the one before.
struct CubeBatch {
  struct Change {
    uint32_t kept;
    uint32_t added;
  };

  std::vector<Change> cubes;
  std::vector<Literal> literals;   // The added ones, end to end.
  std::optional<Cube> next_start;  // Of the cube after these, if there is one.
  uint64_t reorderings = 0;        // Of the manager, when they were listed.
};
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

// What a variable's two values count for in a weighted count. A double converts
// exactly, and must be finite.
struct Weight {
  Variable variable;
  mpq_class if_false;
  mpq_class if_true;
};

// The live part of a manager is what its handles reach. The rest is garbage.
struct ManagerStatistics {
  uint64_t live_nodes = 0;  // Nodes and leaves of BDDs, or groupings.
  uint64_t live_bytes = 0;
  // With the garbage, but without tables and caches.
  uint64_t stored_bytes = 0;
  // These three count from the making of the manager.
  uint64_t collections = 0;
  uint64_t cache_lookups = 0;
  uint64_t cache_hits = 0;
};

struct ManagerOptions {
  // Managers may share a budget. Without one there is no limit.
  std::shared_ptr<Budget> budget;
  // How a CFLOBDD splits its variables. For a BDD it decides only the padding
  // that the quasi-reduced form has.
  Grammar grammar;
  // Garbage is not collected below this size, nor before storage has doubled.
  // 0 collects before every operation.
  size_t min_bytes_to_collect = size_t{1} << 20;
  // The order in which diagrams read the variables, by default 0, 1, 2, and so
  // on. The grammar spans all its positions, padding included.
  Order order;
  // One for each variable. By default they are called x0, x1, and so on.
  std::vector<std::string> names;
};

// Owns diagrams over some variables. A copy refers to the same diagrams, which
// live until the last manager or handle is gone. A manager and its handles
// belong to one thread at a time; other managers are independent.
//
// reorder/dynamic.h can change the order and add variables. A variable keeps
// its number when it moves. Only what shows a diagram's structure speaks of
// positions instead: graphs, quasi-reduced BDDs, groupings, mocks and SDDs.
template <typename Engine>
class Manager {
 public:
  using Handle = Diagram<Engine>;

  // Takes time in proportion to the decomposition's shapes, not its variables.
  explicit Manager(uint64_t variables, const ManagerOptions& options = {});

  // Not OK if the options do not suit the variables. Every handle then fails.
  const absl::Status& status() const { return status_; }

  // The function that has this value everywhere.
  Handle Constant(Value value) const;
  // The constants 0 and 1.
  Handle False() const { return Constant(0); }
  Handle True() const { return Constant(1); }
  // The function whose value is that of one variable. It takes a step for each
  // level, and fails if the manager has no such variable.
  Handle Projection(Variable variable) const;
  // The function that is 1 where all the literals hold. It takes about a step
  // for each, and fails if the cube gives one variable both values.
  Handle FromCube(absl::Span<const Literal> cube) const;

  // Prepare a list of variables, or a renaming, that is to be used often. Any
  // operation takes it in place of a plain list, and this manager checks, sorts
  // and translates it only once. An error shows when it is used.
  VariableSet MakeSet(absl::Span<const Variable> variables) const;
  VariableMap MakeMap(absl::Span<const Renaming> renaming) const;

  // It takes time linear in the live part.
  absl::StatusOr<ManagerStatistics> Statistics() const;

  // Frees everything that no handle reaches, and the caches, in time linear in
  // all that the manager holds. Operations do this themselves when it pays.
  void CollectGarbage() const;

  // The position at which a variable is read, and the variable with a name. A
  // name that several variables have is an error.
  absl::StatusOr<Variable> PositionOf(Variable variable) const;
  absl::StatusOr<Variable> VariableNamed(absl::string_view name) const;

  // What the manager has now. These require status().ok(). The order is empty
  // if it is 0, 1, 2, and so on, and the names are if none were given.
  Variable variables() const;
  const Decomposition& decomposition() const;
  const std::shared_ptr<Budget>& budget() const;
  const Order& order() const;
  const std::vector<std::string>& names() const;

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
// managers, or a variable that the manager lacks, are an InvalidArgument error.
// Any operation may also reach a limit of the manager's budget.
//
// The costs below are for BDDs, with |f| for the nodes of this function and |g|
// for those of the other. They are worst cases, and caches make the usual cost
// much lower. For CFLOBDDs read edges, but beware: any operation that
// merges exits, even one Restrict or one AND, can
// make a CFLOBDD exponentially larger. docs/operation_costs.md has an example.
//
// Boolean operations read every value other than zero as true, and give the
// integers 0 and 1. A model is an assignment whose value is true. The "first"
// and the "last" variable are so in the manager's order.
template <typename Engine>
class Diagram {
 public:
  // A failed handle.
  Diagram() = default;
  // A handle that has failed for this reason, which must not be OK.
  explicit Diagram(absl::Status failure);

  // These take constant time, and never copy the diagram.
  Diagram(const Diagram& other);
  Diagram(Diagram&& other) noexcept = default;
  Diagram& operator=(Diagram other) noexcept;
  ~Diagram();

  // Whether the handle holds a function, and if it does not, why.
  bool ok() const { return engine_ != nullptr; }
  absl::Status status() const;
  // The manager that owns the function. That of a failed handle is not OK.
  Manager<Engine> manager() const { return {engine_, status()}; }

  // Whether two handles are the same function, in constant time. A failed
  // handle or a second manager leaves no right answer, and aborts the program;
  // Equals returns an error instead.
  bool operator==(const Diagram& other) const;
  absl::StatusOr<bool> Equals(const Diagram& other) const;
  // Whether every model of this function is a model of the other. It costs
  // |f|·|g| on CFLOBDDs too, and far less if a counterexample comes early.
  absl::StatusOr<bool> Implies(const Diagram& other) const;
  // The value of a constant function, in constant time. Empty for any other,
  // and after a failure.
  std::optional<Value> AsConstant() const;

  // Handles can be keys of hash tables, through absl::Hash or std::hash. As for
  // ==, all keys of one table must be OK and of one manager.
  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, const Diagram& f) {
    return Hash::combine(std::move(hash), f.Serial());
  }

  // The function whose value on each assignment x is op(f(x), g(x)), where f is
  // this function and g the other. It costs |f|·|g|.
  Diagram Apply(BooleanOp op, const Diagram& other) const;
  // The same for arithmetic. It is an OutOfRange error if some assignment gives
  // an integer overflow, or an integer division by zero.
  Diagram Apply(ArithmeticOp op, const Diagram& other) const;
  // The same for an operator of your own, which may fail. It may be asked for
  // the same pair of values more than once.
  Diagram Apply(BinaryFunction function, const Diagram& other) const;
  // The function whose value on x is function(f(x)). It costs |f|, and fails if
  // `function` does.
  Diagram Map(UnaryFunction function) const;
  // 1 where this function is 0, and 0 elsewhere. It costs |f|.
  Diagram Not() const;
  // The difference of two sets: the models of this function that the other one
  // lacks. It costs one Apply.
  Diagram Without(const Diagram& other) const {
    return Apply(BooleanOp::kFirstAndNot, other);
  }
  // The value of `then` on this function's models, else that of `otherwise`.
  // It costs the product of the three sizes.
  Diagram IfThenElse(const Diagram& then, const Diagram& otherwise) const;
  // A function that has this one's values on the models of `care`, and
  // elsewhere whatever helps to make it small. It is never larger than this
  // one, and reads no further variable, but the two kinds of diagram may choose
  // differently. It costs an Exists on `care`, and one Apply.
  Diagram Simplify(const Diagram& care) const;

  // The function with each of the cube's variables fixed to its value there. It
  // costs |f|, and fails if the cube gives one variable both values.
  Diagram Restrict(absl::Span<const Literal> cube) const;
  // 1 where some values of these variables make the function true, else 0. So
  // (x0 & x1).Exists({0}) is x1. Each variable may square the size.
  Diagram Exists(absl::Span<const Variable> variables) const;
  // 1 where all values of these variables make it true, at the same cost.
  Diagram ForAll(absl::Span<const Variable> variables) const;
  // The sum, the least and the greatest of the values over all values of these
  // variables. So (x0 + x1).SumOver({0}) is 1 + 2·x1. The variables are taken
  // from the last one up, which decides the rounding and any overflow. Each may
  // square the size, and on a CFLOBDD each takes a pass of its own.
  Diagram SumOver(absl::Span<const Variable> variables) const;
  Diagram MinOver(absl::Span<const Variable> variables) const;
  Diagram MaxOver(absl::Span<const Variable> variables) const;
  // (*this & other).Exists(variables), at no more than the cost of those two.
  Diagram RelationalProduct(const Diagram& other,
                            absl::Span<const Variable> variables) const;
  // The states that one step of a relation leads to from this function's
  // models, and those from which it leads to them. Each pair is `from` a
  // variable of the present state `to` the same of the next. States are given
  // and returned over the present ones. A variable that is in no pair keeps its
  // value, and one that is in two is an error. Each costs a RelationalProduct
  // and a Rename.
  Diagram Image(const Diagram& relation,
                absl::Span<const Renaming> pairs) const;
  Diagram Preimage(const Diagram& relation,
                   absl::Span<const Renaming> pairs) const;
  // Puts the truth value of `replacement` in the place of a variable. It costs
  // two restrictions and one IfThenElse.
  Diagram Compose(Variable variable, const Diagram& replacement) const;
  // The same for several variables at once, so that none is replaced inside
  // another's replacement. A variable may be listed only once. It costs one
  // IfThenElse for each node.
  Diagram ComposeAll(
      absl::Span<const std::pair<Variable, Diagram>> replacements) const;
  // Replaces variables by others, all at once. Targets may be in any order, and
  // may coincide, but a variable with two targets is an error. A renaming that
  // changes the variables' sequence can make the result exponentially larger.
  Diagram Rename(absl::Span<const Renaming> renaming) const;

  // The first variable that the function depends on. For a constant it is the
  // manager's number of variables, which comes after them all.
  absl::StatusOr<Variable> TopVariable() const;
  // The function with that variable fixed to 0, and to 1. A constant gives
  // itself. On a BDD these are the root's children, and take constant time.
  Diagram Low() const { return Cofactor(false); }
  Diagram High() const { return Cofactor(true); }
  // The nodes and leaves of the reduced BDD, or the groupings of the CFLOBDD.
  // It costs |f|. SizeOf has the paper's measures.
  absl::StatusOr<uint64_t> CountNodes() const;

  // The variables that the function depends on, ascending. It costs |f|, plus
  // their number.
  absl::StatusOr<std::vector<Variable>> Support() const;
  // The value on an assignment, found by following one path. It fails unless
  // the assignment has as many variables as the manager.
  absl::StatusOr<Value> Evaluate(const Assignment& assignment) const;
  // The same, asking only for the variables that the path reads.
  absl::StatusOr<Value> Evaluate(
      absl::FunctionRef<bool(Variable)> assignment) const;

  // The number of models over the manager's variables. Padding adds no factor.
  // It costs |f| operations on numbers with up to one bit for each variable.
  absl::StatusOr<mpz_class> CountModels() const;
  // Its logarithm, for counts too long to write down: rounded, and -infinity
  // for no model. It costs |f|.
  absl::StatusOr<double> Log2Models() const;
  // The number of assignments to these variables that are part of some model.
  // If the function reads others too, it costs an Exists on those.
  absl::StatusOr<mpz_class> CountModelsOver(
      absl::Span<const Variable> variables) const;
  // The sum over all models of the product of their variables' weights,
  // exactly. A variable may be listed once, and otherwise has the weights 1
  // and 1. It costs |f| operations on fractions as long as all the weights
  // together. On a CFLOBDD a grouping counts again at each place that has
  // weights.
  absl::StatusOr<mpq_class> CountWeighted(
      absl::Span<const Weight> weights) const;
  // The same on short numbers, each rounded to GMP's default precision of at
  // least 64 bits. They neither overflow nor underflow; get_d() gives a double.
  absl::StatusOr<mpf_class> EstimateWeighted(
      absl::Span<const Weight> weights) const;
  // One entry for each value that the function takes, ascending. It costs about
  // as much as CountModels.
  absl::StatusOr<std::vector<ValueCount>> CountByValue() const;

  // The first of Cubes(), or nothing if there is no model.
  absl::StatusOr<std::optional<Cube>> Witness() const;
  // The function whose only model is this one's first, counting in binary from
  // all zeros. It is false if there is no model. It takes a step for each of
  // the manager's variables.
  Diagram OneModel() const;
  // The same, but it fixes only these variables, and leaves the others free.
  Diagram OneModelOver(absl::Span<const Variable> variables) const;
  // Disjoint cubes that cover the models, found one at a time. They are the
  // paths of the reduced BDD, 0-branches first, for either kind of diagram.
  // There can be exponentially many.
  CubeEnumerator<Engine> Cubes() const { return CubeEnumerator<Engine>(*this); }
  // Independent and exactly uniform models. Fails if there is no model. It
  // counts the models once, and then follows one path for each sample.
  absl::StatusOr<std::vector<Assignment>> Sample(size_t count,
                                                 uint64_t seed) const;

  // Short forms of Not and Apply.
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
  // These five are arithmetic. In CUDD, + is "or" and - is the difference of
  // sets, as - is in BuDDy. Here 0 - 1 is -1, which is true, so a loop that
  // waits for `f - g` to be false may never end. Write `f | g` and
  // `f.Without(g)`.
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
  friend Diagram operator%(const Diagram& f, const Diagram& g) {
    return f.Apply(ArithmeticOp::kRemainder, g);
  }
  Diagram& operator&=(const Diagram& other) { return *this = *this & other; }
  Diagram& operator|=(const Diagram& other) { return *this = *this | other; }
  Diagram& operator^=(const Diagram& other) { return *this = *this ^ other; }
  Diagram& operator+=(const Diagram& other) { return *this = *this + other; }

 private:
  friend internal::Access;
  friend std::hash<Diagram>;

  Diagram Cofactor(bool value) const;
  uint64_t Serial() const;

  std::shared_ptr<Engine> engine_;  // Null after a failure.
  uint32_t slot_ = 0;               // In the engine's table of roots.
  absl::Status failure_;
};

// The same as ~f. It is a function, and not a test of whether f has failed.
template <typename Engine>
Diagram<Engine> operator!(const Diagram<Engine>& f) {
  return f.Not();
}

// Finds the cubes of a function one at a time. The manager may be used between
// calls. If its order changes, further cubes cover the models that are left.
template <typename Engine>
class CubeEnumerator {
 public:
  explicit CubeEnumerator(Diagram<Engine> function)
      : function_(std::move(function)) {}

  // The next cube, or nothing after the last. A failed call can be repeated.
  absl::StatusOr<std::optional<Cube>> Next();

 private:
  absl::Status Refill();

  Diagram<Engine> function_;
  internal::CubeBatch batch_ = {{}, {}, Cube()};
  size_t taken_cubes_ = 0;
  size_t taken_literals_ = 0;
  Cube last_;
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

template <typename Engine>
struct std::hash<cflobdd::Diagram<Engine>> {
  size_t operator()(const cflobdd::Diagram<Engine>& f) const {
    return f.Serial();
  }
};

#endif  // CFLOBDD_BASE_DIAGRAM_H_
