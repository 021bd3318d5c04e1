#ifndef CFLOBDD_EXPERIMENTS_TOPICS_ORDERS_TREE_SEARCH_H_
#define CFLOBDD_EXPERIMENTS_TOPICS_ORDERS_TREE_SEARCH_H_

#include "experiments/internal/measure/registry.h"

namespace cflobdd::internal::experiments {

// What --decomposition=search runs.
absl::StatusOr<FoundGrammar> SearchForTree(Workbench& bench,
                                           absl::Span<Findings> functions);

}  // namespace cflobdd::internal::experiments

#endif  // CFLOBDD_EXPERIMENTS_TOPICS_ORDERS_TREE_SEARCH_H_
