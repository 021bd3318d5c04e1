#ifndef CFLOBDD_CIRCUIT_INTERNAL_SCHEDULE_H_
#define CFLOBDD_CIRCUIT_INTERNAL_SCHEDULE_H_

#include "absl/types/span.h"
#include "base/variable.h"
#include "circuit/netlist.h"

namespace cflobdd::internal::circuit {

// The same outputs as a netlist in which each gate is one operation on
// diagrams: and-gates and xor-gates have two operands, the one to build first
// in front. `positions` has each input's place in the order, or is empty for
// their own. Names are not kept.
Netlist Schedule(const Netlist& netlist, absl::Span<const Variable> positions);

}  // namespace cflobdd::internal::circuit

#endif  // CFLOBDD_CIRCUIT_INTERNAL_SCHEDULE_H_
