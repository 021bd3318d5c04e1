// Bounds on an SDD's size, and checks of one against its BDD.
// docs/sdds.md has the arguments.

#ifndef CFLOBDD_SDD_CHECKS_H_
#define CFLOBDD_SDD_CHECKS_H_

#include <gmpxx.h>

#include <string>
#include <vector>

#include "bdd/quasi_reduced.h"
#include "convert/checks.h"
#include "sdd/sdd.h"

namespace cflobdd {

// "sdd", "vs_sdd" or "uncompressed_sdd", as records call them.
std::string SddFormName(SddForm form);

// The most elements that this form of diagram can have, from the widths of a
// BDD that spans the vtree. It takes a step for each span that holds a layer.
mpz_class SddBound(const QuasiReducedBdd& bdd, const Decomposition& vtree,
                   SddForm form);

// Four results, whose names follow that of the form, as in "sdd_models":
//
//   partitions  Each node's primes are a partition, and read its A-part. Its
//               subs read its B-part, and differ if it is compressed.
//   function    The diagram is the BDD's "not 0".
//   models      Both count the same models.
//   bound       The size is within SddBound.
//
// The first two build a BDD for every node. They are skipped if the elements
// times |B| pass 2^28. Any check is skipped at a limit of the budget.
std::vector<CheckResult> CheckSdd(const Sdd& sdd, const QuasiReducedBdd& bdd);

}  // namespace cflobdd

#endif  // CFLOBDD_SDD_CHECKS_H_
