// The trees that a search must not lose to, and how real diagrams are compared.

#ifndef CFLOBDD_REORDER_INTERNAL_TREES_BASELINES_H_
#define CFLOBDD_REORDER_INTERNAL_TREES_BASELINES_H_

#include <gmpxx.h>

#include <optional>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "base/decomposition.h"
#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"
#include "reorder/reorder.h"

namespace cflobdd::internal::reorder {

// With more positions, only the baselines are tried.
inline constexpr Variable kMostSearchedPositions = 1 << 15;

// Those of `unpadded`, `balanced`, `linear` and `given` that span the
// positions, with each decomposition once.
std::vector<Grammar> Baselines(Variable positions, const Grammar& given);

// Like `linear`, but it passes each run of unused positions in one step. So it
// keeps the bound of 9|B| edges where `linear` would be too deep. Nothing if it
// is too deep itself.
std::optional<Grammar> LinearOverUsed(const BddGraph& graph,
                                      Variable positions);

// The measure, and then the edges to break ties.
std::pair<mpz_class, mpz_class> RankOf(const CflobddSize& size,
                                       SizeMeasure measure);

// The first of the grammars with the least size. If there is only one, it asks
// for no size.
absl::StatusOr<Grammar> Smallest(
    absl::Span<const Grammar> grammars, SizeMeasure measure,
    absl::FunctionRef<absl::StatusOr<CflobddSize>(const Grammar&)> size_under);

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_TREES_BASELINES_H_
