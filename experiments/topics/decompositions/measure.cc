// The libraries have every decomposition, so this topic only brings its sweeps.

#include "experiments/internal/measure/registry.h"

namespace cflobdd::internal::experiments {

void AddDecompositionsTopic() {
  AddTopic({.sweeps = {
#include "experiments/topics/decompositions/sweeps.inc"
            }});
}

}  // namespace cflobdd::internal::experiments
