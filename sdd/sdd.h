// Sentential decision diagrams (SDDs; Darwiche, 2011) of a BDD or a CFLOBDD.
//
// A decision node belongs to a span of the decomposition, which SDDs call the
// vtree. It is a list of elements (prime, sub). The primes read the A-part, and
// exactly one of them holds on each assignment. The node then has the value of
// that prime's sub, which reads the B-part. So x0 ^ x1 is (x0, !x1), (!x0, x1).
//
//   absl::StatusOr<Sdd> sdd = ToSdd(bdd);
//   uint64_t elements = sdd->size().elements;
//
// A node takes 10 bytes, and an element 16.

#ifndef CFLOBDD_SDD_SDD_H_
#define CFLOBDD_SDD_SDD_H_

#include <gmpxx.h>

#include <cstdint>
#include <memory>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "base/order.h"
#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"

namespace cflobdd {
namespace internal::sdd {
struct SddStore;
}  // namespace internal::sdd

// All three are trimmed: a function that reads only one part of a span is a
// node of that part.
enum class SddForm {
  // The subs of a node differ. This is the usual, canonical SDD.
  kCompressed,
  // The VS-SDD (Nakamura, Denzumi and Nishino, 2020). It is compressed, and
  // spans of one shape share their nodes.
  kVariableShift,
  // A node says that its span leads from one BDD node to one other. It has an
  // element for each BDD node that the first reaches in the span's middle.
  kUncompressed,
};

// Literals and constants cost nothing.
struct SddSize {
  uint64_t nodes = 0;
  uint64_t elements = 0;  // What the literature calls the size.

  friend bool operator==(SddSize, SddSize) = default;
};

// An immutable diagram, cheap to copy. Its memory is charged to the budget of
// the manager that it came from.
class Sdd {
 public:
  // Decision nodes follow these four, each after the nodes that it refers to.
  enum class NodeId : uint32_t { kFalse, kTrue, kNegative, kPositive };
  static constexpr uint32_t kFirstDecision = 4;

  // A node, or a literal, whose span starts `shift` positions after that of the
  // node that refers to it. A constant has no shift.
  struct Link {
    NodeId node;
    Variable shift;

    friend auto operator<=>(Link, Link) = default;
  };

  struct Element {
    Link prime;
    Link sub;

    friend bool operator==(Element, Element) = default;
  };

  // Use ToSdd.
  explicit Sdd(std::shared_ptr<const internal::sdd::SddStore> store)
      : store_(std::move(store)) {}

  SddForm form() const;
  // Those of the manager, without padding.
  Variable variables() const;
  // The order that the manager had. Shifts and the vtree count its positions.
  const Order& order() const;
  const Decomposition& vtree() const;
  const std::shared_ptr<Budget>& budget() const;
  SddSize size() const;

  // Its shift counts from position 0.
  Link root() const;
  // Both require a decision node.
  ShapeId shape(NodeId node) const;
  absl::Span<const Element> elements(NodeId node) const;

  // The value on an assignment. It visits a node at most once at each place.
  bool Evaluate(absl::FunctionRef<bool(Variable)> assignment) const;
  // Over variables(), in one pass. Fails at a limit of the budget.
  absl::StatusOr<mpz_class> CountModels() const;

 private:
  std::shared_ptr<const internal::sdd::SddStore> store_;
};

// The diagram that is true where the function is not 0. Its vtree is the
// decomposition of the function's manager. A compressed one can be
// superpolynomial in the BDD, so give that manager a budget.
absl::StatusOr<Sdd> ToSdd(const Bdd& function,
                          SddForm form = SddForm::kCompressed);
absl::StatusOr<Sdd> ToSdd(const Cflobdd& function,
                          SddForm form = SddForm::kCompressed);

// The compressed SDD of a VS-SDD, in time linear in the result. Any other form
// is returned as it is.
absl::StatusOr<Sdd> WithoutShifts(const Sdd& sdd);

}  // namespace cflobdd

#endif  // CFLOBDD_SDD_SDD_H_
