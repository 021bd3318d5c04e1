#include "experiments/internal/measure/kind.h"

namespace cflobdd::internal {

#define CFLOBDD_REGISTERED(function) DiagramKind function();
#include "experiments/internal/measure/kinds.inc"
#undef CFLOBDD_REGISTERED

const std::vector<DiagramKind>& DiagramKinds() {
  static const auto* const kinds = new std::vector<DiagramKind>{
#define CFLOBDD_REGISTERED(function) function(),
#include "experiments/internal/measure/kinds.inc"
#undef CFLOBDD_REGISTERED
  };
  return *kinds;
}

std::vector<std::string> DiagramKindNames() {
  std::vector<std::string> names;
  for (const DiagramKind& kind : DiagramKinds()) names.push_back(kind.name);
  return names;
}

}  // namespace cflobdd::internal
