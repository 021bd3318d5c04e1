// Functions on which weights save much. docs/weighted.md has their sizes.

#include <cstdint>
#include <vector>

#include "base/internal/for_gmp.h"
#include "families/define.h"

namespace cflobdd {
namespace {

// The number in some variables, high bit first.
template <typename M>
typename M::Handle NumberIn(const M& manager, Variable first, Variable bits) {
  auto number = manager.False();
  for (Variable i = 0; i < bits; ++i)
    number += manager.Projection(first + bits - 1 - i) *
              manager.Constant(int64_t{1} << i);
  return number;
}

// The value e from 1 to `order` stands for exp(2πi e / order), and 0 for 0.
auto RootsOfOrder(size_t order) {
  return [order](Value e) -> absl::StatusOr<Number> {
    if (!e.IsTrue()) return 0;
    return Number::RootOfUnity(
        mpq_class(2 * internal::ForGmp(e.integer()), order));
  };
}

Definition Product(const Member& member) {
  const Variable n = member.whole("n");
  return ByOperations(n, [n](const auto& manager) {
    auto product = manager.True();
    for (Variable i = n; i-- > 0;)
      product = manager.Projection(i).IfThenElse(
          product * manager.Constant(i + 2), product);
    return product;
  });
}

Definition Power(const Member& member) {
  const Variable n = member.whole("n");
  Definition definition = ByOperations(n, [n](const auto& manager) {
    return NumberIn(manager, 0, n) + manager.True();
  });
  definition.weight_of = [](Value value) {
    return Number::PowerOfTwo(value.integer() - 1);
  };
  return definition;
}

Definition Fourier(const Member& member) {
  const Variable bits = member.whole("bits");
  const int64_t order = int64_t{1} << bits;
  Definition definition = ByOperations(2 * bits, [=](const auto& manager) {
    return (NumberIn(manager, 0, bits) * NumberIn(manager, bits, bits))
        .Map([=](Value xy) {
          return Value((xy.integer() + order - 1) % order + 1);
        });
  });
  definition.weight_of = RootsOfOrder(order);
  return definition;
}

// Without weights, a node must also remember the sum of the exponents so far.
// So node i is the drawn node i / roots with the sum i % roots. Stored records
// name these by their parameters, so the draws must never change.
Definition WeightedLayered(const Member& member) {
  const Variable variables = member.whole("variables");
  const uint32_t width = member.whole("width");
  const uint32_t roots = 1 << member.whole("root_bits");
  const uint64_t salt = RandomFor(member).Next();
  const auto drawn_at = [=](Variable depth) {
    return depth == variables ? 2 : width;
  };
  Definition definition = ByLayers(
      variables, Random(0),
      {.width =
           [=](Variable depth) {
             return depth == 0 ? 1 : drawn_at(depth) * roots;
           },
       .children =
           [=](Variable depth, uint32_t i, Random&) {
             Random random(salt + (uint64_t{depth} << 32) + i / roots);
             const auto draw = [&]() -> uint32_t {
               const uint64_t child = random.Below(drawn_at(depth + 1));
               return child * roots + (i + random.Below(roots)) % roots;
             };
             return Children{draw(), draw()};
           },
       .value = [=](uint32_t i,
                    Random&) { return Value(i < roots ? 0 : i - roots + 1); }});
  definition.weight_of = RootsOfOrder(roots);
  return definition;
}

}  // namespace

std::vector<Family> WeightedCasesFamilies() {
  return {
      {.name = "product",
       .summary =
           "The product of i + 2 over those of n variables x_i that are 1.",
       .parameters = {{.name = "n",
                       .least = 1,
                       .most = 19,
                       .reason = "a larger product does not fit in 64 bits"}},
       .define = Product},
      {.name = "power",
       .summary =
           "2^x for a number x of n bits, high bit first. Without weights, "
           "the value x + 1 stands for it.",
       .parameters = {{"n", 1, 30}},
       .define = Power},
      {.name = "fourier",
       .summary =
           "The Fourier matrix exp(2 pi i xy / 2^bits), with x before y and "
           "high bits first. Without weights, xy modulo 2^bits stands for "
           "it, from 1 to 2^bits.",
       .parameters = {{"bits", 1, 15}},
       .define = Fourier},
      {.name = "weighted_layered",
       .summary =
           "Like layered, and each branch has a random root of unity of order "
           "2^root_bits. Without weights, the exponent stands for the product.",
       .parameters = {{"variables", 1, 1 << 20},
                      {"width", 1, 1 << 20, 64},
                      {"root_bits", 0, 10, 3}},
       .define = WeightedLayered,
       .is_random = true},
  };
}

}  // namespace cflobdd
