#include "families/tight.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "base/internal/macros.h"
#include "families/define.h"
#include "families/internal/formulas.h"

namespace cflobdd {
namespace {

// While an equality is being read, node 0 of a layer has seen a difference, and
// node 1 + y remembers the bits y that are still to be matched.
absl::StatusOr<QuasiReducedBdd> Layers(uint32_t k, Variable span,
                                       std::shared_ptr<Budget> budget) {
  LayerBuilder builder(span, std::move(budget));
  // The root must be node 0, so the very first layer has only the live node.
  uint32_t first = 1;
  for (Variable centre : TightCentres(k)) {
    for (uint32_t read = 0; read < k; ++read) {
      builder.AddLayer(centre - k + read, (1 << read) + 1 - first,
                       [&](uint32_t i) {
                         const uint32_t node = i + first;
                         return node == 0 ? Children{0, 0}
                                          : Children{2 * node - 1, 2 * node};
                       });
      first = 0;
    }
    for (uint32_t left = k; left > 0; --left) {
      const uint32_t half = 1 << (left - 1);
      builder.AddLayer(centre + k - left, 2 * half + 1, [&](uint32_t node) {
        return node <= half ? Children{node, 0} : Children{0, node - half};
      });
    }
  }
  return std::move(builder).Finish({0, 1});
}

bool Holds(uint32_t k, absl::FunctionRef<bool(Variable)> x) {
  for (Variable centre : TightCentres(k)) {
    for (uint32_t i = 0; i < k; ++i) {
      if (x(centre - k + i) != x(centre + i)) return false;
    }
  }
  return true;
}

// Almost no random assignment is a model. So an even seed gives a random model,
// and an odd seed one with a single compared bit flipped.
std::function<bool(Variable)> Probe(uint32_t k, uint64_t seed) {
  Random random(seed);
  const uint64_t salt = random.Next();
  const Variable flipped =
      TightCentres(k)[random.Below(3)] - k + random.Below(2 * uint64_t{k});
  return [=](Variable variable) {
    Variable source = variable;
    for (Variable centre : TightCentres(k)) {
      if (variable >= centre && variable < centre + k) source -= k;
    }
    return Random(salt + source).Bit() !=
           (seed % 2 == 1 && variable == flipped);
  };
}

absl::StatusOr<Definition> Define(const Member& member) {
  const uint32_t k = member.whole("k");
  Definition definition =
      ByOperations(Variable{1} << k, [k](const auto& manager) {
        return internal::families::Tight(manager, k);
      });
  definition.layers = [k](Variable span, std::shared_ptr<Budget> budget) {
    return Layers(k, span, std::move(budget));
  };
  definition.evaluate = [k](absl::FunctionRef<bool(Variable)> x) {
    return Value(Holds(k, x));
  };
  definition.probe = [k](uint64_t seed) { return Probe(k, seed); };
  return definition;
}

}  // namespace

std::vector<Family> TightFamilies() {
  return {
      {.name = "tight",
       .summary =
           "The paper's worst case f_k: three equalities among 2^k variables.",
       .parameters = {{.name = "k",
                       .least = 7,
                       .most = 30,
                       .reason = "below 7 the three equalities would share "
                                 "variables, and 30 is the highest level"}},
       .define = Define}};
}

absl::StatusOr<Definition> TightInstance(int k) {
  CFLOBDD_ASSIGN_OR_RETURN(const std::vector<Member> members,
                           ParseMembers(absl::StrCat("tight:k=", k)));
  return members[0].Define();
}

}  // namespace cflobdd
