// Handing an SDD to UCLA's SDD library, in its .sdd and .vtree formats.

#ifndef CFLOBDD_FORMATS_SDD_FILES_H_
#define CFLOBDD_FORMATS_SDD_FILES_H_

#include <string>

#include "absl/status/status.h"
#include "base/order.h"
#include "sdd/sdd.h"

namespace cflobdd {

// Writes the two files, each of which is then whole or absent. Their variables
// count from 1. `order` says which variable each position holds, and an empty
// one stands for the SDD's own. Padding is left out, which changes no size. The
// format has no shifts, so a VS-SDD is written as its compressed SDD.
absl::Status SaveSdd(const Sdd& sdd, const std::string& sdd_path,
                     const std::string& vtree_path, const Order& order = {});

}  // namespace cflobdd

#endif  // CFLOBDD_FORMATS_SDD_FILES_H_
