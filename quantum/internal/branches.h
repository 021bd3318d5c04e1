// The state of a run: a branch for each way that the measurements so far can
// have gone. Everything here throws Stop when it fails.

#ifndef CFLOBDD_QUANTUM_INTERNAL_BRANCHES_H_
#define CFLOBDD_QUANTUM_INTERNAL_BRANCHES_H_

#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include "base/internal/stop.h"
#include "base/random.h"
#include "quantum/internal/fusion.h"
#include "quantum/internal/schedule.h"
#include "quantum/simulate.h"

namespace cflobdd::internal::quantum {

inline WeightedDiagram OkOrStop(WeightedDiagram f) {
  if (!f.ok()) StopWith(f.status());
  return f;
}

// Its probability is `mass` times the squared norm of the state.
struct Branch {
  Assignment bits;
  WeightedDiagram state;
  Number mass;
  uint64_t shots;
  // The places of the wanted outcomes that it can still lead to.
  std::vector<uint32_t> wanted;
  // The conditions whose blocks have begun, and whose own bits passed then.
  std::vector<uint32_t> passed;
};

class Ensemble {
 public:
  // `wanted` has the bits of the outcomes in the options, the lowest first.
  Ensemble(const QuantumCircuit& circuit, const Schedule& schedule,
           const SimulationOptions& options,
           const std::vector<Assignment>& wanted,
           const WeightedManager& manager, Random& random);

  const std::vector<Branch>& all() const { return branches_; }
  bool has_single_state() const {
    return branches_.size() == 1 && !has_dropped_;
  }

  void Run(const Schedule::Step& step);
  void Run(const FusedGate& gate);

 private:
  bool Passes(uint32_t condition, const Branch& branch) const;
  void OpenBlocks(size_t operation);
  bool Holds(const QuantumCircuit::Operation& operation,
             const Branch& branch) const;
  void Split(const Branch& branch, const Schedule::Step& step,
             std::vector<Branch>& parts);
  void Merge(std::vector<Branch> parts);

  const QuantumCircuit& circuit_;
  std::set<std::pair<uint32_t, uint32_t>> blocks_to_come_;
  const SimulationOptions& options_;
  const std::vector<Assignment>& wanted_;
  Random& random_;
  std::vector<Branch> branches_;
  MemoryCharge charge_;
  size_t charged_branches_ = 0;
  bool has_dropped_ =
      false;  // A branch on which nothing that was asked depends.
};

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_BRANCHES_H_
