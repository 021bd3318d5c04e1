// Puts all diagrams of an engine into another order, or another decomposition.
//
// Each function here builds a new store beside the old one, and exchanges the
// two last of all. So if it stops, the engine is as it was. None may run
// within an operation.

#ifndef CFLOBDD_REORDER_INTERNAL_REARRANGE_H_
#define CFLOBDD_REORDER_INTERNAL_REARRANGE_H_

#include <string>
#include <vector>

#include "absl/types/span.h"
#include "base/order.h"
#include "bdd/internal/engine.h"
#include "cflobdd/internal/engine.h"
#include "reorder/internal/sifting.h"

namespace cflobdd::internal::reorder {

// For each variable that is tied to the one before it in the order, that one.
using Ties = HashMap<Variable, Variable>;

// The engine's order, also if it is plain. It stops if that is too long to
// list.
Order ListedOrder(const EngineBase& engine);

// The order must be valid.
void PutInOrder(bdd::BddEngine& engine, const Order& order);
void PutInOrder(cfl::CflobddEngine& engine, const Order& order);

// Padding stays where it is. These give the steps that the search took.
uint64_t SiftEngine(bdd::BddEngine& engine, const Ties& ties,
                    Thoroughness thoroughness);
uint64_t SiftEngine(cfl::CflobddEngine& engine, const Ties& ties,
                    Thoroughness thoroughness);

// See ShakeArena. The engine must have no ties.
void ShakeEngine(bdd::BddEngine& engine, uint64_t steps);

void Grow(bdd::BddEngine& engine, Variable count,
          absl::Span<const std::string> names);
void Grow(cfl::CflobddEngine& engine, Variable count,
          absl::Span<const std::string> names);

}  // namespace cflobdd::internal::reorder

#endif  // CFLOBDD_REORDER_INTERNAL_REARRANGE_H_
