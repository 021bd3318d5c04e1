// Reading and running quantum circuits.

#include <tuple>

#include "base/internal/engine.h"
#include "python/internal/module.h"
#include "quantum/families.h"
#include "quantum/qasm.h"
#include "quantum/simulate.h"

namespace cflobdd::python {
namespace {

using internal::ValueOrStop;

absl::StatusOr<QuantumCircuit> NamedCircuit(const std::string& name) {
  const MemberRange members =
      ValueOrStop(MemberRange::ParseAmong(CircuitFamilies(), name));
  if (members.size() != 1) {
    return absl::InvalidArgumentError(absl::StrCat(
        name, " names ", members.size(), " circuits, and not one"));
  }
  return ParseQasm(ValueOrStop(members[0].Define()).qasm(), members[0].name());
}

SimulationOptions RunOptions(const Workspace& workspace,
                             const std::string& diagram,
                             const std::string& numbers,
                             const std::string& grammar) {
  constexpr std::optional<Field> kFields[] = {std::nullopt, Field::kCyclotomic,
                                              Field::kFloat};
  return {
      .structure = StructureNamed(diagram),
      .field = kFields[Choice("numbers", numbers, {"auto", "exact", "float"})],
      .manager = OptionsFor(workspace, grammar)};
}

auto RunCircuit(const Workspace& workspace, const QuantumCircuit& circuit,
                const std::string& diagram, const std::string& numbers,
                const std::string& grammar,
                const std::vector<std::string>& outcomes, size_t most_likely,
                uint64_t shots, uint64_t seed) {
  SimulationOptions options = RunOptions(workspace, diagram, numbers, grammar);
  RequireStack(
      ValueOrStop(options.manager.grammar.Over(circuit.qubits)).level());
  options.outcomes = outcomes;
  options.most_likely = most_likely;
  options.shots = shots;
  options.seed = seed;
  Simulation run = ValueOrStop(Simulate(circuit, options));
  std::vector<std::pair<std::string, Number>> probabilities;
  for (auto& [bits, probability] : run.probabilities)
    probabilities.emplace_back(std::move(bits), std::move(probability));
  std::optional<WeightedDiagram> state;
  if (run.state.ok()) state = run.state;
  return std::tuple(std::move(probabilities), std::move(run.counts), state,
                    run.cost.field != Field::kFloat, run.cost.peak_nodes,
                    run.cost.peak_is_exact, run.cost.final_nodes,
                    circuit.recognized_angles);
}

// Gives the verdict, and whether it is certain.
std::pair<bool, bool> Compare(const Workspace& workspace,
                              const QuantumCircuit& first,
                              const QuantumCircuit& second,
                              const std::string& diagram,
                              const std::string& numbers, bool as_measured) {
  const SimulationOptions options =
      RunOptions(workspace, diagram, numbers, "balanced");
  if (!as_measured)
    return {ValueOrStop(AreEquivalent(first, second, options)).holds, true};
  const MeasuredEquivalence found =
      ValueOrStop(AreEquivalentAsMeasured(first, second, options));
  return {found.holds, found.holds || found.has_tried_every_matching};
}

}  // namespace

void DefQuantum(Module& m) {
  m.Def("parse_qasm",
        [](const Workspace&, const std::string& text, bool recognizes_angles) {
          return ParseQasm(text, "circuit", {recognizes_angles});
        });
  m.Def("read_qasm",
        [](const Workspace&, const std::string& path, bool recognizes_angles) {
          Call::Current().LetOthersRun();
          return ReadQasm(path, nullptr, {recognizes_angles});
        });
  m.Def("named_circuit", [](const Workspace&, const std::string& name) {
    return NamedCircuit(name);
  });
  m.Def("simulate", RunCircuit);
  m.Def("are_equivalent", Compare);
}

}  // namespace cflobdd::python
