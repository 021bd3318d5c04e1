#include "families/internal/tracer.h"

#include "base/internal/stop.h"

namespace cflobdd::internal::families {

namespace {

struct Untraceable {};

}  // namespace

Order Tracer::DepthFirstOrder(Variable variables,
                              absl::FunctionRef<Handle(const Tracer&)> build) {
  const Tracer tracer(variables);
  try {
    return tracer.Walk(build(tracer).node_);
  } catch (const Untraceable&) {
    return {};
  }
}

void Tracer::GiveUp() { throw Untraceable(); }

Tracer::Handle Tracer::Constant(Value /*value*/) const { return {this, 0}; }
Tracer::Handle Tracer::False() const { return Constant(0); }
Tracer::Handle Tracer::True() const { return Constant(1); }

Tracer::Handle Tracer::Projection(Variable variable) const {
  // A real manager names the mistake.
  if (variable >= variables_) GiveUp();
  return {this, 1 + variable};
}

Tracer::Handle Tracer::FromCube(absl::Span<const Literal> cube) const {
  Handle all = True();
  for (const Literal& literal : cube) all &= Projection(literal.variable);
  return all;
}

Tracer::Handle Tracer::Handle::ComposeAll(
    absl::Span<const std::pair<Variable, Handle>> replacements) const {
  Handle all = *this;
  for (const auto& [variable, function] : replacements) all &= function;
  return all;
}

Tracer::Handle Tracer::Use(Operands operands) const {
  CheckStop();
  operations_.push_back(operands);
  return {this, static_cast<uint32_t>(variables_ + operations_.size())};
}

Order Tracer::Walk(uint32_t root) const {
  Order order;
  std::vector<bool> seen(1 + variables_ + operations_.size());
  for (std::vector<uint32_t> stack = {root}; !stack.empty();) {
    CheckStop();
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

}  // namespace cflobdd::internal::families
