// From a BDD to the CFLOBDD of the same function through the paper's Φ, and
// back.
//
// Between two managers, variables are matched by name if both have names, and
// else by number. If their orders differ, the result can be exponentially
// larger, whatever is said below. A quasi-reduced BDD goes by position.

#ifndef CFLOBDD_CONVERT_CONVERT_H_
#define CFLOBDD_CONVERT_CONVERT_H_

#include "bdd/bdd.h"
#include "bdd/quasi_reduced.h"
#include "cflobdd/cflobdd.h"

namespace cflobdd {

// The CFLOBDD of the same function. It fails unless the manager has every
// variable that the function depends on. The time is at most about the number
// of the result's edges, so O(|B|³), and far less where groupings share their
// connections. Variables that the function ignores cost nothing.
Cflobdd ToCflobdd(const QuasiReducedBdd& bdd, const CflobddManager& manager);
Cflobdd ToCflobdd(const Bdd& bdd, const CflobddManager& manager);

// The BDD of the same function, which fails in the same way. It can be
// exponentially larger, so give its manager a budget.
Bdd ToBdd(const Cflobdd& function, const BddManager& manager);

// The same function in another manager of the same kind. Between different
// decompositions, a CFLOBDD goes through its BDD.
Bdd ToBdd(const Bdd& function, const BddManager& manager);
Cflobdd ToCflobdd(const Cflobdd& function, const CflobddManager& manager);

}  // namespace cflobdd

#endif  // CFLOBDD_CONVERT_CONVERT_H_
