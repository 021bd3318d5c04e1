#include "quantum/internal/turns.h"

#include <algorithm>
#include <utility>

#include "absl/container/inlined_vector.h"
#include "absl/functional/function_ref.h"
#include "base/internal/buffer.h"
#include "base/internal/hash_map.h"
#include "base/internal/stop.h"

namespace cflobdd::internal::quantum {
namespace {

using Qubits = absl::InlinedVector<Variable, 3>;

// The pairs within a wider gate are not counted.
constexpr size_t kWidestCountedGate = 64;

Qubits QubitsOf(const QuantumCircuit::Operation& gate) {
  Qubits qubits(gate.controls.begin(), gate.controls.end());
  qubits.push_back(gate.qubit);
  return qubits;
}

// One circuit's gates, as a queue for each qubit.
class Queues {
 public:
  Queues(const GateList& gates, Variable qubits, bool is_second,
         std::vector<Turn>& turns)
      : gates_(gates),
        is_second_(is_second),
        turns_(turns),
        waiting_(qubits),
        is_taken_(gates.size()) {
    for (uint32_t gate = gates.size(); gate-- > 0;) {
      CheckStop();
      for (Variable qubit : QubitsOf(*gates[gate]))
        waiting_[qubit].push_back(gate);
    }
  }

  bool IsTaken(uint32_t gate) const { return is_taken_[gate]; }

  // Takes the gates that `may_take` allows and that are first on all their
  // qubits, starting from these qubits, for as long as there are any.
  void Advance(const Qubits& start,
               absl::FunctionRef<bool(const Qubits&)> may_take) {
    for (std::vector<Variable> open(start.begin(), start.end());
         !open.empty();) {
      const Variable qubit = open.back();
      open.pop_back();
      if (waiting_[qubit].empty()) continue;
      const uint32_t gate = waiting_[qubit].back();
      const Qubits qubits = QubitsOf(*gates_[gate]);
      CheckStop(qubits.size());
      if (std::ranges::any_of(
              qubits, [&](Variable q) { return waiting_[q].back() != gate; }) ||
          !may_take(qubits))
        continue;
      for (Variable q : qubits) {
        waiting_[q].pop_back();
        open.push_back(q);
      }
      is_taken_[gate] = true;
      turns_.push_back({is_second_, gate});
    }
  }

 private:
  const GateList& gates_;
  const bool is_second_;
  std::vector<Turn>& turns_;
  std::vector<std::vector<uint32_t>> waiting_;  // The next one is last.
  std::vector<bool> is_taken_;
};

// How many gates are still to come on each pair of qubits.
class PairCounts {
 public:
  void Add(const Qubits& qubits, int change) {
    if (qubits.size() > kWidestCountedGate) return;
    CheckStop(qubits.size() * qubits.size());
    for (Variable a : qubits) {
      for (Variable b : qubits) {
        if (a < b) counts_[std::pair(a, b)] += change;
      }
    }
  }

  // Requires at least two qubits.
  bool IsDoneWith(const Qubits& qubits) const {
    const auto found = counts_.find(
        std::pair<Variable, Variable>(std::minmax(qubits[0], qubits[1])));
    return found != counts_.end() && found->second == 0;
  }

 private:
  HashMap<std::pair<Variable, Variable>, int> counts_;
};

size_t CountWideGates(const GateList& gates) {
  return std::ranges::count_if(
      gates, [](const auto* gate) { return !gate->controls.empty(); });
}

}  // namespace

std::vector<Turn> TurnsInProportion(const GateList& first,
                                    const GateList& second) {
  std::vector<Turn> turns;
  const size_t firsts = first.size(), seconds = second.size();
  for (uint32_t i = 0, j = 0; i < firsts || j < seconds;) {
    const bool is_first =
        j == seconds || (i < firsts && i * seconds <= j * firsts);
    turns.push_back({!is_first, is_first ? i++ : j++});
  }
  return turns;
}

std::vector<Turn> TurnsByQubits(const GateList& first, const GateList& second,
                                Variable qubits) {
  const bool second_leads = CountWideGates(second) < CountWideGates(first);
  const GateList& leading = second_leads ? second : first;
  const GateList& following = second_leads ? first : second;
  std::vector<Turn> turns;
  Queues leader(leading, qubits, second_leads, turns);
  Queues follower(following, qubits, !second_leads, turns);
  PairCounts pairs;
  for (const auto* gate : leading) pairs.Add(QubitsOf(*gate), 1);

  std::vector<uint32_t> last_gate(qubits, kNone);  // Of the leader.
  for (uint32_t gate = 0; gate < leading.size(); ++gate) {
    if (leader.IsTaken(gate)) continue;
    const Qubits place = QubitsOf(*leading[gate]);
    for (Variable qubit : place) last_gate[qubit] = gate;
    const auto is_within = [&](const Qubits& own) {
      return std::ranges::all_of(
          own, [&](Variable qubit) { return last_gate[qubit] == gate; });
    };
    leader.Advance(place, [&](const Qubits& own) {
      if (is_within(own)) pairs.Add(own, -1);
      return is_within(own);
    });
    // A gate that the compiler has moved would otherwise wait for ever.
    follower.Advance(place, [&](const Qubits& own) {
      return own.size() == 1 || is_within(own) || pairs.IsDoneWith(own);
    });
  }
  for (uint32_t gate = 0; gate < following.size(); ++gate) {
    if (!follower.IsTaken(gate)) turns.push_back({!second_leads, gate});
  }
  return turns;
}

}  // namespace cflobdd::internal::quantum
