// Verifies the paper's lemmas on one function. convert/lemmas.h has the checks
// one by one, and docs/paper.md their names and size thresholds.

#ifndef CFLOBDD_CONVERT_CHECKS_H_
#define CFLOBDD_CONVERT_CHECKS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "bdd/quasi_reduced.h"
#include "cflobdd/cflobdd.h"
#include "convert/check_result.h"

namespace cflobdd {

// What was built for one function, in one variable order.
struct CheckSubject {
  // Over all that the CFLOBDD's decomposition spans, as FromBdd gives it.
  std::optional<QuasiReducedBdd> bdd;
  // Nodes and leaves of the reduced BDD. If absent, they are counted in `bdd`.
  std::optional<uint64_t> reduced_nodes;
  // A failed handle stands for a diagram that was not built.
  Cflobdd cflobdd;
  // The same function from the CFLOBDD's own operations, in any manager. If it
  // was not built, the check of canonicity builds it from `bdd`.
  Cflobdd by_apply;
  // Set for the paper's f_k in its own order and the balanced decomposition.
  std::optional<int> tight_k;
};

// The result of every check, always in the same order; those for f_k come last,
// and only with `tight_k`. A check is skipped if it lacks a diagram, if a
// diagram passes a fixed size, or if the CFLOBDD's manager reaches a limit of
// its budget. This operates on that manager.
std::vector<CheckResult> RunChecks(const CheckSubject& subject);

}  // namespace cflobdd

#endif  // CFLOBDD_CONVERT_CHECKS_H_
