// Converting several different functions of one manager at once, so that what
// they share is converted once. Both go by position, whatever the orders are.

#ifndef CFLOBDD_CONVERT_INTERNAL_TOGETHER_H_
#define CFLOBDD_CONVERT_INTERNAL_TOGETHER_H_

#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "bdd/bdd.h"
#include "bdd/internal/engine.h"
#include "cflobdd/cflobdd.h"
#include "cflobdd/internal/engine.h"

namespace cflobdd::internal::convert {

// It runs within an operation of the target, and may stop.
std::vector<Root> UnfoldAll(cfl::CflobddEngine& source,
                            absl::Span<const Root> roots,
                            bdd::BddEngine& target);

// There must be at least one function.
absl::StatusOr<std::vector<Cflobdd>> ToCflobdds(absl::Span<const Bdd> functions,
                                                const CflobddManager& manager);

}  // namespace cflobdd::internal::convert

#endif  // CFLOBDD_CONVERT_INTERNAL_TOGETHER_H_
