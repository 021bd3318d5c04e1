// Boolean operations along the spine, which edge.h explains.
//
// An operation on two edges takes the product of their A-callees, recurses on
// each pair of middles, and merges the middles whose results are equal. So the
// B-callees need no product and no reduction of their own. If the A-part has
// variables to quantify, abstract.h then gives the sets of middles that are
// reached together, and each set leads to the OR of its edges.
//
// For example, take "there is an x0 with f and g", where f = x0 | x1 and
// g = !x0 | x1:
//
//   x0   f      g      their AND
//   0    x1     true   x1
//   1    true   x1     x1
//
// The two middles merge, and the A-callee no longer reads x0. The AND of f and
// g as a whole was never built.
//
// tests/base/sequence_test.cc tests it.

#ifndef CFLOBDD_CFLOBDD_INTERNAL_SPINE_H_
#define CFLOBDD_CFLOBDD_INTERNAL_SPINE_H_

#include "cflobdd/internal/edge.h"
#include "cflobdd/internal/engine.h"

namespace cflobdd::internal::cfl {

Edge ApplyOnSpine(CflobddEngine& engine, BooleanOp op, Edge f, Edge g);
Edge AndExistsOnSpine(CflobddEngine& engine, Edge f, Edge g, SetArgument& set);
// Whether the two have a model in common. Unlike their AND, this merges no
// exits, and so it is polynomial.
bool MeetOnSpine(CflobddEngine& engine, Edge f, Edge g);

}  // namespace cflobdd::internal::cfl

#endif  // CFLOBDD_CFLOBDD_INTERNAL_SPINE_H_
