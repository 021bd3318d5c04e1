#include "bdd/internal/engine.h"

#include <utility>
#include <vector>

namespace cflobdd::internal::bdd {

BddEngine::BddEngine(Variable variables, Decomposition decomposition,
                     const ManagerOptions& options)
    : EngineBase(variables, std::move(decomposition), options),
      nodes_(budget()),
      renamings_(budget()),
      binary_cache_(budget()),
      ternary_cache_(budget()) {}

Reached BddEngine::Reachable(
    absl::Span<const Diagram<BddEngine>> functions) const {
  std::vector<NodeId> roots;
  for (const auto& f : functions) roots.push_back(NodeOf(Access::RootOf(f)));
  return nodes_.Reachable(roots);
}

void BddEngine::AddStatistics(ManagerStatistics& statistics) {
  std::vector<NodeId> held;
  roots().ForEach([&](Root root) { held.push_back(NodeOf(root)); });
  statistics.live_nodes = nodes_.Reachable(held).size();
  statistics.live_bytes = statistics.live_nodes * sizeof(Node);
  statistics.stored_bytes = StoredBytes();
  binary_cache_.AddStatistics(statistics);
  ternary_cache_.AddStatistics(statistics);
}

void BddEngine::Collect() {
  nodes_.Collect(roots());
  ClearCaches();
}

void BddEngine::Adopt(NodeStore& nodes) {
  std::swap(nodes_, nodes);
  ClearCaches();
}

void BddEngine::ClearCaches() {
  renamings_.Clear();
  binary_cache_.Clear();
  ternary_cache_.Clear();
}

void BddEngine::Shrink() {
  binary_cache_.Release();
  ternary_cache_.Release();
  nodes_.shrink_to_fit();
  renamings_.shrink_to_fit();
}

void BddEngine::GrowCaches(size_t max_bytes) {
  binary_cache_.GrowIfBusy(max_bytes);
  ternary_cache_.GrowIfBusy(max_bytes);
}

}  // namespace cflobdd::internal::bdd
