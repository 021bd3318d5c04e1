#include "quantum/matrix.h"

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "quantum/internal/gates.h"
#include "quantum/internal/matrix_engines.h"
#include "weighted/graph.h"

namespace cflobdd {
namespace {

using internal::Root;
using internal::quantum::Embedded;
using internal::quantum::MatrixProduct;
using internal::quantum::Transposed;
using internal::weighted::WeightedAccess;
using internal::weighted::WeightedEngine;

constexpr uint64_t kMostMatrixQubits = 1 << 28;

template <typename... Parts>
WeightedDiagram Mistake(const Parts&... parts) {
  return WeightedDiagram(absl::InvalidArgumentError(absl::StrCat(parts...)));
}

WeightedDiagram IdentityOf(const WeightedManager& manager) {
  // State 0 has seen only equal pairs, 1 and 2 hold a row's bit, and 3 has
  // failed.
  const auto next = [](uint32_t state, Variable, bool bit) -> uint32_t {
    if (state == 0) return 1 + bit;
    return state == 1U + bit ? 0 : 3;
  };
  return manager.From(FromAutomaton(
      {.next = next, .value = [](uint32_t state) { return Value(state == 0); }},
      CflobddManager(manager.variables(), {manager.budget()})));
}

// The function on the manager's variables from `start` on.
WeightedDiagram Shifted(const WeightedDiagram& f, Variable start,
                        const WeightedManager& manager) {
  const WeightedManager source = f.manager();
  if (source.structure() == Structure::kCflobdd &&
      manager.structure() == Structure::kCflobdd &&
      start % source.decomposition().variables() == 0) {
    return WeightedAccess::Build(manager, [&](WeightedEngine& engine) {
      return Embedded(AsGroupings(WeightedAccess::EngineOf(f)),
                      WeightedAccess::RootOf(f), start, AsGroupings(engine));
    });
  }
  const WeightedBddManager nodes(manager.variables(), manager.field(),
                                 {manager.budget()});
  absl::StatusOr<WeightedGraph> graph = ToGraph({nodes.From(f)});
  if (!graph.ok()) return WeightedDiagram(graph.status());
  for (BddGraph::Node& node :
       std::get<WeightedGraph::Nodes>(graph->content).graph.nodes)
    node.variable += start;
  const auto moved = FromGraph(*graph, nodes);
  return moved.ok() ? manager.From(moved->front())
                    : WeightedDiagram(moved.status());
}

}  // namespace

QubitMatrix Hadamard() {
  const Number entry = Number::Sqrt2() * Number::PowerOfTwo(-1);
  return {entry, entry, entry, -entry};
}

WeightedDiagram Matrix::As(bool vector) const {
  if (!ok() || is_vector_ == vector) return diagram_;
  return Mistake(vector ? "a matrix is given in place of a vector"
                        : "a vector is given in place of a matrix");
}

absl::StatusOr<Number> Matrix::At(const Assignment& row,
                                  const Assignment& column) const {
  CFLOBDD_RETURN_IF_ERROR(status());
  const Variable qubits = diagram_.manager().variables() / 2;
  if (row.size() != qubits || column.size() != (is_vector_ ? 0 : qubits)) {
    return Mistake("an entry needs ", qubits, " bits for its row, and ",
                   is_vector_ ? 0 : qubits, " for its column")
        .status();
  }
  return diagram_.Evaluate(
      [&](Variable v) { return (v % 2 == 0 ? row : column)[v / 2]; });
}

Matrix operator+(const Matrix& a, const Matrix& b) {
  return {a.diagram_ + b.As(a.is_vector_), a.is_vector_};
}

// A vector is stored as the matrix that has it in every column, and so is the
// product.
Matrix operator*(const Matrix& a, const Matrix& b) {
  if (absl::Status status = WeightedAccess::Compatible(a.As(false), b.diagram_);
      !status.ok())
    return {WeightedDiagram(status), false};
  return {WeightedAccess::Build(
              a.diagram_.manager(),
              [&](WeightedEngine& engine) {
                const Root f = WeightedAccess::RootOf(a.diagram_);
                const Root g = WeightedAccess::RootOf(b.diagram_);
                return StructureOf(engine) == Structure::kBdd
                           ? MatrixProduct(AsNodes(engine), f, g)
                           : MatrixProduct(AsGroupings(engine), f, g);
              }),
          b.is_vector_};
}

Matrix Matrix::AfterGate(const QubitMatrix& matrix, Variable target,
                         absl::Span<const Literal> controls) const {
  if (!ok()) return *this;
  Cube rows(controls.begin(), controls.end());
  rows.push_back({target, true});
  for (Literal& literal : rows) {
    if (literal.variable >= diagram_.manager().variables() / 2)
      return {Mistake("there is no qubit ", literal.variable), false};
    literal.variable *= 2;
  }
  rows.pop_back();
  return {internal::quantum::ApplyGate(diagram_, matrix, 2 * target, rows),
          is_vector_};
}

Matrix Matrix::Adjoint() const {
  const WeightedDiagram conjugate = As(false).Conjugate();
  return {
      WeightedAccess::Build(conjugate.manager(),
                            [&](WeightedEngine& engine) {
                              const Root f = WeightedAccess::RootOf(conjugate);
                              return StructureOf(engine) == Structure::kBdd
                                         ? Transposed(AsNodes(engine), f)
                                         : Transposed(AsGroupings(engine), f);
                            }),
      false};
}

absl::StatusOr<Number> Matrix::Trace() const {
  CFLOBDD_RETURN_IF_ERROR(status());
  return Matrix(IdentityOf(diagram_.manager()), false).InnerProduct(*this);
}

absl::StatusOr<Number> Matrix::InnerProduct(const Matrix& other) const {
  CFLOBDD_ASSIGN_OR_RETURN(
      const Number mean, (diagram_.Conjugate() * other.As(is_vector_)).Mean());
  return mean * Number::PowerOfTwo(diagram_.manager().variables() /
                                   (is_vector_ ? 2 : 1));
}

QubitSpace::QubitSpace(uint64_t qubits, Structure structure, Field field,
                       std::shared_ptr<Budget> budget)
    : status_(
          qubits >= 1 && qubits <= kMostMatrixQubits
              ? absl::OkStatus()
              : Mistake("a space has from 1 to 2^28 qubits, and not ", qubits)
                    .status()),
      manager_(structure, status_.ok() ? 2 * qubits : 2, field,
               {std::move(budget)}) {
  status_.Update(manager_.status());
}

Matrix QubitSpace::Identity() const {
  return {status_.ok() ? IdentityOf(manager_) : WeightedDiagram(status_),
          false};
}

Matrix QubitSpace::Basis(const Assignment& bits) const {
  if (!status_.ok()) return Identity();
  if (bits.size() != qubits())
    return {
        Mistake("there are ", bits.size(), " bits for ", qubits(), " qubits"),
        true};
  Cube rows;
  for (Variable qubit = 0; qubit < bits.size(); ++qubit)
    rows.push_back({2 * qubit, bits[qubit]});
  return {manager_.FromCube(rows), true};
}

Matrix QubitSpace::OnEveryQubit(const QubitMatrix& matrix) const {
  if (!status_.ok()) return Identity();
  if (qubits() == 1) return {manager_.FromTable(matrix), false};
  const auto on = [&](Variable count) {
    return QubitSpace(count, manager_.structure(), manager_.field(),
                      manager_.budget())
        .OnEveryQubit(matrix);
  };
  const Variable half = manager_.decomposition().variables() / 4;
  const Matrix first = on(half);
  return Kronecker(first, qubits() == 2 * half ? first : on(qubits() - half));
}

Matrix QubitSpace::Kronecker(const Matrix& first, const Matrix& second) const {
  if (!status_.ok()) return Identity();
  if (!first.ok()) return first;
  const WeightedDiagram right = second.As(first.is_vector_);
  if (!right.ok()) return {right, false};
  const Variable start = first.diagram_.manager().variables();
  if (start + right.manager().variables() != manager_.variables()) {
    return {Mistake(start / 2, " and ", right.manager().variables() / 2,
                    " qubits do not add up to ", qubits()),
            false};
  }
  return {
      Shifted(first.diagram_, 0, manager_) * Shifted(right, start, manager_),
      first.is_vector_};
}

Matrix QubitSpace::FromDiagram(const WeightedDiagram& diagram) const {
  return {status_.ok() ? manager_.From(diagram) : WeightedDiagram(status_),
          false};
}

}  // namespace cflobdd
