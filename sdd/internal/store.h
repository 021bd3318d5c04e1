// What an Sdd holds: the elements of its nodes, end to end.

#ifndef CFLOBDD_SDD_INTERNAL_STORE_H_
#define CFLOBDD_SDD_INTERNAL_STORE_H_

#include <cstdint>
#include <memory>
#include <utility>

#include "absl/types/span.h"
#include "base/internal/buffer.h"
#include "base/internal/stop.h"
#include "sdd/sdd.h"

namespace cflobdd::internal::sdd {

inline bool IsConstant(Sdd::Link link) {
  return link.node <= Sdd::NodeId::kTrue;
}
inline bool IsDecision(Sdd::Link link) {
  return Index(link.node) >= Sdd::kFirstDecision;
}

// The link as seen from so many variables earlier.
inline Sdd::Link Shifted(Sdd::Link link, Variable by) {
  return {link.node, IsConstant(link) ? 0 : link.shift + by};
}

struct SddStore {
  SddStore(SddForm form, Variable variables, Decomposition vtree,
           std::shared_ptr<Budget> owner)
      : form(form),
        variables(variables),
        vtree(std::move(vtree)),
        budget(std::move(owner)),
        shapes(*budget),
        starts(*budget, 1, 0),
        elements(*budget) {}

  // The elements must not lie in this store.
  Sdd::NodeId Add(ShapeId shape, absl::Span<const Sdd::Element> list) {
    if (shapes.size() + Sdd::kFirstDecision >= kNone) StopOutOfIds();
    shapes.push_back(shape);
    elements.append(list);
    starts.push_back(elements.size());
    return static_cast<Sdd::NodeId>(Sdd::kFirstDecision + shapes.size() - 1);
  }

  ShapeId ShapeOf(Sdd::NodeId node) const {
    return shapes[Index(node) - Sdd::kFirstDecision];
  }
  absl::Span<const Sdd::Element> ElementsOf(Sdd::NodeId node) const {
    const size_t i = Index(node) - Sdd::kFirstDecision;
    return {elements.data() + starts[i], starts[i + 1] - starts[i]};
  }

  SddForm form;
  Variable variables;
  Order order;
  Decomposition vtree;
  std::shared_ptr<Budget> budget;
  Buffer<ShapeId> shapes;
  Buffer<uint64_t> starts;
  Buffer<Sdd::Element> elements;
  Sdd::Link root = {};
};

}  // namespace cflobdd::internal::sdd

#endif  // CFLOBDD_SDD_INTERNAL_STORE_H_
