// The released path of circuit/netlist.h.

#include "circuit/netlist.h"  // IWYU pragma: export
