#include "experiments/internal/measure/registry.h"

#include <filesystem>
#include <utility>

#include "experiments/internal/measure/diagrams.h"
#include "experiments/internal/measure/orders.h"

namespace cflobdd::internal::experiments {

Registry& Registered() {
  static auto* const registry = new Registry{
      .topics = {.families = Families(),
                 .kinds = {{.name = "bdd", .measure = MeasureBdd},
                           {.name = "cflobdd", .measure = MeasureCflobdd}}},
      .orderings = {{kFileOrder, DeclaredOrder},
                    {"reverse", ReversedOrder},
                    {"dfs", WalkedOrder}}};
  return *registry;
}

CircuitMaker* BuiltInCircuit(const std::string& path) {
  const auto found = Registered().circuits.find(path);
  std::error_code error;
  return found == Registered().circuits.end() ||
                 std::filesystem::exists(path, error)
             ? nullptr
             : found->second;
}

void AddTopic(Topic topic) {
  const auto append = [](auto& more, auto& all) {
    for (auto& entry : more) all.push_back(std::move(entry));
  };
  Topic& all = Registered().topics;
  append(topic.families, all.families);
  append(topic.kinds, all.kinds);
  append(topic.checks, all.checks);
  append(topic.sweeps, all.sweeps);
}

}  // namespace cflobdd::internal::experiments
