// The paper's tight instances. f_k has 2^k variables, and says that at each of
// three centres the k variables before equal the k variables after. Its BDD has
// Θ(2^k) nodes, and its CFLOBDD Θ(2^3k) edges.

#ifndef CFLOBDD_FAMILIES_TIGHT_H_
#define CFLOBDD_FAMILIES_TIGHT_H_

#include <array>

#include "absl/status/statusor.h"
#include "families/family.h"

namespace cflobdd {

// At 1/2, 5/8 and 3/4 of the variables.
constexpr std::array<Variable, 3> TightCentres(int k) {
  const Variable eighth = Variable{1} << (k - 3);
  return {4 * eighth, 5 * eighth, 6 * eighth};
}

// The ways to build f_k. Fails below k = 7, where the three equalities would
// share variables.
absl::StatusOr<Definition> TightInstance(int k);

}  // namespace cflobdd

#endif  // CFLOBDD_FAMILIES_TIGHT_H_
