// Functions of how many variables are 1.

#include "families/define.h"

namespace cflobdd {
namespace {

template <typename M>
typename M::Handle Weight(const M& manager, Variable begin, Variable end) {
  if (end - begin == 1) return manager.Projection(begin);
  const Variable middle = begin + (end - begin) / 2;
  return Weight(manager, begin, middle) + Weight(manager, middle, end);
}

template <typename Build>
Family OfN(const char* name, const char* summary, Build build) {
  return {.name = name,
          .summary = summary,
          .parameters = {{"n", 1, 65536}},
          .define = [build](const Member& member) {
            const Variable n = member.whole("n");
            return ByOperations(n, [=](const auto& manager) {
              return build(manager, Weight(manager, 0, n), n);
            });
          }};
}

}  // namespace

std::vector<Family> WeightsFamilies() {
  return {
      OfN("popcount", "How many of n variables are 1.",
          [](const auto&, const auto& weight, Variable) { return weight; }),
      OfN("majority", "Whether more than half of n variables are 1.",
          [](const auto& manager, const auto& weight, Variable n) {
            return weight.Apply(ArithmeticOp::kGreater,
                                manager.Constant(n / 2));
          }),
      OfN("hidden_weighted_bit",
          "The w-th of n variables, where w of them are 1; 0 if none is.",
          [](const auto& manager, const auto& weight, Variable n) {
            auto bit = manager.False();
            for (Variable w = 1; w <= n && bit.ok(); ++w) {
              bit |= weight.Apply(ArithmeticOp::kEqual, manager.Constant(w)) &
                     manager.Projection(w - 1);
            }
            return bit;
          }),
  };
}

}  // namespace cflobdd
