// A short way to the layers of a Boolean function: a machine reads the
// variables in turn, and the value is 1 unless it rejects on the way.
//
// This one accepts if x0 = x5. Its state is the bit that it has read:
//
//   AcceptorLayers({0, 5}, [](Variable depth, uint64_t state, bool bit) {
//     return depth == 0 ? State(bit) : state == bit ? State(0) : kRejected;
//   });

#ifndef CFLOBDD_FAMILIES_INTERNAL_ACCEPTOR_H_
#define CFLOBDD_FAMILIES_INTERNAL_ACCEPTOR_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "base/internal/numbering.h"
#include "base/internal/stop.h"
#include "bdd/quasi_reduced.h"

namespace cflobdd::internal::families {

using State = std::optional<uint64_t>;
inline constexpr State kRejected = std::nullopt;

// For Definition::layers. The machine starts in the state 0, and reads only
// these depths, which ascend. Only states that it reaches take memory.
template <typename Step>
auto AcceptorLayers(std::vector<Variable> depths, Step step) {
  return [depths = std::move(depths), step](Variable span,
                                            std::shared_ptr<Budget> budget) {
    if (budget == nullptr) budget = std::make_shared<Budget>();
    return ResultOrStop([&]() -> absl::StatusOr<QuasiReducedBdd> {
      LayerBuilder builder(span, budget);
      HashNumbering<uint64_t> above(*budget), below(*budget);
      above.Reset(1);
      above.Number(0);
      for (const Variable depth : depths) {
        below.Reset(above.size());
        const auto node_of = [&](State state) -> uint32_t {
          if (!state) return 0;
          return depth == depths.back() ? 1 : 1 + below.Number(*state);
        };
        // Below the root, node 0 of a layer has rejected.
        const uint32_t first = depth == depths.front() ? 0 : 1;
        builder.AddLayer(depth, first + above.size(), [&](uint32_t node) {
          if (node < first) return Children{0, 0};
          const uint64_t state = above.keys()[node - first];
          return Children{node_of(step(depth, state, false)),
                          node_of(step(depth, state, true))};
        });
        if (!builder.status().ok()) break;
        std::swap(above, below);
      }
      above.Release();
      below.Release();
      return std::move(builder).Finish({0, 1});
    });
  };
}

// Appends `count` neighbouring depths.
inline void AddDepths(Variable first, Variable count,
                      std::vector<Variable>& depths) {
  for (Variable i = 0; i < count; ++i) depths.push_back(first + i);
}

// The same for a machine that reads every variable.
template <typename Step>
auto AcceptorLayers(Variable variables, Step step) {
  std::vector<Variable> depths;
  AddDepths(0, variables, depths);
  return AcceptorLayers(std::move(depths), std::move(step));
}

}  // namespace cflobdd::internal::families

#endif  // CFLOBDD_FAMILIES_INTERNAL_ACCEPTOR_H_
