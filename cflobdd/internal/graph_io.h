// Between a store's groupings and the arrays of a CflobddGraph. The caller says
// which groupings of level 0 the first references stand for.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_GRAPH_IO_H_
#define CFLOBDD_CFLOBDD_INTERNAL_GRAPH_IO_H_

#include <cstdint>

#include "absl/types/span.h"
#include "cflobdd/graph.h"
#include "cflobdd/internal/grouping_store.h"

namespace cflobdd::internal::cfl {

// Those of an unweighted graph.
inline constexpr GroupingId kLevelZero[] = {NoDistinction(kLeafShape), kFork};

// The roots get no values.
CflobddGraph ExportGroupings(EngineBase& engine, const GroupingStore& store,
                             absl::Span<const GroupingId> leaves,
                             absl::Span<const GroupingId> heads);

// The grouping of each reference. Stops unless they keep the structural
// invariants, and each root has a head that spans the decomposition.
Buffer<GroupingId> ImportGroupings(EngineBase& engine, GroupingStore& store,
                                   absl::Span<const GroupingId> leaves,
                                   const CflobddGraph& graph);

[[noreturn]] void RefuseGraph(absl::string_view cause);

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_GRAPH_IO_H_
