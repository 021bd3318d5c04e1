#include "sdd/sdd.h"

#include <vector>

#include "base/internal/counts.h"
#include "base/internal/hash_map.h"
#include "sdd/internal/store.h"

namespace cflobdd {
namespace {

// What the decision nodes give, at the places where they were asked.
using KnownValues = internal::HashMap<std::pair<Sdd::NodeId, Variable>, bool>;

bool ValueAt(const Sdd& sdd, Sdd::Link link, Variable start,
             absl::FunctionRef<bool(Variable)> assignment, KnownValues& known) {
  if (internal::sdd::IsConstant(link)) return link.node == Sdd::NodeId::kTrue;
  start += link.shift;
  if (!internal::sdd::IsDecision(link)) {
    return assignment(sdd.order().empty() ? start : sdd.order()[start]) ==
           (link.node == Sdd::NodeId::kPositive);
  }
  if (const auto found = known.find({link.node, start}); found != known.end())
    return found->second;
  bool value = false;
  for (const auto [prime, sub] : sdd.elements(link.node)) {
    if (!ValueAt(sdd, prime, start, assignment, known)) continue;
    value = ValueAt(sdd, sub, start, assignment, known);
    break;
  }
  return known[{link.node, start}] = value;
}

}  // namespace

SddForm Sdd::form() const { return store_->form; }
Variable Sdd::variables() const { return store_->variables; }
const Order& Sdd::order() const { return store_->order; }
const Decomposition& Sdd::vtree() const { return store_->vtree; }
const std::shared_ptr<Budget>& Sdd::budget() const { return store_->budget; }
SddSize Sdd::size() const {
  return {store_->shapes.size(), store_->elements.size()};
}
Sdd::Link Sdd::root() const { return store_->root; }
ShapeId Sdd::shape(NodeId node) const { return store_->ShapeOf(node); }
absl::Span<const Sdd::Element> Sdd::elements(NodeId node) const {
  return store_->ElementsOf(node);
}

bool Sdd::Evaluate(absl::FunctionRef<bool(Variable)> assignment) const {
  KnownValues known;
  return ValueAt(*this, root(), 0, assignment, known);
}

// Works out each node's share of all assignments, which no shift changes.
absl::StatusOr<mpz_class> Sdd::CountModels() const {
  using internal::ExactCount;
  using internal::Index;
  return internal::ResultOrStop([&]() -> absl::StatusOr<mpz_class> {
    const internal::BudgetScope scope(*budget());
    const size_t ids = kFirstDecision + size().nodes;
    internal::MemoryCharge charge(*budget(), ids * sizeof(ExactCount));
    std::vector<ExactCount> shares(ids);
    shares[Index(NodeId::kTrue)] = ExactCount::PowerOfTwo(0);
    shares[Index(NodeId::kNegative)] = ExactCount::PowerOfTwo(-1);
    shares[Index(NodeId::kPositive)] = ExactCount::PowerOfTwo(-1);
    for (uint32_t id = kFirstDecision; id < ids; ++id) {
      for (const auto [prime, sub] : elements(NodeId{id})) {
        internal::CheckStop();
        if (sub.node == NodeId::kFalse) continue;
        shares[id].AddProduct(shares[Index(prime.node)],
                              shares[Index(sub.node)]);
      }
      charge.Add(shares[id].heap_bytes());
    }
    return shares[Index(root().node)].Shifted(variables()).ToInteger();
  });
}

}  // namespace cflobdd
