// From a CFLOBDD to an SDD, with no apply.
//
// A grouping and a set of its exits are a Boolean function of a span: whether
// the path ends in the set. Each middle of the grouping gives a sub, namely its
// B-callee with the exits that return into the set. The middles that have the
// same sub are a set of exits of the A-callee, and that is the sub's prime.
//
// For example, the grouping of x0 & x1 has a middle for each value of x0. For
// the set of the exit "true", the first has the sub false and the second the
// sub x1. So the node is (!x0, false), (x0, x1).
//
// A grouping does not know where its span lies, so neither do these nodes.
//
// tests/sdd/sdd_test.cc tests it.

#ifndef CFLOBDD_SDD_INTERNAL_FROM_GROUPINGS_H_
#define CFLOBDD_SDD_INTERNAL_FROM_GROUPINGS_H_

#include "cflobdd/internal/engine.h"
#include "sdd/internal/store.h"

namespace cflobdd::internal::sdd {

using cfl::CflobddEngine;

// Fills an empty store with the Boolean function, and shares nodes among all
// spans of a shape. The store's form says whether to compress.
void FillFromGroupings(CflobddEngine& engine, Root function, SddStore& store);

}  // namespace cflobdd::internal::sdd

#endif  // CFLOBDD_SDD_INTERNAL_FROM_GROUPINGS_H_
