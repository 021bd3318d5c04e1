// Multiplies out gates that act on one qubit, so that fewer reach the diagram.
//
// A compiler breaks a Toffoli gate into fifteen small ones, and a controlled
// phase into five. The states between those are larger than the states around
// them. Take `cx a, t; p(-x) t; cx a, t; p(x) t;`. Where a is 0 the four gates
// cancel, and where it is 1 they make one diagonal matrix. So one gate with the
// control a does the same. In general a run becomes one gate for the case that
// all its controls are 0, and one for each case that differs from that.
//
// tests/quantum/fusion_test.cc tests it.

#ifndef CFLOBDD_QUANTUM_INTERNAL_FUSION_H_
#define CFLOBDD_QUANTUM_INTERNAL_FUSION_H_

#include <array>
#include <complex>
#include <cstddef>
#include <optional>
#include <vector>

#include "quantum/internal/schedule.h"

namespace cflobdd::internal::quantum {

struct FusedGate {
  QubitMatrix matrix;
  Variable target;
  Cube controls;
};

class Fuser {
 public:
  // Both must outlive it.
  Fuser(const QuantumCircuit& circuit, const Schedule& schedule);

  // Whether an earlier call has taken this step along.
  bool HasTaken(size_t step) const { return is_taken_[step]; }
  // Fewer gates that do the work of this step and of some later ones, if there
  // are such. All earlier steps must be done.
  std::optional<std::vector<FusedGate>> Fuse(size_t step);

 private:
  using RoughMatrix = std::array<std::complex<double>, 4>;

  // A gate of the run. Bit i of `needs` says that it has the run's control i.
  struct Member {
    size_t step;
    uint32_t matrix;
    uint32_t needs;
    size_t controls_so_far;
  };

  void GatherRun(size_t first);
  size_t BestLength(size_t most) const;

  const QuantumCircuit& circuit_;
  const Schedule& schedule_;
  std::vector<RoughMatrix> rough_;
  std::vector<bool> is_diagonal_;
  std::vector<bool> is_taken_;
  std::vector<Member> run_;
  std::vector<Variable> controls_;
};

}  // namespace cflobdd::internal::quantum

#endif  // CFLOBDD_QUANTUM_INTERNAL_FUSION_H_
