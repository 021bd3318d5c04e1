#include "bdd/internal/engine.h"

#include <algorithm>

namespace cflobdd::internal {

BddEngine::BddEngine(Variable variables, Decomposition decomposition,
                     const ManagerOptions& options)
    : EngineBase(variables, std::move(decomposition), options),
      nodes_(budget()),
      binary_cache_(budget()),
      ternary_cache_(budget()) {}

void BddEngine::Collect() {
  nodes_.Collect(roots());
  binary_cache_.Clear();
  ternary_cache_.Clear();
}

void BddEngine::Shrink() {
  binary_cache_.Release();
  ternary_cache_.Release();
  nodes_.shrink_to_fit();
}

void BddEngine::GrowCaches(size_t max_bytes) {
  binary_cache_.GrowIfBusy(max_bytes);
  ternary_cache_.GrowIfBusy(max_bytes);
}

}  // namespace cflobdd::internal
