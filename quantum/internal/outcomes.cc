#include "quantum/internal/outcomes.h"

#include <algorithm>
#include <cmath>
#include <memory_resource>
#include <queue>
#include <string_view>
#include <tuple>
#include <utility>

#include "base/internal/engine.h"

namespace cflobdd::internal::quantum {
namespace {

// "001" for the bits 1, 0, 0.
std::string TextOf(const Assignment& outcome) {
  CheckStop(outcome.size() / 16);
  std::string text(outcome.size(), '0');
  std::transform(outcome.rbegin(), outcome.rend(), text.begin(),
                 [](bool bit) { return bit ? '1' : '0'; });
  return text;
}

}  // namespace

Outcomes::Outcomes(const Schedule& schedule,
                   const std::vector<Branch>& branches)
    : sources_(schedule.sources), branches_(branches) {
  if (branches.empty()) return;
  is_measured_.resize(branches[0].state.manager().variables());
  for (Variable qubit : sources_) {
    if (qubit != kNone) is_measured_[qubit] = true;
  }
  for (Variable qubit = 0; qubit < is_measured_.size(); ++qubit) {
    if (!is_measured_[qubit]) unmeasured_.push_back(qubit);
  }
}

Assignment Outcomes::OutcomeOf(const Branch& branch,
                               const Assignment& qubits) const {
  CheckStop(sources_.size() / 16);
  Assignment outcome(sources_.size());
  for (size_t bit = 0; bit < outcome.size(); ++bit)
    outcome[bit] =
        sources_[bit] == kNone ? branch.bits[bit] : qubits[sources_[bit]];
  return outcome;
}

Cube Outcomes::MeasuredOf(const Assignment& qubits) const {
  Cube cube;
  for (Variable qubit = 0; qubit < qubits.size(); ++qubit) {
    if (is_measured_[qubit]) cube.push_back({qubit, qubits[qubit]});
  }
  return cube;
}

Number Outcomes::ProbabilityOf(const Assignment& outcome) const {
  if (branches_.empty()) return 0;
  Assignment qubits(is_measured_.size());
  for (size_t bit = 0; bit < outcome.size(); ++bit) {
    if (sources_[bit] != kNone) qubits[sources_[bit]] = outcome[bit];
  }
  const Cube cube = MeasuredOf(qubits);
  Number sum;
  for (const Branch& branch : branches_) {
    if (OutcomeOf(branch, qubits) != outcome) continue;
    sum = sum +
          branch.mass * ValueOrStop(branch.state.Restrict(cube).SquaredNorm());
  }
  // A restricted function has the same value on all values of the cube.
  return sum * Number::PowerOfTwo(-static_cast<int64_t>(cube.size()));
}

// Branches with the same settled bits add up to one diagram of probabilities.
// Each diagram offers its largest value, which is then set to 0 if it is taken.
std::vector<Simulation::Outcome> Outcomes::MostLikely(size_t count) const {
  if (count == 0) return {};
  struct Offer {
    bool operator<(const Offer& other) const {
      return std::tie(log, other.outcome.bits) <
             std::tie(other.log, outcome.bits);
    }

    const Branch* like;
    WeightedDiagram rest;
    Assignment qubits;
    Simulation::Outcome outcome;
    double log = 0;  // Rounded, so that near ties go by their bits.
  };
  std::map<Assignment, Offer> groups;
  for (const Branch& branch : branches_) {
    const WeightedDiagram part =
        branch.mass *
        (branch.state * branch.state.Conjugate()).SumOver(unmeasured_);
    const auto [group, is_new] =
        groups.try_emplace(OutcomeOf(branch, Assignment(is_measured_.size())),
                           Offer{&branch, OkOrStop(part)});
    if (!is_new) group->second.rest = OkOrStop(group->second.rest + part);
  }
  std::priority_queue<Offer> offers;
  const auto offer = [&](Offer next) {
    if (ValueOrStop(next.rest.Factor()).IsZero()) return;
    next.qubits = ValueOrStop(next.rest.Largest());
    next.outcome = {TextOf(OutcomeOf(*next.like, next.qubits)),
                    ValueOrStop(next.rest.Evaluate(next.qubits))};
    next.log = std::round(next.outcome.probability.Log2Magnitude() * 0x1p32);
    offers.push(std::move(next));
  };
  for (auto& [bits, group] : groups) offer(std::move(group));
  std::vector<Simulation::Outcome> found;
  while (!offers.empty()) {
    Offer best = offers.top();
    offers.pop();
    found.push_back(best.outcome);
    if (found.size() == count) break;
    const WeightedManager manager = best.rest.manager();
    best.rest = best.rest * (manager.Constant(1) -
                             manager.FromCube(MeasuredOf(best.qubits)));
    offer(std::move(best));
  }
  return found;
}

std::map<std::string, uint64_t> Outcomes::Sample(Random& random) const {
  // So many samples take about a megabyte.
  const uint64_t batch = 1 + (uint64_t{1} << 23) / (is_measured_.size() + 512);
  // Freeing millions of scattered entries would take seconds past a deadline.
  // So this map lives in an arena, and is dropped with it.
  std::pmr::monotonic_buffer_resource arena;
  std::pmr::polymorphic_allocator<char> allocator(&arena);
  auto& tally =
      *allocator.new_object<std::pmr::map<std::string_view, uint64_t>>();
  const auto count = [&](const std::string& text) {
    CheckStop();
    auto entry = tally.lower_bound(text);
    if (entry == tally.end() || entry->first != text) {
      char* copy = allocator.allocate(text.size());
      entry = tally.emplace_hint(
          entry, std::string_view(copy, text.copy(copy, text.size())), 0);
    }
    ++entry->second;
  };
  for (const Branch& branch : branches_) {
    for (uint64_t rest = branch.shots; rest > 0;
         rest -= std::min(rest, batch)) {
      for (const Assignment& qubits : ValueOrStop(
               branch.state.Sample(std::min(rest, batch), random.Next())))
        count(TextOf(OutcomeOf(branch, qubits)));
    }
  }
  std::map<std::string, uint64_t> counts;
  for (const auto& [text, shots] : tally) {
    CheckStop();
    counts.emplace_hint(counts.end(), text, shots);
  }
  return counts;
}

}  // namespace cflobdd::internal::quantum
