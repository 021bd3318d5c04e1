// Searches for the sequence of layers with the fewest nodes. They leave the
// positions alone, since a variable without a layer costs least above the root.

#ifndef CFLOBDD_REORDER_INTERNAL_BDD_SEARCH_H_
#define CFLOBDD_REORDER_INTERNAL_BDD_SEARCH_H_

#include "reorder/internal/movable_bdd.h"

namespace cflobdd::internal::reorder {

// Sifts until a whole round gains nothing, or the effort is spent.
void SiftLayers(MovableBdd& bdd);

// Finds the optimum, in time and memory exponential in the number of layers.
void OptimiseLayers(MovableBdd& bdd);

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_BDD_SEARCH_H_
