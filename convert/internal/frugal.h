#ifndef CFLOBDD_CONVERT_INTERNAL_FRUGAL_H_
#define CFLOBDD_CONVERT_INTERNAL_FRUGAL_H_

#include "bdd/quasi_reduced.h"
#include "cflobdd/cflobdd.h"

namespace cflobdd::internal::convert {

// ToCflobdd for a caller that is short of memory, and is done with the BDD. It
// frees each layer once it is converted, keeps no working space from one span
// to the next, and uses one core.
Cflobdd ToCflobddFrugally(QuasiReducedBdd bdd, const CflobddManager& manager);

}  // namespace cflobdd::internal::convert

#endif  // CFLOBDD_CONVERT_INTERNAL_FRUGAL_H_
