#include "quantum/simulate.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "absl/strings/str_cat.h"
#include "formats/internal/source.h"
#include "quantum/internal/outcomes.h"
#include "quantum/internal/run.h"
#include "weighted/internal/access.h"

namespace cflobdd::internal::quantum {
namespace {

using formats::Quote;

Assignment BitsOf(const std::string& text, size_t bits) {
  if (text.size() != bits || text.find_first_not_of("01") != text.npos) {
    StopWith(absl::InvalidArgumentError(
        absl::StrCat("an outcome of this circuit is ", bits,
                     " digits 0 or 1, and not ", Quote(text))));
  }
  Assignment outcome(bits);
  std::transform(text.rbegin(), text.rend(), outcome.begin(),
                 [](char c) { return c == '1'; });
  return outcome;
}

Simulation RunCircuit(const QuantumCircuit& circuit,
                      const SimulationOptions& options,
                      const WeightedManager& manager) {
  Prepare(manager, options, {&circuit});
  const Schedule schedule = ValueOrStop(Schedule::Of(circuit));
  std::vector<Assignment> wanted;
  for (const std::string& text : options.outcomes)
    wanted.push_back(BitsOf(text, schedule.sources.size()));

  Simulation result;
  Random random(options.seed);
  Ensemble branches(circuit, schedule, options, wanted, manager, random);
  PeakMeter meter(result.cost);
  const auto count = [&] {
    meter.Count(manager, branches.all().size(),
                [&](size_t i) -> const WeightedDiagram& {
                  return branches.all()[i].state;
                });
  };
  count();
  // A short run takes each gate by itself, so that its peak is exact.
  constexpr size_t kMostUnfusedSteps = 1000;
  std::optional<Fuser> fuser;
  for (size_t step = 0; step < schedule.steps.size(); ++step) {
    if (!fuser && (schedule.steps.size() > kMostUnfusedSteps ||
                   !result.cost.peak_is_exact))
      fuser.emplace(circuit, schedule);
    if (fuser && fuser->HasTaken(step)) continue;
    if (const auto gates = fuser ? fuser->Fuse(step) : std::nullopt) {
      for (const FusedGate& gate : *gates) branches.Run(gate);
      result.cost.peak_is_exact = false;
    } else {
      branches.Run(schedule.steps[step]);
    }
    if (meter.IsDue()) count();
  }
  count();

  const Outcomes outcomes(schedule, branches.all());
  for (size_t i = 0; i < wanted.size(); ++i)
    result.probabilities.push_back(
        {options.outcomes[i], outcomes.ProbabilityOf(wanted[i])});
  for (Simulation::Outcome& outcome : outcomes.MostLikely(options.most_likely))
    result.probabilities.push_back(std::move(outcome));
  result.counts = outcomes.Sample(random);
  result.state =
      branches.has_single_state()
          ? branches.all()[0].state
          : WeightedDiagram(absl::FailedPreconditionError(
                "after measurements midway, the circuit has no single state"));
  if (result.state.ok())
    WeightedAccess::EngineOf(manager).weights().LiftLimit();
  return result;
}

}  // namespace
}  // namespace cflobdd::internal::quantum

namespace cflobdd {

absl::StatusOr<Simulation> Simulate(const QuantumCircuit& circuit,
                                    const SimulationOptions& options) {
  return internal::quantum::InSomeField<Simulation>(
      options, internal::quantum::HasExactMatrices(circuit),
      [&](Field field, const ManagerOptions& manager) {
        return internal::quantum::RunCircuit(
            circuit, options,
            {options.structure, circuit.qubits, field, manager});
      });
}

}  // namespace cflobdd
