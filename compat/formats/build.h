// The released path of circuit/build.h.

#include "circuit/build.h"  // IWYU pragma: export
