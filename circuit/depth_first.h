// The usual static variable order, read off a circuit's structure.

#ifndef CFLOBDD_CIRCUIT_DEPTH_FIRST_H_
#define CFLOBDD_CIRCUIT_DEPTH_FIRST_H_

#include <cstddef>

#include "absl/types/span.h"
#include "base/order.h"
#include "circuit/netlist.h"

namespace cflobdd {

// The inputs in the order in which a depth-first walk from these outputs, by
// default all, first meets them. The deepest output goes first, and so does the
// deepest operand of each gate. Inputs that the walk does not meet come last.
// The outputs must exist. The time is about linear in the netlist.
Order DepthFirstOrder(const Netlist& netlist,
                      absl::Span<const size_t> outputs = {});

}  // namespace cflobdd

#endif  // CFLOBDD_CIRCUIT_DEPTH_FIRST_H_
