// Builds a circuit's BDDs, and finds one good variable order for all of them on
// the way. docs/orders.md describes how.

#ifndef CFLOBDD_CIRCUIT_SIFTED_H_
#define CFLOBDD_CIRCUIT_SIFTED_H_

#include <cstddef>
#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "base/budget.h"
#include "base/order.h"
#include "bdd/bdd.h"
#include "circuit/netlist.h"

namespace cflobdd {

struct SiftedOptions {
  // The indices of the outputs to build, by default all. They must exist.
  std::vector<size_t> outputs;
  // The orders to start from. By default they are read off the netlist.
  std::vector<Order> starts;
  // Without one there is no limit.
  std::shared_ptr<Budget> budget;
};

// The outputs in a new manager, whose variable i is input i, and whose order()
// is the one that was found. That depends on the netlist and the starts alone:
// a budget that runs out is an error. The manager does not go on sifting.
absl::StatusOr<std::vector<Bdd>> BuildSifted(const Netlist& netlist,
                                             const SiftedOptions& options = {});

}  // namespace cflobdd

#endif  // CFLOBDD_CIRCUIT_SIFTED_H_
