// Between weighted BDDs and weighted CFLOBDDs. Neither direction does any
// arithmetic, and both run the code of the unweighted conversion. Only the
// groupings of level 0 differ: Φ(u, 0) has the two weights of the node u.

#ifndef CFLOBDD_WEIGHTED_INTERNAL_PHI_H_
#define CFLOBDD_WEIGHTED_INTERNAL_PHI_H_

#include "weighted/internal/grouping_engine.h"
#include "weighted/internal/node_engine.h"

namespace cflobdd::internal::weighted {

Root ToGroupings(NodeEngine& source, Root f, GroupingEngine& target);
Root ToNodes(GroupingEngine& source, Root f, NodeEngine& target);

}  // namespace cflobdd::internal::weighted

#endif  // CFLOBDD_WEIGHTED_INTERNAL_PHI_H_
