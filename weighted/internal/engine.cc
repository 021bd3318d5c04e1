#include "weighted/internal/engine.h"

#include <utility>

#include "absl/cleanup/cleanup.h"

namespace cflobdd::internal::weighted {

WeightedEngine::WeightedEngine(Field field, Variable variables,
                               Decomposition decomposition,
                               const ManagerOptions& options)
    : EngineBase(variables, std::move(decomposition), options),
      weights_(field, budget()) {}

Root WeightedEngine::Scale(Root f, WeightId factor) {
  if (factor == kZeroWeight) return Zero();
  return Scaled<uint32_t>{weights_.Multiply(FactorOf(f), factor), Index(f)}
      .root();
}

std::optional<WeightId> WeightedEngine::AsConstant(Root f) {
  if (FactorOf(f) == kZeroWeight || Index(f) == Index(One()))
    return FactorOf(f);
  return std::nullopt;
}

ManagerStatistics WeightedEngine::Statistics() {
  std::vector<Root> held;
  roots().ForEach([&](Root root) { held.push_back(root); });
  ManagerStatistics statistics = Count(held);
  statistics.stored_bytes = StoredBytes();
  statistics.collections = collections();
  AddCacheStatistics(statistics);
  return statistics;
}

// The stores know nothing of factors, so those wait outside.
void WeightedEngine::Collect() {
  LiveSet live = weights_.NoneLive();
  std::vector<WeightId> factors;
  roots().ForEach([&](Root root) { factors.push_back(FactorOf(root)); });
  for (WeightId factor : factors) live.Insert(Index(factor));
  const absl::Cleanup put_back = [&] {
    auto factor = factors.begin();
    roots().ForEach([&](Root& root) {
      root = Scaled<uint32_t>{*factor++, Index(root)}.root();
    });
  };
  roots().ForEach([](Root& root) { root = Root{Index(root)}; });
  CollectStructure(live);
  weights_.Collect(live);
}

void WeightedEngine::Shrink() {
  weights_.Shrink();
  ShrinkStructure();
}

void WeightedEngine::GrowCaches(size_t max_bytes) {
  weights_.cache().GrowIfBusy(max_bytes);
  GrowStructureCaches(max_bytes);
}

}  // namespace cflobdd::internal::weighted
