// Builds the outputs of a netlist as BDDs or as CFLOBDDs.
//
// Exclusive-ors and multiplexers that are spelled out in and-gates are built in
// one operation. Wide gates, and long chains that amount to one, take their
// operands from the last variable up. A gate is released after its last use.

#ifndef CFLOBDD_CIRCUIT_BUILD_H_
#define CFLOBDD_CIRCUIT_BUILD_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/status.h"
#include "base/order.h"
#include "bdd/bdd.h"
#include "cflobdd/cflobdd.h"
#include "circuit/netlist.h"

namespace cflobdd {

template <DiagramManager M>
class CircuitBuilder {
 public:
  using Handle = typename M::Handle;

  // Input i is the manager's variable i, or its position in `order`, which must
  // be valid. `outputs` are the indices that will be asked for, by default all.
  CircuitBuilder(const Netlist& netlist, M manager, const Order& order = {},
                 std::vector<size_t> outputs = {});

  // One output, at the cost of an operation for each gate that it needs. Gates
  // that later outputs need are kept. A limit of the budget gives a failed
  // handle, and asking again goes on from the gate that failed.
  Handle Build(size_t output);

  // The same with nothing kept, for an output that did not fit beside the
  // others. If it runs out of memory, a later output is not tried if it needs
  // the gate at which this one stopped and all the gates that were then held.
  // WasNotTried tells such a failure from the others.
  Handle BuildAlone(size_t output);

  // Releases every kept gate.
  void Forget();

 private:
  // A gate's function is `diagram`, negated or not.
  struct Built {
    Handle diagram;
    bool negated = false;
  };

  // Gates that did not fit together. The last one was being built.
  using Overflow = std::vector<uint32_t>;

  // Counts the uses of the gates that must be built for the roots.
  void CountUses(absl::Span<const Signal> roots);
  // On failure, failed_gate_ says where.
  Handle Evaluate(Signal root);
  Built BuildGate(uint32_t gate);
  Built Get(Signal signal);
  // Counts one use of a signal as over.
  void Release(Signal signal);
  void NoteOverflow();
  // For a gate that does not fit by itself, and so for all that need it.
  void GiveUpOn(uint32_t gate);
  bool IsGivenUp(Signal signal) const;
  bool NeedsAnOverflow(Signal root) const;

  M manager_;
  std::vector<Variable> variables_;  // By input, or empty for its own number.
  Netlist netlist_;             // With two operands to every and- and xor-gate.
  std::vector<bool> pending_;   // By output.
  std::vector<Built> built_;    // These three are by gate.
  std::vector<uint32_t> uses_;  // Empty when it must be counted again.
  std::vector<bool> given_up_;  // Empty until there is one.
  std::vector<Overflow> overflows_;
  uint32_t failed_gate_ = 0;
};

extern template class CircuitBuilder<BddManager>;
extern template class CircuitBuilder<CflobddManager>;

// Whether an output failed without being tried, as BuildAlone describes.
bool WasNotTried(const absl::Status& status);

// Every output of a netlist, in order.
template <DiagramManager M>
std::vector<typename M::Handle> BuildOutputs(const Netlist& netlist,
                                             const M& manager,
                                             const Order& order = {}) {
  CircuitBuilder<M> builder(netlist, manager, order);
  std::vector<typename M::Handle> outputs;
  for (size_t i = 0; i < netlist.outputs().size(); ++i)
    outputs.push_back(builder.Build(i));
  return outputs;
}

}  // namespace cflobdd

#endif  // CFLOBDD_CIRCUIT_BUILD_H_
