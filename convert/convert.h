// From a BDD to the CFLOBDD of the same function through the paper's Φ, and
// back.

#ifndef CFLOBDD_CONVERT_CONVERT_H_
#define CFLOBDD_CONVERT_CONVERT_H_

#include "absl/status/statusor.h"
#include "bdd/bdd.h"
#include "bdd/quasi_reduced.h"
#include "cflobdd/cflobdd.h"

namespace cflobdd {

// The manager must have every variable that the function depends on. Stretches
// of variables that it does not depend on are skipped.
Cflobdd ToCflobdd(const QuasiReducedBdd& bdd, const CflobddManager& manager);
Cflobdd ToCflobdd(const Bdd& bdd, const CflobddManager& manager);

// The BDD can be exponentially larger, so give its manager a budget.
Bdd ToBdd(const Cflobdd& function, const BddManager& manager);

}  // namespace cflobdd

#endif  // CFLOBDD_CONVERT_CONVERT_H_
