#include <algorithm>
#include <vector>

#include "base/internal/transfer.h"
#include "convert/convert.h"
#include "convert/internal/together.h"
#include "convert/internal/unfolding.h"

namespace cflobdd {

using internal::Access;
using internal::LayoutOf;

std::vector<internal::Root> internal::convert::UnfoldAll(
    cfl::CflobddEngine& source, absl::Span<const Root> roots,
    bdd::BddEngine& target) {
  const auto branch = [&](auto /*fork*/, Variable variable, NodeId low,
                          NodeId high) {
    return target.nodes().Branch(variable, low, high);
  };
  Unfolding unfolding(source.decomposition(), source.store(), target, branch);
  std::vector<Root> unfolded;
  for (Root root : roots) {
    Buffer<NodeId> leaves(target.budget());
    for (cfl::PackedValue packed : source.store()[cfl::TupleOf(root)])
      leaves.push_back(target.nodes().Leaf(packed.value()));
    unfolded.push_back(RootOf(unfolding.Run(source.HeadOf(root), leaves)));
  }
  return unfolded;
}

Bdd ToBdd(const Cflobdd& function, const BddManager& manager) {
  if (!function.ok()) return Bdd(function.status());
  if (manager.status().ok() &&
      !LayoutOf(function).AgreesWith(LayoutOf(manager))) {
    const BddManager between(LayoutOf(function).variables(),
                             internal::BddOptionsFor(function, manager));
    if (!between.status().ok()) return Bdd(between.status());
    return ToBdd(ToBdd(function, between), manager);
  }
  return Access::Build(manager, [&](internal::bdd::BddEngine& engine) {
    return internal::convert::UnfoldAll(Access::EngineOf(function),
                                        {Access::RootOf(function)}, engine)[0];
  });
}

Bdd ToBdd(const Bdd& function, const BddManager& manager) {
  if (!function.ok()) return function;
  if (!manager.status().ok()) return Bdd(manager.status());
  const internal::Layout& from = LayoutOf(function);
  const internal::Layout& to = LayoutOf(manager);
  if (from.AgreesWith(to)) return internal::CopyByPosition(function, manager);
  const BddManager plain(std::max(from.positions(), to.positions()),
                         {manager.budget()});
  return internal::CopyByPosition(
      Moved(internal::CopyByPosition(function, plain), from, to), manager);
}

}  // namespace cflobdd
