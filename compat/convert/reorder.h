// The released path of reorder/reorder.h.

#include "reorder/reorder.h"  // IWYU pragma: export
