// The released path of circuit/depth_first.h.

#include "circuit/depth_first.h"  // IWYU pragma: export
