// A linear code without any randomness, whose CFLOBDD is nearly cubic in every
// order, even with padding. docs/free_order.md has the argument. Variable 2i is
// x_i, and variable 2i + 1 is y_i.

#include <cstdint>
#include <vector>

#include "families/define.h"
#include "families/internal/acceptor.h"

namespace cflobdd {
namespace {

using internal::families::AcceptorLayers;
using internal::families::kRejected;
using internal::families::State;

// The variables in the equation of y_i.
std::vector<Variable> Equation(uint32_t i, uint32_t lag) {
  std::vector<Variable> variables = {2 * i + 1};
  for (const uint32_t back : {0u, 1u, lag}) {
    if (back <= i) variables.push_back(2 * (i - back));
  }
  return variables;
}

// Neighbouring equations are joined first, so that no step is much longer than
// its result.
template <typename M>
typename M::Handle AllHold(const M& manager, uint32_t first, uint32_t count,
                           uint32_t lag) {
  if (count > 1) {
    auto left = AllHold(manager, first, count / 2, lag);
    if (!left.ok()) return left;
    return left & AllHold(manager, first + count / 2, count - count / 2, lag);
  }
  auto is_even = manager.True();
  for (const Variable v : Equation(first, lag))
    is_even ^= manager.Projection(v);
  return is_even;
}

Definition TrinomialCode(const Member& member) {
  const Variable n = member.whole("variables");
  const uint32_t lag = member.whole("lag");
  Definition definition = ByOperations(
      n, [=](const auto& manager) { return AllHold(manager, 0, n / 2, lag); });
  // Bit j of a state is x_(i-j).
  definition.layers = AcceptorLayers(
      n, [lag](Variable depth, uint64_t past, bool bit) -> State {
        if (depth % 2 == 0) return 2 * past + bit;
        if (bit != ((past ^ past >> 1 ^ past >> lag) & 1)) return kRejected;
        return past % (uint64_t{1} << lag);
      });
  definition.check_matrix = [=] {
    std::vector<std::vector<uint32_t>> rows(n);
    for (uint32_t i = 0; i < n / 2; ++i) {
      for (const Variable v : Equation(i, lag)) rows[v].push_back(i);
    }
    return rows;
  };
  return definition;
}

}  // namespace

std::vector<Family> TrinomialCodeFamilies() {
  return {{.name = "trinomial_code",
           .summary = "Over x_0, y_0, x_1, y_1 and so on: whether each y_i is "
                      "x_i + x_(i-1) + x_(i-lag) modulo 2, with x = 0 before "
                      "the start.",
           .parameters = {{"variables", 2, 65536}, {"lag", 2, 63}},
           .define = TrinomialCode}};
}

}  // namespace cflobdd
