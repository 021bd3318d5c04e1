// What the branches at the end of a run say about its outcomes. An outcome is
// its bits here, the lowest first. Everything throws Stop when it fails.

#ifndef CFLOBDD_QUANTUM_INTERNAL_OUTCOMES_H_
#define CFLOBDD_QUANTUM_INTERNAL_OUTCOMES_H_

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "quantum/internal/branches.h"

namespace cflobdd::internal::quantum {

class Outcomes {
 public:
  // Both must outlive it.
  Outcomes(const Schedule& schedule, const std::vector<Branch>& branches);

  Number ProbabilityOf(const Assignment& outcome) const;
  // The most likely first. It leaves out those that cannot occur.
  std::vector<Simulation::Outcome> MostLikely(size_t count) const;
  // Draws the shots of each branch.
  std::map<std::string, uint64_t> Sample(Random& random) const;

 private:
  // For these values of the qubits.
  Assignment OutcomeOf(const Branch& branch, const Assignment& qubits) const;
  // The same, as a cube over the qubits that are measured.
  Cube MeasuredOf(const Assignment& qubits) const;

  const std::vector<Variable>& sources_;
  const std::vector<Branch>& branches_;
  Assignment is_measured_;  // For each qubit.
  std::vector<Variable> unmeasured_;
};

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_OUTCOMES_H_
