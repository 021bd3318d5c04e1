// A stand-in for a manager that builds nothing, and notes which results each
// operation uses. That gives a family the structure of a circuit.
//
// It has every method of base/diagram.h, and tests/families/tracer_test.cc
// calls each. It cannot answer a question about a function, so a family that
// asks one has no such structure.

#ifndef CFLOBDD_FAMILIES_INTERNAL_TRACER_H_
#define CFLOBDD_FAMILIES_INTERNAL_TRACER_H_

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "base/diagram.h"
#include "base/order.h"

namespace cflobdd::internal::families {

class Tracer {
  using Variables = absl::Span<const Variable>;
  using Renamings = absl::Span<const Renaming>;
  template <typename T>
  using Answer = absl::StatusOr<T>;

 public:
  class Handle;

  // The variables as a walk from the built function meets them, and then the
  // others. Empty if `build` asks a question.
  static Order DepthFirstOrder(Variable variables,
                               absl::FunctionRef<Handle(const Tracer&)> build);

  Handle Constant(Value value) const;
  Handle False() const;
  Handle True() const;
  Handle Projection(Variable variable) const;
  Handle FromCube(absl::Span<const Literal> cube) const;

  static std::vector<Variable> MakeSet(Variables variables) {
    return {variables.begin(), variables.end()};
  }
  static std::vector<Renaming> MakeMap(Renamings renaming) {
    return {renaming.begin(), renaming.end()};
  }

  Variable variables() const { return variables_; }
  static absl::Status status() { return absl::OkStatus(); }
  static void CollectGarbage() {}
  static Answer<ManagerStatistics> Statistics() { GiveUp(); }
  static const Decomposition& decomposition() { GiveUp(); }
  static const std::shared_ptr<Budget>& budget() { GiveUp(); }

 private:
  using Operands = std::array<uint32_t, 3>;

  explicit Tracer(Variable variables) : variables_(variables) {}

  [[noreturn]] static void GiveUp();
  Handle Use(Operands operands) const;
  Order Walk(uint32_t root) const;

  Variable variables_;
  mutable std::vector<Operands> operations_;
};

class Tracer::Handle {
 public:
  Handle() = default;
  explicit Handle(const absl::Status& /*failure*/) { GiveUp(); }

  bool ok() const { return tracer_ != nullptr; }
  absl::Status status() const {
    return ok() ? absl::OkStatus() : absl::InvalidArgumentError("it is empty");
  }
  const Tracer& manager() const {
    if (!ok()) GiveUp();
    return *tracer_;
  }

  template <typename Op>
  Handle Apply(Op /*op*/, const Handle& other) const {
    return With(other);
  }
  Handle Without(const Handle& other) const { return With(other); }
  Handle IfThenElse(const Handle& then, const Handle& otherwise) const {
    return manager().Use({node_, otherwise.node_, then.node_});
  }
  Handle Simplify(const Handle& care) const { return With(care); }
  Handle RelationalProduct(const Handle& g, Variables) const { return With(g); }
  Handle Image(const Handle& g, Renamings) const { return With(g); }
  Handle Preimage(const Handle& g, Renamings) const { return With(g); }
  Handle Compose(Variable, const Handle& g) const { return With(g); }
  Handle ComposeAll(
      absl::Span<const std::pair<Variable, Handle>> replacements) const;

  // An operation with one operand changes nothing in the structure.
  template <typename Function>
  Handle Map(Function) const {
    return *this;
  }
  Handle Not() const { return *this; }
  Handle Restrict(absl::Span<const Literal>) const { return *this; }
  Handle Exists(Variables) const { return *this; }
  Handle ForAll(Variables) const { return *this; }
  Handle SumOver(Variables) const { return *this; }
  Handle MinOver(Variables) const { return *this; }
  Handle MaxOver(Variables) const { return *this; }
  Handle Rename(Renamings) const { return *this; }
  Handle Low() const { return *this; }
  Handle High() const { return *this; }
  Handle OneModel() const { return *this; }
  Handle OneModelOver(Variables) const { return *this; }

  Handle operator~() const { return *this; }
  Handle operator!() const { return *this; }
  Handle operator&(const Handle& other) const { return With(other); }
  Handle operator|(const Handle& other) const { return With(other); }
  Handle operator^(const Handle& other) const { return With(other); }
  Handle operator+(const Handle& other) const { return With(other); }
  Handle operator-(const Handle& other) const { return With(other); }
  Handle operator*(const Handle& other) const { return With(other); }
  Handle operator/(const Handle& other) const { return With(other); }
  Handle operator%(const Handle& other) const { return With(other); }
  Handle& operator&=(const Handle& other) { return *this = With(other); }
  Handle& operator|=(const Handle& other) { return *this = With(other); }
  Handle& operator^=(const Handle& other) { return *this = With(other); }
  Handle& operator+=(const Handle& other) { return *this = With(other); }

  // The questions.
  bool operator==(const Handle&) const { GiveUp(); }
  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, const Handle& f) {
    return Hash::combine(std::move(hash), f == Handle());
  }
  static Answer<bool> Equals(const Handle&) { GiveUp(); }
  static Answer<bool> Implies(const Handle&) { GiveUp(); }
  static std::optional<Value> AsConstant() { GiveUp(); }
  static Answer<Variable> TopVariable() { GiveUp(); }
  static Answer<uint64_t> CountNodes() { GiveUp(); }
  static Answer<std::vector<Variable>> Support() { GiveUp(); }
  static Answer<Value> Evaluate(const Assignment&) { GiveUp(); }
  static Answer<Value> Evaluate(absl::FunctionRef<bool(Variable)>) { GiveUp(); }
  static Answer<mpz_class> CountModels() { GiveUp(); }
  static Answer<double> Log2Models() { GiveUp(); }
  static Answer<mpz_class> CountModelsOver(Variables) { GiveUp(); }
  static Answer<mpq_class> CountWeighted(absl::Span<const Weight>) { GiveUp(); }
  static Answer<mpf_class> EstimateWeighted(absl::Span<const Weight>) {
    GiveUp();
  }
  static Answer<std::vector<ValueCount>> CountByValue() { GiveUp(); }
  static Answer<std::optional<Cube>> Witness() { GiveUp(); }
  static Answer<std::vector<Assignment>> Sample(size_t, uint64_t) { GiveUp(); }
  struct Enumerator {
    static Answer<std::optional<Cube>> Next() { GiveUp(); }
  };
  static Enumerator Cubes() { return {}; }

 private:
  friend Tracer;

  Handle(const Tracer* tracer, uint32_t node) : tracer_(tracer), node_(node) {}

  Handle With(const Handle& other) const {
    return manager().Use({node_, other.node_});
  }

  const Tracer* tracer_ = nullptr;
  // 0 for a constant, then the variables, then the operations.
  uint32_t node_ = 0;
};

}  // namespace cflobdd::internal::families

#endif  // CFLOBDD_FAMILIES_INTERNAL_TRACER_H_
