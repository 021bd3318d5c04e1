// The paper's statements, each as a check over plain data. A check returns OK,
// a FailedPrecondition error with a counterexample, or a ResourceExhausted
// error if the data is too large for it. convert/checks.h runs them all.
//
// A relation or Φ may be wrong in any way, but its indices must lie within the
// diagrams that come with it.

#ifndef CFLOBDD_CONVERT_LEMMAS_H_
#define CFLOBDD_CONVERT_LEMMAS_H_

#include <cstdint>

#include "absl/status/status.h"
#include "bdd/quasi_reduced.h"
#include "cflobdd/cflobdd.h"
#include "cflobdd/mock.h"
#include "convert/relation.h"

namespace cflobdd {

// Definition A.1: the mock keeps the structural invariants.
absl::Status CheckInvariants(const MockCflobdd& mock);

// Theorem 2.5: two CFLOBDDs of one function are the identical diagram. They may
// belong to different managers that have the same order.
absl::Status CheckIdentical(const Cflobdd& first, const Cflobdd& second);

// Equations 1 and 2: every matched path over n variables has 5n − 4 edges.
absl::Status CheckMatchedPaths(const MockCflobdd& mock, Variable variables);

// Section 2.1: over n variables, |B| is at most n + 1 times the reduced size.
absl::Status CheckQuasiReducedSize(const WidthProfile& widths,
                                   uint64_t reduced_nodes);

// Theorem 4.3: ▷ reaches every grouping and all of NS(B), and only aligned
// depths.
absl::Status CheckCovers(const Diagrams& diagrams, const Relation& relation);

// Lemma 4.5: if u ▷ g, an assignment leads to the i-th leaf of u's patch just
// when it leads to the i-th exit of g. At the head, the two have one value.
absl::Status CheckPatchEquivalence(const Diagrams& diagrams,
                                   const Relation& relation);

// Lemma 4.6: a node is related to at most one grouping of each shape.
absl::Status CheckManyOne(const Relation& relation);

// Lemma 4.7: if u ▷ g, then g has as many middles and exits as u's patches over
// its A-part and over all of it have leaves.
absl::Status CheckMiddlesAndExits(const Diagrams& diagrams,
                                  const Relation& relation);

// Theorem 4.10: every grouping has a preimage.
absl::Status CheckOnto(const MockCflobdd& mock, const Phi& phi);

// Corollary 4.11: no level has more than |B| groupings.
absl::Status CheckLevelLocality(const CflobddSize& size,
                                const WidthProfile& widths);

// Lemmas 5.2 and 5.4: Φ(u, l) has at most Dm middles and De exits, and at most
// middles × exits B-return edges.
absl::Status CheckGroupingSizes(const Diagrams& diagrams, const Phi& phi);

// Theorems 5.1, 5.3 and 5.5: one measure is within its sum from SizeBounds.
absl::Status CheckBound(const mpz_class& measure, const mpz_class& bound);

// The rest are about f_k, whose nodes at half depth are the n_i.

// Section 6: |B| = 21/2 · 2^k − 6k − 8.
absl::Status CheckTightNodes(const WidthProfile& widths, int k);

// Lemma 6.2: the 2^k groupings Φ(n_i, l) differ, for ⌈log k⌉ ≤ l < k.
absl::Status CheckTightInjective(const Phi& phi, int k);

// Theorem 6.3: each Φ(n_i, k − 2) has 2^k + 1 middles and as many exits, and at
// least 2^k (2^k + 1) B-return edges.
absl::Status CheckTightGroupings(const MockCflobdd& mock, const Phi& phi,
                                 int k);

}  // namespace cflobdd

#endif  // CFLOBDD_CONVERT_LEMMAS_H_
