#include "families/internal/tracer.h"

#include "base/internal/stop.h"

namespace cflobdd::internal {

Tracer::Handle Tracer::Use(Operands operands) const {
  Tick();
  operations_.push_back(operands);
  return {this, static_cast<uint32_t>(variables_ + operations_.size())};
}

Order Tracer::DepthFirstOrder(Handle root) const {
  Order order;
  std::vector<bool> seen(1 + variables_ + operations_.size());
  for (std::vector<uint32_t> stack = {root.node_}; !stack.empty();) {
    Tick();
    const uint32_t node = stack.back();
    stack.pop_back();
    if (node == 0 || seen[node]) continue;
    seen[node] = true;
    if (node <= variables_) {
      order.push_back(node - 1);
    } else {
      const Operands& operands = operations_[node - variables_ - 1];
      stack.insert(stack.end(), operands.rbegin(), operands.rend());
    }
  }
  for (Variable variable = 0; variable < variables_; ++variable) {
    if (!seen[1 + variable]) order.push_back(variable);
  }
  return order;
}

}  // namespace cflobdd::internal
