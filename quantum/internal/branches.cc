#include "quantum/internal/branches.h"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <tuple>
#include <utility>

#include "base/internal/engine.h"
#include "base/internal/hash_map.h"
#include "quantum/internal/gates.h"

namespace cflobdd::internal::quantum {

Ensemble::Ensemble(const QuantumCircuit& circuit, const Schedule& schedule,
                   const SimulationOptions& options,
                   const std::vector<Assignment>& wanted,
                   const WeightedManager& manager, Random& random)
    : circuit_(circuit),
      blocks_to_come_(schedule.blocks),
      options_(options),
      wanted_(wanted),
      random_(random),
      charge_(*manager.budget()) {
  Cube zeros;
  for (Variable qubit = 0; qubit < circuit.qubits; ++qubit)
    zeros.push_back({qubit, false});
  branches_.push_back({Assignment(circuit.bits),
                       OkOrStop(manager.FromCube(zeros)), 1, options.shots,
                       std::vector<uint32_t>(wanted.size())});
  std::iota(branches_[0].wanted.begin(), branches_[0].wanted.end(), 0);
}

// It leaves out the conditions that this one is within.
bool Ensemble::Passes(uint32_t condition, const Branch& branch) const {
  const QuantumCircuit::Condition& test = circuit_.conditions[condition];
  const mpz_srcptr value = test.value.get_mpz_t();
  bool is_equal = test.value == 0 ||
                  (test.value > 0 && mpz_sizeinbase(value, 2) <= test.bits);
  for (uint32_t i = 0; is_equal && i < test.bits; ++i) {
    CheckStop();
    is_equal = branch.bits[test.first_bit + i] == (mpz_tstbit(value, i) == 1);
  }
  return is_equal != test.is_negated;
}

void Ensemble::OpenBlocks(size_t operation) {
  while (!blocks_to_come_.empty() &&
         blocks_to_come_.begin()->first <= operation) {
    const uint32_t condition = blocks_to_come_.begin()->second;
    blocks_to_come_.erase(blocks_to_come_.begin());
    for (Branch& branch : branches_) {
      if (Passes(condition, branch)) branch.passed.push_back(condition);
    }
  }
}

bool Ensemble::Holds(const QuantumCircuit::Operation& operation,
                     const Branch& branch) const {
  for (std::optional<uint32_t> next = operation.condition; next;
       next = circuit_.conditions[*next].within) {
    if (circuit_.conditions[*next].block
            ? std::ranges::count(branch.passed, *next) == 0
            : !Passes(*next, branch))
      return false;
  }
  return true;
}

void Ensemble::Run(const Schedule::Step& step) {
  const QuantumCircuit::Operation& operation = *step.operation;
  const size_t index = &operation - circuit_.operations.data();
  OpenBlocks(index);
  if (operation.kind == QuantumCircuit::Operation::Kind::kGate) {
    absl::InlinedVector<Literal, 4> controls;
    for (Variable qubit : operation.controls) controls.push_back({qubit, true});
    for (Branch& branch : branches_) {
      if (!Holds(operation, branch)) continue;
      branch.state =
          OkOrStop(ApplyGate(branch.state, circuit_.matrices[operation.operand],
                             operation.qubit, controls));
    }
    return;
  }
  std::vector<Branch> parts;
  for (Branch& branch : branches_) {
    if (Holds(operation, branch)) {
      Split(branch, step, parts);
    } else {
      parts.push_back(std::move(branch));
    }
    for (; charged_branches_ < parts.size(); ++charged_branches_)
      charge_.Add(4 * (sizeof(Branch) + circuit_.bits / 8));
  }
  for (Branch& part : parts) {
    std::erase_if(part.passed, [&](uint32_t condition) {
      return circuit_.conditions[condition].block->second <= index;
    });
  }
  Merge(std::move(parts));
  if (options_.most_likely > 0 || (options_.shots == 0 && wanted_.empty()))
    return;
  has_dropped_ |= 0 < std::erase_if(branches_, [](const Branch& branch) {
                    return branch.shots == 0 && branch.wanted.empty();
                  });
}

void Ensemble::Run(const FusedGate& gate) {
  for (Branch& branch : branches_) {
    branch.state = OkOrStop(
        ApplyGate(branch.state, gate.matrix, gate.target, gate.controls));
  }
}

void Ensemble::Split(const Branch& branch, const Schedule::Step& step,
                     std::vector<Branch>& parts) {
  const QuantumCircuit::Operation& operation = *step.operation;
  const bool resets = operation.kind == QuantumCircuit::Operation::Kind::kReset;
  const WeightedDiagram states[] = {
      OkOrStop(ApplyGate(branch.state, {1, 0, 0, 0}, operation.qubit, {})),
      OkOrStop(ApplyGate(branch.state, {0, resets, 0, !resets}, operation.qubit,
                         {}))};
  const Number factors[] = {ValueOrStop(states[0].Factor()),
                            ValueOrStop(states[1].Factor())};
  uint64_t ones = factors[0].IsZero() ? branch.shots : 0;
  if (branch.shots > 0 && !factors[0].IsZero() && !factors[1].IsZero()) {
    const Number high = ValueOrStop(states[1].SquaredNorm());
    const Number whole = high + ValueOrStop(states[0].SquaredNorm());
    const double share = RealShare(high.ToFloat(), whole.ToFloat());
    for (uint64_t shot = 0; shot < branch.shots; ++shot) {
      CheckStop();
      ones += random_.Fraction() < share;
    }
  }
  for (const bool value : {false, true}) {
    if (factors[value].IsZero()) continue;
    // With the factor in the mass, states that are proportional are equal.
    Branch part = {branch.bits,
                   OkOrStop(states[value].WithoutFactor()),
                   branch.mass * factors[value].SquaredMagnitude(),
                   value ? ones : branch.shots - ones,
                   branch.wanted,
                   branch.passed};
    if (!resets) part.bits[operation.operand] = value;
    if (step.settles_bit)
      std::erase_if(part.wanted, [&](uint32_t i) {
        return wanted_[i][operation.operand] != value;
      });
    parts.push_back(std::move(part));
  }
}

void Ensemble::Merge(std::vector<Branch> parts) {
  if (parts.size() == 1) return branches_.swap(parts);
  branches_.clear();
  HashMap<std::tuple<Assignment, WeightedDiagram, std::vector<uint32_t>>,
          size_t>
      places;
  for (Branch& part : parts) {
    CheckStop();
    const auto [entry, is_new] = places.try_emplace(
        {part.bits, part.state, part.passed}, branches_.size());
    if (is_new) {
      branches_.push_back(std::move(part));
      continue;
    }
    Branch& same = branches_[entry->second];
    same.mass = same.mass + part.mass;
    same.shots += part.shots;
    std::vector<uint32_t> both;
    std::set_union(same.wanted.begin(), same.wanted.end(), part.wanted.begin(),
                   part.wanted.end(), std::back_inserter(both));
    same.wanted = std::move(both);
  }
}

}  // namespace cflobdd::internal::quantum
