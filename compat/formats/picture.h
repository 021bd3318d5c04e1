// The released path of draw/picture.h.

#include "draw/picture.h"  // IWYU pragma: export
