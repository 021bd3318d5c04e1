#include "bdd/internal/engine.h"
#include "cflobdd/internal/engine.h"
#include "convert/convert.h"
#include "convert/internal/unfolding.h"

namespace cflobdd {

using internal::cfl::HeadOf;
using internal::cfl::TupleOf;

Bdd ToBdd(const Cflobdd& function, const BddManager& manager) {
  using internal::Access;
  using internal::bdd::NodeId;
  if (!function.ok()) return Bdd(function.status());
  return Access::Build(manager, [&](internal::bdd::BddEngine& engine) {
    const internal::cfl::CflobddEngine& source = Access::EngineOf(function);
    const internal::Root root = Access::RootOf(function);
    internal::Buffer<NodeId> leaves(engine.budget());
    for (internal::cfl::PackedValue packed : source.store()[TupleOf(root)])
      leaves.push_back(engine.nodes().Leaf(packed.value()));
    const auto branch = [&](auto /*fork*/, Variable variable, NodeId low,
                            NodeId high) {
      return engine.nodes().Branch(variable, low, high);
    };
    return RootOf(internal::convert::Unfolding(source.decomposition(),
                                               source.store(), engine, branch)
                      .Run(HeadOf(root), leaves));
  });
}

}  // namespace cflobdd
